//! A line of mathematics.

use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Face {
    /// A variable: the `q` of `q0`, a one-letter symbol, δ.
    Italic,
    /// Users' text, set exactly as it stands: words, digits, punctuation used as a symbol.
    Upright,
    /// Our own brackets, separators and operators. Its blanks are spacing that TeX supplies itself.
    Operator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Base,
    Subscript,
    Superscript,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub text: String,
    pub face: Face,
    pub level: Level,
}

/// Styled spans, beside the same thing as plain text. Join pieces with `+`; a `&str` on the
/// right is an operator, as in `delta + "(" + state + ", " + symbol + ")"`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Math {
    spans: Vec<Span>,
    plain: String,
}

impl Math {
    fn span(text: &str, face: Face, level: Level) -> Math {
        let span = (!text.is_empty()).then(|| Span { text: text.to_owned(), face, level });
        Math { spans: span.into_iter().collect(), plain: text.to_owned() }
    }

    pub fn italic(text: &str) -> Math {
        Math::span(text, Face::Italic, Level::Base)
    }

    pub fn upright(text: &str) -> Math {
        Math::span(text, Face::Upright, Level::Base)
    }

    pub fn operator(text: &str) -> Math {
        Math::span(text, Face::Operator, Level::Base)
    }

    pub fn subscript(text: &str) -> Math {
        Math::span(text, Face::Upright, Level::Subscript)
    }

    pub fn superscript(text: &str) -> Math {
        Math::span(text, Face::Operator, Level::Superscript)
    }

    /// The same spans with another spelling in plain text.
    pub fn spelled(self, plain: impl Into<String>) -> Math {
        Math { plain: plain.into(), ..self }
    }

    /// `items` with the operator `separator` between them.
    pub fn join(items: impl IntoIterator<Item = Math>, separator: &str) -> Math {
        items.into_iter().reduce(|all, item| all + separator + item).unwrap_or_default()
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    pub fn plain(&self) -> &str {
        &self.plain
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }
}

impl Add for Math {
    type Output = Math;

    fn add(mut self, other: Math) -> Math {
        self.spans.extend(other.spans);
        self.plain.push_str(&other.plain);
        self
    }
}

impl Add<&str> for Math {
    type Output = Math;

    fn add(self, operator: &str) -> Math {
        self + Math::operator(operator)
    }
}

impl From<Span> for Math {
    fn from(span: Span) -> Math {
        Math { plain: span.text.clone(), spans: vec![span] }
    }
}
