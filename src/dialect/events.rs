//! OSV's events as a query.

use core::cmp::Ordering;

use crate::notation::events::{self, EventError, EventKind, Given};
use crate::notation::{End, Intervals};
use crate::{Bound, Flags, Label, Parsed, Query, Range, Version};

impl Query {
    /// The versions that an OSV range's events, in any order, say are affected. That takes in
    /// pre-releases. `flags` say how the versions are read.
    ///
    /// It is for SemVer's order alone, in which Debian's `1.0-1` would be below `1.0`. For any
    /// other ecosystem use [`Spec::from_events`](crate::Spec::from_events).
    ///
    /// ```
    /// use semver::{EventKind, Flags, Query};
    ///
    /// let events = [(EventKind::Fixed, "1.4.2"), (EventKind::Introduced, "0")];
    /// let affected = Query::from_events(events, Flags::empty())?;
    /// assert!(affected.matches(&"1.4.2-rc.1".parse()?) && !affected.matches(&"1.4.2".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_events(
        events: impl IntoIterator<Item = (EventKind, impl AsRef<[u8]>)>,
        flags: Flags,
    ) -> Result<Self, EventError> {
        Self::read_events(&mut events.into_iter().map(Ok), flags)
    }

    pub(crate) fn read_events(
        given: &mut dyn Iterator<Item = Given<impl AsRef<[u8]>>>,
        flags: Flags,
    ) -> Result<Self, EventError> {
        let mut query = Self::new();
        events::read(given, &mut query, |_, text| events::read_semver_bound(text, flags))?;
        if !query.has_ranges() {
            query.fail();
        }
        Ok(query)
    }
}

impl Intervals<Version> for Query {
    fn compare(&self, left: &Version, right: &Version) -> Ordering {
        left.cmp(right)
    }

    fn add(&mut self, lower: End<&Version>, upper: End<&Version>) -> Parsed<()> {
        let bound =
            |(at, inclusive): (&Version, _)| at.try_clone().map(|copy| Bound::at(copy, inclusive));
        let (lower, upper) = (
            lower.version().map_or(Ok(Bound::MIN), bound)?,
            upper.version().map_or(Ok(Bound::MAX), bound)?,
        );
        Ok(self.try_push(Range::new(lower, upper, Some(Label::LOWEST)))?)
    }
}
