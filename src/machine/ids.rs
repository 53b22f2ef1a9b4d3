//! Typed indices, and the transition made of them.

use std::num::NonZeroU32;

/// A state of one machine. States are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    #[inline]
    pub(crate) const fn new(index: usize) -> StateId {
        StateId(index as u32)
    }

    /// The state's number, for indexing tables of your own.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol of one [`Alphabet`](super::Alphabet). Ids are ordered as their symbols are.
// Stored plus one, so that an `Option` of it takes no more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(NonZeroU32);

impl SymbolId {
    #[inline]
    pub(crate) const fn new(index: usize) -> SymbolId {
        SymbolId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// The symbol's place in its alphabet.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A transition, as seen from the state that it leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The symbol read, or `None` for ε.
    pub input: Option<SymbolId>,
    /// The state entered.
    pub to: StateId,
    /// In a Mealy machine, a symbol of [`Machine::outputs`](super::Machine::outputs).
    pub output: Option<SymbolId>,
}

impl Move {
    /// A move without output.
    #[inline]
    pub(crate) const fn new(input: Option<SymbolId>, to: StateId) -> Move {
        Move { input, to, output: None }
    }

    /// The same move into another state.
    #[inline]
    pub(crate) const fn redirected(self, to: StateId) -> Move {
        Move { to, ..self }
    }
}
