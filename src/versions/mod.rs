//! Lists of versions: splitting, sorting and searching.

mod bisect;
mod list;
pub(crate) mod quick;
mod radix;
pub(crate) mod search;
mod slot;
pub(crate) mod sort;
mod sorted;
pub(crate) mod split;
mod stable_map;

pub use list::VersionList;
pub(crate) use slot::Slot;
pub(crate) use stable_map::StableMap;

use crate::Version;
use crate::version::key::Summary;

/// The most entries in a list.
pub const MAX_LIST_LENGTH: usize = 50_000_000;

/// A direction of SemVer precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Lowest first.
    Ascending,
    /// Highest first.
    Descending,
}

/// Versions by position. The C API's arrays have holes, where an entry is invalid.
pub(crate) trait Sequence: Copy {
    /// At most [`MAX_LIST_LENGTH`], so a position fits in `u32`.
    fn len(&self) -> usize;

    fn get(&self, position: usize) -> Option<&Version>;

    /// For a position that is known not to be a hole.
    #[inline]
    fn valid(&self, position: usize) -> &Version {
        self.get(position).expect("not a hole")
    }

    #[inline]
    fn summary(&self, position: usize) -> Summary {
        Slot::summary_of(self.get(position))
    }

    /// What stands for this position in a search's result.
    #[inline]
    fn slot(&self, position: usize) -> Slot {
        Slot::new(self.summary(position).0, position)
    }

    /// The order that the versions are in, if any, with all holes last.
    fn detect_order(&self) -> Option<Order> {
        let is_in = |order| {
            (1..self.len()).all(|position| match (self.get(position - 1), self.get(position)) {
                (Some(left), Some(right)) if order == Order::Ascending => left <= right,
                (Some(left), Some(right)) => left >= right,
                (_, right) => right.is_none(),
            })
        };
        [Order::Ascending, Order::Descending].into_iter().find(|&order| is_in(order))
    }
}

impl<T: AsRef<Version>> Sequence for &[T] {
    fn len(&self) -> usize {
        <[T]>::len(self)
    }

    fn get(&self, position: usize) -> Option<&Version> {
        Some(self[position].as_ref())
    }
}
