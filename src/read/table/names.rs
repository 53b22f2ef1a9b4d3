//! The states that a table's rows name, and what its cells make of those names.

use rustc_hash::FxHashMap;

use crate::machine::StateId;
use crate::read::label::literal::unquote;
use crate::read::label::scan;

const START: [&str; 11] = ["-->", "->", "=>", "–>", "−>", "→", "⟶", "⇒", "➔", "▶", ">"];
const ACCEPTING: [&str; 7] = ["*", "∗", "⋆", "★", "＊", "←", "<-"];
const BOTH: [&str; 3] = ["↔", "<->", "⇄"];
const DASHES: [&str; 7] = ["", "-", "--", "---", "–", "—", "−"];
const EMPTY_SETS: [&str; 10] = ["∅", "φ", "ϕ", "Φ", "Ø", "ø", "⌀", "{}", "{ }", "[]"];

/// The first cell of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Marked<'a> {
    /// Still in its quotes, if it has any.
    pub name: &'a str,
    pub is_start: bool,
    pub is_accepting: bool,
}

impl<'a> Marked<'a> {
    pub fn of(cell: &'a str) -> Marked<'a> {
        let mut row = Marked { name: cell, is_start: false, is_accepting: false };
        loop {
            let after = |marks: &[&str]| marks.iter().find_map(|mark| row.name.strip_prefix(mark));
            let starred = || ACCEPTING[..5].iter().find_map(|mark| row.name.strip_suffix(mark));
            let (rest, is_start, is_accepting) = if let Some(rest) = after(&BOTH) {
                (rest, true, true)
            } else if let Some(rest) = after(&START) {
                (rest, true, false)
            } else if let Some(rest) = after(&ACCEPTING).or_else(starred) {
                (rest, false, true)
            } else {
                break;
            };
            row.name = rest.trim();
            row.is_start |= is_start;
            row.is_accepting |= is_accepting;
        }
        // `(q2)` and `((q2))` are circled, but `(p,q)` is a pair.
        for _ in 0..2 {
            if let Some(inside) =
                scan::enclosed(row.name, '(').filter(|s| scan::items(s, ",").len() == 1)
            {
                (row.name, row.is_accepting) = (inside, true);
            }
        }
        row
    }

    pub fn has_marks(self) -> bool {
        self.is_start || self.is_accepting
    }
}

/// Whether `c` can be part of the marks before a name.
pub(super) fn is_mark(c: char) -> bool {
    c == ' ' || START.iter().chain(&ACCEPTING).chain(&BOTH).any(|mark| mark.contains(c))
}

pub(super) fn is_only_marks(cell: &str) -> bool {
    !cell.is_empty() && Marked::of(cell).name.is_empty()
}

pub(super) fn is_dash(cell: &str) -> bool {
    DASHES.contains(&cell)
}

pub(super) fn is_empty_set(cell: &str) -> bool {
    EMPTY_SETS.contains(&cell)
}

/// The same for `{q0,q1}` and `{q1, q0}`, and for every way to write the empty set.
fn set_key(name: &str) -> Option<String> {
    if is_empty_set(name) {
        return Some(String::new());
    }
    let open = name.chars().next()?;
    let mut members = scan::items(scan::enclosed(name, open)?, ",");
    if open != '(' {
        members.sort_unstable();
    }
    Some(format!("{open}{}", members.join(",")))
}

#[derive(Default)]
pub(super) struct Roll {
    /// Each name, and whether its row has it in quotes.
    exact: FxHashMap<String, (StateId, bool)>,
    sets: FxHashMap<String, StateId>,
}

impl Roll {
    /// Adds a row's name, and returns the state that has it already, if one does.
    pub fn add(&mut self, name: &str, state: StateId) -> Option<StateId> {
        let quoted = unquote(name);
        if let Some(key) = set_key(name) {
            self.sets.entry(key).or_insert(state);
        }
        let entry = (state, quoted.is_some());
        let known = self.exact.entry(quoted.unwrap_or_else(|| name.to_owned())).or_insert(entry);
        Some(known.0).filter(|&known| known != state)
    }

    /// The one state that `text` names. A quoted row does not capture a list or a dash.
    pub fn find(&self, text: &str) -> Option<StateId> {
        if let Some(name) = unquote(text) {
            return self.exact.get(&name).map(|&(state, _)| state);
        }
        match self.exact.get(text) {
            Some(&(state, false)) => Some(state),
            Some(&(state, true))
                if !is_dash(text) && !text.contains(',') && set_key(text).is_none() =>
            {
                Some(state)
            }
            _ => self.sets.get(&set_key(text)?).copied(),
        }
    }

    /// As `find`, but a cell may repeat the marks of its target's row.
    pub fn find_marked(&self, text: &str) -> Option<StateId> {
        self.find(text).or_else(|| self.find(Marked::of(text).name))
    }

    /// The entries of a cell: none, one, or the members of a list or a set.
    pub fn entries<'c>(&self, cell: &'c str) -> Vec<&'c str> {
        if self.find(cell).is_some() {
            return vec![cell];
        }
        if is_dash(cell) || is_empty_set(cell) {
            return Vec::new();
        }
        let inside = scan::enclosed(cell, '{').or_else(|| scan::enclosed(cell, '['));
        let list = inside.unwrap_or(cell);
        let entries = scan::items(list, ",");
        let is_known = |entries: &Vec<&str>| entries.iter().all(|entry| self.find(entry).is_some());
        if entries.len() == 1 && !is_known(&entries) {
            let mut others = [";", " ", "|"].into_iter().map(|mark| scan::items(list, mark));
            return others.find(is_known).unwrap_or(entries);
        }
        entries
    }
}
