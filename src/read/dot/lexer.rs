//! DOT's tokens, as places in the text.

use std::borrow::Cow;

use memchr::{memchr, memchr2, memmem};

use crate::read::context::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    /// A number that runs into a word, as in `5c`, which Graphviz splits in two.
    GluedNumber,
    Quoted,
    /// A quoted string that holds a backslash or a line end.
    Escaped,
    /// A string in a word processor's quotes.
    Curly,
    Html,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    Arrow,
    Line,
    /// One of `{}[];,=:+`, or a byte that DOT has no use for.
    Mark(u8),
    /// A string or comment that lasts to the end of the file.
    Unclosed,
    End,
}

impl Kind {
    pub fn is_id(self) -> bool {
        use Kind::*;
        matches!(self, Word | Number | GluedNumber | Quoted | Escaped | Curly | Html)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Span {
        self.start..self.end
    }

    /// What an id stands for. As in Graphviz, only `\"` and a backslash before a line end are
    /// resolved; other escapes belong to labels.
    #[inline]
    pub fn value(self, text: &str) -> Cow<'_, str> {
        match self.kind {
            Kind::Quoted | Kind::Html => Cow::Borrowed(&text[self.start + 1..self.end - 1]),
            Kind::Escaped => Cow::Owned(unescape(&text[self.start + 1..self.end - 1])),
            Kind::Curly => Cow::Borrowed(text[self.span()].trim_matches(CURLY_QUOTES)),
            _ => Cow::Borrowed(&text[self.span()]),
        }
    }
}

const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];

fn unescape(text: &str) -> String {
    let mut value = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            value.push(c);
            continue;
        }
        match chars.next() {
            Some('"') => value.push('"'),
            Some('\n') => {}
            next => value.extend(std::iter::once('\\').chain(next)),
        }
    }
    value
}

/// Whether each byte can be part of an unquoted id.
static IS_WORD: [bool; 256] = {
    let mut table = [true; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// The first token at or after the byte `at`.
#[inline(always)]
pub(super) fn token_at(text: &str, mut at: usize) -> Token {
    let bytes = text.as_bytes();
    loop {
        let Some(&byte) = bytes.get(at) else {
            return Token { kind: Kind::End, start: at, end: at };
        };
        let (kind, end) = match byte {
            b' ' | b'\t' | b'\n' | b'\r' | b'\x0C' => {
                at += 1;
                continue;
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => word(bytes, at),
            b'"' => quoted(bytes, at),
            b'-' if bytes.get(at + 1) == Some(&b'>') => (Kind::Arrow, at + 2),
            b'-' if bytes.get(at + 1) == Some(&b'-') => (Kind::Line, at + 2),
            b'0'..=b'9' | b'-' | b'.' => number(bytes, at),
            b'<' => html(bytes, at),
            b'#' | b'/' => match comment_end(bytes, at) {
                Ok(end) => {
                    at = end;
                    continue;
                }
                Err(token) => token,
            },
            0x80.. => curly(text, at).unwrap_or_else(|| word(bytes, at)),
            _ => (Kind::Mark(byte), at + 1),
        };
        return Token { kind, start: at, end };
    }
}

#[inline(always)]
fn word(bytes: &[u8], start: usize) -> (Kind, usize) {
    let mut end = start + 1;
    while end < bytes.len() && IS_WORD[bytes[end] as usize] {
        end += 1;
    }
    let is = |keyword: &[u8]| bytes[start..end].eq_ignore_ascii_case(keyword);
    let kind = match bytes[start] | 0x20 {
        b'n' if is(b"node") => Kind::Node,
        b'e' if is(b"edge") => Kind::Edge,
        b'g' if is(b"graph") => Kind::Graph,
        b'd' if is(b"digraph") => Kind::Digraph,
        b's' if is(b"subgraph") => Kind::Subgraph,
        b's' if is(b"strict") => Kind::Strict,
        _ => Kind::Word,
    };
    (kind, end)
}

fn number(bytes: &[u8], start: usize) -> (Kind, usize) {
    let digits_end = |at: usize| at + bytes[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let first = start + usize::from(bytes[start] == b'-');
    let mut end = digits_end(first);
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(end + 1);
    }
    match bytes.get(end) {
        _ if matches!(&bytes[first..end], b"" | b".") => (Kind::Mark(bytes[start]), start + 1),
        Some(&next) if IS_WORD[next as usize] || next == b'.' => (Kind::GluedNumber, end),
        _ => (Kind::Number, end),
    }
}

#[inline(always)]
fn quoted(bytes: &[u8], start: usize) -> (Kind, usize) {
    let (mut kind, mut at) = (Kind::Quoted, start + 1);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => return (kind, at + 1),
            b'\\' => (kind, at) = (Kind::Escaped, at + 1),
            b'\n' => kind = Kind::Escaped,
            _ => {}
        }
        at += 1;
    }
    (Kind::Unclosed, bytes.len())
}

fn html(bytes: &[u8], start: usize) -> (Kind, usize) {
    let (mut depth, mut at) = (1usize, start + 1);
    while let Some(offset) = memchr2(b'<', b'>', &bytes[at..]) {
        at += offset + 1;
        depth = if bytes[at - 1] == b'<' { depth + 1 } else { depth - 1 };
        if depth == 0 {
            return (Kind::Html, at);
        }
    }
    (Kind::Unclosed, bytes.len())
}

fn curly(text: &str, start: usize) -> Option<(Kind, usize)> {
    let inside = text[start..].strip_prefix(CURLY_QUOTES)?;
    let (offset, last) =
        inside.char_indices().find(|(_, c)| CURLY_QUOTES.contains(c) || "\"\n".contains(*c))?;
    let end = text.len() - inside.len() + offset + last.len_utf8();
    CURLY_QUOTES.contains(&last).then_some((Kind::Curly, end))
}

/// Where the comment at `start` ends, or the token that stands there instead.
fn comment_end(bytes: &[u8], start: usize) -> Result<usize, (Kind, usize)> {
    match &bytes[start..] {
        [b'#', rest @ ..] | [b'/', b'/', rest @ ..] => {
            Ok(bytes.len() - rest.len() + memchr(b'\n', rest).unwrap_or(rest.len()))
        }
        [b'/', b'*', rest @ ..] => match memmem::find(rest, b"*/") {
            Some(offset) => Ok(start + offset + 4),
            None => Err((Kind::Unclosed, bytes.len())),
        },
        _ => Err((Kind::Mark(b'/'), start + 1)),
    }
}
