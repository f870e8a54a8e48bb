//! The answer to each command.

mod export;
mod generate;
mod listing;
mod lists;
mod matching;
mod queries;
mod reading;
mod sets;
mod versions;

use crate::args::{Cli, Command};
use crate::output::{Answer, Failure};

pub fn run(Cli { command, options }: &Cli) -> Result<Answer, Failure> {
    match command {
        Command::List(command) => lists::run(command, options),
        Command::Version(command) => versions::run(command, options),
        Command::Query(command) => queries::run(command, options),
        Command::Pair(command) => sets::run_on_pair(command, options),
        Command::Export(command) => export::run(command, options),
        Command::Generate { what } => generate::run(*what),
    }
}
