//! The options that only SemVer has. Beside `--scheme` one is an error, and beside a query that
//! names its own scheme, a warning.

use semver::Flags;

use crate::args::{LENIENCIES, Options, Source};
use crate::context::Context;
use crate::input::{Kind, Reading};
use crate::output::Failure;

/// How versions of `kind` are read. `own` names such an option of the command, if one is given.
pub fn checked<'a>(
    kind: Kind,
    own: Option<&str>,
    context: &'a Context,
) -> Result<Reading<'a>, Failure> {
    if let (Kind::Scheme(scheme), Some(name)) = (kind, own.or(given_flag(&context.options))) {
        let message = format!("{name} is for SemVer, and has no meaning in the {scheme} scheme");
        if context.options.scheme.is_some() {
            return Err(Failure::new(message));
        }
        context.warn(message);
    }
    Ok(Reading::new(kind, context))
}

pub fn for_list<'a>(
    kind: Kind,
    source: &Source,
    with_build: bool,
    context: &'a Context,
) -> Result<Reading<'a>, Failure> {
    let own = [
        (with_build, "--with-build"),
        (source.normalize, "--normalize"),
        (source.coerce, "--coerce"),
    ];
    let given = own.into_iter().find(|(is_given, _)| *is_given);
    checked(kind, given.map(|(_, name)| name), context)
}

fn given_flag(options: &Options) -> Option<&'static str> {
    let mut flags = options.flags();
    if flags.contains(Flags::SPLIT_COUNTERS) {
        return Some("--split-counters");
    }
    // `--loose` also sorts a `vers:` range.
    if options.dialect.is_some() {
        flags.remove(Flags::LOOSE);
    }
    let (_, name) = LENIENCIES.into_iter().rfind(|(flag, _)| flags.contains(*flag))?;
    Some(name)
}
