//! Thompson's construction, piece by piece.

use crate::explain::explainer::Unknown;
use crate::explain::{Block, Explainer, Focus, Picture, Step, Text};
use crate::machine::{Machine, StateId};
use crate::ops::Thompson;
use crate::regex::{Expr, Node, Regex, Repeat};

/// One piece is drawn per this many steps shown.
const STEPS_PER_FIGURE: usize = 3;

impl Explainer<'_> {
    pub fn thompson(&mut self, regex: &Regex) -> Machine {
        let (spell, Thompson { nfa, pieces }) = (self.spell, Thompson::of(regex, regex.root, 0));
        self.heading("Thompson's construction");
        let whole = spell.brief_regex(&regex.pool, regex.root);
        self.ask(text!["Build a machine for ", whole.clone(), "."]);
        self.say(text![
            "We build a machine for ",
            whole,
            " from the inside out. Each piece has one start state and one accepting state.",
        ]);
        let subject = self.subject(&nfa);
        let (mut steps, mut figures) = (Vec::new(), spell.most_steps / STEPS_PER_FIGURE);
        for (expr, states) in pieces.iter().take(spell.most_steps) {
            let ends = [states.start, states.end - 1].map(StateId::new);
            let mut blocks = vec![Block::Paragraph(self.piece(regex, *expr, &nfa, ends))];
            let is_compound = !regex.pool.node(*expr).children().is_empty();
            if is_compound && *expr != regex.root && figures > 0 && states.len() <= spell.most_steps
            {
                figures -= 1;
                let piece = Thompson::of(regex, *expr, states.start).nfa;
                blocks.push(Block::Figure(Picture::Machine(self.subject(&piece))));
            }
            let states = states.clone().take(spell.most_rows()).map(StateId::new).collect();
            steps.push(Step { blocks, focus: Some(Focus { subject, states }) });
        }
        self.solve(Block::Steps(steps));
        self.left_out(spell.most_steps, pieces.len(), "pieces");
        self.result(&nfa, Unknown::StatesAndMoves);
        nfa.into()
    }

    fn piece(&self, regex: &Regex, expr: Expr, nfa: &Machine, ends: [StateId; 2]) -> Text {
        let spell = self.spell;
        let [s, f] = ends.map(|state| spell.state(nfa, state));
        let part = |&expr: &Expr| spell.brief_regex(&regex.pool, expr);
        let parts = |all: &[Expr]| Text::listed(spell.first(all.iter().map(part)));
        let silent = spell.empty("moves");
        let how = match regex.pool.node(expr) {
            Node::Nothing => text!["no move leads from ", s, " to ", f],
            Node::Epsilon | Node::Symbols(_) => text!["one arrow leads from ", s, " to ", f],
            Node::Concat(factors) => text![
                "the pieces for ",
                parts(factors),
                " stand in a row from ",
                s,
                " to ",
                f,
                ", each starting in the state where the last one ends",
            ],
            Node::Union(options) => text![
                format!("{silent} lead from a new state "),
                s,
                " into the pieces for ",
                parts(options),
                ", and out of them to a new state ",
                f,
            ],
            Node::Repeat(repeat, inner) => text![
                format!("{silent} lead from a new state "),
                s,
                " into the piece for ",
                part(inner),
                ", and out of it to a new state ",
                f,
                match repeat {
                    Repeat::Star => ". One more leads back to repeat the piece, and one skips it",
                    Repeat::Plus => ". One more leads back to repeat the piece",
                    Repeat::Optional => ". One more skips the piece",
                },
            ],
        };
        text!["For ", part(&expr), ", ", how, "."]
    }
}
