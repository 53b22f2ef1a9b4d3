//! What there is to know about one machine.

use super::speller::counted;
use super::{Block, Explainer, Text};
use crate::machine::{Choice, Family, Machine, StateId};
use crate::ops::Facts;

impl Explainer<'_> {
    /// `notes` tell how the file was understood.
    pub fn info(&mut self, machine: &Machine, facts: &Facts, notes: &[String]) {
        self.heading("Definition");
        self.definition(machine);
        self.table_of(machine);
        if machine.has_epsilon() {
            self.heading(self.spell.empty("closures"));
            self.closure_table(machine);
        }
        self.heading("Properties");
        self.properties(machine, facts);
        if !notes.is_empty() {
            self.heading("How the file was read");
            self.push(Block::Lines(notes.iter().map(|note| note.as_str().into()).collect()));
        }
    }

    pub(super) fn properties(&mut self, machine: &Machine, facts: &Facts) {
        let spell = self.spell;
        let name = |state| text!["state ", spell.state(machine, state)];
        let no =
            |reason: Option<Text>| reason.map_or_else(|| "yes".into(), |why| text!["no, ", why]);
        let choice = machine.first_choice().map(|choice| match choice {
            Choice::Starts => format!("it has {} start states", machine.starts().len()).into(),
            Choice::Epsilon(state) => {
                text![name(state), " has a move on ", spell.input(machine, None)]
            }
            Choice::Moves(state, symbol) => {
                let count = machine.moves_on(state, Some(symbol)).len();
                text![
                    name(state),
                    format!(" has {count} moves on "),
                    spell.cited(&machine.alphabet()[symbol])
                ]
            }
        });
        let missing = machine.missing_moves().next().map(|(state, symbol)| {
            text![name(state), " has no move on ", spell.cited(&machine.alphabet()[symbol])]
        });
        let minimal = match facts.fewest_states {
            None => "does not apply, since it is not deterministic".to_owned(),
            Some(fewest) if fewest == machine.state_count() => "yes".to_owned(),
            Some(fewest) => format!("no, {} would do", counted(fewest, "state")),
        };
        let some = |states: &[StateId]| match states {
            [] => "none".into(),
            _ => spell.states(machine, states),
        };
        let mut lines = vec![
            text!["Transitions: ", crate::limits::grouped(machine.transition_count())],
            text!["Deterministic: ", no(choice)],
            text!["Complete: ", no(missing)],
            text!["Minimal: ", minimal],
            text!["Unreachable states: ", some(&facts.unreachable)],
        ];
        if machine.family() == Family::Acceptor {
            lines.push(text!["Dead states: ", some(&facts.dead)]);
        }
        if let Some(language) = &facts.language {
            let answer = |fact| match fact {
                Some(true) => "yes",
                Some(false) => "no",
                None => "not known, since the search reached its limit",
            };
            lines.push(text!["Language is empty: ", answer(Some(language.is_empty))]);
            lines.push(text!["Language is finite: ", answer(Some(language.is_finite))]);
            lines.push(text!["Language is everything: ", answer(language.is_everything)]);
        }
        self.solve(Block::Lines(lines));
    }
}
