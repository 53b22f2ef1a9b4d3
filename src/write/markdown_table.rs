//! A transition table in GitHub's Markdown.

use unicode_width::UnicodeWidthStr;

use super::grid::Grid;
use crate::error::Result;
use crate::machine::Machine;

/// Columns are padded to line up, but one long cell does not widen a million others.
const WIDEST_PADDING: usize = 40;

pub(crate) fn write(machine: &Machine, out: &mut String) -> Result<()> {
    let grid = Grid::of(machine)?;
    let rows = || grid.rows().map(|row| row.iter().map(|cell| escape(cell)).collect::<Vec<_>>());
    let mut widths: Vec<usize> = Vec::new();
    for row in rows() {
        widths.resize(row.len(), 3);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST_PADDING);
        }
    }
    let mut write_row = |cells: Vec<String>| {
        for (cell, width) in cells.iter().zip(&widths) {
            out.extend(["| ", cell, &" ".repeat(width.saturating_sub(cell.width()) + 1)]);
        }
        out.push_str("|\n");
    };
    for (index, row) in rows().enumerate() {
        write_row(row);
        if index == 0 {
            write_row(widths.iter().map(|&width| "-".repeat(width)).collect());
        }
    }
    Ok(())
}

/// Markdown that shows exactly `text`, in a paragraph or in a cell.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let ends_marker = after.is_empty() || after.starts_with(' ');
        let is_special = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '&' | '$' | '~' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            // These start a heading, a list or the rule of a table.
            '#' | '-' | '+' | '=' | ':' => at == 0,
            '.' | ')' => at > 0 && at == digits && ends_marker,
            _ => false,
        };
        escaped.extend(is_special.then_some('\\'));
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}
