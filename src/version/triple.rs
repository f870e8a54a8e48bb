//! The three numbers of a version, and counting through them.

use std::fmt;

/// The largest major, minor or patch number: 2^53 - 1, which a `double` holds exactly.
pub const MAX_NUMBER: u64 = (1 << 53) - 1;

pub(crate) const MAJOR: usize = 0;
pub(crate) const MINOR: usize = 1;
pub(crate) const PATCH: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Triple(pub [u64; 3]);

impl Triple {
    pub const ZERO: Self = Self([0; 3]);
    pub const MAX: Self = Self([MAX_NUMBER; 3]);

    /// Zeroes the numbers after `place`.
    pub fn truncate(self, place: usize) -> Self {
        Self(std::array::from_fn(|index| if index <= place { self.0[index] } else { 0 }))
    }

    /// The lowest triple that is higher at or before `place`. A full number carries to its left.
    pub fn bump(self, place: usize) -> Option<Self> {
        let place = (0..=place).rfind(|&index| self.0[index] < MAX_NUMBER)?;
        let mut bumped = self.truncate(place);
        bumped.0[place] += 1;
        Some(bumped)
    }

    pub fn next(self) -> Option<Self> {
        self.bump(PATCH)
    }

    /// The triple before this one, if it has the same major and minor.
    pub fn previous_patch(self) -> Option<Self> {
        let [major, minor, patch] = self.0;
        Some(Self([major, minor, patch.checked_sub(1)?]))
    }

    /// The place that a caret keeps fixed: the first of `given` numbers that is not zero.
    pub fn caret_place(self, given: usize) -> usize {
        (0..given).find(|&place| self.0[place] != 0).unwrap_or(given - 1)
    }
}

impl fmt::Display for Triple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.0;
        write!(f, "{major}.{minor}.{patch}")
    }
}
