//! Every command, with its place in the help and an example.

use crate::job::Group;
use crate::ops::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Transform(Operation),
    FromRegex,
    Keywords,
    Info,
    Run,
    Equiv,
    Words,
    ToRegex,
    Report,
    Build,
    Markdown,
    Mdbook,
    Render,
    Completions,
    Man,
}

pub(super) struct Entry {
    pub name: &'static str,
    pub action: Action,
    pub about: &'static str,
    /// The arguments after the name.
    pub example: &'static str,
}

impl Action {
    /// The groups of options that the command takes, its own first.
    pub fn groups(self) -> Vec<Group> {
        use Group::*;
        let own: &[Group] = match self {
            Action::Completions | Action::Man | Action::Mdbook => return Vec::new(),
            Action::Info => &[],
            Action::Words => &[Words],
            Action::Keywords => &[Keywords, Steps],
            Action::Run => &[Run, Steps],
            Action::Equiv => &[Equiv, Steps],
            Action::Report => &[Word, Steps],
            Action::Render => &[Block, Word, Run, Words, Equiv, Keywords, Steps],
            Action::Build | Action::Markdown => &[Block, Steps],
            Action::Transform(_) | Action::FromRegex | Action::ToRegex => &[Steps],
        };
        [own, &[Output, Operations, Reading, Figures, Notation, Limits]].concat()
    }
}

macro_rules! commands {
    ($($heading:literal { $($name:literal $action:expr, $about:literal, $example:literal;)* })*) => {
        /// The commands under their headings.
        pub(super) static SECTIONS: &[(&str, &[Entry])] = &[$(($heading, &[$(
            Entry { name: $name, action: $action, about: $about, example: $example },
        )*]),)*];
    };
}

use Action::Transform;

commands! {
    "Look at a machine" {
        "report" Action::Report, "Write one document with its diagram, its table and each conversion worked out", "nfa.dot -o report.html";
        "convert" Transform(Operation::Convert), "Write it as a figure, a table or data", "nfa.dot -o nfa.svg";
        "info" Action::Info, "Give its definition and properties, and say how the file was read", "nfa.dot";
    }
    "Convert and simplify" {
        "determinize" Transform(Operation::Determinize), "Turn an NFA into a DFA by the subset construction", "nfa.dot --steps";
        "minimize" Transform(Operation::Minimize), "Find the smallest DFA, Mealy or Moore machine", "nfa.dot --names letters --to latex";
        "remove-epsilon" Transform(Operation::RemoveEpsilon), "Remove ε-moves, keeping the states", "nfa.dot --steps";
        "complete" Transform(Operation::Complete), "Send the missing moves to a dead state", "dfa.dot --to text";
        "trim" Transform(Operation::Trim), "Remove unreachable and dead states", "dfa.dot";
        "single-accept" Transform(Operation::SingleAccept), "Leave exactly one accepting state", "nfa.dot";
        "to-moore" Transform(Operation::ToMoore), "Turn a Mealy machine into a Moore machine", "mealy.dot --steps";
        "to-mealy" Transform(Operation::ToMealy), "Turn a Moore machine into a Mealy machine", "moore.dot --to text";
    }
    "Regular expressions" {
        "from-regex" Action::FromRegex, "Build an ε-NFA by Thompson's construction", "'(a|b)*abb' --then minimize";
        "to-regex" Action::ToRegex, "Find an expression by state elimination", "dfa.dot";
    }
    "Build from parts" {
        "union" Transform(Operation::Union), "The words of either machine", "nfa.dot dfa.dot";
        "concat" Transform(Operation::Concat), "A word of the first machine, then one of the second", "nfa.dot 'regex:ab'";
        "star" Transform(Operation::Star), "Any number of the machine's words in a row", "dfa.dot";
        "intersect" Transform(Operation::Intersect), "The words of both machines", "nfa.dot dfa.dot --steps";
        "difference" Transform(Operation::Difference), "The words of the first machine that the second rejects", "nfa.dot dfa.dot";
        "complement" Transform(Operation::Complement), "The words that the machine rejects", "'regex:a*' --alphabet a,b";
        "reverse" Transform(Operation::Reverse), "The machine's words backwards", "dfa.dot";
        "interleave" Transform(Operation::Interleave), "Every shuffle of a word of each machine", "nfa.dot dfa.dot";
        "interrupt" Transform(Operation::Interrupt), "The first machine's words, with the second's put in anywhere", "dfa.dot 'regex:xy'";
        "keywords" Action::Keywords, "Exactly these words, or with --search any text that ends in one", "web ebay --search";
    }
    "Ask a question" {
        "run" Action::Run, "Is a word accepted, or what is its output?", "nfa.dot ab aab --traces";
        "equiv" Action::Equiv, "Do two machines agree, or which word tells them apart?", "dfa.dot 'regex:a*ba*'";
        "words" Action::Words, "Which words are accepted, shortest first?", "dfa.dot --max-length 4";
    }
    "Docs builds" {
        "build" Action::Build, "Convert each machine in a folder, redoing only what changed", "figures -o out --to svg,tikz";
        "markdown" Action::Markdown, "Replace the automaton blocks of a page", "page.md --assets img";
        "render" Action::Render, "Show one file as its //| options ask", "nfa.dot --show diagram,table --to latex";
        "mdbook" Action::Mdbook, "Act as an mdBook preprocessor; for pandoc, use `pandoc -F nerode`", "supports html";
    }
    "Set up" {
        "completions" Action::Completions, "Print completions for a shell", "bash";
        "man" Action::Man, "Print the manual page of the program, or of one command", "minimize";
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Entry> {
    SECTIONS.iter().flat_map(|(_, entries)| *entries)
}

pub(super) fn find(name: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.name == name)
}
