//! Finite automata from Graphviz DOT: transform them, and get figures, tables and reports.
//!
//! ```
//! use nerode::{Format, Machine, Naming, Options, Regex};
//!
//! let nfa: Machine = r#"digraph {
//!     start [shape=point]; q2 [shape=doublecircle];
//!     start -> q0; q0 -> q0 [label="0,1"]; q0 -> q1 [label=0]; q1 -> q2 [label=1];
//! }"#.parse()?;
//! let options = Options::default();
//! let dfa = nfa.minimize(&options)?.rename(Naming::Letters);
//! assert_eq!(dfa.state_count(), 3);
//! assert_eq!(dfa.compare(&"(0|1)*01".parse::<Regex>()?.to_nfa(), &options)?, None);
//! assert!(dfa.to_text(Format::Dot)?.contains("A -> B"));
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Get a machine | [`read_file`], [`read()`], `str::parse`, [`Regex::to_nfa`], [`Builder`] |
//! | Minimize, run or compare any machine | The methods of [`Machine`] |
//! | Determinize, combine, list words | [`Machine::acceptor`], then the methods of [`Acceptor`] |
//! | Convert between Mealy and Moore | [`Machine::mealy`] and [`Machine::moore`] |
//! | Write a diagram, a table or data | [`Machine::to_text`] and [`Machine::to_bytes`] |
//! | Write a report | `Machine::report`, with the feature `draw` |
//!
//! # Features
//!
//! With `default-features = false`, the library reads and transforms machines, and writes DOT,
//! JSON, CSV, Markdown, JFLAP and Mermaid.
//!
//! - `draw` adds figures, typeset tables and reports.
//! - `cli`, the default, adds `draw` and the `nerode` program.
//! - `dot-parser` reads the syntax tree of that crate, which is GPL.

// Much of the crate serves only the program, so only a full build can tell what is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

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
mod prefetch;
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

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
