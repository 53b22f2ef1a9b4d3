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
