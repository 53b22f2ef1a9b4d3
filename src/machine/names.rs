//! The names of a machine's states, built only when one is asked for.

use std::fmt::{self, Write};
use std::hash::BuildHasher;
use std::sync::{Arc, LazyLock};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::StateId;

/// Many strings in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    #[inline]
    pub fn push(&mut self, text: &str) {
        self.push_with(|out| out.push_str(text));
    }

    /// Adds the string that `write` appends.
    #[inline]
    pub fn push_with(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.text);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Marks each repeat with primes, then with numbers. A text that occurs once is never changed.
    fn made_distinct(self) -> Texts {
        let hash = |text: &str| FxBuildHasher.hash_one(text);
        let rehash = |&index: &u32| hash(self.get(index as usize));
        let mut firsts = HashTable::with_capacity(self.len());
        for (index, text) in self.iter().enumerate() {
            let same = |&other: &u32| self.get(other as usize) == text;
            firsts.entry(hash(text), same, rehash).or_insert(index as u32);
        }
        if firsts.len() == self.len() {
            return self;
        }
        let first = |text: &str| firsts.find(hash(text), |&i| self.get(i as usize) == text);
        let mut made = rustc_hash::FxHashSet::default();
        let mut attempts = FxHashMap::<&str, usize>::default();
        let mut distinct = Texts::default();
        for (index, text) in self.iter().enumerate() {
            if first(text) == Some(&(index as u32)) {
                distinct.push(text);
                continue;
            }
            let attempt = attempts.entry(text).or_default();
            let fresh = loop {
                *attempt += 1;
                let candidate = match *attempt {
                    primes @ ..=2 => format!("{text}{}", "'".repeat(primes)),
                    number => format!("{text}'{number}"),
                };
                if first(&candidate).is_none() && made.insert(candidate.clone()) {
                    break candidate;
                }
            };
            distinct.push(&fresh);
        }
        distinct
    }
}

impl<S: AsRef<str>> FromIterator<S> for Texts {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Texts {
        let mut texts = Texts::default();
        items.into_iter().for_each(|item| texts.push(item.as_ref()));
        texts
    }
}

type Recipe = Box<dyn FnOnce() -> Texts + Send>;

/// A distinct name per state. Cloning is cheap.
///
/// An operation hands over a recipe rather than the names, so a million subsets that are
/// renumbered before anyone prints them are never spelled out.
#[derive(Clone)]
pub(crate) struct Names {
    texts: Arc<LazyLock<Texts, Recipe>>,
    are_numbers: bool,
}

impl Names {
    /// The names that `recipe` gives, made distinct where they clash.
    pub fn new(recipe: impl FnOnce() -> Texts + Send + 'static) -> Names {
        Names::distinct(|| recipe().made_distinct())
    }

    /// As `new`, for a recipe that is known never to repeat a name.
    pub fn distinct(recipe: impl FnOnce() -> Texts + Send + 'static) -> Names {
        Names { texts: Arc::new(LazyLock::new(Box::new(recipe))), are_numbers: false }
    }

    /// `q0`, `q1`, …
    pub fn numbers(count: usize) -> Names {
        let names = Names::distinct(move || {
            let mut texts = Texts::default();
            for number in 0..count {
                texts.push_with(|out| write!(out, "q{number}").expect("strings accept any text"));
            }
            texts
        });
        Names { are_numbers: true, ..names }
    }

    /// Whether these are [`Names::numbers`], which a writer can spell without building them.
    pub fn are_numbers(&self) -> bool {
        self.are_numbers
    }

    /// `A` to `Z`, then `AA`, `AB`, …
    pub fn letters(count: usize) -> Names {
        Names::distinct(move || (0..count).map(letter_name).collect())
    }

    /// The names of `states`, which must all differ.
    pub fn select(&self, states: Vec<StateId>) -> Names {
        let names = self.clone();
        Names::distinct(move || states.iter().map(|&state| names.get(state)).collect())
    }

    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        self.texts.get(state.index())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.texts.iter()
    }
}

fn letter_name(index: usize) -> String {
    let mut letters = Vec::new();
    let mut rest = index + 1;
    while rest > 0 {
        letters.push(char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters.into_iter().rev().collect()
}

impl PartialEq for Names {
    fn eq(&self, other: &Names) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Names {}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeat_never_takes_a_real_name() {
        let names = Names::new(|| ["p", "p", "p'", "p", "p"].into_iter().collect());
        assert_eq!(names.iter().collect::<Vec<_>>(), ["p", "p''", "p'", "p'3", "p'4"]);
    }

    #[test]
    fn letters_go_on_past_z() {
        assert_eq!([0, 25, 26, 701, 702].map(letter_name), ["A", "Z", "AA", "ZZ", "AAA"]);
    }
}
