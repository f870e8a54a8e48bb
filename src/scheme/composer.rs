//! Composer's order, as composer/semver 3.4.4 has it, in any letter case.
//! See <https://getcomposer.org/doc/04-schema.md#version>.
//!
//! An optional `v`, then one to four numbers, padded to four, or a date. Then perhaps a stability
//! with numbers, and perhaps `dev`. `+build` and `@stability` are dropped. In `2.x-dev` each `x` and
//! missing number is 9999999. A branch is below every numbered version.
//!
//! `dev-main` < `1-dev` < `1-a1` < `1-beta` < `1-RC1-dev` < `1-RC1` < `1` = `1.0.0.0` < `1-p1` < `1.x-dev`

use super::Stability;
use super::key::{HIGH, KeyWriter};
use super::text::meaning_of;
use crate::version::scan::Input;
use crate::{ErrorKind, Parsed};

/// Lowest first. Numbers stand between the end and a patch.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
#[repr(u8)]
enum Token {
    Branch,
    Dev,
    Alpha,
    Beta,
    Candidate,
    End,
    Patch = HIGH,
}

/// A longer spelling comes before any that it starts with.
const STABILITIES: [(&str, Token); 9] = [
    ("stable", Token::End),
    ("alpha", Token::Alpha),
    ("a", Token::Alpha),
    ("beta", Token::Beta),
    ("b", Token::Beta),
    ("rc", Token::Candidate),
    ("patch", Token::Patch),
    ("pl", Token::Patch),
    ("p", Token::Patch),
];
const FLAGS: [(&str, ()); 5] =
    [("stable", ()), ("rc", ()), ("beta", ()), ("alpha", ()), ("dev", ())];
const DEV: [(&str, ()); 1] = [("dev", ())];
const DATE_SEPARATORS: &[u8] = b".:-";
const MOST_MAJOR_DIGITS: usize = 5;
const WILDCARD: u64 = 9_999_999;

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let (mut input, _) = split_flag(input);
    let is_default_branch = matches!(input.rest(), b"master" | b"trunk" | b"default");
    if is_default_branch || input.eat_word(&[("dev-", ())]).is_some() {
        key.word(Token::Branch as u8, input.rest());
        return Ok(Stability::Prerelease);
    }
    let mut input = without_build(input);
    input.eat_any(b"vV");
    let stability = match write_release(input, key) {
        Ok(stability) => stability,
        Err(fault) => {
            key.truncate(0);
            write_numbered_branch(input, key).map_err(|_| fault)?;
            Stability::Prerelease
        }
    };
    key.mark(Token::End as u8);
    Ok(stability)
}

fn without_build(input: Input<'_>) -> Input<'_> {
    match input.rest().iter().position(|&byte| byte == b'+') {
        Some(plus) if plus + 1 < input.rest().len() => input.up_to(plus),
        _ => input,
    }
}

/// The input before an `@stability` at its end, and that word.
pub(crate) fn split_flag(input: Input<'_>) -> (Input<'_>, Option<&[u8]>) {
    let text = input.rest();
    match text.iter().rposition(|&byte| byte == b'@') {
        Some(at) if meaning_of(&text[at + 1..], &FLAGS).is_some() => {
            (input.up_to(input.offset() + at), Some(&text[at + 1..]))
        }
        _ => (input, None),
    }
}

fn write_release(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let start = input;
    let major = input.required_digits()?;
    key.number(major);
    for _ in 1..4 {
        if input.eat_before_digit(b".") {
            key.number(input.digits());
        } else {
            key.value(0);
        }
    }
    let goes_on = DATE_SEPARATORS.contains(&input.peek()) && input.ahead(1).is_ascii_digit();
    if major.digits.len() > MOST_MAJOR_DIGITS || goes_on {
        let fault = if goes_on { input.fault() } else { start.error(ErrorKind::NumberTooLarge) };
        input = start;
        key.truncate(0);
        key.number(input.digits());
        while input.eat_before_digit(DATE_SEPARATORS) {
            key.number(input.digits());
        }
        if !is_date(input.since(start.offset())) {
            return Err(fault);
        }
    }
    write_modifier(input, key)
}

/// Composer's dates: four digits, one to six pairs, then at most two groups of one to three digits.
/// A separator may stand before each.
fn is_date(text: &[u8]) -> bool {
    let Some(mut rest) = after_digits(text, 4) else { return false };
    for _ in 0..6 {
        let Some(after_pair) = after_digits(rest, 2) else { return false };
        if is_short_groups(after_pair, 2) {
            return true;
        }
        rest = after_pair;
    }
    false
}

fn is_short_groups(text: &[u8], most_groups: usize) -> bool {
    if text.is_empty() {
        return true;
    }
    let mut rests = (1..=3).filter_map(|count| after_digits(text, count));
    most_groups > 0 && rests.any(|rest| is_short_groups(rest, most_groups - 1))
}

/// What follows a separator, if there is one, and `count` digits.
fn after_digits(text: &[u8], count: usize) -> Option<&[u8]> {
    let text = if text.first()?.is_ascii_digit() { text } else { &text[1..] };
    let (digits, rest) = text.split_at_checked(count)?;
    digits.iter().all(u8::is_ascii_digit).then_some(rest)
}

fn write_modifier(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    input.eat_any(b"._-");
    let numbers_end = key.len();
    let stability = input.eat_word(&STABILITIES);
    if let Some(stability) = stability {
        key.mark(stability as u8);
        while input.sees_digit() || input.eat_before_digit(b".-") {
            key.number(input.digits());
        }
    }
    let is_dev = !input.is_done();
    if is_dev {
        input.eat_any(b".-");
        input.eat_word(&DEV).ok_or(input.fault())?;
        key.mark(Token::Dev as u8);
    }
    input.finish()?;
    if stability == Some(Token::End) {
        // Composer drops all that follows `stable`.
        key.truncate(numbers_end);
        return Ok(Stability::Stable);
    }
    Ok(Stability::prerelease_if(is_dev || stability.is_some_and(|token| token < Token::End)))
}

/// `2.x-dev`
fn write_numbered_branch(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<()> {
    key.number(input.required_digits()?);
    for _ in 1..4 {
        if input.eat_before_digit(b".") {
            key.number(input.digits());
        } else {
            input.eat_word(&[(".x", ()), (".*", ())]);
            key.value(WILDCARD);
        }
    }
    input.eat_any(b".-");
    key.mark(Token::Dev as u8);
    input.eat_word(&DEV).ok_or(input.fault())?;
    input.finish()
}
