//! The way out when text is no version.

use std::path::Path;

use semver::{Dialect, Flags, Query, Scheme, Version, is_vers, starts_like_version};

use super::guesses::AsWritten;
use super::schemes_that;
use super::way::{KnownWays, Way};
use crate::args::LENIENCIES;
use crate::context::Context;
use crate::output::quoted_for_shell;

/// Text that was not read as a version.
pub struct Refused<'a> {
    pub text: &'a [u8],
    pub scheme: Option<Scheme>,
    pub flags: Flags,
    pub place: Place<'a>,
    pub context: &'a Context,
}

/// Where the text stands.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    /// In a list or an argument.
    Operand(&'a KnownWays),
    /// In a record.
    Bound,
}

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

    /// Whether `way` reads the text, and suits the rest of the command line.
    fn works_with(&self, way: Way) -> bool {
        let context = self.context;
        match self.place {
            Place::Operand(known) => {
                let reads = |text: &Vec<u8>| way.reads(text, context);
                way.suits_options(context)
                    && way.reads(self.text, context)
                    && context.operands.versions.iter().all(reads)
                    && known.suits_queries(way, context)
            }
            // Finding would cut the bound short.
            Place::Bound if way.flags.contains(Flags::FIND) => false,
            Place::Bound => way.scheme.is_some() || !context.options.finds(),
        }
    }

    fn schemes(&self) -> Option<String> {
        schemes_that(|scheme| {
            scheme.check(self.text).is_ok() && self.works_with(Way::under(scheme))
        })
    }

    fn can_find(&self) -> bool {
        !self.flags.contains(Flags::FIND) && self.works_with(Way::with(Flags::FIND))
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
        let prefix = &text[..text.iter().position(u8::is_ascii_digit)?];
        let is_behind_prefix =
            |text: &[u8]| text.strip_prefix(prefix).is_some_and(|rest| scheme.check(rest).is_ok());
        let is_way = !prefix.is_empty()
            && prefix.iter().all(u8::is_ascii_alphabetic)
            && matches!(self.place, Place::Operand(_))
            && self.context.options.after.is_none()
            && is_behind_prefix(text)
            && self.context.operands.versions.iter().all(|other| is_behind_prefix(other));
        is_way.then(|| format!("it is valid with --prefix {}", quoted_for_shell(prefix)))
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
            if !is_misread && self.works_with(Way::with(leniency)) {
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
                    && self.works_with(Way { flags: Flags::FIND, ..Way::under(scheme) })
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
