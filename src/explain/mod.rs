//! What an operation did, put into words: a `Document` that every text format renders.
//!
//! An `Explainer` collects the document. Each file of `steps` adds one method to it, which works
//! the operation from its record and returns the same machine as the operation itself.

#[macro_use]
mod text;

mod definition;
mod document;
mod explainer;
mod info;
mod report;
mod speller;
mod steps;
mod table;
mod transitions;
mod tuple;
mod verdicts;

pub(crate) use document::{Block, Depth, Document, Picture, Step, Subject};
pub(crate) use explainer::{Explainer, Given, Manner, Method, Sheet};
pub(crate) use steps::tree;
pub(crate) use table::{Align, Column, Row, Shape, Table};
pub(crate) use text::{Focus, Inline, Text};
pub(crate) use tuple::Tuple;
pub(crate) use verdicts::Trial;
