//! A machine, a figure or a document as bytes: a file per format.

mod arrows;
pub(crate) mod csv;
pub(crate) mod dot;
mod format;
mod grid;
pub(crate) mod jflap;
pub(crate) mod json;
pub(crate) mod markdown_table;
pub(crate) mod mermaid;

pub use format::Format;

#[cfg(feature = "draw")]
pub(crate) mod answers;
#[cfg(feature = "draw")]
mod fitting;
#[cfg(feature = "draw")]
mod highlight;
#[cfg(feature = "draw")]
pub(crate) mod html;
#[cfg(feature = "draw")]
pub(crate) mod latex;
#[cfg(feature = "draw")]
pub(crate) mod markdown;
#[cfg(feature = "draw")]
pub(crate) mod pdf;
#[cfg(feature = "draw")]
pub(crate) mod png;
#[cfg(feature = "draw")]
mod printer;
#[cfg(feature = "draw")]
mod scene;
#[cfg(feature = "draw")]
pub(crate) mod svg;
#[cfg(feature = "draw")]
pub(crate) mod tex;
#[cfg(feature = "draw")]
mod text;
#[cfg(feature = "draw")]
pub(crate) mod tikz;
#[cfg(feature = "draw")]
mod tree;

#[cfg(feature = "draw")]
pub(crate) use printer::{Extent, Printer, Style};
