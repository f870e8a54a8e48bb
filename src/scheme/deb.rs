//! Debian's order, as dpkg 1.21 has it: `[epoch:]upstream[-revision]`.
//!
//! Each part is pairs of a run of other characters and a number, which is 0 if missing. In a run,
//! `~` < its end < letters < the rest. A missing revision is `0`.
//!
//! `1~~` < `1~` < `1` = `0:01-0` < `1-1` < `1a` < `1+` < `1.` = `1.0` < `1:0`

use super::Stability;
use super::key::{HIGH, KeyWriter};
use crate::version::scan::Input;
use crate::{ErrorKind, Parsed};

// Lowest first. A number, which ends a run, stands between the end and the letters.
const TILDE: u8 = 0;
const END: u8 = 1;
const CAPITAL_A: u8 = HIGH;
const SMALL_A: u8 = CAPITAL_A + 26;
const PLUS: u8 = SMALL_A + 26;
const HYPHEN: u8 = PLUS + 1;
const DOT: u8 = HYPHEN + 1;
const COLON: u8 = DOT + 1;
const EPOCH: u8 = COLON + 1;

/// By byte. A `match` would be a jump that the processor cannot predict.
static MARKS: [Option<u8>; 256] = {
    let (mut marks, mut byte) = ([None; 256], 0);
    while byte < marks.len() {
        marks[byte] = match byte as u8 {
            b'~' => Some(TILDE),
            letter @ b'A'..=b'Z' => Some(CAPITAL_A + (letter - b'A')),
            letter @ b'a'..=b'z' => Some(SMALL_A + (letter - b'a')),
            b'+' => Some(PLUS),
            b'-' => Some(HYPHEN),
            b'.' => Some(DOT),
            b':' => Some(COLON),
            _ => None,
        };
        byte += 1;
    }
    marks
};

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let too_large = input.error(ErrorKind::NumberTooLarge);
    let epoch = input.sees_digit().then(|| input.epoch(b':')).flatten();
    if epoch.is_some_and(|epoch| epoch.value().is_none_or(|value| value >= 1 << 31)) {
        return Err(too_large);
    }
    key.epoch(EPOCH, epoch);
    if !input.sees_digit() {
        return Err(input.fault());
    }
    let (upstream, revision) = input.split_at_last_hyphen();
    let stability = write_part(upstream, epoch.is_some(), key)?;
    match revision {
        Some(revision) if revision.is_done() => return Err(revision.fault()),
        _ => write_part(revision.unwrap_or(Input::new(b"")), false, key)?,
    };
    Ok(stability)
}

fn write_part(
    mut part: Input<'_>,
    allows_colon: bool,
    key: &mut KeyWriter<'_>,
) -> Parsed<Stability> {
    let mut has_tilde = false;
    loop {
        if part.sees_digit() || part.is_done() {
            key.number(part.digits());
        }
        if part.is_done() {
            key.mark(END);
            return Ok(Stability::prerelease_if(has_tilde));
        }
        let mark = MARKS[usize::from(part.peek())].filter(|&mark| mark != COLON || allows_colon);
        key.mark(mark.ok_or_else(|| part.fault())?);
        has_tilde |= mark == Some(TILDE);
        part.advance(1);
    }
}
