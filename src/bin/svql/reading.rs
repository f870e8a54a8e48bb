//! How the options turn one piece of text into a version.

use std::ffi::OsStr;
use std::io::{self, BufRead};
use std::ops::Range;

use semver::{ErrorKind, Flags, ParseError, Version};

use crate::answer::{Failure, warn};
use crate::args::Options;
use crate::diagnose::{self, shown};
use crate::system::{self, Stream};

/// A version, and where it stands in its text.
pub type Found = (Version, Range<usize>);

/// `None` if `--prefix` rules the text out.
pub fn read(text: &[u8], options: &Options, flags: Flags) -> Option<Result<Found, ParseError>> {
    if let Some(prefix) = &options.prefix {
        let rest = text.strip_prefix(prefix.as_bytes())?;
        let (version, place) = Version::find(rest, flags).ok()?;
        let is_at_start = matches!(&rest[..place.start], b"" | b"v" | b"V");
        let place = prefix.len() + place.start..prefix.len() + place.end;
        return is_at_start.then_some(Ok((version, place)));
    }
    Some(match flags.contains(Flags::FIND) {
        true => Version::find(text, flags),
        false => Version::parse_with(text, flags).map(|version| (version, 0..text.len())),
    })
}

/// A version that was given as one argument.
pub struct Argument {
    pub version: Version,
    text: Vec<u8>,
    place: Range<usize>,
}

impl Argument {
    /// Reads `given`, or for `-` a line of standard input, which must be the last if this `is_last`.
    pub fn read(given: &OsStr, is_last: bool, options: &Options) -> Result<Self, Failure> {
        let (text, flags) = (text_of(given, is_last)?, options.flags());
        match read(&text, options, flags) {
            Some(Ok((version, place))) => Ok(Self { version, text, place }),
            Some(Err(error)) => Err(diagnose::failure(
                "version",
                &text,
                error,
                diagnose::version_hint(&text, flags),
            )),
            None => Err(Failure::new(format_args!(
                "`{}` is not the prefix and then a version",
                shown(&text)
            ))),
        }
    }

    /// The text before and after the version.
    pub fn surroundings(&self) -> [String; 2] {
        let sides = [&self.text[..self.place.start], &self.text[self.place.end..]];
        sides.map(|side| String::from_utf8_lossy(side).into_owned())
    }

    /// The text with `version` in place of its own, and with underscores if that had them.
    pub fn replaced_by(&self, version: &Version) -> String {
        let [before, after] = self.surroundings();
        let joiner = self.text[self.place.clone()].iter().find(|byte| !byte.is_ascii_digit());
        let underscores = if joiner == Some(&b'_') { 2 } else { 0 };
        format!("{before}{}{after}", version.to_string().replacen('.', "_", underscores))
    }
}

pub fn version(given: &OsStr, options: &Options) -> Result<Version, Failure> {
    Argument::read(given, true, options).map(|argument| argument.version)
}

pub fn two_versions(
    first: &OsStr,
    second: &OsStr,
    options: &Options,
) -> Result<[Version; 2], Failure> {
    Ok([Argument::read(first, second != "-", options)?.version, version(second, options)?])
}

pub fn text_of(given: &OsStr, is_last: bool) -> Result<Vec<u8>, Failure> {
    if given != "-" {
        return Ok(given.as_encoded_bytes().to_vec());
    }
    let unreadable = |error| Failure::new(format_args!("cannot read standard input: {error}"));
    system::check_open(Stream::Input).map_err(unreadable)?;
    let lines =
        io::stdin().lock().split(b'\n').map(|line| Ok(crate::input::unquoted(&line?).to_vec()));
    let mut lines =
        lines.filter(|line: &io::Result<Vec<u8>>| !line.as_ref().is_ok_and(Vec::is_empty));
    let line = lines.next().ok_or(Failure::new("standard input holds no version"))?;
    match is_last && lines.next().is_some() {
        true => Err(Failure::new("standard input holds more than one version")),
        false => line.map_err(unreadable),
    }
}

/// Warns and returns true if `--find` would read `text` otherwise than coercion did.
pub fn points_to_find(text: &[u8], coerced: &Version, keeps_prerelease: bool) -> bool {
    let found = Version::find(text, Flags::empty()).map(|(version, _)| match keeps_prerelease {
        true => version,
        false => version.truncate(semver::Release::Patch),
    });
    let other = match found {
        Ok(version) if version.cmp_with_build(coerced).is_eq() => return false,
        Ok(version) => format!("reads it as {version}"),
        Err(error) if error.kind() == ErrorKind::NoVersionFound => "sees no version in it".into(),
        Err(_) => return false,
    };
    warn(format_args!("coercion reads `{}` as {coerced}; --find {other}", shown(text)));
    true
}
