//! The help, with its commands in groups, and the warning for an option that a command does not use.

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, Subcommand};

use super::{
    Cli, Command, ListCommand, Options, PairCommand, QueryCommand, QueryFormat, VersionCommand,
};
use crate::output::Failure;

type HasCommand = fn(&str) -> bool;

const GROUPS: [(&str, HasCommand); 5] = [
    ("Commands on a list of versions", ListCommand::has_subcommand),
    ("Commands on a version", VersionCommand::has_subcommand),
    ("Commands on a query", QueryCommand::has_subcommand),
    ("Commands on two queries", PairCommand::has_subcommand),
    ("Other commands", |name| matches!(name, "audit" | "export" | "generate")),
];

/// A warning for each shared option that does nothing here. A scheme that would do nothing is an error.
pub fn unused_options(
    given: &ArgMatches,
    command: &Command,
    options: &Options,
) -> Result<Vec<String>, Failure> {
    let (all, name) = (Cli::command(), given.subcommand_name().unwrap_or_default());
    let uses = |id: &str| has_option(&all, name, id);
    if options.scheme.is_some() && !uses("scheme") {
        return Err(Failure::new(format_args!(
            "`{name}` knows only SemVer, and takes no --scheme"
        )));
    }
    let other_dialect =
        if let Command::Pair(command) = command { command.pair().other_dialect } else { None };
    let reads_osv = [options.dialect, other_dialect].contains(&Some(QueryFormat::Osv));
    let mut warnings = Vec::new();
    for id in all.get_arguments().map(|option| option.get_id().as_str()) {
        if given.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        let no_effect = format!("--{} has no effect on `{name}`", id.replace('_', "-"));
        match id {
            "package" | "ecosystem" if uses("dialect") && !reads_osv => {
                warnings.push(format!("{no_effect} without --dialect osv"));
            }
            // OSV's events can be found in tags.
            "find" if reads_osv => {}
            _ if uses(id) => {}
            _ => warnings.push(no_effect),
        }
    }
    Ok(warnings)
}

pub fn takes_scheme(given: &ArgMatches) -> bool {
    has_option(&Cli::command(), given.subcommand_name().unwrap_or_default(), "scheme")
}

fn has_option(all: &clap::Command, name: &str, id: &str) -> bool {
    let own = all.find_subcommand(name);
    own.is_some_and(|own| own.get_arguments().any(|option| option.get_id() == id))
}

/// Every command accepts every shared option, and its help shows those that it uses.
fn definition() -> clap::Command {
    fn with_options(command: clap::Command, options: &[clap::Arg]) -> clap::Command {
        let is_new = |option: &&clap::Arg| {
            command.get_arguments().all(|own| own.get_id() != option.get_id())
        };
        let new: Vec<_> = options.iter().filter(is_new).cloned().collect();
        command.args(new)
    }
    let command = Cli::command();
    let hidden: Vec<_> = command.get_arguments().map(|option| option.clone().hide(true)).collect();
    command.mut_subcommands(|each| with_options(each, &hidden))
}

/// clap itself lists every command in one run.
pub fn command() -> clap::Command {
    let command = definition();
    let mut groups = String::new();
    let bold = *command.get_styles().get_header();
    for (title, has) in GROUPS {
        groups += &format!("{bold}{title}:{bold:#}\n");
        for each in command.get_subcommands().filter(|each| has(each.get_name())) {
            groups +=
                &format!("  {:14}{}\n", each.get_name(), each.get_about().unwrap_or_default());
        }
        groups.push('\n');
    }
    command.help_template(format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}{bold}Options:{bold:#} `svql COMMAND --help` lists \
         those of each command.{{after-help}}"
    ))
}
