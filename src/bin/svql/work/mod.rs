//! The answer to each command.

mod audit;
mod export;
mod generate;
mod listing;
mod lists;
mod matching;
mod queries;
mod semver_options;
mod set;
mod sets;
mod updates;
mod versions;

use crate::args::Command;
use crate::context::Context;
use crate::output::{Answer, Failure};

pub fn run(command: &Command, context: &Context) -> Result<Answer, Failure> {
    match command {
        Command::List(command) => lists::run(command, context),
        Command::Version(command) => versions::run(command, context),
        Command::Query(command) => queries::run(command, context),
        Command::Pair(command) => sets::run_on_pair(command, context),
        Command::Audit(command) => audit::run(command, context),
        Command::Export(command) => export::run(command, context),
        Command::Generate { what } => generate::run(*what),
    }
}
