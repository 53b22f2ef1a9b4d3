//! Accepted words in order, with no determinizing and no dead ends (Ackerman and Shallit).

use super::{Closure, Options};
use crate::error::Result;
use crate::limits::Limits;
use crate::machine::{Acceptor, Rows, StateId, SymbolId};

/// The words that a machine accepts: shortest first, and in the alphabet's order within a length.
///
/// An item is an error when the search passes a limit, and then it is the last.
pub struct Words {
    machine: Acceptor,
    reversed: Acceptor,
    forward: Closure,
    backward: Closure,
    limits: Limits,
    max_length: usize,
    /// Row k holds the states from which a word of exactly k symbols is accepted.
    finishers: Rows<StateId>,
    /// Prefixes still to extend, the next one last.
    stack: Vec<Prefix>,
    word: Vec<SymbolId>,
    is_done: bool,
}

struct Prefix {
    length: usize,
    last: Option<SymbolId>,
    states: Vec<StateId>,
}

impl Acceptor {
    /// The accepted words, each as its symbols. There may be no end to them.
    ///
    /// ```
    /// use nerode::{Options, Regex};
    ///
    /// let nfa = "a*b".parse::<Regex>()?.to_nfa();
    /// let words = nfa.words(&Options::default()).take(3).map(|word| Ok(word?.concat()));
    /// assert_eq!(words.collect::<nerode::Result<Vec<_>>>()?, ["b", "ab", "aab"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn words(&self, options: &Options) -> Words {
        let machine = self.trim();
        let reversed = machine.reverse();
        Words {
            forward: Closure::new(&machine),
            backward: Closure::new(&reversed),
            machine,
            reversed,
            limits: options.limits.clone(),
            max_length: usize::MAX,
            finishers: Rows::default(),
            stack: Vec::new(),
            word: Vec::new(),
            is_done: false,
        }
    }
}

impl Words {
    /// Stops after the words of `max_length` symbols.
    pub fn up_to(self, max_length: usize) -> Words {
        Words { max_length, ..self }
    }

    /// Moves on to words one symbol longer, if there can be any.
    fn lengthen(&mut self) -> Result<()> {
        let length = self.finishers.len();
        let mut finishers: Vec<StateId> = match length.checked_sub(1) {
            None => self.machine.accepting_states().collect(),
            Some(shorter) => {
                let moves = self.finishers[shorter].iter().flat_map(|&s| self.reversed.moves(s));
                moves.filter(|step| step.input.is_some()).map(|step| step.to).collect()
            }
        };
        self.backward.close(&mut finishers);
        self.is_done = finishers.is_empty() || length > self.max_length;
        self.limits.check_members(self.finishers.items().len() + finishers.len())?;
        self.finishers.push_row(finishers);
        if self.machine.starts().iter().any(|&start| self.can_finish(start, length)) {
            let states = self.forward.of(self.machine.starts());
            self.stack.push(Prefix { length: 0, last: None, states });
        }
        Ok(())
    }

    fn can_finish(&self, state: StateId, length: usize) -> bool {
        self.finishers[length].binary_search(&state).is_ok()
    }

    fn extend(&mut self, prefix: &Prefix, remaining: usize) {
        let moves = prefix.states.iter().flat_map(|&state| self.machine.moves(state));
        let moves = moves.filter(|m| m.input.is_some() && self.can_finish(m.to, remaining - 1));
        let mut moves: Vec<_> = moves.copied().collect();
        moves.sort_unstable();
        for same in moves.chunk_by(|a, b| a.input == b.input).rev() {
            let mut states = same.iter().map(|step| step.to).collect();
            self.forward.close(&mut states);
            self.stack.push(Prefix { length: prefix.length + 1, last: same[0].input, states });
        }
    }
}

impl Iterator for Words {
    type Item = Result<Vec<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_done {
            let Some(prefix) = self.stack.pop() else {
                if let Err(error) = self.lengthen() {
                    self.is_done = true;
                    return Some(Err(error));
                }
                continue;
            };
            self.word.truncate(prefix.length.saturating_sub(1));
            self.word.extend(prefix.last);
            match self.finishers.len() - 1 - prefix.length {
                0 => return Some(Ok(self.machine.alphabet().spell(&self.word))),
                remaining => self.extend(&prefix, remaining),
            }
        }
        None
    }
}

impl std::fmt::Debug for Words {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
    }
}
