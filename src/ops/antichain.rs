//! Inclusion of NFAs by antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! One path of the first machine is followed against all paths of the second. A state met again
//! beside a larger set can only be easier to match, and is skipped. That settles many cases whose
//! subset automata are far too large to build.

use rustc_hash::FxHashSet;

use super::Closure;
use super::pairs::{Reached, word_to};
use super::subsets::Subsets;
use crate::error::Result;
use crate::limits::Limits;
use crate::machine::{Machine, StateId, SymbolId};

/// Each new pair is compared with this many earlier ones at most, which keeps the search linear.
const COMPARED: usize = 16;

/// A shortest word of at most `max_length` symbols that `a` accepts and `b` rejects.
pub(super) fn word_outside(
    a: &Machine,
    b: &Machine,
    max_length: usize,
    limits: &Limits,
) -> Result<Option<Vec<SymbolId>>> {
    let (mut subsets, mut closure) = (Subsets::new(b, limits), Closure::new(a));
    let (mut seen, mut earlier) = (FxHashSet::default(), vec![Vec::new(); a.state_count()]);
    let start = subsets.start()?;
    let root = |state| Reached { node: (state, start), from: None };
    let mut found: Vec<_> = closure.of(a.starts()).into_iter().map(root).collect();
    let (mut reached, mut symbols, mut work) = (Vec::new(), Vec::new(), 0);
    for _ in 0..=max_length {
        let level = reached.len();
        // Small sets go first, so that they can stand in for the larger ones of their own level.
        found.sort_by_key(|pair| subsets.members(pair.node.1).len());
        for pair in found.drain(..) {
            let (state, subset) = pair.node;
            let smaller: &mut Vec<StateId> = &mut earlier[state.index()];
            let members = subsets.members(subset);
            if smaller.iter().any(|&other| is_within(subsets.members(other), members))
                || !seen.insert(pair.node)
            {
                continue;
            }
            if smaller.len() < COMPARED {
                smaller.push(subset);
            }
            reached.push(pair);
            if a.is_accepting(state) && !subsets.accepts(subset) {
                return Ok(Some(word_to(&reached, reached.len() - 1)));
            }
        }
        for (at, &Reached { node: (state, subset), .. }) in reached.iter().enumerate().skip(level) {
            subsets.gather(subset, &mut symbols);
            symbols.extend(a.moves(state).iter().filter_map(|step| step.input));
            symbols.sort_unstable();
            symbols.dedup();
            for &symbol in &symbols {
                let (target, from) = (subsets.take(symbol)?, Some((at as u32, symbol)));
                let states = closure.after(&[state], symbol);
                work += subsets.members(target).len();
                found.extend(states.iter().map(|&to| Reached { node: (to, target), from }));
            }
            limits.check_transitions(reached.len() + found.len())?;
            limits.check_members(work / 4)?;
        }
        if found.is_empty() {
            break;
        }
    }
    Ok(None)
}

/// Whether one sorted set lies within another.
fn is_within(small: &[StateId], large: &[StateId]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|s| rest.find(|&l| l >= s) == Some(s))
}
