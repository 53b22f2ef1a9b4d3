//! One document on a machine, with each conversion that applies worked out.

use super::Explainer;
use crate::error::{ErrorKind, Result};
use crate::limits::grouped;
use crate::machine::{Family, Machine};
use crate::ops::{Choices, Facts, Naming, Operation};

/// Beyond the machine's own, the states that a conversion may make per step shown.
const STATES_PER_STEP: usize = 1_000;
/// State elimination is worth reading for one state per this many steps shown.
const STEPS_PER_ELIMINATED: usize = 2;

impl Explainer<'_> {
    pub fn report(
        &mut self,
        machine: &Machine,
        words: &[Vec<String>],
        choices: &Choices,
    ) -> Result<()> {
        let mut choices = choices.clone();
        let (most, limits) = (self.spell.most_steps, &mut choices.options.limits);
        let room = most.saturating_mul(STATES_PER_STEP).saturating_add(2 * machine.state_count());
        let facts = Facts::of(
            machine,
            &crate::ops::Options { limits: limits.clone(), ..Default::default() },
        )?;
        limits.states = limits.states.min(room);
        limits.regex_length = limits.regex_length.min(self.spell.longest_regex());

        self.heading("The machine");
        self.definition_by_table(machine);
        self.diagram(machine);
        self.runner(machine);
        self.table_of(machine);
        self.subheading("Properties");
        self.properties(machine, &facts);
        for word in words {
            self.run(machine, word, &choices.options)?;
        }
        match machine.family() {
            Family::Acceptor => self.convert_acceptor(machine, &choices),
            _ if !machine.is_deterministic() => {
                self.note(
                    "No conversion applies to a machine with outputs that is not deterministic.",
                );
                Ok(())
            }
            Family::Mealy => self.convert_outputs(Operation::ToMoore, machine, &choices),
            Family::Moore => self.convert_outputs(Operation::ToMealy, machine, &choices),
        }
    }

    fn convert_outputs(
        &mut self,
        to: Operation,
        machine: &Machine,
        choices: &Choices,
    ) -> Result<()> {
        if !machine.outputs().is_empty() {
            self.attempt(to, machine, choices)?;
        }
        self.attempt(Operation::Minimize, machine, choices).map(drop)
    }

    fn convert_acceptor(&mut self, machine: &Machine, choices: &Choices) -> Result<()> {
        if machine.has_epsilon() {
            self.attempt(Operation::RemoveEpsilon, machine, choices)?;
        }
        let dfa = match machine.is_deterministic() {
            true => Some(machine.clone()),
            false => self.attempt(Operation::Determinize, machine, choices)?.map(|dfa| {
                let is_letterable =
                    self.is_solution() && dfa.state_count() <= self.spell.most_rows();
                if is_letterable { self.rename(&dfa, Naming::Letters) } else { dfa }
            }),
        };
        if let Some(dfa) = dfa {
            self.attempt(Operation::Minimize, &dfa, choices)?;
        }
        if machine.state_count() > self.spell.most_steps / STEPS_PER_ELIMINATED {
            self.heading("State elimination");
            self.note("The regular expression is left out, since the machine is large.");
            return Ok(());
        }
        match self.eliminate(&machine.acceptor()?, &choices.options) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                self.note("The regular expression is left out: it is too long to read.");
                Ok(())
            }
            other => other.map(drop),
        }
    }

    /// Works one conversion, or says that it is too large.
    fn attempt(
        &mut self,
        operation: Operation,
        machine: &Machine,
        choices: &Choices,
    ) -> Result<Option<Machine>> {
        match self.operation(operation, std::slice::from_ref(machine), choices) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                let most = grouped(choices.options.limits.states);
                self.note(format!(
                    "This conversion is left out: it is too large for a report, which has a limit \
                     of {most} states here. Its own command can take it further."
                ));
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}
