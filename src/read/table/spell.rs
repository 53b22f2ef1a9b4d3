//! How to write names and symbols in a table, where more text has a meaning than in a label.

use std::borrow::Cow;

use super::cells::plain;
use super::header::Heading;
use super::names::{Marked, is_dash, is_empty_set};
use crate::read::label::literal::quote;
use crate::read::label::spell;

/// A spreadsheet runs a cell that starts with one of these.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// `spelled`, the spelling of `text` in a label, unless a table needs quotes where a label does not.
fn in_table<'a>(text: &'a str, spelled: Cow<'a, str>, is_safe: impl Fn() -> bool) -> Cow<'a, str> {
    let is_plain = || {
        spell::is_simple(text)
            || !text.starts_with(FORMULA_STARTS)
                && !text.contains(['$', ';'])
                && plain(text) == text
    };
    if spelled == text && is_plain() && is_safe() {
        return spelled;
    }
    // Where cells end at semicolons, a formula could start after one.
    let quoted = quote(text);
    let starts_formula =
        |after: &str| after.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS);
    if text.split(';').skip(1).any(starts_formula) {
        quoted.replace(';', "\\u003b")
    } else {
        quoted
    }
    .into()
}

pub(crate) fn name(name: &str) -> Cow<'_, str> {
    in_table(name, spell::name(name), || !Marked::of(name).has_marks() && !is_dash(name))
}

pub(crate) fn input(symbol: &str) -> Cow<'_, str> {
    in_table(symbol, spell::input(symbol), || {
        Heading::of(symbol) == Heading { role: None, symbols: Some(symbol) }
            && !Marked::of(symbol).is_start
            && !["e", "E"].contains(&symbol)
    })
}

pub(crate) fn output(output: &str) -> Cow<'_, str> {
    in_table(output, spell::output(output), || true)
}

/// Whether a cell that holds a set of states could be taken for this name.
pub(crate) fn is_like_a_set(name: &str) -> bool {
    name.starts_with('{') || is_empty_set(name)
}
