//! One accepting state in place of several.

use super::fresh;
use crate::machine::{Acceptor, Behavior, Move, Parts, Rows, StateId};

impl Acceptor {
    /// The same language with exactly one accepting state. Unless there is just one already, a
    /// new state `f` is added, with an ε-move from each old accepting state.
    pub fn single_accept(&self) -> Acceptor {
        if self.accepting_states().count() == 1 {
            return self.clone();
        }
        let last = StateId::new(self.state_count());
        let mut moves = Rows::default();
        for state in self.states() {
            let exit = self.is_accepting(state).then_some(Move::new(None, last));
            moves.push_row(self.moves(state).iter().copied().chain(exit));
        }
        moves.end_row();
        let parts = Parts {
            names: fresh::appended(self.names(), "f"),
            behavior: Behavior::accepting(moves.len(), [last]),
            ..self.parts_with(moves)
        };
        Acceptor(parts.finish())
    }
}
