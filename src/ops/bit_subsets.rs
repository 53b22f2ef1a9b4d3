//! The subset construction for a small machine, with each set in one machine word.
//!
//! The largest DFAs come from small NFAs, and there this is several times faster than sorted lists.

use rustc_hash::FxHashMap;

use super::determinize::Discovered;
use super::subsets::{UNSEEN, power_set_size};
use super::{Closure, Completeness, Options};
use crate::error::Result;
use crate::machine::{Acceptor, Move, Rows, StateId};

/// Bit `i` stands for state `i`.
type Set = u64;

/// Each set visits every symbol, so the alphabet must be small too.
pub(super) fn fits(nfa: &Acceptor) -> bool {
    nfa.state_count().max(nfa.alphabet().len()) <= Set::BITS as usize
}

fn set_of(states: impl IntoIterator<Item = StateId>) -> Set {
    states.into_iter().fold(0, |set, state| set | 1 << state.index())
}

fn members(set: Set) -> impl Iterator<Item = StateId> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| StateId::new(rest.trailing_zeros() as usize))
}

/// Sets, numbered in order of discovery.
struct Found {
    sets: Vec<Set>,
    index: Index,
    /// How many sets there can be.
    possible: usize,
}

enum Index {
    Hashed(FxHashMap<Set, StateId>),
    /// Indexed by the set itself.
    Direct(Vec<StateId>),
}

impl Found {
    /// A direct index is no larger than a hashed one, once one set in this many has turned up.
    const SPARSEST: usize = 8;

    fn new(state_count: usize) -> Found {
        let possible = power_set_size(state_count);
        Found { sets: Vec::new(), index: Index::Hashed(FxHashMap::default()), possible }
    }

    #[inline]
    fn number(&mut self, set: Set) -> StateId {
        let fresh = StateId::new(self.sets.len());
        let slot = match &mut self.index {
            Index::Hashed(ids) => ids.entry(set).or_insert(UNSEEN),
            Index::Direct(ids) => &mut ids[set as usize],
        };
        let id = fresh.min(*slot);
        if id == fresh {
            *slot = fresh;
            self.sets.push(set);
            if self.sets.len() == self.possible / Found::SPARSEST {
                self.index_directly();
            }
        }
        id
    }

    #[cold]
    fn index_directly(&mut self) {
        let mut ids = vec![UNSEEN; self.possible];
        self.sets.iter().enumerate().for_each(|(id, &set)| ids[set as usize] = StateId::new(id));
        self.index = Index::Direct(ids);
    }
}

/// The reachable sets, and a way to list their members.
pub(super) fn discover(
    nfa: &Acceptor,
    options: &Options,
) -> Result<(Discovered, impl FnOnce() -> Rows<StateId> + use<>)> {
    let (mut closure, limits) = (Closure::new(nfa), &options.limits);
    let row = |state| {
        nfa.alphabet().ids().map(|symbol| set_of(closure.after(&[state], symbol))).collect()
    };
    let table: Vec<Vec<Set>> = nfa.states().map(row).collect();
    let (start, accepting) = (set_of(closure.of(nfa.starts())), set_of(nfa.accepting_states()));
    let is_partial = options.completeness == Some(Completeness::Partial);

    let mut found = Found::new(nfa.state_count());
    let start = found.number(start);
    let (mut moves, mut targets, mut member_count) =
        (Rows::default(), vec![0; nfa.alphabet().len()], 0);
    while let Some(&set) = found.sets.get(moves.len()) {
        targets.fill(0);
        for member in members(set) {
            targets
                .iter_mut()
                .zip(&table[member.index()])
                .for_each(|(target, more)| *target |= more);
        }
        for (symbol, &target) in nfa.alphabet().ids().zip(&targets) {
            if target != 0 || !is_partial {
                moves.push(Move::new(Some(symbol), found.number(target)));
            }
        }
        moves.end_row();
        member_count += set.count_ones() as usize;
        limits.check_states(found.sets.len())?;
        limits.check_members(member_count)?;
        limits.check_transitions(moves.items().len())?;
    }
    let sets = found.sets;
    let accepting = sets.iter().map(|set| set & accepting != 0).collect();
    let listed = move || {
        let mut rows = Rows::with_capacity(sets.len(), member_count);
        sets.into_iter().for_each(|set| rows.push_row(members(set)));
        rows
    };
    Ok((Discovered { moves, accepting, start }, listed))
}
