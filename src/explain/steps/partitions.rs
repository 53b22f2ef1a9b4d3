//! Minimization by partitions: π₀, π₁, …, with the symbol behind each split.

use super::minimize::Working;
use crate::explain::speller::{call, indexed, indexed_by_k, op};
use crate::explain::tuple::Role;
use crate::explain::{Block, Explainer, Inline, Step, Text};
use crate::machine::{Family, StateId, SymbolId};
use crate::typeset::Math;

/// When a block falls into more pieces than this, each is compared with the one before it alone.
const MOST_COMPARED: usize = 3;

fn pi(round: usize) -> Math {
    indexed(Math::italic("π"), round)
}

impl Explainer<'_> {
    pub(super) fn partitions(&mut self, working: &Working<'_>) {
        let (last, is_stable) = (working.rounds.last(), working.rounds.is_stable);
        let k = Math::italic("k");
        self.state(text![
            "Two states share a block of the partition ",
            indexed_by_k(Math::italic("π")),
            " when no word of at most ",
            k,
            " symbols tells them apart.",
        ]);
        if !self.is_solution() {
            let line =
                |round| text![pi(round) + " = ", Inline::Blank, Inline::Blank, Inline::Blank];
            return self.push(Block::Lines((0..=last + 1).map(line).collect()));
        }
        let step = |blocks| Step { blocks, focus: None };
        let first = match working.machine.family() {
            Family::Acceptor => "The empty word tells accepting states from the others.",
            Family::Moore => "The empty word tells apart states with different outputs.",
            Family::Mealy => "The empty word gives no output, so all states start together.",
        };
        let mut steps = vec![step(vec![
            Block::Paragraph(text![Text::strong("Round 0."), " ", first]),
            Block::Lines(vec![text![pi(0) + " = ", working.partition(0)]]),
        ])];
        steps.extend((1..=last).map(|round| step(working.round(round))));
        if is_stable {
            let lead = Text::strong(format!("Round {}.", last + 1));
            let same = pi(last + 1) + " = " + pi(last);
            let end =
                text![lead, " No block splits: ", same, ", and so nothing will change again."];
            steps.push(step(vec![Block::Paragraph(end)]));
        }
        self.push(Block::Steps(steps));
    }
}

impl Working<'_> {
    fn partition(&self, round: usize) -> Text {
        let blocks = self.rounds.blocks(round);
        // Many large blocks would multiply to pages.
        let mut room = self.spell.most_rows();
        let fits = |block: &&Vec<StateId>| {
            let had_room = room > 0;
            room = room.saturating_sub(block.len().min(self.spell.most_steps));
            had_room
        };
        let mut shown: Vec<Text> =
            blocks.iter().take_while(fits).map(|block| self.block(block)).collect();
        if shown.len() < blocks.len() {
            shown.push(text![op("…"), format!(" ({} blocks)", blocks.len())]);
        }
        Text::join(shown, " ".into())
    }

    fn round(&self, round: usize) -> Vec<Block> {
        let blocks = self.rounds.blocks(round);
        let parent = |block: &Vec<StateId>| self.rounds.block(round - 1, block[0]);
        let splits = blocks.chunk_by(|a, b| parent(a) == parent(b));
        let pairs = splits.flat_map(|pieces| {
            let earliest = move |at: usize| if pieces.len() > MOST_COMPARED { at - 1 } else { 0 };
            (1..pieces.len())
                .flat_map(move |at| pieces[earliest(at)..at].iter().map(move |p| (p, &pieces[at])))
        });
        let reasons = pairs.filter_map(|(a, b)| {
            let symbol = self.rounds.splitter(round - 1, a[0], b[0])?;
            Some(text![
                self.block(a),
                " and ",
                self.block(b),
                " are split by ",
                self.spell.cited(&self.machine.alphabet()[symbol]),
                ": ",
                self.difference(
                    [a[0], b[0]],
                    symbol,
                    text![" lie in different blocks of ", pi(round - 1)]
                ),
                ".",
            ])
        });
        let is_large = self.machine.state_count() > self.spell.most_steps;
        let mut lines: Vec<_> = reasons.take(if is_large { 2 } else { usize::MAX }).collect();
        let lead = text![
            Text::strong(format!("Round {round}.")),
            if is_large { " Among the splits:" } else { "" }
        ];
        lines.push(text![pi(round) + " = ", self.partition(round)]);
        vec![Block::Paragraph(lead), Block::Lines(lines)]
    }

    /// Why `symbol` tells two states apart. `apart` says why their targets differ.
    pub(super) fn difference(&self, states: [StateId; 2], symbol: SymbolId, apart: Text) -> Text {
        let (spell, machine) = (self.spell, &self.machine);
        let applied = |function: Math, side: usize, value: Math| {
            let arguments =
                [spell.state(machine, states[side]), spell.input(machine, Some(symbol))];
            Text::equation([call(&function, arguments.map(Text::from)), value.into()])
        };
        match states.map(|state| machine.moves_on(state, Some(symbol)).first()) {
            [Some(p), Some(q)] if p.output != q.output => {
                let gives = |side, output| {
                    applied(spell.letter(Role::Output), side, spell.output(machine, output))
                };
                text![gives(0, p.output), " but ", gives(1, q.output)]
            }
            [Some(p), Some(q)] => {
                let goes = |side, to| applied(spell.delta(), side, spell.state(machine, to));
                text![goes(0, p.to), " and ", goes(1, q.to), apart]
            }
            [first, _] => {
                text![
                    "only ",
                    spell.state(machine, states[usize::from(first.is_none())]),
                    " has a move on ",
                    spell.cited(&machine.alphabet()[symbol])
                ]
            }
        }
    }
}
