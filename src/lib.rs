//! Finite automata from Graphviz DOT.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
#[cfg(feature = "draw")]
mod explain;
#[cfg(feature = "cli")]
mod job;
#[cfg(feature = "draw")]
mod layout;
mod limits;
mod machine;
mod ops;
#[cfg(feature = "cli")]
mod publish;
mod read;
mod regex;
#[cfg(feature = "draw")]
mod typeset;
mod write;

pub use error::{Diagnostic, Error, ErrorKind, Result};
pub use limits::Limits;
pub use machine::{
    Acceptor, Alphabet, Builder, Dfa, Family, Kind, Machine, Mealy, Moore, Move, StateId, SymbolId,
};
pub use machine::{StateWeight, TransitionWeight};
pub use ops::{Completeness, Counterexample, Naming, Options, Run, Unreachable, Words};
/// The version of petgraph that [`Machine::to_petgraph`] uses.
pub use petgraph;
#[cfg(feature = "dot-parser")]
pub use read::read_dot_parser;
pub use read::{InputFormat, ReadOptions, Reading, read, read_file};
pub use regex::{Plus, Regex};
pub use write::Format;
