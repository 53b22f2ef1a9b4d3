//! `nerode.toml`: options for every machine below its folder.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use super::{Assignment, Group, Key, Settings, files};
use crate::error::{Error, Location, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct Config {
    /// The folder that holds the file.
    pub folder: Option<PathBuf>,
    pub assignments: Vec<Assignment>,
}

impl Config {
    pub const FILE_NAME: &str = "nerode.toml";

    /// The settings in `folder`, or in the nearest folder above it that has any.
    pub fn above(folder: &Path) -> Result<Config> {
        let Ok(folder) = files::or_here(folder).canonicalize() else {
            return Ok(Config::default());
        };
        let Some(home) = folder.ancestors().find(|folder| folder.join(Config::FILE_NAME).is_file())
        else {
            return Ok(Config::default());
        };
        let path = home.join(Config::FILE_NAME);
        let assignments = parse(&files::shown(&path), &files::read_text(&path)?, home)?;
        Settings::of(assignments.iter())?;
        Ok(Config { folder: Some(home.to_owned()), assignments })
    }
}

fn parse(name: &str, text: &str, folder: &Path) -> Result<Vec<Assignment>> {
    let place = |span| Location::new(name, text, span);
    let document = DeTable::parse(text).map_err(|fault| {
        Error::input(fault.message().trim_end().to_owned())
            .with_help("write each setting as in `empty-word = \"lambda\"`")
            .at(place(fault.span().unwrap_or_default()))
    })?;
    // Tables such as [notation] only group the settings for the reader.
    let (mut tables, mut assignments) = (vec![document.get_ref()], Vec::new());
    while let Some(table) = tables.pop() {
        for (word, value) in table {
            let scalars = match value.get_ref() {
                DeValue::Table(inner) => {
                    tables.push(inner);
                    continue;
                }
                DeValue::Array(items) => items.iter().collect(),
                _ => vec![value],
            };
            let key = Key::find(word.get_ref(), || place(word.span()))?;
            if !suits_every_machine(key) {
                return Err(Error::input(format!("`{}` cannot hold for every machine", key.name))
                    .with_help(
                        "give it on the command line, or in a `//|` line of the file or block",
                    )
                    .at(place(word.span())));
            }
            let written = |item: &toml::Spanned<DeValue<'_>>| {
                item.get_ref().as_str().unwrap_or(&text[item.span()]).to_owned()
            };
            let values = scalars.into_iter().map(written).collect();
            assignments.push(Assignment {
                key,
                values,
                at: Some(place(value.span())),
                folder: folder.to_owned(),
            });
        }
    }
    Ok(assignments)
}

/// A settings file must not change what a command is asked for, or where its result goes.
fn suits_every_machine(key: &Key) -> bool {
    match key.group {
        Group::Notation | Group::Limits | Group::Reading => {
            !matches!(key.name, "start" | "accept" | "graph")
        }
        _ => matches!(
            key.name,
            "names"
                | "partial"
                | "complete"
                | "keep-unreachable"
                | "method"
                | "max-steps"
                | "max-paths"
                | "layout"
                | "font"
                | "scale"
        ),
    }
}
