//! What a user can settle that a file leaves open.

use std::path::Path;

use crate::limits::Limits;
use crate::machine::Family;

/// A format that machines are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum InputFormat {
    /// A Graphviz diagram
    #[cfg_attr(feature = "cli", value(alias = "gv"))]
    Dot,
    /// The JSON that nerode writes
    Json,
    /// A transition table with commas or semicolons
    Csv,
    /// A transition table with tabs
    Tsv,
    /// A transition table in Markdown
    #[cfg_attr(feature = "cli", value(alias = "md"))]
    Markdown,
    /// A file of JFLAP 7 or 8
    #[cfg_attr(feature = "cli", value(alias = "jff"))]
    Jflap,
}

impl InputFormat {
    /// The format that the ending of `path` stands for.
    pub(crate) fn from_path(path: &Path) -> Option<InputFormat> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "dot" | "gv" => InputFormat::Dot,
            "json" => InputFormat::Json,
            "csv" => InputFormat::Csv,
            "tsv" | "tab" => InputFormat::Tsv,
            "md" | "markdown" => InputFormat::Markdown,
            "jff" | "jflap" => InputFormat::Jflap,
            _ => return None,
        })
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            InputFormat::Dot => "a DOT diagram",
            InputFormat::Json => "JSON",
            InputFormat::Csv => "a CSV table",
            InputFormat::Tsv => "a TSV table",
            InputFormat::Markdown => "a Markdown table",
            InputFormat::Jflap => "JFLAP XML",
        }
    }
}

/// Settles what a file leaves open. The default suits most files.
///
/// ```
/// let mut options = nerode::ReadOptions::default();
/// options.start = vec!["b".into()];
/// options.accept = vec!["a".into()];
/// let reading = nerode::read("loop.dot", b"digraph { a -> b -> a [label=x] }", &options)?;
/// assert!(reading.warnings.is_empty());
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, when the content and the name's ending should not decide.
    pub format: Option<InputFormat>,
    /// The kind of machine, when the labels should not decide.
    pub family: Option<Family>,
    /// The start states, by id or label, in place of those that the file marks.
    pub start: Vec<String>,
    /// The accepting states, by id or label, in place of those that the file marks.
    pub accept: Vec<String>,
    /// Symbols or ranges that belong to the alphabet, whether or not a transition reads them.
    pub alphabet: Vec<String>,
    /// Further spellings of ε.
    pub epsilon: Vec<String>,
    /// What separates the symbols of a label, in place of a comma. Empty for nothing.
    pub separator: Option<String>,
    /// The name of the text's encoding, such as `windows-1253`.
    pub encoding: Option<String>,
    /// Which of several graphs to read: its name, or its number counted from 1.
    pub graph: Option<String>,
    /// Whether a warning is an error.
    pub strict: bool,
    /// How large the file and the machine may be.
    pub limits: Limits,
}
