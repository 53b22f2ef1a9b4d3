//! The subset construction, a row at a time.

use crate::error::Result;
use crate::explain::explainer::Unknown;
use crate::explain::speller::{call, op};
use crate::explain::transitions::{symbol_classes, targets};
use crate::explain::{Explainer, Focus, Manner, Step, Subject, Text};
use crate::machine::{Acceptor, Machine, StateId, SymbolId};
use crate::ops::{Completeness, Options, SubsetConstruction, Unreachable};
use crate::typeset::Math;

use super::epsilon::closure_of;

/// A union of more terms than this is given by its value alone.
const MOST_TERMS: usize = 8;

struct Working<'a> {
    spell: &'a Manner,
    nfa: &'a Acceptor,
    record: &'a SubsetConstruction,
    result: Subject,
    has_epsilon: bool,
}

impl Explainer<'_> {
    pub(super) fn determinize(&mut self, nfa: &Acceptor, options: &Options) -> Result<Machine> {
        self.heading_for("Subset construction", nfa);
        let record = SubsetConstruction::of(nfa, options)?;
        let (spell, dfa) = (self.spell, &record.dfa);
        let (source, result) = (self.subject(nfa), self.subject(dfa));
        let members = |state: StateId| record.members[state.index()].to_vec();
        self.trace(dfa, |state| vec![Focus { subject: source, states: members(state) }]);
        let has_epsilon = nfa.has_epsilon();
        let working = Working { spell, nfa, record: &record, result, has_epsilon };

        self.ask("Use the subset construction to find a DFA for the same language.");
        self.say("Each state of the DFA is a set of the old states: all those that some word can lead to.");
        if has_epsilon {
            self.closures(nfa);
        }
        self.subheading("The moves");
        self.say(working.start());
        self.say(working.rule(options));
        let classes = symbol_classes(nfa);
        let mut known = if options.unreachable == Unreachable::Keep { usize::MAX } else { 1 };
        let rows = dfa.states().map(|state| {
            let cells = classes.iter().map(|class| working.cell(state, class, &mut known));
            Step::for_state(result, state, spell.first(cells))
        });
        self.steps(rows, "sets");
        self.accepting_sets(&working);
        self.result(dfa, Unknown::StatesAndMoves);
        Ok(dfa.clone().into())
    }

    fn accepting_sets(&mut self, working: &Working<'_>) {
        let Working { spell, nfa, record, .. } = *working;
        self.subheading("Accepting states");
        if record.dfa.accepting_states().next().is_none() {
            return self.say("No set holds an accepting state, so none accepts.");
        }
        self.say("A set accepts when it holds an accepting state:");
        self.lines(record.dfa.accepting_states().map(|state| {
            let mut reasons = record.members[state.index()].to_vec();
            reasons.retain(|&member| nfa.is_accepting(member));
            text![working.name(state), " holds ", spell.states(nfa, &reasons)]
        }));
    }
}

impl Working<'_> {
    fn name(&self, state: StateId) -> Text {
        self.spell.pointer(self.spell.state(&self.record.dfa, state), self.result, &[state])
    }

    fn closed(&self, set: Text) -> Text {
        if self.has_epsilon { closure_of(set) } else { set }
    }

    fn start(&self) -> Text {
        let start = self.name(self.record.dfa.starts()[0]);
        if !self.has_epsilon {
            return text!["The DFA starts in ", start, "."];
        }
        let starts = self.spell.position(self.nfa, self.nfa.starts(), true);
        text!["The DFA starts in ", Text::equation([closure_of(starts.into()), start]), "."]
    }

    fn rule(&self, options: &Options) -> Text {
        let (delta, a) = (self.spell.delta(), Math::italic("a"));
        let (set, member) = (Math::italic("R"), Math::italic("r"));
        let which = match options.unreachable {
            Unreachable::Keep => " We work this out for every subset, reachable or not.",
            Unreachable::Drop => " We work this out for each new set, until no more appear.",
        };
        let empty = match options.completeness {
            Some(Completeness::Partial) => {
                text![" A move into ", self.spell.notation.empty_set(), " is left out."]
            }
            _ => Text::default(),
        };
        text![
            "From a set ",
            &set,
            ", the move ",
            call(&(delta.clone() + "′"), [text![&set], text![&a]]),
            if self.has_epsilon { " leads to the closure of" } else { " leads to" },
            " the union of ",
            call(&delta, [text![&member], text![a]]),
            " over all ",
            member + " ∈ " + set,
            ".",
            which,
            empty,
        ]
    }

    /// One cell of the table as a union. `known` counts the sets that have appeared.
    fn cell(&self, state: StateId, class: &[SymbolId], known: &mut usize) -> Text {
        let Working { spell, nfa, record, .. } = *self;
        let (delta, symbol, input) =
            (spell.delta(), Some(class[0]), spell.input(nfa, Some(class[0])));
        let mut sides = vec![call(&(delta.clone() + "′"), [self.name(state), text![&input]])];
        let members = &record.members[state.index()];
        if (1..=MOST_TERMS).contains(&members.len()) {
            let term = |&member| call(&delta, [spell.state(nfa, member).into(), text![&input]]);
            let value = |&member| spell.set(nfa, &targets(nfa.moves_on(member, symbol)));
            sides.push(self.closed(Text::join(members.iter().map(term), op(" ∪ ").into())));
            sides.push(self.closed(Math::join(members.iter().map(value), " ∪ ").into()));
        }
        let target = record.dfa.moves_on(state, symbol).first().map(|step| step.to);
        sides.push(target.map_or_else(|| spell.notation.empty_set().into(), |to| self.name(to)));
        let line = match target.filter(|to| to.index() >= *known) {
            Some(to) => {
                *known = to.index() + 1;
                text![Text::equation(sides), " ", Text::strong("(new)")]
            }
            None => Text::equation(sides),
        };
        spell.likewise(line, nfa, class)
    }
}
