//! The order of two labels as short as `alpha.12`, each read as one word, with no loop.
//!
//! A caret's matches among Electron's releases take 240 ns with it, and 260 without.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

/// The top bit of each byte, where a mask says whether that byte is of some kind.
const MARKS: u64 = u64::from_le_bytes([0x80; 8]);

/// A valid pre-release label, padded with zeros, with its first byte lowest.
#[derive(Clone, Copy)]
pub(super) struct ShortLabel(u64);

impl ShortLabel {
    #[inline(always)]
    pub fn new(padded: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(padded))
    }

    /// Of the bytes that can occur, digits alone have bit 4 without bit 6.
    #[inline(always)]
    fn non_digits(self) -> u64 {
        (self.0 << 1 | !self.0 << 3) & MARKS
    }

    /// The dots and the padding, which alone lack bits 6, 4 and 0.
    #[inline(always)]
    fn ends(self) -> u64 {
        !(self.0 << 1 | self.0 << 3 | self.0 << 7) & MARKS
    }

    /// The steps are those of `identifiers::compare_prereleases`.
    #[inline(always)]
    pub fn compare(self, other: Self) -> Ordering {
        let difference = self.0 ^ other.0;
        let shared = difference.wrapping_sub(1) & !difference;
        let is_numeric_so_far = self.ends() & shared >= self.non_digits() & !self.ends() & shared;
        let rest = |label: Self| {
            let stops = label.non_digits() & !shared;
            let digits = stops.wrapping_sub(1) & !stops;
            let is_number = is_numeric_so_far & (digits.wrapping_add(1) & !label.ends() == 0);
            let size = select_unpredictable(is_number, digits >> 1, u64::MAX);
            // Without bit 5, a dot sorts below a hyphen.
            let bytes = (label.0 & !(label.ends() >> 2)).swap_bytes();
            u128::from(size) << 64 | u128::from(bytes)
        };
        rest(self).cmp(&rest(other))
    }
}

#[cfg(test)]
mod tests {
    use super::super::identifiers::{compare_prereleases, is_identifier_byte};
    use crate::Version;

    #[test]
    fn it_orders_labels_of_up_to_eight_bytes_as_the_plain_comparison_does() {
        let every_byte = (0..128).filter(|&byte| is_identifier_byte(byte)).map(char::from);
        let mut labels: Vec<_> =
            every_byte.flat_map(|c| [format!("{c}"), format!("1{c}")]).collect();
        let parts = ["", "0", "1", "9", "p", "-", "."];
        for start in ["", "1.a.1", "12345", "alpha."] {
            let ends = (0..343).map(|n| [n % 7, n / 7 % 7, n / 49].map(|i| parts[i]).concat());
            labels.extend(ends.map(|end| format!("{start}{end}")));
        }
        let mut short = Vec::new();
        for label in &labels {
            let Ok(version) = Version::parse(format!("1.0.0-{label}")) else { continue };
            let word = version.0.short_label();
            assert_eq!(word.is_some(), label.len() <= 8 && label != "0", "{label}");
            short.extend(word.map(|word| (label, word)));
        }
        for (left, ours) in &short {
            for (right, theirs) in &short {
                let plain = compare_prereleases(left.as_bytes(), right.as_bytes());
                assert_eq!(ours.compare(*theirs), plain, "{left} {right}");
            }
        }
    }
}
