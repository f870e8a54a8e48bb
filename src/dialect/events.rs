//! OSV's events as a query.

use core::cmp::Ordering;

use crate::notation::events::{self, EventError, EventKind, Given};
use crate::notation::{End, Intervals};
use crate::version::find;
use crate::{Bound, ErrorKind, Flags, Label, ParseError, Parsed, Query, Range, Version};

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
        events::read(given, &mut query, |_, text| read_version(text, flags))?;
        if !query.has_ranges() {
            query.fail();
        }
        Ok(query)
    }
}

/// Finding may drop text or make build metadata of it, which would move a bound.
pub(crate) fn read_version(text: &[u8], flags: Flags) -> Parsed<Version> {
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
