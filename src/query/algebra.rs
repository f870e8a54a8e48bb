//! Exact set operations on queries.

use super::cover::cover;
use super::normal::{NormalForm, Stretch, sweep};
use super::{Bound, Query, Range};
use crate::{Version, memory};

/// Where a version stands against all the versions that a query matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    /// It matches.
    Inside,
    /// It is lower than every match.
    Below,
    /// It does not match, but a lower and a higher version do.
    Between,
    /// It is higher than every match.
    Above,
}

impl Query {
    /// The versions that both queries match, simplified.
    pub fn intersection(&self, other: &Self) -> Self {
        let form = NormalForm::intersection(self.effective_ranges(), other.effective_ranges());
        let mut result = Self::covering(form);
        result.prefer(&[self], || self.is_subset(other));
        result.prefer(&[other], || other.is_subset(self));
        result
    }

    /// The versions that either query matches, simplified.
    pub fn union(&self, other: &Self) -> Self {
        let form = NormalForm::union(self.effective_ranges(), other.effective_ranges());
        let mut result = Self::covering(form);
        result.prefer(&[self], || other.is_subset(self));
        result.prefer(&[other], || self.is_subset(other));
        result.prefer(&[self, other], || true);
        result
    }

    /// The same versions, with ranges merged, sorted and never more in number.
    pub fn simplify(&self) -> Self {
        let mut result = Self::covering(self.normal_form());
        result.prefer(&[self], || true);
        result
    }

    /// Whether some version matches both queries.
    pub fn intersects(&self, other: &Self) -> bool {
        let shared =
            sweep(self.effective_ranges(), other.effective_ranges(), &mut |ours, level| {
                Stretch { level: ours.level.max(level), ..ours }.first()
            });
        shared.is_some()
    }

    /// Whether `superset` matches every version that this query does.
    pub fn is_subset(&self, superset: &Self) -> bool {
        self.counterexample(superset).is_none()
    }

    /// The lowest version that this query matches and `superset` does not.
    pub fn counterexample(&self, superset: &Self) -> Option<Version> {
        sweep(self.effective_ranges(), superset.effective_ranges(), &mut |ours, level| {
            ours.first_outside(level)
        })
    }

    /// Whether both queries match the same versions.
    pub fn is_equivalent(&self, other: &Self) -> bool {
        self.is_subset(other) && other.is_subset(self)
    }

    /// Whether no version matches, as with `>1.2.3 <1.2.4`.
    pub fn is_empty(&self) -> bool {
        self.lowest_version().is_none()
    }

    /// The lowest version that matches.
    pub fn lowest_version(&self) -> Option<Version> {
        sweep(self.effective_ranges(), &[], &mut |ours, _| ours.first())
    }

    /// Where `version` stands against the matches; `None` if there are none.
    pub fn position(&self, version: &Version) -> Option<Position> {
        let form = self.normal_form();
        let matches_higher = |stretch: Stretch<'_>| {
            Stretch { from: stretch.from.max(version), ..stretch }.first().is_some()
        };
        Some(if *version < form.first()? {
            Position::Below
        } else if form.matches(version) {
            Position::Inside
        } else if form.stretches().any(matches_higher) {
            Position::Between
        } else {
            Position::Above
        })
    }

    pub(crate) fn normal_form(&self) -> NormalForm {
        NormalForm::union(self.effective_ranges(), &[])
    }

    fn covering(form: NormalForm) -> Self {
        let ranges = cover(&form, |_| true).expect("a range can span any level");
        // The query can then take the form's memory.
        drop(form);
        let mut query = Self::new();
        memory::or_unwind(memory::try_reserve(&mut query.ranges, ranges.len()));
        for range in ranges {
            range.zero_prereleases().into_iter().for_each(|extra| query.push(extra));
            query.push(starting_at_min_if_alike(range));
        }
        if query.ranges().is_empty() {
            query.push(Range::NONE);
        }
        query
    }

    /// Takes the ranges of `sources` if they are fewer and mean the same. The cover is greedy, so
    /// this is what guarantees that a result never grows.
    fn prefer(&mut self, sources: &[&Self], mean_the_same: impl FnOnce() -> bool) {
        let ranges = || sources.iter().flat_map(|source| source.effective_ranges());
        let live = || ranges().filter(|range| !range.bounds_cross());
        if (1..self.ranges().len()).contains(&live().count()) && mean_the_same() {
            *self = live().cloned().collect();
        }
    }
}

/// `* @rc` in place of `>=0.0.0-rc @rc`, and `*` in place of `>=0.0.0`.
fn starting_at_min_if_alike(range: Range) -> Range {
    let label = range.min_prerelease();
    let first = label.map_or(Version::ZERO, |label| label.on(Version::ZERO.triple()));
    match *range.lower() == Bound::at(first, true) && *range.upper() == Bound::MAX {
        true => Range::new(Bound::MIN, Bound::MAX, label.cloned()),
        false => range,
    }
}
