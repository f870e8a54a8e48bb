//! How the options turn one piece of text into a version.

use std::cmp::Ordering;
use std::ffi::OsStr;
use std::io::{self, BufRead};
use std::ops::Range;

use semver::{Flags, ParseError, Scheme, Version};

use super::split::unquoted;
use crate::args::Options;
use crate::hints::guesses::{Written, doubts_choice};
use crate::hints::versions::{looks_like_query, starts_like_version, version_hint};
use crate::output::system::{self, Stream};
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
        options.scheme.map_or(Self::Classic, Self::Scheme)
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
    pub options: &'a Options,
}

impl<'a> Reading<'a> {
    pub fn new(kind: Kind, options: &'a Options) -> Self {
        Self { kind, flags: options.flags(), options }
    }

    pub fn finds(self) -> bool {
        self.flags.contains(Flags::FIND)
    }

    /// Whether it is left to guess which version in a text is meant.
    pub fn guesses_place(self) -> bool {
        self.finds() && self.options.prefix.is_none() && self.options.after.is_none()
    }

    pub fn without_finding(self) -> Self {
        Self { flags: self.flags.difference(Flags::FIND), ..self }
    }

    pub fn read(self, text: &[u8]) -> Result<Found, Miss> {
        match (&self.options.prefix, &self.options.after) {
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
            (Kind::AnyText, _) => (None, 0..text.len()),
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
        let end = memchr::memmem::find(text, word).ok_or(Miss::RuledOut)? + word.len();
        let start =
            end + text[end..].iter().position(u8::is_ascii_digit).ok_or(Miss::OnlyPrefix)?;
        let number = text[start..].split(|byte| b" \t,".contains(byte)).next().unwrap_or_default();
        match self.read_all(number) {
            Ok(found) if found.1.start == 0 => Ok(shifted(found, start)),
            _ => Err(Miss::OnlyPrefix),
        }
    }

    /// Whether `text` is plainly a version, where a scheme may take any word for one.
    pub fn is_version(self, text: &[u8]) -> bool {
        self.read_all(text)
            .is_ok_and(|(version, place)| version.is_some() || starts_like_version(&text[place]))
    }

    /// The order of two texts, if both are versions.
    pub fn compare(self, left: &[u8], right: &[u8]) -> Option<Ordering> {
        let parse = |text| Version::parse_with(text, self.flags).ok();
        match self.kind {
            Kind::Classic => Some(parse(left)?.cmp(&parse(right)?)),
            Kind::Scheme(scheme) => scheme.compare(left, right).ok(),
            Kind::AnyText => None,
        }
    }

    /// What is wrong with an entry that is [`Miss::OnlyPrefix`], and the way out.
    pub fn describe_only_prefix(self, text: &[u8]) -> String {
        let (option, start) = match (&self.options.prefix, &self.options.after) {
            (Some(prefix), _) => ("the prefix", prefix.len()),
            _ => ("the word", text.len()),
        };
        let hint = version_hint(&text[start..], self.kind.scheme(), self.flags)
            .filter(|it| it.contains("--scheme"));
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
        let text = text_of(given, is_last)?;
        let (version, place) = reading.read(&text).map_err(|miss| match miss {
            Miss::Invalid(error) => {
                let hint = match looks_like_query(&text) {
                    true => {
                        Some("it looks like a query, and a query comes before a version".into())
                    }
                    false => version_hint(&text, reading.kind.scheme(), reading.flags),
                };
                let what =
                    reading.kind.scheme().map_or("version".into(), |it| format!("{it} version"));
                Failure::at(&what, &text, error, hint)
            }
            Miss::OnlyPrefix => Failure::new(reading.describe_only_prefix(&text)),
            Miss::RuledOut if reading.options.after.is_some() => {
                Failure::new(format_args!("`{}` does not have the word", shown(&text)))
            }
            Miss::RuledOut => Failure::new(format_args!(
                "`{}` is not the prefix and then a version",
                shown(&text)
            )),
        })?;
        if reading.guesses_place() {
            doubts_choice(&text, &place);
        }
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

    pub fn written(&self) -> Written<'_> {
        Written::at(&self.text, self.place.start)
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

pub fn text_of(given: &OsStr, is_last: bool) -> Result<Vec<u8>, Failure> {
    if given != "-" {
        return Ok(given.as_encoded_bytes().to_vec());
    }
    let unreadable = |error| Failure::new(format_args!("cannot read standard input: {error}"));
    system::check_open(Stream::Input).map_err(unreadable)?;
    let lines = io::stdin().lock().split(b'\n').map(|line| Ok(unquoted(&line?).to_vec()));
    let mut lines =
        lines.filter(|line: &io::Result<Vec<u8>>| !line.as_ref().is_ok_and(Vec::is_empty));
    let line = lines.next().ok_or(Failure::new("standard input holds no version"))?;
    match is_last && lines.next().is_some() {
        true => Err(Failure::new("standard input holds more than one version")),
        false => line.map_err(unreadable),
    }
}
