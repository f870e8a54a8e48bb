//! `svql`: versions and version ranges on the command line.
//!
//! `args` defines the command line, `input` reads what it names, `work` answers, and `output` prints.
//! `hints` has the advice for a fault or a guess. Each imports only from those after it in
//! `work`, `input`, `hints`, `context`, `syntax`, `args`, `output`.

#![deny(unsafe_code)]

mod args;
mod context;
mod hints;
mod input;
mod output;
mod syntax;
mod work;

use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};

use args::{Cli, Command, Operands};
use context::Context;
use output::{Answer, Failure, Warnings};

fn main() -> ExitCode {
    parse_and_run().unwrap_or_else(|usage| output::deliver_usage(&usage))
}

fn parse_and_run() -> Result<ExitCode, clap::Error> {
    let given = args::help::command().try_get_matches()?;
    let Cli { command, options } = Cli::from_arg_matches(&given)?;
    output::system::report_lack_of_memory_as_json(options.json);
    let operands = Operands::of(&command, &options, args::help::takes_scheme(&given));
    let context = Context { options, operands, warnings: Warnings::default() };
    let outcome = run(&given, &command, &context);
    Ok(output::deliver(outcome, context.warnings, context.options.json, context.options.quiet))
}

fn run(given: &ArgMatches, command: &Command, context: &Context) -> Result<Answer, Failure> {
    for warning in args::help::unused_options(given, command, &context.options)? {
        context.warn(warning);
    }
    work::run(command, context)
}
