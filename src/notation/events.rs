//! The events of a range in an OSV advisory. See <https://ossf.github.io/osv-schema/#evaluation>.
//!
//! They are sorted by version, and an interval is open from an `introduced` to the next end:
//!
//! ```text
//! introduced 0   fixed 1.4   introduced 2.0   last_affected 2.3
//! ===============)           [================]
//! ```

use alloc::vec::Vec;

use super::{End, Intervals, State};
use crate::version::find;
use crate::{ErrorKind, Flags, MAX_LIST_LENGTH, ParseError, Parsed, Version, memory};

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

impl EventKind {
    /// The kind that OSV's JSON calls so, such as `last_affected`.
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        match name.as_ref() {
            b"introduced" => Some(Self::Introduced),
            b"fixed" => Some(Self::Fixed),
            b"last_affected" => Some(Self::LastAffected),
            b"limit" => Some(Self::Limit),
            _ => None,
        }
    }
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
        starts_at_zero: 0,
        is_unlimited: false,
    };
    for (index, event) in given.enumerate() {
        let failure = |error| EventError { index, error };
        if index == MAX_LIST_LENGTH {
            return Err(failure(ParseError::new(ErrorKind::TooLong, 0)));
        }
        let (kind, text) = event.map_err(|kind| failure(ParseError::new(kind, 0)))?;
        match (kind, text.as_ref().trim_ascii()) {
            (EventKind::Limit, b"*") => timeline.is_unlimited = true,
            (EventKind::Introduced, b"0") => timeline.starts_at_zero += 1,
            _ => {
                let version = read_version(intervals, text.as_ref()).map_err(failure)?;
                timeline.add(kind, version, intervals).map_err(failure)?;
            }
        }
    }
    timeline.walk(intervals).map_err(|error| EventError { index: 0, error })
}

/// An event's version in SemVer's order. Finding may drop text or make build metadata of it,
/// which would move a bound.
pub(crate) fn read_semver_bound(text: &[u8], flags: Flags) -> Parsed<Version> {
    let version = match Version::parse_with(text, flags - Flags::FIND) {
        Err(error) if flags.contains(Flags::FIND) && error.kind() != ErrorKind::OutOfMemory => {
            let (version, place) = find::find_inside(text, flags)?;
            // Build metadata that was written as such is no loss.
            let before_build = text[place.clone()].split(|&byte| byte == b'+').next();
            let (bare, _) = find::find_inside(before_build.unwrap_or_default(), flags)?;
            let has_epoch = matches!(text[..place.start], [.., b'0'..=b'9', b':' | b'!']);
            if has_epoch
                || !bare.build_bytes().is_empty()
                || !text[place.end..].trim_ascii().is_empty()
            {
                return Err(ParseError::new(ErrorKind::ForeignOrder, place.start));
            }
            version
        }
        read => read?,
    };
    Ok(version.try_without_build()?)
}

struct Timeline<V> {
    /// Without the limits and the `0` that comes before all.
    events: Vec<(V, EventKind)>,
    highest_limit: Option<V>,
    /// How many intervals start at that `0`.
    starts_at_zero: usize,
    is_unlimited: bool,
}

impl<V> Timeline<V> {
    fn add(&mut self, kind: EventKind, version: V, order: &impl Intervals<V>) -> Parsed<()> {
        if kind != EventKind::Limit {
            return Ok(memory::push(&mut self.events, (version, kind))?);
        }
        match &self.highest_limit {
            Some(highest) if order.compare(highest, &version).is_ge() => {}
            _ => self.highest_limit = Some(version),
        }
        Ok(())
    }

    fn walk(mut self, intervals: &mut impl Intervals<V>) -> Parsed<()> {
        self.events.sort_unstable_by(|a, b| intervals.compare(&a.0, &b.0));
        let limit = if self.is_unlimited { None } else { self.highest_limit.as_ref() };
        if let Some(limit) = limit {
            self.events.retain(|(version, _)| intervals.compare(version, limit).is_lt());
        }
        // How many intervals have started and not ended. They may overlap.
        let mut open_count = self.starts_at_zero;
        let mut state = if open_count > 0 { State::InsideFrom(End::Open) } else { State::Outside };
        let mut rest = &self.events[..];
        while let [(version, _), ..] = rest {
            let is_tied = |event: &&(V, EventKind)| intervals.compare(&event.0, version).is_eq();
            let (tied, later) = rest.split_at(rest.iter().take_while(is_tied).count());
            rest = later;
            let count = |kind| tied.iter().filter(|event| event.1 == kind).count();
            let starts = count(EventKind::Introduced);
            let fixes = count(EventKind::Fixed);
            let lasts = count(EventKind::LastAffected);
            open_count = (open_count + starts).saturating_sub(fixes + lasts);
            // In OSV's reading an end closes all that is open. Only beside a start does the count decide.
            let goes_on = starts > 0 && open_count > 0;
            let is_last_affected = lasts > 0 && (starts > 0 || fixes == 0);
            if matches!(state, State::Outside) && starts > 0 && (goes_on || is_last_affected) {
                state = State::InsideFrom(End::Including(version));
            }
            if let (State::InsideFrom(lower), false) = (state, goes_on) {
                intervals.add(lower, End::at(version, is_last_affected))?;
                state = State::Outside;
            }
        }
        match state {
            State::Outside => Ok(()),
            State::InsideFrom(lower) => {
                intervals.add(lower, limit.map_or(End::Open, End::Excluding))
            }
        }
    }
}
