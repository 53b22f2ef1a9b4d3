//! The arrows of a machine as text, for DOT and Mermaid.

use std::borrow::Cow;

use crate::machine::{Machine, Move, StateId, SymbolId};
use crate::read::label::spell::{self, Inputs};

/// The labels of a machine's arrows, where the symbols between two states share one.
pub(super) struct Labels<'a> {
    machine: &'a Machine,
    pub inputs: Inputs<'a>,
    pub outputs: Vec<Cow<'a, str>>,
    // Reused from state to state.
    moves: Vec<Move>,
    list: Vec<Option<SymbolId>>,
    label: String,
}

impl<'a> Labels<'a> {
    pub fn of(machine: &'a Machine) -> Labels<'a> {
        let outputs = machine.outputs().iter().map(spell::output).collect();
        let (moves, list, label) = Default::default();
        Labels { machine, inputs: Inputs::of(machine.alphabet()), outputs, moves, list, label }
    }

    /// Hands `visit` the target and the label of each arrow out of `from`, by first symbol.
    /// A Mealy label has a line for each output.
    #[inline]
    pub fn each_arrow(&mut self, from: StateId, mut visit: impl FnMut(StateId, &str)) {
        let moves = self.machine.moves(from);
        let is_shared = |index: usize| moves[..index].iter().any(|m| m.to == moves[index].to);
        if moves.len() <= 4 && self.outputs.is_empty() && !(1..moves.len()).any(is_shared) {
            return moves.iter().for_each(|step| visit(step.to, self.inputs.get(step.input)));
        }
        self.moves.clear();
        self.moves.extend_from_slice(moves);
        self.moves.sort_by_key(|step| (step.to, step.output));
        let mut arrows: Vec<&[Move]> = self.moves.chunk_by(|a, b| a.to == b.to).collect();
        arrows.sort_by_cached_key(|arrow| arrow.iter().map(|step| step.input).min());
        for arrow in arrows {
            let mut lines: Vec<&[Move]> = arrow.chunk_by(|a, b| a.output == b.output).collect();
            lines.sort_by_key(|line| line[0].input);
            self.label.clear();
            for line in lines {
                self.list.clear();
                self.list.extend(line.iter().map(|step| step.input));
                self.inputs.write_list(&self.list, &mut self.label);
                if let Some(output) = line[0].output {
                    self.label.extend(["/", &self.outputs[output.index()]]);
                }
                self.label.push('\n');
            }
            visit(arrow[0].to, &self.label[..self.label.len() - 1]);
        }
    }
}
