//! Writing a key: one token after another, each of which starts with a byte that ranks its kind.
//!
//! | first byte | token |
//! |---|---|
//! | `00` to `1f` | a scheme's marks that are below every number |
//! | `20` to `b5` | a number from 0 to 149 |
//! | `b6` to `bd` | a number of up to 19 digits, in the 1 to 8 big-endian bytes that follow |
//! | `be` | a longer one: the count of its digits in two bytes, then the digits |
//! | `c0` to `fe` | a scheme's marks that are above every number |
//!
//! A word is a mark, its bytes and `00`. Users store keys, so none of this ever changes.

use core::cmp::Ordering;

use crate::MAX_VERSION_LENGTH;

/// The first mark above the numbers.
pub(super) const HIGH: u8 = 0xc0;
pub(super) const ZERO: u8 = 0x20;
const LAST_SMALL: u8 = 0xb5;
const LONG_NUMBER: u8 = 0xbe;
const MOST_BINARY_DIGITS: usize = 19;

/// No byte of text makes more than five of key, as RubyGems' `-` does.
pub(super) const MOST_KEY_LEN: usize = 5 * MAX_VERSION_LENGTH + 16;

/// Takes what fits in its buffer and counts everything, so that writing cannot fail.
pub(crate) struct KeyWriter<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

impl<'a> KeyWriter<'a> {
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Takes back what was written after the first `len` bytes.
    pub fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    /// The bytes from `start` on that fit, for marks whose rank depends on what follows them.
    pub fn written_since(&mut self, start: usize) -> &mut [u8] {
        let end = self.len.min(self.buffer.len());
        &mut self.buffer[start.min(end)..end]
    }

    pub fn mark(&mut self, byte: u8) {
        if let Some(place) = self.buffer.get_mut(self.len) {
            *place = byte;
        }
        self.len += 1;
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.mark(byte));
    }

    #[inline(never)]
    pub fn word(&mut self, mark: u8, text: &[u8]) {
        self.mark(mark);
        self.bytes(text);
        self.mark(0);
    }

    #[inline(never)]
    pub fn lowercase_word(&mut self, mark: u8, text: &[u8]) {
        self.mark(mark);
        text.iter().for_each(|byte| self.mark(byte.to_ascii_lowercase()));
        self.mark(0);
    }

    #[inline]
    pub fn number(&mut self, number: Number<'_>) {
        if number.digits.len() <= MOST_BINARY_DIGITS {
            self.value(number.wrapped);
        } else {
            self.long_number(number);
        }
    }

    #[inline]
    pub fn value(&mut self, value: u64) {
        if value <= u64::from(LAST_SMALL - ZERO) {
            return self.mark(ZERO + value as u8);
        }
        let padding = value.leading_zeros() as usize / 8;
        self.mark(LAST_SMALL + 8 - padding as u8);
        // All eight are written where they fit, since a loop's length would be hard to predict.
        match self.buffer.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut) {
            Some(room) => {
                *room = (value << (8 * padding)).to_be_bytes();
                self.len += 8 - padding;
            }
            None => self.bytes_near_end(&value.to_be_bytes()[padding..]),
        }
    }

    #[cold]
    #[inline(never)]
    fn bytes_near_end(&mut self, bytes: &[u8]) {
        self.bytes(bytes);
    }

    #[cold]
    fn long_number(&mut self, number: Number<'_>) {
        let digits = number.significant_digits();
        if digits.len() <= MOST_BINARY_DIGITS {
            return self.value(number.wrapped);
        }
        self.mark(LONG_NUMBER);
        self.bytes(&(digits.len() as u16).to_be_bytes());
        self.bytes(digits);
    }
}

/// Any count of digits. None at all are zero.
#[derive(Clone, Copy, Default)]
pub(crate) struct Number<'a> {
    pub digits: &'a [u8],
    /// Modulo 2^64.
    wrapped: u64,
}

impl<'a> Number<'a> {
    /// The digits that `text` starts with.
    #[inline]
    pub fn at_start_of(text: &'a [u8]) -> Self {
        let (mut len, mut wrapped) = (0, 0_u64);
        while let Some(digit @ 0..10) = text.get(len).map(|byte| byte.wrapping_sub(b'0')) {
            wrapped = wrapped.wrapping_mul(10).wrapping_add(digit.into());
            len += 1;
        }
        Self { digits: &text[..len], wrapped }
    }

    pub fn significant_digits(self) -> &'a [u8] {
        &self.digits[self.digits.iter().take_while(|&&digit| digit == b'0').count()..]
    }

    /// `None` past 19 digits.
    #[inline]
    pub fn value(self) -> Option<u64> {
        let fits = |digits: &[u8]| digits.len() <= MOST_BINARY_DIGITS;
        (fits(self.digits) || fits(self.significant_digits())).then_some(self.wrapped)
    }

    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        if self.digits.len().max(other.digits.len()) <= MOST_BINARY_DIGITS {
            return self.wrapped.cmp(&other.wrapped);
        }
        self.compare_digits(other)
    }

    #[cold]
    fn compare_digits(self, other: Self) -> Ordering {
        let (ours, theirs) = (self.significant_digits(), other.significant_digits());
        ours.len().cmp(&theirs.len()).then(ours.cmp(theirs))
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.value() == Some(0)
    }
}
