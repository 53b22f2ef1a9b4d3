//! Docs builds: folders, Markdown pages, mdBook and pandoc. Each makes a job of every block.

mod build;
mod fences;
mod mdbook;
mod page;
mod pandoc;
mod pandoc_tree;
mod render;

use std::path::{Path, PathBuf};

pub(crate) use build::{Build, Mode};
pub(crate) use mdbook::mdbook;
pub(crate) use page::{Assets, Page};
pub(crate) use pandoc::pandoc;
pub(crate) use render::render;

use crate::error::{Diagnostic, Error, Location, Result};
use crate::job::{Assignment, Block, Config, Context, Log, files};

/// Everything wrong with a build. One broken block does not hide the others.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub warnings: Vec<Diagnostic>,
    pub errors: Vec<Error>,
    /// The files that blocks refer to.
    files: Vec<(PathBuf, files::Digest)>,
}

impl Findings {
    fn absorb(&mut self, other: Findings) {
        // Several blocks may read one faulty file.
        for warning in other.warnings {
            self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
        }
        for error in other.errors {
            self.errors.extend((!self.errors.contains(&error)).then_some(error));
        }
        self.files.extend(other.files);
    }

    /// Changes each warning and error.
    fn adjust(&mut self, change: impl Fn(&mut Diagnostic)) {
        self.warnings.iter_mut().for_each(&change);
        self.errors.iter_mut().for_each(|error| change(error.diagnostic_mut()));
    }

    /// Points at `place` whatever points nowhere, unless it is about another file.
    fn anchor(&mut self, place: &Location) {
        self.adjust(|diagnostic| {
            if diagnostic.location.is_none()
                && diagnostic.file.as_ref().is_none_or(|file| *file == place.file)
            {
                diagnostic.location = Some(place.clone());
            }
        });
    }
}

/// What the blocks of one folder have in common.
#[derive(Debug)]
pub(crate) struct Site {
    context: Context,
    defaults: Vec<Assignment>,
}

impl Site {
    /// Without a given `root`, blocks may read from the folder of `nerode.toml`; else from the
    /// current folder if `folder` lies in it; else from `folder`.
    pub fn new(folder: &Path, root: Option<&Path>, defaults: Vec<Assignment>) -> Result<Site> {
        let config = Config::above(folder)?;
        let root = match (root, &config.folder) {
            (Some(root), _) => real(root)?,
            (None, Some(home)) => home.clone(),
            (None, None) => {
                let folder = real(folder)?;
                real(Path::new("")).ok().filter(|here| folder.starts_with(here)).unwrap_or(folder)
            }
        };
        Ok(Site { context: Context { config, root: Some(root), progress: None }, defaults })
    }

    /// Does `work` on the block `bytes`, which starts on `line` of the page at `path`.
    fn with_block<T>(
        &self,
        (path, line): (&Path, usize),
        bytes: Vec<u8>,
        work: impl FnOnce(&Block<'_>, &mut Log) -> Result<T>,
    ) -> (Option<T>, Findings) {
        // Blank lines in front make every line number that of the page.
        let bytes = if line > 1 { [vec![b'\n'; line - 1], bytes].concat() } else { bytes };
        let (name, mut log) = (files::shown(path), Log::default());
        let block = Block::new(
            &self.context,
            &self.defaults,
            (&name, bytes),
            files::folder_of(path),
            &mut log,
        );
        let outcome = block
            .and_then(|block| work(&block, &mut log).map_err(|error| vec![error.in_file(&name)]));
        for warning in &mut log.warnings {
            warning.file.get_or_insert_with(|| name.clone());
        }
        let (product, errors) =
            outcome.map_or_else(|errors| (None, errors), |product| (Some(product), Vec::new()));
        (product, Findings { warnings: log.warnings, errors, files: log.files })
    }
}

/// `folder` with links resolved.
fn real(folder: &Path) -> Result<PathBuf> {
    let folder = files::or_here(folder);
    let failed = |cause| {
        Error::io(format_args!("open {}", folder.display()), &cause)
            .with_help("check the name and the current folder")
    };
    folder.canonicalize().map_err(failed)
}

/// As `real`, for a folder that may not exist yet.
fn real_to_be(folder: &Path) -> Result<PathBuf> {
    let known = folder.ancestors().find(|part| files::or_here(part).exists()).unwrap_or(folder);
    let mut path = real(known)?;
    for part in folder.strip_prefix(known).unwrap_or(Path::new("")).components() {
        match part {
            std::path::Component::ParentDir => drop(path.pop()),
            other => path.push(other),
        }
    }
    Ok(path)
}

/// The way from the folder `from` to `to`. Both are absolute, with links resolved.
fn relative(from: &Path, to: &Path) -> PathBuf {
    pathdiff::diff_paths(to, from).unwrap_or_else(|| to.to_owned())
}
