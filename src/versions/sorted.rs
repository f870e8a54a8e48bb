//! Bisection over an ordered sequence.

use std::cmp::Ordering;
use std::ops;

use super::bisect::{bisect, gallop};
use super::search::End;
use super::{Order, Sequence, Slot, quick};
use crate::memory::{self, OutOfMemory};
use crate::query::normal::Stretch;
use crate::version::key::Summary;
use crate::{Range, Version};

/// A place between two neighbouring versions: just before or just after this one.
#[derive(Clone, Copy)]
pub(super) struct Cut<'a> {
    version: &'a Version,
    is_after: bool,
}

/// A span of versions with a rule for pre-releases. Among the versions of one triple that are in
/// the span, those that the rule admits come last.
pub(super) trait Window {
    fn start(&self) -> Cut<'_>;
    fn end(&self) -> Cut<'_>;
    fn admits(&self, version: &Version) -> bool;
}

impl Window for Range {
    #[inline]
    fn start(&self) -> Cut<'_> {
        Cut { version: self.lower().juncture(), is_after: !self.lower().is_inclusive() }
    }

    #[inline]
    fn end(&self) -> Cut<'_> {
        Cut { version: self.upper().juncture(), is_after: self.upper().is_inclusive() }
    }

    #[inline]
    fn admits(&self, version: &Version) -> bool {
        Range::admits(self, version)
    }
}

/// The stretch must not be void.
impl Window for Stretch<'_> {
    fn start(&self) -> Cut<'_> {
        Cut { version: self.from, is_after: false }
    }

    fn end(&self) -> Cut<'_> {
        static MAX: Version = Version::MAX;
        Cut { version: self.to.unwrap_or(&MAX), is_after: self.to.is_none() }
    }

    fn admits(&self, version: &Version) -> bool {
        self.level.admits(version)
    }
}

/// The valid versions of an ordered sequence, by rank from the lowest.
pub(super) struct Sorted<S> {
    versions: S,
    len: usize,
    pub is_reversed: bool,
}

impl<S: Sequence> Sorted<S> {
    #[inline]
    pub fn new(versions: S, order: Order) -> Self {
        let is_valid =
            |position| versions.summary(position) != Slot::HOLE || versions.get(position).is_some();
        let len = match versions.len().checked_sub(1) {
            Some(last) if is_valid(last) => last + 1,
            _ => bisect(0..versions.len(), is_valid),
        };
        Self { versions, len, is_reversed: order == Order::Descending }
    }

    #[inline]
    fn position(&self, rank: usize) -> usize {
        if self.is_reversed { self.len - 1 - rank } else { rank }
    }

    #[inline]
    fn at(&self, rank: usize) -> &Version {
        self.versions.valid(self.position(rank))
    }

    #[inline]
    fn summary(&self, rank: usize) -> Summary {
        self.versions.summary(self.position(rank))
    }

    /// How many versions come before `cut`. Summaries decide, except among inexact equal ones.
    fn rank_of(&self, cut: Cut<'_>) -> usize {
        let summary = cut.version.key().summary();
        let least_after = summary.0 + u32::from(cut.is_after & summary.is_exact());
        let rank = bisect(0..self.len, |rank| self.summary(rank).0 < least_after);
        if summary.is_exact() { rank } else { self.rank_among_ties(rank, summary, cut) }
    }

    fn rank_among_ties(&self, first: usize, summary: Summary, cut: Cut<'_>) -> usize {
        let ties =
            gallop(self.len - first + 1, |count| self.summary(first + count - 1) == summary) - 1;
        bisect(first..first + ties, |rank| self.is_before(rank, &cut))
    }

    #[inline]
    fn is_before(&self, rank: usize, cut: &Cut<'_>) -> bool {
        (self.cmp_at(rank, cut.version) as i8) < i8::from(cut.is_after)
    }

    #[inline]
    fn cmp_at(&self, rank: usize, version: &Version) -> Ordering {
        let (ours, theirs) = (self.summary(rank), version.key().summary());
        if !theirs.is_exact() && ours == theirs {
            self.at(rank).cmp(version)
        } else {
            ours.cmp(&theirs)
        }
    }

    #[inline]
    fn ranks_in(&self, window: &impl Window) -> ops::Range<usize> {
        self.rank_of(window.start())..self.rank_of(window.end())
    }

    /// The first rank in `ranks` that `window` admits, leaping over the rest a triple at a time.
    fn next_admitted(&self, window: &impl Window, mut ranks: ops::Range<usize>) -> Option<usize> {
        while !ranks.is_empty() && !window.admits(self.at(ranks.start)) {
            let refused = self.at(ranks.start);
            ranks.start += gallop(ranks.len(), |step| {
                let version = self.at(ranks.start + step);
                version.shares_triple(refused) && !window.admits(version)
            });
        }
        ranks.next()
    }

    /// Fills the empty `found` with the slots of the versions in `range`, lowest first.
    pub fn collect_range(&self, range: &Range, found: &mut Vec<Slot>) -> Result<(), OutOfMemory> {
        let ranks = self.ranks_in(range);
        match quick::sift(
            range,
            ranks.clone().map(|rank| self.versions.slot(self.position(rank))),
            found,
        )? {
            true => Ok(()),
            false => self.append(ranks, range, found),
        }
    }

    /// Appends the slots of the versions in `stretch`, lowest first.
    pub fn collect_stretch(
        &self,
        stretch: &Stretch<'_>,
        found: &mut Vec<Slot>,
    ) -> Result<(), OutOfMemory> {
        self.append(self.ranks_in(stretch), stretch, found)
    }

    fn append(
        &self,
        mut ranks: ops::Range<usize>,
        window: &impl Window,
        found: &mut Vec<Slot>,
    ) -> Result<(), OutOfMemory> {
        while let Some(mut rank) = ranks.next() {
            if !self.summary(rank).is_surely_stable() {
                let Some(admitted) = self.next_admitted(window, rank..ranks.end) else { break };
                (rank, ranks.start) = (admitted, admitted + 1);
            }
            memory::try_push(found, self.versions.slot(self.position(rank)))?;
        }
        Ok(())
    }

    #[inline]
    pub fn extreme(&self, window: &impl Window, end: End) -> Option<usize> {
        match end {
            End::Lowest => self.lowest(window),
            End::Highest => self.highest(window),
        }
    }

    fn lowest(&self, window: &impl Window) -> Option<usize> {
        self.next_admitted(window, self.ranks_in(window))
    }

    #[inline]
    fn highest(&self, window: &impl Window) -> Option<usize> {
        let mut end = self.rank_of(window.end());
        loop {
            let last = end.checked_sub(1)?;
            if self.is_before(last, &window.start()) {
                return None;
            }
            if self.summary(last).is_surely_stable() || window.admits(self.at(last)) {
                return Some(last);
            }
            end = self.first_of_triple(last);
        }
    }

    fn first_of_triple(&self, rank: usize) -> usize {
        rank + 1 - gallop(rank + 1, |step| self.at(rank - step).shares_triple(self.at(rank)))
    }

    /// The first position that holds a version equal to the one at `rank`.
    #[inline]
    pub fn first_among_equals(&self, rank: usize) -> usize {
        let (summary, position) = (self.summary(rank), self.position(rank));
        match position.checked_sub(1) {
            Some(previous) if self.versions.summary(previous) == summary => {
                self.first_equal_to(position)
            }
            _ => position,
        }
    }

    fn first_equal_to(&self, position: usize) -> usize {
        let version = self.versions.valid(position);
        position + 1 - gallop(position + 1, |step| self.versions.valid(position - step) == version)
    }
}
