//! The text that Graphviz shows for a label.

use html_escape::decode_html_entities;

use super::diagram::{Attributes, Value};
use crate::read::label::tex;
use crate::read::markup;

/// `id` is what `\N` stands for.
pub(super) fn shown(attributes: &Attributes, value: Value, id: &str) -> String {
    let text = attributes.text(value);
    if value.is_html() { markup::shown(text) } else { plain(text, id) }
}

/// A quoted label without its escapes and entities. A backslash that means nothing to Graphviz is
/// kept, since it does to the author: `\epsilon`, `\u0020`.
pub(super) fn plain(mut rest: &str, id: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let (meaning, length) = match after.bytes().next() {
            _ if tex::command(tex::command_name(after)).is_some() => ("\\", 0),
            Some(b'n' | b'l' | b'r') => ("\n", 1),
            Some(b'N') => (id, 1),
            Some(b'\\') => ("\\", 1),
            _ => ("\\", 0),
        };
        text.push_str(meaning);
        rest = &after[length..];
    }
    text.push_str(rest);
    if text.contains('&') { decode_html_entities(&text).into_owned() } else { text }
}

/// Whether each value shows nothing, by its index.
pub(super) fn blanks(attributes: &Attributes) -> Vec<bool> {
    let is_blank = |value: Value| {
        let text = attributes.text(value).trim_start();
        let may_be_blank = text.starts_with(['<', '&', '\\']);
        text.is_empty() || may_be_blank && shown(attributes, value, "id").trim().is_empty()
    };
    attributes.values().map(is_blank).collect()
}
