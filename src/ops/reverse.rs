//! Every word backwards.

use super::fresh;
use crate::machine::{Acceptor, Behavior, Parts, Rows, StateId};

impl Acceptor {
    /// The machine for the reversed words: each move is turned round, and start and accepting
    /// states trade places. If no state accepts, a new start state `s` leads nowhere.
    pub fn reverse(&self) -> Acceptor {
        let turned = self.transitions().map(|(from, m)| (m.to.index(), m.redirected(from)));
        let mut moves = Rows::group(self.state_count(), turned);
        let (mut starts, mut names) =
            (Vec::from_iter(self.accepting_states()), self.names().clone());
        if starts.is_empty() {
            starts.push(StateId::new(moves.len()));
            moves.end_row();
            names = fresh::appended(&names, "s");
        }
        let behavior = Behavior::accepting(moves.len(), self.starts().iter().copied());
        let mut parts = Parts { names, starts, behavior, ..self.parts_with(moves) };
        let arrows = std::mem::take(&mut parts.hints.arrow_styles).into_iter();
        parts.hints.arrow_styles = arrows.map(|((p, q), style)| ((q, p), style)).collect();
        Acceptor(parts.finish())
    }
}
