//! The help, with its commands in groups, and which of the common options each command uses.

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, Subcommand};

use super::{Cli, Command, ListCommand, PairCommand, QueryCommand, Syntax, VersionCommand};
use crate::output::{Failure, warn};

type HasCommand = fn(&str) -> bool;

const GROUPS: [(&str, HasCommand); 5] = [
    ("Commands on a list of versions", ListCommand::has_subcommand),
    ("Commands on a version", VersionCommand::has_subcommand),
    ("Commands on a query", QueryCommand::has_subcommand),
    ("Commands on two queries", PairCommand::has_subcommand),
    ("Other commands", |name| matches!(name, "export" | "generate")),
];

/// Every command accepts every common option, but only these change what it does.
fn uses(command: &str, option: &str) -> bool {
    let reads_query = command == "match"
        || QueryCommand::has_subcommand(command)
        || PairCommand::has_subcommand(command);
    let reads_versions = ListCommand::has_subcommand(command)
        || VersionCommand::has_subcommand(command) && command != "coerce"
        || matches!(command, "explain" | "position");
    match option {
        "scheme" => takes_scheme(command),
        "dialect" | "query_file" | "include_prerelease" => reads_query,
        "package" | "ecosystem" => reads_query || command == "export",
        "find" | "prefix" | "after" => reads_versions,
        "quiet" | "json" => true,
        _ => reads_query || reads_versions,
    }
}

fn takes_scheme(command: &str) -> bool {
    ListCommand::has_subcommand(command)
        || PairCommand::has_subcommand(command)
        || matches!(
            command,
            "compare" | "simplify" | "translate" | "empty" | "intervals" | "export"
        )
}

/// Warns of each common option that does nothing here. A scheme that would do nothing is an error.
pub fn check_options(given: &ArgMatches, cli: &Cli) -> Result<(), Failure> {
    let Some(command) = given.subcommand_name() else { return Ok(()) };
    if cli.options.scheme.is_some() && !takes_scheme(command) {
        return Err(Failure::new(format_args!(
            "`{command}` knows only SemVer, and takes no --scheme"
        )));
    }
    let reads_osv = cli.options.dialect == Some(Syntax::Osv)
        || matches!(&cli.command, Command::Pair(it) if it.pair().other_dialect == Some(Syntax::Osv));
    for option in Cli::command().get_arguments() {
        let id = option.get_id().as_str();
        let is_used = match id {
            // OSV's events can be found in tags.
            "find" if reads_osv => true,
            "package" | "ecosystem" if command != "export" => reads_osv,
            _ => uses(command, id),
        };
        if !is_used && given.value_source(id) == Some(ValueSource::CommandLine) {
            let without = if uses(command, id) { " without --dialect osv" } else { "" };
            warn(format_args!("--{} has no effect on `{command}`{without}", id.replace('_', "-")));
        }
    }
    Ok(())
}

/// The command line's definition, in which each command hides the options that it does not use.
pub fn definition() -> clap::Command {
    let command = Cli::command();
    let common: Vec<_> = command.get_arguments().cloned().collect();
    fn hide_unused(each: clap::Command, name: &str, common: &[clap::Arg]) -> clap::Command {
        let copies = common.iter().map(|option| {
            let is_used = uses(name, option.get_id().as_str());
            option.clone().hide(!is_used).help_heading("Common options")
        });
        each.args(copies).mut_subcommands(|inner| hide_unused(inner, name, common))
    }
    command.mut_subcommands(|each| {
        let name = each.get_name().to_owned();
        hide_unused(each, &name, &common)
    })
}

/// clap itself lists every command in one run.
pub fn command() -> clap::Command {
    let (command, mut groups) = (definition(), String::new());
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
