//! The Rust API's list of versions.

use std::ops::Deref;

use super::search::{End, Search};
use super::sort::{Ties, slots_of, sort};
use super::split::Entries;
use super::{MAX_LIST_LENGTH, Order, Sequence, Slot};
use crate::{ErrorKind, Flags, ParseError, Query, Version, memory};

/// Versions, or values that carry one. While they are in order, searches use bisection.
///
/// It holds at most [`MAX_LIST_LENGTH`] items; adding more panics.
#[derive(Clone, Debug)]
pub struct VersionList<T = Version> {
    items: Vec<T>,
    order: Option<Order>,
}

impl VersionList {
    /// Reads the versions between separators, skipping a byte-order mark, whitespace and blank
    /// entries. The first invalid entry is an error, with its offset in `text`.
    ///
    /// An empty `separator` means that entries end in NUL, up to the first empty one.
    pub fn parse(
        text: impl AsRef<[u8]>,
        separator: &str,
        flags: Flags,
    ) -> Result<Self, ParseError> {
        let entries = Entries::new(text.as_ref(), separator.as_bytes());
        let capacity =
            entries.count_at_most(MAX_LIST_LENGTH).ok_or(ParseError::new(ErrorKind::TooLong, 0))?;
        let mut items = memory::try_with_capacity(capacity).map_err(|e| ParseError::new(e, 0))?;
        for entry in entries {
            let version = Version::parse_with(entry.bytes, flags);
            items.push(version.map_err(|e| ParseError::new(e.kind(), entry.offset + e.offset()))?);
        }
        Ok(items.into())
    }
}

impl<T: AsRef<Version>> VersionList<T> {
    /// Appends an item.
    pub fn push(&mut self, item: T) {
        assert!(self.items.len() < MAX_LIST_LENGTH, "too many versions for one list");
        if let Some(last) = self.items.last() {
            self.order = self.order.filter(|order| match order {
                Order::Ascending => last.as_ref() <= item.as_ref(),
                Order::Descending => last.as_ref() >= item.as_ref(),
            });
        }
        memory::push(&mut self.items, item);
    }

    /// Sorts by precedence. Equal versions keep their order.
    pub fn sort(&mut self, order: Order) {
        self.sort_by(order, Ties::Keep);
    }

    /// Sorts by [`Version::cmp_with_build`].
    pub fn sort_with_build(&mut self, order: Order) {
        self.sort_by(order, Ties::ByBuild);
    }

    fn sort_by(&mut self, order: Order, ties: Ties) {
        let mut sources = memory::or_unwind(slots_of(self.items.as_slice()));
        memory::or_unwind(sort(&mut sources, self.items.as_slice(), order, ties));
        // Follows each cycle of the permutation, marking a filled place as its own source.
        for start in 0..sources.len() {
            let mut place = start;
            loop {
                let source = std::mem::replace(&mut sources[place], Slot::new(0, place)).index();
                if source == start || source == place {
                    break;
                }
                self.items.swap(place, source);
                place = source;
            }
        }
        self.order = Some(order);
    }

    /// The items that match, in the list's order.
    pub fn matching(&self, query: &Query) -> Vec<&T> {
        let mut found = Vec::new();
        memory::or_unwind(self.search().matching(query, &mut found));
        memory::collect(found.into_iter().map(|slot| &self.items[slot.index()]))
    }

    /// The highest match, the first among equals.
    pub fn max_satisfying(&self, query: &Query) -> Option<&T> {
        self.search().extreme(query, End::Highest).map(|position| &self.items[position])
    }

    /// The lowest match, the first among equals.
    pub fn min_satisfying(&self, query: &Query) -> Option<&T> {
        self.search().extreme(query, End::Lowest).map(|position| &self.items[position])
    }

    fn search(&self) -> Search<&[T]> {
        Search { versions: self.items.as_slice(), order: self.order }
    }
}

impl<T> Default for VersionList<T> {
    fn default() -> Self {
        Self { items: Vec::new(), order: Some(Order::Ascending) }
    }
}

impl<T> Deref for VersionList<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T: AsRef<Version>> From<Vec<T>> for VersionList<T> {
    fn from(items: Vec<T>) -> Self {
        assert!(items.len() <= MAX_LIST_LENGTH, "too many versions for one list");
        Self { order: items.as_slice().detect_order(), items }
    }
}

impl<T: AsRef<Version>> FromIterator<T> for VersionList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        memory::collect(items).into()
    }
}

impl<T> IntoIterator for VersionList<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a VersionList<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
