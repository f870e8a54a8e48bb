//! How the options turn one piece of text into a version.

use std::ops::Range;

use semver::{Flags, ParseError, Scheme, Spec, Version, starts_like_version};

use crate::args::Options;
use crate::context::Context;
use crate::hints::guesses;
use crate::hints::versions::{Place, Refused};
use crate::hints::way::KnownWays;
use crate::output::{in_brackets, shown};

/// What counts as a version.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// SemVer, as the flags allow it.
    Classic,
    Scheme(Scheme),
    /// Any text, in no order: for `vers:all/*`, and for an advisory that only lists texts.
    AnyText,
}

impl Kind {
    pub fn of(options: &Options) -> Self {
        options.scheme().map_or(Self::Classic, Self::Scheme)
    }

    pub fn scheme(self) -> Option<Scheme> {
        if let Self::Scheme(scheme) = self { Some(scheme) } else { None }
    }
}

/// A version in its text.
pub struct Hit {
    /// Its value, if it is [`Kind::Classic`].
    pub version: Option<Version>,
    pub place: Range<usize>,
}

impl Hit {
    fn classic((version, place): (Version, Range<usize>)) -> Self {
        Self { version: Some(version), place }
    }

    fn at(place: Range<usize>) -> Self {
        Self { version: None, place }
    }
}

pub enum Miss {
    Invalid(ParseError),
    /// `--prefix` or `--after` rules the text out.
    RuledOut,
    /// The prefix or the word is there, and no version follows.
    OnlyPrefix,
}

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub kind: Kind,
    pub flags: Flags,
    pub context: &'a Context,
}

impl<'a> Reading<'a> {
    pub fn new(kind: Kind, context: &'a Context) -> Self {
        Self { kind, flags: context.options.flags(), context }
    }

    pub fn finds(self) -> bool {
        self.flags.contains(Flags::FIND)
    }

    /// Whether it is left to guess which version in a text is meant.
    pub fn guesses_place(self) -> bool {
        let options = &self.context.options;
        self.finds() && options.prefix.is_none() && options.after.is_none()
    }

    pub fn without_finding(self) -> Self {
        Self { flags: self.flags.difference(Flags::FIND), ..self }
    }

    pub fn read(self, text: &[u8]) -> Result<Hit, Miss> {
        if let Some(prefix) = &self.context.options.prefix {
            return self.read_behind_prefix(text, prefix.as_bytes());
        }
        if let Some(word) = &self.context.options.after {
            return self.read_after_word(text, word.as_bytes());
        }
        self.read_all(text).map_err(Miss::Invalid)
    }

    fn read_all(self, text: &[u8]) -> Result<Hit, ParseError> {
        let mut hit = Hit::at(0..text.len());
        match self.kind {
            Kind::Classic if self.finds() => hit = Hit::classic(Version::find(text, self.flags)?),
            Kind::Classic => hit.version = Some(Version::parse_with(text, self.flags)?),
            Kind::Scheme(scheme) if self.finds() => hit.place = scheme.find(text)?,
            Kind::Scheme(scheme) => scheme.check(text)?,
            // This spec has no order either, and refuses just what no scheme reads.
            Kind::AnyText => _ = vers_none().contains(text)?,
        }
        Ok(hit)
    }

    fn read_behind_prefix(self, text: &[u8], prefix: &[u8]) -> Result<Hit, Miss> {
        let rest = text.strip_prefix(prefix).ok_or(Miss::RuledOut)?;
        match self.read_all(rest) {
            Ok(Hit { version, place }) if matches!(&rest[..place.start], b"" | b"v" | b"V") => {
                Ok(Hit { version, place: prefix.len() + place.start..prefix.len() + place.end })
            }
            _ if starts_like_version(rest) => Err(Miss::OnlyPrefix),
            Err(_) if !prefix.is_empty() && Version::find(rest, self.flags).is_err() => {
                Err(Miss::OnlyPrefix)
            }
            // It is another package's, as `tokio-util-0.7.1` is behind `tokio-`.
            _ => Err(Miss::RuledOut),
        }
    }

    fn read_after_word(self, text: &[u8], word: &[u8]) -> Result<Hit, Miss> {
        if memchr::memmem::find(text, word).is_none() {
            return Err(Miss::RuledOut);
        }
        let hit = match self.kind.scheme() {
            Some(scheme) => scheme.find_after(text, word).map(Hit::at),
            None => Version::find_after(text, word, self.flags).map(Hit::classic),
        };
        hit.map_err(|_| Miss::OnlyPrefix)
    }

    /// Whether `text` is plainly a version, where a scheme may take any word for one.
    pub fn is_version(self, text: &[u8]) -> bool {
        let Ok(hit) = self.read_all(text) else { return false };
        hit.version.is_some() || starts_like_version(&text[hit.place])
    }

    /// A warning if the version at `place` in `text` may not be the one that is meant.
    pub fn doubt_place(self, text: &[u8], place: &Range<usize>) -> Option<String> {
        if self.guesses_place() {
            return guesses::choice(text, place);
        }
        if self.finds() {
            return None;
        }
        guesses::whole_name(text, self.kind.scheme()?)
    }

    /// For advice on `text`, which was refused.
    pub fn refused(self, text: &'a [u8], known: &'a KnownWays) -> Refused<'a> {
        let Self { kind, flags, context } = self;
        Refused { text, scheme: kind.scheme(), flags, place: Place::Operand(known), context }
    }

    /// What is wrong with text that is [`Miss::OnlyPrefix`], and the way out.
    pub fn describe_only_prefix(self, text: &[u8], known: &KnownWays) -> String {
        let (option, rest) = match &self.context.options.prefix {
            Some(prefix) => ("the prefix", &text[prefix.len()..]),
            None => ("the word", &b""[..]),
        };
        let hint = self.refused(rest, known).hint().filter(|hint| hint.contains("--scheme"));
        format!("`{}` has {option}, and no version after it{}", shown(text), in_brackets(&hint))
    }
}

/// The spec that holds nothing and has no scheme.
pub fn vers_none() -> Spec {
    Spec::union_of([]).expect("no two schemes differ")
}
