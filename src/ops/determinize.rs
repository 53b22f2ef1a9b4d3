//! The subset construction (Rabin and Scott).

use std::sync::Arc;

use super::subsets::{Subsets, power_set_size};
use super::{Completeness, Options, Unreachable, bit_subsets, fresh};
use crate::error::Result;
use crate::machine::{
    Acceptor, Alphabet, Behavior, Dfa, Grouping, Move, Names, Parts, Rows, StateId,
};
use crate::prefetch::BATCH;

pub(crate) struct SubsetConstruction {
    pub dfa: Dfa,
    /// The states of the source in each state of `dfa`.
    pub members: Arc<Rows<StateId>>,
}

impl Acceptor {
    /// The DFA whose states are sets of this machine's, in order of discovery.
    ///
    /// ```
    /// use nerode::{Machine, Options};
    ///
    /// let nfa: Machine = r#"digraph {
    ///     start [shape=point]; q [shape=doublecircle];
    ///     start -> p; p -> p [label="a,b"]; p -> q [label="a"];
    /// }"#.parse()?;
    /// let dfa = nfa.acceptor()?.determinize(&Options::default())?;
    /// let names: Vec<&str> = dfa.states().map(|state| dfa.name(state)).collect();
    /// assert_eq!(names, ["{p}", "{p,q}"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result would pass a limit: n states can have 2ⁿ subsets.
    pub fn determinize(&self, options: &Options) -> Result<Dfa> {
        if options.unreachable == Unreachable::Keep || !bit_subsets::fits(self) {
            return Ok(SubsetConstruction::of(self, options)?.dfa);
        }
        let (discovered, members) = bit_subsets::discover(self, options)?;
        Ok(discovered.into_dfa(self, || Arc::new(members())))
    }
}

impl SubsetConstruction {
    pub fn of(nfa: &Acceptor, options: &Options) -> Result<SubsetConstruction> {
        let is_complete = options.completeness != Some(Completeness::Partial);
        let mut subsets = Subsets::new(nfa, &options.limits);
        if options.unreachable == Unreachable::Keep {
            let (count, smallest) = (nfa.state_count(), usize::from(!is_complete));
            options.limits.check_states(power_set_size(count) - smallest)?;
            (smallest..=count).try_for_each(|size| list_subsets(&mut subsets, count, size))?;
        }
        let start = subsets.start()?;
        let (mut moves, mut accepting, mut symbols) = (Rows::default(), Vec::new(), Vec::new());
        while moves.len() < subsets.len() {
            let subset = StateId::new(moves.len());
            if moves.len().is_multiple_of(BATCH) {
                subsets.expect(moves.len()..subsets.len().min(moves.len() + BATCH));
            }
            accepting.push(subsets.accepts(subset));
            subsets.gather(subset, &mut symbols);
            if is_complete && symbols.len() < nfa.alphabet().len() {
                symbols.clear();
                symbols.extend(nfa.alphabet().ids());
            }
            for &symbol in &symbols {
                moves.push(Move::new(Some(symbol), subsets.take(symbol)?));
            }
            moves.end_row();
            options.limits.check_transitions(moves.items().len())?;
        }
        let members = Arc::new(subsets.into_members());
        let groups = Arc::clone(&members);
        let dfa = Discovered { moves, accepting, start }.into_dfa(nfa, || groups);
        Ok(SubsetConstruction { dfa, members })
    }
}

/// The sets of a construction, by their numbers.
pub(super) struct Discovered {
    pub moves: Rows<Move>,
    pub accepting: Vec<bool>,
    pub start: StateId,
}

impl Discovered {
    /// `members` is called only if the names are ever needed.
    fn into_dfa(
        self,
        nfa: &Acceptor,
        members: impl FnOnce() -> Arc<Rows<StateId>> + Send + 'static,
    ) -> Dfa {
        let names = nfa.names().clone();
        let parts = Parts {
            names: Names::new(move || fresh::of_groups(&names, &members(), Grouping::Set)),
            alphabet: nfa.alphabet().clone(),
            outputs: Alphabet::default(),
            moves: self.moves,
            starts: vec![self.start],
            behavior: Behavior::Acceptor(self.accepting),
            hints: nfa.hints().general(),
        };
        Dfa(Acceptor(parts.finish()))
    }
}

/// Numbers the sets of `size` out of `count` states, in dictionary order.
fn list_subsets(subsets: &mut Subsets<'_>, count: usize, size: usize) -> Result<()> {
    let mut set: Vec<StateId> = (0..size).map(StateId::new).collect();
    loop {
        subsets.intern(&set)?;
        let Some(place) = (0..size).rfind(|&at| set[at].index() < count - size + at) else {
            return Ok(());
        };
        let next = set[place].index() + 1;
        set.truncate(place);
        set.extend((next..next + size - place).map(StateId::new));
    }
}
