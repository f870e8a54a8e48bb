//! Cutting a list's text into entries.

use memchr::memmem;

use crate::version::scan::is_space;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The trimmed entries of a list, without the blank ones.
pub(crate) struct Entries<'a> {
    rest: &'a [u8],
    separator: &'a [u8],
    /// The last bytes of the text, as one number.
    last_bytes: u128,
}

impl<'a> Entries<'a> {
    /// An empty `separator` means that entries end in NUL, and the list at an empty entry.
    pub fn new(mut text: &'a [u8], mut separator: &'a [u8]) -> Self {
        if separator.is_empty() {
            separator = b"\0";
            let end = if text.first() == Some(&0) { Some(0) } else { memmem::find(text, b"\0\0") };
            text = &text[..end.unwrap_or(text.len())];
        }
        let short = || text.iter().fold(0, |last, &byte| last >> 8 | u128::from(byte) << 120);
        let last_bytes = text.last_chunk().map_or_else(short, |last| u128::from_le_bytes(*last));
        Self { last_bytes, rest: text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text), separator }
    }

    /// A quick upper bound on the number of entries; `None` if there are more than `limit`.
    pub fn count_at_most(&self, limit: usize) -> Option<usize> {
        let text = self.rest;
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
    fn count_between(
        &self,
        separators: impl Iterator<Item = usize>,
        limit: usize,
    ) -> Option<usize> {
        let (text, mut start, mut count) = (self.rest, 0, 0);
        for end in separators.chain([text.len()]) {
            count += usize::from(text[start..end].iter().any(|&byte| !is_space(byte)));
            if count > limit {
                return None;
            }
            start = end + self.separator.len();
        }
        Some(count)
    }

    #[inline]
    fn find_separator(&self) -> Option<usize> {
        let at = self.find_byte(self.separator[0])?;
        match &self.rest[at..] {
            rest if self.separator.len() == 1 || rest.starts_with(self.separator) => Some(at),
            // Setting up a searcher costs more than reading a version, so it comes last.
            rest => Some(at + memmem::find(rest, self.separator)?),
        }
    }

    /// Most entries end within two words, which are searched here for less than a call would cost.
    /// The rest must not be empty.
    #[inline]
    fn find_byte(&self, byte: u8) -> Option<usize> {
        const ONES: u128 = u128::MAX / 0xFF;
        let (words, beyond) = match self.rest.split_first_chunk() {
            Some((words, beyond)) => (u128::from_le_bytes(*words), beyond),
            None => (self.last_bytes >> (128 - 8 * self.rest.len()), &b""[..]),
        };
        let differences = words ^ (ONES * u128::from(byte));
        // Borrowing sets the top bit of the first byte that is zero, and of none before it.
        match differences.wrapping_sub(ONES) & !differences & (ONES << 7) {
            0 if beyond.is_empty() => None,
            0 => Some(size_of::<u128>() + memchr::memchr(byte, beyond)?),
            zeros => Some(zeros.trailing_zeros() as usize / 8).filter(|&at| at < self.rest.len()),
        }
    }
}

#[inline]
pub(crate) fn trim(mut text: &[u8]) -> &[u8] {
    while text.first().is_some_and(|&byte| is_space(byte)) {
        text = &text[1..];
    }
    while text.last().is_some_and(|&byte| is_space(byte)) {
        text = &text[..text.len() - 1];
    }
    text
}

impl<'a> Iterator for Entries<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        while !self.rest.is_empty() {
            let (entry, rest) =
                self.rest.split_at(self.find_separator().unwrap_or(self.rest.len()));
            self.rest = rest.get(self.separator.len()..).unwrap_or_default();
            if let entry @ [_, ..] = trim(entry) {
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
}
