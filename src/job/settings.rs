//! Everything that options decide.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use super::keys::{KEYS, Key};
use super::values::{Fault, choice};
use super::{Source, name_of};
use crate::error::{Error, Location, Result, closest};
use crate::ops::{Arity, Choices, Naming, Operation};
use crate::read::ReadOptions;
use crate::regex::Plus;
use crate::write::{Format, Style};

/// The values given for one option, in one place.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub key: &'static Key,
    pub values: Vec<String>,
    /// Where the value stands in a file. `None` on the command line.
    pub at: Option<Location>,
    /// What a path in the value is relative to.
    pub folder: PathBuf,
}

impl Assignment {
    /// `error`, pointing here unless it points somewhere already.
    pub(super) fn blame(&self, error: Error) -> Error {
        match (&self.at, &error.diagnostic().location) {
            (Some(at), None) => error.at(at.clone()),
            _ => error,
        }
    }

    /// As `blame`, but an error in an expression that stands here moves to its place in the line.
    pub(super) fn relocate(&self, mut error: Error) -> Error {
        if let (Some(line), Some(inner)) = (&self.at, &mut error.diagnostic_mut().location)
            && inner.file == "regex"
            && let Some(start) = line.text.rfind(&inner.text)
        {
            *inner =
                Location { span: start + inner.span.start..start + inner.span.end, ..line.clone() };
        }
        self.blame(error)
    }
}

impl Key {
    /// The option called `name`, which stands at `at`.
    pub(super) fn find(name: &str, at: impl FnOnce() -> Location) -> Result<&'static Key> {
        KEYS.iter().find(|key| key.name == name.replace('_', "-")).ok_or_else(|| {
            let known = name.trim_start_matches("fig-");
            let help = match closest(known, KEYS.iter().map(|key| key.name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "`nerode help render` lists the options of blocks, and the manual those of nerode.toml".to_owned(),
            };
            Error::input(format!("there is no option `{name}`")).with_help(help).at(at())
        })
    }
}

/// What a docs block shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Show {
    Diagram,
    Table,
    Steps,
    Definition,
    Report,
    Regex,
    Words,
    Run,
    Tree,
}

/// An operation on the result so far, with its second machine if it takes one.
#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub operation: Operation,
    pub other: Option<Source>,
    pub origin: Assignment,
}

impl Stage {
    pub fn all(origin: &Assignment) -> Result<Vec<Stage>, Fault> {
        let stage = |text: &str| {
            let (name, other) =
                text.split_once(' ').map_or((text, None), |(name, rest)| (name, Some(rest.trim())));
            let operation: Operation = choice(name)?;
            let name = name_of(&operation);
            match (operation.arity(), other) {
                (Arity::One, Some(_)) => Err(format!(
                    "`{name}` takes nothing after it; put commas between operations, and give options as keys of their own"
                )),
                (Arity::Two | Arity::TwoOrMore, None) => {
                    Err(format!("`{name}` needs a second machine, as in '{name} other.dot'"))
                }
                _ => Ok(Stage {
                    operation,
                    other: other.map(|text| Source::named(text, &origin.folder)),
                    origin: origin.clone(),
                }),
            }
        };
        origin.keywords().map(stage).collect()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub formats: Vec<Format>,
    pub output: Option<PathBuf>,
    pub style: Style,
    pub caption: Option<String>,
    pub label: Option<String>,
    pub shows: Vec<Show>,
    pub(super) title: Option<String>,
    pub(super) read: ReadOptions,
    pub(super) plus: Option<Plus>,
    pub(super) choices: Choices,
    pub(super) apply: Vec<Stage>,
    pub(super) then: Vec<Stage>,
    pub(super) naming: Naming,
    pub(super) has_steps: bool,
    pub(super) fonts: Option<Assignment>,
    pub(super) words: Vec<String>,
    pub(super) words_file: Option<Assignment>,
    pub(super) has_traces: bool,
    pub(super) max_paths: Option<usize>,
    pub(super) word_limit: Option<usize>,
    pub(super) max_length: Option<usize>,
    pub(super) is_count: bool,
    pub(super) is_subset: bool,
    pub(super) is_search: bool,
    /// What stands in place of a block's body.
    pub(super) sources: Vec<(Source, Assignment)>,
    pub(super) accepts: Vec<Assignment>,
    pub(super) rejects: Vec<Assignment>,
    pub(super) equivalent_to: Vec<Assignment>,
}

impl Settings {
    /// A later assignment overrides an earlier one.
    pub fn of<'a>(assignments: impl Iterator<Item = &'a Assignment>) -> Result<Settings> {
        let mut settings = Settings::default();
        for assignment in assignments {
            (assignment.key.set)(&mut settings, assignment).map_err(|help| {
                let name = assignment.key.name;
                let option =
                    if assignment.at.is_some() { format!("`{name}`") } else { format!("--{name}") };
                let message = format!("{option} cannot be `{}`", assignment.values.join(", "));
                assignment.blame(Error::input(message).with_help(help))
            })?;
        }
        Ok(settings)
    }

    /// Hands the limits, which the options set in one place, to all that need them.
    pub(super) fn share_limits(&mut self, progress: Option<Arc<AtomicUsize>>) {
        self.read.limits.progress = progress;
        self.choices.options.limits = self.read.limits.clone();
        self.style.limits = self.read.limits.clone();
    }

    pub(super) fn stages(&self) -> impl Iterator<Item = &Stage> {
        self.apply.iter().chain(&self.then)
    }
}
