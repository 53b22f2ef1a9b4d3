//! Where a table's header is, among titles and notes, and what its columns stand for.

use rustc_hash::FxHashSet;

use super::cells::{Cell, Row};
use super::names::{self, Marked, Roll};
use crate::error::Result;
use crate::machine::StateId;
use crate::read::context::{Context, NOWHERE, cite};
use crate::read::label::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Target,
    Output,
    IsStart,
    IsAccepting,
}

/// Headings that are no symbols.
const KEYWORDS: [(&str, Role); 27] = [
    ("next states", Role::Target),
    ("next state", Role::Target),
    ("next-state", Role::Target),
    ("next_state", Role::Target),
    ("nextstate", Role::Target),
    ("new state", Role::Target),
    ("input symbols", Role::Target),
    ("input symbol", Role::Target),
    ("inputs", Role::Target),
    ("input", Role::Target),
    ("transitions", Role::Target),
    ("symbols", Role::Target),
    ("state", Role::Target),
    ("outputs", Role::Output),
    ("output", Role::Output),
    ("o/p", Role::Output),
    ("start", Role::IsStart),
    ("initial", Role::IsStart),
    ("accepting", Role::IsAccepting),
    ("accept", Role::IsAccepting),
    ("final", Role::IsAccepting),
    ("is final", Role::IsAccepting),
    ("accepting state", Role::IsAccepting),
    ("final state", Role::IsAccepting),
    ("start state", Role::IsStart),
    ("initial state", Role::IsStart),
    ("next", Role::Target),
];

const CORNERS: [&str; 12] = [
    "state",
    "states",
    "present state",
    "current state",
    "ps",
    "q",
    "δ",
    "Δ",
    "delta",
    "mealy",
    "moore",
    "acceptor",
];

/// A cell of the header: a keyword, the symbols of its column, or both, as in `Output (a = 0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Heading<'a> {
    pub role: Option<Role>,
    pub symbols: Option<&'a str>,
}

impl<'a> Heading<'a> {
    /// `Next state` or `Inputs`, over several columns.
    const GROUP: Heading<'static> = Heading { role: Some(Role::Target), symbols: None };

    pub fn of(text: &'a str) -> Heading<'a> {
        let (mut role, mut rest) = (None, text);
        for (keyword, meaning) in KEYWORDS {
            let Some(after) = strip_keyword(text, keyword) else { continue };
            let inside = scan::enclosed(after, '(').unwrap_or(after);
            // `input 0` heads the column of 0, but `input error` is a symbol.
            let is_symbol = inside.chars().count() == 1 || inside.contains('=') || inside != after;
            if after.is_empty() || is_symbol && matches!(meaning, Role::Target | Role::Output) {
                (role, rest) = (Some(meaning), inside.trim_start_matches([':', '=', ' ']));
                break;
            }
        }
        let applied = rest.strip_prefix('δ').and_then(|call| scan::enclosed(call.trim(), '('));
        if let Some((_, symbol)) = applied.and_then(|arguments| arguments.split_once(',')) {
            rest = symbol.trim();
        } else if let Some((variable, value)) = scan::cut(rest, '=')
            && !value.is_empty()
            && !value.contains('=')
            && variable.chars().all(|c| c.is_alphanumeric() || c == ' ')
        {
            rest = value;
        }
        Heading { role, symbols: Some(rest).filter(|rest| !rest.is_empty()) }
    }
}

fn strip_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(keyword.len())?;
    let is_whole = !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    (is_whole && start.eq_ignore_ascii_case(keyword))
        .then(|| rest.trim().trim_end_matches(['?', ':']))
}

pub(super) struct Column {
    pub role: Role,
    /// The heading that lists its symbols.
    pub symbols: Option<Cell>,
    /// Its lowest heading, which is its symbol if the keyword proves to be one.
    pub heading: Cell,
}

pub(super) struct Table {
    pub corner: String,
    /// After the column of names. `None` where there is no heading.
    pub columns: Vec<Option<Column>>,
    pub body: Vec<Row>,
}

pub(super) fn find(cx: &Context<'_>, mut rows: Vec<Row>) -> Result<Table> {
    align(&mut rows);
    bring_names_first(&mut rows);
    let first = rows.iter().position(|row| row.len() > 1).unwrap_or(0);
    let last = last_header_row(&rows, first);
    let body = rows.split_off((last + 1).min(rows.len()));
    let Some(lowest) = rows.last_mut().filter(|_| !body.is_empty()) else {
        let at = rows.last().map_or(NOWHERE, |row| row[0].at());
        let help = "a table has a header with the symbols, then a row for each state";
        return Err(cx.error(at, "the table has no states", help));
    };
    check_header(cx, lowest)?;
    // Text pasted from a PDF has nothing for an empty corner.
    let lacks_corner = !is_corner(&lowest[0].text) && lowest[0].text.chars().count() == 1;
    if lacks_corner && body.iter().all(|row| row.len() == lowest.len() + 1) {
        lowest.insert(0, Cell::new("", lowest[0].at()));
    }
    let corner = lowest[0].text.to_string();
    let mut top = last;
    while top > first
        && (has_keyword(&rows[top - 1]) || !has_symbols(&rows[top..]))
        && last - top < 2
    {
        top -= 1;
    }
    let width = rows[top..].iter().chain(&body).map(Vec::len).max().unwrap_or(0);
    Ok(Table { corner, columns: columns(&rows[top..], width), body })
}

fn check_header(cx: &Context<'_>, header: &Row) -> Result<()> {
    let corner = Marked::of(&header[0].text);
    if corner.has_marks() && !corner.name.is_empty() && !corner.name.contains(' ') {
        let message = format!("the table has no header above the row of {}", cite(corner.name));
        return Err(cx.error(header[0].at(), message, "add a first row such as: State,0,1"));
    }
    // `>5` can be a symbol.
    let is_start_state = |cell: &&Cell| {
        let Marked { name, is_start, .. } = Marked::of(&cell.text);
        is_start && !name.is_empty() && !name.contains(' ') && !cell.text.starts_with('>')
    };
    header.iter().find(is_start_state).map_or(Ok(()), |cell| {
        let help = "transpose it, so that each state has a row and each symbol a column";
        Err(cx.error(cell.at(), "the table has its states along the top", help))
    })
}

/// Drops the empty columns at the left, and joins columns of marks to the names.
fn align(rows: &mut Vec<Row>) {
    let indent = |row: &Row| row.iter().take_while(|cell| cell.text.is_empty()).count();
    let wide = rows.iter().filter(|row| row.len() - indent(row) > 1);
    let margin = wide.map(indent).min().unwrap_or(0);
    rows.retain(|row| row.len() > margin);
    rows.iter_mut().for_each(|row| drop(row.drain(..margin)));
    for _start_then_accepting in 0..2 {
        let marks = || rows.iter().filter(|row| row.len() > 1).map(|row| &*row[0].text);
        let is_named = |cell: &str| Marked::of(cell).has_marks() && !names::is_only_marks(cell);
        // The corner may hold an arrow of its own.
        let below_corner = marks().skip(1);
        if below_corner.clone().any(names::is_only_marks) && !below_corner.clone().any(is_named) {
            for row in rows.iter_mut().filter(|row| row.len() > 1) {
                let mark = row.remove(0);
                row[0] = mark.joined(" ", &row[0]);
            }
        }
    }
}

/// Moves the column of names to the left, where a heading and the marks show it to be elsewhere.
fn bring_names_first(rows: &mut [Row]) {
    let has_start = |row: &Row, column: usize| {
        row.get(column).is_some_and(|cell| Marked::of(&cell.text).is_start)
    };
    let Some(header) = rows.iter().find(|row| row.len() > 1) else { return };
    let Some(column) = header.iter().position(|cell| cell.text.eq_ignore_ascii_case("state"))
    else {
        return;
    };
    if rows.iter().any(|row| has_start(row, 0)) || !rows.iter().any(|row| has_start(row, column)) {
        return;
    }
    for row in rows.iter_mut().filter(|row| row.len() > column) {
        row[..=column].rotate_right(1);
    }
}

fn is_corner(text: &str) -> bool {
    text.is_empty()
        || text.contains(['\\', '/'])
        || CORNERS.iter().any(|corner| corner.eq_ignore_ascii_case(text))
}

/// Words that do not start as a header does, or a remark between two rows of a header.
fn is_title(row: &Row) -> bool {
    let is_prose = |cell: &Cell| cell.text.contains([' ', ':']);
    match &row[..] {
        [only] => !is_corner(&only.text) && is_prose(only),
        [corner, only] if corner.text.is_empty() => is_prose(only),
        all => !is_corner(&all[0].text) && all.iter().any(is_prose),
    }
}

fn has_keyword(row: &Row) -> bool {
    row[1..].iter().any(|cell| Heading::of(&cell.text).role.is_some())
}

fn has_symbols(rows: &[Row]) -> bool {
    rows.iter().flat_map(|row| &row[1..]).any(|cell| Heading::of(&cell.text).symbols.is_some())
}

/// The row just above the states. From `first` down, a row gives way to the next while that one is
/// no state's.
fn last_header_row(rows: &[Row], first: usize) -> usize {
    let mut roll = Roll::default();
    for (index, row) in rows.iter().enumerate().skip(first + 1) {
        if !row[0].text.is_empty() {
            roll.add(Marked::of(&row[0].text).name, StateId::new(index));
        }
    }
    let target = |entry: &str| roll.find_marked(scan::cut(entry, '/').map_or(entry, |(to, _)| to));
    let targets =
        |cell: &Cell| roll.entries(&cell.text).into_iter().filter_map(target).collect::<Vec<_>>();
    let is_data = |cell: &Cell| roll.entries(&cell.text).is_empty() || !targets(cell).is_empty();
    let entered = std::cell::LazyCell::new(|| {
        let cells = rows.iter().skip(first + 1).flat_map(|row| &row[1..]);
        cells.flat_map(targets).map(StateId::index).collect::<FxHashSet<usize>>()
    });
    let gives_way = |&index: &usize| {
        let (row, Some(next)) = (&rows[index], rows.get(index + 1)) else { return false };
        let is_group = |cell: &Cell| Heading::of(&cell.text) == Heading::GROUP;
        let is_upper = row[1..].iter().any(is_group);
        let has_no_data = next.len() > 1 && !next[1..].iter().any(is_data);
        let is_header = if next[0].text.is_empty() {
            is_title(row) || is_upper || next.len() > row.len() || has_no_data
        } else if is_title(row) {
            next.len() > row.len() || next.len() == 1 || is_corner(&next[0].text) || has_no_data
        } else if is_upper {
            is_corner(&next[0].text) && [&*next[0].text, ""].contains(&&*row[0].text) || has_no_data
        } else {
            next.len() > 2 && has_no_data && !has_symbols(std::slice::from_ref(next))
        };
        is_header && !Marked::of(&next[0].text).has_marks() && !entered.contains(&(index + 1))
    };
    (first..rows.len()).find(|index| !gives_way(index)).unwrap_or(first)
}

fn columns(header: &[Row], width: usize) -> Vec<Option<Column>> {
    // A heading in an upper row covers the empty cells after it, as a merged cell does.
    let mut covering: Vec<Option<&Cell>> = vec![None; header.len()];
    let column = |index: usize| {
        let own = |row: usize| header[row].get(index).filter(|cell| !cell.text.is_empty());
        let lowest = (0..header.len()).rev().find(|&row| own(row).is_some())?;
        for (row, cover) in covering.iter_mut().enumerate() {
            *cover = own(row).or(cover.filter(|_| row < lowest));
        }
        let mut column =
            Column { role: Role::Target, symbols: None, heading: own(lowest)?.clone() };
        for cell in covering.iter().flatten() {
            let Heading { role, symbols } = Heading::of(&cell.text);
            column.role = role.unwrap_or(column.role);
            column.symbols = symbols.map(|text| Cell::new(text, cell.at())).or(column.symbols);
        }
        Some(column)
    };
    (1..width).map(column).collect()
}
