//! Two bounds and the rule for pre-releases between them.

use super::Bound;
use crate::{Label, Version};

/// The versions between two bounds.
///
/// A pre-release between them matches only if its label is at or above the minimum label, or if a
/// bound other than [`Bound::MIN`] is a pre-release with the same three numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    lower: Bound,
    upper: Bound,
    min_prerelease: Option<Label>,
}

impl Range {
    /// Every stable version.
    pub const ALL: Self = Self::new(Bound::MIN, Bound::MAX, None);
    /// No version.
    pub const NONE: Self = Self::new(Bound::NONE, Bound::NONE, None);

    /// A range from its parts. If the bounds cross, it matches nothing.
    pub const fn new(lower: Bound, upper: Bound, min_prerelease: Option<Label>) -> Self {
        Self { lower, upper, min_prerelease }
    }

    /// The lower bound.
    pub fn lower(&self) -> &Bound {
        &self.lower
    }

    /// The upper bound.
    pub fn upper(&self) -> &Bound {
        &self.upper
    }

    /// The label after `@`.
    pub fn min_prerelease(&self) -> Option<&Label> {
        self.min_prerelease.as_ref()
    }

    /// Whether `version` is in the range.
    #[inline]
    pub fn matches(&self, version: &Version) -> bool {
        !self.lower.is_above(version) && !self.upper.is_below(version) && self.admits(version)
    }

    #[inline(always)]
    pub(super) fn set_bounds(&mut self, lower: Bound, upper: Bound) {
        (self.lower, self.upper) = (lower, upper);
    }

    /// The pre-release rule alone.
    #[inline]
    pub(crate) fn admits(&self, version: &Version) -> bool {
        !version.is_prerelease() || self.admits_prerelease(version)
    }

    fn admits_prerelease(&self, version: &Version) -> bool {
        self.label_admits(version) || self.admitting_bound(version).is_some()
    }

    pub(crate) fn label_admits(&self, version: &Version) -> bool {
        self.min_prerelease.as_ref().is_some_and(|minimum| minimum.admits(version))
    }

    /// The bound that opens the pre-releases of `version`'s three numbers.
    pub(crate) fn admitting_bound(&self, version: &Version) -> Option<&Bound> {
        if self.lower.is_prerelease_of(version) && self.lower != Bound::MIN {
            return Some(&self.lower);
        }
        self.upper.is_prerelease_of(version).then_some(&self.upper)
    }

    pub(crate) fn bounds_cross(&self) -> bool {
        self.lower.crosses(&self.upper)
    }

    /// The range that adds the pre-releases of 0.0.0, for a `>=0.0.0-0` that is meant to admit
    /// them. [`Bound::MIN`] itself never does.
    pub(crate) fn zero_prereleases(&self) -> Option<Self> {
        let is_needed = self.lower == Bound::MIN
            && !self.upper.juncture().lt(&Version::ZERO)
            && self.min_prerelease != Some(Label::LOWEST);
        let upper = Bound::at(Version::ZERO, false);
        is_needed.then_some(Self::new(Bound::MIN, upper, Some(Label::LOWEST)))
    }
}
