//! Exact set operations on queries.
//!
//! Each public one panics if memory runs out, and has a `try_` twin for the C API that does not.

use super::cover::cover;
use super::normal::{NormalForm, sweep};
use super::point::Point;
use super::stretch::Stretch;
use super::unwritten::Unwritten;
use super::{Bound, Query, Range};
use crate::Version;
use crate::memory::{Fallible, OutOfMemory, or_panic};
use crate::version::Triple;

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
        or_panic(self.try_intersection(other))
    }

    /// The versions that either query matches, simplified.
    pub fn union(&self, other: &Self) -> Self {
        or_panic(self.try_union(other))
    }

    /// The versions that any of `queries` matches, in n log n steps.
    pub fn union_of<'a>(queries: impl IntoIterator<Item = &'a Self>) -> Self {
        or_panic(Self::try_union_of(queries))
    }

    /// The versions that this query matches and `other` does not, simplified. `None` if no query
    /// says that exactly, which takes a minimum label in this one: `* @0` without `*` is every
    /// pre-release and no stable version.
    ///
    /// ```
    /// use semver::Query;
    ///
    /// let safe = Query::parse("^1.2")?.difference(&Query::parse("<1.4.2")?).unwrap();
    /// assert!(safe.is_equivalent(&Query::parse("^1.4.2")?));
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn difference(&self, other: &Self) -> Option<Self> {
        or_panic(self.try_difference(other))
    }

    /// The same versions, with ranges merged, sorted and never more in number.
    pub fn simplify(&self) -> Self {
        or_panic(self.try_simplify())
    }

    /// Whether some version matches both queries.
    pub fn intersects(&self, other: &Self) -> bool {
        or_panic(self.try_intersects(other))
    }

    /// Whether `superset` matches every version that this query does.
    pub fn is_subset(&self, superset: &Self) -> bool {
        or_panic(self.try_is_subset(superset))
    }

    /// The lowest version that this query matches and `superset` does not.
    pub fn counterexample(&self, superset: &Self) -> Option<Version> {
        or_panic(self.first_outside(superset)).map(|point| or_panic(point.to_version()))
    }

    /// Whether both queries match the same versions.
    pub fn is_equivalent(&self, other: &Self) -> bool {
        or_panic(self.try_is_equivalent(other))
    }

    /// Whether no version matches, as with `>1.2.3 <1.2.4`.
    pub fn is_empty(&self) -> bool {
        self.first_from(Point::MIN).is_none()
    }

    /// The lowest version that matches.
    pub fn lowest_version(&self) -> Option<Version> {
        self.first_from(Point::MIN).map(|point| or_panic(point.to_version()))
    }

    /// Where `version` stands against the matches; `None` if there are none.
    pub fn position(&self, version: &Version) -> Option<Position> {
        let point = Point::of(version);
        Some(match self.first_from(point) {
            _ if point < self.first_from(Point::MIN)? => Position::Below,
            Some(next) if next == point => Position::Inside,
            Some(_) => Position::Between,
            None => Position::Above,
        })
    }

    pub(crate) fn try_intersection(&self, other: &Self) -> Fallible<Self> {
        let form = NormalForm::intersection(self.effective_ranges(), other.effective_ranges())?;
        let mut result = Self::covering(form)?;
        result.prefer(&[self], || self.try_is_subset(other))?;
        result.prefer(&[other], || other.try_is_subset(self))?;
        Ok(result)
    }

    pub(crate) fn try_union(&self, other: &Self) -> Fallible<Self> {
        let form = NormalForm::union(self.effective_ranges(), other.effective_ranges())?;
        let mut result = Self::covering(form)?;
        result.prefer(&[self], || other.try_is_subset(self))?;
        result.prefer(&[other], || self.try_is_subset(other))?;
        result.prefer(&[self, other], || Ok(true))?;
        Ok(result)
    }

    pub(crate) fn try_union_of<'a>(queries: impl IntoIterator<Item = &'a Self>) -> Fallible<Self> {
        let mut all = Self::copy_of(queries.into_iter().flat_map(Self::effective_ranges))?;
        if !all.has_ranges() {
            all.fail();
        }
        all.try_simplify()
    }

    pub(crate) fn try_difference(&self, other: &Self) -> Fallible<Option<Self>> {
        let form = NormalForm::difference(self.effective_ranges(), other.effective_ranges());
        let Some(form) = Unwritten::as_option(form)? else { return Ok(None) };
        let mut result = Self::covering(form)?;
        result.prefer(&[self], || Ok(!self.try_intersects(other)?))?;
        Ok(Some(result))
    }

    pub(crate) fn try_simplify(&self) -> Fallible<Self> {
        let mut result = Self::covering(self.normal_form()?)?;
        result.prefer(&[self], || Ok(true))?;
        Ok(result)
    }

    pub(crate) fn try_intersects(&self, other: &Self) -> Fallible<bool> {
        let shared =
            sweep(self.effective_ranges(), other.effective_ranges(), &mut |ours, level| {
                Ok(Stretch { level: ours.level.max(level), ..ours }.first())
            });
        Ok(shared?.is_some())
    }

    pub(crate) fn try_is_subset(&self, superset: &Self) -> Fallible<bool> {
        Ok(self.first_outside(superset)?.is_none())
    }

    pub(crate) fn try_is_equivalent(&self, other: &Self) -> Fallible<bool> {
        Ok(self.try_is_subset(other)? && other.try_is_subset(self)?)
    }

    pub(crate) fn first_outside<'a>(&'a self, other: &'a Self) -> Fallible<Option<Point<'a>>> {
        sweep(self.effective_ranges(), other.effective_ranges(), &mut |ours, level| {
            Ok(ours.first_outside(level))
        })
    }

    /// The lowest match at or above `start`.
    pub(crate) fn first_from<'a>(&'a self, start: Point<'a>) -> Option<Point<'a>> {
        let stretches = self.effective_ranges().iter().flat_map(Range::stretches).flatten();
        stretches
            .filter_map(|stretch| Stretch { from: stretch.from.max(start), ..stretch }.first())
            .min()
    }

    pub(crate) fn normal_form(&self) -> Fallible<NormalForm<'_>> {
        NormalForm::union(self.effective_ranges(), &[])
    }

    pub(super) fn covering(form: NormalForm<'_>) -> Fallible<Self> {
        // SVQL spans any level, so only memory can be lacking.
        let ranges = Unwritten::as_option(cover(&form, |_| true))?.ok_or(OutOfMemory)?;
        // The query can then take the form's memory.
        drop(form);
        let mut query = Self::new();
        query.several.try_reserve_exact(if ranges.len() > 1 { ranges.len() } else { 0 })?;
        for mut range in ranges {
            range.zero_prereleases().map_or(Ok(()), |extra| query.try_push(extra))?;
            // `* @rc` in place of `>=0.0.0-rc @rc`, and `*` in place of `>=0.0.0`.
            let first = range.level().first_of(Triple::ZERO);
            let is_first = range.lower.is_inclusive() && range.lower.first_within() == Some(first);
            if is_first && range.upper == Bound::MAX {
                range.lower = Bound::MIN;
            }
            query.try_push(range)?;
        }
        if query.ranges().is_empty() {
            query.fail();
        }
        Ok(query)
    }

    /// Takes the ranges of `sources` if they are fewer and mean the same. The cover is greedy, so
    /// this is what guarantees that a result never grows.
    pub(super) fn prefer(
        &mut self,
        sources: &[&Self],
        mean_the_same: impl FnOnce() -> Fallible<bool>,
    ) -> Fallible<()> {
        let ranges = || sources.iter().flat_map(|source| source.effective_ranges());
        let live = || ranges().filter(|range| !range.bounds_cross());
        if (1..self.ranges().len()).contains(&live().count()) && mean_the_same()? {
            *self = Self::copy_of(live())?;
        }
        Ok(())
    }
}
