//! State elimination, in an order chosen to keep the expression short.

use std::collections::BTreeSet;

use super::{Completeness, Gnfa, Options};
use crate::error::{Error, Result};
use crate::limits::grouped;
use crate::machine::{Acceptor, StateId};
use crate::regex::{Expr, Pool, Regex};

/// Other orders are tried while the machine has at most this many states and the expression this
/// many signs: where a person will read the result.
const SMALL: (usize, usize) = (16, 150);
const MAX_ORDERS_TRIED: usize = 300;
/// How far the arrows together may outgrow the limit on the result, which simplifying shrinks.
const SLACK: usize = 8;

pub(crate) struct Elimination {
    /// The machine that the states were taken out of: the source trimmed, or its minimal DFA.
    pub machine: Acceptor,
    pub is_minimized: bool,
    pub order: Vec<StateId>,
    pub regex: Regex,
}

impl Acceptor {
    /// A short regular expression for this machine's language.
    ///
    /// ```
    /// use nerode::{Options, Regex};
    ///
    /// let nfa = "ε|a|aa(a|∅)*".parse::<Regex>()?.to_nfa();
    /// assert_eq!(nfa.to_regex(&Options::default())?.to_string(), "a*");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the expression would pass the limit on its length. It can be exponential in the states.
    pub fn to_regex(&self, options: &Options) -> Result<Regex> {
        Ok(Elimination::of(self, options)?.regex)
    }
}

impl Elimination {
    pub fn of(source: &Acceptor, options: &Options) -> Result<Elimination> {
        let limit = options.limits.regex_length;
        let trimmed = source.trim();
        let mut inner = options.inner(Completeness::Partial);
        inner.limits.states = inner.limits.states.min(2 * trimmed.state_count() + 64);
        // Where the DFA is much larger than the source, its expression would be too.
        let minimal = trimmed.minimize(&inner).ok().map(|dfa| dfa.0);
        let minimal = minimal.filter(|dfa| *dfa != trimmed);
        let candidates = [Some((trimmed, false)), minimal.map(|dfa| (dfa, true))];
        let attempts = candidates.into_iter().flatten().filter_map(|(machine, is_minimized)| {
            let (order, regex) = shortest(&machine, limit)?;
            Some(Elimination { machine, is_minimized, order, regex })
        });
        attempts.min_by_key(|found| found.regex.pool.size(found.regex.root)).ok_or_else(|| {
            Error::limit(
                format!(
                    "the expression would be longer than the limit of {} signs",
                    grouped(limit)
                ),
                "raise the limit with --max-regex-length N",
            )
        })
    }
}

fn shortest(machine: &Acceptor, limit: usize) -> Option<(Vec<StateId>, Regex)> {
    let room = limit.saturating_mul(SLACK);
    if machine.state_count() > room {
        return None;
    }
    let mut pool = Pool::default();
    let gnfa = Gnfa::new(machine, &mut pool);
    let (mut order, mut root) = lightest_first(gnfa.clone(), machine, room, &mut pool)?;
    if order.len() <= SMALL.0 && pool.size(root) <= SMALL.1 {
        improve(&gnfa, &mut order, &mut root, &mut pool);
    }
    (pool.size(root) <= limit).then_some((order, Regex { pool, root }))
}

fn lightest_first(
    mut gnfa: Gnfa,
    machine: &Acceptor,
    room: usize,
    pool: &mut Pool,
) -> Option<(Vec<StateId>, Expr)> {
    let mut queue: BTreeSet<_> = machine.states().map(|s| (gnfa.weight(s), s)).collect();
    let mut order = Vec::new();
    while let Some(((growth, _), state)) = queue.pop_first() {
        if gnfa.total_size().saturating_add(growth) > room {
            return None;
        }
        let around = gnfa.sources(state).chain(gnfa.targets(state));
        let around: Vec<_> = around.filter(|&s| queue.remove(&(gnfa.weight(s), s))).collect();
        gnfa.eliminate(state, pool);
        queue.extend(around.into_iter().map(|s| (gnfa.weight(s), s)));
        order.push(state);
    }
    let (start, accept) = gnfa.ends();
    Some((order, gnfa.label(start, accept, pool)))
}

/// Moves one state at a time to another place in the order, and keeps each change that helps.
fn improve(gnfa: &Gnfa, order: &mut Vec<StateId>, best: &mut Expr, pool: &mut Pool) {
    let count = order.len();
    let changes = (0..count).rev().flat_map(|from| (0..count).map(move |to| (from, to)));
    let changes = changes.filter(|&(from, to)| to != from && to + 1 != from);
    let (round, mut since_better) = (changes.clone().count(), 0);
    for (from, to) in changes.cycle().take(MAX_ORDERS_TRIED) {
        if since_better == round {
            break;
        }
        since_better += 1;
        let mut changed = order.clone();
        let state = changed.remove(from);
        changed.insert(to, state);
        let (mut rest, (start, accept)) = (gnfa.clone(), gnfa.ends());
        let is_promising = changed.iter().all(|&state| {
            rest.eliminate(state, pool);
            rest.total_size() <= SLACK * SMALL.1
        });
        let result = rest.label(start, accept, pool);
        if is_promising && pool.size(result) < pool.size(*best) {
            (*order, *best, since_better) = (changed, result, 0);
        }
    }
}
