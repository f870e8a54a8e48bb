//! A list's slots, whose keys are the summaries of versions.

use core::cmp::Ordering;

use super::Versions;
use crate::Version;
use crate::sorting::{Order, Slot};
use crate::version::key::Summary;

impl Slot {
    const HOLE: u32 = u32::MAX;

    pub(super) fn of(version: Option<&Version>, id: usize) -> Self {
        Self::new(version.map_or(Self::HOLE, |version| version.key().summary().0), id)
    }

    pub(super) fn summary(self) -> Summary {
        Summary(self.key())
    }

    pub(super) fn is_hole(self) -> bool {
        self.key() == Self::HOLE
    }

    /// The slot under a key that rises along a list in `order`, with holes last. Doing it twice
    /// gives the slot back.
    pub(super) fn ranked(self, order: Order) -> Self {
        match order {
            Order::Ascending => self,
            Order::Descending => Self::new(Summary::HIGHEST.0.wrapping_sub(self.key()), self.id()),
        }
    }
}

/// Neither may be a hole.
pub(super) fn compare(versions: &dyn Versions, left: Slot, right: Slot) -> Ordering {
    if left.key() == right.key() && !left.summary().is_exact() {
        versions.valid(left.id()).cmp(versions.valid(right.id()))
    } else {
        left.key().cmp(&right.key())
    }
}
