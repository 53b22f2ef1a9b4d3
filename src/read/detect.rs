//! Telling the format from the content, helped by the name's ending.

use std::borrow::Cow;
use std::path::Path;

use super::InputFormat;
use crate::error::{Error, Result};

/// How many lines are looked at for the rows of a table.
const SAMPLE_LINES: usize = 200;

/// Where the text starts after the `//|` option lines at its top.
pub(super) fn body_start(text: &str) -> usize {
    let (mut start, mut end) = (0, 0);
    for line in text.split_inclusive(['\n', '\r']) {
        end += line.len();
        match line.trim() {
            "" => {}
            line if line.starts_with("//|") => start = end,
            _ => break,
        }
    }
    start
}

/// What is inside, if all of the text is one fenced block of Markdown, as copied from a page.
/// Lines keep their numbers.
pub(super) fn unfenced(text: Cow<'_, str>) -> Cow<'_, str> {
    let inside = || {
        let block = text.trim_start().strip_prefix("```")?;
        let blank_lines = &text[..text.len() - block.len() - 3];
        let inside = block[block.find(['\n', '\r'])?..].trim_end().strip_suffix("```")?;
        (!inside.contains("\n```")).then(|| [blank_lines, inside].concat())
    };
    inside().map_or(text, Cow::Owned)
}

pub(super) fn format(name: &str, text: &str, asked: Option<InputFormat>) -> Result<InputFormat> {
    let body = text[body_start(text)..].trim_start_matches(is_blank);
    if body.is_empty() {
        return Err(Error::input("the input is empty").with_help(
            "a machine starts like this: digraph { start [shape=point]; start -> q0 }",
        ));
    }
    if let Some(format) = asked {
        return Ok(format);
    }
    let by_name = InputFormat::from_path(Path::new(name));
    let is_named_table =
        matches!(by_name, Some(InputFormat::Csv | InputFormat::Tsv | InputFormat::Markdown));
    let after_brace = body.strip_prefix('{').map(str::trim_start);
    if after_brace.is_some_and(|rest| rest.starts_with(['"', '}'])) {
        return Ok(InputFormat::Json);
    }
    if ["<?xml", "<structure", "<svg"].iter().any(|start| body.starts_with(start))
        || (body.starts_with("<!--") && body.contains("<structure"))
    {
        return Ok(InputFormat::Jflap);
    }
    match dot_opening(body) {
        Opening::Whole => return Ok(InputFormat::Dot),
        Opening::Keyword if !is_named_table => return Ok(InputFormat::Dot),
        _ => {}
    }
    if let Some(format) = by_name {
        return Ok(format);
    }
    let lines = || body.split(['\n', '\r']).take(SAMPLE_LINES);
    let (delimiter, rows) = super::table::delimiter(body);
    let table = match delimiter {
        '|' => InputFormat::Markdown,
        '\t' => InputFormat::Tsv,
        _ => InputFormat::Csv,
    };
    let has_start_mark = |line: &str| {
        ["→", ">", "->"].iter().any(|m| line.trim_start_matches([' ', '"']).starts_with(m))
    };
    match rows {
        _ if body.starts_with("stateDiagram") => {
            Err(Error::input("this is a Mermaid diagram, which is written but not read")
                .with_help("use the DOT, JSON or table form of the machine"))
        }
        _ if body.starts_with('|') => Ok(table),
        _ if lines().any(has_start_mark) => Ok(if rows < 2 { InputFormat::Csv } else { table }),
        // A diagram with a faulty first line still deserves the DOT reader's message.
        _ if lines().any(|line| line.contains("digraph") || line.contains("label=")) => {
            Ok(InputFormat::Dot)
        }
        2.. => Ok(table),
        _ => Err(Error::input("the format is not DOT, JSON, JFLAP or a transition table")
            .with_help("a diagram starts with `digraph {`; name any other format with --from")),
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || super::decode::replacement(c).is_some()
}

enum Opening {
    /// `digraph`, and a brace soon after.
    Whole,
    /// Only the keyword, which could also start the title of a table.
    Keyword,
    Other,
}

fn dot_opening(mut text: &str) -> Opening {
    loop {
        text = text.trim_start_matches(is_blank);
        let rest = if text.starts_with("//") || text.starts_with('#') {
            text.split_once(['\n', '\r'])
        } else if text.starts_with("/*") {
            text.split_once("*/")
        } else {
            break;
        };
        text = rest.map_or("", |(_, rest)| rest);
    }
    let word = text.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    if !["digraph", "graph", "strict"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword)) {
        return Opening::Other;
    }
    match text.chars().find(|c| ['{', ',', ';', '|'].contains(c)) {
        Some('{') => Opening::Whole,
        _ => Opening::Keyword,
    }
}
