//! Yes-or-no questions about a machine and its language.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::Options;
use crate::error::Result;
use crate::machine::{Acceptor, Machine, StateId};

/// Subsets to try, beyond one per state, before `Facts` leaves a question open.
const SPARE_STATES: usize = 50_000;

/// All that `info` tells of a machine.
pub(crate) struct Facts {
    pub unreachable: Vec<StateId>,
    pub dead: Vec<StateId>,
    /// The number of states after minimizing, for a deterministic machine.
    pub fewest_states: Option<usize>,
    pub language: Option<Language>,
}

pub(crate) struct Language {
    pub is_empty: bool,
    pub is_finite: bool,
    /// `None` if the search was given up: it can take exponential time.
    pub is_everything: Option<bool>,
}

impl Facts {
    pub fn of(machine: &Machine, options: &Options) -> Result<Facts> {
        let mut options = Options { limits: options.limits.clone(), ..Options::default() };
        let lacking = |has: Vec<bool>| machine.states().filter(|s| !has[s.index()]).collect();
        let minimal = machine.is_deterministic().then(|| machine.minimize(&options)).transpose()?;
        options.limits.states = options.limits.states.min(machine.state_count() + SPARE_STATES);
        let language = machine.acceptor().ok().map(|acceptor| Language {
            is_empty: acceptor.accepts_nothing(),
            is_finite: acceptor.has_finite_language(),
            is_everything: acceptor.accepts_everything(&options).ok(),
        });
        Ok(Facts {
            unreachable: lacking(machine.reachable()),
            dead: lacking(machine.live()),
            fewest_states: minimal.map(|minimal| minimal.state_count()),
            language,
        })
    }
}

impl Machine {
    /// Whether the machine is deterministic and minimizing it would save no state.
    ///
    /// # Errors
    ///
    /// If the work would pass a limit.
    pub fn is_minimal(&self, options: &Options) -> Result<bool> {
        let options = Options { limits: options.limits.clone(), ..Options::default() };
        Ok(self.is_deterministic() && self.minimize(&options)?.state_count() == self.state_count())
    }
}

impl Acceptor {
    /// Whether it accepts no word at all.
    pub fn accepts_nothing(&self) -> bool {
        let reachable = self.reachable();
        !self.accepting_states().any(|state| reachable[state.index()])
    }

    /// Whether it accepts every word over its alphabet.
    ///
    /// # Errors
    ///
    /// If the search for a rejected word would pass a limit.
    pub fn accepts_everything(&self, options: &Options) -> Result<bool> {
        let symbols: Vec<&str> = self.alphabet().iter().collect();
        let everything = Acceptor::keyword_search(&[""], &symbols);
        Ok(everything.word_outside(self, options)?.is_none())
    }

    /// Whether it accepts only finitely many words.
    pub fn has_finite_language(&self) -> bool {
        let useful = self.trim();
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = useful.states().map(|_| graph.add_node(())).collect();
        let edges = useful.transitions().map(|(p, m)| (nodes[p.index()], nodes[m.to.index()]));
        graph.extend_with_edges(edges);
        let mut component = vec![0; nodes.len()];
        for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
            members.iter().for_each(|node| component[node.index()] = number);
        }
        // A cycle of ε-moves alone makes no word longer.
        let mut reading = useful.transitions().filter(|(_, step)| step.input.is_some());
        !reading.any(|(from, step)| component[from.index()] == component[step.to.index()])
    }
}
