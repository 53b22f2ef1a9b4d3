//! Words for mistakes in DOT's syntax: the likely cause rather than the rule that failed.

use super::lexer::{Kind, Token, token_at};
use crate::error::Error;
use crate::read::context::{Context, Span, cite};

/// Graphviz takes these for the names of nodes.
pub(super) const ARROW_LOOKALIKES: [&str; 4] = ["→", "⟶", "⇒", "➔"];

/// What the parser needed. A number is the place of an opening bracket or brace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expected {
    Graph,
    End,
    Body,
    Closing(usize),
    Statement,
    Attributes,
    OtherArrow,
    Target,
    Node,
    Port,
    String,
    Name(usize),
    Equals(usize),
    Value,
}

pub(super) struct Fault {
    pub expected: Expected,
    pub found: Token,
    pub previous: Token,
    /// Where the statement starts.
    pub statement: usize,
}

pub(super) fn explain(cx: &Context<'_>, fault: Fault) -> Error {
    let statement = || {
        let first = token_at(cx.text, fault.statement);
        std::iter::successors(Some(first), |token| {
            (token.start < fault.found.start).then(|| token_at(cx.text, token.end))
        })
    };
    word_processor(cx, &fault, statement())
        .or_else(|| runaway_string(cx, statement()))
        .or_else(|| unclosed_bracket(cx, &fault))
        .or_else(|| unquoted_value(cx, &fault, statement()))
        .unwrap_or_else(|| unexpected(cx, &fault))
}

/// A missing quote shows only later, once the string has swallowed the end of its line.
fn runaway_string(cx: &Context<'_>, statement: impl Iterator<Item = Token>) -> Option<Error> {
    let swallows = |token: &Token| {
        let first_line = cx.text[token.span()].split_once('\n').map(|(line, _)| line.trim_end());
        token.kind == Kind::Escaped && first_line.is_some_and(|line| line.ends_with([']', ';']))
    };
    let token = statement.into_iter().find(|t| t.kind == Kind::Unclosed || swallows(t))?;
    let (what, closer) = match cx.text.as_bytes()[token.start] {
        b'"' => ("string", "`\"`; a backslash at its end is written `\\\\`"),
        b'<' => ("HTML label", "`>`, or put a plain label in double quotes"),
        _ => ("comment", "`*/`"),
    };
    let message = format!("this {what} is not closed");
    Some(cx.error(token.span(), message, format!("end it with {closer}")))
}

fn word_processor(
    cx: &Context<'_>,
    fault: &Fault,
    mut statement: impl Iterator<Item = Token>,
) -> Option<Error> {
    let before = &cx.text[..fault.found.start];
    if let Some(dash) = before.chars().next_back().filter(|c| "–—−".contains(*c))
        && fault.found.kind == Kind::Mark(b'>')
    {
        return Some(false_arrow(cx, before.len() - dash.len_utf8()..fault.found.end));
    }
    let has_curly = |token: &Token| cx.text[token.span()].contains(['“', '”', '‘', '’', '„']);
    let token = statement.find(|token| token.kind == Kind::Word && has_curly(token))?;
    let message = "a curly quote, as a word processor types it, does not start or end a string";
    Some(cx.error(token.span(), message, "use straight double quotes: \"…\""))
}

pub(super) fn false_arrow(cx: &Context<'_>, at: Span) -> Error {
    let message = format!("{} is not an arrow in DOT", cite(&cx.text[at.clone()]));
    cx.error(at, message, "type a hyphen and a greater-than sign: ->")
}

fn unclosed_bracket(cx: &Context<'_>, fault: &Fault) -> Option<Error> {
    let (Expected::Name(bracket) | Expected::Equals(bracket)) = fault.expected else { return None };
    let rest_of_line = cx.text[fault.found.start..].lines().next().unwrap_or_default();
    let is_later_line = cx.text[bracket..fault.found.start].contains('\n');
    let has_moved_on = match fault.found.kind {
        Kind::End => true,
        Kind::Arrow | Kind::Line | Kind::Mark(b'[' | b'{' | b'}' | b';') => {
            is_later_line || !rest_of_line.contains(']')
        }
        _ => false,
    };
    has_moved_on.then(|| {
        let (found, line) = (describe(cx, fault.found), cx.line(fault.found.start));
        let message = format!("this `[` is not closed before {found} on line {line}");
        cx.error(bracket..bracket + 1, message, "end the attributes with `]`")
    })
}

/// `label=0,1`, `label=a/b`, `label='a'` and their like.
fn unquoted_value(
    cx: &Context<'_>,
    fault: &Fault,
    statement: impl Iterator<Item = Token>,
) -> Option<Error> {
    if !matches!(fault.expected, Expected::Name(_) | Expected::Equals(_) | Expected::Value) {
        return None;
    }
    let tokens: Vec<Token> = statement.take_while(|t| t.start < fault.found.start).collect();
    let pair = tokens.windows(2).rfind(|pair| pair[1].kind == Kind::Mark(b'='))?;
    let first = token_at(cx.text, pair[1].end);
    if matches!(first.kind, Kind::Quoted | Kind::Escaped | Kind::Html | Kind::End) {
        return None;
    }
    let rest = &cx.text[first.start..];
    let mut value = &rest[..rest.find([']', '\n', ';']).unwrap_or(rest.len())];
    if let Some(next_equals) = value.find('=').filter(|&at| at > 0) {
        value = value[..next_equals].trim_end().trim_end_matches(char::is_alphanumeric);
    }
    let value = value.trim_end().trim_end_matches(',');
    if value.is_empty() || first.start + value.len() < fault.previous.end {
        return None;
    }
    let name = &cx.text[pair[0].span()];
    let fixed = format!("{name}=\"{}\"", value.trim_matches('\''));
    Some(cx.error(
        first.start..first.start + value.len(),
        format!("the value {} needs double quotes", cite(value)),
        format!("write {}", cite(&fixed)),
    ))
}

fn describe(cx: &Context<'_>, token: Token) -> String {
    match token.kind {
        Kind::End => "the end of the file".to_owned(),
        _ => cite(&cx.text[token.span()]),
    }
}

fn unexpected(cx: &Context<'_>, fault: &Fault) -> Error {
    const QUOTE: &str = "put a name in double quotes unless it is a word or a number";
    let found = describe(cx, fault.found);
    let at = if fault.found.kind == Kind::End { fault.previous } else { fault.found }.span();
    let is_keyword = matches!(
        fault.found.kind,
        Kind::Node | Kind::Edge | Kind::Graph | Kind::Digraph | Kind::Strict | Kind::Subgraph
    );
    let (wanted, help) = match fault.expected {
        Expected::Closing(brace) => {
            let line = cx.line(fault.previous.start);
            let message = format!("this `{{` is not closed when the file ends on line {line}");
            return cx.error(brace..brace + 1, message, "add the missing `}`");
        }
        Expected::OtherArrow if fault.found.kind == Kind::Line => {
            return cx.error(at, "`--` in a digraph, whose edges are arrows", "write `->`");
        }
        Expected::OtherArrow => {
            let message = "`->` in an undirected graph";
            return cx.error(at, message, "start the file with `digraph` rather than `graph`");
        }
        Expected::End => {
            let line = cx.line(fault.previous.start);
            let message = format!("{found} comes after the end of the graph");
            let help = format!("the `}}` on line {line} closes the graph; is it one too many?");
            return cx.error(at, message, help);
        }
        Expected::Graph => ("`digraph`", "a diagram has the form digraph { … }"),
        Expected::Body => ("`{`", QUOTE),
        Expected::Attributes => ("`[`", "node, edge and graph are keywords; quote them as names"),
        Expected::Statement if fault.found.kind == Kind::Mark(b';') => {
            ("a statement", "remove this `;`")
        }
        Expected::Statement if fault.found.kind == Kind::Mark(b'>') => {
            ("a statement", "an arrow is written `->`, with no blank inside")
        }
        Expected::Statement => ("a statement", QUOTE),
        Expected::Target | Expected::Node if is_keyword => {
            ("a node", "this is a keyword; put it in double quotes to use it as a name")
        }
        Expected::Target if fault.found.kind == Kind::Mark(b'>') => ("a node", "write `->`"),
        Expected::Target => ("a node after the arrow", QUOTE),
        Expected::Node => ("a node after the comma", "end a statement with `;` rather than `,`"),
        Expected::Port => ("a port after `:`", QUOTE),
        Expected::String => ("a quoted string after `+`", "`+` joins two quoted strings"),
        Expected::Name(_) => ("an attribute or `]`", "attributes have the form [name=\"value\"]"),
        Expected::Equals(_) => ("`=`", "attributes have the form [name=\"value\"]"),
        Expected::Value => ("a value after `=`", "write \"\" for an empty value"),
    };
    cx.error(at, format!("expected {wanted}, but found {found}"), help)
}

#[cold]
pub(super) fn warn_of_id(cx: &mut Context<'_>, token: Token) {
    let text = cx.text;
    if token.kind == Kind::Curly {
        return cx.warn("curly quotes", token.span(), || {
            (
                "curly quotes, as a word processor types them, are read as straight ones",
                "use straight double quotes, since Graphviz does not take these for quotes",
            )
        });
    }
    let whole = token.start..token_at(text, token.end).end;
    cx.warn("glued number", whole.clone(), || {
        let (whole, number) = (cite(&text[whole]), cite(&text[token.span()]));
        (format!("{whole} is two names, of which the first is {number}"), "put it in double quotes")
    });
}

/// A slip in one of these names changes the machine, and Graphviz says nothing.
pub(super) fn warn_of_misspelling(cx: &mut Context<'_>, name: &str, at: Span) {
    let is_slip_for = |known: &&str| {
        name != *known
            && name.len().abs_diff(known.len()) <= 1
            && strsim::osa_distance(&name.to_ascii_lowercase(), known) <= 1
    };
    if let Some(known) = ["label", "shape", "style", "peripheries"].into_iter().find(is_slip_for) {
        cx.warn("misspelt attribute", at, || {
            (
                format!("the attribute {} is ignored, as it is by Graphviz", cite(name)),
                format!("did you mean `{known}`? Names of attributes are in lower case"),
            )
        });
    }
}

/// Graphviz draws an unknown shape as a box, and the state would not accept.
pub(super) fn warn_of_shape(cx: &mut Context<'_>, shape: &str, at: Span) {
    const KNOWN: &str = "doublecircle";
    let is_near = shape.len().abs_diff(KNOWN.len()) <= 2
        && (1..=2).contains(&strsim::osa_distance(&shape.to_ascii_lowercase(), KNOWN));
    if is_near {
        cx.warn("misspelt shape", at, || {
            (
                format!("{} is no shape, so it marks nothing", cite(shape)),
                "did you mean `doublecircle`?",
            )
        });
    }
}
