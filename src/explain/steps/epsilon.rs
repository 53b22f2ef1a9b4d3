//! ε-closures, and the removal of ε-moves.

use crate::error::Result;
use crate::explain::explainer::Unknown;
use crate::explain::speller::{agree, call};
use crate::explain::transitions::{symbol_classes, targets};
use crate::explain::{Column, Explainer, Step, Table, Text};
use crate::machine::{Acceptor, Machine, StateId, SymbolId};
use crate::ops::{Closure, Options};
use crate::typeset::Math;

pub(super) fn closure_of(argument: Text) -> Text {
    call(&Math::italic("E"), [argument])
}

impl Explainer<'_> {
    pub(super) fn closures(&mut self, machine: &Machine) {
        let (q, subject) = (Math::italic("q"), self.subject(machine));
        if self.last_closed.replace(subject) == Some(subject) {
            return self.state(text![
                format!("The {} ", self.spell.empty("closures")),
                closure_of(q.into()),
                " are as above."
            ]);
        }
        self.state(text![
            format!("The {} ", self.spell.empty("closure")),
            closure_of(text![&q]),
            " holds ",
            q,
            format!(" and every state that {} alone lead to from it.", self.spell.empty("moves")),
        ]);
        self.closure_table(machine);
    }

    pub(in crate::explain) fn closure_table(&mut self, machine: &Machine) {
        let (spell, subject, mut closure) =
            (self.spell, self.subject(machine), Closure::new(machine));
        let rows = machine.states().take(spell.most_steps).map(|state| {
            let set = closure.of(&[state]);
            vec![
                spell.state(machine, state).into(),
                spell.pointer(spell.set(machine, &set), subject, &set),
            ]
        });
        let q = Math::italic("q");
        self.work_table(
            Table::new(vec![Column::left(&q), Column::left(closure_of(q.into()))], rows),
            usize::from(self.can_name(machine)),
        );
        self.left_out(spell.most_steps, machine.state_count(), "closures");
    }

    pub(super) fn remove_epsilon(&mut self, nfa: &Acceptor, options: &Options) -> Result<Machine> {
        let spell = self.spell;
        self.heading(format!("Removing {}", spell.empty("moves")));
        let result = nfa.remove_epsilon(options)?;
        if !nfa.has_epsilon() {
            self.state(format!(
                "The machine has no {}, so it stays as it is.",
                spell.empty("moves")
            ));
            return Ok(result.into());
        }
        self.ask(format!(
            "Find a machine with the same states and language, but no {}.",
            spell.empty("moves")
        ));
        self.closures(nfa);

        self.subheading("The new moves");
        let (delta, subject) = (spell.delta(), self.subject(nfa));
        let new_move =
            |from: Math, input: &Math| call(&(delta.clone() + "′"), [from.into(), input.into()]);
        let through = |from: Text, input: &Math| closure_of(call(&delta, [from, input.into()]));
        let (q, a) = (Math::italic("q"), Math::italic("a"));
        self.say(text![
            format!(
                "A new move stands for any {}, then one symbol, then more of them: ",
                spell.empty("moves")
            ),
            Text::equation([new_move(q.clone(), &a), through(closure_of(q.into()), &a)]),
            ".",
        ]);
        let (classes, mut closure) = (symbol_classes(nfa), Closure::new(nfa));
        let set = |states: &[StateId]| spell.pointer(spell.set(nfa, states), subject, states);
        let rows = nfa.states().map(|state| {
            let before = closure.of(&[state]);
            let cell = |class: &Vec<SymbolId>| {
                let (symbol, input) = (Some(class[0]), spell.input(nfa, Some(class[0])));
                let mut read: Vec<_> =
                    before.iter().flat_map(|&s| targets(nfa.moves_on(s, symbol))).collect();
                read.sort_unstable();
                read.dedup();
                let mut sides =
                    vec![new_move(spell.state(nfa, state), &input), through(set(&before), &input)];
                sides.extend((!read.is_empty()).then(|| closure_of(set(&read))));
                sides.push(set(&targets(result.moves_on(state, symbol))));
                spell.likewise(Text::equation(sides), nfa, class)
            };
            Step::for_state(subject, state, spell.first(classes.iter().map(cell)))
        });
        self.steps(rows, "states");

        let gained: Vec<_> = result.accepting_states().filter(|&s| !nfa.is_accepting(s)).collect();
        let change = match gained.len() {
            0 => text!["That adds no accepting state here."],
            count => text![
                "So ",
                spell.states(nfa, &gained),
                agree(count, " now accepts too.", " now accept too.")
            ],
        };
        self.say(text!["A state accepts when its closure holds an accepting state. ", change]);
        self.result(&result, Unknown::Moves);
        Ok(result.into())
    }
}
