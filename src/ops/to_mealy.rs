//! Moore to Mealy: λ′(q, a) = λ(δ(q, a)).

use crate::machine::{Behavior, Mealy, Moore, Move, Parts, Rows};

impl Moore {
    /// The Mealy machine in which each move gives its target's output. It answers every word as
    /// this one does, less the first output.
    pub fn to_mealy(&self) -> Mealy {
        let with_output = |&step: &Move| Move { output: self.state_output(step.to), ..step };
        let mut moves = Rows::with_capacity(self.state_count(), self.transition_count());
        self.states().for_each(|state| moves.push_row(self.moves(state).iter().map(with_output)));
        Mealy(Parts { behavior: Behavior::Mealy, ..self.parts_with(moves) }.finish())
    }
}
