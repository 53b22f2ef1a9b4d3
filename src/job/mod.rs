//! One request run from end to end: sources, operations, and what to show in which format.
//!
//! The command line, `nerode.toml` and the `//|` lines of a docs block all give `Assignment`s to
//! the same `KEYS`, which make the `Settings` of a `Job`.

mod block;
mod chain;
mod claims;
mod config;
pub(crate) mod files;
mod header;
mod keys;
mod product;
mod questions;
mod settings;
mod sources;
mod values;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

pub(crate) use block::Block;
pub(crate) use config::Config;
pub(crate) use keys::{Group, KEYS, Key, Takes};
pub(crate) use product::Product;
pub(crate) use questions::Answer;
pub(crate) use settings::{Assignment, Settings, Show};
pub(crate) use sources::Source;
pub(crate) use values::name_of;

use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::explain::Document;
use crate::write::{Format, Printer};

/// Where a job stands: what it may read, and the options that come before its own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    pub config: Config,
    /// The folder that a block's files must lie in, with links resolved. The command line has none.
    pub root: Option<PathBuf>,
    /// Where the running count of states is left.
    pub progress: Option<Arc<AtomicUsize>>,
}

/// What a job leaves behind, whether or not it succeeds.
#[derive(Debug, Default)]
pub(crate) struct Log {
    pub warnings: Vec<Diagnostic>,
    /// Remarks that are no fault of the input.
    pub notes: Vec<String>,
    /// Each file that was read or looked for, with the digest of what it held.
    pub files: Vec<(PathBuf, files::Digest)>,
}

pub(crate) struct Job<'a> {
    pub settings: Settings,
    context: &'a Context,
    /// The job's own options, which come after those of any file that it reads.
    assignments: Vec<Assignment>,
}

impl<'a> Job<'a> {
    pub fn new(
        context: &'a Context,
        assignments: Vec<Assignment>,
        log: &mut Log,
    ) -> Result<Job<'a>> {
        let mut settings = Settings::of(context.config.assignments.iter().chain(&assignments))?;
        settings.share_limits(context.progress.clone());
        let mut job = Job { settings, context, assignments };
        job.load_fonts(log)?;
        Ok(job)
    }

    /// Runs `print`, and keeps the printer's warnings.
    pub fn print<T>(
        &self,
        log: &mut Log,
        print: impl FnOnce(&mut Printer<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut printer = Printer::new(&self.settings.style);
        let printed = print(&mut printer)?;
        printer.finish()?.into_iter().try_for_each(|warning| self.warn(warning, log))?;
        Ok(printed)
    }

    pub fn warn(&self, mut warning: Diagnostic, log: &mut Log) -> Result<()> {
        if self.settings.read.strict {
            warning.message.push_str(" (an error under --strict)");
            return Err(Error::new(ErrorKind::Input, warning));
        }
        if !log.warnings.contains(&warning) {
            log.warnings.push(warning);
        }
        Ok(())
    }

    /// The one format that was asked for, or else `usual`.
    pub fn format(&self, usual: Format) -> Result<Format> {
        match self.settings.formats[..] {
            [] => Ok(self.settings.output.as_ref().and_then(Format::from_path).unwrap_or(usual)),
            [only] => Ok(only),
            _ => Err(Error::input("--to takes one format here")
                .with_help("`nerode build` writes several")),
        }
    }

    fn document(&self, document: &Document, log: &mut Log) -> Result<Vec<u8>> {
        let format = self.format(Format::Text)?;
        self.print(log, |printer| printer.document(document, format))
    }
}
