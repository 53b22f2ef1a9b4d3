//! Machines whose type proves what an operation needs of them.

use std::ops::Deref;

use super::{Family, Machine, Move, StateId, SymbolId};
use crate::error::{Error, Result};

macro_rules! checked_machine {
    ($(#[$doc:meta])* $name:ident($inner:ident)) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name(pub(crate) $inner);

        impl Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl From<$name> for Machine {
            fn from(checked: $name) -> Machine {
                Machine::from(checked.0)
            }
        }
    };
}

checked_machine! {
    /// A machine that accepts or rejects words: a DFA, an NFA or an ε-NFA.
    Acceptor(Machine)
}
checked_machine! {
    /// An acceptor with one start state, no ε-move and at most one move per state and symbol.
    Dfa(Acceptor)
}
checked_machine! {
    /// A deterministic Mealy machine, complete or partial.
    Mealy(Machine)
}
checked_machine! {
    /// A deterministic Moore machine, complete or partial.
    Moore(Machine)
}

/// The first reason why a machine is not deterministic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Starts,
    Epsilon(StateId),
    Moves(StateId, SymbolId),
}

impl Machine {
    /// This machine as an acceptor.
    ///
    /// # Errors
    ///
    /// If it has outputs.
    pub fn acceptor(&self) -> Result<Acceptor> {
        self.require_family(Family::Acceptor).map(|()| Acceptor(self.clone()))
    }

    /// This machine as a DFA. To convert an NFA, see [`Acceptor::determinize`].
    ///
    /// # Errors
    ///
    /// If it has outputs or is not deterministic.
    pub fn dfa(&self) -> Result<Dfa> {
        let acceptor = self.acceptor()?;
        self.require_deterministic().map(|()| Dfa(acceptor))
    }

    /// This machine as a deterministic Mealy machine.
    ///
    /// # Errors
    ///
    /// If it is of another family or is not deterministic.
    pub fn mealy(&self) -> Result<Mealy> {
        self.require_family(Family::Mealy)?;
        self.require_deterministic().map(|()| Mealy(self.clone()))
    }

    /// This machine as a deterministic Moore machine.
    ///
    /// # Errors
    ///
    /// If it is of another family or is not deterministic.
    pub fn moore(&self) -> Result<Moore> {
        self.require_family(Family::Moore)?;
        self.require_deterministic().map(|()| Moore(self.clone()))
    }

    pub(crate) fn first_choice(&self) -> Option<Choice> {
        let at_state = |state| {
            let moves: &[Move] = self.moves(state);
            if moves.first()?.input.is_none() {
                return Some(Choice::Epsilon(state));
            }
            let clash = moves.windows(2).find(|pair| pair[0].input == pair[1].input)?;
            Some(Choice::Moves(state, clash[0].input?))
        };
        if self.starts().len() > 1 {
            Some(Choice::Starts)
        } else {
            self.states().find_map(at_state)
        }
    }

    pub(crate) fn describe_choice(&self, choice: Choice) -> String {
        match choice {
            Choice::Starts => format!("it has {} start states", self.starts().len()),
            Choice::Epsilon(state) => format!("state `{}` has an ε-move", self.name(state)),
            Choice::Moves(state, symbol) => format!(
                "state `{}` has {} moves on `{}`",
                self.name(state),
                self.moves_on(state, Some(symbol)).len(),
                &self.alphabet()[symbol],
            ),
        }
    }

    pub(crate) fn require_deterministic(&self) -> Result<()> {
        let Some(choice) = self.first_choice() else { return Ok(()) };
        let reason = self.describe_choice(choice);
        let help = match self.family() {
            Family::Acceptor => "determinize it first",
            _ => "a machine with outputs cannot be determinized; remove the choice in the source",
        };
        Err(Error::unsuitable(format!("the machine is not deterministic: {reason}"))
            .with_help(help))
    }

    fn require_family(&self, needed: Family) -> Result<()> {
        if self.family() == needed {
            return Ok(());
        }
        let (needed_name, found) = (needed.with_article(), self.family().with_article());
        let help = match (self.family(), needed) {
            (_, Family::Acceptor) => {
                "a machine with outputs accepts no language; if the slashes are part of the \
                 symbols or names, pass --kind acceptor"
            }
            (Family::Acceptor, Family::Mealy) => "label each transition input/output",
            (Family::Acceptor, _) => "label each state name/output",
            (_, Family::Mealy) => "convert it with to-mealy first",
            (_, Family::Moore) => "convert it with to-moore first",
        };
        Err(Error::unsuitable(format!("this needs {needed_name}, but the machine is {found}"))
            .with_help(help))
    }
}
