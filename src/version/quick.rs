//! The fast path for well-formed versions.
//!
//! In the corpus, 97% of versions have numbers of one or two digits, and which of the two comes
//! next is a coin toss. Choosing without a branch takes 9 ns a version, and the plain parser 66. A
//! loop over the digits, or reading eight bytes as one word, takes over twice as long as this.

use std::hint::select_unpredictable;

use super::identifiers::{self, Role};
use super::key::{Key, SHIFTS, Stage, WIDTHS};
use super::triple::{MAJOR, MINOR, PATCH};
use super::{MAX_VERSION_LENGTH, Version};
use crate::Flags;
use crate::span::Span;

/// The three numbers that some text starts with, if they fit in a key.
pub(crate) struct Numbers {
    /// Of the stable version.
    pub key: Key,
    pub len: usize,
    /// The byte after them, which is not a digit.
    pub next: u8,
}

impl Numbers {
    /// `byte_at` gives zero at the end of the text. It is asked for a byte only after it gave
    /// something else for each one before it, so it may read a C string of unknown length.
    #[inline(always)]
    pub fn read(byte_at: impl Fn(usize) -> u8) -> Option<Self> {
        let mut len = 0;
        let key = take_number::<MAJOR>(&byte_at, &mut len)?
            | take_number::<MINOR>(&byte_at, &mut len)?
            | take_number::<PATCH>(&byte_at, &mut len)?;
        Some(Self { key: Key(key | Stage::Stable as u64), len, next: byte_at(len) })
    }

    #[inline(always)]
    pub fn version(&self) -> Version {
        Version::from_exact_key(self.key)
    }

    /// The version, if `text` is these numbers with a valid label after them.
    #[inline(always)]
    pub fn with_label(&self, text: &[u8]) -> Option<Version> {
        let label = text[self.len..].strip_prefix(b"-")?;
        let is_valid =
            |label| identifiers::check(Span::new(label), Role::Prerelease, Flags::empty()).is_ok();
        (text.len() <= MAX_VERSION_LENGTH && is_valid(label)).then_some(())?;
        Version::assemble(self.key.triple(), label, b"").ok()
    }
}

/// The number at `len`, shifted to its place in a key. It moves `len` past the number and its dot.
#[inline(always)]
fn take_number<const PLACE: usize>(byte_at: &impl Fn(usize) -> u8, len: &mut usize) -> Option<u64> {
    let value_at = |index| u64::from(byte_at(index)).wrapping_sub(u64::from(b'0'));
    let first = Some(value_at(*len)).filter(|&first| first < 10)?;
    let second = value_at(*len + 1);
    let has_second = second < 10;
    let mut number = select_unpredictable(has_second, (first * 10).wrapping_add(second), first);
    // A zero and then a digit, as one comparison.
    if (first << 8).wrapping_add(second) < 10 {
        return None;
    }
    *len += 1 + usize::from(has_second);
    while PLACE == PATCH || byte_at(*len) != b'.' {
        match value_at(*len) {
            digit @ 0..10 => {
                number = Some(number * 10 + digit).filter(|n| n >> WIDTHS[PLACE] == 0)?
            }
            _ if PLACE == PATCH => break,
            _ => return None,
        }
        *len += 1;
    }
    *len += usize::from(PLACE != PATCH);
    Some(number << SHIFTS[PLACE])
}

/// A strict version with no build metadata; `None` leaves the text to the plain parser.
#[inline]
pub(crate) fn parse(text: &[u8]) -> Option<Version> {
    let last = text.len().checked_sub(1)?;
    let numbers =
        Numbers::read(|index| select_unpredictable(index <= last, text[index.min(last)], 0))?;
    if numbers.len == text.len() { Some(numbers.version()) } else { numbers.with_label(text) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_reads_what_fits_and_leaves_the_rest() {
        let longest = format!("1.2.3-{}", "a".repeat(1018));
        for text in
            ["0.0.0", "9.10.99", "100.9.109", "1048575.65535.67108863", "1.2.3-rc.1", &longest]
        {
            assert_eq!(super::parse(text.as_bytes()).unwrap().to_string(), text);
        }
        for text in [
            "1048576.0.0",
            "0.65536.0",
            "0.0.67108864",
            "09.0.0",
            "0.0.00",
            "1.2.:",
            "1.2.3:",
            "1.2",
            "1.2.3+b",
            &(longest.clone() + "a"),
        ] {
            assert_eq!(super::parse(text.as_bytes()), None, "{text}");
        }
    }
}
