//! Advice: the way out of a fault, and the way to be sure after a guess.

pub mod guesses;
pub mod queries;
pub mod versions;

use semver::{Flags, Scheme};

use crate::args::LENIENCIES;
use crate::output::listed;

/// How the semver scheme reads a version.
pub const LENIENT: Flags =
    Flags::ALLOW_V.union(Flags::ALLOW_LEADING_ZEROS).union(Flags::ALLOW_PARTIAL);

/// The least that makes `is_valid` true: one flag, else all of them through `--loose`.
fn leniency(flags: Flags, is_valid: impl Fn(Flags) -> bool) -> Option<&'static str> {
    LENIENCIES.iter().find(|(leniency, _)| is_valid(flags | *leniency)).map(|(_, name)| *name)
}

/// `--scheme pypi or deb`, for the first few that `read` something. Those that read almost any text
/// come last.
fn schemes_that(read: impl Fn(Scheme) -> bool) -> Option<String> {
    use Scheme::*;
    let likeliest = [Generic, Pypi, Deb, Nuget, Apk, Gem, Composer, Rpm, Maven, Alpm];
    let names =
        likeliest.into_iter().filter(|&scheme| read(scheme)).take(4).map(|it| it.to_string());
    Some(listed(names, "or"))
        .filter(|names| !names.is_empty())
        .map(|names| format!("--scheme {names}"))
}
