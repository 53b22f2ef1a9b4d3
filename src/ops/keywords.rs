//! A machine for a list of words.

use crate::machine::{Acceptor, Alphabet, Behavior, Move, Names, Parts, Rows, StateId};

impl Acceptor {
    /// The ε-NFA for exactly `words`: a chain of states per word, a symbol per character, joined
    /// by ε-moves from a new start.
    pub fn keywords<S: AsRef<str>>(words: &[S]) -> Acceptor {
        chains(words, None)
    }

    /// As [`keywords`](Acceptor::keywords), for any text that ends in one of `words`. The text is
    /// made of the words' own characters and `other_symbols`.
    pub fn keyword_search<S: AsRef<str>>(words: &[S], other_symbols: &[S]) -> Acceptor {
        chains(words, Some(other_symbols))
    }
}

fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true)
}

fn chains<S: AsRef<str>>(words: &[S], search_over: Option<&[S]>) -> Acceptor {
    let own: rustc_hash::FxHashSet<_> = words.iter().flat_map(|w| characters(w.as_ref())).collect();
    let others = search_over.into_iter().flatten().map(S::as_ref).filter(|s| !s.is_empty());
    let alphabet = Alphabet::new(own.into_iter().chain(others));
    let start = StateId::new(0);
    let (mut entries, mut accepting, mut count) = (Vec::new(), Vec::new(), 1);
    if search_over.is_some() {
        entries.extend(alphabet.ids().map(|symbol| (0, Move::new(Some(symbol), start))));
    }
    for word in words {
        entries.push((0, Move::new(None, StateId::new(count))));
        for symbol in characters(word.as_ref()) {
            entries.push((count, Move::new(alphabet.find(symbol), StateId::new(count + 1))));
            count += 1;
        }
        accepting.push(StateId::new(count));
        count += 1;
    }
    let parts = Parts {
        names: Names::numbers(count),
        alphabet,
        outputs: Alphabet::default(),
        moves: Rows::group(count, entries.iter().copied()),
        starts: vec![start],
        behavior: Behavior::accepting(count, accepting),
        hints: Default::default(),
    };
    Acceptor(parts.finish())
}
