//! The steps that schemes take through the text of a version.

use super::key::{KeyWriter, Number};
use crate::version::scan::Input;
use crate::{ErrorKind, ParseError, Parsed};

impl<'a> Input<'a> {
    /// The digits that are next, which may be none.
    #[inline]
    pub(crate) fn digits(&mut self) -> Number<'a> {
        let number = Number::at_start_of(self.rest());
        self.advance(number.digits.len());
        number
    }

    #[inline]
    pub(super) fn required_digits(&mut self) -> Parsed<Number<'a>> {
        if self.sees_digit() { Ok(self.digits()) } else { Err(self.fault()) }
    }

    pub(crate) fn sees_digit(&self) -> bool {
        self.peek().is_ascii_digit()
    }

    /// The bytes that are next and pass `test`.
    #[inline]
    pub(crate) fn take_while(&mut self, test: impl Fn(&u8) -> bool) -> &'a [u8] {
        let start = self.offset();
        self.skip(|byte| test(&byte));
        self.since(start)
    }

    /// Takes the letters that are next, and writes them as a word.
    #[inline]
    pub(super) fn letters(&mut self, mark: u8, key: &mut KeyWriter<'_>) {
        key.mark(mark);
        while self.peek().is_ascii_alphabetic() {
            key.mark(self.peek());
            self.advance(1);
        }
        key.mark(0);
    }

    #[inline]
    #[allow(clippy::manual_contains, reason = "`contains` calls memchr, for two or three bytes")]
    pub(crate) fn eat_any(&mut self, bytes: &[u8]) -> bool {
        let is_next = bytes.iter().any(|&byte| byte == self.peek());
        if is_next {
            self.advance(1);
        }
        is_next
    }

    /// Moves past one of `separators` if a digit follows it.
    #[inline]
    pub(crate) fn eat_before_digit(&mut self, separators: &[u8]) -> bool {
        self.ahead(1).is_ascii_digit() && self.eat_any(separators)
    }

    /// Moves past the first of the lower-case `words` that is next in any letter case, and gives its meaning.
    pub(crate) fn eat_word<T: Copy>(&mut self, words: &[(&str, T)]) -> Option<T> {
        let first = self.peek().to_ascii_lowercase();
        let is_next = |word: &str| {
            let (word, start) = (word.as_bytes(), self.rest().get(..word.len()));
            word[0] == first && start.is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        let &(word, meaning) = words.iter().find(|(word, _)| is_next(word))?;
        self.advance(word.len());
        Some(meaning)
    }

    /// The input from here up to `end`, with the same offsets.
    pub(crate) fn up_to(&self, end: usize) -> Self {
        Self::new(self.back_at(end).since(0)).back_at(self.offset())
    }

    /// What is next does not belong, or something is missing at the end.
    pub(super) fn fault(&self) -> ParseError {
        let kind = if self.is_done() {
            ErrorKind::IncompleteVersion
        } else {
            ErrorKind::UnexpectedCharacter
        };
        self.error(kind)
    }

    pub(super) fn finish(&self) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.fault()) }
    }

    /// Takes an epoch that ends in `sign`, if one is next.
    #[inline]
    pub(crate) fn epoch(&mut self, sign: u8) -> Option<Number<'a>> {
        let digit_count = self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        if self.ahead(digit_count) != sign {
            return None;
        }
        let epoch = self.digits();
        self.advance(1);
        Some(epoch)
    }

    /// The input before and after its last `-`.
    pub(crate) fn split_at_last_hyphen(self) -> (Self, Option<Self>) {
        match self.rest().iter().rposition(|&byte| byte == b'-').map(|at| self.offset() + at) {
            Some(at) => (self.up_to(at), Some(self.back_at(at + 1))),
            None => (self, None),
        }
    }

    /// Takes numbers between separators, and writes them without the zeros at their end.
    #[inline]
    pub(super) fn release(
        &mut self,
        is_separator: impl Fn(u8) -> bool,
        key: &mut KeyWriter<'_>,
    ) -> Parsed<()> {
        if !self.sees_digit() {
            return Err(self.fault());
        }
        let text = self.rest();
        let (mut len, mut kept) = (0, key.len());
        loop {
            let number = Number::at_start_of(&text[len..]);
            len += number.digits.len();
            key.number(number);
            if !number.is_zero() {
                kept = key.len();
            }
            match text[len..] {
                [separator, b'0'..=b'9', ..] if is_separator(separator) => len += 1,
                _ => break,
            }
        }
        key.truncate(kept);
        self.advance(len);
        Ok(())
    }
}

impl KeyWriter<'_> {
    /// An epoch of 0 takes no room, so `mark` must be above whatever else can start the key.
    #[inline]
    pub(super) fn epoch(&mut self, mark: u8, epoch: Option<Number<'_>>) {
        if let Some(epoch) = epoch.filter(|epoch| !epoch.is_zero()) {
            self.mark(mark);
            self.number(epoch);
        }
    }
}

/// What `word` means in any letter case, if it is one of `words`.
pub(crate) fn meaning_of<T: Copy>(word: &[u8], words: &[(&str, T)]) -> Option<T> {
    // Most words are none of them, and these two tests settle that with one branch.
    let initial = |word: &[u8]| word.first().map_or(0, |letter| letter | 0x20);
    let is_like = |known: &[u8]| (known.len() == word.len()) & (initial(known) == initial(word));
    let is_word = |known: &[u8]| is_like(known) && known.eq_ignore_ascii_case(word);
    let &(_, meaning) = words.iter().find(|(known, _)| is_word(known.as_bytes()))?;
    Some(meaning)
}
