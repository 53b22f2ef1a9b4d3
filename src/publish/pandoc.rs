//! The pandoc filter. The tree is edited untyped, so that what we do not know passes through.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::fences::{self, LANGUAGE};
use super::pandoc_tree::{self as tree, node};
use super::{Findings, Page, Site};
use crate::error::{Error, Result};
use crate::explain::Picture;
use crate::job::files::{self, Digest};
use crate::job::{Block, Log, Show};
use crate::write::{Format, Printer, answers, html, latex};

/// How deep to look for the page that a faulty block stands in.
const SEARCH_DEPTH: usize = 3;

/// How a target format gets its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Medium {
    Tikz,
    Svg,
    Png,
}

struct Filter<'a> {
    site: Site,
    medium: Medium,
    count: usize,
    findings: &'a mut Findings,
}

pub(crate) fn pandoc(input: &[u8], target: &str, findings: &mut Findings) -> Result<Vec<u8>> {
    let document =
        serde_json::from_slice(input).ok().filter(|document: &Value| document["blocks"].is_array());
    let mut document = document.ok_or_else(|| {
        Error::input("the input is not a pandoc document")
            .with_help("let pandoc run this program: pandoc -F nerode")
    })?;
    let medium = match target {
        "latex" | "beamer" | "pdf" => Medium::Tikz,
        "revealjs" | "slidy" | "slideous" | "s5" | "dzslides" | "chunkedhtml" => Medium::Svg,
        _ if ["html", "epub", "markdown", "commonmark", "gfm"]
            .iter()
            .any(|name| target.starts_with(name)) =>
        {
            Medium::Svg
        }
        _ => Medium::Png,
    };
    let mut filter =
        Filter { site: Site::new(Path::new(""), None, Vec::new())?, medium, count: 0, findings };
    filter.walk(&mut document["blocks"]);
    if medium == Medium::Tikz && filter.count > 0 {
        add_preamble(&mut document["meta"]);
    }
    Ok(answers::line(&document))
}

fn add_preamble(meta: &mut Value) {
    let Some(meta) = meta.as_object_mut() else { return };
    let mut includes = match meta.remove("header-includes") {
        Some(Value::Object(mut list)) if list.get("t").is_some_and(|kind| kind == "MetaList") => {
            list.remove("c").and_then(|items| items.as_array().cloned()).unwrap_or_default()
        }
        other => other.into_iter().collect(),
    };
    // Pandoc's template has chosen the fonts.
    let preamble = latex::full_preamble();
    let packages =
        preamble.lines().filter(|line| !line.contains("fontenc") && !line.contains("lmodern"));
    // With unicode-math loaded, amssymb would clash and is not needed.
    let packages = packages
        .collect::<Vec<_>>()
        .join("\n")
        .replace(r"\usepackage{amssymb}", r"\ifdefined\checkmark\else\usepackage{amssymb}\fi");
    includes.push(node("MetaBlocks", json!([tree::raw("latex", &packages)])));
    meta.insert("header-includes".to_owned(), node("MetaList", includes.into()));
}

impl Filter<'_> {
    fn walk(&mut self, value: &mut Value) {
        let is_ours = value["t"] == "CodeBlock"
            && value["c"][0][1].as_array().is_some_and(|classes| {
                classes.iter().any(|class| class.as_str().is_some_and(fences::is_ours))
            });
        match value {
            _ if is_ours => {
                let (id, body) = (
                    value["c"][0][0].as_str().unwrap_or_default(),
                    value["c"][1].as_str().unwrap_or_default(),
                );
                *value = self.replacement(id, body).unwrap_or_default();
            }
            Value::Array(items) => items.iter_mut().for_each(|item| self.walk(item)),
            Value::Object(fields) => fields.values_mut().for_each(|field| self.walk(field)),
            _ => {}
        }
    }

    fn replacement(&mut self, id: &str, body: &str) -> Option<Value> {
        self.count += 1;
        let name = PathBuf::from(format!("<{LANGUAGE} block {}>", self.count));
        let prefix = format!("nerode-{}-{}", Digest::of(body.as_bytes()).short(), self.count);
        let (value, mut found) = self
            .site
            .with_block((&name, 1), body.into(), |block, log| self.block(block, id, &prefix, log));
        if !found.errors.is_empty() || !found.warnings.is_empty() {
            find_on_page(&name.to_string_lossy(), body, &mut found);
        }
        self.findings.absorb(found);
        value
    }

    fn block(&self, block: &Block<'_>, id: &str, prefix: &str, log: &mut Log) -> Result<Value> {
        let (document, settings) = (block.document(Show::Diagram, log)?, &block.job.settings);
        let (caption, label) = (settings.caption.as_deref(), settings.label.as_deref());
        let mut count = 0;
        let mut figure = |picture: &Picture, printer: &mut Printer<'_>| {
            let figure = printer.picture(&document, picture)?;
            count += 1;
            if self.medium == Medium::Svg {
                return Ok(tree::raw(
                    "html",
                    &html::centered_figure(&figure, format!("{prefix}-{count}")),
                ));
            }
            let (alt, width) = (figure.title.clone(), figure.width());
            let source = format!(
                "data:image/png;base64,{}",
                STANDARD.encode(printer.figure(figure, Format::Png)?)
            );
            Ok(tree::image(&alt, &source, width))
        };
        let (blocks, id) = block.job.print(log, |printer| match self.medium {
            Medium::Tikz => Ok((
                vec![tree::raw("latex", &latex::captioned(&document, caption, label, printer)?)],
                id,
            )),
            _ => {
                let mut blocks = tree::blocks(&document, &mut |picture| figure(picture, printer))?;
                blocks.extend(caption.map(tree::caption));
                Ok((blocks, label.unwrap_or(id)))
            }
        })?;
        Ok(node("Div", json!([[id, ["nerode"], []], blocks])))
    }
}

/// Pandoc does not say where a block came from, so the pages nearby are searched for its text.
fn find_on_page(name: &str, body: &str, found: &mut Findings) {
    let entries = walkdir::WalkDir::new(".")
        .max_depth(SEARCH_DEPTH)
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let is_page = |path: &PathBuf| {
        path.extension()
            .is_some_and(|ending| ["md", "markdown", "qmd"].iter().any(|known| ending == *known))
    };
    for path in entries.map(walkdir::DirEntry::into_path).filter(is_page) {
        let (path, text) =
            (path.strip_prefix(".").unwrap_or(&path), files::read_text(&path).unwrap_or_default());
        // Pandoc has turned tabs into blanks.
        let Some(fence) = fences::find(&text)
            .into_iter()
            .find(|fence| fence.body.split_whitespace().eq(body.split_whitespace()))
        else {
            continue;
        };
        found.adjust(|diagnostic| {
            diagnostic.file.take_if(|file| file == name);
            if let Some(at) = diagnostic.location.as_mut().filter(|at| at.file == name) {
                (at.file, at.line) = (files::shown(path), at.line + fence.line);
            }
        });
        return Page { path, text: &text }.locate(&fence, found);
    }
}
