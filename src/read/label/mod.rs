//! The language of labels, shared by diagrams and tables: lists, ranges, ε and `input/output`.
//!
//! [`spell`] is its inverse, so whatever is written reads back the same.

pub(crate) mod doubt;
pub(crate) mod literal;
mod range;
pub(crate) mod scan;
pub(crate) mod spell;
pub(super) mod tex;

use std::borrow::Cow;

use super::ReadOptions;
use crate::error::Result;
use literal::unquote;

const EPSILONS: [&str; 7] = ["ε", "ϵ", "ɛ", "𝜀", "λ", "Λ", "\\e"];
/// In any letter case.
const EPSILON_WORDS: [&str; 5] = ["eps", "epsilon", "<eps>", "<epsilon>", "@epsilon"];

/// One thing that a label reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Epsilon,
    /// A symbol as it was typed, which may have been meant as something else.
    Bare(String),
    /// A symbol from a quotation, an escape or a range.
    Exact(String),
}

impl Input {
    pub fn symbol(&self) -> Option<&str> {
        match self {
            Input::Epsilon => None,
            Input::Bare(symbol) | Input::Exact(symbol) => Some(symbol),
        }
    }
}

/// `inputs/output`, with neither side interpreted yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pair<'a> {
    pub inputs: &'a str,
    pub output: &'a str,
    /// Whether the first of the inputs could as well be the end of the output before it.
    pub is_ambiguous: bool,
}

/// The parts of the language that a user can change.
#[derive(Clone, Copy)]
pub(crate) struct Syntax<'a> {
    epsilon: &'a [String],
    separator: &'a str,
}

impl<'a> Syntax<'a> {
    pub const DEFAULT: Syntax<'static> = Syntax { epsilon: &[], separator: "," };

    pub fn of(options: &'a ReadOptions) -> Syntax<'a> {
        Syntax { epsilon: &options.epsilon, separator: options.separator.as_deref().unwrap_or(",") }
    }

    pub fn is_epsilon(&self, item: &str) -> bool {
        EPSILONS.contains(&item)
            || EPSILON_WORDS.iter().any(|word| word.eq_ignore_ascii_case(item))
            || self.epsilon.iter().any(|word| word == item)
    }

    /// Hands `found` everything that a list reads, a range at a time so that it can call a halt.
    pub fn each_input(&self, list: &str, mut found: impl FnMut(Input) -> Result<()>) -> Result<()> {
        let list = without_dollars(list);
        let mut items = scan::items(&list, self.separator);
        if self.separator == "," {
            items = items.into_iter().flat_map(|item| self.alternatives(item)).collect();
        }
        let items: Vec<Cow<'_, str>> = items.into_iter().map(tex::item).collect();
        for (index, item) in items.iter().enumerate() {
            let elided = || {
                let (first, last) = (items.get(index.checked_sub(1)?)?, items.get(index + 1)?);
                range::ELLIPSES.contains(&&**item).then(|| range::between(first, last))?
            };
            match elided().map(|range| vec![range]).or_else(|| range::ranges(item)) {
                Some(ranges) if !self.is_epsilon(item) => {
                    for range in ranges {
                        range.symbols()?.into_iter().map(Input::Exact).try_for_each(&mut found)?;
                    }
                }
                _ => found(self.input(item))?,
            }
        }
        Ok(())
    }

    fn input(&self, item: &str) -> Input {
        let escaped = literal::escape(item).filter(|&(_, length)| length == item.len());
        match unquote(item).or(escaped.map(|(c, _)| c.to_string())) {
            _ if item.is_empty() || self.is_epsilon(item) => Input::Epsilon,
            Some(symbol) if symbol.is_empty() => Input::Epsilon,
            Some(symbol) => Input::Exact(symbol),
            None => Input::Bare(item.to_owned()),
        }
    }

    /// `a|b` is a list, but `ab|ba` is not.
    fn alternatives<'t>(&self, item: &'t str) -> Vec<&'t str> {
        if !item.contains('|') {
            return vec![item];
        }
        let pieces: Vec<&str> = item.split('|').map(str::trim).collect();
        let is_one = |piece: &&str| {
            let piece = tex::item(piece);
            unquote(&piece).as_deref().unwrap_or(&piece).chars().count() == 1
                || self.is_epsilon(&piece)
                || range::ranges(&piece).is_some()
        };
        if pieces.iter().all(is_one) && unquote(item).is_none() { pieces } else { vec![item] }
    }

    /// The pairs of a Mealy label: `0/0,1/0`, `a,b/1` or `GET / text/html`. Other labels have none.
    pub fn pairs<'t>(&self, label: &'t str) -> Vec<Pair<'t>> {
        if !label.contains('/') {
            return Vec::new();
        }
        let is_spaced = self.separator.trim().is_empty() && label.contains(" /");
        let items = scan::item_ranges(label, if is_spaced { "\0" } else { self.separator });
        let mut pairs: Vec<Pair<'t>> = Vec::new();
        // The first item since the last pair, and where that pair's output starts and ends.
        let (mut first, mut output) = (None, 0..0);
        for item in items {
            let text = &label[item.clone()];
            let starts_line = label[..item.start].trim_end_matches(' ').ends_with('\n');
            let cut = match (first.is_some() && starts_line, text.strip_prefix('/')) {
                (true, Some(rest)) if !rest.is_empty() => Some(("", rest.trim_start())),
                (_, Some(rest)) => cut_after_slash(text, rest),
                (_, None) => scan::cut(text, '/'),
            };
            let is_ambiguous =
                cut.is_none() && !pairs.is_empty() && !starts_line && text.chars().count() > 1;
            let (start, is_ambiguous) = *first.get_or_insert((item.start, is_ambiguous));
            if let Some((left, right)) = cut {
                let inputs = label[start..item.start + left.len()].trim_end();
                pairs.push(Pair { inputs, output: right, is_ambiguous });
                (first, output) = (None, item.end - right.len()..item.end);
            }
        }
        if let Some(last) = pairs.last_mut().filter(|_| first.is_some()) {
            last.output = label[output.start..].trim();
        }
        pairs
    }
}

/// The sides of an item whose input starts with a slash: `//0` or `/index / 200`, but not `// x`.
fn cut_after_slash<'t>(item: &'t str, rest: &'t str) -> Option<(&'t str, &'t str)> {
    let glued = rest.strip_prefix('/').filter(|output| output.starts_with(char::is_alphanumeric));
    let spaced = || item.split_once(" / ").map(|(input, output)| (input, output.trim_start()));
    glued.map(|output| ("/", output)).or_else(spaced)
}

/// The label as plain text, if all of it is one formula.
pub(crate) fn without_dollars(label: &str) -> Cow<'_, str> {
    tex::formula(label.trim()).map_or(label.into(), |formula| tex::plain(formula).into())
}

/// The name of a state, or an output: one piece of text, never a list.
pub(crate) fn word(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    match unquote(text) {
        Some(exact) => exact.into(),
        None if text.contains('\n') => text.split_whitespace().collect::<Vec<_>>().join(" ").into(),
        None => tex::item(text),
    }
}
