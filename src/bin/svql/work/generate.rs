//! The manual page and shell completions, made from the command line's definition.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::{Cli, Generated};
use crate::output::{Answer, Failure};

const QUERY_SYNTAX: &str = "\
A query is ranges joined by ||. A range is bounds joined by spaces.

  1.2.3              that version
  >=1.2.3 <2.0.0     from one version to another; also >, <= and =
  1.2, 1.2.x, 1.*    every version that starts so
  ~1.2.3             from it to the next minor version
  ^1.2.3             from it to the next change of its first number above 0
  1.2.3 - 2.3.4      both, and all between
  *                  every stable version
  ^1.2 @beta         also the pre-releases whose label is beta or higher

Without an @label, a pre-release matches only beside a bound that is a
pre-release of the same three numbers. --dialect reads other tools' syntaxes.

With --scheme, a query is in that scheme's own syntax, or is a vers: range.

  pypi               ~=1.4, !=1.5.*
  maven, nuget       [1.0,2.0)
  gem                ~> 1.2, >= 1.2.3
  composer           ^1.2 || 2.0.*
  semver, generic    ^1.2 || 2.0.*
  any other          >= 1.2, < 2 || = 3";

pub fn run(what: Generated) -> Result<Answer, Failure> {
    let text = match what {
        Generated::Man => manual().map_err(Failure::new)?,
        Generated::Bash => completions(Shell::Bash),
        Generated::Zsh => completions(Shell::Zsh),
        Generated::Fish => completions(Shell::Fish),
        Generated::Powershell => completions(Shell::PowerShell),
    };
    Ok(Answer::value("text", Some(String::from_utf8_lossy(&text).trim_end())))
}

fn completions(shell: Shell) -> Vec<u8> {
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "svql", &mut text);
    text
}

/// One page, with each command's own help in place of references to pages that do not exist.
fn manual() -> io::Result<Vec<u8>> {
    let (command, mut page) = (Cli::command(), Vec::new());
    let man = Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    page.extend(b".SH COMMANDS\n");
    for (name, subcommand) in command.get_subcommands().flat_map(with_inner_commands) {
        let mut own = subcommand.clone().bin_name(format!("svql {name}")).disable_help_flag(true);
        page.extend(verbatim(&format!(".SS {name}"), &own.render_help().to_string()));
    }
    page.extend(verbatim(".SH QUERY SYNTAX", QUERY_SYNTAX));
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    page.extend(verbatim(".SH EXAMPLES", examples.trim_start_matches("Examples:\n")));
    Ok(page)
}

fn with_inner_commands(command: &clap::Command) -> Vec<(String, &clap::Command)> {
    let inner = command.get_subcommands().map(|inner| (format!("{command} {inner}"), inner));
    [(command.to_string(), command)].into_iter().chain(inner).collect()
}

fn verbatim(heading: &str, text: &str) -> Vec<u8> {
    let escaped =
        text.replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha").replace('~', "\\(ti");
    format!("{heading}\n.nf\n{}\n.fi\n", escaped.trim_end()).into_bytes()
}
