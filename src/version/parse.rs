//! Making a version from text or from parts.

use core::cmp::Ordering;
use core::str::FromStr;

use super::find::{Found, find_inside};
use super::identifiers::{self, Role};
use super::parts::Parts;
use super::reader::{Padding, VersionReader};
use super::scan::Text;
use super::{MAX_NUMBER, Triple, Version, fault};
use crate::{ErrorKind, Flags, ParseError, Parsed};

/// Checks `text` without allocating. With `FIND`, `found` may be needed to hold the labels.
fn parts_of<'t: 'a, 'a>(
    text: &'t [u8],
    flags: Flags,
    found: &'a mut Found<'t>,
) -> Parsed<Parts<'a>> {
    let scanned = VersionReader::start(text, flags).and_then(|mut reader| reader.parts(flags));
    match scanned {
        Some(scanned) => Ok(scanned),
        None if flags.contains(Flags::FIND) => found.read(text, flags).map(|_| found.parts()),
        None => Err(fault::in_version(text, flags).error),
    }
}

/// Inlined, so that a caller whose flags lack `FIND` does not link finding.
#[inline(always)]
pub(crate) fn check<'a>(text: impl Text<'a>, flags: Flags) -> Parsed<Padding> {
    let scanned = VersionReader::start(text, flags)
        .and_then(|mut reader| reader.parts(flags).map(|_| reader.padding));
    match scanned {
        Some(padding) => Ok(padding),
        None if flags.contains(Flags::FIND) => {
            Found::new().read(text.whole(), flags).map(|_| Padding::None)
        }
        None => Err(fault::in_version(text.whole(), flags).error),
    }
}

/// What becomes of text that is not itself a version.
#[cold]
fn find_or_name(text: &[u8], flags: Flags) -> Parsed<Version> {
    if flags.contains(Flags::FIND) {
        find_inside(text, flags).map(|(version, _)| version)
    } else {
        Err(fault::in_version(text, flags).error)
    }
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
        Self::read(text.as_ref(), flags)
    }

    #[inline]
    pub(crate) fn read<'a>(text: impl Text<'a>, flags: Flags) -> Parsed<Self> {
        if let Some(mut reader) = VersionReader::start(text, flags) {
            if let Some(version) = reader.bare() {
                return Ok(version);
            }
            if let Some(version) = reader.version(flags) {
                return Ok(version?);
            }
        }
        find_or_name(text.whole(), flags)
    }

    /// Checks `text` as [`Version::parse_with`] would, without allocating.
    pub fn check(text: impl AsRef<[u8]>, flags: Flags) -> Result<(), ParseError> {
        check(text.as_ref(), flags).map(drop)
    }

    /// The precedence of two versions given as text, without allocating.
    pub fn compare_texts(
        left: impl AsRef<[u8]>,
        right: impl AsRef<[u8]>,
        flags: Flags,
    ) -> Result<Ordering, ParseError> {
        let (mut ours, mut theirs) = (Found::new(), Found::new());
        let left = parts_of(left.as_ref(), flags, &mut ours)?;
        let right = parts_of(right.as_ref(), flags, &mut theirs)?;
        Ok(left.compare(&right, flags | Flags::ALLOW_LEADING_ZEROS))
    }
}

pub(crate) fn check_number(number: u64, place: usize) -> Result<(), ErrorKind> {
    if number <= MAX_NUMBER { Ok(()) } else { Err(fault::TOO_LARGE[place]) }
}

/// Checks a label given on its own, where an empty one means none.
pub(crate) fn check_label(label: &[u8], role: Role) -> Result<(), ErrorKind> {
    match label {
        [] => Ok(()),
        _ => identifiers::check(label, role, Flags::empty()).map_err(|error| error.kind()),
    }
}

impl FromStr for Version {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
