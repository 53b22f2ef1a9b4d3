//! A machine, a figure or a document as bytes: a file per format.

#[cfg(feature = "draw")]
pub(crate) mod pdf;
#[cfg(feature = "draw")]
pub(crate) mod png;
#[cfg(feature = "draw")]
mod scene;
#[cfg(feature = "draw")]
pub(crate) mod svg;
#[cfg(feature = "draw")]
pub(crate) mod tex;
#[cfg(feature = "draw")]
pub(crate) mod tikz;

mod arrows;
pub(crate) mod csv;
pub(crate) mod dot;
mod grid;
pub(crate) mod jflap;
pub(crate) mod json;
pub(crate) mod markdown_table;
pub(crate) mod mermaid;
