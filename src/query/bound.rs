//! One end of a range.

use super::point::Point;
use crate::Version;
use crate::memory::{self, Fallible};

/// One end of a range: a version without build metadata, and whether it is itself within.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    pub(crate) juncture: Version,
    pub(crate) inclusive: bool,
}

impl Bound {
    /// `>=0.0.0-0`, the lowest lower bound.
    pub const MIN: Self = Self::at(Version::MIN, true);
    /// The highest upper bound, which includes [`Version::MAX`].
    pub const MAX: Self = Self::at(Version::MAX, true);
    /// `>=0.0.0`.
    pub(crate) const ZERO: Self = Self::at(Version::ZERO, true);
    /// Either bound of the range that matches nothing.
    pub(crate) const NONE: Self = Self::at(Version::MIN, false);

    /// A bound at `juncture`, whose build metadata is dropped.
    pub fn new(juncture: Version, inclusive: bool) -> Self {
        match juncture.build_bytes() {
            b"" => Self::at(juncture, inclusive),
            _ => Self::at(memory::or_panic(juncture.try_without_build()), inclusive),
        }
    }

    /// `juncture` must have no build metadata.
    pub(crate) const fn at(juncture: Version, inclusive: bool) -> Self {
        Self { juncture, inclusive }
    }

    pub(crate) fn try_clone(&self) -> Fallible<Self> {
        Ok(Self::at(self.juncture.try_clone()?, self.inclusive))
    }

    /// Whether, as an upper bound, it is just below every version with its three numbers.
    pub(crate) fn is_before_triple(&self) -> bool {
        !self.inclusive && self.juncture.prerelease_bytes() == b"0"
    }

    /// The version that the bound stands at.
    pub fn juncture(&self) -> &Version {
        &self.juncture
    }

    /// Whether the juncture is within the bound: `>=` or `<=`, not `>` or `<`.
    pub fn is_inclusive(&self) -> bool {
        self.inclusive
    }

    /// Whether `version` fails this bound as a lower one.
    pub(crate) fn is_above(&self, version: &Version) -> bool {
        (self.juncture.cmp(version) as i8) >= i8::from(self.inclusive)
    }

    /// Whether `version` fails this bound as an upper one.
    pub(crate) fn is_below(&self, version: &Version) -> bool {
        (version.cmp(&self.juncture) as i8) >= i8::from(self.inclusive)
    }

    /// Whether this lower bound and `upper` cross, or meet with either excluded.
    pub(crate) fn crosses(&self, upper: &Self) -> bool {
        (self.juncture.cmp(&upper.juncture) as i8) >= i8::from(self.inclusive & upper.inclusive)
    }

    /// The lowest version within this lower bound.
    pub(crate) fn first_within(&self) -> Option<Point<'_>> {
        let point = Point::of(&self.juncture);
        if self.inclusive { Some(point) } else { point.successor() }
    }

    /// The lowest version past this upper bound.
    pub(crate) fn first_past(&self) -> Option<Point<'_>> {
        let point = Point::of(&self.juncture);
        if self.inclusive { point.successor() } else { Some(point) }
    }

    /// Whether the bound is a pre-release with the same three numbers as `version`.
    pub(crate) fn is_prerelease_of(&self, version: &Version) -> bool {
        self.juncture.shares_triple(version) && self.juncture.is_prerelease()
    }
}
