//! The way out when text is no version.

use std::path::Path;

use semver::{Dialect, Flags, Query, Scheme, Version, is_vers, starts_like_version};

use super::guesses::AsWritten;
use super::schemes_that;
use crate::args::LENIENCIES;
use crate::output::quoted_for_shell;

/// Text that was not read as a version.
pub struct Refused<'a> {
    pub text: &'a [u8],
    pub scheme: Option<Scheme>,
    pub flags: Flags,
    pub works_with: WorksWith<'a>,
}

/// Whether the whole command works with these arguments added.
type WorksWith<'a> = Box<dyn Fn(&[&str]) -> bool + 'a>;

const FIND_HINT: &str = "--find reads the version inside it";

impl Refused<'_> {
    /// What would read the text.
    pub fn hint(&self) -> Option<String> {
        match self.scheme {
            Some(scheme) => self.hint_in(scheme),
            None => self.semver_hint(),
        }
    }

    /// The same for a word of the command line, which may be in the wrong place.
    pub fn argument_hint(&self) -> Option<String> {
        if is_file(self.text) {
            Some("to read that file, use --file".into())
        } else if looks_like_query(self.text) {
            Some("it looks like a query, and the query comes before the versions".into())
        } else {
            self.hint()
        }
    }

    fn schemes(&self) -> Option<String> {
        schemes_that(|scheme| {
            scheme.check(self.text).is_ok() && (self.works_with)(&["--scheme", scheme.name()])
        })
    }

    fn can_find(&self) -> bool {
        !self.flags.contains(Flags::FIND) && (self.works_with)(&["--find"])
    }

    fn hint_in(&self, scheme: Scheme) -> Option<String> {
        let text = self.text;
        if starts_like_version(text) {
            if let Some(schemes) = self.schemes() {
                return Some(format!("it is valid with {schemes}"));
            }
        }
        if scheme.find(text).is_ok() && self.can_find() {
            return Some(FIND_HINT.into());
        }
        // A lone number after letters, as in `r7`, is too little for finding.
        let (prefix, rest) = text.split_at(text.iter().position(u8::is_ascii_digit)?);
        let option = format!("--prefix={}", std::str::from_utf8(prefix).ok()?);
        let is_way = !prefix.is_empty()
            && prefix.iter().all(u8::is_ascii_alphabetic)
            && scheme.check(rest).is_ok();
        (is_way && (self.works_with)(&[&option]))
            .then(|| format!("it is valid with --prefix {}", quoted_for_shell(prefix)))
    }

    fn mildest_leniency(&self) -> Option<&'static str> {
        let text = self.text;
        for (leniency, name) in LENIENCIES {
            let Ok(version) = Version::parse_with(text, (self.flags - Flags::FIND) | leniency)
            else {
                continue;
            };
            // Loose mode makes a pre-release of a patch letter, as in OpenSSL's `1.0.2u`.
            let is_misread = version.is_prerelease()
                && !text.contains(&b'-')
                && AsWritten::at(text, 0).has_vendor_suffix();
            if !is_misread && (self.works_with)(&[name]) {
                return Some(name);
            }
        }
        None
    }

    fn semver_hint(&self) -> Option<String> {
        let Self { text, flags, .. } = *self;
        let leniency = self.mildest_leniency().map(String::from);
        let found =
            Version::find(text, flags).ok().map(|(_, place)| AsWritten::at(text, place.start));
        let is_found_as_it_is = found.is_some_and(|written| !written.is_bent());

        let other_way = if is_found_as_it_is && self.can_find() {
            Some("--find".into())
        } else if is_meant_as_version(text) {
            self.schemes()
        } else {
            let finds = |scheme: Scheme| {
                scheme.find(text).is_ok()
                    && (self.works_with)(&["--find", "--scheme", scheme.name()])
            };
            schemes_that(finds).map(|schemes| format!("--find {schemes}"))
        };
        match (leniency, other_way) {
            (Some(leniency), Some(other)) => {
                Some(format!("it is valid with {leniency} or {other}"))
            }
            (None, Some(other)) if other == "--find" => Some(FIND_HINT.into()),
            (Some(way), None) | (None, Some(way)) => Some(format!("it is valid with {way}")),
            (None, None) => (found.is_some() && self.can_find()).then(|| FIND_HINT.into()),
        }
    }
}

/// Some schemes read any word, and slips such as `1..0`.
pub(super) fn is_meant_as_version(text: &[u8]) -> bool {
    starts_like_version(text) && !text.ends_with(b".") && !text.windows(2).any(|pair| pair == b"..")
}

pub(super) fn is_file(text: &[u8]) -> bool {
    std::str::from_utf8(text).is_ok_and(|path| Path::new(path).is_file())
}

pub fn looks_like_query(text: &[u8]) -> bool {
    let has_operator = matches!(
        text,
        [b'^' | b'~' | b'<' | b'>' | b'!' | b'*' | b'[' | b'(', ..]
            | [b'=', b'=', ..]
            | [.., b'.', b'x' | b'*']
    ) || text.windows(2).any(|pair| pair == b"||")
        || is_vers(text);
    let is_valid = || {
        Dialect::ALL.iter().any(|&dialect| Query::parse_with(text, dialect, Flags::empty()).is_ok())
            || Scheme::ALL.iter().any(|&scheme| semver::Spec::parse(scheme, text).is_ok())
    };
    has_operator && is_valid()
}
