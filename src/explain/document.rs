//! Headings, sentences, formulas, tables and figures, in no particular format.

use super::{Focus, Table, Text};
use crate::layout::{Sketch, TreeNode};
use crate::machine::Machine;

/// One of the machines that a document is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subject(pub usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub title: Option<String>,
    pub blocks: Vec<Block>,
    /// By `Subject`: the machine, and per state what it was made from, where that is known.
    pub subjects: Vec<(Machine, Vec<Vec<Focus>>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Depth {
    Section,
    Subsection,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(Depth, String),
    Paragraph(Text),
    /// What was left out, and how to get it.
    Note(Text),
    /// Formulas or short statements, set off one to a line.
    Lines(Vec<Text>),
    Table(Table),
    Figure(Picture),
    /// The steps of a construction, which a page can show one at a time.
    Steps(Vec<Step>),
    /// Where a page lets the reader run words.
    Runner(Subject),
}

/// What a figure shows. It is laid out only by a format that draws.
#[derive(Clone, Debug)]
pub(crate) enum Picture {
    Machine(Subject),
    Sketch(Sketch),
    Tree(Vec<TreeNode>),
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub blocks: Vec<Block>,
    pub focus: Option<Focus>,
}

impl Document {
    pub fn machine(&self, subject: Subject) -> &Machine {
        &self.subjects[subject.0].0
    }

    /// The blocks in reading order, for a format that cannot step.
    pub fn flat_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Steps(steps) => steps.iter().flat_map(|step| &step.blocks).collect(),
            other => vec![other],
        })
    }
}
