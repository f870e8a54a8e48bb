//! The usual search: one range with unlabelled bounds, on ascending slots, answered from the slots.
//!
//! Resolving an npm range takes 150 ns with it, and 250 through the general search.

use super::Slot;
use super::bisect::bisect_each;
use crate::memory::OutOfMemory;
use crate::version::key::Summary;
use crate::{Query, Range};

/// A longer span may be mostly pre-releases, which it is better to leap over than to look at.
const MOST_SIFTED: usize = 512;

/// The lowest slots that can be within and past the range, if summaries decide that.
#[inline(always)]
fn limits(range: &Range) -> Option<[Slot; 2]> {
    let lower = range.lower().juncture().key().exact_summary()?.0
        + u32::from(!range.lower().is_inclusive());
    let upper =
        range.upper().juncture().key().exact_summary()?.0 + u32::from(range.upper().is_inclusive());
    Some([Slot::new(lower, 0), Slot::new(upper, 0)])
}

fn is_stable(slot: Slot) -> bool {
    Summary(slot.key()).is_surely_stable()
}

#[inline(always)]
pub(crate) fn are_stable(slots: &[Slot]) -> bool {
    slots.iter().all(|&slot| is_stable(slot))
}

/// The query's only range, and the slots within its bounds. `None` leaves them to the search.
#[inline(always)]
pub(crate) fn within_bounds<'a>(
    slots: &'a [Slot],
    query: &'a Query,
) -> Option<(&'a Range, &'a [Slot])> {
    let [range] = query.ranges() else { return None };
    let limits = limits(range)?;
    let [start, end] = bisect_each(0..slots.len(), |which, index| slots[index] < limits[which]);
    Some((range, slots.get(start..end)?))
}

/// Fills the empty `found` with those slots within the bounds that `range` admits. If their
/// summaries cannot decide, it leaves it empty and returns false.
#[inline(never)]
pub(crate) fn sift(
    range: &Range,
    within: impl ExactSizeIterator<Item = Slot>,
    found: &mut Vec<Slot>,
) -> Result<bool, OutOfMemory> {
    let [lower, upper] =
        [range.lower(), range.upper()].map(|bound| bound.juncture().key().summary());
    // MIN, whose summary is zero, opens no pre-releases as other bounds do.
    if within.len() > MOST_SIFTED || range.min_prerelease().is_some() || lower.0 == 0 {
        return Ok(false);
    }
    found.try_reserve(within.len())?;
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

/// The highest match, if any. `None` leaves it to the search.
#[inline(always)]
pub(crate) fn highest(slots: &[Slot], query: &Query) -> Option<Option<Slot>> {
    let [range] = query.ranges() else { return None };
    let [first, past] = limits(range)?;
    match slots[..slots.partition_point(|&slot| slot < past)] {
        [.., last] if last < first => Some(None),
        [.., before, last] if before.key() == last.key() => None,
        [.., last] => is_stable(last).then_some(Some(last)),
        [] => Some(None),
    }
}
