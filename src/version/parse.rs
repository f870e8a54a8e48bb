//! The plain version parser, which accepts every valid version and names every fault.

use std::cmp::Ordering;
use std::str::FromStr;

use super::identifiers::{self, Role};
use super::{MAX_NUMBER, MAX_VERSION_LENGTH, Triple, Version, quick};
use crate::ErrorKind::{self, *};
use crate::span::{Span, is_space};
use crate::{Flags, ParseError};

const EMPTY: [ErrorKind; 3] = [MajorEmpty, MinorEmpty, PatchEmpty];
const NOT_NUMERIC: [ErrorKind; 3] = [MajorNotNumeric, MinorNotNumeric, PatchNotNumeric];
const LEADING_ZERO: [ErrorKind; 3] = [MajorLeadingZero, MinorLeadingZero, PatchLeadingZero];
pub(crate) const WILDCARD: [ErrorKind; 3] = [MajorWildcard, MinorWildcard, PatchWildcard];
pub(crate) const TOO_LARGE: [ErrorKind; 3] = [MajorTooLarge, MinorTooLarge, PatchTooLarge];

/// The two parts of a version that follow the three numbers.
pub(crate) const PRERELEASE: usize = 3;
pub(crate) const BUILD: usize = 4;

pub(crate) fn is_wildcard(part: &[u8]) -> bool {
    matches!(part, b"x" | b"X" | b"*")
}

/// Reads the major, minor or patch number.
pub(crate) fn number(part: Span<'_>, place: usize, flags: Flags) -> Result<u64, ParseError> {
    if part.is_empty() {
        return Err(part.error(EMPTY[place]));
    }
    if is_wildcard(part.bytes) {
        return Err(part.error(WILDCARD[place]));
    }
    if let Some(at) = part.bytes.iter().position(|byte| !byte.is_ascii_digit()) {
        return Err(part.skip(at).error(NOT_NUMERIC[place]));
    }
    if matches!(part.bytes, [b'0', _, ..]) && !flags.allows(Flags::ALLOW_LEADING_ZEROS) {
        return Err(part.error(LEADING_ZERO[place]));
    }
    let append = |value: u64, digit: &u8| {
        Some(value * 10 + u64::from(digit - b'0')).filter(|&value| value <= MAX_NUMBER)
    };
    part.bytes.iter().try_fold(0, append).ok_or(part.error(TOO_LARGE[place]))
}

/// `text` without the `v` or `=` that `flags` allow before it.
pub(crate) fn without_prefix(mut text: Span<'_>, flags: Flags) -> Span<'_> {
    if flags.contains(Flags::LOOSE) {
        text.take_while(|byte| matches!(byte, b'v' | b'V' | b'=') || is_space(byte));
    } else if flags.contains(Flags::ALLOW_V) && matches!(text.bytes, [b'v' | b'V', b'0'..=b'9', ..])
    {
        text.take(1);
    }
    text
}

/// A version's text cut into its fields, none of them checked yet.
#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    pub core: Span<'a>,
    pub prerelease: Option<Span<'a>>,
    pub build: Option<Span<'a>>,
}

impl<'a> Fields<'a> {
    pub fn split(text: Span<'a>, flags: Flags) -> Self {
        let (mut rest, build) = text.split_once("+");
        let (core, prerelease) = match undashed_label_start(rest, flags) {
            Some(at) => (rest.take(at), Some(rest)),
            None => rest.split_once("-"),
        };
        Self { core, prerelease, build }
    }

    /// The checked label, or nothing.
    pub fn checked_prerelease(&self, flags: Flags) -> Result<&'a [u8], ParseError> {
        checked(self.prerelease, Role::Prerelease, flags)
    }

    pub fn checked_build(&self) -> Result<&'a [u8], ParseError> {
        checked(self.build, Role::Build, Flags::empty())
    }
}

fn checked(label: Option<Span<'_>>, role: Role, flags: Flags) -> Result<&[u8], ParseError> {
    label.map_or(Ok(b""), |label| identifiers::check(label, role, flags).map(|()| label.bytes))
}

/// Where the label starts in loose text such as `1.2.3beta`.
fn undashed_label_start(text: Span<'_>, flags: Flags) -> Option<usize> {
    if !flags.contains(Flags::LOOSE) {
        return None;
    }
    let patch = text.split(".").nth(2)?;
    let mut rest = patch;
    let is_wild = rest.starts_with(|byte| is_wildcard(&[byte]));
    let number = if is_wild { rest.take(1) } else { rest.take_while(|b| b.is_ascii_digit()) };
    let start = rest.offset - text.offset;
    let is_glued = !number.is_empty() && rest.starts_with(|byte| byte.is_ascii_alphabetic());
    (is_glued && !text.bytes[..start].contains(&b'-')).then_some(start)
}

/// The parts of a version, borrowed from its text. After a fault, the first `sound` are filled in.
#[derive(Default)]
pub(crate) struct Parts<'a> {
    pub triple: Triple,
    pub prerelease: &'a [u8],
    pub build: &'a [u8],
    pub sound: usize,
}

impl<'a> Parts<'a> {
    /// Reads a whole version, which may have whitespace around it.
    pub fn read(&mut self, text: Span<'a>, flags: Flags) -> Result<(), ParseError> {
        if text.len() > MAX_VERSION_LENGTH {
            return Err(text.skip(MAX_VERSION_LENGTH).error(TooLong));
        }
        if text.trim().is_empty() {
            return Err(text.error(EmptyVersionString));
        }
        self.read_fields(Fields::split(without_prefix(text.trim(), flags), flags), flags)
    }

    pub fn read_fields(&mut self, fields: Fields<'a>, flags: Flags) -> Result<(), ParseError> {
        for (place, part) in fields.core.split(".").enumerate() {
            if place == 3 {
                // A fourth number counts as a fault in the patch.
                self.sound = 2;
                return Err(ParseError::new(TooManyParts, part.offset - 1));
            }
            self.triple.0[place] = number(part, place, flags)?;
            self.sound = place + 1;
        }
        if self.sound < 3 && !flags.allows(Flags::ALLOW_PARTIAL) {
            return Err(fields.core.end().error(TooFewParts));
        }
        self.sound = PRERELEASE;
        self.prerelease = fields.checked_prerelease(flags)?;
        self.sound = BUILD;
        self.build = fields.checked_build()?;
        Ok(())
    }

    pub fn to_version(&self, flags: Flags) -> Result<Version, ParseError> {
        Version::from_checked(self.triple, self.prerelease, self.build, flags)
            .map_err(|failure| ParseError::new(failure, 0))
    }
}

fn parts_of(text: &[u8], flags: Flags) -> Result<Parts<'_>, ParseError> {
    let mut parts = Parts::default();
    parts.read(Span::new(text), flags).map(|()| parts)
}

impl Version {
    /// A version from its parts. An empty `prerelease` or `build` means none.
    pub fn new(
        major: u64,
        minor: u64,
        patch: u64,
        prerelease: &str,
        build: &str,
    ) -> Result<Self, ErrorKind> {
        let triple = Triple([major, minor, patch]);
        for (place, number) in triple.0.into_iter().enumerate() {
            check_number(number, place)?;
        }
        check_label(prerelease.as_bytes(), Role::Prerelease)?;
        check_label(build.as_bytes(), Role::Build)?;
        Ok(Self::assemble(triple, prerelease.as_bytes(), build.as_bytes())?)
    }

    /// Reads strict SemVer 2.0.0. Whitespace around it is skipped.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        Self::parse_with(text, Flags::empty())
    }

    /// Reads a version with the leniencies in `flags`.
    pub fn parse_with(text: impl AsRef<[u8]>, flags: Flags) -> Result<Self, ParseError> {
        let text = text.as_ref();
        quick::parse(text).map_or_else(|| parts_of(text, flags)?.to_version(flags), Ok)
    }

    /// Checks `text` as [`Version::parse_with`] would, without allocating.
    pub fn check(text: impl AsRef<[u8]>, flags: Flags) -> Result<(), ParseError> {
        parts_of(text.as_ref(), flags).map(drop)
    }

    /// The precedence of two versions given as text, without allocating.
    pub fn compare_texts(
        left: impl AsRef<[u8]>,
        right: impl AsRef<[u8]>,
        flags: Flags,
    ) -> Result<Ordering, ParseError> {
        let (left, right) = (parts_of(left.as_ref(), flags)?, parts_of(right.as_ref(), flags)?);
        let by_label = || match (left.prerelease, right.prerelease) {
            (left @ [_, ..], right @ [_, ..]) => identifiers::compare_lists(left, right),
            (left, right) => identifiers::compare_prereleases(left, right),
        };
        Ok(left.triple.cmp(&right.triple).then_with(by_label))
    }
}

pub(crate) fn check_number(number: u64, place: usize) -> Result<(), ErrorKind> {
    if number <= MAX_NUMBER { Ok(()) } else { Err(TOO_LARGE[place]) }
}

/// Checks a label given on its own, where an empty one means none.
pub(crate) fn check_label(label: &[u8], role: Role) -> Result<(), ErrorKind> {
    let label = Some(Span::new(label)).filter(|label| !label.is_empty());
    checked(label, role, Flags::empty()).map(drop).map_err(|error| error.kind())
}

impl FromStr for Version {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
