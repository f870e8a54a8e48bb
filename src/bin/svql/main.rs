//! `svql`: versions and version ranges on the command line.
//!
//! `args` defines the command line, `input` reads what it names, `work` answers, and `output` prints.
//! `hints` has the advice for a fault or a guess. Each imports only from those after it in
//! `work`, `input`, `hints`, `context`, `args`, `output`.

#![deny(unsafe_code)]

mod args;
mod context;
mod hints;
mod input;
mod output;
mod work;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::FromArgMatches;

use args::Cli;
use context::{Context, Trial};
use output::{Answer, Failure};

fn main() -> ExitCode {
    match run(args::help::command(), std::env::args_os().collect(), None) {
        Ok((outcome, Context { options, warnings, .. })) => {
            output::deliver(outcome, warnings, options.json, options.quiet)
        }
        Err(usage) => output::deliver_usage(&usage),
    }
}

fn run(
    definition: clap::Command,
    words: Vec<OsString>,
    trial: Option<Trial>,
) -> Result<(Result<Answer, Failure>, Context), clap::Error> {
    let given = definition.try_get_matches_from(words)?;
    let Cli { command, options } = Cli::from_arg_matches(&given)?;
    output::system::report_lack_of_memory_as_json(options.json);
    let context = Context::new(options, trial, works_with);
    let outcome = match args::help::unused_options(&given, &command, &context.options) {
        Ok(warnings) => {
            for warning in warnings {
                context.warn(warning);
            }
            work::run(&command, &context)
        }
        Err(failure) => Err(failure),
    };
    Ok((outcome, context))
}

/// Runs this command again with more arguments, to learn whether a hint would help.
fn works_with(arguments: &[&str], trial: Trial) -> bool {
    let mut words: Vec<_> = std::env::args_os().collect();
    let end_of_options = words.iter().position(|word| word == "--").unwrap_or(words.len());
    words.splice(end_of_options..end_of_options, arguments.iter().map(OsString::from));
    let definition = args::help::command().args_override_self(true);
    matches!(run(definition, words, Some(trial)), Ok((Ok(_), _)))
}
