//! The `automaton` blocks of a Markdown page.

use std::ops::{Range, RangeInclusive};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

pub(super) const LANGUAGE: &str = "automaton";

pub(super) struct Fence {
    /// From the opening fence to the end of the closing one.
    pub span: Range<usize>,
    /// The line of the opening fence, counted from 1.
    pub line: usize,
    /// Without the marks of the lists and quotes around it.
    pub body: String,
}

pub(super) fn find(page: &str) -> Vec<Fence> {
    let options = Options::ENABLE_FOOTNOTES
        | Options::ENABLE_TABLES
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let skipped = page.len() - page.trim_start_matches('\u{feff}').len();
    let (mut fences, mut open, mut counted) = (Vec::new(), None, (0, 1));
    for (event, span) in Parser::new_ext(&page[skipped..], options).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) if is_ours(&info) => {
                let start = skipped + span.start;
                let text = &page[start..skipped + span.end];
                counted = (start, counted.1 + page[counted.0..start].matches('\n').count());
                let span = start..start + text.trim_end_matches(['\n', '\r']).len();
                open = Some(Fence { span, line: counted.1, body: String::new() });
            }
            (Event::Text(text), Some(fence)) => fence.body.push_str(&text),
            (Event::End(TagEnd::CodeBlock), _) => fences.extend(open.take()),
            _ => {}
        }
    }
    fences
}

/// `automaton`, also as pandoc and Quarto write it: `{.automaton}`, `{automaton}`.
pub(super) fn is_ours(info: &str) -> bool {
    let language = info.trim_start_matches(['{', '.', ' ']).split([' ', ',', '}', '\t']).next();
    language.is_some_and(|language| language.eq_ignore_ascii_case(LANGUAGE))
}

impl Fence {
    /// CommonMark lets a block run on to the end of the page, which is never meant.
    pub fn is_closed(&self, page: &str) -> bool {
        let text = page[self.span.clone()].trim_end();
        text.contains('\n') && text.ends_with(&text[..3.min(text.len())])
    }

    /// The lines of the page from the opening fence to the closing one.
    pub fn lines(&self) -> RangeInclusive<usize> {
        self.line..=self.line + self.body.lines().count() + 1
    }

    /// `markdown` to stand in the fence's place, inside the same lists and quotes.
    pub fn replacement(&self, page: &str, markdown: &str) -> String {
        let line_start = page[..self.span.start].rfind('\n').map_or(0, |at| at + 1);
        let before = page[line_start..self.span.start].trim_start_matches('\u{feff}');
        let margin = match before.trim_start().starts_with("[^") {
            true => "    ".to_owned(),
            false => before.replace(|c: char| c != '>' && c != '\t', " "),
        };
        let end = if page[self.span.start..]
            .split('\n')
            .next()
            .is_some_and(|line| line.ends_with('\r'))
        {
            "\r\n"
        } else {
            "\n"
        };
        let is_blank = |line: &str| line.trim_matches([' ', '\t', '>', '\r']).is_empty();
        // A fence can touch the text around it, but a paragraph or a table cannot.
        let follows_text = before == margin
            && page[..line_start].lines().next_back().is_some_and(|line| !is_blank(line));
        let precedes_text =
            page[self.span.end..].split('\n').nth(1).is_some_and(|line| !is_blank(line));
        let lines = follows_text
            .then_some("")
            .into_iter()
            .chain(markdown.lines())
            .chain(precedes_text.then_some(""));
        let line = |(index, line): (usize, &str)| match (index, line) {
            (0, _) => line.to_owned(),
            (_, "") => format!("{end}{}", margin.trim_end()),
            _ => format!("{end}{margin}{line}"),
        };
        lines.enumerate().map(line).collect()
    }
}
