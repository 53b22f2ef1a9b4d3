//! A word through a machine: the chain, the sets and the tree, or states over outputs.

use crate::error::{ErrorKind, Result};
use crate::explain::speller::{call, counted, dash, op};
use crate::explain::verdicts::unlisted;
use crate::explain::{Block, Column, Explainer, Focus, Manner, Picture, Step, Table, Text};
use crate::layout::{Fate, TreeNode};
use crate::machine::{Family, Machine, StateId};
use crate::ops::{Ending, Options, Run, Traces, Visit};
use crate::typeset::Math;

use super::epsilon::closure_of;

const LONGEST_HEADING: usize = 30;

/// The computation tree of `traces`, as far as its paths are listed.
pub(crate) fn tree(spell: &Manner, machine: &Machine, traces: &Traces) -> Vec<TreeNode> {
    let node = |visit: &Visit| TreeNode {
        parent: visit.parent,
        label: match machine.state_output(visit.step.to) {
            None => spell.state(machine, visit.step.to),
            output => spell.state(machine, visit.step.to) + "/" + spell.output(machine, output),
        },
        input: spell.label(machine, visit),
        column: visit.column,
        fate: match visit.ending {
            None => Fate::Continues,
            Some(Ending::Accepts) => Fate::Accepts,
            Some(Ending::Rejects) => Fate::Rejects,
            Some(Ending::Dies) => Fate::Dies,
        },
    };
    traces.visits.iter().map(node).collect()
}

impl Explainer<'_> {
    pub fn run(&mut self, machine: &Machine, word: &[String], options: &Options) -> Result<()> {
        let spelled = self.spell.word(machine.alphabet(), word);
        if spelled.plain().chars().count() <= LONGEST_HEADING {
            self.heading(format!("Running {}", spelled.plain()));
        } else {
            self.heading(format!("Running a word of {}", counted(word.len(), "symbol")));
            self.state(text!["The word is ", spelled, "."]);
        }
        self.ask("Follow the word through the machine, and give the outcome.");
        self.follow(machine, word, options)
    }

    pub(super) fn follow(
        &mut self,
        machine: &Machine,
        word: &[String],
        options: &Options,
    ) -> Result<()> {
        let run = match machine.run(word, options) {
            Err(error) if error.kind() == ErrorKind::Unsuitable => {
                self.say("The machine has a choice of outputs on this word.");
                return self.paths(machine, word, options);
            }
            other => other?,
        };
        let sets: Vec<&[StateId]> = run.states().collect();
        let is_single = machine.is_deterministic();
        if machine.family() == Family::Acceptor && !is_single {
            self.sets_per_symbol(machine, word, &sets);
        } else {
            if machine.family() == Family::Acceptor {
                self.chain(machine, word, &sets);
            }
            if !word.is_empty() {
                self.states_over_outputs(machine, word, &run);
            }
        }
        self.left_out(self.spell.most_steps, word.len(), "symbols");
        self.conclusion(machine, word, &run);
        if is_single { Ok(()) } else { self.paths(machine, word, options) }
    }

    /// δ(q0, 110) = δ(q1, 10) = …
    fn chain(&mut self, machine: &Machine, word: &[String], sets: &[&[StateId]]) {
        let (spell, subject) = (self.spell, self.subject(machine));
        let name = |state| spell.pointer(spell.state(machine, state), subject, &[state]);
        let links = sets.iter().enumerate().map_while(|(at, set)| {
            Some(call(
                &spell.delta(),
                [name(*set.first()?), spell.word(machine.alphabet(), &word[at..]).into()],
            ))
        });
        let mut sides = spell.first(links);
        let end = sets[word.len()].first().map(|&state| name(state));
        let remark = if end.is_none() { ", which is not defined" } else { "" };
        sides.extend(end);
        self.solve(Block::Lines(vec![text![Text::join(sides, op(" = ").into()), remark]]));
    }

    fn states_over_outputs(&mut self, machine: &Machine, word: &[String], run: &Run) {
        let (spell, subject) = (self.spell, self.subject(machine));
        let shown = word.len().min(spell.most_steps);
        let inputs =
            word[..shown].iter().map(|symbol| Column::centered(spell.notation.symbol(symbol)));
        let columns = [Column::left("Input"), Column::centered("")].into_iter().chain(inputs);
        let states = run.states().take(shown + 1).map(|set| match set {
            [] => dash().into(),
            _ => spell.pointer(spell.position(machine, set, true), subject, set),
        });
        let mut rows = vec![["State".into()].into_iter().chain(states).collect()];
        if machine.family() != Family::Acceptor {
            let before = (machine.family() == Family::Mealy).then(Text::default);
            let outputs = run.output().iter().map(|output| spell.notation.output(output).into());
            let cells = before.into_iter().chain(outputs).chain(std::iter::repeat(dash().into()));
            rows.push(["Output".into()].into_iter().chain(cells.take(shown + 1)).collect());
        }
        self.work_table(Table::new(columns.collect(), rows), 1);
    }

    fn sets_per_symbol(&mut self, machine: &Machine, word: &[String], sets: &[&[StateId]]) {
        let (spell, subject) = (self.spell, self.subject(machine));
        let has_epsilon = machine.has_epsilon();
        let closed = |set: Text| if has_epsilon { closure_of(set) } else { set };
        let set = |at: usize| spell.pointer(spell.set(machine, sets[at]), subject, sets[at]);
        let start = spell.position(machine, machine.starts(), true);
        let extended = |at: usize| {
            let prefix = spell.word(machine.alphabet(), &word[..at]);
            call(&(spell.delta() + Math::superscript("*")), [text![&start], prefix.into()])
        };
        let shown = 0..=word.len().min(spell.most_steps);
        let step = |at: usize| {
            let how = match at.checked_sub(1) {
                None => closed(spell.set(machine, machine.starts()).into()),
                Some(before) => closed(call(
                    &spell.delta(),
                    [set(before), spell.notation.symbol(&word[before]).into()],
                )),
            };
            let blocks = vec![Block::Lines(vec![Text::equation([extended(at), how, set(at)])])];
            let states = sets[at].iter().copied().take(spell.most_rows()).collect();
            Step { blocks, focus: Some(Focus { subject, states }) }
        };
        let closure = match has_epsilon {
            true => {
                text![" Here ", Math::italic("E"), format!(" is the {}.", spell.empty("closure"))]
            }
            false => Text::default(),
        };
        self.say(text!["We keep the set of all states that the machine can be in.", closure]);
        self.solve(Block::Steps(shown.clone().map(step).collect()));
        let rows =
            shown.map(|at| vec![spell.word(machine.alphabet(), &word[..at]).into(), set(at)]);
        self.work_table(Table::new(["Read so far", "States"].map(Column::left).into(), rows), 1);
    }

    fn conclusion(&mut self, machine: &Machine, word: &[String], run: &Run) {
        let (spell, sets) = (self.spell, run.states().collect::<Vec<_>>());
        let (last, outcome) = (sets[word.len()], spell.outcome(machine, run));
        let accepting: Vec<_> = last.iter().copied().filter(|&s| machine.is_accepting(s)).collect();
        let reason = match (sets.iter().position(|set| set.is_empty()), last, &accepting[..]) {
            (Some(at), ..) => text![
                "There is no move from ",
                spell.position(machine, sets[at - 1], true),
                " on ",
                spell.cited(&word[at - 1]),
            ],
            _ if machine.family() != Family::Acceptor => {
                return self.say(text![
                    "The output is ",
                    spell.word(machine.outputs(), run.output()),
                    "."
                ]);
            }
            (_, &[only], []) => {
                text!["The run ends in ", spell.state(machine, only), ", which does not accept"]
            }
            (_, &[only], _) => {
                text!["The run ends in ", spell.state(machine, only), ", which accepts"]
            }
            (.., []) => text!["No state of the last set accepts"],
            (.., [first, ..]) => {
                text!["The last set holds ", spell.state(machine, *first), ", which accepts"]
            }
        };
        let link = if machine.family() == Family::Acceptor {
            ", so the word is "
        } else {
            ", so the machine is "
        };
        self.say(text![reason, link, outcome, "."]);
    }

    fn paths(&mut self, machine: &Machine, word: &[String], options: &Options) -> Result<()> {
        let spell = self.spell;
        let traces = Traces::of(machine, word, spell.most_steps, options)?;
        self.say(format!("The computation tree has {}.", spell.path_counts(machine, &traces)));
        if !self.is_solution() {
            self.ask("Draw the computation tree.");
        } else if traces.visits.len() > 2 * spell.most_steps || unlisted(&traces).is_some() {
            self.note("The tree is left out: it is too large to read.");
        } else {
            self.solve(Block::Figure(Picture::Tree(tree(spell, machine, &traces))));
        }
        Ok(())
    }
}
