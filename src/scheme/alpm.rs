//! Arch Linux's order, as pacman 6.0 has it: `[epoch:]version[-release]`.
//! See <https://man.archlinux.org/man/vercmp.8>.
//!
//! A segment is a number or a word, with the count of other bytes before it. Segments compare by
//! that count, then a word is below a number, then by value. Two rulings remove pacman's cycles: a
//! missing release is below every other, and a part may not end in a separator.
//!
//! `1a` < `1` < `1-1` < `1.a` < `1.0` = `1_0` < `1..a` < `1:0`

use super::Stability;
use super::key::{HIGH, KeyWriter};
use crate::Parsed;
use crate::version::scan::Input;

/// What can come next in a part, lowest first. A number after one separator needs no mark, and
/// stands above `Word`.
#[repr(u8)]
enum Token {
    JoinedWord,
    End,
    Release,
    JoinedNumber,
    Word,
    /// The count follows, and then what would follow one.
    Separators = HIGH,
    Epoch,
}

const _: () = assert!(Token::Release as u8 + 1 == super::rpm::PAST_RELEASES);

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    key.epoch(Token::Epoch as u8, input.epoch(b':'));
    let (version, release) = input.split_at_last_hyphen();
    write_part(version, key)?;
    if let Some(release) = release {
        key.mark(Token::Release as u8);
        write_part(release, key)?;
    }
    key.mark(Token::End as u8);
    Ok(Stability::prerelease_if(is_first_word_joined(version.rest())))
}

/// To pacman `1.0rc1` is below `1.0`, and `1.0.rc1` above it.
fn is_first_word_joined(version: &[u8]) -> bool {
    match version.iter().position(u8::is_ascii_alphabetic) {
        Some(first_letter) => version[..first_letter].last().is_some_and(u8::is_ascii_digit),
        None => false,
    }
}

fn write_part(mut part: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<()> {
    while !part.is_done() {
        let count = part.take_while(|byte| !byte.is_ascii_alphanumeric()).len();
        if count > 1 {
            key.mark(Token::Separators as u8);
            key.value(count as u64);
        }
        if part.is_done() {
            return Err(part.fault());
        }
        if part.sees_digit() {
            if count == 0 {
                key.mark(Token::JoinedNumber as u8);
            }
            key.number(part.digits());
        } else {
            let token = if count == 0 { Token::JoinedWord } else { Token::Word };
            part.letters(token as u8, key);
        }
    }
    Ok(())
}
