//! The choices of notation that differ from course to course.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum SubsetBrackets {
    /// {q0,q1}
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "{}"))]
    Braces,
    /// [q0,q1]
    #[cfg_attr(feature = "cli", value(alias = "[]"))]
    Square,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum EmptyWord {
    /// ε
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "ε"))]
    Epsilon,
    /// λ
    #[cfg_attr(feature = "cli", value(alias = "λ"))]
    Lambda,
    /// Λ
    #[cfg_attr(feature = "cli", value(alias = "Λ", alias = "Lambda"))]
    CapitalLambda,
}

impl EmptyWord {
    pub const fn sign(self) -> &'static str {
        match self {
            EmptyWord::Epsilon => "ε",
            EmptyWord::Lambda => "λ",
            EmptyWord::CapitalLambda => "Λ",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum EmptySet {
    /// ∅
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "∅"))]
    Emptyset,
    /// φ
    #[cfg_attr(feature = "cli", value(alias = "φ", alias = "ϕ"))]
    Phi,
}

/// How a table marks the row of an accepting state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum AcceptingMark {
    /// An asterisk before the name
    #[default]
    Star,
    /// A ring around the name
    Circle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Notation {
    pub subset_brackets: SubsetBrackets,
    pub empty_word: EmptyWord,
    pub empty_set: EmptySet,
    pub accepting_mark: AcceptingMark,
}
