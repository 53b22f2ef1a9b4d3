//! The mdBook preprocessor. The book is edited untyped, so that what we do not know passes through.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::fences::{self, LANGUAGE};
use super::{Findings, Page, Site};
use crate::error::{Error, Result};
use crate::job::files;
use crate::write::answers;

/// From `[context, book]` to the book.
pub(crate) fn mdbook(input: &[u8], findings: &mut Findings) -> Result<Vec<u8>> {
    let (context, mut book): (Value, Value) = serde_json::from_slice(input).map_err(|cause| {
        Error::input(format!("the input is not mdBook's [context, book]: {cause}"))
            .with_help("let mdBook run this command: add [preprocessor.nerode] with command = \"nerode mdbook\" to book.toml")
    })?;
    let root = PathBuf::from(context["root"].as_str().unwrap_or_default());
    let source = root.join(context["config"]["book"]["src"].as_str().unwrap_or("src"));
    // The list is `items` since mdBook 0.5, and was `sections` before.
    let list = if book.get("items").is_some() { "items" } else { "sections" };
    if let Some(items) = book.get_mut(list) {
        chapters(items, &root, &source, findings)?;
    }
    Ok(answers::line(&book))
}

fn chapters(items: &mut Value, root: &Path, source: &Path, findings: &mut Findings) -> Result<()> {
    for chapter in
        items.as_array_mut().into_iter().flatten().filter_map(|item| item.get_mut("Chapter"))
    {
        let name =
            ["source_path", "path", "name"].into_iter().find_map(|key| chapter[key].as_str());
        let path = source.join(name.unwrap_or_default());
        if let Some(Value::String(text)) = chapter.get_mut("content")
            && text.to_lowercase().contains(LANGUAGE)
        {
            let site = Site::new(files::folder_of(&path), Some(root), Vec::new())?;
            let mut found = Findings::default();
            let replaced = Page { path: &path, text }.replaced(&site, None, &mut found);
            undo_includes(&path, text, &mut found);
            findings.absorb(found);
            *text = replaced;
        }
        if let Some(inner) = chapter.get_mut("sub_items") {
            chapters(inner, root, source, findings)?;
        }
    }
    Ok(())
}

/// `{{#include}}` has moved the blocks of `text`, so messages go back to their lines in the file.
fn undo_includes(path: &Path, text: &str, found: &mut Findings) {
    if found.errors.is_empty() && found.warnings.is_empty() {
        return;
    }
    let (name, source) = (files::shown(path), files::read_text(path).unwrap_or_default());
    let (given, written) = (fences::find(text), fences::find(&source));
    found.adjust(|diagnostic| {
        let Some(at) = diagnostic.location.as_mut().filter(|at| at.file == name) else { return };
        let Some(index) = given.iter().position(|fence| fence.lines().contains(&at.line)) else {
            return;
        };
        let twin = match given.len() == written.len() {
            true => written.get(index),
            false => written.iter().find(|fence| fence.body == given[index].body),
        };
        if let Some(twin) = twin {
            at.line = (at.line - given[index].line + twin.line).min(*twin.lines().end());
        }
    });
}
