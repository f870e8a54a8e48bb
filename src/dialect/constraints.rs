//! Intersecting the constraints of one range down to two bounds.

use super::pattern::{Operator, Pattern};
use crate::span::Span;
use crate::{Bound, Flags, Label, ParseError, Query, Range, Version};

/// The tightest bounds written so far.
#[derive(Default)]
pub(super) struct Constraints {
    pub lower: Option<Bound>,
    pub upper: Option<Bound>,
}

impl Constraints {
    pub fn raise_lower(&mut self, bound: Bound) {
        if !self.lower.as_ref().is_some_and(|lower| lower.is_above(bound.juncture())) {
            self.lower = Some(bound);
        }
    }

    pub fn drop_upper(&mut self, bound: Bound) {
        if !self.upper.as_ref().is_some_and(|upper| upper.is_below(bound.juncture())) {
            self.upper = Some(bound);
        }
    }

    pub fn exclude_everything(&mut self) {
        self.drop_upper(Bound::NONE);
    }

    /// Adds a constraint whose pattern has at least one number.
    ///
    /// Full versions mean the same in every dialect. For partial ones this follows SVQL, and the
    /// other dialects add their differences.
    pub fn add(&mut self, operator: Operator, pattern: &Pattern) {
        use Operator::*;
        let is_full = pattern.is_full();
        match (operator, pattern.ceiling(operator)) {
            (Equal | GreaterOrEqual | Tilde | Caret, _) => self.raise_lower(pattern.bound(true)),
            (Greater, _) if is_full => self.raise_lower(pattern.bound(false)),
            (Greater, Some(next)) => self.raise_lower(Bound::at(Version::lowest_of(next), true)),
            (Greater, None) => self.exclude_everything(),
            (Less | LessOrEqual, _) => {}
        }
        match operator {
            Less => self.drop_upper(pattern.bound(false)),
            Equal | LessOrEqual if is_full => self.drop_upper(pattern.bound(true)),
            Equal | LessOrEqual | Tilde | Caret => {
                self.drop_upper(Bound::before(pattern.ceiling(operator)));
            }
            Greater | GreaterOrEqual => {}
        }
    }

    /// The range, with `default_lower` if no lower bound was written.
    pub fn into_range(self, default_lower: Bound, min_prerelease: Option<Label>) -> Range {
        let (lower, upper) =
            (self.lower.unwrap_or(default_lower), self.upper.unwrap_or(Bound::MAX));
        if lower.crosses(&upper) { Range::NONE } else { Range::new(lower, upper, min_prerelease) }
    }

    /// Appends the range as every dialect but SVQL means it: there is no implied `>=0.0.0`, and a
    /// written `>=0.0.0-0` admits the pre-releases of 0.0.0.
    pub fn append_to(
        self,
        query: &mut Query,
        flags: Flags,
        source: Span<'_>,
    ) -> Result<(), ParseError> {
        let is_lower_written = self.lower.is_some();
        let label = flags.contains(Flags::INCLUDE_PRERELEASE).then_some(Label::LOWEST);
        let range = self.into_range(Bound::MIN, label);
        let extra = range.zero_prereleases().filter(|_| is_lower_written);
        let mut ranges = [range].into_iter().chain(extra);
        ranges.try_for_each(|range| query.try_push(range)).map_err(|failure| source.error(failure))
    }
}
