//! Machines whose states are pairs.

use crate::error::Result;
use crate::explain::explainer::{Unknown, part_name};
use crate::explain::speller::{call, indexed, op};
use crate::explain::transitions::{input_classes, targets};
use crate::explain::{Block, Explainer, Focus, Step, Text};
use crate::machine::{Acceptor, Machine, StateId, SymbolId};
use crate::ops::{Options, Pairing, Product, Unreachable};
use crate::typeset::Math;

impl Explainer<'_> {
    pub(super) fn difference(
        &mut self,
        a: &Acceptor,
        b: &Acceptor,
        options: &Options,
    ) -> Result<Machine> {
        let [first, second, third] = [0, 1, 2].map(part_name);
        self.heading("Difference");
        self.state(text![
            "We want the words that ",
            &first,
            " accepts and ",
            &second,
            " rejects. So we make ",
            &third,
            ", the complement of ",
            &second,
            " over the symbols of both machines, and intersect ",
            first,
            " with ",
            third,
            ".",
        ]);
        let widened = b.over(&a.alphabet().union(b.alphabet())).acceptor()?;
        let rejected = self.complement(&widened, second.into(), options)?.acceptor()?;
        self.product(Pairing::Together, a, (&rejected, 2), options)
    }

    /// `part` is the place of `b` among M₁, M₂, …
    pub(super) fn product(
        &mut self,
        pairing: Pairing,
        a: &Acceptor,
        (b, part): (&Acceptor, usize),
        options: &Options,
    ) -> Result<Machine> {
        self.product_rule(pairing, part, a.has_epsilon() || b.has_epsilon());
        let Product { machine, pairs } = pairing.product(a, b, options)?;
        let (spell, result) = (self.spell, self.subject(&machine));
        let subjects = [self.subject(a), self.subject(b)];
        self.trace(&machine, |state| {
            let (p, q) = pairs[state.index()];
            let halves = subjects.into_iter().zip([Some(p), q]);
            halves
                .map(|(subject, half)| Focus { subject, states: half.into_iter().collect() })
                .collect()
        });

        self.subheading("The moves");
        self.say(text![
            "The machine starts in ",
            spell.states(&machine, machine.starts()),
            match options.unreachable {
                Unreachable::Drop => ". We work out the moves of each state that it can reach.",
                Unreachable::Keep => ". We work out the moves of every pair, reachable or not.",
            },
        ]);
        let (classes, is_single) = (input_classes(&machine), machine.is_deterministic());
        let named = |states: &[StateId]| {
            spell.pointer(spell.position(&machine, states, is_single), result, states)
        };
        let rows = machine.states().map(|state| {
            let cell = |class: &Vec<SymbolId>| {
                let moves = machine.moves_on(state, class.first().copied());
                let input = spell.input(&machine, class.first().copied());
                let from = spell.pointer(spell.state(&machine, state), result, &[state]);
                let mut sides = vec![call(&spell.delta(), [from, text![&input]])];
                if let (Pairing::Together, (p, Some(q)), false) =
                    (pairing, pairs[state.index()], class.is_empty())
                {
                    let [x, y] = [(1, a, p), (part + 1, b, q)].map(|(index, side, half)| {
                        call(
                            &indexed(spell.delta(), index),
                            [spell.state(side, half).into(), text![&input]],
                        )
                    });
                    sides.push(if is_single {
                        text![op("("), x, op(", "), y, op(")")]
                    } else {
                        text![x, op(" × "), y]
                    });
                }
                sides.push(named(&targets(moves)));
                (!moves.is_empty()).then(|| spell.likewise(Text::equation(sides), &machine, class))
            };
            let mut lines = spell.first(classes.iter().filter_map(cell));
            if lines.is_empty() {
                lines.push(text![spell.state(&machine, state), " has no move."]);
            }
            Step::for_state(result, state, lines)
        });
        self.steps(rows, "states");
        self.result(&machine, Unknown::StatesAndMoves);
        Ok(machine.into())
    }

    fn product_rule(&mut self, pairing: Pairing, part: usize, has_epsilon: bool) {
        let [first, second] = [0, part].map(part_name);
        let (p, q) = (Math::italic("p"), Math::italic("q"));
        let pair = op("(") + p.clone() + "," + q + ")";
        let silent = self.spell.empty("move");
        let (heading, task, rules) = match pairing {
            Pairing::Together => {
                let mut rules = vec![
                    text!["On a symbol, both halves move."],
                    text!["A pair accepts when both halves do."],
                ];
                if has_epsilon {
                    rules.insert(
                        1,
                        format!("Either half may make its own {silent} while the other waits.")
                            .into(),
                    );
                }
                (
                    "Intersection",
                    text!["the words that both ", &first, " and ", &second, " accept"],
                    rules,
                )
            }
            Pairing::Interleaved => (
                "Interleaving",
                text!["every shuffle of a word of ", &first, " with a word of ", &second],
                vec![
                    text!["On a symbol, either half moves while the other waits."],
                    text!["A pair accepts when both halves do."],
                ],
            ),
            Pairing::Interrupted => (
                "Interruption",
                text!["the words of ", &first, " with words of ", &second, " put in anywhere"],
                vec![
                    text![
                        "A single state ",
                        &p,
                        " has its moves in ",
                        &first,
                        ", and accepts as it does there."
                    ],
                    text![
                        format!("One {silent} suspends "),
                        &p,
                        ", by pairing it with a start state of ",
                        &second,
                        "."
                    ],
                    text![
                        "In a pair only ",
                        &second,
                        format!(" moves. When it accepts, one {silent} resumes "),
                        p,
                        "."
                    ],
                ],
            ),
        };
        self.heading(heading);
        self.ask(text!["Find a machine for ", task, "."]);
        self.say(text![
            "A pair ",
            pair,
            " holds a state of ",
            first,
            " and a state of ",
            second,
            "."
        ]);
        self.solve(Block::Lines(rules));
    }
}
