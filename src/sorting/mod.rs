//! Stable sorting by keys of bytes, which SemVer's lists and the schemes share.

mod compact;
mod keys;
pub(crate) mod radix;

pub(crate) use compact::sort_compactly;
pub(crate) use keys::Keys;

use core::cmp::Ordering;

/// A direction to sort in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Lowest first.
    Ascending,
    /// Highest first.
    Descending,
}

impl Order {
    /// `key`, or in descending order one that falls as it rises.
    pub(crate) fn rank(self, key: u32) -> u32 {
        if self == Self::Ascending { key } else { !key }
    }
}

/// What a sort moves in place of an item: a key above an id, so that integer order is stable order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Slot(u64);

impl Slot {
    pub fn new(key: u32, id: usize) -> Self {
        Self(u64::from(key) << 32 | id as u64)
    }

    pub fn key(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub fn id(self) -> usize {
        self.0 as u32 as usize
    }
}

/// Sorts slots with one key by comparing the items of their ids.
pub(crate) fn by_comparing(
    slots: &mut [Slot],
    order: Order,
    compare: &dyn Fn(usize, usize) -> Ordering,
) {
    slots.sort_unstable_by(|a, b| {
        let (low, high) = if order == Order::Ascending { (a, b) } else { (b, a) };
        compare(low.id(), high.id()).then(a.cmp(b))
    });
}

/// How many bytes the two start with alike.
pub(crate) fn shared_len(left: &[u8], right: &[u8]) -> usize {
    let words = left.chunks_exact(8).zip(right.chunks_exact(8));
    let whole = 8 * words.take_while(|(a, b)| a == b).count();
    whole + left[whole..].iter().zip(&right[whole..]).take_while(|(a, b)| a == b).count()
}
