//! The constructions that take one step.

use crate::error::Result;
use crate::explain::explainer::Unknown;
use crate::explain::speller::{agree, call};
use crate::explain::transitions::symbol_classes;
use crate::explain::{Column, Explainer, Focus, Table, Text};
use crate::machine::{Acceptor, Machine, StateId};
use crate::ops::{Completeness, Naming, Options};

fn last_state(machine: &Machine) -> StateId {
    StateId::new(machine.state_count() - 1)
}

impl Explainer<'_> {
    pub(super) fn complete(&mut self, machine: &Machine, options: &Options) -> Result<Machine> {
        self.heading("Completion");
        let (spell, result) = (self.spell, machine.complete(options)?);
        if machine.is_complete() {
            self.state("Every state has a move on every symbol, so the machine stays as it is.");
            return Ok(result);
        }
        let dead = spell.state(&result, last_state(&result));
        self.ask("Give every state a move on every symbol, without changing the language.");
        self.say(text![
            "We add a dead state ",
            &dead,
            ", which does not accept and is never left. The missing moves lead to it:"
        ]);
        let classes = symbol_classes(machine);
        let cells =
            machine.states().flat_map(|state| classes.iter().map(move |class| (state, class)));
        let missing =
            cells.filter(|(state, class)| machine.moves_on(*state, Some(class[0])).is_empty());
        self.lines(missing.map(|(state, class)| {
            let cell =
                [spell.state(machine, state), spell.input(machine, Some(class[0]))].map(Text::from);
            spell.likewise(
                Text::equation([call(&spell.delta(), cell), text![&dead]]),
                machine,
                class,
            )
        }));
        self.result(&result, Unknown::Moves);
        Ok(result)
    }

    pub(super) fn trim(&mut self, machine: &Machine) -> Machine {
        self.heading("Trimming");
        self.ask("Remove the states that are unreachable or dead.");
        let (result, reachable, live) = (machine.trim(), machine.reachable(), machine.live());
        let (reached, lost): (Vec<_>, Vec<_>) =
            machine.states().partition(|s| reachable[s.index()]);
        let dead: Vec<_> = reached.into_iter().filter(|state| !live[state.index()]).collect();
        for (states, reason, fault) in [
            (&lost, "No word leads to ", "unreachable"),
            (&dead, "No accepting state can be reached from ", "dead"),
        ] {
            let verdict = format!(", so {} {fault}.", agree(states.len(), "it is", "they are"));
            self.say(match states.is_empty() {
                true => format!(
                    "No {}state is {fault}.",
                    if fault == "dead" && !lost.is_empty() { "other " } else { "" }
                )
                .into(),
                false => text![reason, self.spell.states(machine, states), verdict],
            });
        }
        if machine.starts().iter().all(|start| !live[start.index()]) {
            self.say("A start state stays all the same, since a machine needs one.");
        }
        self.result(&result, Unknown::StatesAndMoves);
        result
    }

    pub(super) fn single_accept(&mut self, machine: &Acceptor) -> Machine {
        self.heading("One accepting state");
        let (spell, result) = (self.spell, machine.single_accept());
        let old: Vec<_> = machine.accepting_states().collect();
        if old.len() == 1 {
            self.state("The machine has just one accepting state, so it stays as it is.");
            return result.into();
        }
        self.ask("Find a machine for the same language with exactly one accepting state.");
        let moves = match old.is_empty() {
            true => text![". No state accepted before, so nothing leads to it."],
            false => text![
                format!(", with {} into it from ", spell.empty("moves")),
                spell.states(machine, &old),
                ", which no longer accept."
            ],
        };
        self.say(text![
            "We add an accepting state ",
            spell.state(&result, last_state(&result)),
            moves
        ]);
        self.result(&result, Unknown::Moves);
        result.into()
    }

    pub(super) fn reverse(&mut self, machine: &Acceptor) -> Machine {
        self.heading("Reversal");
        let (spell, result) = (self.spell, machine.reverse());
        self.ask("Find a machine for the same words read backwards.");
        self.say(text![
            "We turn every arrow round, and let the start and the accepting states trade places. So the new machine starts in ",
            spell.states(&result, result.starts()),
            ", and accepts in ",
            spell.states(machine, machine.starts()),
            ".",
        ]);
        if result.state_count() > machine.state_count() {
            self.say("That start state is new, since no state accepted.");
        }
        self.result(&result, Unknown::Moves);
        result.into()
    }

    pub(super) fn complement(
        &mut self,
        machine: &Acceptor,
        name: Text,
        options: &Options,
    ) -> Result<Machine> {
        let spell = self.spell;
        let dfa = match machine.is_deterministic() {
            true if machine.is_complete() => machine.clone().into(),
            true => self.complete(machine, options)?,
            false => self.determinize(machine, &options.inner(Completeness::Complete))?,
        };
        self.heading("Complement");
        let result = dfa.acceptor()?.complement(options)?;
        let alphabet = spell.set_of(spell.symbols(dfa.alphabet().iter()).into_iter(), ", ");
        self.ask(text!["Find a DFA for the words over ", &alphabet, " that ", name, " rejects."]);
        let accepting: Vec<_> = result.accepting_states().collect();
        self.say(text![
            "In a complete DFA, each word over ",
            alphabet,
            " leads to exactly one state. So it is enough to swap accepting and other states: ",
            match accepting.len() {
                0 => text!["now none accepts."],
                count => text![
                    "now ",
                    spell.states(&result, &accepting),
                    agree(count, " accepts.", " accept.")
                ],
            },
        ]);
        self.result(&result, Unknown::Moves);
        Ok(result.into())
    }

    /// Renames the states, with a legend.
    pub fn rename(&mut self, machine: &Machine, naming: Naming) -> Machine {
        let (spell, result) = (self.spell, machine.rename(naming));
        if naming == Naming::Keep || result == *machine || !self.is_solution() {
            return result;
        }
        let (old, order) = (self.subject(machine), machine.breadth_first());
        self.trace(&result, |state| {
            vec![Focus { subject: old, states: vec![order[state.index()]] }]
        });
        self.subheading("New names");
        self.say("We give the states short names, in the order in which the start reaches them.");
        let row = |(new, &was): (StateId, &StateId)| {
            vec![
                spell.state(&result, new).into(),
                spell.pointer(spell.state(machine, was), old, &[was]),
            ]
        };
        let rows = result.states().zip(&order).take(spell.most_rows()).map(row);
        self.work_table(Table::new(["Name", "Stands for"].map(Column::left).into(), rows), 1);
        self.left_out(spell.most_rows(), order.len(), "names");
        self.table_of(&result);
        self.diagram(&result);
        result
    }
}
