//! Advice: the way out of a fault, and the way to be sure after a guess.

pub mod binaries;
pub mod guesses;
pub mod labels;
pub mod queries;
pub mod translation;
pub mod updates;
pub mod versions;
pub mod way;

use semver::Scheme;

use crate::output::listed;

/// `--scheme pypi or deb`, for the first few that `read` something. Those that read almost any text
/// come last.
fn schemes_that(read: impl Fn(Scheme) -> bool) -> Option<String> {
    use Scheme::*;
    let likeliest = [Generic, Pypi, Deb, Nuget, Apk, Gem, Composer, Rpm, Maven, Alpm];
    let readers = likeliest.into_iter().filter(|&scheme| read(scheme));
    let names = listed(readers.take(4).map(|scheme| scheme.to_string()), "or");
    (!names.is_empty()).then(|| format!("--scheme {names}"))
}
