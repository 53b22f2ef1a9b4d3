//! The cells of a table in Markdown, among whatever prose.

use html_escape::decode_html_entities;

use super::cells::{Cell, Row, lines};
use crate::error::Result;
use crate::read::context::{Context, NOWHERE};

pub(super) fn rows(cx: &mut Context<'_>, start: usize) -> Result<Vec<Row>> {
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
    let rows = table.iter().filter(|(_, line)| !is_rule(line));
    Ok(rows.map(|&(start, line)| row(start, line)).collect())
}

/// The line under a table's header, such as `|:-:|---|`.
fn is_rule(line: &str) -> bool {
    let is_ruled = |cell: &str| cell.contains('-');
    line.chars().all(|c| "|-:+= \t".contains(c))
        && line.trim().trim_matches('|').split('|').all(is_ruled)
}

fn row(start: usize, line: &str) -> Row {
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
