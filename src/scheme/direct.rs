//! What the schemes share that compare two texts directly, and stop at the first difference.
//!
//! Such a comparison takes only texts that it sees to be valid. It leaves all others to the keys,
//! which name the fault or skip the whitespace. Tests and the fuzzer hold the two ways equal.
//!
//! Its steps, and those that `deb` and `generic` give it, are forced inline. Left to the compiler,
//! comparing two unrelated versions takes 9% longer.

use super::key::Number;
use crate::MAX_VERSION_LENGTH;
use crate::codegen::select;
use crate::sorting::shared_len;

/// What each byte adds to a sum that counts hyphens, colons and foreign bytes, so that checking a
/// text takes no branch on what its bytes are.
pub(super) struct Alphabet([u32; 256]);

// Each count has bits of its own in the sum.
const HYPHEN: u32 = 1;
const COLON: u32 = 1 << 11;
const FOREIGN: u32 = 1 << 21;
const _: () = assert!(MAX_VERSION_LENGTH < COLON as usize);
const _: () = assert!(FOREIGN.checked_mul(MAX_VERSION_LENGTH as u32).is_some());

impl Alphabet {
    /// Letters, digits and `others`.
    pub const fn with(others: &[u8]) -> Self {
        let mut weights = [FOREIGN; 256];
        let mut byte = 0;
        while byte < weights.len() {
            if (byte as u8).is_ascii_alphanumeric() {
                weights[byte] = 0;
            }
            byte += 1;
        }
        let mut index = 0;
        while index < others.len() {
            weights[others[index] as usize] = match others[index] {
                b'-' => HYPHEN,
                b':' => COLON,
                _ => 0,
            };
            index += 1;
        }
        Self(weights)
    }

    /// `None` if `text` is empty or too long, or has a byte that is not in the alphabet.
    #[inline(always)]
    pub fn check<'a>(&self, text: &'a [u8]) -> Option<Checked<'a>> {
        if text.is_empty() || text.len() > MAX_VERSION_LENGTH {
            return None;
        }
        let sum = self.sum_of(text);
        if sum >= FOREIGN {
            return None;
        }
        Some(Checked { rest: text, hyphens: sum % COLON, colons: sum / COLON })
    }

    /// It takes four bytes at a time, since the end of a loop over single bytes is hard to predict.
    #[inline(always)]
    fn sum_of(&self, text: &[u8]) -> u32 {
        let weight = |byte: &u8| self.0[usize::from(*byte)];
        let mut sum = 0;
        for four in text.chunks_exact(4) {
            sum += four.iter().map(weight).sum::<u32>();
        }
        // The last three are always read, and those that are left over count.
        for from_end in 0..3 {
            let byte = &text[(text.len() - 1).saturating_sub(from_end)];
            sum += select(from_end < text.len() % 4, weight(byte), 0);
        }
        sum
    }
}

/// What is left of a text whose bytes are all in its scheme's alphabet.
pub(super) struct Checked<'a> {
    pub rest: &'a [u8],
    /// Exact while there are several.
    hyphens: u32,
    /// In the whole text.
    pub colons: u32,
}

impl<'a> Checked<'a> {
    /// Zero at the end.
    pub fn peek(&self) -> u8 {
        self.rest.first().copied().unwrap_or(0)
    }

    pub fn is_at_last_hyphen(&self) -> bool {
        (self.peek() == b'-') & (self.hyphens <= 1)
    }

    /// Moves past the next byte, if there is one.
    pub fn step(&mut self) {
        if let [byte, rest @ ..] = self.rest {
            self.hyphens -= u32::from(*byte == b'-');
            self.rest = rest;
        }
    }

    /// The digits that are next, which may be none.
    #[inline]
    pub fn take_number(&mut self) -> Number<'a> {
        let number = Number::at_start_of(self.rest);
        self.rest = &self.rest[number.digits.len()..];
        number
    }

    pub fn take_letters(&mut self) -> &'a [u8] {
        let count = self.rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (letters, rest) = self.rest.split_at(count);
        self.rest = rest;
        letters
    }

    /// The digits that are next, if a colon follows them.
    #[inline]
    pub fn take_epoch(&mut self) -> Option<Number<'a>> {
        if self.colons == 0 {
            return None;
        }
        let epoch = Number::at_start_of(self.rest);
        self.rest = self.rest[epoch.digits.len()..].strip_prefix(b":")?;
        Some(epoch)
    }
}

/// Moves both past the start that they share, but not into a token that may go on differently.
#[inline(always)]
pub(super) fn skip_shared(
    ours: &mut Checked<'_>,
    theirs: &mut Checked<'_>,
    is_in_token: fn(&u8) -> bool,
) {
    // A hyphen that they share could be the last of only one.
    if ours.hyphens > 1 || theirs.hyphens > 1 {
        return;
    }
    let mut len = shared_len(ours.rest, theirs.rest);
    while len > 0 && is_in_token(&ours.rest[len - 1]) {
        len -= 1;
    }
    ours.rest = &ours.rest[len..];
    theirs.rest = &theirs.rest[len..];
}
