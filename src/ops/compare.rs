//! Whether two machines behave alike, and a shortest word to show it when they do not.

use super::{Options, PairSearch, Pruning, Verdict, antichain};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::machine::{
    Acceptor, Alphabet, Behavior, Family, Machine, Move, Parts, Rows, StateId, SymbolId,
};

/// Pairs of subsets to try, beyond one per state, before turning to antichains.
const SPARE_PAIRS: usize = 10_000;

/// What is claimed of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    /// The first lies in the second.
    Subset,
}

impl Relation {
    /// Whether the claim survives a word with these two verdicts.
    pub fn allows(self, first_accepts: bool, second_accepts: bool) -> bool {
        first_accepts == second_accepts || (self == Relation::Subset && second_accepts)
    }
}

/// A shortest word on which two machines differ. Run it on each to see how.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word's symbols.
    pub word: Vec<String>,
}

impl Machine {
    /// `None` if both machines accept the same words, or give the same outputs; else a word that
    /// tells them apart. A Moore machine's first output is ignored beside a Mealy machine.
    ///
    /// ```
    /// use nerode::{Options, Regex};
    ///
    /// let a = "(ab)*a".parse::<Regex>()?.to_nfa();
    /// let b = "a(ba)*|b".parse::<Regex>()?.to_nfa();
    /// let difference = a.compare(&b, &Options::default())?;
    /// assert_eq!(difference.map(|found| found.word), Some(vec!["b".to_owned()]));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If only one has outputs, if one with outputs is not deterministic, or if the search would
    /// pass a limit.
    pub fn compare(&self, other: &Machine, options: &Options) -> Result<Option<Counterexample>> {
        Comparison::of(self, other, Relation::Equal)?.counterexample(&options.limits)
    }
}

impl Acceptor {
    /// A shortest word that this machine accepts and `other` rejects; `None` if this language lies
    /// in the other.
    ///
    /// # Errors
    ///
    /// If the search would pass a limit.
    pub fn word_outside(
        &self,
        other: &Acceptor,
        options: &Options,
    ) -> Result<Option<Counterexample>> {
        Comparison::of(self, other, Relation::Subset)?.counterexample(&options.limits)
    }
}

/// Two machines as acceptors over one alphabet. A machine with outputs becomes the acceptor of its
/// runs, read as words of input/output letters.
pub(crate) struct Comparison {
    pub acceptors: [Machine; 2],
    pub relation: Relation,
    /// The input and the output behind each symbol of the acceptors.
    pub letters: Vec<(String, Option<String>)>,
    /// Whether two Moore machines differ before they have read anything.
    pub differ_at_start: bool,
}

impl Comparison {
    pub fn of(a: &Machine, b: &Machine, relation: Relation) -> Result<Comparison> {
        let inputs = a.alphabet().union(b.alphabet());
        let machines = [a.over(&inputs), b.over(&inputs)];
        match [a, b].map(|machine| machine.family() == Family::Acceptor) {
            [true, true] => {
                let letters = inputs.iter().map(|input| (input.to_owned(), None)).collect();
                Ok(Comparison { acceptors: machines, relation, letters, differ_at_start: false })
            }
            [false, false] => Comparison::of_outputs(&machines, relation),
            _ => {
                let [a, b] = [a, b].map(|machine| machine.family().with_article());
                Err(Error::unsuitable(format!("cannot compare {a} with {b}"))
                    .with_help("compare two acceptors, or two machines with outputs"))
            }
        }
    }

    fn of_outputs(machines: &[Machine; 2], relation: Relation) -> Result<Comparison> {
        machines.iter().try_for_each(Machine::require_deterministic)?;
        let outputs = machines[0].outputs().union(machines[1].outputs());
        let ids = machines.each_ref().map(|machine| outputs.ids_of(machine.outputs().iter()));
        let letter = |side: usize, step: Move| {
            let output = step.output.or(machines[side].state_output(step.to))?;
            Some((step.input?, ids[side][output.index()]))
        };
        let all = [0, 1].map(|side| machines[side].transitions().map(move |(_, m)| (side, m)));
        let mut letters: Vec<_> =
            all.into_iter().flatten().filter_map(|(s, m)| letter(s, m)).collect();
        letters.sort_unstable();
        letters.dedup();
        let alphabet = Alphabet::new((0..letters.len()).map(|number| number.to_string()));
        let acceptors = [0, 1].map(|side| {
            let machine = &machines[side];
            let relabel = |&step: &Move| {
                let place = letter(side, step).and_then(|own| letters.binary_search(&own).ok());
                Move::new(place.map(SymbolId::new), step.to)
            };
            let mut moves = Rows::default();
            machine.states().for_each(|s| moves.push_row(machine.moves(s).iter().map(relabel)));
            let parts = Parts {
                alphabet: alphabet.clone(),
                outputs: Alphabet::default(),
                behavior: Behavior::Acceptor(vec![true; machine.state_count()]),
                ..machine.parts_with(moves)
            };
            parts.finish()
        });
        let first_output = |side: usize| {
            let start: StateId = machines[side].starts()[0];
            machines[side].state_output(start).map(|output| ids[side][output.index()])
        };
        let differ_at_start = first_output(0).zip(first_output(1)).is_some_and(|(x, y)| x != y);
        let inputs = machines[0].alphabet();
        let spell = |&(a, x): &(SymbolId, SymbolId)| (inputs[a].into(), Some(outputs[x].into()));
        let letters = letters.iter().map(spell).collect();
        Ok(Comparison { acceptors, relation, letters, differ_at_start })
    }

    pub fn counterexample(&self, limits: &Limits) -> Result<Option<Counterexample>> {
        if self.differ_at_start {
            return Ok(Some(Counterexample { word: Vec::new() }));
        }
        let [a, b] = &self.acceptors;
        let budget = match a.is_deterministic() && b.is_deterministic() {
            true => usize::MAX,
            false => (SPARE_PAIRS + a.state_count() + b.state_count()).min(limits.states / 2),
        };
        let pruning = match self.relation {
            Relation::Equal => Pruning::Implied,
            Relation::Subset => Pruning::Seen,
        };
        let verdict =
            PairSearch::of(&self.acceptors, self.relation, pruning, budget, limits)?.verdict;
        let word = match verdict {
            Verdict::Holds => None,
            Verdict::Fails(word) => Some(word),
            Verdict::Open => self.by_antichains(limits)?,
        };
        Ok(word.map(|word| Counterexample { word: self.inputs(&word) }))
    }

    fn by_antichains(&self, limits: &Limits) -> Result<Option<Vec<SymbolId>>> {
        let [a, b] = &self.acceptors;
        let first = antichain::word_outside(a, b, usize::MAX, limits)?;
        if self.relation == Relation::Subset {
            return Ok(first);
        }
        let max_length = first.as_ref().map_or(usize::MAX, Vec::len);
        let second = antichain::word_outside(b, a, max_length, limits)?;
        Ok(first.into_iter().chain(second).min_by_key(Vec::len))
    }

    /// The input symbols of a word of the acceptors.
    pub fn inputs(&self, word: &[SymbolId]) -> Vec<String> {
        word.iter().map(|letter| self.letters[letter.index()].0.clone()).collect()
    }
}
