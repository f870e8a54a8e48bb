//! RubyGems' order, as RubyGems 4.0.16 has it.
//! See <https://docs.ruby-lang.org/en/master/Gem/Version.html>.
//!
//! A number, then runs of letters and digits after dots; from the first `-` on, hyphens too. Each
//! `-` is `.pre.`. The tokens are numbers and words. Zeros at the end are dropped, and so are the
//! first zeros that stand between a dot and a word. A word is below a number, and a missing token
//! is 0.
//!
//! `1.a` = `1.0.a` < `1.b1` < `1-1` = `1.pre.1` < `1.rc` < `1` = `1.0` < `1.0.1`

use super::Stability;
use super::key::{KeyWriter, Number};
use crate::Parsed;
use crate::version::scan::Input;

/// Lowest first. Numbers are above all, and so is a zero before a number.
enum Token {
    Word,
    ZeroBeforeWord,
    End,
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let mut tokens =
        Tokens { key, settled: 0, follows_dot: true, droppable: None, has_dropped: false };
    let (mut stability, mut has_hyphen) = (Stability::Stable, false);
    tokens.number(input.required_digits()?);
    if input.peek().is_ascii_alphabetic() {
        return Err(input.fault());
    }
    while !input.is_done() {
        let has_dot = input.eat(b'.');
        if has_dot {
            tokens.dot();
        }
        if input.sees_digit() {
            tokens.number(input.digits());
            continue;
        }
        stability = Stability::Prerelease;
        if input.peek().is_ascii_alphabetic() {
            tokens.word(input.take_while(u8::is_ascii_alphabetic));
            continue;
        }
        // RubyGems is strict about the first hyphen alone: no dot may touch it, and it is not last.
        if input.peek() != b'-' || (!has_hyphen && has_dot) {
            return Err(input.fault());
        }
        input.advance(1);
        if !has_hyphen && matches!(input.peek(), 0 | b'.') {
            return Err(input.fault());
        }
        has_hyphen = true;
        tokens.dot();
        tokens.word(b"pre");
        tokens.dot();
    }
    tokens.key.truncate(tokens.settled);
    tokens.key.mark(Token::End as u8);
    Ok(stability)
}

struct Tokens<'k, 'b> {
    key: &'k mut KeyWriter<'b>,
    /// Where the last token that is not zero ends.
    settled: usize,
    follows_dot: bool,
    /// Where the zeros start that a word would drop. Between two dots there are none, which
    /// RubyGems counts as its one drop all the same.
    droppable: Option<usize>,
    has_dropped: bool,
}

impl Tokens<'_, '_> {
    fn dot(&mut self) {
        if self.follows_dot {
            self.droppable.get_or_insert(self.key.len());
        }
        self.follows_dot = true;
    }

    fn number(&mut self, number: Number<'_>) {
        let start = self.key.len();
        self.key.number(number);
        if !number.is_zero() {
            self.settled = self.key.len();
            self.droppable = None;
        } else if self.follows_dot {
            self.droppable.get_or_insert(start);
        }
        self.follows_dot = false;
    }

    fn word(&mut self, word: &[u8]) {
        match self.droppable {
            Some(start) if !self.has_dropped => {
                self.key.truncate(start);
                self.has_dropped = true;
            }
            _ => {}
        }
        self.key.written_since(self.settled).fill(Token::ZeroBeforeWord as u8);
        self.key.word(Token::Word as u8, word);
        self.settled = self.key.len();
        self.droppable = None;
        self.follows_dot = false;
    }
}
