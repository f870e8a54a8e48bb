//! `svql`: versions and version ranges on the command line.

#![forbid(unsafe_code)]

mod answer;
mod args;
mod decode;
mod diagnose;
mod generate;
mod input;
mod lists;
mod queries;
mod versions;

use std::process::ExitCode;

use clap::Parser;

use answer::{Answer, Failure};
use args::{Cli, Command};

fn main() -> ExitCode {
    match Cli::try_parse() {
        Ok(cli) => answer::deliver(run(&cli), cli.options.json),
        Err(usage) => answer::deliver_usage(&usage),
    }
}

fn run(Cli { command, options }: &Cli) -> Result<Answer, Failure> {
    match command {
        Command::List(command) => lists::run(command, options),
        Command::Version(command) => versions::run(command, options),
        Command::Query(command) => queries::run(command, options),
        Command::Generate { what } => generate::run(*what),
    }
}
