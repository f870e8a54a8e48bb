//! The manual page and shell completions, made from the command line's definition.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::answer::{Answer, Failure};
use crate::args::{Cli, Generated};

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
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        let mut own = subcommand.clone().bin_name(format!("svql {name}")).disable_help_flag(true);
        page.extend(verbatim(&format!(".SS {name}"), &own.render_help().to_string()));
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    page.extend(verbatim(".SH EXAMPLES", examples.trim_start_matches("Examples:\n")));
    Ok(page)
}

fn verbatim(heading: &str, text: &str) -> Vec<u8> {
    let escaped =
        text.replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha").replace('~', "\\(ti");
    format!("{heading}\n.nf\n{}\n.fi\n", escaped.trim_end()).into_bytes()
}
