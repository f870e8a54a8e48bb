//! RubyGems' order, as RubyGems 4.0.16 has it.
//!
//! A number, then runs of letters and digits after dots; from the first `-` on, hyphens too. Each
//! `-` is `.pre.`. The tokens are numbers and words. Zeros at the end are dropped, and so are those
//! straight before the first word. A word is below a number, and a missing token is 0.
//!
//! `1.a` = `1.0.a` < `1.b1` < `1-1` = `1.pre.1` < `1.rc` < `1` = `1.0` < `1.0.1`

use super::key::KeyWriter;
use super::{Stability, Written};
use crate::version::scan::Input;

/// Lowest first. Numbers are above all, and so is a zero before a number.
enum Token {
    Word,
    ZeroBeforeWord,
    End,
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Written {
    // `settled` is where the last token that is not zero ends.
    let (mut settled, mut stability, mut has_hyphen) = (0, Stability::Stable, false);
    let mut number = Some(input.required_digits()?);
    if input.peek().is_ascii_alphabetic() {
        return Err(input.fault());
    }
    loop {
        if let Some(number) = number.take() {
            key.number(number);
            settled = if number.is_zero() { settled } else { key.len() };
        }
        if input.is_done() {
            key.truncate(settled);
            key.mark(Token::End as u8);
            return Ok(stability);
        }
        let is_after_dot = input.eat(b'.');
        let word = match input.peek() {
            b'0'..=b'9' => {
                number = Some(input.digits());
                continue;
            }
            b'a'..=b'z' | b'A'..=b'Z' => input.take_while(u8::is_ascii_alphabetic),
            b'-' if has_hyphen || !is_after_dot => {
                input.advance(1);
                if !std::mem::replace(&mut has_hyphen, true) && matches!(input.peek(), 0 | b'.') {
                    return Err(input.fault());
                }
                b"pre"
            }
            _ => return Err(input.fault()),
        };
        match std::mem::replace(&mut stability, Stability::Prerelease) {
            Stability::Stable => key.truncate(settled),
            Stability::Prerelease => key.written_since(settled).fill(Token::ZeroBeforeWord as u8),
        }
        key.word(Token::Word as u8, word);
        settled = key.len();
    }
}
