//! The usual search: one range, on ascending slots, answered from the slots.
//!
//! Resolving an npm range takes 115 ns with it, and 230 through the general search.

use std::ops;

use super::{Slot, StableMap};
use crate::memory::{self, OutOfMemory};
use crate::version::key::Summary;
use crate::{Bound, Query, Range, Version};

/// A longer span may be mostly pre-releases, which it is better to leap over than to look at.
const MOST_SIFTED: usize = 512;

/// Up to this many pre-releases of one triple are fetched together before they are bisected. That
/// brings a caret's matches among Electron's releases from 295 ns to 240.
const MOST_FETCHED: usize = 48;

/// The lowest slot that can be at the bound's juncture or, with `is_after`, above it.
#[inline(always)]
fn limit(bound: &Bound, is_after: bool) -> Option<Slot> {
    Some(Slot::new(bound.juncture().key().exact_summary()?.0 + u32::from(is_after), 0))
}

/// Ascending slots, and the way to the version that one stands for.
#[derive(Clone, Copy)]
pub(crate) struct Ascending<'a, F> {
    pub slots: &'a [Slot],
    pub stable: StableMap,
    pub version_in: F,
}

/// The slots within the bounds of a query's only range.
pub(crate) struct Within<'a> {
    pub range: &'a Range,
    pub slots: &'a [Slot],
    /// Whether the range is known to admit them all.
    pub are_admitted: bool,
}

/// In each method, `None` leaves the query to the general search.
impl<'a, F: Copy + Fn(Slot) -> &'a Version> Ascending<'a, F> {
    #[inline(always)]
    pub fn within_bounds(self, query: &'a Query) -> Option<Within<'a>> {
        let [range] = query.ranges() else { return None };
        let opened = self.cut(range.lower(), !range.lower().is_inclusive())?;
        let end = self.cut(range.upper(), range.upper().is_inclusive())?.start;
        let unopened = opened.end.min(end)..end;
        let are_admitted = self.stable.covers(unopened.clone())
            || self.slots[unopened].iter().all(|slot| slot.is_stable());
        Some(Within { range, slots: self.slots.get(opened.start..end)?, are_admitted })
    }

    /// Starts at the bound's `limit`, and covers the pre-releases from there that its label opens.
    #[inline(always)]
    fn cut(self, bound: &Bound, is_after: bool) -> Option<ops::Range<usize>> {
        let Some(limit) = limit(bound, is_after) else {
            return self.cut_among_labels(bound.juncture(), is_after);
        };
        let start = self.slots.partition_point(|&slot| slot < limit);
        Some(start..start)
    }

    #[inline(never)]
    fn cut_among_labels(self, juncture: &Version, is_after: bool) -> Option<ops::Range<usize>> {
        let summary = Some(juncture.key().summary()).filter(|own| own.holds_numbers())?;
        let first = self.slots.partition_point(|slot| slot.key() < summary.0);
        let end = self.slots.partition_point(|slot| slot.key() <= summary.0);
        let ties = &self.slots[first..end];
        if ties.len() <= MOST_FETCHED {
            // Bisection alone would wait for one cache miss after another.
            ties.iter().for_each(|&slot| (self.version_in)(slot).fetch());
        }
        let before = ties.partition_point(|&slot| {
            ((self.version_in)(slot).cmp(juncture) as i8) < i8::from(is_after)
        });
        Some(first + before..end)
    }

    /// The highest match, if any.
    #[inline(always)]
    pub fn highest(self, query: &Query) -> Option<Option<Slot>> {
        let [range] = query.ranges() else { return None };
        let (lower, upper) = (range.lower(), range.upper());
        let end = self.cut(upper, upper.is_inclusive())?.start;
        let [ref rest @ .., last] = self.slots[..end] else { return Some(None) };
        let is_plain = last.is_stable() && rest.last().is_none_or(|it| it.key() != last.key());
        match limit(lower, !lower.is_inclusive()) {
            Some(first) if last < first => Some(None),
            Some(_) if is_plain => Some(Some(last)),
            None if is_plain && last.key() > lower.juncture().key().summary().0 => Some(Some(last)),
            _ => self.is_sole_match(range, rest.last().copied(), last).then_some(Some(last)),
        }
    }

    /// Whether `last` matches, and the slot `before` it holds no equal version.
    #[inline(never)]
    fn is_sole_match(self, range: &Range, before: Option<Slot>, last: Slot) -> bool {
        let version = (self.version_in)(last);
        range.matches(version) && before.is_none_or(|before| (self.version_in)(before) != version)
    }
}

/// Fills the empty `found` with those slots within the bounds that `range` admits. If their
/// summaries cannot decide, it leaves it empty and returns false.
#[inline(never)]
pub(crate) fn sift(
    range: &Range,
    within: impl ExactSizeIterator<Item = Slot>,
    found: &mut Vec<Slot>,
) -> Result<bool, OutOfMemory> {
    let lower = range.lower().juncture().key().summary();
    let upper = range.upper().juncture().key().summary();
    // MIN, whose summary is zero, opens no pre-releases as other bounds do.
    if within.len() > MOST_SIFTED || range.min_prerelease().is_some() || lower.0 == 0 {
        return Ok(false);
    }
    memory::try_reserve(found, within.len())?;
    found.extend(within);
    let opens =
        |bound: Summary, summary| bound.is_surely_prerelease() & bound.shares_numbers(summary);
    let (slots, mut kept, mut is_decided) = (found.as_mut_slice(), 0, true);
    for index in 0..slots.len() {
        let summary = Summary(slots[index].key());
        slots[kept] = slots[index];
        kept +=
            usize::from(summary.is_surely_stable() | opens(lower, summary) | opens(upper, summary));
        is_decided &= summary.holds_numbers();
    }
    found.truncate(if is_decided { kept } else { 0 });
    Ok(is_decided)
}

#[cfg(test)]
mod tests {
    use super::{Ascending, MOST_SIFTED, Slot, StableMap, sift};
    use crate::versions::sort::slots_of;
    use crate::{Flags, Query, VersionList};

    /// Other tests show that the answers are right, and this one that they come from here.
    #[test]
    fn the_usual_searches_need_no_help() {
        let text = "1.0.0 1.1.0 2.0.0-a 2.0.0-b 2.0.0 2.1.0-a 2.1.0 2.1.0 3.0.0-a 3.0.0-b";
        let list = VersionList::parse(text, " ", Flags::empty()).unwrap();
        let slots = slots_of(&list[..]).unwrap();
        let indexes = |slots: &[Slot]| slots.iter().map(|slot| slot.index()).collect::<Vec<_>>();
        for (text, matches, are_admitted, highest, versions_read) in [
            ("^1.0.0", &[0, 1][..], true, Some(Some(1)), 0),
            ("1.0.0", &[0], true, Some(Some(0)), 0),
            ("^0.1.0", &[], true, Some(None), 0),
            ("^1.2.0", &[], true, Some(None), 0),
            ("~2.0.0-b", &[3, 4], true, Some(Some(4)), 0),
            ("^2.0.0-b", &[3, 4, 6, 7], false, None, 2),
            ("^3.0.0-a", &[8, 9], true, Some(Some(9)), 2),
            (">=2.1.0 <4.0.0-a", &[6, 7], false, None, 1),
        ] {
            let (query, reads) = (Query::parse(text).unwrap(), std::cell::Cell::new(0));
            let version_in = |slot: Slot| {
                reads.update(|count| count + 1);
                &list[slot.index()]
            };
            let ascending = Ascending { slots: &slots, stable: StableMap::of(&slots), version_in };
            let found = ascending.highest(&query).map(|slot| slot.map(Slot::index));
            assert_eq!((found, reads.get()), (highest, versions_read), "{text}");
            let unmapped = Ascending { stable: StableMap::default(), ..ascending };
            assert_eq!(
                unmapped.within_bounds(&query).unwrap().are_admitted,
                are_admitted,
                "{text}"
            );
            let (within, mut sifted) = (ascending.within_bounds(&query).unwrap(), Vec::new());
            assert_eq!(sift(within.range, within.slots.iter().copied(), &mut sifted), Ok(true));
            assert_eq!(
                (&*indexes(&sifted), within.are_admitted),
                (matches, are_admitted),
                "{text}"
            );
        }
        let query = Query::parse("^1.0.0").unwrap();
        for count in [MOST_SIFTED, MOST_SIFTED + 1] {
            let many = std::iter::repeat_n(slots[0], count);
            assert_eq!(sift(&query.ranges()[0], many, &mut Vec::new()), Ok(count == MOST_SIFTED));
        }
    }
}
