//! The command line as clap sees it, made from the tables of commands and options.

use std::ffi::OsString;
use std::fmt::Write;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::commands::{self, Action, Entry, SECTIONS};
use crate::job::{Assignment, Group, KEYS, Key, Takes};
use crate::ops::Arity;

pub(super) const MACHINES: &str = "MACHINE";
pub(super) const TEXTS: &str = "TEXT";
pub(super) const PATH: &str = "PATH";

const CONVENTIONS: &str = "A machine is a file, `-` or nothing for standard input, or regex:EXPR.
Add --steps for a worked solution, and --to FORMAT or -o FILE for a figure or a table.
Exit status: 0 for success or yes, 1 for no, 2 for an error.";

pub(super) fn program() -> Command {
    // Only the command in use gets its options, which keeps the start quick.
    let commands =
        commands::all().map(|entry| Command::new(entry.name).about(entry.about).defer(complete));
    Command::new("nerode")
        .bin_name("nerode")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .help_template(overview())
        .after_help(CONVENTIONS)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands)
}

fn overview() -> String {
    let styles = clap::builder::Styles::default();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let mut help = "{about}\n\n{usage-heading} nerode COMMAND [OPTIONS] [MACHINE]...\n".to_owned();
    for (heading, entries) in SECTIONS {
        let _ = writeln!(help, "\n{header}{heading}:{header:#}");
        for Entry { name, about, example, .. } in *entries {
            let _ = writeln!(
                help,
                "  {literal}{name:<15}{literal:#} {about}\n{:20}nerode {name} {example}",
                ""
            );
        }
    }
    let _ = write!(
        help,
        "\n{header}Options:{header:#}\n{{options}}{{after-help}}\n`nerode help COMMAND` lists the options of a command."
    );
    help
}

fn complete(command: Command) -> Command {
    let Some(entry) = commands::find(command.get_name()) else { return command };
    let groups = entry.action.groups();
    let keys = groups.iter().flat_map(|&group| KEYS.iter().filter(move |key| key.group == group));
    let command = command
        .after_help(format!("Example:\n  nerode {} {}", entry.name, entry.example))
        .args_override_self(true)
        .args(own_arguments(entry.action))
        .args(keys.map(option));
    match entry.action {
        Action::Build => command
            .mut_arg("output", |arg| {
                arg.required(true).value_name("FOLDER").help("The folder to write to")
            })
            .mut_arg("to", |arg| arg.help("The formats, with commas between them [default: svg]")),
        _ => command,
    }
}

fn own_arguments(action: Action) -> Vec<Arg> {
    let machine = Arg::new(MACHINES)
        .value_parser(value_parser!(OsString))
        .help("A file, - for standard input, or regex:EXPR");
    let texts =
        |name, help| Arg::new(TEXTS).value_name(name).help(help).allow_negative_numbers(true);
    let path = |name, help| {
        Arg::new(PATH).value_name(name).value_parser(value_parser!(PathBuf)).help(help)
    };
    let folder = |name, help| {
        Arg::new(name)
            .long(name)
            .value_name("FOLDER")
            .value_parser(value_parser!(PathBuf))
            .help(help)
    };
    let flag = |name, help| Arg::new(name).long(name).action(ArgAction::SetTrue).help(help);
    let root = folder(
        "root",
        "The folder that blocks may read from [default: that of nerode.toml, else the current one]",
    );
    match action {
        Action::Transform(operation) => vec![match operation.arity() {
            Arity::One => machine,
            Arity::Two => machine.num_args(1..=2).action(ArgAction::Append).required(true),
            Arity::TwoOrMore => machine.num_args(1..).action(ArgAction::Append).required(true),
        }],
        Action::Equiv => vec![machine.num_args(1..=2).action(ArgAction::Append).required(true)],
        Action::Info | Action::Words | Action::ToRegex | Action::Report => vec![machine],
        Action::Run => vec![
            machine,
            texts("WORD", "The words to run; \"\" is the empty word")
                .num_args(1..)
                .action(ArgAction::Append),
        ],
        Action::FromRegex => vec![texts(
            "EXPR",
            "The expression, as in '(a|b)*abb' or '[0-9]+' [default: standard input]",
        )],
        Action::Keywords => vec![
            texts("WORD", "The keywords").num_args(1..).action(ArgAction::Append).required(true),
        ],
        Action::Build => vec![
            path("SOURCE", "The folder of machines").required(true),
            flag("check", "Write nothing, and exit with 1 if an output is stale"),
            flag("watch", "Build again whenever a source changes").conflicts_with("check"),
            root,
        ],
        Action::Markdown => vec![
            path("PAGE", "The page [default: standard input]"),
            folder("assets", "Write figures to this folder and link to them, as GitHub needs"),
            stdin_name(),
            root,
        ],
        Action::Render => vec![
            path("FILE", "The file [default: standard input]"),
            stdin_name(),
            Arg::new("line")
                .long("line")
                .value_name("N")
                .value_parser(value_parser!(u32).range(1..=10_000_000))
                .help("The line of that page on which the input starts"),
            root,
        ],
        Action::Mdbook => vec![texts("supports RENDERER", "What mdBook asks first").num_args(2)],
        Action::Completions => vec![
            Arg::new(TEXTS)
                .value_name("SHELL")
                .required(true)
                .value_parser(value_parser!(clap_complete::Shell))
                .help("The shell"),
        ],
        Action::Man => {
            let names = PossibleValuesParser::new(commands::all().map(|entry| entry.name));
            vec![texts("COMMAND", "The command").value_parser(names).hide_possible_values(true)]
        }
    }
}

fn stdin_name() -> Arg {
    let help = "The page that standard input comes from, for messages and relative paths";
    Arg::new("page")
        .long("page")
        .value_name("FILE")
        .value_parser(value_parser!(PathBuf))
        .conflicts_with(PATH)
        .help(help)
}

fn option(key: &'static Key) -> Arg {
    let arg = Arg::new(key.name).long(key.name).help(key.help).help_heading(heading(key.group));
    let arg = match key.takes {
        Takes::Nothing => arg.action(ArgAction::SetTrue),
        Takes::Value(name) => arg.value_name(name).allow_negative_numbers(true),
        Takes::Values(name) => {
            arg.value_name(name).action(ArgAction::Append).allow_negative_numbers(true)
        }
        Takes::Choice(name, values) => {
            arg.value_name(name).value_parser(PossibleValuesParser::new(values())).ignore_case(true)
        }
    };
    match key.name {
        "to" => arg.short('t').value_delimiter(',').action(ArgAction::Append),
        "show" => arg.value_delimiter(',').action(ArgAction::Append),
        "output" => arg.short('o').value_hint(clap::ValueHint::AnyPath),
        "partial" => arg.conflicts_with("complete"),
        _ => arg,
    }
}

fn heading(group: Group) -> &'static str {
    match group {
        Group::Output => "Output",
        Group::Operations => "Operations",
        Group::Steps => "Worked solutions",
        Group::Reading => "Reading",
        Group::Figures => "Figures",
        Group::Notation => "Notation",
        Group::Limits => "Limits",
        Group::Block => "Block options, which a //| line overrides",
        Group::Run | Group::Word | Group::Words | Group::Equiv | Group::Keywords => "Options",
    }
}

/// The options that were given to a command.
pub(super) fn assignments(action: Action, matches: &ArgMatches) -> Vec<Assignment> {
    let groups = action.groups();
    let given = KEYS.iter().filter(|key| groups.contains(&key.group)).filter_map(|key| {
        let values = match key.takes {
            Takes::Nothing => matches.get_flag(key.name).then(Vec::new)?,
            _ => matches.get_many::<String>(key.name)?.cloned().collect(),
        };
        Some(Assignment { key, values, at: None, folder: PathBuf::new() })
    });
    given.collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn clap_finds_the_definitions_sound() {
        super::program().debug_assert();
    }
}
