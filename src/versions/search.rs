//! Finding a query's matches in a sequence: by bisection if it is in order, else by a scan.

use super::sorted::Sorted;
use super::{Order, Sequence, Slot};
use crate::memory::{self, OutOfMemory};
use crate::{Query, Version};

/// Up to this many versions or ranges, a plain scan costs less than building a normal form.
const FEW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Lowest,
    Highest,
}

#[derive(Clone, Copy)]
pub(crate) struct Search<S> {
    pub versions: S,
    pub order: Option<Order>,
}

impl<S: Sequence> Search<S> {
    /// Fills the empty `found` with the slots of the matches, in order.
    pub fn matching(self, query: &Query, found: &mut Vec<Slot>) -> Result<(), OutOfMemory> {
        let Some(sorted) = self.sorted(query) else { return self.scan_all(query, found) };
        match query.effective_ranges() {
            [range] => sorted.collect_range(range, found)?,
            _ => query
                .normal_form()
                .live_stretches()
                .try_for_each(|stretch| sorted.collect_stretch(&stretch, found))?,
        }
        if sorted.is_reversed {
            found.reverse();
        }
        Ok(())
    }

    /// The position of the highest or lowest match, the first among equals.
    pub fn extreme(self, query: &Query, end: End) -> Option<usize> {
        let Some(sorted) = self.sorted(query) else { return self.scan_for_extreme(query, end) };
        let rank = match (query.effective_ranges(), end) {
            ([range], _) => sorted.extreme(range, end),
            (_, End::Lowest) => {
                query.normal_form().live_stretches().find_map(|s| sorted.extreme(&s, end))
            }
            (_, End::Highest) => {
                query.normal_form().live_stretches().rev().find_map(|s| sorted.extreme(&s, end))
            }
        };
        rank.map(|rank| sorted.first_among_equals(rank))
    }

    fn sorted(self, query: &Query) -> Option<Sorted<S>> {
        let order =
            self.order.filter(|_| query.ranges().len() <= 1 || self.versions.len() > FEW)?;
        Some(Sorted::new(self.versions, order))
    }

    fn scan_all(self, query: &Query, found: &mut Vec<Slot>) -> Result<(), OutOfMemory> {
        self.scan(query)
            .try_for_each(|(position, _)| memory::try_push(found, self.versions.slot(position)))
    }

    fn scan_for_extreme(self, query: &Query, end: End) -> Option<usize> {
        // `min_by` keeps the first of equals.
        let best = self
            .scan(query)
            .min_by(|(_, a), (_, b)| if end == End::Lowest { a.cmp(b) } else { b.cmp(a) });
        best.map(|(position, _)| position)
    }

    fn scan(&self, query: &Query) -> impl Iterator<Item = (usize, &Version)> {
        let form =
            (self.versions.len().min(query.ranges().len()) > FEW).then(|| query.normal_form());
        let valid = (0..self.versions.len())
            .filter_map(|position| Some((position, self.versions.get(position)?)));
        valid.filter(move |(_, version)| {
            form.as_ref().map_or_else(|| query.matches(version), |form| form.matches(version))
        })
    }
}
