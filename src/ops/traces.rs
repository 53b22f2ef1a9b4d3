//! The computation paths of a word: counted in full, and listed as far as asked.
//!
//! After each symbol a path may follow ε-moves. A depth-first search from the state just entered
//! drops the ε-moves that close a cycle, which leaves finitely many paths and loses no state.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Options;
use crate::error::Result;
use crate::machine::{Family, Machine, Move, StateId, SymbolId};

/// A state of `SilentMoves` takes the memory of about this many members of a subset.
const STORED_WEIGHT: usize = 25;

/// How a path ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// It reads the whole word and accepts, as every such path of a machine with outputs does.
    Accepts,
    /// It reads the whole word, and stops in a state that does not accept.
    Rejects,
    /// It has no move on the next symbol.
    Dies,
}

/// A node of the computation tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub parent: Option<usize>,
    /// The move from the parent. A root has an ε-move into its start state.
    pub step: Move,
    /// The number of symbols read.
    pub column: usize,
    /// Set where a path ends.
    pub ending: Option<Ending>,
}

pub(crate) struct Traces {
    /// The tree in depth-first order, as far as the listed paths go.
    pub visits: Vec<Visit>,
    /// The number of paths, by `Ending`.
    counts: [BigUint; 3],
}

/// The ε-closure of one state without its cycles: each state, before those that it leads to.
struct SilentMoves {
    order: Vec<StateId>,
    next: FxHashMap<StateId, Vec<Move>>,
}

struct Paths<'a> {
    machine: &'a Machine,
    word: Vec<Option<SymbolId>>,
    silent: FxHashMap<StateId, SilentMoves>,
}

impl Traces {
    pub fn of(
        machine: &Machine,
        word: &[String],
        max_listed: usize,
        options: &Options,
    ) -> Result<Traces> {
        let word = word.iter().map(|symbol| machine.alphabet().find(symbol)).collect();
        let mut paths = Paths { machine, word, silent: FxHashMap::default() };
        let counts = paths.count(options)?;
        Ok(Traces { visits: paths.list(max_listed, options)?, counts })
    }

    pub fn count(&self, ending: Ending) -> &BigUint {
        &self.counts[ending as usize]
    }

    pub fn total(&self) -> BigUint {
        self.counts.iter().sum()
    }

    /// Each listed path, from its root.
    pub fn paths(&self) -> impl Iterator<Item = (Vec<Visit>, Ending)> {
        self.visits.iter().filter_map(|&last| {
            let ending = last.ending?;
            let parent = |visit: &Visit| visit.parent.map(|parent| self.visits[parent]);
            let mut path: Vec<Visit> = std::iter::successors(Some(last), parent).collect();
            path.reverse();
            Some((path, ending))
        })
    }

    /// The number of paths that are counted but not listed.
    pub fn unlisted(&self) -> BigUint {
        self.total() - self.visits.iter().filter(|visit| visit.ending.is_some()).count()
    }
}

impl<'a> Paths<'a> {
    fn reading(&self, state: StateId, column: usize) -> &'a [Move] {
        match self.word.get(column) {
            Some(&symbol @ Some(_)) => self.machine.moves_on(state, symbol),
            _ => &[],
        }
    }

    fn ending(&self, entry: StateId, state: StateId, column: usize) -> Option<Ending> {
        let is_leaf = self.silent[&entry].next[&state].is_empty();
        if column < self.word.len() {
            (is_leaf && self.reading(state, column).is_empty()).then_some(Ending::Dies)
        } else if self.machine.is_accepting(state) || self.machine.family() != Family::Acceptor {
            Some(Ending::Accepts)
        } else {
            is_leaf.then_some(Ending::Rejects)
        }
    }

    /// Carries forward, a symbol at a time, the number of paths that have just entered each state.
    fn count(&mut self, options: &Options) -> Result<[BigUint; 3]> {
        let mut counts = <[BigUint; 3]>::default();
        let starts = self.machine.starts().iter();
        let mut entered: BTreeMap<_, _> = starts.map(|&s| (s, BigUint::from(1u8))).collect();
        let (mut work, mut stored) = (0, 0);
        for column in 0..=self.word.len() {
            for (entry, ways) in std::mem::take(&mut entered) {
                self.silent.entry(entry).or_insert_with(|| {
                    let silent = SilentMoves::of(self.machine, entry);
                    stored += silent.order.len();
                    silent
                });
                options.limits.check_members(stored * STORED_WEIGHT)?;
                let silent = &self.silent[&entry];
                work += silent.order.len() * (1 + ways.bits() as usize / 1024);
                options.limits.check_transitions(work)?;
                let mut arrivals = FxHashMap::from_iter([(entry, ways)]);
                for &state in &silent.order {
                    let ways = arrivals.remove(&state).unwrap_or_default();
                    for step in &silent.next[&state] {
                        *arrivals.entry(step.to).or_default() += &ways;
                    }
                    for step in self.reading(state, column) {
                        *entered.entry(step.to).or_default() += &ways;
                    }
                    if let Some(ending) = self.ending(entry, state, column) {
                        counts[ending as usize] += ways;
                    }
                }
            }
        }
        Ok(counts)
    }

    fn list(&self, max_listed: usize, options: &Options) -> Result<Vec<Visit>> {
        let root = |&start: &StateId| (None, Move::new(None, start), 0, start);
        let mut stack: Vec<_> = self.machine.starts().iter().rev().map(root).collect();
        let (mut visits, mut listed) = (Vec::new(), 0);
        while listed < max_listed
            && let Some((parent, step, column, entry)) = stack.pop()
        {
            let (here, ending) = (Some(visits.len()), self.ending(entry, step.to, column));
            visits.push(Visit { parent, step, column, ending });
            options.limits.check_transitions(visits.len() + stack.len())?;
            listed += usize::from(ending.is_some());
            let silent = self.silent[&entry].next[&step.to].iter();
            let silent = silent.map(|&next| (here, next, column, entry));
            let reading = self.reading(step.to, column).iter();
            stack
                .extend(reading.map(|&next| (here, next, column + 1, next.to)).chain(silent).rev());
        }
        Ok(visits)
    }
}

impl SilentMoves {
    fn of(machine: &Machine, entry: StateId) -> SilentMoves {
        let (mut order, mut next) = (Vec::new(), FxHashMap::<StateId, Vec<Move>>::default());
        // Per state seen, whether it is on the search's current path.
        let mut is_open = FxHashMap::from_iter([(entry, true)]);
        let mut stack = vec![(entry, machine.moves_on(entry, None).iter())];
        while let Some((state, moves)) = stack.last_mut() {
            let kept = next.entry(*state).or_default();
            let Some(&step) = moves.next() else {
                is_open.insert(*state, false);
                order.push(*state);
                stack.pop();
                continue;
            };
            match is_open.get(&step.to) {
                Some(true) => {}
                Some(false) => kept.push(step),
                None => {
                    kept.push(step);
                    is_open.insert(step.to, true);
                    stack.push((step.to, machine.moves_on(step.to, None).iter()));
                }
            }
        }
        order.reverse();
        SilentMoves { order, next }
    }
}
