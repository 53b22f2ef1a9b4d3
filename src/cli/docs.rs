//! The commands of docs builds.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::arguments::{self, PATH, TEXTS};
use super::commands::{self, Action};
use super::{Status, deliver, terminal};
use crate::error::{Error, Result};
use crate::job::{Assignment, Product, Settings, files};
use crate::limits::Limits;
use crate::publish::{self, Build, Findings, Mode, Page, Site};
use crate::read;
use crate::write::Format;

const STDIN: &str = "<stdin>";

pub(super) fn read_stdin_text() -> Result<String> {
    files::into_text(STDIN, read_stdin()?)
}

fn read_stdin() -> Result<Vec<u8>> {
    if std::io::stdin().is_terminal() {
        return Err(Error::input("no input was given")
            .with_help("name it on the command line, or pipe it in"));
    }
    read::load_from(STDIN, std::io::stdin().lock(), &Limits::default())
}

/// Shows what was found, and says whether the work can go on.
fn report(findings: &Findings) -> Status {
    findings.warnings.iter().for_each(terminal::show);
    findings.errors.iter().for_each(|error| terminal::show(error.diagnostic()));
    if findings.errors.is_empty() { Status::Yes } else { Status::Failed }
}

fn finish(
    bytes: Vec<u8>,
    format: Format,
    output: Option<&Path>,
    findings: &Findings,
) -> Result<Status> {
    match report(findings) {
        Status::Yes => deliver(&Product::Bytes(bytes), format, output).map(|()| Status::Yes),
        failed => Ok(failed),
    }
}

/// The options that every block starts from, and apart from them the value of `-o`.
fn defaults(action: Action, matches: &ArgMatches) -> Result<(Vec<Assignment>, Option<PathBuf>)> {
    let mut assignments = arguments::assignments(action, matches);
    let output = Settings::of(assignments.iter())?.output;
    assignments.retain(|assignment| assignment.key.name != "output");
    Ok((assignments, output))
}

/// The input's path, which may stand for standard input, and its bytes.
fn input(matches: &ArgMatches) -> Result<(PathBuf, Vec<u8>)> {
    match matches.get_one::<PathBuf>(PATH).filter(|path| *path != Path::new("-")) {
        Some(path) => Ok((path.clone(), read::load(path, &Limits::default())?)),
        None => {
            Ok((matches.get_one("page").cloned().unwrap_or_else(|| STDIN.into()), read_stdin()?))
        }
    }
}

fn site(matches: &ArgMatches, folder: &Path, defaults: Vec<Assignment>) -> Result<Site> {
    Site::new(folder, matches.get_one::<PathBuf>("root").map(PathBuf::as_path), defaults)
}

pub(super) fn build(matches: &ArgMatches) -> Result<Status> {
    let (defaults, output) = defaults(Action::Build, matches)?;
    let build = Build {
        source: matches.get_one(PATH).cloned().unwrap_or_default(),
        output: output.unwrap_or_default(),
        root: matches.get_one("root").cloned(),
        defaults,
        mode: if matches.get_flag("check") { Mode::Check } else { Mode::Write },
    };
    let once = || -> Result<_> {
        let summary =
            terminal::with_progress("sources", |progress| build.run(progress.as_deref()))?;
        summary.old_warnings.iter().for_each(|warning| terminal::say(warning));
        let status = report(&summary.findings);
        summary.stale.iter().for_each(|path| terminal::say(&format!("stale: {}", path.display())));
        terminal::say(&summary.to_string());
        Ok((
            if status == Status::Yes && !summary.stale.is_empty() { Status::No } else { status },
            summary.files,
        ))
    };
    if !matches.get_flag("watch") {
        return Ok(once()?.0);
    }
    let again = || {
        once()
            .map(|(_, files)| files)
            .inspect_err(|error| terminal::show(error.diagnostic()))
            .unwrap_or_default()
    };
    build.watch(again).map(|()| Status::Yes)
}

pub(super) fn markdown(matches: &ArgMatches) -> Result<Status> {
    let ((defaults, output), (path, bytes)) =
        (defaults(Action::Markdown, matches)?, input(matches)?);
    if output.as_ref().is_some_and(|output| {
        output.canonicalize().is_ok_and(|real| Some(real) == path.canonicalize().ok())
    }) {
        return Err(Error::input("the page would be written over its source, and lose its blocks")
            .with_help("choose another output")
            .in_file(&files::shown(&path)));
    }
    let text = files::into_text(&files::shown(&path), bytes)?;
    let site = site(matches, files::folder_of(&path), defaults)?;
    // Links lead from where the new page will stand.
    let home = files::folder_of(output.as_deref().unwrap_or(&path));
    let assets = matches
        .get_one::<PathBuf>("assets")
        .map(|folder| publish::Assets::new(folder, home))
        .transpose()?;
    let mut findings = Findings::default();
    let page = Page { path: &path, text: &text }.replaced(&site, assets.as_ref(), &mut findings);
    finish(page.into_bytes(), Format::Markdown, output.as_deref(), &findings)
}

pub(super) fn render(matches: &ArgMatches) -> Result<Status> {
    let (path, bytes) = input(matches)?;
    let (defaults, output) =
        (arguments::assignments(Action::Render, matches), matches.get_one::<String>("output"));
    let site = site(matches, files::folder_of(&path), defaults)?;
    let line = matches.get_one::<u32>("line").map_or(1, |&line| line as usize);
    let mut findings = Findings::default();
    let (bytes, format) = publish::render(&site, &path, line, bytes, &mut findings)
        .unwrap_or((Vec::new(), Format::Text));
    finish(bytes, format, output.map(Path::new), &findings)
}

pub(super) fn mdbook(matches: &ArgMatches) -> Result<Status> {
    match matches.get_many::<String>(TEXTS).and_then(|mut words| words.next()) {
        // Every renderer starts from Markdown, which is what blocks become.
        Some(question) if question == "supports" => return Ok(Status::Yes),
        Some(other) => {
            return Err(Error::input(format!("mdBook never asks `{other}`"))
                .with_help("in book.toml, set command = \"nerode mdbook\""));
        }
        None => {}
    }
    let mut findings = Findings::default();
    let book = publish::mdbook(&read_stdin()?, &mut findings)?;
    finish(book, Format::Json, None, &findings)
}

/// The target format, if pandoc has called this program as a filter.
pub(super) fn pandoc_target() -> Option<String> {
    std::env::var_os("PANDOC_VERSION")?;
    let mut arguments = std::env::args_os().skip(1);
    let only = arguments.next().filter(|_| arguments.next().is_none())?.into_string().ok()?;
    // Two of pandoc's formats are also names of commands.
    let is_command = commands::find(&only)
        .is_some_and(|entry| !matches!(entry.action, Action::Markdown | Action::Man));
    (!is_command && !only.starts_with('-') && only != "help").then_some(only)
}

pub(super) fn pandoc(target: &str) -> Result<Status> {
    let mut findings = Findings::default();
    let document = publish::pandoc(&read_stdin()?, target, &mut findings)?;
    finish(document, Format::Json, None, &findings)
}
