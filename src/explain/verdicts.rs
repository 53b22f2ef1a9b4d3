//! Short answers to questions, without the working.

use super::speller::op;
use super::{Block, Explainer, Given, Manner, Text};
use crate::error::Result;
use crate::machine::{Alphabet, Family, Machine, StateId};
use crate::ops::{Ending, Options, Relation, Run, Traces, Visit};
use crate::regex::Regex;
use crate::typeset::Math;

/// Some thousands of moves.
const MOST_SPANS: usize = 50_000;

/// A word, and what a machine did with it.
pub(crate) struct Trial {
    pub word: Vec<String>,
    /// `None` where a machine with outputs has a choice of them, which only its paths can show.
    pub run: Option<Run>,
    pub traces: Option<Traces>,
}

impl Trial {
    pub fn is_accepted(&self) -> bool {
        match (&self.run, &self.traces) {
            (Some(run), _) => run.is_accepted(),
            (None, traces) => {
                traces.as_ref().is_some_and(|all| all.count(Ending::Accepts).bits() > 0)
            }
        }
    }
}

impl Manner {
    /// The same notation, with nothing cut short.
    fn in_full(&self) -> Manner {
        Manner { most_steps: usize::MAX, ..self.clone() }
    }

    /// `accepted`, `rejected` or `output 0100`.
    pub(super) fn outcome(&self, machine: &Machine, run: &Run) -> Text {
        let output = || self.word(machine.outputs(), run.output());
        match (machine.family(), run.is_accepted()) {
            (Family::Acceptor, true) => Text::strong("accepted"),
            (Family::Acceptor, false) => Text::strong("rejected"),
            (_, true) => text!["output ", output()],
            (_, false) if run.output().is_empty() => {
                text![Text::strong("stuck"), " before any output"]
            }
            (_, false) => text![Text::strong("stuck"), " after the output ", output()],
        }
    }

    /// One state of a deterministic machine, or else a set.
    pub(super) fn position(&self, machine: &Machine, states: &[StateId], is_single: bool) -> Math {
        match states {
            &[only] if is_single => self.state(machine, only),
            _ => self.set(machine, states),
        }
    }

    pub(super) fn path_counts(&self, machine: &Machine, traces: &Traces) -> String {
        let [accepts, rejects, dies] =
            [Ending::Accepts, Ending::Rejects, Ending::Dies].map(|ending| traces.count(ending));
        let total = traces.total();
        let noun = if total == 1u8.into() { "path" } else { "paths" };
        match machine.family() {
            Family::Acceptor => {
                format!(
                    "{total} {noun}: {accepts} accepting, {rejects} rejecting, {dies} dying early"
                )
            }
            _ => format!("{total} {noun}: {accepts} reading the whole word, {dies} dying early"),
        }
    }

    fn path(&self, machine: &Machine, path: &[Visit], ending: Ending) -> Text {
        let name = |visit: &Visit| self.state(machine, visit.step.to);
        let moves =
            path[1..].iter().map(|visit| self.arrow(self.label(machine, visit)) + name(visit));
        let outputs = path.iter().filter_map(|v| v.step.output.or(machine.state_output(v.step.to)));
        let outputs = machine.outputs().spell(&outputs.collect::<Vec<_>>());
        let fate = match (ending, machine.family()) {
            (Ending::Accepts, Family::Acceptor) => Text::strong("accepts"),
            (Ending::Accepts, _) => text!["output ", self.word(machine.outputs(), &outputs)],
            (Ending::Rejects, _) => "rejects".into(),
            (Ending::Dies, _) => "dies".into(),
        };
        text![name(&path[0]), chain(moves), ": ", fate]
    }

    /// What stands on the arrow into `visit`.
    pub(super) fn label(&self, machine: &Machine, visit: &Visit) -> Math {
        let input = self.input(machine, visit.step.input);
        match visit.step.output {
            Some(_) => input + "/" + self.output(machine, visit.step.output),
            None => input,
        }
    }
}

impl Explainer<'_> {
    pub fn trials(&mut self, machine: &Machine, trials: &[Trial]) {
        let (spell, is_single) = (self.spell.in_full(), machine.is_deterministic());
        for Trial { word, run, traces } in trials {
            let spelled = spell.word(machine.alphabet(), word);
            let outcome = run.as_ref().map(|run| spell.outcome(machine, run));
            self.state(text![spelled, ": ", outcome.unwrap_or_else(|| "several outputs".into())]);
            let mut lines = Vec::new();
            if let Some(run) = run {
                let arrows = word.iter().map(|symbol| spell.arrow(spell.notation.symbol(symbol)));
                let positions = run.states().map(|set| spell.position(machine, set, is_single));
                let links = [op("")].into_iter().chain(arrows).zip(positions);
                lines.push(chain(links.map(|(arrow, position)| arrow + position)));
            }
            if let Some(traces) = traces {
                lines.push(spell.path_counts(machine, traces).into());
                lines.extend(
                    traces.paths().map(|(path, ending)| spell.path(machine, &path, ending)),
                );
                lines.extend(unlisted(traces));
            }
            self.push(Block::Lines(lines));
        }
    }

    /// Whether `relation` holds, or else what each side does with `word`.
    pub fn comparison(
        &mut self,
        sides: [&Given; 2],
        relation: Relation,
        word: Option<&[String]>,
        options: &Options,
    ) -> Result<()> {
        let [a, b] = sides.map(|side| side.name.as_str());
        let Some(word) = word else {
            let claim = match (relation, sides[0].machine.family()) {
                (Relation::Equal, Family::Acceptor) => format!("{a} and {b} accept the same words"),
                (Relation::Equal, _) => format!("{a} and {b} give the same outputs"),
                (Relation::Subset, Family::Acceptor) => format!("{b} accepts all that {a} accepts"),
                (Relation::Subset, _) => format!("{b} gives every output that {a} gives"),
            };
            let verdict = if relation == Relation::Equal { "equivalent" } else { "subset" };
            self.state(text![Text::strong(verdict), ": ", claim]);
            return Ok(());
        };
        let spell = self.spell.in_full();
        let verdict = if relation == Relation::Equal { "not equivalent" } else { "not a subset" };
        let alphabet = sides[0].machine.alphabet().union(sides[1].machine.alphabet());
        self.state(text![Text::strong(verdict), ": they differ on ", spell.word(&alphabet, word)]);
        let line = |Given { name, machine }: &Given| {
            Ok(text![name.as_str(), ": ", spell.outcome(machine, &machine.run(word, options)?)])
        };
        self.push(Block::Lines(sides.into_iter().map(line).collect::<Result<_>>()?));
        if sides[0].machine.family() != sides[1].machine.family() {
            self.note("The Moore machine's first output is not compared.");
        }
        Ok(())
    }

    pub fn words(&mut self, alphabet: &Alphabet, words: &[Vec<String>], has_more: bool) {
        let spell = self.spell.in_full();
        let words = words.iter().map(|word| spell.word(alphabet, word));
        let words: Vec<_> = words.chain(has_more.then(|| op("…"))).collect();
        self.state(if words.is_empty() {
            "No word.".into()
        } else {
            Text::join(words, ", ".into())
        });
    }

    pub fn expression(&mut self, regex: &Regex) {
        self.state(self.spell.regex(&regex.pool, regex.root));
    }

    pub fn sentence(&mut self, sentence: &str) {
        self.state(sentence);
    }
}

pub(super) fn unlisted(traces: &Traces) -> Option<Text> {
    let rest = traces.unlisted();
    let sentence = format!("{rest} more are past the limit on listed paths; --max-paths raises it");
    (rest.bits() > 0).then(|| sentence.into())
}

/// `links` in a row, as far as anyone could read them.
fn chain(links: impl Iterator<Item = Math>) -> Text {
    let mut shown = Math::default();
    for link in links {
        if shown.spans().len() > MOST_SPANS {
            return text![shown, " … (cut short; --to json gives it all)"];
        }
        shown = shown + link;
    }
    shown.into()
}
