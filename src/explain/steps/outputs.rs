//! Mealy to Moore, and back.

use crate::error::Result;
use crate::explain::explainer::Unknown;
use crate::explain::speller::{agree, call};
use crate::explain::transitions::symbol_classes;
use crate::explain::tuple::Role;
use crate::explain::{Column, Explainer, Focus, Step, Table, Text};
use crate::machine::{Machine, Mealy, Moore, StateId, SymbolId};
use crate::ops::{Options, Splitting};
use crate::typeset::Math;

impl Explainer<'_> {
    pub(super) fn split_states(
        &mut self,
        mealy: &Mealy,
        initial_output: Option<&str>,
        options: &Options,
    ) -> Result<Machine> {
        self.heading("From Mealy to Moore");
        let record = Splitting::of(mealy, initial_output, options)?;
        let (spell, moore) = (self.spell, &record.moore);
        let (source, result) = (self.subject(mealy), self.subject(moore));
        self.trace(moore, |copy| {
            let model = mealy.states().find(|&state| record.copies(state).any(|own| own == copy));
            vec![Focus { subject: source, states: vec![model.unwrap_or(mealy.starts()[0])] }]
        });
        self.ask("Find a Moore machine that gives the same outputs.");
        self.ask("First list the outputs on the moves into each state, and its copies.");
        self.say("A state of a Moore machine has one output. So we look at the outputs on the moves into each \
             state, and split a state into one copy for each of them.",
        );
        let row = |state: StateId| {
            let outputs =
                record.entering[state.index()].iter().map(|&o| spell.output(mealy, Some(o)));
            let copies = record
                .copies(state)
                .map(|copy| spell.pointer(spell.state(moore, copy), result, &[copy]));
            let outputs = Math::join(spell.first(outputs), ", ");
            vec![
                spell.pointer(spell.state(mealy, state), source, &[state]),
                if outputs.is_empty() { "none".into() } else { outputs.into() },
                Text::join(spell.first(copies), ", ".into()),
            ]
        };
        let columns = ["State", "Entered with", "Becomes"].map(Column::left).into();
        self.work_table(
            Table::new(columns, mealy.states().take(spell.most_steps).map(row)),
            usize::from(self.can_name(mealy)),
        );
        self.left_out(spell.most_steps, mealy.state_count(), "states");
        self.special_states(mealy, &record, initial_output);

        if mealy.states().any(|state| record.copies(state).len() > 1) {
            self.ask("Give the table with the states split, still of a Mealy machine.");
            self.say("Each copy keeps the moves of its state, and each move now leads to the copy for its \
                 output. That gives this table, still of a Mealy machine.",
            );
            self.result_table(&moore.to_mealy(), Unknown::StatesAndMoves);
        }
        self.ask("Then give the table of the Moore machine.");
        self.say("All moves into a state now have the same output, which becomes the state's own.");
        self.result(moore, Unknown::StatesAndMoves);
        self.say(text![
            "The Moore machine gives a first output, ",
            spell.output(moore, moore.state_output(moore.starts()[0])),
            ", before it reads anything. That output has no counterpart in the Mealy machine; after it, \
             the two agree on every word.",
        ]);
        Ok(moore.clone().into())
    }

    /// The choices that the rule leaves open: the start, and states that no move enters.
    fn special_states(&mut self, mealy: &Mealy, record: &Splitting, initial_output: Option<&str>) {
        let (spell, moore, start) = (self.spell, &record.moore, mealy.starts()[0]);
        let output = |state| spell.output(moore, moore.state_output(state));
        let unentered: Vec<_> =
            mealy.states().filter(|s| record.entering[s.index()].is_empty()).collect();
        if let Some(copy) = unentered.first().and_then(|&state| record.copies(state).next()) {
            self.say(text![
                "No move enters ",
                spell.states(mealy, &unentered),
                agree(
                    unentered.len(),
                    ", so any output would do. It takes",
                    ", so any output would do. They take"
                ),
                " the least, ",
                output(copy),
                ".",
            ]);
        }
        let (old, new) = (spell.state(mealy, start), spell.state(moore, moore.starts()[0]));
        if initial_output.is_some() {
            let first = output(moore.starts()[0]);
            self.state(text![
                "A new start state ",
                new,
                " has the moves of ",
                old,
                " and the output ",
                first,
                "."
            ]);
        } else if record.copies(start).len() > 1 {
            self.say(text![
                "The start state ",
                old,
                " splits. Any copy could start; we take the one with the least output, ",
                new,
                ".",
            ]);
        }
    }

    pub(super) fn move_outputs(&mut self, moore: &Moore) -> Machine {
        self.heading("From Moore to Mealy");
        let (spell, mealy, subject) = (self.spell, moore.to_mealy(), self.subject(moore));
        let (delta, lambda) = (spell.delta(), spell.letter(Role::Output));
        let rule = |state: Math, input: Math| {
            let arguments = [state, input].map(Text::from);
            [
                call(&(lambda.clone() + "′"), arguments.clone()),
                call(&lambda, [call(&delta, arguments)]),
            ]
        };
        self.ask("Find a Mealy machine that gives the same outputs.");
        self.say(text![
            "The states and the moves stay. Each move takes the output of the state that it enters: ",
            Text::equation(rule(Math::italic("q"), Math::italic("a"))),
            ".",
        ]);
        let classes = symbol_classes(moore);
        let rows = moore.states().map(|state| {
            let cell = |class: &Vec<SymbolId>| {
                let to = moore.moves_on(state, Some(class[0])).first()?.to;
                let target = call(&lambda, [spell.pointer(spell.state(moore, to), subject, &[to])]);
                let value = spell.output(moore, moore.state_output(to)).into();
                let sides = rule(spell.state(moore, state), spell.input(moore, Some(class[0])));
                Some(spell.likewise(
                    Text::equation(sides.into_iter().chain([target, value])),
                    moore,
                    class,
                ))
            };
            Step::for_state(subject, state, spell.first(classes.iter().filter_map(cell)))
        });
        self.steps(rows, "states");
        self.result(&mealy, Unknown::Moves);
        self.say(text![
            "The Moore machine's first output, ",
            spell.output(moore, moore.state_output(moore.starts()[0])),
            ", has no counterpart in the Mealy machine; after it, the two agree on every word.",
        ]);
        mealy.into()
    }
}
