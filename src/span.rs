//! A piece of the input that remembers where it stands, so that every error can point.

use crate::{ErrorKind, ParseError};

/// Space, tab, LF, VT, FF and CR.
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<'a> {
    pub bytes: &'a [u8],
    pub offset: usize,
}

impl<'a> Span<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0 }
    }

    pub fn len(self) -> usize {
        self.bytes.len()
    }

    pub fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    pub fn first(self) -> Option<u8> {
        self.bytes.first().copied()
    }

    pub fn starts_with(self, test: impl Fn(u8) -> bool) -> bool {
        self.first().is_some_and(test)
    }

    pub fn error(self, kind: impl Into<ErrorKind>) -> ParseError {
        ParseError::new(kind, self.offset)
    }

    #[inline]
    pub fn skip(self, count: usize) -> Self {
        Self { bytes: &self.bytes[count..], offset: self.offset + count }
    }

    /// Removes and returns the first `count` bytes.
    #[inline]
    pub fn take(&mut self, count: usize) -> Self {
        let taken = Self { bytes: &self.bytes[..count], offset: self.offset };
        *self = self.skip(count);
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(u8) -> bool) -> Self {
        self.take(self.bytes.iter().position(|&byte| !test(byte)).unwrap_or(self.len()))
    }

    /// Removes `prefix` if it is there.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.bytes.starts_with(prefix.as_bytes());
        if found {
            self.take(prefix.len());
        }
        found
    }

    pub fn trim_by(mut self, test: impl Fn(u8) -> bool) -> Self {
        self.take_while(&test);
        let kept = self.bytes.iter().rposition(|&byte| !test(byte)).map_or(0, |last| last + 1);
        self.take(kept)
    }

    pub fn trim(self) -> Self {
        self.trim_by(is_space)
    }

    /// The text before the first `separator`, and the text after it if there is one.
    #[inline]
    pub fn split_once(mut self, separator: &str) -> (Self, Option<Self>) {
        let separator = separator.as_bytes();
        match self.bytes.windows(separator.len()).position(|window| window == separator) {
            Some(at) => (self.take(at), Some(self.skip(separator.len()))),
            None => (self, None),
        }
    }

    /// The pieces between separators: at least one, and empty ones too.
    #[inline]
    pub fn split(self, separator: &'static str) -> impl Iterator<Item = Span<'a>> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let piece;
            (piece, rest) = rest?.split_once(separator);
            Some(piece)
        })
    }

    /// The empty span just past this one.
    pub fn end(self) -> Self {
        self.skip(self.len())
    }
}
