//! A docs block, or a file with `//|` lines: its machine, checked, and the parts that it shows.

use std::path::Path;

use super::sources::{Operand, Origin, Role};
use super::{Assignment, Context, Job, Log, Show, header, name_of};
use crate::error::{Error, Result};
use crate::explain::{Document, Explainer, Sheet};
use crate::layout::TreeNode;
use crate::machine::Machine;
use crate::ops::Operation;
use crate::write::Format;

pub(crate) struct Block<'a> {
    pub job: Job<'a>,
    operand: Operand,
    result: Machine,
}

impl<'a> Block<'a> {
    /// Reads the text called `name`, applies its operations and checks its claims. Its own options
    /// come after `defaults`, and its paths are relative to `folder`.
    pub fn new(
        context: &'a Context,
        defaults: &[Assignment],
        (name, bytes): (&str, Vec<u8>),
        folder: &Path,
        log: &mut Log,
    ) -> Result<Block<'a>, Vec<Error>> {
        let block = Block::unchecked(context, defaults, (name, bytes), folder, log)
            .map_err(|error| vec![error.in_file(name)])?;
        let errors = block.job.false_claims(&block.result, log);
        if errors.is_empty() { Ok(block) } else { Err(errors) }
    }

    fn unchecked(
        context: &'a Context,
        defaults: &[Assignment],
        (name, bytes): (&str, Vec<u8>),
        folder: &Path,
        log: &mut Log,
    ) -> Result<Block<'a>> {
        let own = header::parse_bytes(name, &bytes, folder)?;
        let job = Job::new(context, [defaults, &own.assignments].concat(), log)?;
        let operand = match (&job.settings.sources[..], own.has_body) {
            ([], _) => job.parse(name, bytes, folder, Role::Main, log)?,
            ([(source, given)], false) => {
                job.load(source, Role::Main, log).map_err(|error| given.relocate(error))?
            }
            ([.., (_, given)], _) => {
                let error = Error::input("there is more than one machine here");
                return Err(given.blame(
                    error.with_help("keep one of the body, `file`, `regex` and `keywords`"),
                ));
            }
        };
        let result = job.chain(Operation::Convert, vec![operand.clone()], None, log)?;
        Ok(Block { job, operand, result })
    }

    /// The parts that the block asks for, or else `usual`.
    pub fn document(&self, usual: Show, log: &mut Log) -> Result<Document> {
        let (job, mut explainer) = (&self.job, self.job.explainer());
        let mut shows = job.settings.shows.clone();
        if shows.is_empty() || (job.settings.has_steps && !shows.contains(&Show::Steps)) {
            shows.push(if job.wants_steps() { Show::Steps } else { usual });
        }
        for &show in &shows {
            self.show(show, &mut explainer, log)?;
        }
        Ok(explainer.finish(job.settings.title.clone()))
    }

    /// A file of its own. A format that holds just a machine does so whatever the block shows.
    pub fn file(&self, format: Format, log: &mut Log) -> Result<Vec<u8>> {
        let (job, shows) = (&self.job, &self.job.settings.shows);
        if format.is_diagram() && shows.contains(&Show::Tree) && !self.is_exercise() {
            let tree = self.trees(log)?.swap_remove(0);
            return job.print(log, |printer| printer.tree(&tree, format));
        }
        let is_bare_table = matches!(shows[..], [] | [Show::Table]) && !job.wants_steps();
        if !format.is_document() || is_bare_table {
            let machine = self.shown_machine()?;
            return job.print(log, |printer| printer.machine(machine, format));
        }
        let document = self.document(Show::Table, log)?;
        job.print(log, |printer| printer.document(&document, format))
    }

    fn is_exercise(&self) -> bool {
        self.job.settings.style.manner.sheet == Sheet::Exercise
    }

    /// The result, or on an exercise sheet the machine that is given.
    fn shown_machine(&self) -> Result<&Machine> {
        match self.operand.origin {
            _ if !self.is_exercise() => Ok(&self.result),
            Origin::Read(_) => Ok(&self.operand.given.machine),
            _ => Err(Error::input(
                "the machine is the answer here, so an exercise sheet cannot show it",
            )
            .with_help("show `steps` or `table`, or leave out `blank`")),
        }
    }

    fn show(&self, show: Show, explainer: &mut Explainer<'_>, log: &mut Log) -> Result<()> {
        let (job, machine, settings) = (&self.job, &self.result, &self.job.settings);
        match show {
            Show::Regex | Show::Words | Show::Tree if self.is_exercise() => {
                return Err(Error::input(format!("`{}` has no blank form", name_of(&show)))
                    .with_help("show `steps` on an exercise sheet"));
            }
            Show::Run if self.is_exercise() => {
                self.words(log)?
                    .iter()
                    .try_for_each(|word| explainer.run(machine, word, &job.options()))?;
            }
            Show::Diagram => explainer.whole_diagram(self.shown_machine()?),
            Show::Table => explainer.whole_table(machine, &settings.read.limits)?,
            Show::Definition => explainer.definition(self.shown_machine()?),
            Show::Report => {
                explainer.report(
                    self.shown_machine()?,
                    &job.split_words(machine, &settings.words, log)?,
                    &settings.choices,
                )?;
            }
            Show::Steps => {
                // Its warnings and files were logged when the result was first made.
                job.chain(
                    Operation::Convert,
                    vec![self.operand.clone()],
                    Some(explainer),
                    &mut Log::default(),
                )?;
                for word in job.split_words(machine, &settings.words, log)? {
                    explainer.run(machine, &word, &job.options())?;
                }
            }
            Show::Regex if settings.shows.contains(&Show::Steps) => {
                drop(explainer.eliminate(&machine.acceptor()?, &job.options())?)
            }
            Show::Regex => explainer.expression(&machine.acceptor()?.to_regex(&job.options())?),
            Show::Words if settings.is_count => {
                explainer.sentence(&job.count(&machine.acceptor()?)?)
            }
            Show::Words => {
                let (words, has_more) = job.listed_words(&machine.acceptor()?)?;
                explainer.words(machine.alphabet(), &words, has_more);
            }
            Show::Run => explainer.trials(machine, &job.trials(machine, &self.words(log)?)?),
            Show::Tree => self.trees(log)?.into_iter().for_each(|tree| explainer.tree(tree)),
        }
        Ok(())
    }

    fn words(&self, log: &mut Log) -> Result<Vec<Vec<String>>> {
        let typed = [self.job.settings.words.clone(), self.job.words_from_file(&self.result, log)?]
            .concat();
        if typed.is_empty() {
            return Err(Error::input("there is no word to run")
                .with_help("add a line such as `//| word: 0110`"));
        }
        self.job.split_words(&self.result, &typed, log)
    }

    fn trees(&self, log: &mut Log) -> Result<Vec<Vec<TreeNode>>> {
        let tree =
            |word: &Vec<String>| self.job.tree(&self.result, &self.job.traces(&self.result, word)?);
        self.words(log)?.iter().map(tree).collect()
    }
}
