//! The events of a range in an OSV advisory.
//!
//! They are sorted by version, and an interval is open from an `introduced` to the next end:
//!
//! ```text
//! introduced 0   fixed 1.4   introduced 2.0   last_affected 2.3
//! ===============)           [================]
//! ```

use alloc::vec::Vec;

use super::Intervals;
use crate::codegen::sort_compactly;
use crate::{ErrorKind, MAX_LIST_LENGTH, ParseError, Parsed, memory};

/// What an event of an OSV range does. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum EventKind {
    /// Starts an affected interval at its version. `0` is the very first version.
    Introduced = 0,
    /// Ends an interval just before its version.
    Fixed = 1,
    /// Ends an interval just after its version.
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

/// An event as C gives it, which may be no event at all.
pub(crate) type Given<T> = Result<(EventKind, T), ErrorKind>;

/// Gives `intervals` the affected ones, lowest first.
pub(crate) fn read<V, I: Intervals<V>>(
    given: &mut dyn Iterator<Item = Given<impl AsRef<[u8]>>>,
    intervals: &mut I,
    read_version: impl Fn(&mut I, &[u8]) -> Parsed<V>,
) -> Result<(), EventError> {
    let mut timeline = Timeline {
        events: Vec::new(),
        highest_limit: None,
        starts_at_zero: false,
        is_unlimited: false,
    };
    for (index, event) in given.enumerate() {
        let event = if index < MAX_LIST_LENGTH { event } else { Err(ErrorKind::TooLong) };
        let added = event.map_err(|kind| ParseError::new(kind, 0)).and_then(|(kind, text)| {
            match (kind, text.as_ref().trim_ascii()) {
                (EventKind::Limit, b"*") => timeline.is_unlimited = true,
                (EventKind::Introduced, b"0") => timeline.starts_at_zero = true,
                _ => timeline.add(kind, read_version(intervals, text.as_ref())?, intervals)?,
            }
            Ok(())
        });
        added.map_err(|error| EventError { index, error })?;
    }
    timeline.walk(intervals).map_err(|error| EventError { index: 0, error })
}

struct Timeline<V> {
    /// Without the limits and the `0` that comes before all.
    events: Vec<(V, EventKind)>,
    highest_limit: Option<V>,
    starts_at_zero: bool,
    is_unlimited: bool,
}

impl<V> Timeline<V> {
    fn add(&mut self, kind: EventKind, version: V, order: &impl Intervals<V>) -> Parsed<()> {
        if kind != EventKind::Limit {
            memory::push(&mut self.events, (version, kind))?;
        } else if self.highest_limit.as_ref().is_none_or(|it| order.compare(it, &version).is_lt()) {
            self.highest_limit = Some(version);
        }
        Ok(())
    }

    fn walk(mut self, intervals: &mut impl Intervals<V>) -> Parsed<()> {
        sort_compactly(&mut self.events, |a, b| intervals.compare(&a.0, &b.0));
        let limit = self.highest_limit.as_ref().filter(|_| !self.is_unlimited);
        let is_below_limit =
            |version| limit.is_none_or(|it| intervals.compare(version, it).is_lt());
        let mut rest =
            &self.events[..self.events.iter().take_while(|it| is_below_limit(&it.0)).count()];
        // The lower end of the interval that is open, if one is.
        let mut open = self.starts_at_zero.then_some(None);
        while let [(version, _), ..] = rest {
            let tied;
            (tied, rest) = rest.split_at(
                rest.iter().take_while(|it| intervals.compare(&it.0, version).is_eq()).count(),
            );
            // At one version, ends pair off with the open interval and then with those that start.
            let count = |kind| tied.iter().filter(|event| event.1 == kind).count();
            let [starts, fixes, lasts] =
                [EventKind::Introduced, EventKind::Fixed, EventKind::LastAffected].map(count);
            let stays_open = usize::from(open.is_some()) + starts > fixes + lasts;
            let is_affected = lasts > 0 && (starts > 0 || fixes == 0);
            if open.is_none() && starts > 0 && (stays_open || is_affected) {
                open = Some(Some((version, true)));
            }
            if let Some(lower) = open.take_if(|_| !stays_open) {
                intervals.add(lower, Some((version, is_affected)))?;
            }
        }
        open.map_or(Ok(()), |lower| intervals.add(lower, limit.map(|limit| (limit, false))))
    }
}
