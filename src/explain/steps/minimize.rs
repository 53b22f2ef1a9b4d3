//! Minimization: what comes before and after telling the states apart.

use crate::error::Result;
use crate::explain::explainer::Unknown;
use crate::explain::speller::agree;
use crate::explain::{Column, Explainer, Focus, Manner, Method, Subject, Table, Text};
use crate::machine::{Family, Machine, Names, StateId};
use crate::ops::{Completeness, Options, Rounds, Unreachable};

/// Rounds are worked out while they look at no more than this many cells per step shown.
const CELLS_PER_STEP: usize = 30_000;
/// The first round is worked out while it looks at no more than this many.
const MOST_CELLS: usize = 5_000_000;
/// Sets of longer names than this are hard to read, so the states get letters.
const LONGEST_NAME: usize = 7;

/// The states to tell apart, and the rounds that did.
pub(super) struct Working<'a> {
    pub spell: &'a Manner,
    /// Without unreachable states, completed if it is an acceptor, and with short names.
    pub machine: Machine,
    pub rounds: Rounds,
    source: Subject,
    /// The state of the source behind each state, apart from an added dead state.
    originals: Vec<StateId>,
}

impl Working<'_> {
    pub fn focus(&self, states: &[StateId]) -> Focus {
        let states = states.iter().filter_map(|state| self.originals.get(state.index()).copied());
        Focus { subject: self.source, states: states.collect() }
    }

    pub fn block(&self, states: &[StateId]) -> Text {
        self.spell.pointer(
            self.spell.set(&self.machine, states),
            self.source,
            &self.focus(states).states,
        )
    }
}

impl Explainer<'_> {
    pub(super) fn minimize(&mut self, machine: &Machine, options: &Options) -> Result<Machine> {
        let dfa = match machine.determinizing_options(options) {
            Some(inner) => self.determinize(&machine.acceptor()?, &inner)?,
            None => machine.require_deterministic().map(|()| machine.clone())?,
        };
        self.heading_for("Minimization", &dfa);
        self.ask(match options.unreachable {
            Unreachable::Drop => {
                "Drop any unreachable states. Then merge those that no word tells apart."
            }
            Unreachable::Keep => "Merge the states that no word tells apart.",
        });
        let cells = (dfa.state_count() + 1).saturating_mul(dfa.alphabet().len().max(1));
        let affordable = self.spell.most_steps.saturating_mul(CELLS_PER_STEP) / cells;
        if cells > MOST_CELLS.max(affordable * cells) {
            self.note("The rounds are left out, since the machine is too large to follow by hand.");
            return self.unexplained_rest(&dfa, options);
        }

        let reachable = dfa.reachable();
        let is_kept = |s: StateId| reachable[s.index()] || options.unreachable == Unreachable::Keep;
        self.unreachable_states(&dfa, &reachable, options.unreachable);
        let kept = dfa.restricted(is_kept);
        let total = self.with_dead_state(&kept, options)?;
        let lettered = self.with_short_names(&total);
        let working = Working {
            spell: self.spell,
            rounds: Rounds::of(&lettered, affordable.clamp(1, self.spell.most_steps)),
            machine: lettered,
            source: self.subject(&dfa),
            originals: dfa.states().filter(|&state| is_kept(state)).collect(),
        };
        match self.spell.method {
            Method::Table if self.can_mark(&working) => self.mark_pairs(&working),
            Method::Table => {
                self.note(
                    "The table of pairs would be too large, so partitions are shown instead.",
                );
                self.partitions(&working);
            }
            Method::Partition => self.partitions(&working),
        }
        if !working.rounds.is_stable {
            self.note("The later rounds are left out; --max-steps shows more.");
            return self.unexplained_rest(&dfa, options);
        }

        let as_it_was =
            if dfa.is_complete() { Completeness::Complete } else { Completeness::Partial };
        let options = options.inner(options.completeness.unwrap_or(as_it_was));
        let class = |state| Some(working.rounds.block(working.rounds.last(), state));
        let result = kept.merged(class, &options)?;
        self.merging(&working, &result, &options);
        self.ask("Then give the table of the minimal machine.");
        if result == dfa {
            let name = if dfa.family() == Family::Acceptor { "DFA" } else { "machine" };
            self.say(format!("The {name} is minimal already."));
        }
        if result != *machine || !self.is_solution() {
            self.result(&result, Unknown::StatesAndMoves);
        }
        Ok(result)
    }

    fn unexplained_rest(&mut self, dfa: &Machine, options: &Options) -> Result<Machine> {
        let result = dfa.minimize(options)?;
        self.result(&result, Unknown::StatesAndMoves);
        Ok(result)
    }

    fn unreachable_states(&mut self, dfa: &Machine, reachable: &[bool], fate: Unreachable) {
        let lost: Vec<_> = dfa.states().filter(|state| !reachable[state.index()]).collect();
        let them = agree(lost.len(), "it", "them");
        let names = self.spell.states(dfa, &lost);
        self.say(match fate {
            _ if lost.is_empty() => text!["Every state is reachable from the start."],
            Unreachable::Drop => text!["No word leads to ", names, format!(", so we drop {them}.")],
            Unreachable::Keep => {
                text!["No word leads to ", names, format!(", but we keep {them}.")]
            }
        });
    }

    fn with_dead_state(&mut self, machine: &Machine, options: &Options) -> Result<Machine> {
        if machine.is_complete() {
            return Ok(machine.clone());
        }
        if machine.family() != Family::Acceptor {
            self.state(
                "Some moves are missing. A state that lacks a move differs from one that has it.",
            );
            return Ok(machine.clone());
        }
        // The dead state is only a device here, so it does not count against the limit.
        let mut options = options.clone();
        options.limits.states = options.limits.states.saturating_add(1);
        let total = machine.complete(&options)?;
        let dead = self.spell.state(&total, StateId::new(machine.state_count()));
        self.state(text![
            "Some moves are missing. To compare states, we send those moves to a dead state ",
            dead,
            "."
        ]);
        Ok(total)
    }

    fn with_short_names(&mut self, machine: &Machine) -> Machine {
        let (spell, count) = (self.spell, machine.state_count());
        let is_long = |state| {
            let name = machine.name(state);
            name.contains(',') && name.chars().count() >= LONGEST_NAME
        };
        if !machine.states().any(is_long) || !self.is_solution() {
            return machine.clone();
        }
        let lettered = machine.with_names(Names::letters(count));
        self.say("For short, we write a letter for each state.");
        let row =
            |state| vec![spell.state(&lettered, state).into(), spell.state(machine, state).into()];
        let columns = vec![Column::left("Letter"), Column::left("State")];
        self.work_table(Table::new(columns, machine.states().take(spell.most_steps).map(row)), 1);
        self.left_out(spell.most_steps, count, "letters");
        lettered
    }

    /// Says which states merge and which go, and links each new state to its members.
    fn merging(&mut self, working: &Working<'_>, result: &Machine, options: &Options) {
        let (spell, machine) = (self.spell, &working.machine);
        let mut classes = working.rounds.blocks(working.rounds.last());
        classes.sort();
        let live = machine.live();
        let is_dropped = |class: &mut Vec<StateId>| {
            options.completeness == Some(Completeness::Partial)
                && !live[class[0].index()]
                && !class.contains(&machine.starts()[0])
        };
        let dropped: Vec<_> = classes.extract_if(.., is_dropped).collect();
        self.trace(result, |state| vec![working.focus(&classes[state.index()])]);

        let named = || classes.iter().zip(result.states()).filter(|(class, _)| class.len() > 1);
        match named().count() {
            0 if dropped.iter().all(|class| class.len() == 1) => {
                self.say("No two states are equivalent.")
            }
            0 => {}
            _ => self.say("Equivalent states merge into one:"),
        }
        self.lines(named().map(|(class, new)| {
            text![working.block(class), " becomes ", spell.state(result, new)]
        }));
        for class in dropped {
            let own = &class[..working.focus(&class).states.len()];
            self.say(match own {
                [] => text!["The added dead state is left out again."],
                _ => text![
                    spell.states(machine, own),
                    agree(
                        own.len(),
                        " is dead, so a partial DFA leaves it out.",
                        " are dead, so a partial DFA leaves them out."
                    ),
                ],
            });
        }
        if options.completeness == Some(Completeness::Partial) && !live[machine.starts()[0].index()]
        {
            self.say(
                "No word is accepted, so a partial DFA keeps just the start state, with no moves.",
            );
        }
    }
}
