//! A machine as a petgraph graph, and back.

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Builder, Family, Machine, StateId};
use crate::error::Result;

/// A state, as the weight of a node in a petgraph graph.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateWeight {
    /// The state's name.
    pub name: String,
    /// Whether it is a start state.
    pub is_start: bool,
    /// Whether it accepts.
    pub is_accepting: bool,
    /// Its output, in a Moore machine.
    pub output: Option<String>,
}

impl StateWeight {
    /// A state that neither starts nor accepts.
    pub fn new(name: impl Into<String>) -> StateWeight {
        StateWeight { name: name.into(), ..StateWeight::default() }
    }
}

/// A transition, as the weight of an edge in a petgraph graph. The default is an ε-move.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TransitionWeight {
    /// The symbol read, or `None` for ε.
    pub input: Option<String>,
    /// Its output, in a Mealy machine.
    pub output: Option<String>,
}

impl TransitionWeight {
    /// A transition that reads `input`.
    pub fn new(input: impl Into<String>) -> TransitionWeight {
        TransitionWeight { input: Some(input.into()), output: None }
    }
}

impl Machine {
    /// A graph with a node for each state, under the same index, and an edge for each transition.
    /// Symbols that no transition uses are not in it.
    ///
    /// ```
    /// use nerode::petgraph::algo::is_cyclic_directed;
    ///
    /// let machine: nerode::Machine = "digraph { p [root=true]; p -> q -> p [label=a] }".parse()?;
    /// assert!(is_cyclic_directed(&machine.to_petgraph()));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn to_petgraph(&self) -> DiGraph<StateWeight, TransitionWeight> {
        let mut graph = DiGraph::with_capacity(self.state_count(), self.transition_count());
        for state in self.states() {
            graph.add_node(StateWeight {
                name: self.name(state).to_owned(),
                is_start: self.is_start(state),
                is_accepting: self.is_accepting(state),
                output: self.state_output(state).map(|id| self.outputs()[id].to_owned()),
            });
        }
        for (from, step) in self.transitions() {
            let weight = TransitionWeight {
                input: step.input.map(|id| self.alphabet()[id].to_owned()),
                output: step.output.map(|id| self.outputs()[id].to_owned()),
            };
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(step.to.index()), weight);
        }
        graph
    }

    /// The machine that `graph` describes: a Moore machine if its nodes have outputs, a Mealy
    /// machine if its edges do, and otherwise an acceptor.
    ///
    /// ```
    /// use nerode::petgraph::graph::DiGraph;
    /// use nerode::{Kind, Machine, StateWeight, TransitionWeight};
    ///
    /// let mut graph = DiGraph::new();
    /// let p = graph.add_node(StateWeight::new("p"));
    /// graph[p].is_start = true;
    /// graph.add_edge(p, p, TransitionWeight::new("a"));
    /// assert_eq!(Machine::from_petgraph(&graph)?.kind(), Kind::Dfa);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Builder::build`].
    pub fn from_petgraph(graph: &DiGraph<StateWeight, TransitionWeight>) -> Result<Machine> {
        let mut builder = Builder::new(if graph.node_weights().any(|s| s.output.is_some()) {
            Family::Moore
        } else if graph.edge_weights().any(|transition| transition.output.is_some()) {
            Family::Mealy
        } else {
            Family::Acceptor
        });
        for weight in graph.node_weights() {
            let state = builder.state(&weight.name);
            if weight.is_start {
                builder.start(state);
            }
            if weight.is_accepting {
                builder.accept(state);
            }
            if let Some(output) = &weight.output {
                builder.output(state, output);
            }
        }
        for edge in graph.raw_edges() {
            let [from, to] = [edge.source(), edge.target()].map(|end| StateId::new(end.index()));
            builder.add(from, edge.weight.input.as_deref(), edge.weight.output.as_deref(), to);
        }
        builder.build()
    }
}
