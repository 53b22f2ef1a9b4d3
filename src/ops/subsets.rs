//! The subset automaton of an acceptor, built only as far as it is explored.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Closure;
use crate::error::Result;
use crate::limits::Limits;
use crate::machine::{Machine, Rows, StateId, SymbolId};
use crate::prefetch::{BATCH, prefetch};

/// Sets of states, numbered in order of discovery. The numbers are the states of a DFA.
pub(super) struct Subsets<'a> {
    store: Store<'a>,
    machine: &'a Machine,
    closure: Closure,
    /// Per symbol, the targets gathered so far. All empty between calls.
    targets: Vec<Vec<StateId>>,
}

struct Store<'a> {
    limits: &'a Limits,
    members: Rows<StateId>,
    /// Each set with its hash, so that growing the table reads no set again.
    table: HashTable<(u32, StateId)>,
    /// Sets of one state are most of a sparse machine's, and are found here without hashing.
    singletons: Vec<StateId>,
}

/// Above every real number, so that `min` keeps the first one given.
pub(super) const UNSEEN: StateId = StateId::new(u32::MAX as usize);

/// How many sets `state_count` states have, or `usize::MAX` if there are more.
pub(super) fn power_set_size(state_count: usize) -> usize {
    1usize.checked_shl(state_count as u32).unwrap_or(usize::MAX)
}

impl Store<'_> {
    #[inline]
    fn intern(&mut self, set: &[StateId]) -> Result<StateId> {
        let fresh = StateId::new(self.members.len());
        let id = if let [only] = set {
            let slot = &mut self.singletons[only.index()];
            *slot = fresh.min(*slot);
            *slot
        } else {
            let hash = FxBuildHasher.hash_one(set) as u32;
            let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
            let same =
                |&(other, id): &(u32, StateId)| other == hash && self.members[id.index()] == *set;
            let entry = self.table.entry(spread(hash), same, |&(hash, _)| spread(hash));
            entry.or_insert((hash, fresh)).get().1
        };
        if id == fresh {
            self.limits.check_states(self.members.len() + 1)?;
            self.limits.check_members(self.members.items().len() + set.len())?;
            self.members.push_row(set.iter().copied());
        }
        Ok(id)
    }
}

impl<'a> Subsets<'a> {
    pub fn new(machine: &'a Machine, limits: &'a Limits) -> Subsets<'a> {
        let store = Store {
            limits,
            members: Rows::default(),
            table: HashTable::new(),
            singletons: vec![UNSEEN; machine.state_count()],
        };
        let targets = vec![Vec::new(); machine.alphabet().len()];
        Subsets { store, machine, closure: Closure::new(machine), targets }
    }

    /// The number of `set`, which must be sorted.
    #[inline]
    pub fn intern(&mut self, set: &[StateId]) -> Result<StateId> {
        self.store.intern(set)
    }

    /// The closure of the start states.
    pub fn start(&mut self) -> Result<StateId> {
        self.store.intern(&self.closure.of(self.machine.starts()))
    }

    pub fn len(&self) -> usize {
        self.store.members.len()
    }

    #[inline]
    pub fn members(&self, subset: StateId) -> &[StateId] {
        &self.store.members[subset.index()]
    }

    pub fn into_members(self) -> Rows<StateId> {
        self.store.members
    }

    #[inline]
    pub fn accepts(&self, subset: StateId) -> bool {
        self.members(subset).iter().any(|&state| self.machine.is_accepting(state))
    }

    /// Fetches into the cache what `gather` and `take` will read for these subsets.
    pub fn expect(&self, subsets: Range<usize>) {
        for states in self.store.members.span(subsets).chunks(BATCH) {
            let firsts = states.iter().filter_map(|&state| self.machine.moves(state).first());
            let targets = firsts.map(|step| step.to.index());
            prefetch(targets.clone());
            prefetch(targets.map(|target| self.store.singletons[target].index()));
        }
    }

    /// Gathers the moves of `subset`, and lists in order the symbols that have any.
    /// Each of those must then be passed to `take` before the next call.
    #[inline]
    pub fn gather(&mut self, subset: StateId, symbols: &mut Vec<SymbolId>) {
        symbols.clear();
        for &state in &self.store.members[subset.index()] {
            for step in self.machine.moves(state) {
                let Some(symbol) = step.input else { continue };
                let targets = &mut self.targets[symbol.index()];
                if targets.is_empty() {
                    symbols.push(symbol);
                }
                targets.push(step.to);
            }
        }
        symbols.sort_unstable();
    }

    /// Where `symbol` leads from the gathered subset: the empty set if it has no move.
    #[inline]
    pub fn take(&mut self, symbol: SymbolId) -> Result<StateId> {
        let targets = &mut self.targets[symbol.index()];
        self.closure.close(targets);
        let subset = self.store.intern(targets);
        targets.clear();
        subset
    }
}
