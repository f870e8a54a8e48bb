//! `svql`: versions and version ranges on the command line.
//!
//! `args` defines the command line, `input` reads what it names, `work` answers, and `output` prints.
//! `hints` has the advice for a fault or a guess. Each imports only from those after it in
//! `work`, `input`, `hints`, `args`, `output`.

#![deny(unsafe_code)]

mod args;
mod hints;
mod input;
mod output;
mod work;

use std::process::ExitCode;

use clap::FromArgMatches;

use args::Cli;

fn main() -> ExitCode {
    let parsed = args::help::command().try_get_matches();
    match parsed.and_then(|given| Ok((Cli::from_arg_matches(&given)?, given))) {
        Ok((cli, given)) => {
            output::start(cli.options.json, cli.options.quiet);
            let outcome = args::help::check_options(&given, &cli).and_then(|()| work::run(&cli));
            output::deliver(outcome, cli.options.json)
        }
        Err(usage) => output::deliver_usage(&usage),
    }
}
