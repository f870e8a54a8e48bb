//! Stable sorting by keys of bytes, which SemVer's lists and the schemes share.

mod keys;
pub(crate) mod radix;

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
#[inline]
pub(crate) fn shared_len(left: &[u8], right: &[u8]) -> usize {
    let mut len = 0;
    while let (Some(ours), Some(theirs)) = (left[len..].first_chunk(), right[len..].first_chunk()) {
        let differing_bits = u64::from_le_bytes(*ours) ^ u64::from_le_bytes(*theirs);
        if differing_bits != 0 {
            return len + differing_bits.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len + left[len..].iter().zip(&right[len..]).take_while(|(ours, theirs)| ours == theirs).count()
}
