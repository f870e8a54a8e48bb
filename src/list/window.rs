//! What a search looks for: a range of a query, or a stretch of its normal form.

use core::ops;

use crate::query::point::Point;
use crate::query::stretch::Stretch;
use crate::version::key::Summary;
use crate::{Range, Version};

/// A span of versions with a rule for pre-releases. Among the versions of one triple that are in
/// the span, those that the rule admits come last.
pub(super) trait Window {
    /// The summaries that a match can have. A surely stable one among them is a match.
    fn summaries(&self) -> ops::Range<u32>;
    fn is_too_low(&self, version: &Version) -> bool;
    fn is_too_high(&self, version: &Version) -> bool;
    fn holds(&self, version: &Version) -> bool;
    /// False if no version with this summary, which is not surely stable, can match.
    fn may_admit(&self, summary: Summary) -> bool;
}

/// Windows that rise and do not overlap.
pub(super) trait Windows: DoubleEndedIterator<Item: Window> {}

impl<T: DoubleEndedIterator<Item: Window>> Windows for T {}

/// The summaries between two bounds, each of which is inclusive or not.
fn between(
    (low, takes_low): (Summary, bool),
    (high, takes_high): (Summary, bool),
) -> ops::Range<u32> {
    low.0 + u32::from(!takes_low & low.is_exact())
        ..high.0 + u32::from(takes_high | !high.is_exact())
}

impl Window for &Range {
    #[inline]
    fn summaries(&self) -> ops::Range<u32> {
        let [lower, upper] = [&self.lower, &self.upper];
        between(
            (lower.juncture.key().summary(), lower.inclusive),
            (upper.juncture.key().summary(), upper.inclusive),
        )
    }

    fn is_too_low(&self, version: &Version) -> bool {
        self.lower.is_above(version)
    }

    fn is_too_high(&self, version: &Version) -> bool {
        self.upper.is_below(version)
    }

    fn holds(&self, version: &Version) -> bool {
        self.matches(version)
    }

    fn may_admit(&self, summary: Summary) -> bool {
        let opens = |bound: &Version| {
            let own = bound.key().summary();
            own.is_surely_prerelease() && own.shares_numbers(summary)
        };
        !summary.holds_numbers()
            || self.min_prerelease.is_some()
            || opens(&self.lower.juncture)
            || opens(&self.upper.juncture)
    }
}

/// The stretch must not be void.
impl Window for Stretch<'_> {
    fn summaries(&self) -> ops::Range<u32> {
        let end = self.to.map_or(Summary::HIGHEST, |to| to.key().summary());
        between((self.from.key().summary(), true), (end, false))
    }

    fn is_too_low(&self, version: &Version) -> bool {
        Point::of(version) < self.from
    }

    fn is_too_high(&self, version: &Version) -> bool {
        self.ends_before(Point::of(version))
    }

    fn holds(&self, version: &Version) -> bool {
        let point = Point::of(version);
        self.from <= point && !self.ends_before(point) && self.level.admits(point)
    }

    fn may_admit(&self, summary: Summary) -> bool {
        !summary.holds_numbers() || self.level.label().is_some()
    }
}
