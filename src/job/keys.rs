//! Every option, defined once for the command line, `nerode.toml` and docs blocks.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::settings::Stage;
use super::values::Fault;
use super::{Assignment, Settings, Show, Source};
use crate::explain::{Method, Sheet};
use crate::layout::Layout;
use crate::machine::Family;
use crate::ops::{Completeness, Naming, Unreachable};
use crate::read::InputFormat;
use crate::regex::Plus;
use crate::typeset::{AcceptingMark, EmptySet, EmptyWord, SubsetBrackets};
use crate::write::{Extent, Format};

/// What an option is about, which decides the commands that take it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Output,
    Operations,
    Steps,
    Reading,
    Figures,
    Notation,
    Limits,
    Run,
    Word,
    Words,
    Equiv,
    Keywords,
    Block,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Takes {
    Nothing,
    Value(&'static str),
    /// Lists of values.
    Values(&'static str),
    Choice(&'static str, fn() -> Vec<PossibleValue>),
}

#[derive(Debug)]
pub(crate) struct Key {
    pub name: &'static str,
    pub group: Group,
    pub takes: Takes,
    pub help: &'static str,
    pub(super) set: fn(&mut Settings, &Assignment) -> Result<(), Fault>,
}

fn values<T: ValueEnum>() -> Vec<PossibleValue> {
    T::value_variants().iter().filter_map(T::to_possible_value).collect()
}

/// Each line is `name takes, help, |settings, assignment| effect;`.
macro_rules! keys {
    ($($group:ident { $($name:literal $takes:expr, $help:literal, |$s:ident, $a:ident| $set:expr;)* })*) => {
        pub(crate) static KEYS: &[Key] = &[$($(Key {
            name: $name,
            group: Group::$group,
            takes: $takes,
            help: $help,
            set: |$s, $a| {
                $set;
                Ok(())
            },
        },)*)*];
    };
}

use Takes::{Choice, Nothing, Value, Values};

keys! {
    Output {
        "to" Choice("FORMAT", values::<Format>), "The format [default: by the ending of -o, else dot for a machine and text for the rest]",
            |s, a| s.formats = a.choices()?;
        "output" Value("FILE"), "Write to this file instead of standard output",
            |s, a| s.output = Some(a.text().into());
        "standalone" Nothing, "Make latex and tikz a whole document rather than a fragment for \\input",
            |s, a| s.style.extent = a.switch(Extent::Standalone)?;
        "title" Value("TEXT"), "The title of a report or a solution",
            |s, a| s.title = Some(a.text());
    }
    Operations {
        "then" Values("OP"), "A further operation on the result, such as minimize; repeatable",
            |s, a| s.then = Stage::all(a)?;
        "names" Choice("STYLE", values::<Naming>), "Rename the result's states, breadth first from the start",
            |s, a| s.naming = a.choice()?;
        "partial" Nothing, "determinize, minimize: leave out the dead state",
            |s, a| set_completeness(s, Completeness::Partial, a.flag()?);
        "complete" Nothing, "minimize: give every state a move on every symbol",
            |s, a| set_completeness(s, Completeness::Complete, a.flag()?);
        "all-subsets" Nothing, "determinize: list the whole power set",
            |s, a| s.choices.subsets = a.switch(Unreachable::Keep)?;
        "keep-unreachable" Nothing, "minimize: keep the states that no word leads to",
            |s, a| s.choices.options.unreachable = a.switch(Unreachable::Keep)?;
        "all-pairs" Nothing, "Products: list every pair, reachable or not",
            |s, a| s.choices.pairs = a.switch(Unreachable::Keep)?;
        "initial-output" Value("OUTPUT"), "to-moore: add a start state with this output",
            |s, a| s.choices.initial_output = Some(a.text());
    }
    Steps {
        "steps" Nothing, "Give the worked solution rather than the bare result",
            |s, a| s.has_steps = a.flag()?;
        "blank" Nothing, "Give the exercise sheet: the solution's tables, left empty",
            |s, a| s.style.manner.sheet = a.switch(Sheet::Exercise)?;
        "method" Choice("METHOD", values::<Method>), "How the steps minimize",
            |s, a| s.style.manner.method = a.choice()?;
        "max-steps" Value("N"), "The steps shown of one construction; tables and sets grow in proportion [default: 32]",
            |s, a| s.style.manner.most_steps = a.positive()?.min(u16::MAX.into());
    }
    Reading {
        "from" Choice("FORMAT", values::<InputFormat>), "The format of the input [default: by its content]",
            |s, a| s.read.format = Some(a.choice()?);
        "kind" Choice("KIND", values::<Family>), "The kind of machine [default: by its labels]",
            |s, a| s.read.family = Some(a.choice()?);
        "start" Values("STATE"), "The start states, by id or label",
            |s, a| s.read.start = a.values.clone();
        "accept" Values("STATE"), "The accepting states, by id or label",
            |s, a| s.read.accept = a.values.clone();
        "alphabet" Values("SYMBOLS"), "Symbols that belong to the alphabet, as in a,b or 0-9",
            |s, a| s.read.alphabet = a.values.clone();
        "epsilon" Values("TEXT"), "A further spelling of ε",
            |s, a| s.read.epsilon = a.values.clone();
        "separator" Value("TEXT"), "What separates the symbols of a label [default: a comma]",
            |s, a| s.read.separator = Some(a.text());
        "encoding" Value("NAME"), "The encoding of the input, such as windows-1253",
            |s, a| s.read.encoding = Some(a.text());
        "graph" Value("NAME"), "Which of several graphs in the file to read, by name or number",
            |s, a| s.read.graph = Some(a.text());
        "plus" Choice("MEANING", values::<Plus>), "What + means in a regular expression",
            |s, a| (s.plus, s.style.manner.plus) = (Some(a.choice()?), a.choice()?);
        "strict" Nothing, "Make every warning an error",
            |s, a| s.read.strict = a.flag()?;
    }
    Figures {
        "layout" Choice("LAYOUT", values::<Layout>), "How to place the states",
            |s, a| s.style.draw.layout = a.choice()?;
        "rows" Value("ROWS"), "Place the states by hand, as in 'q0 q1 q2 / . q4 q3'",
            |s, a| s.style.draw.rows = Some(a.text());
        "highlight" Values("STATE"), "States to draw in the accent colour",
            |s, a| s.style.highlighted_states = a.list().map(str::to_owned).collect();
        "highlight-word" Value("WORD"), "Draw the path of this word in the accent colour",
            |s, a| s.style.highlighted_word = Some(a.text());
        "alt" Value("TEXT"), "What the figure shows, for a reader who cannot see it",
            |s, a| s.style.alt = Some(a.text());
        "font" Values("FILE"), "A font for characters that the built-in ones lack",
            |s, a| s.fonts = Some(a.clone());
        "scale" Value("FACTOR"), "The size of a PNG, where 1 has type 16 pixels high [default: 2]",
            |s, a| s.style.scale = scale(&a.text())?;
    }
    Notation {
        "subset-brackets" Choice("STYLE", values::<SubsetBrackets>), "The brackets around the name of a subset",
            |s, a| s.style.manner.notation.subset_brackets = a.choice()?;
        "empty-word" Choice("SIGN", values::<EmptyWord>), "The sign for the empty word",
            |s, a| s.style.manner.notation.empty_word = a.choice()?;
        "empty-set" Choice("SIGN", values::<EmptySet>), "The sign for the empty set",
            |s, a| s.style.manner.notation.empty_set = a.choice()?;
        "accepting-mark" Choice("MARK", values::<AcceptingMark>), "How a table marks an accepting state",
            |s, a| s.style.manner.notation.accepting_mark = a.choice()?;
        "tuple" Value("LETTERS"), "The letters of the formal definition, in order, as in 'Q, Σ, s0, F, Δ'",
            |s, a| s.style.manner.tuple = a.text().parse()?;
    }
    Limits {
        "max-states" Value("N"), "The most states in a machine [default: 2,000,000]",
            |s, a| s.read.limits.states = a.positive()?;
        "max-file-size" Value("BYTES"), "The largest input [default: 256M]",
            |s, a| s.read.limits.file_size = a.bytes()?;
        "max-regex-length" Value("N"), "The most signs in an expression made from a machine [default: 100,000]",
            |s, a| s.read.limits.regex_length = a.positive()?;
        "max-drawn-states" Value("N"), "The most states in a figure [default: 500]",
            |s, a| s.style.draw.max_states = a.positive()?;
    }
    Run {
        "words" Value("FILE"), "Read further words from this file, one to a line",
            |s, a| s.words_file = Some(a.clone());
        "traces" Nothing, "List and count the computation paths, or draw their tree",
            |s, a| s.has_traces = a.flag()?;
        "max-paths" Value("N"), "The most paths listed or drawn for a word [default: 50]",
            |s, a| s.max_paths = Some(a.positive()?);
    }
    Word {
        "word" Values("WORD"), "A word to run; repeatable",
            |s, a| s.words = a.values.clone();
    }
    Words {
        "limit" Value("N"), "The most words to list [default: 20, or all up to --max-length]",
            |s, a| s.word_limit = Some(a.number()?);
        "max-length" Value("N"), "The most symbols in a word",
            |s, a| s.max_length = Some(a.number()?);
        "count" Nothing, "Count the words instead of listing them",
            |s, a| s.is_count = a.flag()?;
    }
    Equiv {
        "subset" Nothing, "Ask only whether the first language lies in the second",
            |s, a| s.is_subset = a.flag()?;
    }
    Keywords {
        "search" Nothing, "Accept any text that ends in a keyword",
            |s, a| s.is_search = a.flag()?;
    }
    Block {
        "apply" Values("OP"), "The operations to apply, in order",
            |s, a| s.apply = Stage::all(a)?;
        "show" Choice("PARTS", values::<Show>), "What to show, in order [default: diagram]",
            |s, a| s.shows = a.choices()?;
        "caption" Value("TEXT"), "The caption",
            |s, a| s.caption = Some(a.text());
        "label" Value("ID"), "The name for cross-references",
            |s, a| s.label = Some(label(a.text())?);
        "file" Value("FILE"), "A file in place of the body, relative to the page",
            |s, a| s.sources.push((Source::File(a.path()), a.clone()));
        "regex" Value("EXPR"), "A regular expression in place of the body",
            |s, a| s.sources.push((Source::Regex(a.text()), a.clone()));
        "keywords" Values("WORDS"), "Keywords in place of the body",
            |s, a| s.sources.push((Source::Keywords(a.list().map(str::to_owned).collect()), a.clone()));
        "accepts" Values("WORDS"), "Words that the result must accept",
            |s, a| s.accepts.push(a.clone());
        "rejects" Values("WORDS"), "Words that the result must reject",
            |s, a| s.rejects.push(a.clone());
        "equivalent-to" Values("MACHINE"), "A file or regex:EXPR that the result must be equivalent to",
            |s, a| s.equivalent_to.push(a.clone());
    }
}

fn set_completeness(settings: &mut Settings, completeness: Completeness, is_on: bool) {
    let current = &mut settings.choices.options.completeness;
    *current =
        if is_on { Some(completeness) } else { current.filter(|&other| other != completeness) };
}

fn scale(text: &str) -> Result<f64, Fault> {
    let factor = text.parse().ok().filter(|&factor: &f64| factor.is_finite() && factor > 0.0);
    factor.ok_or_else(|| "give a number above 0, such as 1.5".to_owned())
}

/// A label must be safe as an HTML id and inside `\label`.
fn label(text: String) -> Result<String, Fault> {
    let is_safe =
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c));
    is_safe.then_some(text).ok_or_else(|| "use letters, digits and - _ : . alone".to_owned())
}
