//! NuGet's order, as NuGet.Versioning 7.9 has it.
//! See <https://learn.microsoft.com/nuget/concepts/package-versioning>.
//!
//! One to four numbers below 2^31, then a label and build metadata as in SemVer. Labels compare in
//! any letter case, and an identifier is a number only if it fits a signed 32-bit integer.
//!
//! `1-2` < `1-10` < `1-Alpha` = `1-alpha` < `1-rc.1` < `1` = `1.0.0.0+build` < `1.0.0.1`

use super::Stability;
use super::key::{HIGH, KeyWriter, Number};
use crate::version::identifiers::{self, Role};
use crate::version::scan::Input;
use crate::{ErrorKind, Flags, Parsed};

/// What can come after the four numbers, lowest first. Numbers from 0 up are below a word.
#[repr(u8)]
enum Token {
    EndOfLabel,
    Negative,
    Word = HIGH,
    NoLabel,
}

const LIMIT: u64 = 1 << 31;

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    for place in 0..4 {
        let is_given = place == 0 || input.eat(b'.');
        let too_large = input.error(ErrorKind::NumberTooLarge);
        let number = if is_given { input.required_digits()?.value() } else { Some(0) };
        key.value(number.filter(|&number| number < LIMIT).ok_or(too_large)?);
    }
    let has_label = input.eat(b'-');
    if has_label {
        for identifier in identifiers::split(take_label(&mut input, Role::Prerelease)?) {
            write_identifier(identifier, key);
        }
    }
    key.mark(if has_label { Token::EndOfLabel } else { Token::NoLabel } as u8);
    if input.eat(b'+') {
        take_label(&mut input, Role::Build)?;
    }
    input.finish()?;
    Ok(Stability::prerelease_if(has_label))
}

fn take_label<'a>(input: &mut Input<'a>, role: Role) -> Parsed<&'a [u8]> {
    let start = input.offset();
    let label = input.take_while(|&byte| byte != b'+');
    identifiers::check(label, role, Flags::empty()).map_err(|fault| fault.shifted(start))?;
    Ok(label)
}

fn write_identifier(text: &[u8], key: &mut KeyWriter<'_>) {
    let is_negative = text.starts_with(b"-");
    let digits = &text[usize::from(is_negative)..];
    let number = Number::at_start_of(digits);
    let is_numeric = !digits.is_empty() && number.digits.len() == digits.len();
    let value = if is_numeric { number.value() } else { None };
    match value {
        Some(value @ 1..=LIMIT) if is_negative => {
            key.mark(Token::Negative as u8);
            key.value(LIMIT - value);
        }
        Some(value @ ..LIMIT) => key.value(value),
        _ => key.lowercase_word(Token::Word as u8, text),
    }
}
