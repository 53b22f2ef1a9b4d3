//! Union, concatenation and star: machines side by side, joined by ε-moves between a new start
//! state and a new accepting state.

use rustc_hash::FxHashSet;

use super::fresh;
use crate::machine::{Acceptor, Alphabet, Behavior, Move, Names, Parts, Rows, StateId, Texts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    Union,
    Concat,
    Star,
}

impl Acceptor {
    /// The ε-NFA for the words that either machine accepts.
    pub fn union(&self, other: &Acceptor) -> Acceptor {
        Joint::Union.join(&[self.clone(), other.clone()])
    }

    /// The ε-NFA for a word of this machine followed by a word of `other`.
    pub fn concat(&self, other: &Acceptor) -> Acceptor {
        Joint::Concat.join(&[self.clone(), other.clone()])
    }

    /// The ε-NFA for any number of this machine's words in a row, none included.
    pub fn star(&self) -> Acceptor {
        Joint::Star.join(std::slice::from_ref(self))
    }
}

impl Joint {
    /// The new start comes first, then the states of each part in order, then the accepting state.
    pub fn join(self, parts: &[Acceptor]) -> Acceptor {
        let alphabet = Alphabet::new(parts.iter().flat_map(|part| part.alphabet().iter()));
        let mut offsets = vec![1];
        parts.iter().for_each(|part| offsets.push(offsets[offsets.len() - 1] + part.state_count()));
        let accept = Move::new(None, StateId::new(offsets[parts.len()]));
        let moved = |part: usize, state: StateId| StateId::new(offsets[part] + state.index());
        let enter = |part: usize| -> Vec<Move> {
            let Some(machine) = parts.get(part) else { return vec![accept] };
            machine.starts().iter().map(|&start| Move::new(None, moved(part, start))).collect()
        };
        let (entries, exits): (Vec<Move>, &dyn Fn(usize) -> Vec<Move>) = match self {
            Joint::Union => ((0..parts.len()).flat_map(enter).collect(), &|_| vec![accept]),
            Joint::Concat => (enter(0), &|part| enter(part + 1)),
            Joint::Star => ([enter(0), enter(1)].concat(), &|_| [enter(0), enter(1)].concat()),
        };
        let mut moves = Rows::default();
        moves.push_row(entries);
        for (part, machine) in parts.iter().enumerate() {
            let (machine, exits) = (machine.over(&alphabet), exits(part));
            for state in machine.states() {
                let own = machine.moves(state).iter().map(|m| m.redirected(moved(part, m.to)));
                let exits = if machine.is_accepting(state) { &exits[..] } else { &[] };
                moves.push_row(own.chain(exits.iter().copied()));
            }
        }
        moves.end_row();
        let names: Vec<Names> = parts.iter().map(|part| part.names().clone()).collect();
        let joined = Parts {
            names: Names::new(move || joined_names(&names)),
            alphabet,
            outputs: Alphabet::default(),
            starts: vec![StateId::new(0)],
            behavior: Behavior::accepting(moves.len(), [accept.to]),
            moves,
            hints: Default::default(),
        };
        Acceptor(joined.finish())
    }
}

/// When a part shares a name with an earlier one, all its names are primed, to show where they
/// came from.
fn joined_names(parts: &[Names]) -> Texts {
    let (mut inner, mut taken) = (Texts::default(), FxHashSet::default());
    for (index, names) in parts.iter().enumerate() {
        let clashes = names.iter().any(|name| taken.contains(name));
        let primes = "'".repeat(if clashes { index.min(2) } else { 0 });
        names.iter().for_each(|name| inner.push_with(|out| out.extend([name, &primes])));
        taken.extend(names.iter());
    }
    let [start, accept] = ["s", "f"].map(|wanted| fresh::unused(wanted, inner.iter()));
    [start.as_str()].into_iter().chain(inner.iter()).chain([accept.as_str()]).collect()
}
