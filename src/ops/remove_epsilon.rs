//! ε-removal: δ′(q, a) = E(δ(E(q), a)), where E is the ε-closure.

use super::{Closure, Options};
use crate::error::Result;
use crate::machine::{Acceptor, Behavior, Move, Parts, Rows};

impl Acceptor {
    /// The same states and the same language, without ε-moves. A state accepts when its
    /// ε-closure holds an accepting state.
    ///
    /// # Errors
    ///
    /// If the result would pass a limit: n moves can become n².
    pub fn remove_epsilon(&self, options: &Options) -> Result<Acceptor> {
        let mut closure = Closure::new(self);
        let (mut moves, mut accepting, mut work) = (Rows::default(), Vec::new(), 0);
        let (mut reading, mut targets) = (Vec::new(), Vec::new());
        for state in self.states() {
            let before = closure.of(&[state]);
            accepting.push(before.iter().any(|&member| self.is_accepting(member)));
            reading.clear();
            reading.extend(before.iter().flat_map(|&member| self.moves(member)));
            work += reading.len() + 1;
            options.limits.check_members(work)?;
            reading.retain(|step: &Move| step.input.is_some());
            reading.sort_unstable();
            for same in reading.chunk_by(|a, b| a.input == b.input) {
                targets.clear();
                targets.extend(same.iter().map(|step| step.to));
                closure.close(&mut targets);
                options.limits.check_transitions(moves.items().len() + targets.len())?;
                targets.iter().for_each(|&to| moves.push(Move::new(same[0].input, to)));
            }
            moves.end_row();
        }
        let parts = Parts { behavior: Behavior::Acceptor(accepting), ..self.parts_with(moves) };
        Ok(Acceptor(parts.finish()))
    }
}
