//! What follows a version's numbers, cut at `- + _ . ~ #`, and the pieces that are hashes or numbers.

const LEAST_HASH_DIGITS: usize = 7;
const DATE_DIGITS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    /// The one before it. The first piece has none.
    pub separator: Option<u8>,
    pub start: usize,
    /// It may be empty.
    pub text: &'a [u8],
}

pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b'-' | b'+' | b'_' | b'.' | b'~' | b'#')
}

pub(super) fn pieces(text: &[u8]) -> impl Iterator<Item = Piece<'_>> + Clone {
    let mut start = 0;
    text.split(|&byte| is_separator(byte)).map(move |piece| {
        let piece = Piece { separator: text[..start].last().copied(), start, text: piece };
        start += piece.text.len() + 1;
        piece
    })
}

/// Whether `text` has as many hexadecimal digits in a row as a hash needs.
pub(super) fn may_hold_hash(text: &[u8]) -> bool {
    let mut run = 0;
    text.len() >= LEAST_HASH_DIGITS
        && text.iter().any(|byte| {
            run = if byte.is_ascii_hexdigit() { run + 1 } else { 0 };
            run == LEAST_HASH_DIGITS
        })
}

/// The runs of digits in `text`.
pub(super) fn digit_runs(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

impl<'a> Piece<'a> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_number(self) -> bool {
        !self.text.is_empty() && self.text.iter().all(u8::is_ascii_digit)
    }

    /// A commit, perhaps with the `g` that `git describe` puts before it.
    pub fn is_hash(self) -> bool {
        let digits = match self.text {
            [b'g' | b'G', digits @ ..] => digits,
            text => text,
        };
        digits.len() >= LEAST_HASH_DIGITS && digits.iter().all(u8::is_ascii_hexdigit)
    }

    /// One that is no number too, and so says nothing of which build came first.
    pub fn is_hash_with_letter(self) -> bool {
        self.is_hash() && !self.is_number()
    }

    /// One that `generic` would order by its digits and take for a pre-release by its letters.
    pub fn is_cut_in_generic(self) -> bool {
        self.separator.is_some()
            && self.is_hash_with_letter()
            && self.text.iter().any(u8::is_ascii_digit)
    }

    pub fn is_time_stamp(self) -> bool {
        self.text.get(..DATE_DIGITS).is_some_and(|date| date.iter().all(u8::is_ascii_digit))
    }

    /// Its text without the digits at its end.
    pub fn stem(self) -> &'a [u8] {
        let last = self.text.iter().rposition(|byte| !byte.is_ascii_digit());
        &self.text[..last.map_or(0, |last| last + 1)]
    }
}
