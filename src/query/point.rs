//! Versions and labels as the set operations see them: borrowed from the ranges, and able to step
//! to a neighbour without allocating.

use core::cmp::Ordering;

use crate::memory::{self, Fallible};
use crate::version::key::{Key, Stage};
use crate::version::{Triple, identifiers};
use crate::{Flags, Label, Version};

/// A pre-release label, with the identifiers `0` at its end counted apart. The label just above
/// any other is that one with `.0` added.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LabelRef<'a> {
    stem: &'a [u8],
    zeros: usize,
}

impl<'a> LabelRef<'a> {
    const LOWEST: Self = Self { stem: b"0", zeros: 0 };

    fn new(mut stem: &'a [u8]) -> Self {
        let mut zeros = 0;
        while let [shorter @ .., b'.', b'0'] = stem {
            (stem, zeros) = (shorter, zeros + 1);
        }
        Self { stem, zeros }
    }

    pub fn len(self) -> usize {
        self.stem.len() + 2 * self.zeros
    }

    pub fn ends_in_number(self) -> bool {
        self.zeros > 0 || identifiers::ends_in_number(self.stem)
    }

    fn with_text<T>(self, make: impl FnOnce(&[u8]) -> Fallible<T>) -> Fallible<T> {
        if self.zeros == 0 {
            return make(self.stem);
        }
        let mut text = memory::with_capacity(self.len())?;
        text.extend(self.stem.iter().chain(b".0".iter().cycle().take(2 * self.zeros)));
        make(&text)
    }
}

impl Ord for LabelRef<'_> {
    /// A longer stem goes on to an identifier above `0`, so stems decide before zeros.
    fn cmp(&self, other: &Self) -> Ordering {
        identifiers::compare(self.stem, other.stem).then(self.zeros.cmp(&other.zeros))
    }
}

impl PartialOrd for LabelRef<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The least that a version must be to match. A lower level admits more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level<'a> {
    /// Stable versions, and pre-releases from this label up.
    From(LabelRef<'a>),
    Stable,
    Nothing,
}

impl<'a> Level<'a> {
    pub const EVERYTHING: Self = Self::From(LabelRef::LOWEST);

    /// The highest level that admits a version with this label, which is empty for a stable one.
    pub fn of(label: &'a [u8]) -> Self {
        if label.is_empty() { Self::Stable } else { Self::From(LabelRef::new(label)) }
    }

    pub fn label(self) -> Option<LabelRef<'a>> {
        match self {
            Self::From(label) => Some(label),
            Self::Stable | Self::Nothing => None,
        }
    }

    /// Gives `make` the label, or nothing if there is none.
    pub fn with_text<T>(self, make: impl FnOnce(&[u8]) -> Fallible<T>) -> Fallible<T> {
        match self.label() {
            Some(label) => label.with_text(make),
            None => make(b""),
        }
    }

    pub fn to_label(self) -> Fallible<Option<Label>> {
        let make = |text: &[u8]| Label::from_scanned(text, Flags::empty());
        self.label().map(|label| label.with_text(make)).transpose()
    }

    pub fn admits(self, point: Point<'_>) -> bool {
        self <= point.level
    }

    /// The lowest version of `triple` that the level admits, unless it is `Nothing`.
    pub fn first_of(self, triple: Triple) -> Point<'a> {
        Point { triple, level: self.min(Self::Stable) }
    }
}

/// A version: its numbers, and the highest level that admits it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point<'a> {
    pub triple: Triple,
    pub level: Level<'a>,
}

impl<'a> Point<'a> {
    pub const MIN: Self = Self::lowest_of(Triple::ZERO);

    pub fn of(version: &'a Version) -> Self {
        Self { triple: version.triple(), level: Level::of(version.prerelease_bytes()) }
    }

    pub const fn stable(triple: Triple) -> Self {
        Self { triple, level: Level::Stable }
    }

    /// `triple` with the label `0`.
    pub const fn lowest_of(triple: Triple) -> Self {
        Self { triple, level: Level::EVERYTHING }
    }

    /// The version just above this one: `1.2.4-0` after `1.2.3`, `1.2.3-rc.0` after `1.2.3-rc`.
    pub fn successor(self) -> Option<Self> {
        match self.level.label() {
            Some(label) => Some(self.with_label(LabelRef { zeros: label.zeros + 1, ..label })),
            None => self.triple.next().map(Self::lowest_of),
        }
    }

    /// The version just below this one, if it has the same major and minor.
    pub fn predecessor(self) -> Option<Self> {
        match self.level.label()? {
            LabelRef::LOWEST => self.triple.previous_patch().map(Self::stable),
            label => {
                Some(self.with_label(LabelRef { zeros: label.zeros.checked_sub(1)?, ..label }))
            }
        }
    }

    fn with_label(self, label: LabelRef<'a>) -> Self {
        Self { level: Level::From(label), ..self }
    }

    pub fn key(self) -> Key {
        let stage = match self.level {
            Level::EVERYTHING => Stage::LowestPrerelease,
            Level::From(_) => Stage::Prerelease,
            Level::Stable | Level::Nothing => Stage::Stable,
        };
        Key::new(self.triple, stage)
    }

    pub fn to_version(self) -> Fallible<Version> {
        self.level.with_text(|label| Version::assemble(self.triple, label, b""))
    }
}
