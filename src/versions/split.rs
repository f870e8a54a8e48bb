//! Cutting a list's text into entries.

use memchr::memmem;

use super::MAX_LIST_LENGTH;
use crate::span::Span;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The trimmed entries of a list, without the blank ones.
#[derive(Clone)]
pub(crate) struct Entries<'a> {
    rest: Span<'a>,
    separator: &'a [u8],
}

impl<'a> Entries<'a> {
    /// An empty `separator` means that entries end in NUL, and the list at an empty entry.
    pub fn new(text: &'a [u8], mut separator: &'a [u8]) -> Self {
        let mut rest = Span::new(text);
        if separator.is_empty() {
            separator = b"\0";
            let end = if text.first() == Some(&0) { Some(0) } else { memmem::find(text, b"\0\0") };
            rest = rest.take(end.unwrap_or(text.len()));
        }
        rest.eat(BYTE_ORDER_MARK);
        Self { rest, separator }
    }

    /// A quick upper bound on the number of entries; `None` if there are too many.
    pub fn count_at_most(&self) -> Option<usize> {
        let estimate = memchr::memchr_iter(self.separator[0], self.rest.bytes).count() + 1;
        // An entry and its separator take six bytes or more, unless many are blank or invalid.
        if estimate <= MAX_LIST_LENGTH.min(self.rest.len() / 6 + 2) {
            return Some(estimate);
        }
        Some(self.clone().take(MAX_LIST_LENGTH + 1).count()).filter(|&n| n <= MAX_LIST_LENGTH)
    }

    #[inline]
    fn find_separator(&self) -> Option<usize> {
        match self.separator {
            [byte] => find_byte(*byte, self.rest.bytes),
            separator => memmem::find(self.rest.bytes, separator),
        }
    }
}

/// Most entries end within one word, where calling `memchr` costs more than the search.
#[inline]
fn find_byte(byte: u8, text: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    if let Some(word) = text.first_chunk() {
        let differences = u64::from_le_bytes(*word) ^ (ONES * u64::from(byte));
        let zeros = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        if zeros != 0 {
            return Some(zeros.trailing_zeros() as usize / 8);
        }
    }
    memchr::memchr(byte, text)
}

impl<'a> Iterator for Entries<'a> {
    type Item = Span<'a>;

    #[inline]
    fn next(&mut self) -> Option<Span<'a>> {
        while !self.rest.is_empty() {
            let entry = self.rest.take(self.find_separator().unwrap_or(self.rest.len())).trim();
            self.rest.take(self.separator.len().min(self.rest.len()));
            if !entry.is_empty() {
                return Some(entry);
            }
        }
        None
    }
}
