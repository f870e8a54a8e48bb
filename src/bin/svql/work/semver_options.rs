//! The options that only SemVer has. Beside `--scheme` one is an error, and beside a query that
//! names its own scheme, a warning.

use semver::{Flags, Scheme};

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
    reading_without(own.or(given_flag(&context.options, false)), kind, context)
}

/// `unheeded` names an option that is given and that no scheme heeds.
fn reading_without<'a>(
    unheeded: Option<&str>,
    kind: Kind,
    context: &'a Context,
) -> Result<Reading<'a>, Failure> {
    if let (Kind::Scheme(scheme), Some(name)) = (kind, unheeded) {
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
    checked(kind, given_list_option(source, with_build), context)
}

/// An updater splits counters in the `semver` scheme too.
pub fn for_updates<'a>(
    scheme: Scheme,
    source: &Source,
    context: &'a Context,
) -> Result<Reading<'a>, Failure> {
    let flag = given_flag(&context.options, scheme == Scheme::Semver);
    reading_without(given_list_option(source, false).or(flag), Kind::Scheme(scheme), context)
}

fn given_list_option(source: &Source, with_build: bool) -> Option<&'static str> {
    let own = [
        (with_build, "--with-build"),
        (source.normalize, "--normalize"),
        (source.coerce, "--coerce"),
    ];
    own.into_iter().find(|(is_given, _)| *is_given).map(|(_, name)| name)
}

fn given_flag(options: &Options, heeds_counters: bool) -> Option<&'static str> {
    let mut flags = options.flags();
    if flags.contains(Flags::SPLIT_COUNTERS) && !heeds_counters {
        return Some("--split-counters");
    }
    // `--loose` also sorts a `vers:` range.
    if options.dialect.is_some() {
        flags.remove(Flags::LOOSE);
    }
    let (_, name) = LENIENCIES.into_iter().rfind(|(flag, _)| flags.contains(*flag))?;
    Some(name)
}
