//! A dead state for the missing moves.

use super::{Options, fresh};
use crate::error::{Error, Result};
use crate::machine::{
    Acceptor, Behavior, EMPTY_SET, Family, Machine, Move, Parts, Rows, StateId, SymbolId,
};

impl Machine {
    /// This machine with a move from every state on every symbol. Missing moves go to a new dead
    /// state, `∅`.
    ///
    /// # Errors
    ///
    /// If a machine with outputs lacks a move, since no output would be right for it, or if the
    /// result would pass a limit.
    pub fn complete(&self, options: &Options) -> Result<Machine> {
        let Some((state, symbol)) = self.missing_moves().next() else { return Ok(self.clone()) };
        if self.family() != Family::Acceptor {
            let (state, symbol) = (self.name(state), &self.alphabet()[symbol]);
            return Err(Error::unsuitable(format!(
                "{} cannot be completed: state `{state}` has no move on `{symbol}`, and no \
                 output would be right for it",
                self.family().with_article(),
            ))
            .with_help("add the move to the source, with the output that you want"));
        }
        let dead = StateId::new(self.state_count());
        options.limits.check_states(dead.index() + 1)?;
        let moves = (0..dead.index() + 1).map(StateId::new);
        let moves = moves.map(|state| if state == dead { &[] } else { self.moves(state) });
        let parts = Parts {
            names: fresh::appended(self.names(), EMPTY_SET),
            behavior: Behavior::accepting(dead.index() + 1, self.accepting_states()),
            ..self.parts_with(self.filled(moves, dead, options)?)
        };
        Ok(parts.finish())
    }

    /// Each state and symbol that has no move.
    pub(crate) fn missing_moves(&self) -> impl Iterator<Item = (StateId, SymbolId)> {
        let cells = self.states().flat_map(|state| self.alphabet().ids().map(move |a| (state, a)));
        cells.filter(|&(state, symbol)| self.moves_on(state, Some(symbol)).is_empty())
    }

    /// `rows`, with a move to `dead` on each symbol that a row lacks.
    pub(super) fn filled<'a>(
        &self,
        rows: impl ExactSizeIterator<Item = &'a [Move]>,
        dead: StateId,
        options: &Options,
    ) -> Result<Rows<Move>> {
        let cells = rows.len().saturating_mul(self.alphabet().len());
        options.limits.check_transitions(cells)?;
        let mut moves = Rows::with_capacity(rows.len(), cells);
        for row in rows {
            let mut rest = row.iter().copied().peekable();
            for input in self.alphabet().ids().map(Some) {
                let mut last = None;
                while let Some(step) = rest.next_if(|step| step.input <= input) {
                    moves.push(step);
                    last = step.input;
                }
                if last != input {
                    moves.push(Move::new(input, dead));
                }
            }
            moves.push_row(rest);
        }
        Ok(moves)
    }
}

impl Acceptor {
    /// As [`Machine::complete`], keeping the type.
    ///
    /// # Errors
    ///
    /// If the result would pass a limit.
    pub fn complete(&self, options: &Options) -> Result<Acceptor> {
        self.0.complete(options).map(Acceptor)
    }
}
