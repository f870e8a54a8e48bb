//! One integer that orders most versions.
//!
//! Of the 31,702 versions in the npm and Electron corpus, all but a few have numbers that fit in
//! 20, 16 and 26 bits, and 95% have no label. Those compare, sort and match as one `u64`.
//!
//! A lower key always means a lower version. Equal keys mean equal versions if the key is exact;
//! otherwise the full comparison decides.

use super::triple::Triple;

const WIDTHS: [u32; 3] = [20, 16, 26];
/// Where major, minor and patch start in a key.
pub(crate) const SHIFTS: [u32; 3] = [44, 28, 2];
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

impl Key {
    /// A number that does not fit sets every bit from its own down, the stage included.
    #[inline]
    pub const fn new(Triple(numbers): Triple, stage: Stage) -> Self {
        let mut bits = 0;
        let mut place = 0;
        while place < 3 {
            if numbers[place] >> WIDTHS[place] != 0 {
                return Self(bits | u64::MAX >> (64 - WIDTHS[place] - SHIFTS[place]));
            }
            bits |= numbers[place] << SHIFTS[place];
            place += 1;
        }
        Self(bits | stage as u64)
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

    /// Meaningful if the key holds the numbers.
    pub fn triple(self) -> Triple {
        Triple(std::array::from_fn(|place| self.0 >> SHIFTS[place] & ((1 << WIDTHS[place]) - 1)))
    }
}
