//! The command line's definition, with its commands grouped in the help.

use clap::{CommandFactory, Subcommand};

use crate::args::{Cli, ListCommand, PairCommand, QueryCommand, VersionCommand};

type HasCommand = fn(&str) -> bool;

const GROUPS: [(&str, HasCommand); 5] = [
    ("Commands on a list of versions", ListCommand::has_subcommand),
    ("Commands on a version", VersionCommand::has_subcommand),
    ("Commands on a query", QueryCommand::has_subcommand),
    ("Commands on two queries", PairCommand::has_subcommand),
    ("Other commands", |name| name == "generate"),
];

/// clap itself lists every command in one run.
pub fn command() -> clap::Command {
    let (command, mut groups) = (Cli::command(), String::new());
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
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}{bold}Options:{bold:#}\n{{options}}{{after-help}}"
    ))
}
