//! Making a machine a state and a transition at a time.

use rustc_hash::FxHashMap;

use super::{
    Alphabet, Behavior, Family, Hints, Machine, Move, Names, Parts, Rows, StateId, SymbolId, Texts,
};
use crate::error::{Error, Result};

/// Hands out ids to symbols in order of arrival.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    texts: Texts,
    ids: FxHashMap<Box<str>, SymbolId>,
}

impl Interner {
    pub fn intern(&mut self, symbol: &str) -> SymbolId {
        if let Some(&id) = self.ids.get(symbol) {
            return id;
        }
        let id = SymbolId::new(self.texts.len());
        self.texts.push(symbol);
        self.ids.insert(symbol.into(), id);
        id
    }

    /// The symbols, in order of arrival.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.texts.iter()
    }

    /// The alphabet, and the id there of each id handed out.
    pub fn finish(self) -> (Alphabet, Vec<SymbolId>) {
        let alphabet = Alphabet::new(self.texts.iter());
        let ids = alphabet.ids_of(self.texts.iter());
        (alphabet, ids)
    }
}

/// Builds a [`Machine`] in code.
///
/// ```
/// use nerode::{Builder, Family, Kind};
///
/// let mut builder = Builder::new(Family::Acceptor);
/// let (p, q) = (builder.state("p"), builder.state("q"));
/// builder.start(p).accept(q).transition(p, "a", p).epsilon(p, q);
/// assert_eq!(builder.build()?.kind(), Kind::EpsilonNfa);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    family: Family,
    names: Texts,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    state_outputs: Vec<(StateId, SymbolId)>,
    inputs: Interner,
    outputs: Interner,
    transitions: Vec<(StateId, Move)>,
    pub(crate) hints: Hints,
}

impl Builder {
    /// A machine with no states yet.
    pub fn new(family: Family) -> Builder {
        Builder {
            family,
            names: Texts::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
            state_outputs: Vec::new(),
            inputs: Interner::default(),
            outputs: Interner::default(),
            transitions: Vec::new(),
            hints: Hints::default(),
        }
    }

    /// Adds a state. Two states given one name stay apart, and the later gains a prime.
    pub fn state(&mut self, name: &str) -> StateId {
        self.names.push(name);
        StateId::new(self.names.len() - 1)
    }

    /// Makes `state` a start state.
    pub fn start(&mut self, state: StateId) -> &mut Builder {
        self.starts.push(state);
        self
    }

    /// Makes a state of an acceptor accepting.
    pub fn accept(&mut self, state: StateId) -> &mut Builder {
        self.accepting.push(state);
        self
    }

    /// Sets the output of a state of a Moore machine.
    pub fn output(&mut self, state: StateId, output: &str) -> &mut Builder {
        self.state_outputs.push((state, self.outputs.intern(output)));
        self
    }

    /// Adds a symbol to the alphabet, whether or not a transition reads it.
    pub fn symbol(&mut self, symbol: &str) -> &mut Builder {
        self.inputs.intern(symbol);
        self
    }

    /// Adds a transition to an acceptor or a Moore machine.
    pub fn transition(&mut self, from: StateId, input: &str, to: StateId) -> &mut Builder {
        self.add(from, Some(input), None, to)
    }

    /// Adds an ε-move to an acceptor or a Moore machine.
    pub fn epsilon(&mut self, from: StateId, to: StateId) -> &mut Builder {
        self.add(from, None, None, to)
    }

    /// Adds a transition to a Mealy machine.
    pub fn mealy_transition(
        &mut self,
        from: StateId,
        input: &str,
        output: &str,
        to: StateId,
    ) -> &mut Builder {
        self.add(from, Some(input), Some(output), to)
    }

    pub(crate) fn add(
        &mut self,
        from: StateId,
        input: Option<&str>,
        output: Option<&str>,
        to: StateId,
    ) -> &mut Builder {
        let input = input.map(|symbol| self.inputs.intern(symbol));
        let output = output.map(|symbol| self.outputs.intern(symbol));
        self.transitions.push((from, Move { input, to, output }));
        self
    }

    /// The finished machine.
    ///
    /// # Errors
    ///
    /// If there is no start state, an input symbol is empty, a state came from another builder,
    /// or outputs and accepting states do not fit the family.
    pub fn build(self) -> Result<Machine> {
        self.check()?;
        let count = self.names.len();
        let (alphabet, input_ids) = self.inputs.finish();
        let (outputs, output_ids) = self.outputs.finish();
        let behavior = match self.family {
            Family::Acceptor => Behavior::accepting(count, self.accepting),
            Family::Mealy => Behavior::Mealy,
            Family::Moore => {
                let mut given = vec![None; count];
                for (state, output) in self.state_outputs {
                    given[state.index()] = Some(output_ids[output.index()]);
                }
                if let Some(state) = given.iter().position(Option::is_none) {
                    let name = self.names.get(state);
                    return Err(Error::input(format!("state `{name}` has no output"))
                        .with_help("give every state of a Moore machine an output"));
                }
                Behavior::Moore(given.into_iter().flatten().collect())
            }
        };
        let transitions = self.transitions.iter().map(|&(from, step)| {
            let input = step.input.map(|id| input_ids[id.index()]);
            let output = step.output.map(|id| output_ids[id.index()]);
            (from.index(), Move { input, to: step.to, output })
        });
        let moves = Rows::group(count, transitions);
        let (texts, starts, hints) = (self.names, self.starts, self.hints);
        let names = Names::new(move || texts);
        Ok(Parts { names, alphabet, outputs, moves, starts, behavior, hints }.finish())
    }

    fn check(&self) -> Result<()> {
        let ends = self.transitions.iter().flat_map(|(from, step)| [from, &step.to]);
        let mut used = (self.starts.iter().chain(&self.accepting).chain(ends))
            .chain(self.state_outputs.iter().map(|(state, _)| state));
        let is_mealy = self.family == Family::Mealy;
        let fault = if self.starts.is_empty() {
            "the machine has no start state"
        } else if used.any(|state| state.index() >= self.names.len()) {
            "a state belongs to another machine"
        } else if self.inputs.ids.contains_key("") {
            "an input symbol is empty; a move that reads nothing is an ε-move"
        } else if self.family != Family::Acceptor && !self.accepting.is_empty() {
            "a machine with outputs has no accepting states"
        } else if self.family != Family::Moore && !self.state_outputs.is_empty() {
            "only a Moore machine has outputs on its states"
        } else if self.transitions.iter().any(|(_, step)| step.output.is_some() != is_mealy) {
            "every transition of a Mealy machine has an output, and no other transition does"
        } else {
            return Ok(());
        };
        Err(Error::input(fault))
    }
}
