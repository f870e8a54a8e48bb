//! Searching a list that is in order.
//!
//! Bisection over the slots finds a window's span. The stable slots in it are matches, and the rest
//! are taken a triple at a time, so that a run of nightlies costs a few looks.

use alloc::vec::Vec;
use core::ops::Range;

use super::slot::compare;
use super::window::{Window, Windows};
use super::{End, Order, Versions};
use crate::Version;
use crate::codegen::select;
use crate::memory::{self, Fallible};
use crate::sorting::Slot;
use crate::version::key::Summary;

/// Positions in the list.
type Span = Range<usize>;

pub(super) struct Ordered<'a> {
    pub slots: &'a [Slot],
    pub versions: &'a dyn Versions,
    pub order: Order,
}

impl Ordered<'_> {
    /// Appends the matches, in the list's order. The windows rise and do not overlap.
    pub fn collect(&self, mut windows: impl Windows, found: &mut Vec<Slot>) -> Fallible<()> {
        while let Some(window) = next_from(&mut windows, self.order == Order::Descending) {
            let mut span = self.span(&window);
            while !span.is_empty() {
                let stable = self.slots[span.clone()]
                    .iter()
                    .take_while(|slot| slot.summary().is_surely_stable());
                for &slot in stable {
                    memory::push(found, slot)?;
                    span.start += 1;
                }
                if !span.is_empty() {
                    memory::extend(
                        found,
                        &self.slots[self.take_triple(&window, &mut span, false)],
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The id of the match at `end`, the first among equals.
    #[inline]
    pub fn extreme(&self, mut windows: impl Windows, end: End) -> Option<usize> {
        let from_back = (end == End::Highest) == (self.order == Order::Ascending);
        loop {
            let window = next_from(&mut windows, end == End::Highest)?;
            let mut span = self.span(&window);
            while let Some(mut position) = next_from(&mut span.clone(), from_back) {
                if !self.slots[position].summary().is_surely_stable() {
                    let mut matches = self.take_triple(&window, &mut span, from_back);
                    let Some(outermost) = next_from(&mut matches, from_back) else { continue };
                    position = outermost;
                }
                return Some(self.slots[self.first_equal_to(position)].id());
            }
        }
    }

    #[inline]
    fn first_equal_to(&self, position: usize) -> usize {
        let slot = self.slots[position];
        if position == 0 || self.slots[position - 1].key() != slot.key() {
            return position;
        }
        let is_equal =
            |step: usize| compare(self.versions, self.slots[position - step], slot).is_eq();
        position + 1 - gallop(position + 1, is_equal)
    }

    /// The positions whose summaries leave them a chance.
    #[inline]
    fn span(&self, window: &impl Window) -> Span {
        let Range { start: low, end: high } = window.summaries();
        let span = match self.order {
            Order::Ascending => bisect_twice(self.slots, |slot| slot.key(), low, high),
            Order::Descending => {
                let rank = |slot: Slot| slot.ranked(Order::Descending).key();
                let past = Summary::HIGHEST.0 + 1;
                bisect_twice(self.slots, rank, past - high, past - low)
            }
        };
        let is_vague = |position: usize| !self.slots[position].summary().holds_numbers();
        if !span.is_empty() && (is_vague(span.start) | is_vague(span.end - 1)) {
            self.trim(window, span)
        } else {
            span
        }
    }

    /// Finds the bounds among numbers too large for a summary, where one spans many triples.
    #[cold]
    fn trim(&self, window: &impl Window, span: Span) -> Span {
        let (span, _) = self.split(span, |version| !window.is_too_high(version));
        self.split(span, |version| window.is_too_low(version)).1
    }

    /// Takes the triple at one end of `span`, which is not surely stable, and gives its matches.
    #[inline(never)]
    fn take_triple(&self, window: &impl Window, span: &mut Span, from_back: bool) -> Span {
        let at = |step| self.slots[if from_back { span.end - 1 - step } else { span.start + step }];
        let (summary, version) = (at(0).summary(), |step| self.versions.valid(at(step).id()));
        let len = gallop(span.len(), |step| {
            at(step).summary() == summary
                && (summary.holds_numbers() || version(step).shares_triple(version(0)))
        });
        let middle = if from_back { span.end - len } else { span.start + len };
        let (front, back) = (span.start..middle, middle..span.end);
        let mut run;
        (run, *span) = if from_back { (back, front) } else { (front, back) };
        if !window.may_admit(summary) {
            return 0..0;
        }
        if summary.0 + 1 == window.summaries().end {
            run = self.split(run, |version| !window.is_too_high(version)).0;
        }
        self.split(run, |version| !window.holds(version)).1
    }

    /// The low and the high part of `span`, in that order whatever the list's.
    fn split(&self, span: Span, is_low: impl Fn(&Version) -> bool) -> (Span, Span) {
        let ascends = self.order == Order::Ascending;
        let is_front = |slot: &Slot| is_low(self.versions.valid(slot.id())) == ascends;
        let middle = span.start + self.slots[span.clone()].partition_point(is_front);
        let (front, back) = (span.start..middle, middle..span.end);
        if ascends { (front, back) } else { (back, front) }
    }
}

fn next_from<I: DoubleEndedIterator>(items: &mut I, back: bool) -> Option<I::Item> {
    if back { items.next_back() } else { items.next() }
}

/// The positions whose `rank` is from `low` up to `high`. The two bisections share one loop, so
/// each runs while the other waits for memory.
fn bisect_twice(slots: &[Slot], rank: impl Fn(Slot) -> u32, low: u32, high: u32) -> Span {
    let (mut start, mut end, mut size) = (0, 0, slots.len() + 1);
    while size > 1 {
        let half = size / 2;
        start = select(rank(slots[start + half - 1]) < low, start + half, start);
        end = select(rank(slots[end + half - 1]) < high, end + half, end);
        size -= half;
    }
    start..end
}

/// How many steps from 0, and below `limit`, pass `test`: at least one, and usually few.
fn gallop(limit: usize, test: impl Fn(usize) -> bool) -> usize {
    let mut probe = 1;
    while probe < limit && test(probe) {
        probe *= 2;
    }
    let (mut passed, mut failed) = (probe / 2, probe.min(limit));
    while failed - passed > 1 {
        let middle = (passed + failed) / 2;
        (passed, failed) = select(test(middle), (middle, failed), (passed, middle));
    }
    failed
}
