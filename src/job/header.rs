//! The `//| key: value` lines at the top of a file or a block.

use std::path::Path;

use super::values::unquoted;
use super::{Assignment, KEYS, Key, Takes};
use crate::error::{Error, Location, Result};

const MARK: &str = "//|";

pub(super) struct Header {
    pub assignments: Vec<Assignment>,
    /// Whether anything but blank lines and comments follows.
    pub has_body: bool,
}

/// `text` is called `name`, and its paths are relative to `folder`.
pub(super) fn parse(name: &str, text: &str, folder: &Path) -> Result<Header> {
    let (mut assignments, mut has_body) = (Vec::<Assignment>::new(), false);
    let place = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Location::new(name, text, start..start + part.len())
    };
    for line in text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim) {
        let Some(option) = line.strip_prefix(MARK).map(str::trim_start) else {
            let spaced =
                line.strip_prefix("//").and_then(|rest| rest.trim_start().strip_prefix('|'));
            if spaced
                .and_then(|rest| rest.split_once(':'))
                .is_some_and(|(word, _)| KEYS.iter().any(|key| key.name == word.trim()))
            {
                return Err(Error::input(
                    "this looks like an option, but would be a plain comment",
                )
                .with_help("write `//|` without a blank")
                .at(place(line)));
            }
            has_body |= !line.is_empty() && !line.starts_with("//");
            continue;
        };
        if has_body {
            return Err(Error::input("this option comes after the machine has begun")
                .with_help("move it to the top, or make it a plain `//` comment")
                .at(place(line)));
        }
        if option.is_empty() {
            continue;
        }
        let (word, value) = option.split_once(':').unwrap_or((option, &option[option.len()..]));
        let (word, value) = (word.trim_end(), value.trim());
        if word.contains([' ', '=']) || word.is_empty() {
            return Err(Error::input("an option needs a name, a colon and a value")
                .with_help("write it as in `//| apply: minimize`")
                .at(place(option)));
        }
        let key = Key::find(word.trim_start_matches("--"), || place(word))?;
        if value.is_empty() && !matches!(key.takes, Takes::Nothing) {
            return Err(Error::input(format!("`{word}` has no value"))
                .with_help("give it one after a colon, on the same line; \"\" is the empty text")
                .at(place(word)));
        }
        // Quotes mean something of their own in a list of words.
        let given = if matches!(key.name, "accepts" | "rejects") { value } else { unquoted(value) };
        // Each claim keeps its own line, to point at when it is false.
        let is_claim = matches!(key.name, "accepts" | "rejects" | "equivalent-to");
        match assignments.iter_mut().find(|earlier| earlier.key.name == key.name && !is_claim) {
            Some(earlier) if matches!(key.takes, Takes::Values(_)) => {
                earlier.values.push(given.to_owned())
            }
            Some(_) => {
                return Err(Error::input(format!("`{word}` is given twice"))
                    .with_help("keep one of them")
                    .at(place(word)));
            }
            None => {
                let at = Some(place(if value.is_empty() { word } else { value }));
                assignments.push(Assignment {
                    key,
                    values: vec![given.to_owned()],
                    at,
                    folder: folder.to_owned(),
                });
            }
        }
    }
    Ok(Header { assignments, has_body })
}

/// As `parse`, for a file in any encoding that may be very large.
pub(super) fn parse_bytes(name: &str, bytes: &[u8], folder: &Path) -> Result<Header> {
    /// Only a file that is small, or has options near its top, is searched through.
    const TOP: usize = 1 << 16;
    let encoding =
        encoding_rs::Encoding::for_bom(bytes).map_or(encoding_rs::UTF_8, |(found, _)| found);
    let top = encoding.decode(&bytes[..bytes.len().min(TOP)]).0;
    match top.contains(MARK) && bytes.len() > TOP {
        true => parse(name, &encoding.decode(bytes).0, folder),
        false => parse(name, &top, folder)
            .map(|header| Header { has_body: header.has_body || bytes.len() > TOP, ..header }),
    }
}
