//! The text of a table cut into rows of cells, whatever separates them.

use super::markdown;
use crate::error::Result;
use crate::read::InputFormat;
use crate::read::context::{Context, Span};
use crate::read::detect::body_start;
use crate::read::label::{scan, tex};
use crate::read::marks::without_subscripts;
use crate::read::markup;

/// How many lines are looked at to tell the delimiter.
const SAMPLE_LINES: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub text: Box<str>,
    start: u32,
    end: u32,
}

impl Cell {
    pub fn new(text: &str, at: Span) -> Cell {
        Cell { text: text.into(), start: at.start as u32, end: at.end as u32 }
    }

    pub fn at(&self) -> Span {
        self.start as usize..self.end as usize
    }

    /// This cell and the next as one.
    pub fn joined(&self, glue: &str, next: &Cell) -> Cell {
        Cell::new([&self.text, glue, &next.text].concat().trim(), self.at().start..next.at().end)
    }
}

/// Never empty, and its last cell has text.
pub(super) type Row = Vec<Cell>;

/// The delimiter that most lines of `body` have, and how many have it.
pub(in crate::read) fn delimiter(body: &str) -> (char, usize) {
    const CANDIDATES: [char; 4] = [',', '|', ';', '\t'];
    // Excel's own hint, or a header as we write it, leaves no doubt.
    if let Some(rest) = body.strip_prefix("sep=").or_else(|| after_own_corner(body))
        && let Some(mark) = CANDIDATES.into_iter().find(|&mark| rest.starts_with(mark))
        && !rest[1..].starts_with(' ')
        && body.lines().nth(1).is_none_or(|second| second.contains(mark))
    {
        return (mark, SAMPLE_LINES);
    }
    if after_own_corner(body).is_some_and(|rest| rest.starts_with('\n')) {
        // A machine with no symbols has one column, so its cells must not be cut.
        return ('\t', SAMPLE_LINES);
    }
    if body.starts_with('|') {
        return ('|', SAMPLE_LINES);
    }
    let mut counts = CANDIDATES.map(|mark| (mark, 0));
    for line in body.split(['\n', '\r']).filter(|line| !line.is_empty()).take(SAMPLE_LINES) {
        let exposed = scan::exposed(line);
        for (mark, count) in &mut counts {
            // Tabs after commas only line the columns up.
            let is_padding =
                |at: usize| *mark == '\t' && line[..at].ends_with([',', ';', '|', '\t']);
            *count += usize::from(exposed.iter().any(|&(at, c)| c == *mark && !is_padding(at)));
        }
    }
    // A comma also separates the states of a cell, so any other mark wins a tie.
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}

fn after_own_corner(body: &str) -> Option<&str> {
    ["State", "Mealy", "Acceptor"].into_iter().find_map(|corner| body.strip_prefix(corner))
}

pub(super) fn rows(cx: &mut Context<'_>, format: InputFormat) -> Result<Vec<Row>> {
    let body = cx.text[body_start(cx.text)..].trim_start_matches('\n');
    let start = cx.text.len() - body.len();
    let mut rows = match (format, delimiter(body)) {
        (InputFormat::Markdown, _) | (_, ('|', 1..)) => markdown::rows(cx, start)?,
        (_, (mark, 2..)) => delimited(cx, start, mark)?,
        _ => spaced(cx.text, start),
    };
    for row in &mut rows {
        for cell in row.iter_mut() {
            cell.text = plain(&cell.text).into();
            if cell.text.contains(|c: char| c.is_control() && c != '\n') {
                cx.warn("control character", cell.at(), || {
                    ("this cell holds a tab or another control character", "remove it")
                });
            }
        }
        row.truncate(row.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
    }
    rows.retain(|row| !row.is_empty());
    Ok(rows)
}

/// A cell without TeX, HTML, subscripts and padding. Quoted text is exact, and is left alone.
pub(super) fn plain(cell: &str) -> String {
    let cell = cell.trim();
    let bold = cell.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
    let cell = bold.filter(|inside| !inside.is_empty()).unwrap_or(cell).trim();
    let is_ordinary = cell.is_ascii() && !cell.contains(['$', '\\', '<', '&']);
    if is_ordinary || scan::has_opening_quote(cell) {
        return cell.to_owned();
    }
    let is_command = |after: &str| {
        after.starts_with(['{', '*']) || tex::command(tex::command_name(after)).is_some()
    };
    let is_tex = cell.matches('$').count() >= 2 || cell.split('\\').skip(1).any(is_command);
    let mut text = without_subscripts(&if is_tex { tex::plain(cell) } else { cell.to_owned() });
    let has_tag = |tag: &&str| text.to_ascii_lowercase().contains(tag);
    if ["</sub>", "</b>", "</i>", "</strong>", "</em>", "</code>", "&nbsp;"].iter().any(has_tag) {
        text = markup::shown(&text);
    }
    text.trim().to_owned()
}

/// The lines from the byte `start` on, each with its place.
pub(super) fn lines(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> {
    text[start..]
        .split('\n')
        .scan(start, |at, line| Some((std::mem::replace(at, *at + line.len() + 1), line)))
}

fn delimited(cx: &Context<'_>, start: usize, mark: char) -> Result<Vec<Row>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(mark as u8).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(&cx.text.as_bytes()[start..]);
    let (mut record, mut rows) = (csv::StringRecord::new(), Vec::new());
    let mut at = start;
    loop {
        match reader.read_record(&mut record) {
            Ok(true) => {}
            Ok(false) => return Ok(rows),
            Err(cause) => return Err(cx.error(at..at, cause.to_string(), "save the table again")),
        }
        let end = start + reader.position().byte() as usize;
        at = end - cx.text[at..end].trim_start_matches('\n').len();
        let mut row = Vec::with_capacity(record.len());
        for field in &record {
            // The reader keeps no places, so the field's length is worked out again.
            let is_quoted = cx.text.as_bytes().get(at) == Some(&b'"');
            let quotes = if is_quoted { 2 + field.matches('"').count() } else { 0 };
            let field_end = (at + field.len() + quotes).min(end);
            if is_quoted && field.contains('\n') && !cx.text.as_bytes()[at + 1..end].contains(&b'"')
            {
                return Err(cx.error(
                    at..at + 1,
                    "this quote is not closed",
                    "end the cell with `\"`",
                ));
            }
            row.push(Cell::new(field, at..field_end));
            at = (field_end + 1).min(end);
        }
        at = end;
        if !row[0].text.starts_with("sep=") || !rows.is_empty() {
            rows.push(if mark == ',' { rejoined(row, ",") } else { row });
        }
    }
}

/// Puts together again a set such as `{q0,q1}`, or a padded `"q0,q1"`, that was cut at `glue`.
fn rejoined(row: Row, glue: &str) -> Row {
    let closer = |text: &str| {
        let text =
            text.trim().trim_start_matches(|c| super::names::is_mark(c) || "$\\".contains(c));
        let pairs = [('{', '}'), ('[', ']'), ('(', ')'), ('"', '"')];
        let is_open = |&(open, close): &(char, char)| {
            text.strip_prefix(open).is_some_and(|rest| !rest.is_empty() && !rest.contains(close))
        };
        pairs.into_iter().find(is_open).map(|(_, close)| close)
    };
    let mut cells: Row = Vec::with_capacity(row.len());
    // The closer that is awaited, and the cell that opened it.
    let mut open: Option<(char, usize)> = None;
    for cell in row {
        match open {
            Some((close, first)) if cell.text.contains(close) => {
                let pieces: Vec<&str> =
                    cells[first..].iter().chain([&cell]).map(|c| &*c.text).collect();
                let text = pieces.join(glue);
                let whole = Cell::new(
                    text.trim().trim_matches('"'),
                    cells[first].at().start..cell.at().end,
                );
                cells.truncate(first);
                cells.push(whole);
                open = None;
            }
            _ => {
                open = closer(&cell.text).map(|close| (close, cells.len())).or(open);
                cells.push(cell);
            }
        }
    }
    cells
}

/// Columns set off by blanks, as a table comes out of a PDF.
fn spaced(text: &str, start: usize) -> Vec<Row> {
    let row = |(start, line): (usize, &str)| {
        let words = line.split([' ', '\t']).scan(start, |at, word| {
            let start = std::mem::replace(at, *at + word.len() + 1);
            Some(Cell::new(word, start..start + word.len()))
        });
        let mut row = rejoined(words.filter(|cell| !cell.text.is_empty()).collect(), " ");
        let marks = row.iter().take(3).take_while(|cell| super::names::is_only_marks(&cell.text));
        for _ in 0..marks.count().min(row.len().saturating_sub(1)) {
            let mark = row.remove(0);
            row[0] = mark.joined(" ", &row[0]);
        }
        row
    };
    lines(text, start).map(row).collect()
}
