//! Machines joined by ε-moves: union, concatenation, star, and chains of keywords.

use crate::explain::explainer::{Unknown, part_name};
use crate::explain::{Explainer, Focus, Text};
use crate::machine::{Acceptor, Machine, Move, StateId};
use crate::ops::Joint;
use crate::typeset::Math;

impl Explainer<'_> {
    pub(super) fn join(&mut self, joint: Joint, parts: &[Acceptor]) -> Machine {
        let (spell, result) = (self.spell, joint.join(parts));
        let [start, accept] = [0, result.state_count() - 1].map(StateId::new);
        let [s, f] = [start, accept].map(|state| spell.state(&result, state));
        let (heading, task, rule) = match joint {
            Joint::Union => (
                "Union",
                "the words that any of the machines accepts",
                text![
                    "From ",
                    &s,
                    " the machine chooses a part to run, and the accepting states of every part lead to ",
                    &f,
                    "."
                ],
            ),
            Joint::Concat => (
                "Concatenation",
                "a word of each machine in turn",
                text![
                    "From ",
                    &s,
                    " the machine enters the first part. The accepting states of each part lead to the start of the next, and those of the last to ",
                    &f,
                    "."
                ],
            ),
            Joint::Star => (
                "Star",
                "any number of the machine's words in a row",
                text![
                    "From ",
                    &s,
                    ", and again from each old accepting state, the machine may either read a further word from the old start, or stop in ",
                    &f,
                    "."
                ],
            ),
        };
        self.heading(heading);
        self.ask(format!("Find a machine for {task}."));
        self.say(text![
            "We add a start state ",
            s,
            " and a state ",
            f,
            " that alone accepts. ",
            rule
        ]);

        // Between the two new states come the states of each part in turn.
        let sources: Vec<(usize, StateId)> = (parts.iter().enumerate())
            .flat_map(|(part, machine)| machine.states().map(move |state| (part, state)))
            .collect();
        let source = |state: StateId| sources.get(state.index().checked_sub(1)?).copied();
        let subjects: Vec<_> = parts.iter().map(|part| self.subject(part)).collect();
        self.trace(&result, |state| {
            source(state)
                .map(|(part, old)| Focus { subject: subjects[part], states: vec![old] })
                .into_iter()
                .collect()
        });
        let is_renamed = |&state: &StateId| {
            source(state).is_some_and(|(p, old)| parts[p].name(old) != result.name(state))
        };
        if let Some((part, _)) = result.states().find(is_renamed).and_then(source) {
            self.say(text![
                "Primes keep the names of ",
                part_name(part),
                " apart from those before it."
            ]);
        }
        let is_new = |&(from, step): &(StateId, Move)| {
            step.input.is_none()
                && !source(from).zip(source(step.to)).is_some_and(|((part, p), (other, q))| {
                    part == other && parts[part].moves_on(p, None).iter().any(|old| old.to == q)
                })
        };
        self.say(format!("These {} are new:", spell.empty("moves")));
        self.lines(result.transitions().filter(is_new).map(|(from, step)| {
            let arrow = spell.arrow(spell.notation.epsilon());
            (spell.state(&result, from) + arrow + spell.state(&result, step.to)).into()
        }));
        self.result(&result, Unknown::Moves);
        result.into()
    }

    /// Tells how `machine` was made from `words`.
    pub fn keywords(&mut self, words: &[String], machine: &Machine) {
        let (spell, start) = (self.spell, machine.starts()[0]);
        let searches = machine.moves(start).iter().any(|step| step.input.is_some());
        let spelled = words.iter().map(|word| {
            Text::from(
                spell.word(machine.alphabet(), &word.chars().map(String::from).collect::<Vec<_>>()),
            )
        });
        self.heading("Keywords");
        self.state(text![
            if searches {
                "We want a machine for the texts that end in one of "
            } else {
                "We want a machine for exactly "
            },
            Text::listed(spell.first(spelled)),
            ".",
        ]);
        self.say(text![
            format!("Each word gets a chain of states that spells it and then accepts, with {} into the chains from a start state ", spell.empty("moves")),
            spell.state(machine, start),
            if searches { ". A loop on that state reads the text before the word." } else { "." },
        ]);
        self.lines(machine.moves_on(start, None).iter().map(|&entry| {
            let chain =
                std::iter::successors(Some(entry), |step| machine.moves(step.to).first().copied());
            let links = chain.map(|step| {
                spell.arrow(spell.input(machine, step.input)) + spell.state(machine, step.to)
            });
            (spell.state(machine, start) + Math::join(spell.first(links), "")).into()
        }));
        self.result(machine, Unknown::StatesAndMoves);
    }
}
