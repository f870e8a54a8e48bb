//! One end of a range.

use std::cmp::Ordering;

use crate::Version;
use crate::version::Triple;

/// One end of a range: a version without build metadata, and whether it is itself within.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    juncture: Version,
    inclusive: bool,
}

impl Bound {
    /// `>=0.0.0-0`, the lowest lower bound.
    pub const MIN: Self = Self::at(Version::MIN, true);
    /// The highest upper bound, which includes [`Version::MAX`].
    pub const MAX: Self = Self::at(Version::MAX, true);
    /// Either bound of the range that matches nothing.
    pub(crate) const NONE: Self = Self::at(Version::MIN, false);

    /// A bound at `juncture`, whose build metadata is dropped.
    pub fn new(juncture: Version, inclusive: bool) -> Self {
        Self::at(juncture.without_build(), inclusive)
    }

    /// `juncture` must have no build metadata.
    pub(crate) const fn at(juncture: Version, inclusive: bool) -> Self {
        Self { juncture, inclusive }
    }

    /// The upper bound below every version of `triple`; `None` is past the last triple.
    #[inline]
    pub(crate) fn before(triple: Option<Triple>) -> Self {
        triple.map_or(Self::MAX, |triple| Self::at(Version::lowest_of(triple), false))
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
    #[inline]
    pub(crate) fn is_above(&self, version: &Version) -> bool {
        (self.juncture.cmp(version) as i8) >= i8::from(self.inclusive)
    }

    /// Whether `version` fails this bound as an upper one.
    #[inline]
    pub(crate) fn is_below(&self, version: &Version) -> bool {
        (version.cmp(&self.juncture) as i8) >= i8::from(self.inclusive)
    }

    /// Whether this lower bound and `upper` cross, or meet with either excluded.
    pub(crate) fn crosses(&self, upper: &Self) -> bool {
        match self.juncture.cmp(&upper.juncture) {
            Ordering::Equal => !(self.inclusive && upper.inclusive),
            order => order.is_gt(),
        }
    }

    /// The lowest version within this lower bound.
    pub(crate) fn first_within(&self) -> Option<Version> {
        if self.inclusive { Some(self.juncture.clone()) } else { self.juncture.successor() }
    }

    /// The lowest version past this upper bound.
    pub(crate) fn first_past(&self) -> Option<Version> {
        if self.inclusive { self.juncture.successor() } else { Some(self.juncture.clone()) }
    }

    /// Whether the bound is a pre-release with the same three numbers as `version`.
    #[inline]
    pub(crate) fn is_prerelease_of(&self, version: &Version) -> bool {
        self.juncture.shares_triple(version) && self.juncture.is_prerelease()
    }
}
