//! From the names and the word that an author gives to the states and arrows to highlight.

use crate::error::{Error, Result, closest};
use crate::layout::Highlight;
use crate::machine::Machine;
use crate::ops::Closure;

impl Highlight {
    /// All that `word` passes through, as far as the machine can read it.
    pub fn of_word(machine: &Machine, word: &[String]) -> Highlight {
        let (mut lit, mut closure) = (Highlight::default(), Closure::new(machine));
        let mut current = closure.of(machine.starts());
        let inputs = word.iter().map(|symbol| machine.alphabet().find(symbol));
        for input in inputs.chain([None]) {
            lit.states.extend(&current);
            for &from in &current {
                let moves =
                    machine.moves_on(from, None).iter().chain(machine.moves_on(from, input));
                lit.arrows.extend(moves.map(|step| (from, step.to)));
            }
            current = input.map(|symbol| closure.after(&current, symbol)).unwrap_or_default();
        }
        lit
    }

    pub(super) fn of_typed_word(machine: &Machine, typed: &str) -> Result<Highlight> {
        let word = machine.split_word(typed);
        match word.iter().find(|symbol| machine.alphabet().find(symbol).is_none()) {
            Some(symbol) => Err(Error::input(format!(
                "cannot highlight `{typed}`: `{symbol}` is not in the alphabet"
            ))
            .with_help("check the word, or add the symbol with --alphabet")),
            None => Ok(Highlight::of_word(machine, &word)),
        }
    }

    pub(super) fn add_states(&mut self, machine: &Machine, names: &[String]) -> Result<()> {
        for name in names {
            self.states.insert(machine.find_state(name).ok_or_else(|| {
                let help = match closest(name, machine.names().iter()) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "name a state of the result; `--to text` lists them".to_owned(),
                };
                Error::input(format!("cannot highlight `{name}`: there is no such state"))
                    .with_help(help)
            })?);
        }
        Ok(())
    }
}
