//! The text of a table cut into rows of cells, whatever separates them.

use html_escape::decode_html_entities;

use crate::error::Result;
use crate::read::InputFormat;
use crate::read::context::{Context, NOWHERE, Span};
use crate::read::detect::body_start;
use crate::read::label::{scan, tex};
use crate::read::marks::without_subscripts;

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
    let mut starts = ["sep=", "State", "Mealy", "Acceptor"].into_iter();
    if let Some(rest) = starts.find_map(|start| body.strip_prefix(start))
        && let Some(mark) = CANDIDATES.into_iter().find(|&mark| rest.starts_with(mark))
        && !rest[1..].starts_with(' ')
    {
        return (mark, SAMPLE_LINES);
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

pub(super) fn rows(cx: &mut Context<'_>, format: InputFormat) -> Result<Vec<Row>> {
    let body = cx.text[body_start(cx.text)..].trim_start_matches('\n');
    let start = cx.text.len() - body.len();
    let mut rows = match (format, delimiter(body)) {
        (InputFormat::Markdown, _) | (_, ('|', 1..)) => markdown(cx, start)?,
        (_, (mark, 2..)) => delimited(cx, start, mark)?,
        _ if body.starts_with("State\n")
            || body.starts_with("Acceptor\n")
            || body.starts_with("Mealy\n") =>
        {
            delimited(cx, start, ',')?
        }
        _ => spaced(cx.text, start),
    };
    for row in &mut rows {
        row.iter_mut().for_each(|cell| cell.text = plain(&cell.text).into());
        row.truncate(row.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
    }
    rows.retain(|row| !row.is_empty());
    Ok(rows)
}

/// A cell without TeX, subscripts and padding. Quoted text is exact, and is left alone.
pub(super) fn plain(cell: &str) -> String {
    let cell = cell.trim();
    let is_ordinary = cell.is_ascii() && !cell.contains(['$', '\\', '<']);
    if is_ordinary || scan::has_opening_quote(cell) {
        return cell.to_owned();
    }
    let is_command = |after: &str| {
        after.starts_with(['{', '*']) || tex::command(tex::command_name(after)).is_some()
    };
    let is_tex = cell.matches('$').count() >= 2 || cell.split('\\').skip(1).any(is_command);
    let mut text = without_subscripts(&if is_tex { tex::plain(cell) } else { cell.to_owned() });
    for tag in ["<sub>", "</sub>", "<SUB>", "</SUB>"] {
        text = text.replace(tag, "");
    }
    text.trim().to_owned()
}

/// The lines from the byte `start` on, each with its place.
fn lines(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> {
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

fn markdown(cx: &mut Context<'_>, start: usize) -> Result<Vec<Row>> {
    let is_rule = |line: &str| {
        let is_ruled = |cell: &str| {
            cell.contains("--") || cell.contains(":-") || cell.contains("-:") || cell.trim() == "-"
        };
        line.contains('-')
            && line.chars().all(|c| "|-:+= \t".contains(c))
            && line.trim().trim_matches('|').split('|').all(is_ruled)
    };
    let all: Vec<(usize, &str)> =
        lines(cx.text, start).filter(|(_, line)| !line.trim().is_empty()).collect();
    let is_row = |line: &str| line.contains('|') || is_rule(line);
    let blocks =
        || all.chunk_by(|a, b| is_row(a.1) == is_row(b.1)).filter(|block| is_row(block[0].1));
    let has_rule =
        |block: &&[(usize, &str)]| block.iter().any(|(_, l)| l.contains('|') && is_rule(l));
    let mut tables = blocks().filter(has_rule);
    let Some(mut table) = tables.next().or_else(|| blocks().max_by_key(|block| block.len())) else {
        let help = "rows look like | → q0 | q1 |; for diagrams in Markdown, use `nerode markdown`";
        return Err(cx.error(NOWHERE, "the Markdown holds no table", help));
    };
    let mut other = tables.next().map(|table| table[0].0);
    // Two tables with only empty lines between them.
    let is_new = |&index: &usize| {
        let (at, _) = table[index - 1];
        is_rule(table[index].1) && cx.text[..at].trim_end_matches(' ').ends_with("\n\n")
    };
    let first_rule = table.iter().position(|(_, line)| is_rule(line)).unwrap_or(0);
    if let Some(index) = (first_rule + 2..table.len()).find(is_new) {
        (other, table) = (Some(table[index - 1].0), &table[..index - 1]);
    }
    if let Some(at) = other {
        cx.warn("several tables", at..at + 1, || {
            ("only the first table is read", "put each machine in a file of its own")
        });
    }
    // A line with pipes just above the header is prose, unless it is a row of the header.
    let rows = table.iter().filter(|(_, line)| !is_rule(line));
    Ok(rows.map(|&(start, line)| markdown_row(start, line)).collect())
}

fn markdown_row(start: usize, line: &str) -> Row {
    let (mut row, mut cell_start, mut is_escaped) = (Vec::new(), 0, false);
    for (at, c) in line.char_indices().chain([(line.len(), '|')]) {
        if c == '|' && (!is_escaped || at == line.len()) {
            let source = line[cell_start..at].trim_start();
            let first = start + at - source.len();
            row.push(Cell::new(&shown(source.trim_end()), first..first + source.trim_end().len()));
            cell_start = at + 1;
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    if line.trim_start().starts_with('|') {
        row.remove(0);
    }
    row
}

/// A cell of Markdown without its emphasis, code marks, escapes and entities.
fn shown(cell: &str) -> String {
    let emphasized = |mark: char| {
        let inside = cell.strip_prefix(mark)?.strip_suffix(mark)?;
        (!inside.is_empty() && !inside.starts_with([' ', mark])).then_some(inside)
    };
    let mut rest = emphasized('*').or_else(|| emphasized('_')).unwrap_or(cell);
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = rest.find(['\\', '`', '*', '_']) {
        text.push_str(&decode_html_entities(&rest[..at].replace("<br>", "\n")));
        let (kept, length) = match &rest.as_bytes()[at..] {
            [b'\\', next, ..] if next.is_ascii_punctuation() => (at + 1..at + 2, 2),
            [b'*', b'*', ..] => (0..0, 2),
            [b'_', b'_', ..] if cell.starts_with("__") => (0..0, 2),
            [b'`', ..] => (0..0, 1),
            _ => (at..at + 1, 1),
        };
        text.push_str(&rest[kept]);
        rest = &rest[at + length..];
    }
    text + &decode_html_entities(&rest.replace("<br>", "\n"))
}
