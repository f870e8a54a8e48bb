//! Why two ranges share no version.

use alloc::string::String;
use core::fmt;

use super::{SchemeMismatch, Spec};
use crate::memory::{self, Fallible};

/// The reason for a [`Conflict`]. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum ConflictKind {
    /// The first holds no version at all.
    FirstIsEmpty = 1,
    /// The second holds no version at all.
    SecondIsEmpty = 2,
    /// The first ends before the second starts.
    FirstIsBelow = 3,
    /// The first starts after the second ends.
    FirstIsAbove = 4,
    /// Each has versions only in the gaps of the other.
    Gaps = 5,
    /// The bounds of two queries share only pre-releases, which they do not both admit.
    Prereleases = 6,
}

/// Why two queries or two specs share no version. It displays as a sentence that names their bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    kind: ConflictKind,
    sentence: String,
}

impl Conflict {
    pub(crate) fn new(kind: ConflictKind, sentence: fmt::Arguments<'_>) -> Fallible<Self> {
        Ok(Self { kind, sentence: memory::format(sentence)? })
    }

    /// The reason.
    pub fn kind(&self) -> ConflictKind {
        self.kind
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.sentence)
    }
}

impl Spec {
    /// Why the specs share no version, or `None` if they [intersect](Spec::intersects).
    ///
    /// ```
    /// use semver::{Scheme, Spec};
    ///
    /// let conflict = Spec::parse(Scheme::Gem, "~> 1.2")?.conflict(&Spec::parse(Scheme::Gem, ">= 2.1")?)?;
    /// let sentence = "the first needs a version below 2, and the second needs 2.1 or higher";
    /// assert_eq!(conflict.unwrap().to_string(), sentence);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn conflict(&self, other: &Self) -> Result<Option<Conflict>, SchemeMismatch> {
        if self.intersects(other)? {
            return Ok(None);
        }
        Ok(Some(memory::or_panic(self.conflict_with_disjoint(other))))
    }

    pub(crate) fn conflict_with_disjoint(&self, other: &Self) -> Fallible<Conflict> {
        let Some(our_first) = self.intervals.first() else {
            return Conflict::new(
                ConflictKind::FirstIsEmpty,
                format_args!("the first holds no version"),
            );
        };
        let Some(their_first) = other.intervals.first() else {
            return Conflict::new(
                ConflictKind::SecondIsEmpty,
                format_args!("the second holds no version"),
            );
        };
        let starts_lower = self.store.key(our_first.lower) < other.store.key(their_first.lower);
        let (low, high) = if starts_lower { (self, other) } else { (other, self) };

        // The two bounds that face each other where the higher spec starts.
        let start = high.intervals[0];
        let count_below = low.intervals.partition_point(|interval| {
            low.store.key(interval.lower) < high.store.key(start.lower)
        });
        let (end, start) =
            (low.upper_in_words(low.intervals[count_below - 1]), high.lower_in_words(start));
        let (end, start) =
            (end.beside(start.version(), low.scheme), start.beside(end.version(), low.scheme));

        if let Some(&next) = low.intervals.get(count_below) {
            let (low_name, high_name) =
                if starts_lower { ("first", "second") } else { ("second", "first") };
            let next = low.lower_in_words(next);
            return Conflict::new(
                ConflictKind::Gaps,
                format_args!(
                    "the {high_name} has versions only in the gaps of the {low_name}: it starts with {start}, \
                     where the {low_name} needs {end}, or else {next}"
                ),
            );
        }
        let (kind, first, second) = if starts_lower {
            (ConflictKind::FirstIsBelow, end, start)
        } else {
            (ConflictKind::FirstIsAbove, start, end)
        };
        Conflict::new(kind, format_args!("the first needs {first}, and the second needs {second}"))
    }
}
