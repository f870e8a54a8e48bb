//! Debian's order, as dpkg 1.21 has it: `[epoch:]upstream[-revision]`.
//! See <https://www.debian.org/doc/debian-policy/ch-controlfields.html#version>.
//!
//! Each part is pairs of a run of other characters and a number, which is 0 if missing. In a run,
//! `~` < its end < letters < the rest. A missing revision is `0`.
//!
//! `1~~` < `1~` < `1` = `0:01-0` < `1-1` < `1a` < `1+` < `1.` = `1.0` < `1:0`

use core::cmp::Ordering;

use super::Stability;
use super::direct::{Alphabet, Checked, skip_shared};
use super::key::{HIGH, KeyWriter, Number};
use crate::codegen::select;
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

/// By byte, and `END` for one that cannot stand in a run. A `match` would be a jump that the processor cannot predict.
static MARKS: [u8; 256] = {
    let (mut marks, mut byte) = ([END; 256], 0);
    while byte < marks.len() {
        marks[byte] = match byte as u8 {
            b'~' => TILDE,
            letter @ b'A'..=b'Z' => CAPITAL_A + (letter - b'A'),
            letter @ b'a'..=b'z' => SMALL_A + (letter - b'a'),
            b'+' => PLUS,
            b'-' => HYPHEN,
            b'.' => DOT,
            b':' => COLON,
            _ => END,
        };
        byte += 1;
    }
    marks
};

static ALPHABET: Alphabet = Alphabet::with(b"~+-.:");

/// dpkg keeps an epoch in a signed integer of 32 bits.
fn is_too_large(epoch: Number<'_>) -> bool {
    epoch.value().is_none_or(|value| value >= 1 << 31)
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let start = input;
    if !input.sees_digit() {
        return Err(input.fault());
    }
    let epoch = input.epoch(b':');
    if epoch.is_some_and(is_too_large) {
        return Err(start.error(ErrorKind::NumberTooLarge));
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
        let mark = MARKS[usize::from(part.peek())];
        if mark == END || (mark == COLON && !allows_colon) {
            return Err(part.fault());
        }
        key.mark(mark);
        has_tilde |= mark == TILDE;
        part.advance(1);
    }
}

/// The order of the keys, without writing them. `None` unless both texts are plainly valid.
pub(super) fn compare(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let (our_epoch, mut ours) = check(left)?;
    let (their_epoch, mut theirs) = check(right)?;
    if our_epoch != their_epoch {
        return Some(our_epoch.cmp(&their_epoch));
    }
    skip_shared(&mut ours, &mut theirs, u8::is_ascii_digit);
    while !ours.rest.is_empty() || !theirs.rest.is_empty() {
        let (our_mark, their_mark) = (next_mark(&ours), next_mark(&theirs));
        if our_mark != their_mark {
            return Some(our_mark.cmp(&their_mark));
        }
        if ours.peek().is_ascii_digit() || theirs.peek().is_ascii_digit() {
            let order = ours.take_number().compare(theirs.take_number());
            if order.is_ne() {
                return Some(order);
            }
        } else {
            ours.step();
            theirs.step();
        }
    }
    Some(Ordering::Equal)
}

/// The epoch, and the text after it.
#[inline(always)]
fn check(text: &[u8]) -> Option<(u64, Checked<'_>)> {
    let mut checked = ALPHABET.check(text)?;
    let mut epoch = 0;
    if checked.colons > 0 {
        let number = checked.take_epoch()?;
        if checked.colons > 1 || number.digits.is_empty() || is_too_large(number) {
            return None;
        }
        epoch = number.value()?;
    }
    let is_complete = checked.peek().is_ascii_digit() && !text.ends_with(b"-");
    is_complete.then_some((epoch, checked))
}

/// A digit ends a run as the end of a part does.
fn next_mark(text: &Checked<'_>) -> u8 {
    select(text.is_at_last_hyphen(), END, MARKS[usize::from(text.peek())])
}
