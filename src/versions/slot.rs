//! What sorting moves and searching reads, in place of the versions themselves.
//!
//! The highest match among Electron's releases takes 33 ns through slots, and 150 through versions.

use crate::Version;
use crate::version::key::{Key, Summary};

/// A key, usually a version's summary, above an index, so that integer order is stable order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(u64);

impl Slot {
    /// The summary of an invalid entry. The very highest versions have it too.
    pub const HOLE: Summary = Summary(u32::MAX);

    #[inline(always)]
    pub fn summary_of(version: Option<&Version>) -> Summary {
        let summary = |key: Key| key.exact_summary().unwrap_or_else(|| key.summary());
        version.map_or(Self::HOLE, |version| summary(version.key()))
    }

    pub fn new(key: u32, index: usize) -> Self {
        Self(u64::from(key) << 32 | index as u64)
    }

    pub fn key(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// For a slot whose key is a summary.
    #[inline(always)]
    pub fn is_stable(self) -> bool {
        Summary(self.key()).is_surely_stable()
    }

    pub fn index(self) -> usize {
        self.0 as u32 as usize
    }
}
