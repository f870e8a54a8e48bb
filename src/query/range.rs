//! Two bounds and the rule for pre-releases between them.

use super::Bound;
use crate::memory::Fallible;
use crate::{Label, Version};

/// The versions between two bounds.
///
/// A pre-release between them matches only if its label is at or above the minimum label, or if a
/// bound other than [`Bound::MIN`] is a pre-release with the same three numbers.
///
/// ```
/// use semver::{Bound, Range};
///
/// let from_two = Range::new(Bound::new("2.0.0".parse()?, true), Bound::MAX, Some("rc".parse()?));
/// assert_eq!(from_two.to_string(), ">=2.0.0 @rc");
/// assert!(from_two.matches(&"2.1.0-rc.1".parse()?) && !from_two.matches(&"2.1.0-beta".parse()?));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub(crate) lower: Bound,
    pub(crate) upper: Bound,
    pub(crate) min_prerelease: Option<Label>,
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
    pub fn matches(&self, version: &Version) -> bool {
        !self.lower.is_above(version) && !self.upper.is_below(version) && self.admits(version)
    }

    pub(super) fn keys(&self) -> (u64, u64) {
        (self.lower.juncture.key().0, self.upper.juncture.key().0)
    }

    /// Whether the keys of the bounds leave `version` a chance.
    pub(crate) fn may_match(&self, version: &Version) -> bool {
        (self.lower.juncture.key() <= version.key()) & (version.key() <= self.upper.juncture.key())
    }

    pub(crate) fn try_clone(&self) -> Fallible<Self> {
        let label = self.min_prerelease.as_ref().map(Label::try_clone).transpose()?;
        Ok(Self::new(self.lower.try_clone()?, self.upper.try_clone()?, label))
    }

    /// The pre-release rule alone.
    fn admits(&self, version: &Version) -> bool {
        !version.is_prerelease() || self.label_admits(version) || self.bound_admits(version)
    }

    pub(crate) fn label_admits(&self, version: &Version) -> bool {
        self.min_prerelease.as_ref().is_some_and(|minimum| minimum.admits(version))
    }

    /// Whether a bound opens the pre-releases of `version`'s three numbers.
    pub(crate) fn bound_admits(&self, version: &Version) -> bool {
        self.lower.is_prerelease_of(version) && self.lower != Bound::MIN
            || self.upper.is_prerelease_of(version)
    }

    #[inline]
    pub(crate) fn bounds_cross(&self) -> bool {
        self.lower.juncture.key() >= self.upper.juncture.key() && self.lower.crosses(&self.upper)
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
