//! Operations one after another, with or without their working.

use std::path::Path;

use super::sources::{Operand, Origin, Role};
use super::{Job, Log, Product, Source, name_of};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::explain::{Explainer, Given, Sheet};
use crate::machine::Machine;
use crate::ops::Operation;
use crate::write::Format;

const LONGEST_TITLE: usize = 50;

/// The options that only some operations heed.
const PARTICULAR: [(&str, &[Operation]); 7] = [
    ("partial", &[Operation::Determinize, Operation::Minimize]),
    ("complete", &[Operation::Determinize, Operation::Minimize]),
    ("all-subsets", &[Operation::Determinize]),
    ("keep-unreachable", &[Operation::Minimize]),
    ("method", &[Operation::Minimize]),
    ("initial-output", &[Operation::ToMoore]),
    (
        "all-pairs",
        &[Operation::Intersect, Operation::Difference, Operation::Interleave, Operation::Interrupt],
    ),
];

impl Job<'_> {
    /// Runs `operation` and any further ones, and writes the result or the worked solution.
    pub fn transform(
        &self,
        operation: Operation,
        sources: &[Source],
        log: &mut Log,
    ) -> Result<Product> {
        self.warn_of_idle_options(operation, log)?;
        let operands = self.operands(sources, log)?;
        if !self.wants_steps() {
            let format = self.format(Format::Dot)?;
            let machine = self.chain(operation, operands, None, log)?;
            return match format {
                Format::Dot => Ok(Product::Dot(machine)),
                _ => {
                    self.print(log, |printer| printer.machine(&machine, format)).map(Product::Bytes)
                }
            };
        }
        let (title, mut explainer) = (self.solution_title(&operands), self.explainer());
        let machine = self.chain(operation, operands, Some(&mut explainer), log)?;
        explainer.runner(&machine);
        self.document(&explainer.finish(Some(title)), log).map(Product::Bytes)
    }

    pub(super) fn operands(&self, sources: &[Source], log: &mut Log) -> Result<Vec<Operand>> {
        sources.iter().map(|source| self.load(source, Role::Main, log)).collect()
    }

    pub(super) fn wants_steps(&self) -> bool {
        self.settings.has_steps || self.settings.style.manner.sheet == Sheet::Exercise
    }

    pub(super) fn explainer(&self) -> Explainer<'_> {
        Explainer::new(&self.settings.style.manner)
    }

    /// The title that was asked for, or else the names of the machines.
    pub(super) fn title(&self, operands: &[Operand]) -> String {
        let name = |Operand { given, origin }: &Operand| match (
            origin,
            Path::new(&given.name).file_stem(),
        ) {
            (Origin::Read(_), Some(stem)) if !given.name.starts_with('<') => {
                stem.display().to_string()
            }
            (Origin::Regex(regex), _) if given.name.len() <= LONGEST_TITLE => regex.to_string(),
            (Origin::Regex(_), _) => "A regular expression".to_owned(),
            (Origin::Keywords(_), _) => "Keywords".to_owned(),
            _ => given
                .machine
                .hints()
                .name
                .clone()
                .unwrap_or_else(|| given.machine.kind().to_string()),
        };
        self.settings
            .title
            .clone()
            .unwrap_or_else(|| operands.iter().map(name).collect::<Vec<_>>().join(" and "))
    }

    pub(super) fn solution_title(&self, operands: &[Operand]) -> String {
        match (&self.settings.title, self.settings.style.manner.sheet) {
            (Some(title), _) => title.clone(),
            (None, Sheet::Solution) => format!("{}: worked solution", self.title(operands)),
            (None, Sheet::Exercise) => format!("{}: exercise", self.title(operands)),
        }
    }

    /// `operation`, then the stages of the settings, then the renaming.
    pub(super) fn chain(
        &self,
        operation: Operation,
        operands: Vec<Operand>,
        mut explainer: Option<&mut Explainer<'_>>,
        log: &mut Log,
    ) -> Result<Machine> {
        if let Some(explainer) = &mut explainer {
            introduce(explainer, &operands);
        }
        let name = operands
            .iter()
            .map(|operand| operand.given.name.as_str())
            .collect::<Vec<_>>()
            .join(", ");
        let machines = operands.into_iter().map(|operand| operand.given.machine).collect();
        let mut machine = self
            .apply(operation, machines, &mut explainer)
            .map_err(|error| error.in_file(&name))?;
        for stage in self.settings.stages() {
            let blame = |error| stage.origin.relocate(error);
            let mut machines = vec![machine];
            if let Some(source) = &stage.other {
                let other = self.load(source, Role::Other, log).map_err(blame)?.given;
                machines.push(other.machine.clone());
                explainer.iter_mut().for_each(|explainer| explainer.introduce_second(&other));
            }
            machine = self
                .apply(stage.operation, machines, &mut explainer)
                .map_err(|error| blame(error.in_file(&name)))?;
        }
        Ok(match explainer {
            Some(explainer) => explainer.rename(&machine, self.settings.naming),
            None => machine.rename(self.settings.naming),
        })
    }

    fn apply(
        &self,
        operation: Operation,
        machines: Vec<Machine>,
        explainer: &mut Option<&mut Explainer<'_>>,
    ) -> Result<Machine> {
        let choices = &self.settings.choices;
        let result = match explainer {
            Some(explainer) => explainer.operation(operation, &machines, choices),
            None => operation.apply(&machines, choices),
        };
        let machine = result.map_err(|error| refused(&name_of(&operation), error))?;
        choices.options.limits.check_states(machine.state_count()).map(|()| machine)
    }

    /// An option on the command line that nothing heeds is most likely a slip.
    fn warn_of_idle_options(&self, first: Operation, log: &mut Log) -> Result<()> {
        let operations: Vec<_> =
            self.settings.stages().map(|stage| stage.operation).chain([first]).collect();
        for (option, heeding) in PARTICULAR {
            let is_given = self.assignments.iter().any(|given| given.key.name == option);
            if is_given && !heeding.iter().any(|operation| operations.contains(operation)) {
                let names: Vec<_> = heeding.iter().map(name_of).collect();
                let warning = Diagnostic::warning(format!("--{option} has no effect here"));
                self.warn(warning.with_help(format!("it is for {}", names.join(", "))), log)?;
            }
        }
        Ok(())
    }
}

/// Says which command a machine does not suit.
pub(super) fn refused(command: &str, error: Error) -> Error {
    if error.kind() != ErrorKind::Unsuitable {
        return error;
    }
    let mut diagnostic = error.diagnostic().clone();
    diagnostic.message = format!("{command}: {}", diagnostic.message);
    Error::new(ErrorKind::Unsuitable, diagnostic)
}

fn introduce(explainer: &mut Explainer<'_>, operands: &[Operand]) {
    match operands {
        [Operand { origin: Origin::Regex(regex), .. }] => drop(explainer.thompson(regex)),
        [Operand { origin: Origin::Keywords(words), given }] => {
            explainer.keywords(words, &given.machine)
        }
        _ => explainer.introduce(
            &operands.iter().map(|operand| operand.given.clone()).collect::<Vec<Given>>(),
        ),
    }
}
