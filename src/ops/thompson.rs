//! Thompson's construction, as in Aho, Sethi and Ullman: the pieces of a concatenation share a
//! state where they meet.
//!
//! Each piece takes a run of consecutive states, entered at its first and left at its last.

use std::ops::Range;

use crate::machine::{Acceptor, Alphabet, Behavior, Move, Names, Parts, Rows, StateId};
use crate::regex::{Expr, Node, Regex, Repeat};

pub(crate) struct Thompson {
    pub nfa: Acceptor,
    /// Each subexpression with its states, every piece after its own parts.
    pub pieces: Vec<(Expr, Range<usize>)>,
}

impl Regex {
    /// The ε-NFA of Thompson's construction, with states `q0`, `q1`, … from left to right.
    pub fn to_nfa(&self) -> Acceptor {
        Thompson::of(self, self.root, 0).nfa
    }
}

impl Thompson {
    /// The machine for `expr`, whose states are numbered from `first_number`.
    pub fn of(regex: &Regex, expr: Expr, first_number: usize) -> Thompson {
        let sizes = state_counts(regex);
        let (mut pieces, mut stack) = (Vec::new(), vec![(expr, 0)]);
        let mut edges: Vec<(usize, Option<&str>, usize)> = Vec::new();
        while let Some((expr, first)) = stack.pop() {
            let last = first + sizes[expr.index()] - 1;
            pieces.push((expr, first..last + 1));
            match regex.pool.node(expr) {
                Node::Nothing => {}
                Node::Epsilon => edges.push((first, None, last)),
                Node::Symbols(all) => edges.extend(all.iter().map(|a| (first, Some(&**a), last))),
                Node::Concat(factors) => {
                    let mut at = first;
                    for &factor in factors {
                        stack.push((factor, at));
                        at += sizes[factor.index()] - 1;
                    }
                }
                Node::Union(options) => {
                    let mut at = first + 1;
                    for &option in options {
                        stack.push((option, at));
                        edges.push((first, None, at));
                        at += sizes[option.index()];
                        edges.push((at - 1, None, last));
                    }
                }
                &Node::Repeat(repeat, inner) => {
                    stack.push((inner, first + 1));
                    edges.extend([(first, None, first + 1), (last - 1, None, last)]);
                    edges.extend((repeat != Repeat::Plus).then_some((first, None, last)));
                    edges.extend((repeat != Repeat::Optional).then_some((
                        last - 1,
                        None,
                        first + 1,
                    )));
                }
            }
        }
        pieces.reverse();
        let count = sizes[expr.index()];
        let symbols: rustc_hash::FxHashSet<&str> = edges.iter().filter_map(|edge| edge.1).collect();
        let alphabet = Alphabet::new(symbols);
        let moves = edges.iter().map(|&(from, symbol, to)| {
            (from, Move::new(symbol.and_then(|symbol| alphabet.find(symbol)), StateId::new(to)))
        });
        let numbers = first_number..first_number + count;
        let parts = Parts {
            names: Names::distinct(|| numbers.map(|number| format!("q{number}")).collect()),
            moves: Rows::group(count, moves),
            alphabet,
            outputs: Alphabet::default(),
            starts: vec![StateId::new(0)],
            behavior: Behavior::accepting(count, [StateId::new(count - 1)]),
            hints: Default::default(),
        };
        Thompson { nfa: Acceptor(parts.finish()), pieces }
    }
}

/// The number of states for each expression of the pool.
fn state_counts(regex: &Regex) -> Vec<usize> {
    let mut sizes: Vec<usize> = Vec::new();
    for node in regex.pool.nodes() {
        let inner = node.children().iter().fold(0, |sum, c| sizes[c.index()].saturating_add(sum));
        sizes.push(match node {
            Node::Concat(factors) => inner - (factors.len() - 1),
            _ => inner.saturating_add(2),
        });
    }
    sizes
}
