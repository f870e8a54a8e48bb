//! RPM's order, as librpm 4.18 has it: `[epoch:]version[-release]`.
//! See <https://rpm-software-management.github.io/rpm/manual/dependencies.html#versioning>.
//!
//! Each part is numbers, words, `~` and `^`; any other byte only separates them. A missing release
//! is below every other.
//!
//! `1~rc1` < `1` < `1-1` < `1^git1` < `1a` = `1.a` < `1.0` = `1_0` < `1:0`

use core::cmp::Ordering;

use super::direct::{Alphabet, Checked, skip_shared};
use super::key::{HIGH, KeyWriter};
use super::{Stability, is_version_byte};
use crate::Parsed;
use crate::version::scan::Input;

/// What can come next in a part, lowest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    Tilde,
    End,
    Release,
    Caret,
    Word,
    /// It has no mark in a key, where each number starts above all marks.
    Number,
}

const EPOCH: u8 = HIGH;
/// In place of the end of a key with no release, this is above all releases of that version.
pub(crate) const PAST_RELEASES: u8 = Token::Release as u8 + 1;

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    key.epoch(EPOCH, input.epoch(b':'));
    let (version, release) = input.split_at_last_hyphen();
    let stability = write_part(version, key)?;
    if let Some(release) = release {
        key.mark(Token::Release as u8);
        write_part(release, key)?;
    }
    key.mark(Token::End as u8);
    Ok(stability)
}

fn write_part(mut part: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let mut stability = Stability::Stable;
    while !part.is_done() {
        match token_at(part.peek()) {
            Some(Token::Number) => key.number(part.digits()),
            Some(Token::Word) => part.letters(Token::Word as u8, key),
            Some(sign) => {
                key.mark(sign as u8);
                part.advance(1);
                if sign == Token::Tilde {
                    stability = Stability::Prerelease;
                }
            }
            None if is_version_byte(part.peek()) => part.advance(1),
            None => return Err(part.fault()),
        }
    }
    Ok(stability)
}

/// The token that starts with `byte`, unless that is a separator.
fn token_at(byte: u8) -> Option<Token> {
    match byte {
        b'0'..=b'9' => Some(Token::Number),
        b'a'..=b'z' | b'A'..=b'Z' => Some(Token::Word),
        b'^' => Some(Token::Caret),
        b'~' => Some(Token::Tilde),
        _ => None,
    }
}

/// With the separators that rpmbuild allows.
static ALPHABET: Alphabet = Alphabet::with(b"~^._+-:");

/// The order of the keys, without writing them. `None` unless both texts are plainly valid.
pub(super) fn compare(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let (mut ours, mut theirs) = (ALPHABET.check(left)?, ALPHABET.check(right)?);
    let our_epoch = ours.take_epoch().unwrap_or_default();
    let mut order = our_epoch.compare(theirs.take_epoch().unwrap_or_default());
    skip_shared(&mut ours, &mut theirs, u8::is_ascii_alphanumeric);
    while order.is_eq() {
        match (find_token(&mut ours), find_token(&mut theirs)) {
            (Token::Number, Token::Number) => {
                order = ours.take_number().compare(theirs.take_number())
            }
            (Token::Word, Token::Word) => order = ours.take_letters().cmp(theirs.take_letters()),
            (Token::End, Token::End) => break,
            (our_token, their_token) => {
                order = our_token.cmp(&their_token);
                ours.step();
                theirs.step();
            }
        }
    }
    Some(order)
}

/// Moves past separators, and gives the token that is next.
fn find_token(text: &mut Checked<'_>) -> Token {
    while !text.rest.is_empty() {
        if let Some(token) = token_at(text.peek()) {
            return token;
        }
        if text.is_at_last_hyphen() {
            return Token::Release;
        }
        text.step();
    }
    Token::End
}
