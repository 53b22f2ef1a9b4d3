//! How wide text will be, and a wide table cut to fit the line. All lengths are in ems.

use super::tex;
use crate::explain::{Inline, Table, Text};
use crate::typeset::{Face, Level, Math, Span};

pub(super) const BLANK: f64 = 4.0;
pub(super) const COLUMN_GAP: f64 = 1.2;
/// A wrapped column is no narrower than this, if there is a choice.
pub(super) const NARROWEST: f64 = 9.5;
const RING: f64 = 1.2;
const MARKS: f64 = 2.0;

/// The width of `c` in ems, erring on the wide side.
pub(super) fn character_width(c: char) -> f64 {
    match c {
        ' ' | ',' | '.' | 'i' | 'l' | 'j' | ':' | '\'' => 0.34,
        '(' | ')' | '[' | ']' | 't' | 'r' | 's' => 0.47,
        'm' | 'w' => 0.88,
        'M' | 'W' | '→' => 1.1,
        'a'..='z' | '0'..='9' | '{' | '}' | '/' | '∗' | '∅' => 0.56,
        _ if tex::can_set(c) => 0.82,
        _ => 5.2,
    }
}

pub(super) fn words_width(words: &str) -> f64 {
    words.chars().map(character_width).sum()
}

pub(super) fn span_width(span: &Span) -> f64 {
    let spacing = if span.face == Face::Operator && span.text.contains(',') { 0.15 } else { 0.0 };
    spacing + words_width(&span.text) * if span.level == Level::Base { 1.0 } else { 0.8 }
}

/// About how many ems `text` takes on one line.
pub(super) fn width(text: &Text) -> f64 {
    let of_math = |math: &Math| math.spans().iter().map(span_width).sum::<f64>();
    let of_inline = |inline: &Inline| match inline {
        Inline::Words(words) => words_width(words),
        Inline::Strong(words) => 1.15 * words_width(words),
        Inline::Math(math) | Inline::Pointer(math, _) => of_math(math),
        Inline::Ringed(math) => of_math(math) + RING,
        Inline::Blank => BLANK,
    };
    text.inlines().iter().map(of_inline).sum()
}

/// The first column of a table, with as many of the others as fit beside it.
pub(super) struct Part {
    pub table: Table,
    /// Of each column, if it did not wrap.
    pub widths: Vec<f64>,
    /// The width at which a column wraps.
    pub cap: f64,
}

/// A wide table first wraps its cells, and then continues in a further part.
pub(super) fn parts(table: &Table, line: f64) -> Vec<Part> {
    let natural = natural_widths(table);
    let room = line - if table.has_marks() { MARKS } else { 0.0 };
    let total = |columns: &[usize], cap: f64| {
        columns.iter().map(|&at| natural[at].min(cap) + COLUMN_GAP).sum::<f64>()
    };
    let indices: Vec<usize> = (1..table.columns.len()).collect();
    let group = |at: &usize| &table.columns[*at].group;
    let runs = indices.chunk_by(|a, b| group(a).is_some() && group(a) == group(b));
    let mut parts = vec![vec![0]];
    // Two columns under one heading stay together.
    for run in runs.flat_map(|run| run.chunks(if run.len() == 2 { 2 } else { 1 })) {
        let fits = |part: &[usize]| total(part, NARROWEST) + total(run, NARROWEST) <= room;
        match parts.last_mut() {
            Some(part) if part.len() == 1 || fits(part) => part.extend(run),
            _ => parts.push([&[0], run].concat()),
        }
    }
    let part = |columns: &Vec<usize>| {
        let mut caps = (0..).map(|step| line - f64::from(step) / 2.0).take_while(|&cap| cap > 1.0);
        Part {
            table: table.with_columns(columns),
            widths: columns.iter().map(|&at| natural[at]).collect(),
            cap: caps.find(|&cap| total(columns, cap) <= room).unwrap_or(NARROWEST),
        }
    };
    parts.iter().map(part).collect()
}

fn natural_widths(table: &Table) -> Vec<f64> {
    let mut widths: Vec<f64> = table.columns.iter().map(|column| width(&column.title)).collect();
    for row in &table.rows {
        widths
            .iter_mut()
            .zip(&row.cells)
            .for_each(|(widest, cell)| *widest = widest.max(width(cell)));
    }
    let mut first = 0;
    for (group, count) in table.groups().unwrap_or_default() {
        let under = &mut widths[first..first + count];
        let lacking = group.map_or(0.0, width) - under.iter().map(|w| w + COLUMN_GAP).sum::<f64>()
            + COLUMN_GAP;
        under.iter_mut().for_each(|width| *width += lacking.max(0.0) / count as f64);
        first += count;
    }
    widths
}
