//! A machine, a figure or a document as bytes: a file per format.

#[cfg(feature = "draw")]
pub(crate) mod tex;
