//! The events of a range in an OSV advisory.

use crate::hint::sort_compactly;
use crate::memory;
use crate::{
    Bound, ErrorKind, Flags, Label, MAX_LIST_LENGTH, ParseError, Parsed, Query, Range, Version,
};

/// What an event of an OSV range does. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum EventKind {
    /// Starts an affected stretch at its version. `0` is the very first version.
    Introduced = 0,
    /// Ends a stretch just before its version.
    Fixed = 1,
    /// Ends a stretch just after its version.
    LastAffected = 2,
    /// If there are limits, an affected version is below one of them. `*` is above every version.
    Limit = 3,
}

/// An event's version is faulty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("event {index}: {error}")]
#[non_exhaustive]
pub struct EventError {
    /// The event's place as given, from 0.
    pub index: usize,
    /// What is wrong with its version.
    pub error: ParseError,
}

impl Query {
    /// The versions that an OSV range's events, in any order, say are affected. That takes in
    /// pre-releases. `flags` say how the versions are read.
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
        Self::read_events(events.into_iter().map(Ok), flags)
    }

    pub(crate) fn read_events(
        events: impl Iterator<Item = Result<(EventKind, impl AsRef<[u8]>), ErrorKind>>,
        flags: Flags,
    ) -> Result<Self, EventError> {
        let mut timeline = Timeline::default();
        for (index, event) in events.enumerate() {
            let event = if index < MAX_LIST_LENGTH { event } else { Err(ErrorKind::TooLong) };
            let event = event.map_err(|kind| ParseError::new(kind, 0));
            let added = event.and_then(|(kind, text)| timeline.add(kind, text.as_ref(), flags));
            added.map_err(|error| EventError { index, error })?;
        }
        timeline.into_query().map_err(|error| EventError { index: 0, error })
    }
}

#[derive(Default)]
struct Timeline {
    /// Without the limits. No version is the `0` that comes before all.
    events: Vec<(Option<Version>, EventKind)>,
    highest_limit: Option<Version>,
    is_unlimited: bool,
}

impl Timeline {
    fn add(&mut self, kind: EventKind, text: &[u8], flags: Flags) -> Parsed<()> {
        let version =
            || Ok::<_, ParseError>(Version::parse_with(text, flags)?.try_without_build()?);
        match (kind, text.trim_ascii()) {
            (EventKind::Limit, b"*") => self.is_unlimited = true,
            (EventKind::Limit, _) => {
                self.highest_limit = self.highest_limit.take().max(Some(version()?))
            }
            (EventKind::Introduced, b"0") => memory::push(&mut self.events, (None, kind))?,
            _ => memory::push(&mut self.events, (Some(version()?), kind))?,
        }
        Ok(())
    }

    fn into_query(mut self) -> Parsed<Query> {
        sort_compactly(&mut self.events, |a, b| a.0.cmp(&b.0));
        let limit = self.highest_limit.filter(|_| !self.is_unlimited);
        let bound =
            |version: &Version, inclusive| version.try_clone().map(|it| Bound::at(it, inclusive));
        let (mut query, mut open) = (Query::new(), None);
        let mut push = |lower, upper| query.try_push(Range::new(lower, upper, Some(Label::LOWEST)));
        for tied in self.events.chunk_by(|a, b| a.0 == b.0) {
            let Some(version) = &tied[0].0 else {
                open = Some(Bound::MIN);
                continue;
            };
            if limit.as_ref().is_some_and(|limit| version >= limit) {
                break;
            }
            // At one version, ends pair off with the open stretch and then with those that start.
            let count = |kind| tied.iter().filter(|event| event.1 == kind).count();
            let [starts, fixes, lasts] =
                [EventKind::Introduced, EventKind::Fixed, EventKind::LastAffected].map(count);
            let stays_open = usize::from(open.is_some()) + starts > fixes + lasts;
            let is_affected = lasts > 0 && (starts > 0 || fixes == 0);
            if open.is_none() && starts > 0 && (stays_open || is_affected) {
                open = Some(bound(version, true)?);
            }
            if let Some(lower) = open.take_if(|_| !stays_open) {
                push(lower, bound(version, is_affected)?)?;
            }
        }
        if let Some(lower) = open {
            push(lower, limit.map_or(Bound::MAX, |limit| Bound::at(limit, false)))?;
        }
        if !query.has_ranges() {
            query.fail();
        }
        Ok(query)
    }
}
