//! The two notations for a range that queries and specs share: `vers:` and OSV's events.
//!
//! Each reader finds intervals, and leaves it to a query or a spec to store them.

pub(crate) mod events;
pub(crate) mod vers;

/// One end of an interval: a version and whether it is itself within, or no end at all.
pub(crate) type End<'a, V> = Option<(&'a V, bool)>;

/// How a query or a spec orders versions, and takes the intervals between them.
pub(crate) trait Intervals<V> {
    fn compare(&self, left: &V, right: &V) -> core::cmp::Ordering;
    fn add(&mut self, lower: End<'_, V>, upper: End<'_, V>) -> crate::Parsed<()>;
}
