//! The three numbers of a version, and counting through them.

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
        // Tables, here and below, since the place comes in no pattern that a branch could learn.
        static KEPT: [[u64; 2]; 4] = [[0, 0], [!0, 0], [!0, !0], [!0, !0]];
        let ([major, minor, patch], kept) = (self.0, &KEPT[place % 4]);
        Self([major, minor & kept[0], patch & kept[1]])
    }

    /// Adds one at `place` and zeroes the numbers after it, if that stays within the limit.
    pub fn raise(self, place: usize) -> Option<Self> {
        static ONES: [[u64; 3]; 4] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 1]];
        let (Self([major, minor, patch]), ones) = (self.truncate(place), &ONES[place % 4]);
        let raised = [major + ones[MAJOR], minor + ones[MINOR], patch + ones[PATCH]];
        (raised[0] | raised[1] | raised[2] <= MAX_NUMBER).then_some(Self(raised))
    }

    /// The lowest triple that is higher at or before `place`. A full number carries to its left.
    #[inline]
    pub fn bump(self, place: usize) -> Option<Self> {
        self.raise(place).or_else(|| (0..place).rev().find_map(|left| self.raise(left)))
    }

    pub fn next(self) -> Option<Self> {
        self.bump(PATCH)
    }

    /// The triple before this one, if it has the same major and minor.
    pub fn previous_patch(self) -> Option<Self> {
        let [major, minor, patch] = self.0;
        Some(Self([major, minor, patch.checked_sub(1)?]))
    }

    /// The place of the first number that is not zero, or else of the patch.
    pub fn first_significant(self) -> usize {
        let [major, minor, _] = self.0;
        usize::from(major == 0) + usize::from(major | minor == 0)
    }
}
