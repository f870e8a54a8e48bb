//! Finding a query's matches in a sequence: by bisection if it is in order, else by a scan.

use std::hint::select_unpredictable;
use std::ops;

use super::{Order, Sequence};
use crate::memory::{self, OutOfMemory};
use crate::query::normal::Stretch;
use crate::{Query, Range, Version};

/// Up to this many versions or ranges, a plain scan costs less than building a normal form.
const FEW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Lowest,
    Highest,
}

pub(crate) struct Search<S> {
    pub versions: S,
    pub order: Option<Order>,
}

impl<S: Sequence> Search<S> {
    /// The positions of the matches, in order.
    pub fn matching(&self, query: &Query) -> Result<Vec<u32>, OutOfMemory> {
        let mut found = Vec::new();
        let Some(sorted) = self.sorted(query) else {
            let mut result = Ok(());
            self.scan(query, |position, _| {
                result = result.and_then(|()| memory::try_push(&mut found, position as u32));
            });
            return result.map(|()| found);
        };
        match query.effective_ranges() {
            [range] => sorted.collect(range, &mut found)?,
            _ => {
                query.normal_form().stretches().try_for_each(|s| sorted.collect(&s, &mut found))?
            }
        }
        if sorted.is_reversed {
            found.reverse();
        }
        Ok(found)
    }

    /// The position of the highest or lowest match, the first among equals.
    #[inline]
    pub fn extreme(&self, query: &Query, end: End) -> Option<usize> {
        let Some(sorted) = self.sorted(query) else {
            let mut best: Option<(usize, &Version)> = None;
            self.scan(query, |position, version| {
                let beats =
                    |best| if end == End::Highest { version > best } else { version < best };
                if best.is_none_or(|(_, best)| beats(best)) {
                    best = Some((position, version));
                }
            });
            return best.map(|(position, _)| position);
        };
        let rank = match (query.effective_ranges(), end) {
            ([range], End::Highest) => sorted.highest(range),
            ([range], End::Lowest) => sorted.lowest(range),
            (_, End::Highest) => {
                query.normal_form().stretches().rev().find_map(|s| sorted.highest(&s))
            }
            (_, End::Lowest) => query.normal_form().stretches().find_map(|s| sorted.lowest(&s)),
        };
        rank.map(|rank| sorted.first_among_equals(rank))
    }

    #[inline]
    fn sorted(&self, query: &Query) -> Option<Sorted<S>> {
        let (versions, total) = (self.versions, self.versions.len());
        let order = self.order.filter(|_| total > FEW || query.ranges().len() == 1 && total > 0)?;
        let len = match versions.get(total - 1) {
            Some(_) => total,
            None => bisect(0..total, |position| versions.get(position).is_some()),
        };
        Some(Sorted { versions, len, is_reversed: order == Order::Descending })
    }

    fn scan<'a>(&'a self, query: &Query, mut on_match: impl FnMut(usize, &'a Version)) {
        let form =
            (self.versions.len().min(query.ranges().len()) > FEW).then(|| query.normal_form());
        for position in 0..self.versions.len() {
            if let Some(version) = self.versions.get(position)
                && form
                    .as_ref()
                    .map_or_else(|| query.matches(version), |form| form.matches(version))
            {
                on_match(position, version);
            }
        }
    }
}

/// A span of versions with a rule for pre-releases. Among the versions of one triple that are in
/// the span, those that the rule admits come last.
trait Window {
    fn starts_after(&self, version: &Version) -> bool;
    fn ends_before(&self, version: &Version) -> bool;
    fn admits(&self, version: &Version) -> bool;
}

impl Window for Range {
    #[inline]
    fn starts_after(&self, version: &Version) -> bool {
        self.lower().is_above(version)
    }

    #[inline]
    fn ends_before(&self, version: &Version) -> bool {
        self.upper().is_below(version)
    }

    #[inline]
    fn admits(&self, version: &Version) -> bool {
        Range::admits(self, version)
    }
}

impl Window for Stretch<'_> {
    fn starts_after(&self, version: &Version) -> bool {
        self.from > version
    }

    fn ends_before(&self, version: &Version) -> bool {
        self.is_void() || Stretch::ends_before(self, version)
    }

    fn admits(&self, version: &Version) -> bool {
        self.level.admits(version)
    }
}

/// The valid versions of an ordered sequence, by rank from the lowest.
struct Sorted<S> {
    versions: S,
    len: usize,
    is_reversed: bool,
}

impl<S: Sequence> Sorted<S> {
    #[inline]
    fn position(&self, rank: usize) -> usize {
        if self.is_reversed { self.len - 1 - rank } else { rank }
    }

    #[inline]
    fn at(&self, rank: usize) -> &Version {
        self.versions.get(self.position(rank)).expect("holes come last")
    }

    #[inline]
    fn start(&self, window: &impl Window) -> usize {
        bisect(0..self.len, |rank| window.starts_after(self.at(rank)))
    }

    #[inline]
    fn end(&self, window: &impl Window) -> usize {
        bisect(0..self.len, |rank| !window.ends_before(self.at(rank)))
    }

    /// The first rank in `ranks` that `window` admits, leaping over the rest a triple at a time.
    #[inline]
    fn next_admitted(&self, window: &impl Window, mut ranks: ops::Range<usize>) -> Option<usize> {
        while !ranks.is_empty() && !window.admits(self.at(ranks.start)) {
            let triple = self.at(ranks.start).triple();
            ranks.start += gallop(ranks.len(), |step| {
                let version = self.at(ranks.start + step);
                version.triple() == triple && !window.admits(version)
            });
        }
        ranks.next()
    }

    fn collect(&self, window: &impl Window, found: &mut Vec<u32>) -> Result<(), OutOfMemory> {
        let mut ranks = self.start(window)..self.end(window);
        // One allocation for the usual answer; a huge span may be mostly pre-releases.
        found.try_reserve(ranks.len().min(1 << 16)).map_err(|_| OutOfMemory)?;
        while let Some(rank) = self.next_admitted(window, ranks.clone()) {
            memory::try_push(found, self.position(rank) as u32)?;
            ranks.start = rank + 1;
        }
        Ok(())
    }

    fn lowest(&self, window: &impl Window) -> Option<usize> {
        self.next_admitted(window, self.start(window)..self.end(window))
    }

    #[inline]
    fn highest(&self, window: &impl Window) -> Option<usize> {
        let mut end = self.end(window);
        loop {
            let last = end.checked_sub(1)?;
            let version = self.at(last);
            if window.starts_after(version) {
                return None;
            }
            if window.admits(version) {
                return Some(last);
            }
            let triple = version.triple();
            end -= gallop(end, |step| self.at(last - step).triple() == triple);
        }
    }

    /// The first position that holds a version equal to the one at `rank`.
    #[inline]
    fn first_among_equals(&self, rank: usize) -> usize {
        let (version, position) = (self.at(rank), self.position(rank));
        position + 1
            - gallop(position + 1, |step| self.versions.get(position - step) == Some(version))
    }
}

/// The first index in `span` for which `is_before` is false. It must be true for a prefix.
#[inline]
fn bisect(span: ops::Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let (mut base, mut size) = (span.start, span.len());
    if size == 0 {
        return base;
    }
    while size > 1 {
        let half = size / 2;
        base = select_unpredictable(is_before(base + half), base + half, base);
        size -= half;
    }
    base + usize::from(is_before(base))
}

/// Like `bisect` over `0..limit`, for a prefix that holds 0 and is usually short.
#[inline]
fn gallop(limit: usize, is_before: impl Fn(usize) -> bool) -> usize {
    let mut probe = 1;
    while probe < limit && is_before(probe) {
        probe *= 2;
    }
    bisect(probe / 2 + 1..probe.min(limit), is_before)
}
