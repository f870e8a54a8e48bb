//! Intersecting the constraints of one range down to two bounds.
//!
//! The steps from a comparator to its bounds, here and in `lone.rs`, `operator.rs`, `bounds.rs` and
//! `Query`, are forced inline. Left to the compiler, parsing a caret range takes 18% longer.

use core::cmp::Ordering;

use super::bounds::{BoundPair, BoundRef, TakeBounds};
use super::operator::{Operator, PartialLabels};
use crate::memory::Fallible;
use crate::version::Triple;
use crate::version::parts::Parts;
use crate::{Bound, Flags, Label, Parsed, Query, Range};

/// A range in its place in a query, with the tightest bounds written so far.
pub(super) struct Constraints<'q> {
    pub range: &'q mut Range,
    pub has_lower: bool,
    pub has_upper: bool,
    /// How labels are respelled. With `INCLUDE_PRERELEASE` at the end, the range admits them all.
    pub flags: Flags,
}

impl Constraints<'_> {
    /// Appends the range that `fill` narrows. With no lower bound written it starts at MIN.
    #[inline(always)]
    pub fn append_as_svql<T>(
        query: &mut Query,
        flags: Flags,
        fill: impl FnOnce(&mut Constraints<'_>) -> Parsed<T>,
    ) -> Parsed<T> {
        query.push_with(|range| {
            let mut constraints = Constraints { range, has_lower: false, has_upper: false, flags };
            let result = fill(&mut constraints);
            if result.is_err() || constraints.range.bounds_cross() {
                *constraints.range = Range::NONE;
            } else if constraints.flags.contains(Flags::INCLUDE_PRERELEASE) {
                constraints.range.min_prerelease = Some(Label::LOWEST);
            }
            result
        })
    }

    /// The same as every other dialect means it: a written `>=0.0.0-0` admits the pre-releases of
    /// 0.0.0.
    #[inline(always)]
    pub fn append(
        query: &mut Query,
        flags: Flags,
        fill: impl FnOnce(&mut Constraints<'_>) -> Parsed<()>,
    ) -> Parsed<()> {
        let starts_at_min = Self::append_as_svql(query, flags, |constraints| {
            fill(constraints)?;
            Ok(constraints.has_lower && constraints.range.lower.juncture.key().0 == 0)
        })?;
        if starts_at_min { Ok(add_zero_prereleases(query)?) } else { Ok(()) }
    }

    /// Appends a range with just these bounds.
    pub fn append_bounds(query: &mut Query, flags: Flags, bounds: BoundPair<'_>) -> Parsed<()> {
        Self::append(query, flags, |constraints| Ok(constraints.narrow(bounds)?))
    }

    /// Adds a comparator whose pattern has at least one number.
    #[inline(never)]
    pub fn add(
        &mut self,
        operator: Operator,
        pattern: &Parts<'_>,
        labels: &PartialLabels,
    ) -> Fallible<()> {
        operator.apply(pattern, labels, self)
    }

    #[inline(always)]
    pub fn narrow(&mut self, (lower, upper): BoundPair<'_>) -> Fallible<()> {
        lower.map_or(Ok(()), |bound| self.lower(bound))?;
        upper.map_or(Ok(()), |bound| self.upper(bound))
    }

    /// Without a minimum label, pre-releases can match only at the two ends. This closes each end
    /// whose triple is not one that the dialect `admits`.
    #[inline(always)]
    pub fn close_ends(&mut self, admits: impl Fn(Triple) -> bool) -> Fallible<()> {
        let closed =
            |bound: &Bound| Some(bound.juncture.triple()).filter(|&triple| !admits(triple));
        let Range { lower, upper, .. } = self.range;
        if self.has_lower && lower.juncture.is_prerelease() {
            let inner = closed(lower).map(|triple| BoundRef::stable(triple, true));
            inner.map_or(Ok(()), |inner| inner.store(lower, None, self.flags))?;
        }
        if upper.juncture.is_prerelease() && !upper.is_before_triple() {
            let inner = closed(upper).map(|triple| BoundRef::lowest_of(triple, false));
            inner.map_or(Ok(()), |inner| inner.store(upper, None, self.flags))?;
        }
        Ok(())
    }

    pub fn admits_all(&self) -> bool {
        self.flags.contains(Flags::INCLUDE_PRERELEASE)
    }

    /// For labels that were computed, and so must not be respelled.
    pub fn narrow_as_spelled(&mut self, bounds: BoundPair<'_>) -> Fallible<()> {
        let flags = core::mem::take(&mut self.flags);
        let result = self.narrow(bounds);
        self.flags = flags;
        result
    }
}

impl TakeBounds<'_> for Constraints<'_> {
    #[inline(always)]
    fn lower(&mut self, bound: BoundRef<'_>) -> Fallible<()> {
        let rival = core::mem::replace(&mut self.has_lower, true).then_some(Ordering::Greater);
        bound.store(&mut self.range.lower, rival, self.flags)
    }

    #[inline(always)]
    fn upper(&mut self, bound: BoundRef<'_>) -> Fallible<()> {
        let rival = core::mem::replace(&mut self.has_upper, true).then_some(Ordering::Less);
        bound.store(&mut self.range.upper, rival, self.flags)
    }
}

#[cold]
fn add_zero_prereleases(query: &mut Query) -> Fallible<()> {
    let extra = query.ranges().last().and_then(Range::zero_prereleases);
    extra.map_or(Ok(()), |extra| query.try_push(extra))
}

impl BoundRef<'_> {
    /// Replaces `bound`, unless that is a `rival` and lies further in that direction.
    #[inline(always)]
    pub(super) fn store(
        self,
        bound: &mut Bound,
        rival: Option<Ordering>,
        flags: Flags,
    ) -> Fallible<()> {
        // Its arguments are scalars, so that the caller need not put the bound in memory.
        #[inline(never)]
        fn store_any(
            bound: &mut Bound,
            (major, minor): (u64, u64),
            patch: u64,
            label: &[u8],
            (inclusive, rival): (bool, Option<Ordering>),
            flags: Flags,
        ) -> Fallible<()> {
            let version = Parts::full(Triple([major, minor, patch]), label).to_version(flags)?;
            let is_tighter = |tighter| match bound.juncture.cmp(&version) {
                Ordering::Equal => !bound.inclusive,
                order => order == tighter,
            };
            if !rival.is_some_and(is_tighter) {
                *bound = Bound::at(version, inclusive);
            }
            Ok(())
        }
        let Self { triple: Triple([major, minor, patch]), label, inclusive } = self;
        let Some(key) = self.small_key().filter(|_| rival.is_none()) else {
            return store_any(bound, (major, minor), patch, label, (inclusive, rival), flags);
        };
        bound.inclusive = inclusive;
        bound.juncture.set_bare(key);
        Ok(())
    }
}
