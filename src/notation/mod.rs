//! The two notations for a range that queries and specs share: `vers:` and OSV's events.
//!
//! Each reader finds intervals, and leaves it to a query or a spec to store them.

pub(crate) mod events;
pub(crate) mod vers;

use core::cmp::Ordering;

use crate::Parsed;

/// One end of an interval.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End<V> {
    /// The interval goes on for ever.
    Open,
    Including(V),
    Excluding(V),
}

impl<V> End<V> {
    pub fn at(version: V, is_included: bool) -> Self {
        if is_included { Self::Including(version) } else { Self::Excluding(version) }
    }

    pub fn as_ref(&self) -> End<&V> {
        match self {
            Self::Open => End::Open,
            Self::Including(version) => End::Including(version),
            Self::Excluding(version) => End::Excluding(version),
        }
    }

    /// Its version, and whether that is within the interval.
    pub fn version(self) -> Option<(V, bool)> {
        match self {
            Self::Open => None,
            Self::Including(version) => Some((version, true)),
            Self::Excluding(version) => Some((version, false)),
        }
    }
}

/// Where a walk up through the versions stands.
#[derive(Clone, Copy)]
enum State<V> {
    Outside,
    InsideFrom(End<V>),
}

/// How a query or a spec orders versions, and takes the intervals between them.
pub(crate) trait Intervals<V> {
    fn compare(&self, left: &V, right: &V) -> Ordering;
    fn add(&mut self, lower: End<&V>, upper: End<&V>) -> Parsed<()>;
}
