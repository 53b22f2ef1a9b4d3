//! A Markdown page with its blocks replaced and every other byte kept.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rayon::prelude::*;

use super::fences::{self, Fence};
use super::{Findings, Site, real_to_be, relative};
use crate::error::{Error, Location, Result};
use crate::explain::Picture;
use crate::job::files::{self, Digest};
use crate::job::{Block, Log, Show};
use crate::write::{Format, Printer, html, markdown, markdown_table};

const UNSAFE_IN_LINKS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

/// The folder for image files.
pub(crate) struct Assets {
    folder: PathBuf,
    /// The same folder as the page links to it.
    link: PathBuf,
}

impl Assets {
    /// The page will stand in the folder `home`.
    pub fn new(folder: &Path, home: &Path) -> Result<Assets> {
        Ok(Assets {
            folder: folder.to_owned(),
            link: relative(&real_to_be(home)?, &real_to_be(folder)?),
        })
    }

    fn link_to(&self, name: &str) -> String {
        let parts = self.link.iter().map(|part| part.to_string_lossy()).chain([name.into()]);
        parts
            .map(|part| utf8_percent_encode(&part, UNSAFE_IN_LINKS).to_string())
            .collect::<Vec<_>>()
            .join("/")
    }
}

pub(crate) struct Page<'a> {
    pub path: &'a Path,
    pub text: &'a str,
}

/// What one block becomes.
struct Rendered {
    markdown: String,
    label: Option<String>,
    /// Image files, by name.
    images: Vec<(String, Vec<u8>)>,
}

impl Page<'_> {
    /// Image files are written only if nothing is wrong.
    pub fn replaced(
        &self,
        site: &Site,
        assets: Option<&Assets>,
        findings: &mut Findings,
    ) -> String {
        if !self.text.contains('\n') && self.text.contains(&format!("{}\r", fences::LANGUAGE)) {
            let error = Error::input("the lines of this page end in a bare carriage return")
                .with_help("save it with LF or CRLF line ends");
            findings.errors.push(error.in_file(&files::shown(self.path)));
        }
        let fences = fences::find(self.text);
        let work = |(index, fence): (usize, &Fence)| {
            if !fence.is_closed(self.text) {
                let error = self.fault(
                    fence,
                    "this block is never closed",
                    "end it with a fence like its first",
                );
                return (None, Findings { errors: vec![error], ..Findings::default() });
            }
            // Chapters are printed together on one page, so ids must differ between them too.
            let place = self
                .path
                .iter()
                .rev()
                .take(3)
                .map(|part| part.to_string_lossy())
                .collect::<String>();
            let id = format!(
                "nerode-{}",
                Digest::of(format!("{place}{index}{}", fence.body).as_bytes()).short()
            );
            let at = (self.path, fence.line + 1);
            let (rendered, mut found) =
                site.with_block(at, fence.body.clone().into_bytes(), |block, log| {
                    self.block(block, &id, assets, log)
                });
            self.locate(fence, &mut found);
            (rendered, found)
        };
        let results: Vec<_> = fences.par_iter().enumerate().map(work).collect();
        let (mut page, mut images, mut done) = (String::new(), Vec::new(), 0);
        let mut labels = BTreeSet::new();
        for (fence, (rendered, found)) in fences.iter().zip(results) {
            findings.absorb(found);
            let Some(rendered) = rendered else { continue };
            if let Some(label) = rendered.label.filter(|label| !labels.insert(label.clone())) {
                findings.errors.push(self.fault(
                    fence,
                    &format!("an earlier block has the label `{label}`"),
                    "give each its own",
                ));
            }
            page.extend([
                &self.text[done..fence.span.start],
                &fence.replacement(self.text, &rendered.markdown),
            ]);
            done = fence.span.end;
            images.extend(rendered.images);
        }
        if let Some(assets) = assets.filter(|_| findings.errors.is_empty()) {
            let written = images
                .iter()
                .map(|(name, bytes)| files::write_if_changed(&assets.folder.join(name), bytes));
            findings.errors.extend(written.filter_map(Result::err));
        }
        page + &self.text[done..]
    }

    fn fault(&self, fence: &Fence, message: &str, help: &str) -> Error {
        Error::input(message).with_help(help).at(Location::new(
            &files::shown(self.path),
            self.text,
            fence.span.clone(),
        ))
    }

    /// Makes what was found in a block's body point into the page itself.
    pub(super) fn locate(&self, fence: &Fence, found: &mut Findings) {
        let name = files::shown(self.path);
        found.adjust(|diagnostic| {
            let Some(at) = diagnostic.location.as_mut().filter(|at| at.file == name) else {
                return;
            };
            let line = self.text.lines().nth(at.line - 1).unwrap_or_default();
            if let Some(margin) = line.strip_suffix(&at.text).map(str::len) {
                (at.text, at.span) =
                    (line.to_owned(), at.span.start + margin..at.span.end + margin);
            }
        });
        found.anchor(&Location::new(&name, self.text, fence.span.clone()));
    }

    fn block(
        &self,
        block: &Block<'_>,
        id: &str,
        assets: Option<&Assets>,
        log: &mut Log,
    ) -> Result<Rendered> {
        let (document, settings) = (block.document(Show::Diagram, log)?, &block.job.settings);
        let format = block.job.format(Format::Svg)?;
        if !matches!(
            (format, assets),
            (Format::Svg | Format::Markdown | Format::Html, _) | (Format::Png, Some(_))
        ) {
            return Err(Error::input(format!("a Markdown page cannot show {format}"))
                .with_help("leave out `to`, or ask for png with --assets"));
        }
        let (mut images, mut count) = (Vec::new(), 0);
        let mut figure = |picture: &Picture, printer: &mut Printer<'_>| {
            let figure = printer.picture(&document, picture)?;
            count += 1;
            let Some(assets) = assets else {
                return Ok(html::centered_figure(&figure, format!("{id}-{count}")));
            };
            let (alt, format) = (
                markdown_table::escape(&figure.title),
                if format == Format::Png { format } else { Format::Svg },
            );
            let bytes = printer.figure(figure, format)?;
            // Named by content, an image cannot be stale or clash with another page's.
            let stem = self
                .path
                .file_stem()
                .and_then(|stem| stem.to_str())
                .filter(|stem| !stem.starts_with('<'));
            let name =
                format!("{}-{}.{format}", stem.unwrap_or("figure"), Digest::of(&bytes).short());
            let link = format!("![{alt}]({})", assets.link_to(&name));
            images.push((name, bytes));
            Ok(link)
        };
        let body = block.job.print(log, |printer| {
            markdown::fragment(&document, &mut |picture| figure(picture, printer))
        })?;
        let markdown = html::captioned(
            body.trim_end(),
            settings.caption.as_deref(),
            settings.label.as_deref(),
        );
        Ok(Rendered { markdown, label: settings.label.clone(), images })
    }
}
