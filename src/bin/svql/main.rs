//! `svql`: versions and version ranges on the command line.

#![deny(unsafe_code)]

mod answer;
mod args;
mod diagnose;
mod generate;
mod help;
mod input;
mod lists;
mod osv;
mod queries;
mod reading;
#[allow(unsafe_code)]
mod system;
mod versions;

use std::process::ExitCode;

use clap::FromArgMatches;

use answer::{Answer, Failure};
use args::{Cli, Command};

fn main() -> ExitCode {
    match help::command().try_get_matches().and_then(|given| Cli::from_arg_matches(&given)) {
        Ok(cli) => answer::deliver(run(&cli), cli.options.json),
        Err(usage) => answer::deliver_usage(&usage),
    }
}

fn run(Cli { command, options }: &Cli) -> Result<Answer, Failure> {
    system::report_lack_of_memory_as_json(options.json);
    match command {
        Command::List(command) => lists::run(command, options),
        Command::Version(command) => versions::run(command, options),
        Command::Query(command) => queries::run(command, options),
        Command::Pair(command) => queries::run_on_pair(command, options),
        Command::Generate { what } => generate::run(*what),
    }
}
