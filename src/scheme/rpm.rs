//! RPM's order, as librpm 4.18 has it: `[epoch:]version[-release]`.
//!
//! Each part is numbers, words, `~` and `^`; any other byte only separates them. A missing release
//! is below every other.
//!
//! `1~rc1` < `1` < `1-1` < `1^git1` < `1a` = `1.a` < `1.0` = `1_0` < `1:0`

use super::key::{HIGH, KeyWriter};
use super::{Stability, is_version_byte};
use crate::Parsed;
use crate::version::scan::Input;

/// What can come next in a part, lowest first. Numbers are above all.
enum Token {
    Tilde,
    End,
    Release,
    Caret,
    Word,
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
        match part.peek() {
            b'0'..=b'9' => key.number(part.digits()),
            b'a'..=b'z' | b'A'..=b'Z' => part.letters(Token::Word as u8, key),
            _ if part.eat(b'^') => key.mark(Token::Caret as u8),
            _ if part.eat(b'~') => {
                key.mark(Token::Tilde as u8);
                stability = Stability::Prerelease;
            }
            separator if is_version_byte(separator) => part.advance(1),
            _ => return Err(part.fault()),
        }
    }
    Ok(stability)
}
