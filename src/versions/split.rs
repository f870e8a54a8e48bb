//! Cutting a list's text into entries.

use memchr::memmem;

use crate::Version;
use crate::span::{Span, is_space};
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

    /// A quick upper bound on the number of entries; `None` if there are more than `limit`.
    pub fn count_at_most(&self, limit: usize) -> Option<usize> {
        let text = self.rest.bytes;
        let estimate = memchr::memchr_iter(self.separator[0], text).count() + 1;
        // An entry and its separator take six bytes or more, unless many are blank or invalid.
        let is_close = estimate <= limit.min(text.len() / 6 + 2);
        match self.separator {
            _ if is_close => Some(estimate),
            [byte] => self.count_between(memchr::memchr_iter(*byte, text), limit),
            [first, second] if first != second => {
                let firsts = memchr::memchr_iter(*first, text);
                self.count_between(firsts.filter(|at| text.get(at + 1) == Some(second)), limit)
            }
            separator => self.count_between(memmem::find_iter(text, separator), limit),
        }
    }

    /// One searcher serves the whole text, so that too long a list is refused quickly.
    #[inline(never)]
    fn count_between(
        &self,
        separators: impl Iterator<Item = usize>,
        limit: usize,
    ) -> Option<usize> {
        let (text, mut start, mut count) = (self.rest.bytes, 0, 0);
        for end in separators.chain([text.len()]) {
            count += usize::from(text[start..end].iter().any(|&byte| !is_space(byte)));
            if count > limit {
                return None;
            }
            start = end + self.separator.len();
        }
        Some(count)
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
        let at = memchr::memchr(self.separator[0], self.rest.bytes)?;
        match &self.rest.bytes[at..] {
            rest if self.separator.len() == 1 || rest.starts_with(self.separator) => Some(at),
            // Setting up a searcher costs more than reading a version, so it comes last.
            rest => Some(at + memmem::find(rest, self.separator)?),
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

#[cfg(test)]
mod tests {
    use super::Entries;

    #[test]
    fn the_count_is_an_estimate_only_while_that_is_close_and_within_the_limit() {
        for (text, separator, limit, count) in [
            ("1.0.0,1.0.0,1.0.0,,", ",", 9, Some(5)),
            ("1.0.0,1.0.0,1.0.0,,,", ",", 9, Some(3)),
            ("1.0.0,1.0.0,1.0.0,,", ",", 3, Some(3)),
            ("1.0.0,1.0.0,1.0.0,,", ",", 2, None),
            ("a, b,c, , d", ", ", 9, Some(3)),
            ("a;;;b;; \t;;;;c", ";;", 3, Some(3)),
        ] {
            let entries = Entries::new(text.as_bytes(), separator.as_bytes());
            assert_eq!(entries.count_at_most(limit), count, "{text}");
        }
    }

    #[test]
    fn plain_versions_are_taken_in_a_row() {
        let mut entries = Entries::new(b"1.0.0,2.0.0", b",");
        let taken = std::iter::from_fn(|| Some(entries.next_plain_version()?.to_string()));
        assert_eq!(taken.collect::<Vec<_>>(), ["1.0.0", "2.0.0"]);
    }
}
