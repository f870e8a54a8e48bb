//! Cutting a list's text into entries.

use memchr::memmem;

use super::MAX_LIST_LENGTH;
use crate::Version;
use crate::span::Span;
use crate::version::quick::Numbers;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The trimmed entries of a list, without the blank ones.
#[derive(Clone)]
pub(crate) struct Entries<'a> {
    rest: Span<'a>,
    separator: &'a [u8],
    /// The separator, if it is one byte that cannot be part of a version's numbers.
    separator_after_numbers: Option<u8>,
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
        let separator_after_numbers = match separator {
            [b'0'..=b'9' | b'.'] => None,
            [byte] => Some(*byte),
            _ => None,
        };
        Self { rest, separator, separator_after_numbers }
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

    /// Takes the next entry if it is three numbers and nothing more, which finds its end too.
    #[inline(always)]
    pub fn next_plain_version(&mut self) -> Option<Version> {
        let (text, separator) = (self.rest.bytes, self.separator_after_numbers?);
        let numbers = Numbers::read(|index| text.get(index).copied().unwrap_or(0))?;
        (numbers.next == separator || numbers.len == text.len()).then(|| {
            self.rest.take(text.len().min(numbers.len + 1));
            numbers.version()
        })
    }

    #[inline]
    fn find_separator(&self) -> Option<usize> {
        match self.separator {
            [byte] => memchr::memchr(*byte, self.rest.bytes),
            separator => memmem::find(self.rest.bytes, separator),
        }
    }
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
