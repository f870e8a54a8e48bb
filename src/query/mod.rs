//! A query: a union of ranges, whatever syntax it was written in.

mod algebra;
mod bound;
pub(crate) mod cover;
mod cursor;
mod explain;
mod key_interval;
pub(crate) mod level;
pub(crate) mod normal;
mod print;
mod range;
mod runs;

pub use algebra::Position;
pub use bound::Bound;
pub use explain::{Explanation, Reason};
pub use key_interval::KeyInterval;
pub use range::Range;

use crate::Version;
use crate::memory::{self, OutOfMemory};
use crate::version::key::Key;

/// The most bytes in the text of a query.
pub const MAX_QUERY_LENGTH: usize = 1 << 20;

/// A set of versions, as ranges joined by `||`. With no ranges it matches every stable version.
///
/// Two queries are compared with [`Query::is_equivalent`].
#[derive(Clone)]
pub struct Query {
    ranges: Vec<Range>,
    /// No version whose key lies outside these two matches, so most misses cost one comparison.
    lowest_key: u64,
    key_span: u64,
}

impl Query {
    /// A query with no ranges.
    pub const fn new() -> Self {
        Self { ranges: Vec::new(), lowest_key: 0, key_span: u64::MAX }
    }

    /// The ranges, in the order written.
    pub fn ranges(&self) -> &[Range] {
        &self.ranges
    }

    /// Whether `version` is in any range.
    #[inline]
    pub fn matches(&self, version: &Version) -> bool {
        self.may_match(version) && self.any_range_matches(version)
    }

    /// Appends a range.
    pub fn push(&mut self, range: Range) {
        memory::or_unwind(self.try_push(range));
    }

    /// Replaces the range at `index`. Panics if there is none.
    pub fn replace(&mut self, index: usize, range: Range) {
        self.widen_keys_to(&range);
        self.ranges[index] = range;
    }

    /// Removes and returns the range at `index`. Panics if there is none.
    pub fn remove(&mut self, index: usize) -> Range {
        let removed = self.ranges.remove(index);
        if self.ranges.is_empty() {
            self.clear();
        }
        removed
    }

    #[inline]
    pub(crate) fn may_match(&self, version: &Version) -> bool {
        version.key().0.wrapping_sub(self.lowest_key) <= self.key_span
    }

    #[inline]
    pub(crate) fn any_range_matches(&self, version: &Version) -> bool {
        self.effective_ranges().iter().any(|range| range.matches(version))
    }

    /// The ranges that decide what matches: never none.
    #[inline]
    pub(crate) fn effective_ranges(&self) -> &[Range] {
        static ALL: [Range; 1] = [Range::ALL];
        if self.ranges.is_empty() { &ALL } else { &self.ranges }
    }

    #[inline]
    pub(crate) fn try_push(&mut self, range: Range) -> Result<(), OutOfMemory> {
        memory::try_reserve(&mut self.ranges, 1)?;
        if self.ranges.is_empty() {
            (self.lowest_key, self.key_span) = (range.lower().juncture().key().0, 0);
        }
        self.widen_keys_to(&range);
        self.ranges.push(range);
        Ok(())
    }

    /// Makes sure that a query with no ranges can take one.
    pub(crate) fn reserve_one(&mut self) -> Result<(), OutOfMemory> {
        Ok(self.ranges.try_reserve_exact(usize::from(self.ranges.is_empty()))?)
    }

    /// Removes all ranges and keeps their memory.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.ranges.clear();
        (self.lowest_key, self.key_span) = (0, u64::MAX);
    }

    /// Leaves `range` as the only one.
    #[inline]
    pub(crate) fn reset_to(&mut self, range: Range) -> Result<(), OutOfMemory> {
        self.clear();
        self.try_push(range)
    }

    /// Makes the only range run from `lower`, inclusive, to `upper`, both exact keys, if that takes
    /// no more than writing them.
    #[inline(always)]
    pub(crate) fn overwrite(&mut self, lower: Key, upper: Key, includes_upper: bool) -> bool {
        let [sole] = self.ranges.as_mut_slice() else { return false };
        if sole.lower().juncture().owns_memory()
            || sole.upper().juncture().owns_memory()
            || sole.min_prerelease().is_some()
        {
            return false;
        }
        let bound = |key, inclusive| Bound::at(Version::from_exact_key(key), inclusive);
        sole.set_bounds(bound(lower, true), bound(upper, includes_upper));
        (self.lowest_key, self.key_span) = (lower.0, upper.0 - lower.0);
        true
    }

    #[inline]
    fn widen_keys_to(&mut self, range: &Range) {
        let highest = (self.lowest_key + self.key_span).max(range.upper().juncture().key().0);
        self.lowest_key = self.lowest_key.min(range.lower().juncture().key().0);
        self.key_span = highest - self.lowest_key;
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

#[cfg(test)]
mod tests {
    use super::{Query, Version};

    fn version(text: &str) -> Version {
        text.parse().unwrap()
    }

    #[test]
    fn a_query_is_overwritten_only_if_nothing_has_to_be_freed_or_cleared() {
        let long = "a".repeat(30);
        let (lower, upper) = (format!(">1.0.0-{long}"), format!("<1.0.0-{long}"));
        for text in ["^5", "^5 @rc", "5 || 7", &lower, &upper] {
            let mut query = Query::parse(text).unwrap();
            let is_done = query.overwrite(version("2.0.0").key(), version("3.0.0").key(), true);
            assert_eq!(is_done, text == "^5", "{text}");
            if is_done {
                assert_eq!(query.to_string(), ">=2.0.0 <=3.0.0");
                let may_match = |text| query.may_match(&version(text));
                assert_eq!(
                    ["1.9.9", "2.0.0", "3.0.0", "3.0.1"].map(may_match),
                    [false, true, true, false]
                );
            }
        }
    }
}
