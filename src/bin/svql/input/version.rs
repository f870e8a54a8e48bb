//! How the options turn one piece of text into a version.

use std::ffi::OsStr;
use std::ops::Range;
use std::path::Path;

use semver::{Flags, ParseError, Scheme, Spec, Version};

use super::file::read_short;
use super::split::{self, unquoted};
use crate::args::Options;
use crate::context::Context;
use crate::hints::guesses::{self, AsWritten};
use crate::hints::versions::{Refused, looks_like_query, starts_like_version};
use crate::output::{Failure, shown};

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

/// Where a version stands in its text, and its value if it is [`Kind::Classic`].
pub type Found = (Option<Version>, Range<usize>);

pub enum Miss {
    Invalid(ParseError),
    /// `--prefix` or `--after` rules the text out.
    RuledOut,
    /// The prefix is there, and no version follows.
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
        self.finds()
            && self.context.options.prefix.is_none()
            && self.context.options.after.is_none()
    }

    pub fn without_finding(self) -> Self {
        Self { flags: self.flags.difference(Flags::FIND), ..self }
    }

    pub fn read(self, text: &[u8]) -> Result<Found, Miss> {
        match (&self.context.options.prefix, &self.context.options.after) {
            (Some(prefix), _) => self.read_behind_prefix(text, prefix.as_bytes()),
            (_, Some(word)) => self.read_after_word(text, word.as_bytes()),
            _ => self.read_all(text).map_err(Miss::Invalid),
        }
    }

    fn read_all(self, text: &[u8]) -> Result<Found, ParseError> {
        Ok(match (self.kind, self.finds()) {
            (Kind::Classic, false) => (Some(Version::parse_with(text, self.flags)?), 0..text.len()),
            (Kind::Classic, true) => {
                Version::find(text, self.flags).map(|(version, place)| (Some(version), place))?
            }
            (Kind::Scheme(scheme), false) => scheme.check(text).map(|()| (None, 0..text.len()))?,
            (Kind::Scheme(scheme), true) => (None, scheme.find(text)?),
            // "None" has no order either, and refuses just what no scheme reads.
            (Kind::AnyText, _) => Spec::union_of([])
                .expect("it has no scheme")
                .contains(text)
                .map(|_| (None, 0..text.len()))?,
        })
    }

    fn read_behind_prefix(self, text: &[u8], prefix: &[u8]) -> Result<Found, Miss> {
        let rest = text.strip_prefix(prefix).ok_or(Miss::RuledOut)?;
        match self.read_all(rest) {
            Ok(found) if matches!(&rest[..found.1.start], b"" | b"v" | b"V") => {
                Ok(shifted(found, prefix.len()))
            }
            _ if starts_like_version(rest) => Err(Miss::OnlyPrefix),
            Err(_) if !prefix.is_empty() && Version::find(rest, self.flags).is_err() => {
                Err(Miss::OnlyPrefix)
            }
            // It is another package's, as `tokio-util-0.7.1` is behind `tokio-`.
            _ => Err(Miss::RuledOut),
        }
    }

    fn read_after_word(self, text: &[u8], word: &[u8]) -> Result<Found, Miss> {
        memchr::memmem::find(text, word).ok_or(Miss::RuledOut)?;
        let found = match self.kind.scheme() {
            Some(scheme) => scheme.find_after(text, word).map(|place| (None, place)),
            None => Version::find_after(text, word, self.flags)
                .map(|(version, place)| (Some(version), place)),
        };
        found.map_err(|_| Miss::OnlyPrefix)
    }

    /// Whether `text` is plainly a version, where a scheme may take any word for one.
    pub fn is_version(self, text: &[u8]) -> bool {
        self.read_all(text)
            .is_ok_and(|(version, place)| version.is_some() || starts_like_version(&text[place]))
    }

    /// A warning if the version at `place` in `text` may not be the one that is meant.
    pub fn doubt_place(self, text: &[u8], place: &Range<usize>) -> Option<String> {
        match self.kind.scheme() {
            _ if self.guesses_place() => guesses::choice(text, place),
            Some(scheme) if !self.finds() => guesses::whole_name(text, scheme),
            _ => None,
        }
    }

    /// What would read `text`. If it is a list's, `entry` is all of that entry.
    pub fn hint(self, text: &[u8], entry: Option<&[u8]>, is_argument: bool) -> Option<String> {
        let works_with = &|arguments: &[&str]| self.context.would_work(arguments, entry);
        let refused = Refused { text, scheme: self.kind.scheme(), flags: self.flags, works_with };
        if is_argument { refused.argument_hint() } else { refused.hint() }
    }

    /// What is wrong with text that is [`Miss::OnlyPrefix`], and the way out.
    pub fn describe_only_prefix(self, text: &[u8], entry: Option<&[u8]>) -> String {
        let (option, rest) = match &self.context.options.prefix {
            Some(prefix) => ("the prefix", &text[prefix.len()..]),
            None => ("the word", &b""[..]),
        };
        let hint = self.hint(rest, entry, false).filter(|hint| hint.contains("--scheme"));
        let advice = hint.map_or(String::new(), |hint| format!(" ({hint})"));
        format!("`{}` has {option}, and no version after it{advice}", shown(text))
    }
}

fn shifted((version, place): Found, offset: usize) -> Found {
    (version, offset + place.start..offset + place.end)
}

/// A version that was given as one argument.
pub struct Argument {
    version: Option<Version>,
    text: Vec<u8>,
    place: Range<usize>,
}

impl Argument {
    /// Reads `given`, or for `-` a line of standard input, which must be the last if this `is_last`.
    pub fn read(given: &OsStr, is_last: bool, reading: Reading<'_>) -> Result<Self, Failure> {
        Self::of_text(text_of(given, is_last, reading.context)?, reading)
    }

    pub fn of_text(text: Vec<u8>, reading: Reading<'_>) -> Result<Self, Failure> {
        let (version, place) = reading.read(&text).map_err(|miss| match miss {
            Miss::Invalid(error) => {
                let hint = if looks_like_query(&text) {
                    Some("it looks like a query, and a query comes before a version".into())
                } else {
                    reading.hint(&text, None, false)
                };
                let what = reading
                    .kind
                    .scheme()
                    .map_or("version".into(), |scheme| format!("{scheme} version"));
                Failure::at(&what, &text, error, hint)
            }
            Miss::OnlyPrefix => Failure::new(reading.describe_only_prefix(&text, None)),
            Miss::RuledOut if reading.context.options.after.is_some() => {
                Failure::new(format_args!("`{}` does not have the word", shown(&text)))
            }
            Miss::RuledOut => Failure::new(format_args!(
                "`{}` is not the prefix and then a version",
                shown(&text)
            )),
        })?;
        reading.context.warn_if(reading.doubt_place(&text, &place));
        Ok(Self { version, text, place })
    }

    pub fn read_two(
        first: &OsStr,
        second: &OsStr,
        reading: Reading<'_>,
    ) -> Result<[Self; 2], Failure> {
        Ok([Self::read(first, second != "-", reading)?, Self::read(second, true, reading)?])
    }

    /// Only for what was read as [`Kind::Classic`].
    pub fn version(&self) -> &Version {
        self.version.as_ref().expect("it was read as SemVer")
    }

    pub fn version_text(&self) -> &[u8] {
        &self.text[self.place.clone()]
    }

    pub fn written(&self) -> AsWritten<'_> {
        AsWritten::at(&self.text, self.place.start)
    }

    /// The text before and after the version.
    pub fn surroundings(&self) -> [String; 2] {
        let sides = [&self.text[..self.place.start], &self.text[self.place.end..]];
        sides.map(|side| String::from_utf8_lossy(side).into_owned())
    }

    /// The text with `version` in place of its own, in the same style: with underscores if that had
    /// them, and if it `keeps_padding`, with zeros before a number that had some.
    pub fn replaced_by(&self, version: &Version, keeps_padding: bool) -> String {
        let ([before, after], own) = (self.surroundings(), self.version_text());
        let joiner =
            if own.iter().find(|byte| !byte.is_ascii_digit()) == Some(&b'_') { '_' } else { '.' };
        let numbers =
            own.split(|&byte| byte != joiner as u8 && !byte.is_ascii_digit()).next().unwrap_or(own);
        let mut widths = numbers.split(|&byte| byte == joiner as u8).map(|digits| match digits {
            [b'0', ..] if keeps_padding => digits.len(),
            _ => 0,
        });
        let [major, minor, patch] = [version.major(), version.minor(), version.patch()]
            .map(|number| format!("{number:0width$}", width = widths.next().unwrap_or(0)));
        let text = version.to_string();
        let labels = text.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
        format!("{before}{major}{joiner}{minor}{joiner}{patch}{labels}{after}")
    }
}

/// `given`, or for `-` the next line of standard input, which must be the last if this `is_last`.
pub fn text_of(given: &OsStr, is_last: bool, context: &Context) -> Result<Vec<u8>, Failure> {
    if given != "-" {
        return Ok(given.as_encoded_bytes().to_vec());
    }
    let text = read_short(Path::new("-"), context)?;
    let taken = context.lines_taken.replace(context.lines_taken.get() + 1);
    let mut lines = split::lines(&text).map(unquoted).filter(|line| !line.is_empty()).skip(taken);
    let line = lines.next().ok_or(Failure::new("standard input holds no version"))?;
    if is_last && lines.next().is_some() {
        return Err(Failure::new("standard input holds more than one version"));
    }
    Ok(line.to_vec())
}
