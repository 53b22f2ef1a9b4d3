//! The commands that ask about a machine.

use serde_json::json;

use super::chain::refused;
use super::sources::{Operand, Origin};
use super::{Job, Log, Source, files};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::explain::{self, Explainer, Given, Trial};
use crate::layout::{Highlight, TreeNode};
use crate::limits::grouped;
use crate::machine::{Acceptor, Machine};
use crate::ops::{Comparison, Facts, Operation, Options, Relation, Traces, WordCount};
use crate::write::{Format, Printer, answers};

const USUAL_PATHS: usize = 50;
const USUAL_WORDS: usize = 20;
const INFINITE: &str = "infinite";
/// Symbols of the alphabet that a warning lists.
const MOST_CITED: usize = 12;

/// The answer to a yes-or-no question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Answer {
        if is_yes { Answer::Yes } else { Answer::No }
    }
}

impl Job<'_> {
    pub(super) fn options(&self) -> Options {
        Options { limits: self.settings.read.limits.clone(), ..Options::default() }
    }

    /// The machine after any operations, and a title for it.
    fn subject(&self, source: &Source, log: &mut Log) -> Result<(Operand, String)> {
        let operands = self.operands(std::slice::from_ref(source), log)?;
        let (title, Operand { given, origin }) = (self.title(&operands), operands[0].clone());
        let machine = self.chain(Operation::Convert, operands, None, log)?;
        Ok((Operand { given: Given { machine, ..given }, origin }, title))
    }

    /// A worked solution that starts by showing the machines.
    fn solution<T>(
        &self,
        operands: &[Operand],
        log: &mut Log,
        work: impl FnOnce(&mut Explainer<'_>) -> Result<T>,
    ) -> Result<(Vec<u8>, T)> {
        let mut explainer = self.explainer();
        explainer
            .introduce(&operands.iter().map(|operand| operand.given.clone()).collect::<Vec<_>>());
        operands.iter().for_each(|operand| explainer.runner(&operand.given.machine));
        let outcome = work(&mut explainer)?;
        Ok((self.document(&explainer.finish(Some(self.solution_title(operands))), log)?, outcome))
    }

    fn short_answer(
        &self,
        log: &mut Log,
        say: impl FnOnce(&mut Explainer<'_>) -> Result<()>,
    ) -> Result<Vec<u8>> {
        let mut explainer = self.explainer();
        say(&mut explainer)?;
        self.document(&explainer.finish(self.settings.title.clone()), log)
    }

    pub fn info(&self, source: &Source, log: &mut Log) -> Result<Vec<u8>> {
        let (Operand { given: Given { machine, .. }, origin }, _) = self.subject(source, log)?;
        let facts = Facts::of(&machine, &self.options())?;
        let notes = if let Origin::Read(notes) = &origin { &notes[..] } else { &[] };
        if self.format(Format::Text)? == Format::Json {
            return Ok(answers::info(&machine, &facts, notes));
        }
        self.short_answer(log, |explainer| {
            explainer.info(&machine, &facts, notes);
            Ok(())
        })
    }

    pub fn report(&self, source: &Source, log: &mut Log) -> Result<Vec<u8>> {
        let ((Operand { given, .. }, title), mut explainer) =
            (self.subject(source, log)?, self.explainer());
        let words = self.split_words(&given.machine, &self.settings.words, log)?;
        explainer.report(&given.machine, &words, &self.settings.choices)?;
        self.document(&explainer.finish(Some(title)), log)
    }

    pub fn run(
        &self,
        source: &Source,
        typed: &[String],
        log: &mut Log,
    ) -> Result<(Vec<u8>, Answer)> {
        let (operand, _) = self.subject(source, log)?;
        let (machine, format) = (&operand.given.machine, self.format(Format::Text)?);
        let typed = [typed, &self.words_from_file(log)?].concat();
        if typed.is_empty() && self.settings.words_file.is_none() {
            return Err(Error::input("no word was given").with_help("name words after the machine, or a file of them with --words; \"\" is the empty word"));
        }
        let words = self.split_words(machine, &typed, log)?;
        let trials =
            self.trials(machine, &words).map_err(|error| error.in_file(&operand.given.name))?;
        let bytes = match (format, &trials[..]) {
            _ if self.wants_steps() => {
                let work = |explainer: &mut Explainer<'_>| {
                    words.iter().try_for_each(|word| explainer.run(machine, word, &self.options()))
                };
                self.solution(std::slice::from_ref(&operand), log, work)?.0
            }
            (Format::Json, _) => answers::trials(machine, &trials),
            (Format::Csv, _) => answers::trials_csv(machine, &trials),
            _ if !format.is_diagram() => self.short_answer(log, |explainer| {
                explainer.trials(machine, &trials);
                Ok(())
            })?,
            (_, [Trial { traces: Some(traces), .. }]) => {
                let tree = self.tree(machine, traces)?;
                self.print(log, |printer| printer.tree(&tree, format))?
            }
            (_, [trial]) if format.is_figure() => {
                let path = Highlight::of_word(machine, &trial.word);
                self.print(log, |printer: &mut Printer<'_>| {
                    printer.highlighted(machine, path, format)
                })?
            }
            (_, [_]) => {
                return Err(Error::input(format!("a run has no {format} form"))
                    .with_help("add --traces to draw its tree"));
            }
            _ => {
                return Err(
                    Error::input("a diagram shows one word").with_help("run each word on its own")
                );
            }
        };
        Ok((bytes, trials.iter().all(Trial::is_accepted).into()))
    }

    pub(super) fn trials(&self, machine: &Machine, words: &[Vec<String>]) -> Result<Vec<Trial>> {
        let options = self.options();
        let trial = |word: &Vec<String>| {
            let traces =
                self.settings.has_traces.then(|| self.traces(machine, word)).transpose()?;
            let run = match machine.run(word, &options) {
                Err(error) if error.kind() == ErrorKind::Unsuitable && traces.is_some() => None,
                run => Some(run?),
            };
            Ok(Trial { word: word.clone(), run, traces })
        };
        words.iter().map(trial).collect()
    }

    pub(super) fn traces(&self, machine: &Machine, word: &[String]) -> Result<Traces> {
        Traces::of(machine, word, self.settings.max_paths.unwrap_or(USUAL_PATHS), &self.options())
    }

    /// A tree with paths missing would mislead, so it is refused.
    pub(super) fn tree(&self, machine: &Machine, traces: &Traces) -> Result<Vec<TreeNode>> {
        if traces.unlisted().bits() == 0 {
            return Ok(explain::tree(&self.settings.style.manner, machine, traces));
        }
        let limit = grouped(self.settings.max_paths.unwrap_or(USUAL_PATHS));
        let message = format!("the tree has {} paths, past the limit of {limit}", traces.total());
        Err(Error::limit(message, "raise the limit with --max-paths N, or take a shorter word"))
    }

    pub(super) fn words_from_file(&self, log: &mut Log) -> Result<Vec<String>> {
        let Some(file) = &self.settings.words_file else { return Ok(Vec::new()) };
        let bytes = if file.text() == "-" && file.at.is_none() {
            self.read_stdin()?
        } else {
            self.read_file(&file.path(), log)?
        };
        let text = match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, _)) => encoding.decode(&bytes).0.into_owned(),
            None => files::into_text(&file.text(), bytes)?,
        };
        Ok(text.lines().map(str::to_owned).collect())
    }

    /// The symbols of each word, with a warning for the first that the machine does not know.
    pub(super) fn split_words(
        &self,
        machine: &Machine,
        typed: &[String],
        log: &mut Log,
    ) -> Result<Vec<Vec<String>>> {
        let (words, alphabet): (Vec<_>, _) =
            (typed.iter().map(|word| machine.split_word(word)).collect(), machine.alphabet());
        let mut strangers: Vec<&String> =
            words.iter().flatten().filter(|symbol| alphabet.find(symbol).is_none()).collect();
        strangers.sort_unstable();
        strangers.dedup();
        if !strangers.is_empty() {
            let verb = if strangers.len() == 1 { "is" } else { "are" };
            let message = format!(
                "{} {verb} not in the alphabet",
                cite(strangers.iter().map(|symbol| symbol.as_str()))
            );
            let between =
                if alphabet.is_single_characters() { "" } else { "; put blanks between them" };
            let help = match alphabet.is_empty() {
                true => "the machine has no symbols".to_owned(),
                false => format!("the symbols are {}{between}", cite(alphabet.iter())),
            };
            self.warn(Diagnostic::warning(message).with_help(help), log)?;
        }
        Ok(words)
    }

    pub(super) fn relation(&self) -> Relation {
        if self.settings.is_subset { Relation::Subset } else { Relation::Equal }
    }

    pub fn equiv(&self, sources: [&Source; 2], log: &mut Log) -> Result<(Vec<u8>, Answer)> {
        let operands = [self.subject(sources[0], log)?.0, self.subject(sources[1], log)?.0];
        let (sides, relation, options) =
            (operands.each_ref().map(|operand| &operand.given), self.relation(), self.options());
        let [a, b] = sides.map(|side| &side.machine);
        if self.wants_steps() {
            let (bytes, word) = self.solution(&operands, log, |explainer| {
                explainer.compare([a, b], relation, &options)
            })?;
            return Ok((bytes, word.is_none().into()));
        }
        let found = Comparison::of(a, b, relation)?.counterexample(&options.limits)?;
        let word = found.as_ref().map(|found| &found.word[..]);
        let bytes = match self.format(Format::Text)? {
            Format::Json => answers::comparison(word),
            _ => self.short_answer(log, |explainer| {
                explainer.comparison(sides, relation, word, &options)
            })?,
        };
        Ok((bytes, word.is_none().into()))
    }

    fn acceptor(&self, command: &str, operand: &Operand) -> Result<Acceptor> {
        operand
            .given
            .machine
            .acceptor()
            .map_err(|error| refused(command, error).in_file(&operand.given.name))
    }

    pub fn words(&self, source: &Source, log: &mut Log) -> Result<Vec<u8>> {
        let (machine, format) =
            (self.acceptor("words", &self.subject(source, log)?.0)?, self.format(Format::Text)?);
        if self.settings.is_count {
            let count = self.count(&machine)?;
            return match format {
                Format::Json if count == INFINITE => Ok(answers::line(&count)),
                Format::Text | Format::Json | Format::Csv => Ok(format!("{count}\n").into_bytes()),
                _ => self.short_answer(log, |explainer| {
                    explainer.sentence(&count);
                    Ok(())
                }),
            };
        }
        let words = self.listed_words(&machine, log)?;
        let empty = self.settings.style.manner.notation.empty_word.sign();
        let typed = || words.iter().map(|word| answers::typed(machine.alphabet(), word, empty));
        match format {
            Format::Json => Ok(answers::line(&words)),
            Format::Csv => Ok(answers::csv(["Word"], typed().map(|word| [word]))),
            Format::Text => Ok(typed().map(|word| word + "\n").collect::<String>().into_bytes()),
            _ => self.short_answer(log, |explainer| {
                self.settings.read.limits.check_cells(words.len())?;
                explainer.words(machine.alphabet(), &words);
                Ok(())
            }),
        }
    }

    pub(super) fn count(&self, machine: &Acceptor) -> Result<String> {
        Ok(match machine.count_words(self.settings.max_length, &self.options())? {
            WordCount::Finite(count) => count.to_string(),
            WordCount::Infinite => INFINITE.to_owned(),
        })
    }

    pub(super) fn listed_words(
        &self,
        machine: &Acceptor,
        log: &mut Log,
    ) -> Result<Vec<Vec<String>>> {
        let (settings, options) = (&self.settings, self.options());
        let mut all = machine.words(&options).up_to(settings.max_length.unwrap_or(usize::MAX));
        let usual = if settings.max_length.is_some() { usize::MAX } else { USUAL_WORDS };
        let (mut words, mut symbols) = (Vec::new(), 0);
        for word in all.by_ref().take(settings.word_limit.unwrap_or(usual)) {
            let word = word?;
            symbols += word.len() + 1;
            options.limits.check_listed(symbols)?;
            words.push(word);
        }
        if settings.word_limit.is_none() && all.next().is_some() {
            log.notes.push(format!(
                "only the first {USUAL_WORDS} words are listed; --limit N lists more"
            ));
        }
        Ok(words)
    }

    pub fn to_regex(&self, source: &Source, log: &mut Log) -> Result<Vec<u8>> {
        let ((operand, _), options) = (self.subject(source, log)?, self.options());
        let machine = self.acceptor("to-regex", &operand)?;
        if self.wants_steps() {
            return Ok(self
                .solution(&[operand], log, |explainer| explainer.eliminate(&machine, &options))?
                .0);
        }
        let regex = machine.to_regex(&options)?;
        let line = || {
            regex
                .pool
                .tokens(regex.root, self.settings.style.manner.plus)
                .iter()
                .map(|token| token.text())
                .collect::<String>()
        };
        match self.format(Format::Text)? {
            Format::Text => Ok((line() + "\n").into_bytes()),
            Format::Json => Ok(answers::line(&json!({ "regex": line() }))),
            _ => self.short_answer(log, |explainer| {
                explainer.expression(&regex);
                Ok(())
            }),
        }
    }
}

fn cite<'a>(symbols: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = if symbols.len() > MOST_CITED { ", …" } else { "" };
    symbols.take(MOST_CITED).map(|symbol| format!("`{symbol}`")).collect::<Vec<_>>().join(", ")
        + more
}
