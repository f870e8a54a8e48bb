//! Composer's order, as composer/semver 3.4.4 has it, in any letter case.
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
const MOST_MAJOR_DIGITS: usize = 5;
const WILDCARD: u64 = 9_999_999;

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let (mut input, _) = split_flag(input);
    let is_default_branch = matches!(input.rest(), b"master" | b"trunk" | b"default");
    if is_default_branch || input.eat_word(&[("dev-", ())]).is_some() {
        key.word(Token::Branch as u8, input.rest());
        return Ok(Stability::Prerelease);
    }
    let plus = input.rest().iter().position(|&byte| byte == b'+');
    let mut input =
        plus.filter(|at| at + 1 < input.rest().len()).map_or(input, |at| input.up_to(at));
    input.eat_any(b"vV");
    let stability = write_release(input, key).or_else(|fault| {
        key.truncate(0);
        write_numbered_branch(input, key).ok_or(fault)
    })?;
    key.mark(Token::End as u8);
    Ok(stability)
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
        match input.eat_before_digit(b".") {
            true => key.number(input.digits()),
            false => key.value(0),
        }
    }
    let goes_on = { input }.eat_before_digit(b".:-");
    if major.digits.len() > MOST_MAJOR_DIGITS || goes_on {
        let fault = if goes_on { input.fault() } else { start.error(ErrorKind::NumberTooLarge) };
        input = start;
        key.truncate(0);
        key.number(input.digits());
        while input.eat_before_digit(b".:-") {
            key.number(input.digits());
        }
        is_date(input.since(start.offset()), 0, 0).then_some(()).ok_or(fault)?;
    }
    write_modifier(input, key)
}

/// Four digits, one to six pairs, then at most two groups of one to three, with any separators.
fn is_date(text: &[u8], pairs: usize, groups: usize) -> bool {
    fn after(text: &[u8], digits: usize) -> Option<&[u8]> {
        let text = if text.first()?.is_ascii_digit() { text } else { &text[1..] };
        text.split_at_checked(digits)
            .filter(|it| it.0.iter().all(u8::is_ascii_digit))
            .map(|it| it.1)
    }
    let goes_on =
        |digits, pairs, groups| after(text, digits).is_some_and(|it| is_date(it, pairs, groups));
    match pairs {
        0 => after(text, 4).and_then(|it| after(it, 2)).is_some_and(|it| is_date(it, 1, 0)),
        _ if text.is_empty() => true,
        _ if groups == 0 && pairs < 6 && goes_on(2, pairs + 1, 0) => true,
        _ => groups < 2 && (1..=3).any(|digits| goes_on(digits, pairs, groups + 1)),
    }
}

fn write_modifier(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    input.eat_any(b"._-");
    let (stability, numbers_end) = (input.eat_word(&STABILITIES), key.len());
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
        key.truncate(numbers_end);
        return Ok(Stability::Stable);
    }
    Ok(Stability::prerelease_if(is_dev || stability.is_some_and(|it| it < Token::End)))
}

/// `2.x-dev`
fn write_numbered_branch(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Option<Stability> {
    key.number(input.required_digits().ok()?);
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
    input.eat_word(&DEV).filter(|()| input.is_done()).map(|()| Stability::Prerelease)
}
