//! Sets of symbols, kept in natural order.

use std::cmp::Ordering;
use std::ops::Index;
use std::sync::Arc;

use super::SymbolId;

/// A set of symbols in natural order (`a2` before `a10`). A symbol is any string.
///
/// Index it with a [`SymbolId`] for the symbol's text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Arc<[String]>);

impl Alphabet {
    pub(crate) fn new<S: Into<String>>(symbols: impl IntoIterator<Item = S>) -> Alphabet {
        let mut symbols: Vec<String> = symbols.into_iter().map(Into::into).collect();
        symbols.sort_unstable_by(|a, b| natural_order(a, b));
        symbols.dedup();
        Alphabet(symbols.into())
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The symbols in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(String::as_str)
    }

    /// The symbols' ids in order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = SymbolId> + Clone + use<> {
        (0..self.len()).map(SymbolId::new)
    }

    /// The id of `symbol`, if it is in the alphabet.
    pub fn find(&self, symbol: &str) -> Option<SymbolId> {
        let found = self.0.binary_search_by(|probe| natural_order(probe, symbol));
        found.ok().map(SymbolId::new)
    }

    pub(crate) fn union(&self, other: &Alphabet) -> Alphabet {
        Alphabet::new(self.iter().chain(other.iter()))
    }

    /// The ids here of `symbols`, all of which must be present.
    pub(crate) fn ids_of<'a>(&self, symbols: impl Iterator<Item = &'a str>) -> Vec<SymbolId> {
        symbols.map(|symbol| self.find(symbol).expect("the alphabet was made to hold it")).collect()
    }

    pub(crate) fn spell(&self, word: &[SymbolId]) -> Vec<String> {
        word.iter().map(|&symbol| self[symbol].to_owned()).collect()
    }

    /// Whether words can be written without separators.
    pub(crate) fn is_single_characters(&self) -> bool {
        self.iter().all(|symbol| symbol.chars().count() == 1)
    }
}

impl Index<SymbolId> for Alphabet {
    type Output = str;

    fn index(&self, id: SymbolId) -> &str {
        &self.0[id.index()]
    }
}

/// Compares runs of digits by value and the rest by code point. Only equal strings are equal.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn number(bytes: &[u8]) -> (&[u8], &[u8]) {
        let (digits, rest) =
            bytes.split_at(bytes.iter().take_while(|b| b.is_ascii_digit()).count());
        (&digits[digits.iter().take_while(|&&b| b == b'0').count()..], rest)
    }
    let (mut left, mut right) = (a.as_bytes(), b.as_bytes());
    while let (Some(x), Some(y)) = (left.first(), right.first()) {
        let order;
        if x.is_ascii_digit() && y.is_ascii_digit() {
            let ((m, left_rest), (n, right_rest)) = (number(left), number(right));
            order = m.len().cmp(&n.len()).then_with(|| m.cmp(n));
            (left, right) = (left_rest, right_rest);
        } else {
            order = x.cmp(y);
            (left, right) = (&left[1..], &right[1..]);
        }
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| a.cmp(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_value_and_leading_zeros_still_differ() {
        let alphabet = Alphabet::new(["q10", "q2", "00", "0", "q", "10", "9", "+", "q2"]);
        let sorted: Vec<_> = alphabet.iter().collect();
        assert_eq!(sorted, ["+", "0", "00", "9", "10", "q", "q2", "q10"]);
        assert!(alphabet.ids().all(|id| alphabet.find(&alphabet[id]) == Some(id)));
    }
}
