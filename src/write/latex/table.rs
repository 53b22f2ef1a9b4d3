//! A table with booktabs. A long one breaks across pages; a wide one wraps its cells, and then
//! continues in a further table that repeats the first column.

use askama::Template;

use super::{centered, inline};
use crate::explain::{Align, Column, Row, Shape, Table};

/// In ems: the line of the standard classes at 12 points, which is the shortest in ems.
const LINE: f64 = 33.0;
const COLUMN_GAP: f64 = 1.2;
const MARKS: f64 = 2.0;
/// A wrapped column is no narrower than this.
const NARROWEST: f64 = 9.5;
/// A table with more lines than this may break across pages.
const MOST_UNBROKEN: f64 = 24.0;

#[derive(Template)]
#[template(path = "table.tex", escape = "none")]
struct Tabular {
    environment: &'static str,
    columns: String,
    /// Whether every cell has a frame, in place of booktabs' three rules.
    has_grid: bool,
    /// The upper row of the header, with its rules.
    groups: Option<(String, String)>,
    head: String,
    rows: Vec<String>,
}

impl Tabular {
    fn is_long(&self) -> bool {
        self.environment == "longtable"
    }
}

/// The table alone.
pub(in crate::write) fn tabular(table: &Table) -> String {
    let parts: Vec<_> = parts(table).iter().map(Tabular::to_string).collect();
    parts.join("\n\n\\medskip\n")
}

/// The table set off from the text around it.
pub(super) fn displayed(table: &Table) -> String {
    let display = |part: &Tabular| {
        if part.is_long() { part.to_string() } else { centered(&part.to_string()) }
    };
    parts(table).iter().map(display).collect::<Vec<_>>().join("\n")
}

fn parts(table: &Table) -> Vec<Tabular> {
    let natural = natural_widths(table);
    let room = LINE - if table.has_marks() { MARKS } else { 0.0 };
    let total = |columns: &[usize], cap: f64| {
        columns.iter().map(|&at| natural[at].min(cap) + COLUMN_GAP).sum::<f64>()
    };
    let mut parts = vec![vec![0]];
    let indices: Vec<usize> = (1..table.columns.len()).collect();
    let group = |at: &usize| &table.columns[*at].group;
    let runs = indices.chunk_by(|a, b| group(a).is_some() && group(a) == group(b));
    // Two columns under one heading stay together.
    for run in runs.flat_map(|run| run.chunks(if run.len() == 2 { 2 } else { 1 })) {
        match parts.last_mut() {
            Some(part)
                if part.len() == 1 || total(part, NARROWEST) + total(run, NARROWEST) <= room =>
            {
                part.extend(run)
            }
            _ => parts.push([&[0], run].concat()),
        }
    }
    let part = |columns: &Vec<usize>| {
        let mut caps = (0..).map(|step| LINE - f64::from(step) / 2.0).take_while(|&cap| cap > 1.0);
        let cap = caps.find(|&cap| total(columns, cap) <= room).unwrap_or(NARROWEST);
        tabulate(table, columns, &natural, cap)
    };
    parts.iter().map(part).collect()
}

fn natural_widths(table: &Table) -> Vec<f64> {
    let mut widths: Vec<f64> =
        table.columns.iter().map(|column| inline::width(&column.title)).collect();
    for row in &table.rows {
        widths
            .iter_mut()
            .zip(&row.cells)
            .for_each(|(width, cell)| *width = width.max(inline::width(cell)));
    }
    let mut first = 0;
    for (group, count) in table.groups().unwrap_or_default() {
        let under = &mut widths[first..first + count];
        let lacking = group.map_or(0.0, inline::width)
            - under.iter().map(|w| w + COLUMN_GAP).sum::<f64>()
            + COLUMN_GAP;
        under.iter_mut().for_each(|width| *width += lacking.max(0.0) / count as f64);
        first += count;
    }
    widths
}

/// The `columns` of `table`, of which those wider than `cap` wrap.
fn tabulate(table: &Table, columns: &[usize], natural: &[f64], cap: f64) -> Tabular {
    let has_grid = table.is_blank() || table.shape == Shape::Triangle;
    let specification = |&at: &usize| match (natural[at] > cap, table.columns[at].align) {
        (true, _) => format!(">{{\\raggedright\\arraybackslash}}p{{{cap}em}}"),
        (false, Align::Left) => "l".to_owned(),
        (false, Align::Center) => "c".to_owned(),
    };
    let specifications: Vec<_> = columns.iter().map(specification).collect();
    let has_marks = table.has_marks();
    let line = |marks: String, cells: Vec<String>| {
        has_marks.then_some(marks).into_iter().chain(cells).collect::<Vec<_>>().join(" & ")
    };
    let cells_in = |row: &Row| columns.iter().filter(|&&at| at < row.cells.len()).count();
    let rows: Vec<&Row> =
        table.rows.iter().filter(|row| cells_in(row) > 1 || columns.len() == 1).collect();
    let height = |row: &&Row| {
        let cells = columns.iter().filter_map(|&at| row.cells.get(at));
        cells
            .map(|cell| (1.3 * inline::width(cell) / cap).ceil())
            .fold(if has_grid { 1.5 } else { 1.0 }, f64::max)
    };
    let written = |(index, row): (usize, &&Row)| {
        let cells = columns.iter().filter_map(|&at| row.cells.get(at)).map(inline::text);
        let rule = match rows.get(index + 1).map(|next| cells_in(next)) {
            _ if !has_grid => String::new(),
            Some(count) if count < columns.len() => format!(" \\cline{{1-{count}}}"),
            _ => " \\hline".to_owned(),
        };
        format!("{} \\\\{rule}", line(inline::text(&row.marks), cells.collect()))
    };
    let part = Table {
        columns: columns.iter().map(|&at| table.columns[at].clone()).collect(),
        ..Table::default()
    };
    let widths: Vec<f64> = columns.iter().map(|&at| natural[at].min(cap)).collect();
    Tabular {
        has_grid,
        environment: if rows.iter().map(height).sum::<f64>() > MOST_UNBROKEN {
            "longtable"
        } else {
            "tabular"
        },
        columns: format!(
            "{}{}",
            if has_marks { "r@{\\,}" } else { "" },
            if has_grid {
                format!("|{}|", specifications.join("|"))
            } else {
                specifications.concat()
            }
        ),
        groups: group_row(&part, &widths, usize::from(has_marks), if has_grid { "|" } else { "" })
            .map(|(cells, rules)| (line(String::new(), cells), rules)),
        head: line(
            String::new(),
            part.columns.iter().map(|Column { title, .. }| inline::text(title)).collect(),
        ),
        rows: rows.iter().enumerate().map(written).collect(),
    }
}

/// The cells of the upper header row and the rules under them. `skipped` columns come before,
/// and `frame` is the rule after a column.
fn group_row(
    part: &Table,
    widths: &[f64],
    skipped: usize,
    frame: &str,
) -> Option<(Vec<String>, String)> {
    let (mut cells, mut rules, mut first) = (Vec::new(), String::new(), 0);
    for (group, count) in part.groups()? {
        let room = widths[first..first + count].iter().map(|width| width + COLUMN_GAP).sum::<f64>()
            - COLUMN_GAP;
        cells.push(group.map_or_else(String::new, |group| {
            let rule = if frame.is_empty() { "cmidrule(lr)" } else { "cline" };
            rules += &format!("\\{rule}{{{}-{}}}", skipped + first + 1, skipped + first + count);
            let column = match inline::width(group) > room.max(NARROWEST / 2.0) + 0.1 {
                true => format!(">{{\\centering\\arraybackslash}}p{{{room:.1}em}}"),
                false => "c".to_owned(),
            };
            format!("\\multicolumn{{{count}}}{{{column}{frame}}}{{{}}}", inline::text(group))
        }));
        first += count;
    }
    Some((cells, rules))
}
