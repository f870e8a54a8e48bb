//! Finding a version inside other text.

use super::identifiers::{self, Role, is_identifier_byte};
use super::{MAX_VERSION_LENGTH, Triple, Version, parse};
use crate::span::Span;
use crate::{ErrorKind, Flags, ParseError};

/// Longer runs of digits are hashes or serial numbers, and are passed over.
const MAX_DIGITS: usize = 16;

impl Version {
    /// Finds the first version in `text`, such as `2.1.0` in `release-v2.1`.
    ///
    /// It starts at the first number and takes up to three, dropping leading zeros. With
    /// `keep_prerelease`, the label and build metadata that follow them are kept too.
    pub fn coerce(text: impl AsRef<[u8]>, keep_prerelease: bool) -> Result<Self, ParseError> {
        let mut rest = Span::new(text.as_ref());
        let major = loop {
            rest.take_while(|byte| !byte.is_ascii_digit());
            match take_digits(&mut rest) {
                Some(digits) => break digits,
                None if rest.is_empty() => {
                    return Err(ParseError::new(ErrorKind::NoVersionFound, 0));
                }
                None => {}
            }
        };
        let flags = Flags::ALLOW_LEADING_ZEROS;
        let mut triple = Triple([parse::number(major, 0, flags)?, 0, 0]);
        for place in 1..3 {
            let mut ahead = rest;
            let Some(digits) = ahead.eat(".").then(|| take_digits(&mut ahead)).flatten() else {
                break;
            };
            triple.0[place] = parse::number(digits, place, flags)?;
            rest = ahead;
        }
        if !keep_prerelease {
            return Ok(Self::stable(triple));
        }
        let prerelease = take_label(&mut rest, "-", Role::Prerelease)?;
        let build = take_label(&mut rest, "+", Role::Build)?;
        let version = Self::from_checked(triple, prerelease, build, flags)
            .map_err(|failure| major.error(failure))?;
        match version.text_len() > MAX_VERSION_LENGTH {
            true => Err(major.error(ErrorKind::TooLong)),
            false => Ok(version),
        }
    }
}

fn take_digits<'a>(rest: &mut Span<'a>) -> Option<Span<'a>> {
    Some(rest.take_while(|byte| byte.is_ascii_digit()))
        .filter(|digits| (1..=MAX_DIGITS).contains(&digits.len()))
}

/// Takes `sign` and as many whole identifiers as follow it.
fn take_label<'a>(rest: &mut Span<'a>, sign: &str, role: Role) -> Result<&'a [u8], ParseError> {
    let mut start = *rest;
    if !start.eat(sign) || !start.starts_with(is_identifier_byte) {
        return Ok(b"");
    }
    *rest = start;
    loop {
        rest.take_while(is_identifier_byte);
        match rest.bytes {
            [b'.', next, ..] if is_identifier_byte(*next) => rest.take(1),
            _ => break,
        };
    }
    let label = start.take(rest.offset - start.offset);
    identifiers::check(label, role, Flags::ALLOW_LEADING_ZEROS).map(|()| label.bytes)
}
