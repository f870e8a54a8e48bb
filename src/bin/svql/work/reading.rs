//! Which options may stand beside a scheme.

use semver::Flags;

use crate::args::{LENIENCIES, Source};
use crate::context::Context;
use crate::input::{Kind, Reading};
use crate::output::Failure;

/// How versions of `kind` are read. `own` is the command's options that only SemVer has, and whether
/// each is given. Beside `--scheme` one is an error; beside a query that names a scheme, a warning.
pub fn checked<'a>(
    kind: Kind,
    context: &'a Context,
    own: &[(bool, &str)],
) -> Result<Reading<'a>, Failure> {
    let options = &context.options;
    let Kind::Scheme(scheme) = kind else { return Ok(Reading::new(kind, context)) };
    // `--loose` also sorts a `vers:` range.
    let is_for_query = |flag: Flags| {
        Flags::LOOSE.contains(flag)
            && options.flags().contains(Flags::LOOSE)
            && options.dialect.is_some()
    };
    let flags = LENIENCIES.into_iter().chain([(Flags::SPLIT_COUNTERS, "--split-counters")]);
    let common =
        flags.map(|(flag, name)| (options.flags().contains(flag) && !is_for_query(flag), name));
    // `--loose` holds the other leniencies, so the last is the one that was given.
    if let Some((_, name)) = common.chain(own.iter().copied()).rfind(|(is_given, _)| *is_given) {
        let message = format!("{name} is for SemVer, and has no meaning in the {scheme} scheme");
        match options.scheme {
            Some(_) => return Err(Failure::new(message)),
            None => context.warn(message),
        }
    }
    Ok(Reading::new(kind, context))
}

pub fn for_list<'a>(
    kind: Kind,
    source: &Source,
    with_build: bool,
    context: &'a Context,
) -> Result<Reading<'a>, Failure> {
    checked(
        kind,
        context,
        &[
            (source.coerce, "--coerce"),
            (source.normalize, "--normalize"),
            (with_build, "--with-build"),
        ],
    )
}
