//! All integration tests, in one program so that it is linked once.
#[cfg(feature = "cli")]
mod figures;
mod operations;
mod program;
mod reading;
