//! The operations by name, for commands and docs blocks.

use super::{Joint, Options, Unreachable};
use crate::error::Result;
use crate::machine::{Acceptor, Family, Machine};

/// What makes a machine from machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Operation {
    Convert,
    Determinize,
    Minimize,
    ToMoore,
    ToMealy,
    RemoveEpsilon,
    Complete,
    Trim,
    SingleAccept,
    Complement,
    Reverse,
    Star,
    Union,
    Concat,
    Intersect,
    Difference,
    Interleave,
    Interrupt,
}

/// How many machines an operation takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arity {
    One,
    Two,
    TwoOrMore,
}

/// The choices for a whole chain of operations, each of which takes its own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choices {
    /// Its `unreachable` is for `minimize` alone.
    pub options: Options,
    pub subsets: Unreachable,
    pub pairs: Unreachable,
    pub initial_output: Option<String>,
}

impl Choices {
    pub fn options_for(&self, operation: Operation) -> Options {
        let unreachable = match operation {
            Operation::Minimize => self.options.unreachable,
            Operation::Determinize => self.subsets,
            _ => self.pairs,
        };
        Options { unreachable, ..self.options.clone() }
    }
}

impl Operation {
    pub const fn arity(self) -> Arity {
        use Operation::*;
        match self {
            Union | Concat => Arity::TwoOrMore,
            Intersect | Difference | Interleave | Interrupt => Arity::Two,
            _ => Arity::One,
        }
    }

    /// There must be as many `machines` as `arity` says.
    pub fn apply(self, machines: &[Machine], choices: &Choices) -> Result<Machine> {
        let (machine, options) = (&machines[0], &choices.options_for(self));
        let (a, b) = (|| machine.acceptor(), || machines[1].acceptor());
        Ok(match self {
            Operation::Convert => machine.clone(),
            Operation::Determinize => a()?.determinize(options)?.into(),
            Operation::Minimize => machine.minimize(options)?,
            Operation::ToMoore if machine.family() == Family::Moore => machine.clone(),
            Operation::ToMoore => {
                machine.mealy()?.to_moore(choices.initial_output.as_deref(), options)?.into()
            }
            Operation::ToMealy if machine.family() == Family::Mealy => machine.clone(),
            Operation::ToMealy => machine.moore()?.to_mealy().into(),
            Operation::RemoveEpsilon => a()?.remove_epsilon(options)?.into(),
            Operation::Complete => machine.complete(options)?,
            Operation::Trim => machine.trim(),
            Operation::SingleAccept => a()?.single_accept().into(),
            Operation::Complement => a()?.complement(options)?.into(),
            Operation::Reverse => a()?.reverse().into(),
            Operation::Star => a()?.star().into(),
            Operation::Union => Joint::Union.join(&acceptors(machines)?).into(),
            Operation::Concat => Joint::Concat.join(&acceptors(machines)?).into(),
            Operation::Intersect => a()?.intersect(&b()?, options)?.into(),
            Operation::Difference => a()?.difference(&b()?, options)?.into(),
            Operation::Interleave => a()?.interleave(&b()?, options)?.into(),
            Operation::Interrupt => a()?.interrupt(&b()?, options)?.into(),
        })
    }
}

pub(crate) fn acceptors(machines: &[Machine]) -> Result<Vec<Acceptor>> {
    machines.iter().map(Machine::acceptor).collect()
}
