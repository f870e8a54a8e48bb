//! Finding a query's matches: by bisection if the list is in order, else by a scan.
//!
//! In a scan, vector instructions pick out the slots whose summaries lie within a range. The stable
//! ones are matches, and only the others are looked at.

use alloc::vec::Vec;
use core::cmp::Ordering;

use smallvec::SmallVec;

use super::bisection::Ordered;
use super::slot::compare;
use super::window::Window;
use super::{End, Order, Versions, vector};
use crate::memory::{self, Fallible};
use crate::query::normal::NormalForm;
use crate::sorting::Slot;
use crate::{Query, Range};

/// Up to this many versions or ranges, trying each pair costs less than building a normal form.
const FEW: usize = 16;

pub(crate) struct Search<'a> {
    pub(super) slots: &'a [Slot],
    pub(super) versions: &'a dyn Versions,
    pub(super) order: Option<Order>,
    pub(super) query: &'a Query,
}

impl Search<'_> {
    pub(super) fn matching(&self, found: &mut Vec<Slot>) -> Fallible<()> {
        match (self.ordered(), self.query.effective_ranges()) {
            (Some(list), [range]) => list.collect(core::iter::once(range), found),
            _ => self.matching_in_general(found),
        }
    }

    #[inline(never)]
    fn matching_in_general(&self, found: &mut Vec<Slot>) -> Fallible<()> {
        match (self.ordered().filter(|_| self.slots.len() > FEW), self.form()?) {
            (Some(list), None) => list.collect(self.query.effective_ranges().iter(), found),
            (Some(list), Some(form)) => list.collect(form.live_stretches(), found),
            (None, form) => self.scan(form, |slot| memory::push(found, slot)),
        }
    }

    /// The id of the highest or lowest match, the first among equals. It cannot fail: without
    /// memory it tries each range on each version.
    #[inline]
    pub fn extreme(&self, end: End) -> Option<usize> {
        match (self.ordered(), self.query.effective_ranges()) {
            (Some(list), [range]) => list.extreme(core::iter::once(range), end),
            _ => self.extreme_in_general(end),
        }
    }

    #[inline(never)]
    fn extreme_in_general(&self, end: End) -> Option<usize> {
        let form = match (self.ordered().filter(|_| self.slots.len() > FEW), self.form()) {
            (Some(list), Ok(None)) => {
                return list.extreme(self.query.effective_ranges().iter(), end);
            }
            (Some(list), Ok(Some(form))) => return list.extreme(form.live_stretches(), end),
            (_, form) => form.ok().flatten(),
        };
        let better = if end == End::Highest { Ordering::Greater } else { Ordering::Less };
        let mut best = None;
        let kept = self.scan(form, |slot| {
            if best.is_none_or(|best| compare(self.versions, slot, best) == better) {
                best = Some(slot);
            }
            Ok(())
        });
        kept.ok().and(best).map(Slot::id)
    }

    fn ordered(&self) -> Option<Ordered<'_>> {
        self.order.map(|order| Ordered { slots: self.slots, versions: self.versions, order })
    }

    /// The normal form, unless the ranges serve as they are: for bisection if they rise without
    /// overlapping, and for a scan if they are few.
    fn form(&self) -> Fallible<Option<NormalForm<'_>>> {
        let is_below =
            |low: &Range, high: &Range| !low.bounds_cross() && high.lower.crosses(&low.upper);
        let is_needed = match (self.order, self.query.ranges()) {
            (Some(_), ranges) => !ranges.is_sorted_by(is_below),
            (None, ranges) => ranges.len() > FEW,
        };
        (is_needed && self.slots.len() > FEW).then(|| self.query.normal_form()).transpose()
    }

    fn scan(
        &self,
        form: Option<NormalForm<'_>>,
        mut visit: impl FnMut(Slot) -> Fallible<()>,
    ) -> Fallible<()> {
        let matches = |slot: Slot| {
            let Some(version) = self.versions.version(slot.id()) else { return false };
            form.as_ref().map_or_else(|| self.query.matches(version), |form| form.matches(version))
        };
        let ranges = self.query.effective_ranges();
        if ranges.len() > FEW {
            return self.slots.iter().copied().filter(|&slot| matches(slot)).try_for_each(visit);
        }
        let spans: SmallVec<[_; FEW]> = ranges.iter().map(|range| range.summaries()).collect();
        for block in self.slots.chunks(vector::BLOCK_LEN) {
            let mut within = spans.iter().fold(0, |bits, span| bits | vector::within(block, span));
            while within != 0 {
                let slot = block[within.trailing_zeros() as usize];
                within &= within - 1;
                let may_admit = || ranges.iter().any(|range| range.may_admit(slot.summary()));
                if slot.summary().is_surely_stable() || may_admit() && matches(slot) {
                    visit(slot)?;
                }
            }
        }
        Ok(())
    }
}
