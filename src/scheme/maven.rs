//! Maven's order, as Maven 3.9.16 has it, in any letter case.
//! See <https://maven.apache.org/pom.html#version-order-specification>.
//!
//! Items are numbers and words, split at `.`, at `-` and where digits meet letters. A `-`, such a
//! meeting, and a word that is last or straight before a digit, each open a list within the current
//! one. The null items are 0, `ga`, `final` and `release`; those that end a list are dropped.
//!
//! A missing item compares as null. So a null item, or a list, ranks below the end or above it as
//! the next item that is not null does. That also gives Maven's own cycles a fixed place.
//!
//! `1-alpha` < `1.0.M1` < `1-rc1` < `1-SNAPSHOT` < `1` = `1.0.Final` < `1-sp` < `1-jre` < `1-1` < `1.0.1`

use super::key::KeyWriter;
use super::text::meaning_of;
use super::{Stability, is_version_byte};
use crate::Parsed;
use crate::version::scan::Input;

/// Lowest first. Numbers are above all, and so is a zero before something that is above the end.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Token {
    Alpha,
    Beta,
    Milestone,
    Candidate,
    Snapshot,
    LowNullWord,
    LowList,
    LowZero,
    End,
    NullWord,
    ServicePack,
    Word,
    List,
}

const WORDS: [(&str, Token); 10] = [
    ("alpha", Token::Alpha),
    ("beta", Token::Beta),
    ("milestone", Token::Milestone),
    ("rc", Token::Candidate),
    ("cr", Token::Candidate),
    ("snapshot", Token::Snapshot),
    ("ga", Token::NullWord),
    ("final", Token::NullWord),
    ("release", Token::NullWord),
    ("sp", Token::ServicePack),
];
const BEFORE_A_DIGIT: [(&str, Token); 3] =
    [("a", Token::Alpha), ("b", Token::Beta), ("m", Token::Milestone)];

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let mut lists = Lists { key, settled: 0, list_start: 0, stability: Stability::Stable };
    while !input.is_done() {
        if input.sees_digit() || matches!(input.peek(), b'.' | b'-') {
            let number = input.digits();
            lists.key.number(number);
            if !number.is_zero() {
                lists.settled = lists.key.len();
            }
        } else {
            let word = input.take_while(|&byte| {
                is_version_byte(byte) && !matches!(byte, b'0'..=b'9' | b'.' | b'-')
            });
            if word.is_empty() {
                return Err(input.fault());
            }
            if (input.is_done() || input.sees_digit()) && lists.key.len() > lists.list_start {
                lists.open();
            }
            let is_short = word.len() == 1 && input.sees_digit();
            let words: &[_] = if is_short { &BEFORE_A_DIGIT } else { &WORDS };
            lists.add_word(meaning_of(word, words).unwrap_or(Token::Word), word);
        }
        let has_dot = input.eat(b'.');
        if !has_dot && !input.is_done() {
            input.eat(b'-');
            lists.open();
        }
    }
    lists.key.truncate(lists.settled);
    lists.key.mark(Token::End as u8);
    Ok(lists.stability)
}

struct Lists<'k, 'b> {
    key: &'k mut KeyWriter<'b>,
    /// Where the last item that is not null ends. Each token after it is one byte.
    settled: usize,
    list_start: usize,
    stability: Stability,
}

impl Lists<'_, '_> {
    fn open(&mut self) {
        self.key.truncate(self.settled.max(self.list_start));
        self.key.mark(Token::List as u8);
        self.list_start = self.key.len();
    }

    #[inline(never)]
    fn add_word(&mut self, token: Token, word: &[u8]) {
        if token < Token::End {
            self.stability = Stability::Prerelease;
            for mark in self.key.written_since(self.settled) {
                *mark = match *mark {
                    mark if mark == Token::NullWord as u8 => Token::LowNullWord,
                    mark if mark == Token::List as u8 => Token::LowList,
                    _ => Token::LowZero,
                } as u8;
            }
        }
        match token {
            Token::Word => self.key.lowercase_word(token as u8, word),
            _ => self.key.mark(token as u8),
        }
        if token != Token::NullWord {
            self.settled = self.key.len();
        }
    }
}
