//! The subset construction for a small machine, with each set in one machine word.
//!
//! The largest DFAs come from small NFAs, and there this is several times faster than sorted lists.

use rustc_hash::FxHashMap;

use super::determinize::Discovered;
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

    let (mut sets, mut ids) = (vec![start], FxHashMap::from_iter([(start, StateId::new(0))]));
    let (mut moves, mut targets, mut member_count) =
        (Rows::default(), vec![0; nfa.alphabet().len()], 0);
    while let Some(&set) = sets.get(moves.len()) {
        targets.fill(0);
        for member in members(set) {
            targets
                .iter_mut()
                .zip(&table[member.index()])
                .for_each(|(target, more)| *target |= more);
        }
        for (symbol, &target) in nfa.alphabet().ids().zip(&targets) {
            if target != 0 || !is_partial {
                let id = *ids.entry(target).or_insert_with(|| {
                    sets.push(target);
                    StateId::new(sets.len() - 1)
                });
                moves.push(Move::new(Some(symbol), id));
            }
        }
        moves.end_row();
        member_count += set.count_ones() as usize;
        limits.check_states(sets.len())?;
        limits.check_members(member_count)?;
        limits.check_transitions(moves.items().len())?;
    }
    let accepting = sets.iter().map(|set| set & accepting != 0).collect();
    let listed = move || {
        let mut rows = Rows::with_capacity(sets.len(), member_count);
        sets.into_iter().for_each(|set| rows.push_row(members(set)));
        rows
    };
    Ok((Discovered { moves, accepting, start: StateId::new(0) }, listed))
}
