//! The way out when text is no version.

use std::path::Path;

use semver::{Dialect, Flags, Query, Scheme, Version};

use super::guesses::Written;
use super::{leniency, schemes_that};

/// What would read `text`, which `flags` or `scheme` did not.
pub fn version_hint(text: &[u8], scheme: Option<Scheme>, flags: Flags) -> Option<String> {
    if let Some(scheme) = scheme {
        let others =
            schemes_that(|other| other.check(text).is_ok()).filter(|_| starts_like_version(text));
        let inside =
            !starts_like_version(text) && !flags.contains(Flags::FIND) && scheme.find(text).is_ok();
        return inside
            .then(|| "--find reads the version inside it".into())
            .or(others.map(|it| format!("it is valid with {it}")));
    }
    let lenient = leniency(flags, |flags| Version::check(text, flags).is_ok());
    let written = Version::find(text, flags).ok().map(|(_, place)| Written::at(text, place.start));
    let schemes = schemes_that(|scheme| is_meant_as_version(text) && scheme.check(text).is_ok());
    let way = match (written, schemes) {
        (Some(written), _) if !written.is_bent() && lenient.is_none() => {
            return Some("--find reads the version inside it".into());
        }
        (Some(written), _) if !written.is_bent() => Some("--find".into()),
        (_, Some(schemes)) => Some(schemes),
        (written, None) => written.map(|it| format!("--find {}", it.way_to_be_sure())),
    };
    let ways: Vec<_> = lenient.map(String::from).into_iter().chain(way).collect();
    (!ways.is_empty()).then(|| format!("it is valid with {}", ways.join(" or ")))
}

/// The same for a word of the command line, which may be in the wrong place.
pub fn argument_hint(text: &[u8], scheme: Option<Scheme>, flags: Flags) -> Option<String> {
    if is_file(text) {
        Some("to read that file, use --file".into())
    } else if looks_like_query(text) {
        Some("it looks like a query, and the query comes before the versions".into())
    } else {
        version_hint(text, scheme, flags)
    }
}

pub fn starts_like_version(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', ..] | [b'v' | b'V', b'0'..=b'9', ..])
}

/// Some schemes read any word, and slips such as `1..0`.
pub(super) fn is_meant_as_version(text: &[u8]) -> bool {
    starts_like_version(text) && !text.ends_with(b".") && !text.windows(2).any(|pair| pair == b"..")
}

pub(super) fn is_file(text: &[u8]) -> bool {
    std::str::from_utf8(text).is_ok_and(|it| Path::new(it).is_file())
}

pub fn looks_like_query(text: &[u8]) -> bool {
    let has_operator = matches!(
        text,
        [b'^' | b'~' | b'<' | b'>' | b'!' | b'*' | b'[' | b'(', ..]
            | [b'=', b'=', ..]
            | [.., b'.', b'x' | b'*']
    ) || text.windows(2).any(|pair| pair == b"||")
        || text.starts_with(b"vers:");
    let is_valid = || {
        Dialect::ALL.iter().any(|&it| Query::parse_with(text, it, Flags::empty()).is_ok())
            || Scheme::ALL.iter().any(|&it| semver::Spec::parse(it, text).is_ok())
    };
    has_operator && is_valid()
}
