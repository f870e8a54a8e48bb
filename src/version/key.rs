//! One integer that orders most versions.
//!
//! Of the 31,702 versions in the npm and Electron corpus, all but one have numbers that fit in
//! 20, 16 and 26 bits, and 95% have no label. Those compare, sort and match as one `u64`.
//!
//! A lower key always means a lower version. Equal keys mean equal versions if the key is exact;
//! otherwise the full comparison decides.

use super::triple::Triple;

const WIDTHS: [u32; 3] = [20, 16, 26];
/// Where major, minor and patch start in a key.
const SHIFTS: [u32; 3] = [44, 28, 2];
const SUMMARY_WIDTHS: [u32; 3] = [11, 9, 10];
const STAGE_MASK: u64 = 3;

/// Where a version stands among those with the same numbers: the low two bits of its key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The label `0`, which every computed bound has.
    LowestPrerelease = 0,
    Prerelease = 1,
    Stable = 2,
}

impl Stage {
    pub fn of(prerelease: &[u8]) -> Self {
        match prerelease {
            b"" => Self::Stable,
            b"0" => Self::LowestPrerelease,
            _ => Self::Prerelease,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(pub u64);

/// A number that does not fit sets every bit from its own down, the stage included.
const fn pack(Triple([major, minor, patch]): Triple, stage: u64, widths: [u32; 3]) -> u64 {
    let minor_shift = widths[2] + 2;
    let major_shift = widths[1] + minor_shift;
    if major >> widths[0] != 0 {
        u64::MAX >> (64 - widths[0] - major_shift)
    } else if minor >> widths[1] != 0 {
        major << major_shift | ((1 << major_shift) - 1)
    } else if patch >> widths[2] != 0 {
        major << major_shift | minor << minor_shift | ((1 << minor_shift) - 1)
    } else {
        major << major_shift | minor << minor_shift | patch << 2 | stage
    }
}

impl Key {
    pub const fn new(triple: Triple, stage: Stage) -> Self {
        Self(pack(triple, stage as u64, WIDTHS))
    }

    /// The key if all three numbers are small, as nearly all are, found with one test. Numbers that fit
    /// the narrowest field fit their own. With [`Key::new`], parsing a caret range takes 9% longer.
    pub fn small(triple: Triple, stage: Stage) -> Option<Self> {
        let Triple([major, minor, patch]) = triple;
        let packed = major << SHIFTS[0] | minor << SHIFTS[1] | patch << SHIFTS[2] | stage as u64;
        // The minor has the fewest bits.
        ((major | minor | patch) >> WIDTHS[1] == 0).then_some(Self(packed))
    }

    pub fn is_exact(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn holds_numbers(self) -> bool {
        self.0 & STAGE_MASK != STAGE_MASK
    }

    /// False also when the key does not hold the numbers.
    pub fn is_at(self, stage: Stage) -> bool {
        self.0 & STAGE_MASK == stage as u64
    }

    /// Whether the two keys agree on the three numbers, as far as they hold them.
    pub fn shares_numbers(self, other: Self) -> bool {
        self.0 ^ other.0 <= STAGE_MASK && self.holds_numbers() == other.holds_numbers()
    }

    pub fn summary(self) -> Summary {
        // A number that the key does not hold reads as all ones, which does not fit here either.
        let narrow = pack(self.triple(), self.0 & STAGE_MASK, SUMMARY_WIDTHS) as u32;
        Summary(narrow).min(Summary::HIGHEST)
    }

    /// Meaningful if the key holds the numbers.
    pub fn triple(self) -> Triple {
        let number = |place: usize| self.0 >> SHIFTS[place] & ((1 << WIDTHS[place]) - 1);
        Triple([number(0), number(1), number(2)])
    }
}

/// The same kind of key in 32 bits, which a list keeps beside each position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Summary(pub u32);

impl Summary {
    /// An inexact one, which leaves room above it for what is not a version.
    pub const HIGHEST: Self = Self(u32::MAX - 4);

    pub fn is_exact(self) -> bool {
        Key(self.0.into()).is_exact()
    }

    pub fn holds_numbers(self) -> bool {
        Key(self.0.into()).holds_numbers()
    }

    /// Meaningful if both hold their numbers.
    pub fn shares_numbers(self, other: Self) -> bool {
        self.0 >> 2 == other.0 >> 2
    }

    pub fn is_surely_prerelease(self) -> bool {
        u64::from(self.0) & STAGE_MASK < Stage::Stable as u64
    }

    pub fn is_surely_stable(self) -> bool {
        Key(self.0.into()).is_at(Stage::Stable)
    }
}
