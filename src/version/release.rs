//! Release arithmetic, as node-semver defines it: increment, truncate and difference.

use alloc::vec::Vec;

use super::identifiers::{self, is_numeric};
use super::triple::{MAJOR, MINOR, PATCH};
use super::{Label, MAX_VERSION_LENGTH, Triple, Version, fault};
use crate::ErrorKind;
use crate::memory::{self, Fallible, OutOfMemory};

/// A kind of release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Release {
    /// `1.2.3` to `2.0.0`.
    Major,
    /// `1.2.3` to `1.3.0`.
    Minor,
    /// `1.2.3` to `1.2.4`.
    Patch,
    /// `1.2.3` to `2.0.0-0`.
    Premajor,
    /// `1.2.3` to `1.3.0-0`.
    Preminor,
    /// `1.2.3` to `1.2.4-0`.
    Prepatch,
    /// `1.2.3-rc.0` to `1.2.3-rc.1`; on a stable version, the same as `Prepatch`.
    Prerelease,
    /// `1.2.3-rc.0` to `1.2.3`. node-semver calls it `release`.
    Stable,
}

const STABLE_RELEASES: [Release; 3] = [Release::Major, Release::Minor, Release::Patch];
const PRE_RELEASES: [Release; 3] = [Release::Premajor, Release::Preminor, Release::Prepatch];

/// The number that a new pre-release counter starts at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PrereleaseBase {
    /// `rc.0`.
    #[default]
    Zero,
    /// `rc.1`.
    One,
    /// `rc`, with no counter.
    Omitted,
}

/// Why a version cannot be incremented.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IncrementError {
    /// A number or the text would pass its limit.
    #[error("the result is too large: {0}")]
    Overflow(ErrorKind),
    /// [`Release::Stable`] needs a pre-release.
    #[error("the version is not a pre-release")]
    AlreadyStable,
    /// With no counter, only a new identifier can make a new label.
    #[error("without a counter, a new pre-release needs a new identifier")]
    NeedsIdentifier,
}

impl From<OutOfMemory> for IncrementError {
    fn from(failure: OutOfMemory) -> Self {
        Self::Overflow(failure.into())
    }
}

impl Version {
    /// The next version of the given kind, without build metadata.
    ///
    /// `identifier` and `base` shape a new label, such as `rc.0`; stable kinds ignore them.
    pub fn increment(
        &self,
        release: Release,
        identifier: Option<&Label>,
        base: PrereleaseBase,
    ) -> Result<Self, IncrementError> {
        let triple = self.triple();
        let (triple, label) = match release {
            Release::Major => return self.next_stable(MAJOR),
            Release::Minor => return self.next_stable(MINOR),
            Release::Patch => return self.next_stable(PATCH),
            Release::Stable if self.is_prerelease() => return Ok(self.try_truncate(release)?),
            Release::Stable => return Err(IncrementError::AlreadyStable),
            Release::Prerelease if self.is_prerelease() => (triple, self.prerelease_bytes()),
            Release::Premajor => (bump(triple, MAJOR)?, &b""[..]),
            Release::Preminor => (bump(triple, MINOR)?, &b""[..]),
            Release::Prepatch | Release::Prerelease => (bump(triple, PATCH)?, &b""[..]),
        };
        let label = next_label(label, identifier.map(Label::as_bytes), base)?;
        let next = Self::assemble(triple, &label, b"")?;
        if next.text_len() > MAX_VERSION_LENGTH {
            Err(IncrementError::Overflow(ErrorKind::TooLong))
        } else {
            Ok(next)
        }
    }

    fn next_stable(&self, place: usize) -> Result<Self, IncrementError> {
        let triple = self.triple();
        let leads_up_to_it = self.is_prerelease() && triple.truncate(place) == triple;
        Ok(Self::assemble(if leads_up_to_it { triple } else { bump(triple, place)? }, b"", b"")?)
    }

    /// Drops everything finer than `release`. The `Pre` kinds drop only the build metadata.
    pub fn truncate(&self, release: Release) -> Self {
        memory::or_panic(self.try_truncate(release))
    }

    pub(crate) fn try_truncate(&self, release: Release) -> Fallible<Self> {
        let (place, label) = match release {
            Release::Major => (MAJOR, &b""[..]),
            Release::Minor => (MINOR, &b""[..]),
            Release::Patch | Release::Stable => (PATCH, &b""[..]),
            _ => (PATCH, self.prerelease_bytes()),
        };
        Self::assemble(self.triple().truncate(place), label, b"")
    }

    /// The kind of release that leads from the lower of two versions to the higher, if they differ.
    pub fn diff(&self, other: &Self) -> Option<Release> {
        let (low, high) = (self.min(other), self.max(other));
        if low == high {
            return None;
        }
        let (from, to) = (low.triple(), high.triple());
        if low.is_prerelease() && !high.is_prerelease() {
            // Leaving a pre-release counts as the release that it led up to.
            let place = (MAJOR..PATCH).find(|&place| from.truncate(place) == from).unwrap_or(PATCH);
            if place == MAJOR || from == to {
                return Some(STABLE_RELEASES[place]);
            }
        }
        let kinds = if high.is_prerelease() { PRE_RELEASES } else { STABLE_RELEASES };
        let changed = (0..3).find(|&place| from.0[place] != to.0[place]);
        Some(changed.map_or(Release::Prerelease, |place| kinds[place]))
    }
}

fn bump(triple: Triple, place: usize) -> Result<Triple, IncrementError> {
    triple.raise(place).ok_or(IncrementError::Overflow(fault::TOO_LARGE[place]))
}

fn next_label(
    current: &[u8],
    identifier: Option<&[u8]>,
    base: PrereleaseBase,
) -> Result<Vec<u8>, IncrementError> {
    let first_count: &[u8] = if base == PrereleaseBase::One { b"1" } else { b"0" };
    let is_counted = base != PrereleaseBase::Omitted;
    let has_counter = !current.is_empty() && identifiers::split(current).any(is_numeric);
    if !is_counted && identifier.is_none_or(|name| name == current && !has_counter) {
        return Err(IncrementError::NeedsIdentifier);
    }
    let advanced = advance(current, first_count)?;
    let Some(name) = identifier else { return Ok(advanced) };
    let continues_name = advanced
        .strip_prefix(name)
        .and_then(|rest| identifiers::split(rest.strip_prefix(b".")?).next())
        .is_some_and(is_numeric);
    Ok(match (continues_name, is_counted) {
        (true, _) => advanced,
        (false, true) => memory::concat(&[name, b".", first_count])?,
        (false, false) => memory::concat(&[name])?,
    })
}

/// Adds one to the last number in `label`, or appends `first_count` if it has none.
fn advance(label: &[u8], first_count: &[u8]) -> Fallible<Vec<u8>> {
    let dot: &[u8] = if label.is_empty() { b"" } else { b"." };
    identifiers::with_last_number_raised(label)?
        .map_or_else(|| memory::concat(&[label, dot, first_count]), Ok)
}
