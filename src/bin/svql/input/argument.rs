//! A version that is given as one argument, or as a line of standard input.

use std::ffi::OsStr;
use std::ops::Range;
use std::path::Path;

use semver::Version;

use super::file::read_short;
use super::reading::{Hit, Miss, Reading};
use super::split::{self, unquoted};
use crate::hints::guesses::AsWritten;
use crate::hints::versions::looks_like_query;
use crate::hints::way::KnownWays;
use crate::output::{Failure, shown};

pub struct Argument {
    version: Option<Version>,
    text: Vec<u8>,
    place: Range<usize>,
}

impl Argument {
    /// Reads the last version that the command takes.
    pub fn read(given: &OsStr, reading: Reading<'_>) -> Result<Self, Failure> {
        Self::of_text(text_of(given)?, reading)
    }

    /// Standard input may hold both, on a line each.
    pub fn read_two(
        first: &OsStr,
        second: &OsStr,
        reading: Reading<'_>,
    ) -> Result<[Self; 2], Failure> {
        if first != "-" || second != "-" {
            return Ok([Self::read(first, reading)?, Self::read(second, reading)?]);
        }
        let mut lines = piped_lines()?.into_iter();
        let first = Self::of_text(lines.next().ok_or_else(no_version)?, reading)?;
        Ok([first, Self::of_text(only_line(lines.collect())?, reading)?])
    }

    pub fn of_text(text: Vec<u8>, reading: Reading<'_>) -> Result<Self, Failure> {
        let Hit { version, place } =
            reading.read(&text).map_err(|miss| refusal(&text, miss, reading))?;
        reading.context.warn_if(reading.doubt_place(&text, &place));
        Ok(Self { version, text, place })
    }

    /// Only for what was read as SemVer, with no scheme.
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
        let own = String::from_utf8_lossy(self.version_text());
        let is_digit = |c: char| c.is_ascii_digit();
        let joiner = if own.trim_start_matches(is_digit).starts_with('_') { '_' } else { '.' };
        let numbers_len = own.find(|c| !is_digit(c) && c != joiner).unwrap_or(own.len());
        let mut own_numbers = own[..numbers_len].split(joiner);
        let [major, minor, patch] =
            [version.major(), version.minor(), version.patch()].map(|number| {
                let own = own_numbers.next().unwrap_or("");
                let width = if keeps_padding && own.starts_with('0') { own.len() } else { 0 };
                format!("{number:0width$}")
            });
        let text = version.to_string();
        let labels = text.trim_start_matches(|c| is_digit(c) || c == '.');
        let [before, after] = self.surroundings();
        format!("{before}{major}{joiner}{minor}{joiner}{patch}{labels}{after}")
    }
}

fn refusal(text: &[u8], miss: Miss, reading: Reading<'_>) -> Failure {
    match miss {
        Miss::Invalid(error) => {
            let hint = if looks_like_query(text) {
                Some("it looks like a query, and a query comes before a version".into())
            } else {
                reading.refused(text, &KnownWays::default()).hint()
            };
            let what = match reading.kind.scheme() {
                Some(scheme) => format!("{scheme} version"),
                None => "version".into(),
            };
            Failure::at(&what, text, error, hint)
        }
        Miss::OnlyPrefix => Failure::new(reading.describe_only_prefix(text, &KnownWays::default())),
        Miss::RuledOut if reading.context.options.after.is_some() => {
            Failure::new(format_args!("`{}` does not have the word", shown(text)))
        }
        Miss::RuledOut => {
            Failure::new(format_args!("`{}` is not the prefix and then a version", shown(text)))
        }
    }
}

/// `given`, or for `-` the one line of standard input.
pub fn text_of(given: &OsStr) -> Result<Vec<u8>, Failure> {
    if given == "-" {
        return only_line(piped_lines()?);
    }
    Ok(given.as_encoded_bytes().to_vec())
}

fn piped_lines() -> Result<Vec<Vec<u8>>, Failure> {
    let text = read_short(Path::new("-"))?;
    Ok(split::lines(&text).map(unquoted).filter(|line| !line.is_empty()).map(Vec::from).collect())
}

fn only_line(mut lines: Vec<Vec<u8>>) -> Result<Vec<u8>, Failure> {
    if lines.len() > 1 {
        return Err(Failure::new("standard input holds more than one version"));
    }
    lines.pop().ok_or_else(no_version)
}

fn no_version() -> Failure {
    Failure::new("standard input holds no version")
}
