//! Minimization by table filling: the triangular table of pairs.

use super::minimize::Working;
use crate::explain::speller::{indexed, indexed_by_k, op};
use crate::explain::{Block, Column, Explainer, Inline, Shape, Step, Table, Text};
use crate::machine::{Family, StateId};
use crate::typeset::Math;

impl Explainer<'_> {
    pub(super) fn can_mark(&self, working: &Working<'_>) -> bool {
        working.rounds.is_stable && working.machine.state_count() <= self.spell.most_steps
    }

    pub(super) fn mark_pairs(&mut self, working: &Working<'_>) {
        let (spell, machine, rounds) = (self.spell, &working.machine, &working.rounds);
        if machine.state_count() == 1 {
            return self.state("There is one state, and so no pair to compare.");
        }
        let k = Math::italic("k");
        self.state(text![
            "A pair of states is marked in round ",
            &k,
            " when the shortest word that tells them apart has ",
            k,
            " symbols.",
        ]);
        let first = match machine.family() {
            Family::Acceptor => " Mark each pair of which just one state accepts.",
            Family::Moore => " Mark each pair of states with different outputs.",
            Family::Mealy => " The empty word gives no output, so no pair is marked.",
        };
        let lead =
            |round, words| Block::Paragraph(text![Text::strong(format!("Round {round}.")), words]);
        let mut steps = vec![vec![lead(0, first)]];
        steps.extend(
            (1..=rounds.last())
                .map(|round| vec![lead(round, ""), Block::Lines(working.marked_in(round))]),
        );
        steps.push(vec![lead(rounds.last() + 1, " No further pair can be marked.")]);
        self.solve(Block::Steps(
            steps.into_iter().map(|blocks| Step { blocks, focus: None }).collect(),
        ));

        let (cross, same) = (indexed_by_k(Math::upright("×")), Math::upright("≡"));
        self.say(text![
            "In the table, ",
            &cross,
            " gives the round, and a shortest word that tells the pair apart follows it. ",
            &same,
            " means that the pair is never marked, so its states are equivalent.",
        ]);
        self.ask(text![
            "Write ",
            cross,
            " and such a word for each marked pair, and ",
            same,
            " for the others."
        ]);
        let can_name = self.can_name(machine);
        let name = |state| {
            if can_name { Text::from(spell.state(machine, state)) } else { Inline::Blank.into() }
        };
        let heads =
            machine.states().take(machine.state_count() - 1).map(|p| Column::centered(name(p)));
        let rows = machine.states().skip(1).map(|q| {
            let cells = machine.states().take(q.index()).map(|p| working.mark(p, q));
            [name(q)].into_iter().chain(cells).collect()
        });
        let table = Table::new([Column::left("")].into_iter().chain(heads).collect(), rows);
        self.work_table(Table { shape: Shape::Triangle, ..table }, 1);
    }
}

impl Working<'_> {
    fn mark(&self, p: StateId, q: StateId) -> Text {
        let alphabet = self.machine.alphabet();
        let mark = match self.rounds.witness(p, q) {
            Some(word) => {
                indexed(Math::upright("×"), word.len())
                    + op(" ")
                    + self.spell.word(alphabet, &alphabet.spell(&word))
            }
            None => Math::upright("≡"),
        };
        let focus = self.focus(&[p, q]);
        self.spell.pointer(mark, focus.subject, &focus.states)
    }

    fn marked_in(&self, round: usize) -> Vec<Text> {
        let states = self.machine.states();
        let pairs =
            states.clone().flat_map(|p| states.clone().skip(p.index() + 1).map(move |q| (p, q)));
        let marked = pairs.filter(|&(p, q)| self.rounds.parted_in(p, q) == Some(round));
        self.spell.first(marked.filter_map(|(p, q)| {
            let symbol = self.rounds.splitter(round - 1, p, q)?;
            let apart = format!(" form a pair marked in round {}", round - 1).into();
            Some(text![
                "Mark ",
                self.block(&[p, q]),
                ": ",
                self.difference([p, q], symbol, apart),
                "."
            ])
        }))
    }
}
