//! ε-closures, and steps from one closed set of states to the next.

use crate::machine::{Machine, StateId, SymbolId};

/// Working memory for closing many sets of one machine's states.
pub(crate) struct Closure {
    machine: Machine,
    /// Per state. It is far smaller than the moves, and so more often in the cache.
    has_epsilon: Vec<bool>,
    /// All false between calls.
    seen: Vec<bool>,
}

impl Closure {
    pub fn new(machine: &Machine) -> Closure {
        let seen = vec![false; machine.state_count()];
        let has_epsilon = |state| machine.moves(state).first().is_some_and(|m| m.input.is_none());
        Closure {
            machine: machine.clone(),
            has_epsilon: machine.states().map(has_epsilon).collect(),
            seen,
        }
    }

    /// Adds all that ε-moves lead to, sorts, and drops repeats.
    #[inline]
    pub fn close(&mut self, set: &mut Vec<StateId>) {
        if set.iter().any(|state| self.has_epsilon[state.index()]) {
            let seen = &mut self.seen;
            let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
            set.retain(|&state| is_new(state));
            let mut next = 0;
            while let Some(&state) = set.get(next) {
                let silent = self.machine.moves(state).iter().take_while(|m| m.input.is_none());
                set.extend(silent.map(|step| step.to).filter(|&to| is_new(to)));
                next += 1;
            }
            set.iter().for_each(|state| seen[state.index()] = false);
        }
        set.sort_unstable();
        set.dedup();
    }

    pub fn of(&mut self, states: &[StateId]) -> Vec<StateId> {
        let mut set = states.to_vec();
        self.close(&mut set);
        set
    }

    /// The closure of all that one move on `symbol` leads to from `states`.
    pub fn after(&mut self, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
        let moves = states.iter().flat_map(|&state| self.machine.moves_on(state, Some(symbol)));
        let mut set = moves.map(|step| step.to).collect();
        self.close(&mut set);
        set
    }
}
