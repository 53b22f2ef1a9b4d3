//! A run of words and mathematics.

use super::Subject;
use crate::machine::StateId;
use crate::typeset::Math;

/// Joins strings, `Math` and `Text` into one `Text`.
macro_rules! text {
    ($($piece:expr),* $(,)?) => {
        [$($crate::explain::Text::from($piece)),*].into_iter().collect::<$crate::explain::Text>()
    };
}

/// Some states of one of a document's machines, for a page to light up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Focus {
    pub subject: Subject,
    pub states: Vec<StateId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    Words(String),
    Strong(String),
    Math(Math),
    /// Mathematics that stands for some states.
    Pointer(Math, Focus),
    /// The name of an accepting state, in courses that circle it.
    Ringed(Math),
    /// Room for a student's answer.
    Blank,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text(Vec<Inline>);

impl Text {
    pub fn strong(words: impl Into<String>) -> Text {
        Inline::Strong(words.into()).into()
    }

    pub fn inlines(&self) -> &[Inline] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(Inline::plain).collect()
    }

    pub fn join(items: impl IntoIterator<Item = impl Into<Text>>, between: Text) -> Text {
        let pieces = items.into_iter().flat_map(|item| [between.clone(), item.into()]);
        pieces.skip(1).collect()
    }

    /// `a`, `a and b`, or `a, b and c`.
    pub fn listed(items: impl IntoIterator<Item = impl Into<Text>>) -> Text {
        let mut items: Vec<Text> = items.into_iter().map(Into::into).collect();
        match items.pop() {
            Some(last) if !items.is_empty() => text![Text::join(items, ", ".into()), " and ", last],
            last => last.unwrap_or_default(),
        }
    }

    /// `a = b = c`, without a side that repeats the one before.
    pub fn equation(sides: impl IntoIterator<Item = Text>) -> Text {
        let mut kept: Vec<Text> = Vec::new();
        for side in sides {
            // The later one stays, since the last side is the one that points at states.
            kept.pop_if(|last| last.plain() == side.plain());
            kept.push(side);
        }
        Text::join(kept, Math::operator(" = ").into())
    }
}

impl Inline {
    pub fn plain(&self) -> String {
        match self {
            Inline::Words(words) | Inline::Strong(words) => words.clone(),
            Inline::Math(math) | Inline::Pointer(math, _) => math.plain().to_owned(),
            Inline::Ringed(math) => format!("({})", math.plain()),
            Inline::Blank => "________".to_owned(),
        }
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(pieces: I) -> Text {
        Text(pieces.into_iter().flat_map(|piece| piece.0).collect())
    }
}

impl From<Inline> for Text {
    fn from(inline: Inline) -> Text {
        Text(vec![inline])
    }
}

impl From<String> for Text {
    fn from(words: String) -> Text {
        if words.is_empty() { Text::default() } else { Inline::Words(words).into() }
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Text {
        words.to_owned().into()
    }
}

impl From<Math> for Text {
    fn from(math: Math) -> Text {
        Inline::Math(math).into()
    }
}

impl From<&Math> for Text {
    fn from(math: &Math) -> Text {
        math.clone().into()
    }
}
