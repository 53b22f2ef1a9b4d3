//! A table with booktabs. A long one breaks across pages.

use askama::Template;

use super::{centered, inline};
use crate::explain::{Align, Row, Shape, Table};
use crate::write::fitting::{self, COLUMN_GAP, NARROWEST, Part, width};

/// In ems: the line of the standard classes at 12 points, which is the shortest in ems.
const LINE: f64 = 33.0;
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
    fitting::parts(table, LINE).iter().map(tabulate).collect()
}

fn tabulate(Part { table, widths, cap }: &Part) -> Tabular {
    let has_grid = table.is_blank() || table.shape == Shape::Triangle;
    let (has_marks, frame) = (table.has_marks(), if has_grid { "|" } else { "" });
    let line = |marks: String, cells: Vec<String>| {
        has_marks.then_some(marks).into_iter().chain(cells).collect::<Vec<_>>().join(" & ")
    };
    let height = |row: &Row| {
        let lines = row.cells.iter().map(|cell| (1.3 * width(cell) / cap).ceil());
        lines.fold(if has_grid { 1.5 } else { 1.0 }, f64::max)
    };
    let written = |(index, row): (usize, &Row)| {
        let rule = match table.rows.get(index + 1).map(|next| next.cells.len()) {
            _ if !has_grid => String::new(),
            Some(count) if count < table.columns.len() => format!(" \\cline{{1-{count}}}"),
            _ => " \\hline".to_owned(),
        };
        format!(
            "{} \\\\{rule}",
            line(inline::text(&row.marks), row.cells.iter().map(inline::text).collect())
        )
    };
    let capped: Vec<f64> = widths.iter().map(|width| width.min(*cap)).collect();
    let groups = group_row(table, &capped, usize::from(has_marks), frame);
    let is_long = table.rows.iter().map(height).sum::<f64>() > MOST_UNBROKEN;
    // With columns of their natural width, a long table would need a second run to line up.
    let specifications =
        table.columns.iter().zip(widths).map(|(column, width)| match column.align {
            _ if width > cap => format!("{}{frame}", fixed("raggedright", *cap)),
            Align::Left if is_long => format!("{}{frame}", fixed("raggedright", *width)),
            Align::Center if is_long => format!("{}{frame}", fixed("centering", *width)),
            Align::Left => format!("l{frame}"),
            Align::Center => format!("c{frame}"),
        });
    let marks = if is_long { fixed("raggedleft", 1.6) } else { "r".to_owned() } + "@{\\,}";
    Tabular {
        environment: if is_long { "longtable" } else { "tabular" },
        columns: format!(
            "{}{}",
            if has_marks { &marks } else { frame },
            specifications.collect::<String>()
        ),
        has_grid,
        groups: groups.map(|(cells, rules)| (line(String::new(), cells), rules)),
        head: line(
            String::new(),
            table.columns.iter().map(|column| inline::text(&column.title)).collect(),
        ),
        rows: table.rows.iter().enumerate().map(written).collect(),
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
            let column = match width(group) > room.max(NARROWEST / 2.0) + 0.1 {
                true => fixed("centering", room),
                false => "c".to_owned(),
            };
            format!("\\multicolumn{{{count}}}{{{column}{frame}}}{{{}}}", inline::text(group))
        }));
        first += count;
    }
    Some((cells, rules))
}

/// A column that is `width` ems wide.
fn fixed(alignment: &str, width: f64) -> String {
    format!(">{{\\{alignment}\\arraybackslash}}p{{{:.1}em}}", width + 0.05)
}
