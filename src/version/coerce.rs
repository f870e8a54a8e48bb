//! node-semver's rule for a version inside other text: the first number starts it.

use super::identifiers::{self, Role, is_identifier_byte};
use super::parts::Parts;
use super::scan::Scanner;
use super::{MAX_VERSION_LENGTH, Version, fault};
use crate::{ErrorKind, Flags, ParseError, Parsed};

/// Longer runs of digits are hashes or serial numbers, and are passed over.
const MAX_DIGITS: usize = 16;
const FLAGS: Flags = Flags::ALLOW_LEADING_ZEROS;

impl Version {
    /// Finds the first version in `text`, such as `2.1.0` in `release-v2.1`.
    ///
    /// It starts at the first number and takes up to three, dropping leading zeros. With
    /// `keep_prerelease`, the label and build metadata that follow them are kept too.
    pub fn coerce(text: impl AsRef<[u8]>, keep_prerelease: bool) -> Result<Self, ParseError> {
        let (mut rest, mut parts) = (Scanner::new(text.as_ref()), Parts::default());
        let start = loop {
            rest.until(|rest| rest.peek().is_ascii_digit());
            let start = rest;
            if let Some(major) = take_number(&mut rest, 0) {
                parts.triple.0[0] = major?;
                break start;
            }
            if rest.is_done() {
                return Err(ParseError::new(ErrorKind::NoVersionFound, 0));
            }
        };
        for place in 1..3 {
            let mut ahead = rest;
            let number = ahead.eat(b'.').then(|| take_number(&mut ahead, place));
            let Some(number) = number.flatten() else { break };
            (parts.triple.0[place], rest) = (number?, ahead);
        }
        if keep_prerelease {
            parts.prerelease = take_label(&mut rest, b'-', Role::Prerelease)?;
            parts.build = take_label(&mut rest, b'+', Role::Build)?;
        }
        let version = parts.to_version(FLAGS)?;
        if version.text_len() > MAX_VERSION_LENGTH {
            Err(start.error(ErrorKind::TooLong))
        } else {
            Ok(version)
        }
    }
}

fn take_number(rest: &mut Scanner<&[u8]>, place: usize) -> Option<Parsed<u64>> {
    let start = rest.offset();
    rest.skip(|byte| byte.is_ascii_digit());
    let digits =
        Some(rest.since(start)).filter(|digits| (1..=MAX_DIGITS).contains(&digits.len()))?;
    Some(fault::number(digits, place, FLAGS).map_err(|error| error.shifted(start)))
}

/// Takes `sign` and as many whole identifiers as follow it.
fn take_label<'a>(rest: &mut Scanner<&'a [u8]>, sign: u8, role: Role) -> Parsed<&'a [u8]> {
    let start = rest.offset() + 1;
    if !is_identifier_byte(rest.ahead(1)) || !rest.eat(sign) {
        return Ok(b"");
    }
    while rest.skip(is_identifier_byte) && is_identifier_byte(rest.ahead(1)) && rest.eat(b'.') {}
    let label = rest.since(start);
    identifiers::check(label, role, FLAGS).map(|()| label).map_err(|error| error.shifted(start))
}
