//! When a set of versions is not written as ranges.

use super::MAX_QUERY_LENGTH;
use super::point::Level;
use crate::MAX_NUMBER;
use crate::memory::{Fallible, OutOfMemory};
use crate::version::Triple;

/// Why some versions were not written as ranges or as text.
pub(crate) enum Unwritten {
    Inexpressible,
    OutOfMemory,
}

impl From<OutOfMemory> for Unwritten {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl Unwritten {
    /// `None` for what cannot be expressed.
    pub fn as_option<T>(result: Result<T, Self>) -> Fallible<Option<T>> {
        match result {
            Err(Self::OutOfMemory) => Err(OutOfMemory),
            result => Ok(result.ok()),
        }
    }
}

/// What is left of the query limit for triples that are spelled out one by one, so that ranges
/// whose text is sure to pass the limit are not made.
pub(super) struct Budget(u64);

impl Budget {
    pub const FULL: Self = Self(MAX_QUERY_LENGTH as u64);
    /// The shortest text for a triple without its label: `0.0.0` and a separator.
    const SPELLED_BYTES: u64 = 6;

    /// The first triple is free, so a result no longer than its source is never refused.
    pub fn spend(
        &mut self,
        first: Triple,
        end: Option<Triple>,
        level: Level<'_>,
    ) -> Result<(), Unwritten> {
        let each = Self::SPELLED_BYTES + level.label().map_or(0, |label| label.len() as u64);
        let cost =
            count_between(first, end).and_then(|count| count.saturating_sub(1).checked_mul(each));
        self.0 = cost.and_then(|cost| self.0.checked_sub(cost)).ok_or(Unwritten::Inexpressible)?;
        Ok(())
    }
}

/// How many triples lie from `first` up to `end`, if they are few enough to count.
fn count_between(first: Triple, end: Option<Triple>) -> Option<u64> {
    let Triple([major, minor, patch]) = first;
    match end {
        Some(Triple([a, b, last])) if (a, b) == (major, minor) => Some(last - patch),
        _ if end.map(|end| end.truncate(1)) == first.bump(1) => {
            Some(MAX_NUMBER + 1 - patch + end.map_or(0, |end| end.0[2]))
        }
        _ => None,
    }
}
