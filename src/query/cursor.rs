//! A walk up the line of all versions that knows, at each point, how much some ranges admit.
//!
//! It borrows the ranges and holds only those that are open, so a large query needs little memory.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::point::{Level, Point};
use super::stretch::{Stretch, earlier};
use super::{Bound, Range};
use crate::memory::{self, Fallible};
use crate::version::key::Key;

impl Range {
    pub(super) fn level(&self) -> Level<'_> {
        Level::of(self.min_prerelease().map_or(b"", |label| label.as_bytes()))
    }

    /// Its span at its own level, and the pre-releases that each labelled bound opens.
    pub(super) fn stretches(&self) -> [Option<Stretch<'_>>; 3] {
        let (lower, upper) = (self.lower(), self.upper());
        let (Some(from), to) = (lower.first_within(), upper.first_past()) else {
            return [None; 3];
        };
        let opened = |from, to| Stretch { from, to, level: Level::EVERYTHING };
        let opens_lower = lower.juncture().is_prerelease() && *lower != Bound::MIN;
        let opens_upper = upper.juncture().is_prerelease() && !upper.is_before_triple();
        let first_of_upper = || Point::lowest_of(upper.juncture().triple());
        [
            Some(Stretch { from, to, level: self.level() }),
            opens_lower.then(|| opened(from, earlier(Some(Point::stable(from.triple)), to))),
            opens_upper.then(|| opened(from.max(first_of_upper()), to)),
        ]
    }
}

/// The least admits the most, and among equals ends never or first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Open<'a> {
    level: Level<'a>,
    end: Option<Point<'a>>,
}

impl Open<'_> {
    fn ends_by(&self, point: Point<'_>) -> bool {
        self.end.is_some_and(|end| end <= point)
    }

    /// Whether it admits as much as `other` for as long.
    fn hides(&self, other: &Self) -> bool {
        self.end.is_none_or(|end| other.ends_by(end)) && self.level <= other.level
    }
}

pub(super) struct Cursor<'a> {
    /// A range and the index of one of its stretches, under the key of its start, lowest last.
    waiting: Vec<(Key, &'a Range, usize)>,
    /// The lowest that has not been opened.
    next: Option<Stretch<'a>>,
    /// One that has ended is dropped when it surfaces.
    open: BinaryHeap<Reverse<Open<'a>>>,
    /// What the ranges admit here.
    pub level: Level<'a>,
    /// Where that may next change, if anywhere.
    pub end: Option<Point<'a>>,
}

fn stretch_of((_, range, index): (Key, &Range, usize)) -> Option<Stretch<'_>> {
    range.stretches()[index]
}

impl<'a> Cursor<'a> {
    /// A cursor just below the lowest version. The whole walk takes O(n log n).
    pub fn new(ranges: &'a [Range]) -> Fallible<Self> {
        let mut waiting = memory::with_capacity(ranges.len())?;
        for range in ranges {
            for (index, stretch) in range.stretches().iter().enumerate() {
                if let Some(stretch) = stretch {
                    memory::push(&mut waiting, (stretch.from.key(), range, index))?;
                }
            }
        }
        let start = |entry| stretch_of(entry).map(|stretch| stretch.from);
        waiting.sort_unstable_by(|a, b| {
            let are_keys_enough = a.0 != b.0 || a.0.is_exact();
            if are_keys_enough { b.0.cmp(&a.0) } else { start(*b).cmp(&start(*a)) }
        });
        let (next, open) = (waiting.pop().and_then(stretch_of), BinaryHeap::new());
        Ok(Self { waiting, next, open, level: Level::Nothing, end: Some(Point::MIN) })
    }

    /// `here` must not be past `end`.
    pub fn move_to(&mut self, here: Point<'a>) -> Fallible<()> {
        if self.end != Some(here) {
            return Ok(());
        }
        while let Some(Stretch { to, level, .. }) = self.next.filter(|next| next.from == here) {
            let new = Open { level, end: to };
            if self.open.peek().is_some_and(|Reverse(best)| new.hides(best)) {
                self.open.pop();
            }
            self.open.try_reserve(1)?;
            self.open.push(Reverse(new));
            self.next = self.waiting.pop().and_then(stretch_of);
        }
        while self.open.peek().is_some_and(|Reverse(open)| open.ends_by(here)) {
            self.open.pop();
        }
        let best = self.open.peek().map(|Reverse(open)| open);
        self.level = best.map_or(Level::Nothing, |best| best.level);
        self.end = earlier(best.and_then(|best| best.end), self.next.map(|next| next.from));
        Ok(())
    }
}
