//! Where a machine comes from: a file, standard input, an expression or keywords.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::files::{self, Digest};
use super::{Assignment, Group, Job, Log, Settings, header};
use crate::error::{Error, Result};
use crate::explain::Given;
use crate::machine::{Acceptor, Machine};
use crate::read::{self, ReadOptions};
use crate::regex::{self, Regex};

const STDIN: &str = "<stdin>";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    File(PathBuf),
    Stdin,
    Regex(String),
    Keywords(Vec<String>),
}

impl Source {
    /// `regex:EXPR`, or else a file relative to `folder`.
    pub fn named(text: &str, folder: &Path) -> Source {
        match text.strip_prefix("regex:") {
            Some(expression) => Source::Regex(expression.to_owned()),
            None => Source::File(folder.join(text)),
        }
    }
}

/// How an operand came to be, for the steps and for `info`.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    /// With sentences on how the file was understood.
    Read(Vec<String>),
    Regex(Regex),
    Keywords(Vec<String>),
}

#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub given: Given,
    pub origin: Origin,
}

/// Whether the job's own `start`, `kind` and so on are meant for a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Main,
    /// One that an option names.
    Other,
}

impl Job<'_> {
    pub(super) fn load(&self, source: &Source, role: Role, log: &mut Log) -> Result<Operand> {
        let limits = &self.settings.read.limits;
        let (name, machine, origin) = match source {
            Source::File(path) => {
                let bytes = self.read_file(path, log).map_err(|error| {
                    let is_expression =
                        !path.exists() && path.to_string_lossy().contains(['*', '|']);
                    if is_expression {
                        error.with_help("for an expression, write regex:EXPR")
                    } else {
                        error
                    }
                })?;
                return self.parse(&files::shown(path), bytes, files::folder_of(path), role, log);
            }
            Source::Stdin => {
                return self.parse(STDIN, self.read_stdin()?, Path::new(""), role, log);
            }
            Source::Regex(text) => {
                let (regex, warnings) = regex::parse(text, self.settings.plus)?;
                warnings.into_iter().try_for_each(|warning| self.warn(warning, log))?;
                (format!("regex:{text}"), regex.to_nfa(), Origin::Regex(regex))
            }
            Source::Keywords(words) => {
                let machine = match self.settings.is_search {
                    true => Acceptor::keyword_search(words, &read::symbols(&self.settings.read)?),
                    false => Acceptor::keywords(words),
                };
                ("keywords".to_owned(), machine, Origin::Keywords(words.clone()))
            }
        };
        limits.check_states(machine.state_count())?;
        let symbols = crate::machine::Alphabet::new(read::symbols(&self.settings.read)?);
        let machine: Machine = machine.over(&machine.alphabet().union(&symbols));
        Ok(Operand { given: Given { name, machine }, origin })
    }

    /// Reads a machine, minding those of its own `//|` lines that say how.
    pub(super) fn parse(
        &self,
        name: &str,
        bytes: Vec<u8>,
        folder: &Path,
        role: Role,
        log: &mut Log,
    ) -> Result<Operand> {
        let own = header::parse_bytes(name, &bytes, folder)?;
        if let Some(other) =
            Settings::of(own.assignments.iter())?.sources.first().filter(|_| !own.has_body)
        {
            let error = Error::input("this file holds options, but no machine of its own");
            return Err(other
                .1
                .blame(error.with_help(
                    "name that machine instead, or show this file with `nerode render`",
                )));
        }
        let reading = read::read_owned(name, bytes, &self.read_options(&own.assignments, role)?)?;
        log.warnings.extend(reading.warnings);
        let given = Given { name: name.to_owned(), machine: reading.machine };
        Ok(Operand { given, origin: Origin::Read(reading.notes) })
    }

    fn read_options(&self, own: &[Assignment], role: Role) -> Result<ReadOptions> {
        let asked = if role == Role::Main { &self.assignments[..] } else { &[] };
        let layers = self.context.config.assignments.iter().chain(own).chain(asked);
        let options =
            Settings::of(layers.filter(|assignment| assignment.key.group == Group::Reading))?.read;
        let ReadOptions { strict, ref limits, .. } = self.settings.read;
        Ok(ReadOptions { strict: strict || options.strict, limits: limits.clone(), ..options })
    }

    pub(super) fn read_stdin(&self) -> Result<Vec<u8>> {
        if std::io::stdin().is_terminal() {
            return Err(Error::input("no input was given").with_help("name a file, or pipe one in"));
        }
        read::load_from(STDIN, std::io::stdin().lock(), &self.settings.read.limits)
    }

    /// In a docs build, the file must lie inside the root, and the build remembers it.
    pub(super) fn read_file(&self, path: &Path, log: &mut Log) -> Result<Vec<u8>> {
        let limits = &self.settings.read.limits;
        let Some(root) = &self.context.root else { return read::load(path, limits) };
        let nearest = path.ancestors().find_map(|part| files::or_here(part).canonicalize().ok());
        if !nearest.is_some_and(|real| real.starts_with(root)) {
            let message = format!(
                "{} lies outside the project's root, {}",
                files::shown(path),
                root.display()
            );
            return Err(Error::input(message)
                .with_help("move the file inside, or put a nerode.toml in a folder above both"));
        }
        if path.exists() && !path.is_file() {
            return Err(Error::input(format!("{} is not a file", files::shown(path)))
                .with_help("name a file"));
        }
        let bytes = read::load(path, limits);
        log.files.push((path.to_owned(), bytes.as_deref().map(Digest::of).unwrap_or_default()));
        bytes
    }

    pub(super) fn load_fonts(&mut self, log: &mut Log) -> Result<()> {
        let Some(fonts) = self.settings.fonts.take() else { return Ok(()) };
        // A font named on the command line or in the settings may be the system's.
        let is_own =
            fonts.at.is_some() && self.assignments.iter().any(|own| own.key.name == fonts.key.name);
        for path in fonts.values.iter().map(|name| fonts.folder.join(name)) {
            let bytes = match is_own {
                true => self.read_file(&path, log),
                false => read::load(&path, &self.settings.read.limits)
                    .inspect(|bytes| log.files.push((path.clone(), Digest::of(bytes)))),
            };
            let known = std::mem::take(&mut self.settings.style.draw.fonts);
            let extended = bytes.and_then(|bytes| known.with_extra(&files::shown(&path), bytes));
            self.settings.style.draw.fonts = extended.map_err(|error| fonts.blame(error))?;
        }
        Ok(())
    }
}
