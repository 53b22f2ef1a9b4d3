//! The number of accepted words, without listing them.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Completeness, Options};
use crate::error::Result;
use crate::machine::{Acceptor, StateId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WordCount {
    Finite(BigUint),
    Infinite,
}

impl Acceptor {
    /// The number of accepted words, or of those with at most `max_length` symbols.
    pub(crate) fn count_words(
        &self,
        max_length: Option<usize>,
        options: &Options,
    ) -> Result<WordCount> {
        if max_length.is_none() && !self.has_finite_language() {
            return Ok(WordCount::Infinite);
        }
        // In a DFA each word has one path, so paths can be counted instead.
        let dfa = self.trim().determinize(&options.inner(Completeness::Partial))?;
        let mut ways = FxHashMap::from_iter([(dfa.starts()[0], BigUint::from(1u8))]);
        let (mut total, mut work) = (BigUint::default(), 0);
        for _ in 0..=max_length.unwrap_or(usize::MAX) {
            let mut next = FxHashMap::<StateId, BigUint>::default();
            for (state, count) in ways {
                work += (1 + dfa.moves(state).len()) * (1 + count.bits() as usize / 1024);
                dfa.moves(state).iter().for_each(|m| *next.entry(m.to).or_default() += &count);
                if dfa.is_accepting(state) {
                    total += count;
                }
            }
            options.limits.check_members(work)?;
            if next.is_empty() {
                break;
            }
            ways = next;
        }
        Ok(WordCount::Finite(total))
    }
}
