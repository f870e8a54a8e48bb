//! What sorting moves and searching reads, in place of the versions themselves.

use super::Order;
use crate::Version;
use crate::version::key::Summary;

/// A key, usually a version's summary, above an id, so that integer order is stable order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(super) struct Slot(u64);

impl Slot {
    const HOLE: u32 = u32::MAX;

    pub fn new(key: u32, id: usize) -> Self {
        Self(u64::from(key) << 32 | id as u64)
    }

    pub fn of(version: Option<&Version>, id: usize) -> Self {
        Self::new(version.map_or(Self::HOLE, |version| version.key().summary().0), id)
    }

    pub fn key(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub fn id(self) -> usize {
        self.0 as u32 as usize
    }

    pub fn summary(self) -> Summary {
        Summary(self.key())
    }

    pub fn is_hole(self) -> bool {
        self.key() == Self::HOLE
    }

    /// The slot under a key that rises along a list in `order`, with holes last. Doing it twice
    /// gives the slot back.
    pub fn ranked(self, order: Order) -> Self {
        match order {
            Order::Ascending => self,
            Order::Descending => Self::new(Summary::HIGHEST.0.wrapping_sub(self.key()), self.id()),
        }
    }
}
