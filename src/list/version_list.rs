//! The Rust API's list of versions.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use super::split::Entries;
use super::{End, Index, MAX_LIST_LENGTH, Order, Ties, Versions};
use crate::memory::{self, or_panic};
use crate::{ErrorKind, Flags, ParseError, Query, Version};

/// Versions, or values that carry one. While they are in order, searches use bisection.
///
/// It holds at most [`MAX_LIST_LENGTH`] items; adding more panics.
///
/// ```
/// use semver::{Flags, Order, VersionList};
///
/// let mut tags = VersionList::parse("v1.10.0 v1.9.0 v2.0.0", " ", Flags::ALLOW_V)?;
/// tags.sort(Order::Descending);
/// assert_eq!(tags[0].to_string(), "2.0.0");
/// assert_eq!(tags.max_satisfying(&"1.x".parse()?), Some(&tags[1]));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone)]
pub struct VersionList<T = Version> {
    /// An item's id is its position.
    items: Vec<T>,
    index: Index,
}

impl<T: AsRef<Version>> Versions for Vec<T> {
    fn version(&self, id: usize) -> Option<&Version> {
        Some(self[id].as_ref())
    }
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
        let (text, too_long) = (text.as_ref(), ParseError::new(ErrorKind::TooLong, 0));
        let entries = Entries::new(text, separator.as_bytes());
        let mut items =
            memory::with_capacity(entries.count_at_most(MAX_LIST_LENGTH).ok_or(too_long)?)?;
        for entry in entries {
            let offset = entry.as_ptr().addr() - text.as_ptr().addr();
            items.push(Version::parse_with(entry, flags).map_err(|error| error.shifted(offset))?);
        }
        let index = Index::of(items.iter().map(Some), &items, None)?;
        Ok(Self { items, index })
    }
}

impl<T: AsRef<Version>> VersionList<T> {
    /// Appends an item.
    pub fn push(&mut self, item: T) {
        assert!(self.items.len() < MAX_LIST_LENGTH, "too many versions for one list");
        or_panic(self.index.reserve_one().and_then(|()| memory::push(&mut self.items, item)));
        self.index.push(&self.items);
    }

    /// Sorts by precedence. Equal versions keep their order.
    pub fn sort(&mut self, order: Order) {
        self.sort_by(order, Ties::Keep);
    }

    /// Sorts by [`Version::cmp_with_build`].
    pub fn sort_with_build(&mut self, order: Order) {
        self.sort_by(order, Ties::ByBuild);
    }

    /// The items as they stand, and their indexes in sorted order. Where the items are large or
    /// are read only once, that is faster than moving them.
    pub fn into_sorted_indexes(mut self, order: Order, with_build: bool) -> (Vec<T>, Vec<usize>) {
        let ties = if with_build { Ties::ByBuild } else { Ties::Keep };
        or_panic(self.index.sort_in_place(&self.items, order, ties));
        (self.items, self.index.into_ids())
    }

    fn sort_by(&mut self, order: Order, ties: Ties) {
        or_panic(self.index.sort_in_place(&self.items, order, ties));
        self.index.arrange(&mut self.items);
    }

    /// The items that match, in the list's order.
    pub fn matching(&self, query: &Query) -> Vec<&T> {
        let mut found = Index::new();
        or_panic(self.index.matching(&self.items, query, &mut found));
        or_panic(memory::collect(found.ids().map(|id| &self.items[id])))
    }

    /// The highest match, the first among equals.
    pub fn max_satisfying(&self, query: &Query) -> Option<&T> {
        self.index.search(&self.items, query).extreme(End::Highest).map(|id| &self.items[id])
    }

    /// The lowest match, the first among equals.
    pub fn min_satisfying(&self, query: &Query) -> Option<&T> {
        self.index.search(&self.items, query).extreme(End::Lowest).map(|id| &self.items[id])
    }
}

impl<T> Default for VersionList<T> {
    fn default() -> Self {
        Self { items: Vec::new(), index: Index::new() }
    }
}

impl<T: fmt::Debug> fmt::Debug for VersionList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VersionList").field(&self.items).finish()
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
        let index = Index::of(items.iter().map(|item| Some(item.as_ref())), &items, None);
        Self { index: or_panic(index), items }
    }
}

impl<T: AsRef<Version>> FromIterator<T> for VersionList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T> IntoIterator for VersionList<T> {
    type Item = T;
    type IntoIter = alloc::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a VersionList<T> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
