//! All the words that a machine rejects.

use super::{Completeness, Options};
use crate::error::Result;
use crate::machine::{Acceptor, Behavior, Dfa};

impl Acceptor {
    /// The DFA for the words over this machine's alphabet that it rejects.
    ///
    /// # Errors
    ///
    /// If determinizing or completing it would pass a limit.
    pub fn complement(&self, options: &Options) -> Result<Dfa> {
        let dfa = self.complete_dfa(options)?;
        let flipped = dfa.states().map(|state| !dfa.is_accepting(state)).collect();
        Ok(Dfa(Acceptor(dfa.with_behavior(Behavior::Acceptor(flipped)))))
    }

    /// A DFA keeps its names, and anything else goes through the subset construction.
    pub(crate) fn complete_dfa(&self, options: &Options) -> Result<Dfa> {
        if self.is_deterministic() {
            self.complete(options).map(Dfa)
        } else {
            self.determinize(&options.inner(Completeness::Complete))
        }
    }
}
