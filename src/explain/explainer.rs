//! Collects a document, and decides what an exercise sheet and a large machine leave out.

use super::speller::{counted, indexed};
use super::{Block, Depth, Document, Focus, Picture, Step, Subject, Table, Text, Tuple};
use crate::layout::TreeNode;
use crate::limits::grouped;
use crate::machine::{Machine, StateId};
use crate::regex::Plus;
use crate::typeset::{Math, Notation};

const DEFAULT_STEPS: usize = 32;
const ROWS_PER_STEP: usize = 4;
/// With more transitions than this, a page carries no machine to run words on.
const MOST_RUNNABLE: usize = 5_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sheet {
    #[default]
    Solution,
    /// The questions and the empty tables.
    Exercise,
}

/// The way of minimizing that the steps show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Method {
    /// Refine partitions of the states, a round at a time
    #[default]
    Partition,
    /// Mark pairs of states in a triangular table
    Table,
}

/// How a document is worded.
#[derive(Clone, Debug)]
pub(crate) struct Manner {
    pub notation: Notation,
    pub tuple: Tuple,
    pub plus: Plus,
    pub method: Method,
    pub sheet: Sheet,
    /// The steps of one construction that are shown. Every other cut is in proportion.
    pub most_steps: usize,
}

impl Default for Manner {
    fn default() -> Manner {
        Manner {
            notation: Notation::default(),
            tuple: Tuple::default(),
            plus: Plus::Repeat,
            method: Method::default(),
            sheet: Sheet::default(),
            most_steps: DEFAULT_STEPS,
        }
    }
}

impl Manner {
    pub(super) fn most_rows(&self) -> usize {
        self.most_steps.saturating_mul(ROWS_PER_STEP)
    }

    pub(super) fn can_draw(&self, machine: &Machine) -> bool {
        let most = self.most_steps.max(DEFAULT_STEPS);
        let arrows = |state| {
            let mut targets: Vec<_> = machine.moves(state).iter().map(|step| step.to).collect();
            targets.sort_unstable();
            targets.dedup();
            targets.len()
        };
        machine.state_count() <= most.saturating_add(most / 4)
            && machine.transition_count() <= most.saturating_mul(100)
            && machine.states().map(arrows).sum::<usize>() <= most.saturating_mul(ROWS_PER_STEP)
    }
}

/// A machine that a user supplied, and what to call it.
#[derive(Clone, Debug)]
pub(crate) struct Given {
    pub name: String,
    pub machine: Machine,
}

impl Given {
    /// Without the folders, which mean nothing on a handout.
    fn short_name(&self) -> String {
        match self.name.strip_prefix("regex:") {
            Some(expression) => format!("the machine for {expression}"),
            None => self.name.rsplit(std::path::is_separator).next().unwrap_or_default().to_owned(),
        }
    }
}

/// What a student must supply of a result's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unknown {
    Moves,
    StatesAndMoves,
}

pub(crate) struct Explainer<'a> {
    pub(super) spell: &'a Manner,
    document: Document,
    /// The machine whose ε-closures were given last.
    pub(super) last_closed: Option<Subject>,
    /// The machines whose tables have been given.
    pub(super) given: Vec<Machine>,
    /// Whether a machine has been made yet.
    has_result: bool,
}

impl<'a> Explainer<'a> {
    pub fn new(manner: &'a Manner) -> Explainer<'a> {
        Explainer {
            spell: manner,
            document: Document::default(),
            last_closed: None,
            given: Vec::new(),
            has_result: false,
        }
    }

    pub fn finish(self, title: Option<String>) -> Document {
        Document { title, ..self.document }
    }

    /// Shows the machines that the work starts from.
    pub fn introduce(&mut self, given: &[Given]) {
        self.heading(if given.len() == 1 { "The machine" } else { "The machines" });
        for (index, one) in given.iter().enumerate() {
            let (name, machine) = (one.short_name(), &one.machine);
            let lead = match given.len() {
                1 if self.is_solution() => text!["We start from "],
                1 => text!["You are given "],
                _ => text![part_name(index), format!(" is {name}, ")],
            };
            self.present(lead, machine);
        }
    }

    /// Shows a further machine, to be combined with the result so far.
    pub fn introduce_second(&mut self, given: &Given) {
        let (name, machine) = (given.short_name(), &given.machine);
        self.heading("The second machine");
        let lead = text![
            "The machine so far is ",
            part_name(0),
            ", and ",
            part_name(1),
            format!(" is {name}, ")
        ];
        self.present(lead, machine);
    }

    fn present(&mut self, lead: Text, machine: &Machine) {
        self.state(text![lead, self.summary(machine), "."]);
        self.diagram(machine);
        self.table_of(machine);
    }

    /// The diagram, whatever its size.
    pub fn whole_diagram(&mut self, machine: &Machine) {
        let subject = self.subject(machine);
        self.push(Block::Figure(Picture::Machine(subject)));
    }

    pub fn tree(&mut self, nodes: Vec<TreeNode>) {
        self.push(Block::Figure(Picture::Tree(nodes)));
    }

    /// The diagram, or a note that it is too large.
    pub(super) fn diagram(&mut self, machine: &Machine) {
        if self.spell.can_draw(machine) {
            self.whole_diagram(machine);
        } else {
            let size = counted(machine.state_count(), "state");
            self.note(format!("The diagram is left out: with {size} it is too large to read."));
        }
    }

    /// Lets the reader of a page run words on `machine`.
    pub fn runner(&mut self, machine: &Machine) {
        let size = machine.transition_count().max(machine.state_count());
        if self.is_solution() && size <= MOST_RUNNABLE {
            let subject = self.subject(machine);
            let shows = |block: &Block| matches!(block, Block::Figure(Picture::Machine(shown)) if *shown == subject);
            let blocks = &mut self.document.blocks;
            let at = blocks.iter().rposition(shows).map_or(blocks.len(), |at| at + 1);
            blocks.insert(at, Block::Runner(subject));
        }
    }

    pub(super) fn is_solution(&self) -> bool {
        self.spell.sheet == Sheet::Solution
    }

    /// Whether a sheet can name the states of `machine` without giving an earlier answer away.
    pub(super) fn can_name(&self, machine: &Machine) -> bool {
        let extends = |given: &Machine| {
            given.state_count() <= machine.state_count()
                && given.names().iter().zip(machine.names().iter()).all(|(a, b)| a == b)
        };
        self.is_solution() || self.given.iter().any(extends)
    }

    /// `an NFA with 3 states`.
    pub(super) fn summary(&self, machine: &Machine) -> String {
        format!("{} with {}", self.spell.a_kind(machine), counted(machine.state_count(), "state"))
    }

    pub(super) fn subject(&mut self, machine: &Machine) -> Subject {
        let subjects = &mut self.document.subjects;
        Subject(subjects.iter().position(|(known, _)| known == machine).unwrap_or_else(|| {
            subjects.push((machine.clone(), Vec::new()));
            subjects.len() - 1
        }))
    }

    /// Records what each state of `machine` was made from, for a page to light up.
    pub(super) fn trace(&mut self, machine: &Machine, origin: impl Fn(StateId) -> Vec<Focus>) {
        if self.is_solution() && machine.state_count() <= self.spell.most_rows() {
            let (subject, most) = (self.subject(machine), self.spell.most_rows());
            let is_useful = |focus: &Focus| focus.subject != subject && focus.states.len() <= most;
            let useful = |state| origin(state).into_iter().filter(is_useful).collect();
            self.document.subjects[subject.0].1 = machine.states().map(useful).collect();
        }
    }

    pub(super) fn push(&mut self, block: Block) {
        self.document.blocks.push(block);
    }

    pub(super) fn heading(&mut self, heading: impl Into<String>) {
        self.push(Block::Heading(Depth::Section, heading.into()));
    }

    /// The heading of a construction on `machine`, which need not be the latest result.
    pub(super) fn heading_for(&mut self, heading: &str, machine: &Machine) {
        self.heading(heading);
        if self.has_result && self.given.first() == Some(machine) {
            self.state("This starts again from the original machine.");
        }
    }

    pub(super) fn subheading(&mut self, heading: impl Into<String>) {
        self.solve(Block::Heading(Depth::Subsection, heading.into()));
    }

    /// A sentence for both sheets.
    pub(super) fn state(&mut self, text: impl Into<Text>) {
        self.push(Block::Paragraph(text.into()));
    }

    /// A sentence for the exercise sheet alone.
    pub(super) fn ask(&mut self, text: impl Into<Text>) {
        if !self.is_solution() {
            self.state(text);
        }
    }

    /// A sentence for the solution alone.
    pub(super) fn say(&mut self, text: impl Into<Text>) {
        self.solve(Block::Paragraph(text.into()));
    }

    pub(super) fn solve(&mut self, block: Block) {
        if self.is_solution() {
            self.push(block);
        }
    }

    pub(super) fn note(&mut self, text: impl Into<Text>) {
        self.push(Block::Note(text.into()));
    }

    pub(super) fn left_out(&mut self, shown: usize, total: usize, things: &str) {
        if shown < total {
            let (shown, total) = (grouped(shown), grouped(total));
            self.note(format!(
                "Only the first {shown} of {total} {things} are shown; --max-steps shows more."
            ));
        }
    }

    /// Lines of working, cut to size.
    pub(super) fn lines(&mut self, lines: impl Iterator<Item = Text>) {
        let lines = self.spell.first(lines);
        if !lines.is_empty() {
            self.solve(Block::Lines(lines));
        }
    }

    /// The first of `steps`, which are called `things`.
    pub(super) fn steps(&mut self, steps: impl ExactSizeIterator<Item = Step>, things: &str) {
        let total = steps.len();
        if self.is_solution() && total > 0 {
            self.push(Block::Steps(steps.take(self.spell.most_steps).collect()));
            self.left_out(self.spell.most_steps, total, things);
        }
    }

    /// A table of working, of which a student is given the first `kept` columns.
    pub(super) fn work_table(&mut self, table: Table, kept: usize) {
        self.push(Block::Table(if self.is_solution() { table } else { table.blanked(kept) }));
    }

    /// The table and the diagram of a result.
    pub(super) fn result(&mut self, machine: &Machine, unknown: Unknown) {
        self.has_result = true;
        self.subheading("Result");
        self.say(format!("The result is {}.", self.summary(machine)));
        self.result_table(machine, unknown);
        if self.is_solution() {
            self.diagram(machine);
        }
    }
}

/// M₁, M₂, …
pub(super) fn part_name(index: usize) -> Math {
    indexed(Math::italic("M"), index + 1)
}
