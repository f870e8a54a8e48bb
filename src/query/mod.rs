//! A query: a union of ranges, whatever syntax it was written in.

mod algebra;
mod bound;
pub(crate) mod cover;
mod cursor;
mod explain;
mod groups;
mod key_interval;
pub(crate) mod normal;
pub(crate) mod point;
mod print;
mod range;
pub(crate) mod stretch;
pub(crate) mod unwritten;

pub use algebra::Position;
pub use bound::Bound;
pub use explain::{Explanation, Reason};
pub use key_interval::KeyInterval;
pub use range::Range;

use alloc::vec::Vec;
use core::slice;

use crate::Version;
use crate::memory::{self, Fallible};
use crate::version::key::Key;

/// The most bytes in the text of a query, without [`Flags::ALLOW_LONG`](crate::Flags::ALLOW_LONG).
pub const MAX_QUERY_LENGTH: usize = 1 << 20;

/// A query keeps room for this many ranges from one parse to the next.
const MOST_SPARE_RANGES: usize = 8;

/// A set of versions, as ranges joined by `||`. With no ranges it matches every stable version.
///
/// Two queries are compared with [`Query::is_equivalent`].
///
/// ```
/// use semver::Query;
///
/// let wanted = Query::parse("^1.2 @beta || >=3")?;
/// assert!(wanted.matches(&"1.5.0-rc.1".parse()?) && !wanted.matches(&"2.0.0".parse()?));
/// assert_eq!(wanted.intersection(&"<1.4".parse()?).to_string(), ">=1.2.0 <1.4.0-0");
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Query {
    /// Nearly every query has one range, which then needs no allocation. Any other has
    /// [`Range::ALL`] here.
    sole: Range,
    /// The ranges, once there have been two.
    several: Vec<Range>,
    has_ranges: bool,
    /// No version whose key lies outside these two matches, so most misses cost one comparison.
    lowest_key: u64,
    key_span: u64,
}

impl Query {
    /// A query with no ranges.
    pub const fn new() -> Self {
        Self {
            sole: Range::ALL,
            several: Vec::new(),
            has_ranges: false,
            lowest_key: 0,
            key_span: u64::MAX,
        }
    }

    /// The ranges, in the order written.
    pub fn ranges(&self) -> &[Range] {
        if self.has_ranges { self.effective_ranges() } else { &[] }
    }

    /// Whether `version` is in any range.
    #[inline]
    pub fn matches(&self, version: &Version) -> bool {
        self.candidates(version)
            .is_some_and(|ranges| ranges.iter().any(|range| range.matches(version)))
    }

    /// Appends a range.
    pub fn push(&mut self, range: Range) {
        memory::or_panic(self.try_push(range));
    }

    /// Replaces the range at `index`. Panics if there is none.
    pub fn replace(&mut self, index: usize, range: Range) {
        let keys = range.keys();
        if self.several.is_empty() {
            slice::from_mut(&mut self.sole)[..usize::from(self.has_ranges)][index] = range
        } else {
            self.several[index] = range
        }
        self.widen_keys(keys);
    }

    /// Removes and returns the range at `index`. Panics if there is none.
    pub fn remove(&mut self, index: usize) -> Range {
        if self.several.is_empty() {
            assert!(index < self.ranges().len(), "there is no range at {index}");
            return core::mem::take(self).sole;
        }
        let removed = self.several.remove(index);
        if self.several.is_empty() {
            self.clear();
        } else if self.several.len().max(MOST_SPARE_RANGES) < self.several.capacity() / 4 {
            // If the smaller block cannot be had, the larger one still serves.
            _ = memory::trim(&mut self.several);
        }
        removed
    }

    /// The ranges from the first that may match `version`, judging by keys alone.
    #[inline]
    pub(crate) fn candidates(&self, version: &Version) -> Option<&[Range]> {
        if version.key().0.wrapping_sub(self.lowest_key) > self.key_span {
            return None;
        }
        let ranges = self.effective_ranges();
        ranges.iter().position(|range| range.may_match(version)).map(|first| &ranges[first..])
    }

    pub(crate) fn has_ranges(&self) -> bool {
        self.has_ranges
    }

    /// The ranges that decide what matches: never none.
    pub(crate) fn effective_ranges(&self) -> &[Range] {
        if self.several.is_empty() { slice::from_ref(&self.sole) } else { &self.several }
    }

    pub(crate) fn copy_of<'a>(ranges: impl IntoIterator<Item = &'a Range>) -> Fallible<Self> {
        let mut copy = Self::new();
        ranges.into_iter().try_for_each(|range| copy.try_push(range.try_clone()?))?;
        Ok(copy)
    }

    pub(crate) fn try_push(&mut self, range: Range) -> Fallible<()> {
        self.push_with(|place| {
            *place = range;
            Ok(())
        })
    }

    /// Appends [`Range::ALL`] as `fill` leaves it. Filling it in place saves moving 112 bytes.
    #[inline(always)]
    pub(crate) fn push_with<T, E: From<memory::OutOfMemory>>(
        &mut self,
        fill: impl FnOnce(&mut Range) -> Result<T, E>,
    ) -> Result<T, E> {
        let range = if self.has_ranges { self.push_another()? } else { &mut self.sole };
        let (result, keys) = (fill(range), range.keys());
        self.widen_keys(keys);
        self.has_ranges = true;
        result
    }

    fn push_another(&mut self) -> Fallible<&mut Range> {
        self.several.try_reserve(1 + usize::from(self.several.is_empty()))?;
        if self.several.is_empty() {
            self.several.push(core::mem::replace(&mut self.sole, Range::ALL));
        }
        self.several.push(Range::ALL);
        Ok(self.several.last_mut().expect("it was just pushed"))
    }

    /// The query must have a range.
    pub(crate) fn pop(&mut self) -> Range {
        self.remove(self.ranges().len() - 1)
    }

    pub(crate) fn clear(&mut self) {
        self.reset(None);
    }

    /// Leaves no range, or one between two keys that are inclusive or not. It writes a field at a
    /// time, and so only the bytes that are in use.
    #[inline(always)]
    pub(crate) fn reset(&mut self, keys: Option<((Key, bool), (Key, bool))>) {
        if self.several.capacity() > 0 {
            self.clear_several();
        }
        let (lower, upper) =
            keys.unwrap_or(((Version::MIN.key(), true), (Version::MAX.key(), true)));
        self.sole.lower.juncture.set_bare(lower.0);
        self.sole.upper.juncture.set_bare(upper.0);
        (self.sole.lower.inclusive, self.sole.upper.inclusive) = (lower.1, upper.1);
        if self.sole.min_prerelease.is_some() {
            self.sole.min_prerelease = None;
        }
        (self.has_ranges, self.lowest_key, self.key_span) =
            (keys.is_some(), lower.0.0, upper.0.0 - lower.0.0);
    }

    #[inline(never)]
    fn clear_several(&mut self) {
        self.several.clear();
        if self.several.capacity() > MOST_SPARE_RANGES {
            self.several = Vec::new();
        }
    }

    /// Makes the query match nothing, which takes no memory.
    #[cold]
    pub(crate) fn fail(&mut self) {
        self.clear();
        self.push(Range::NONE);
    }

    fn widen_keys(&mut self, (mut lowest, mut highest): (u64, u64)) {
        if !self.several.is_empty() {
            lowest = lowest.min(self.lowest_key);
            highest = highest.max(self.lowest_key + self.key_span);
        }
        (self.lowest_key, self.key_span) = (lowest, highest.saturating_sub(lowest));
    }
}

impl Default for Query {
    fn default() -> Self {
        Self::new()
    }
}

impl FromIterator<Range> for Query {
    fn from_iter<I: IntoIterator<Item = Range>>(ranges: I) -> Self {
        let mut query = Self::new();
        ranges.into_iter().for_each(|range| query.push(range));
        query
    }
}
