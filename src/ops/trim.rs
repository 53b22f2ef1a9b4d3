//! Unreachable and dead states, and the machine without them.

use crate::machine::{Acceptor, Family, Machine, Parts, Rows, StateId};

/// Marks all that `next` leads to from `seeds`, among `count` states.
pub(super) fn search<I: Iterator<Item = StateId>>(
    count: usize,
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    // Breadth first, so that the processor can fetch several states' moves at once.
    let mut queue: Vec<StateId> = seeds.filter(&mut is_new).collect();
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        queue.extend(next(state).filter(&mut is_new));
        done += 1;
    }
    seen
}

impl Machine {
    /// This machine without the states that no word reaches and, in an acceptor, those from which
    /// no word is accepted. A start state always stays.
    pub fn trim(&self) -> Machine {
        let useful = self.useful();
        let is_useful = |state: StateId| useful[state.index()];
        if self.starts().iter().any(|&start| is_useful(start)) {
            return self.restricted(is_useful);
        }
        let mut moves = Rows::default();
        moves.end_row();
        self.restricted(|state| state == self.starts()[0]).parts_with(moves).finish()
    }

    /// Per state, whether it is reachable and not dead.
    pub(crate) fn useful(&self) -> Vec<bool> {
        std::iter::zip(self.reachable(), self.live())
            .map(|(reached, live)| reached && live)
            .collect()
    }

    /// Per state, whether some word leads to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let targets = |state| self.moves(state).iter().map(|step| step.to);
        search(self.state_count(), self.starts().iter().copied(), targets)
    }

    /// Per state, whether it is not dead. A machine with outputs has no dead state.
    pub(crate) fn live(&self) -> Vec<bool> {
        if self.family() != Family::Acceptor {
            return vec![true; self.state_count()];
        }
        let entries = self.transitions().map(|(from, step)| (step.to.index(), from));
        let sources = Rows::group(self.state_count(), entries);
        let before = |state: StateId| sources[state.index()].iter().copied();
        search(self.state_count(), self.accepting_states(), before)
    }

    /// The states that `keep`, which must include a start state, and the moves among them.
    pub(crate) fn restricted(&self, keep: impl Fn(StateId) -> bool) -> Machine {
        let kept: Vec<StateId> = self.states().filter(|&state| keep(state)).collect();
        if kept.len() == self.state_count() { self.clone() } else { self.rearranged(kept) }
    }

    /// The states of `order` alone, in that order.
    pub(super) fn rearranged(&self, order: Vec<StateId>) -> Machine {
        const GONE: StateId = StateId::new(u32::MAX as usize);
        let mut ids = vec![GONE; self.state_count()];
        order.iter().enumerate().for_each(|(new, old)| ids[old.index()] = StateId::new(new));
        let fate = |state: StateId| Some(ids[state.index()]).filter(|&id| id != GONE);
        let mut moves = Rows::with_capacity(order.len(), self.transition_count());
        for &state in &order {
            let row = self.moves(state).iter();
            moves.push_row(row.filter_map(|step| Some(step.redirected(fate(step.to)?))));
        }
        let parts = Parts {
            alphabet: self.alphabet().clone(),
            outputs: self.outputs().clone(),
            moves,
            starts: self.starts().iter().filter_map(|&start| fate(start)).collect(),
            behavior: self.behavior().select(order.iter().copied()),
            hints: self.hints().carried(fate),
            names: self.names().select(order),
        };
        parts.finish()
    }
}

impl Acceptor {
    /// As [`Machine::trim`], keeping the type.
    pub fn trim(&self) -> Acceptor {
        Acceptor(self.0.trim())
    }
}
