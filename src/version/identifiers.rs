//! The dot-separated identifiers of pre-release labels and build metadata: syntax and order.

use std::cmp::Ordering;

use super::MAX_VERSION_LENGTH;
use crate::span::Span;
use crate::{ErrorKind, Flags, ParseError, memory};

/// One identifier of a pre-release label or of build metadata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Identifier<'a> {
    /// Digits only. It is text because SemVer sets no limit on its size.
    Numeric(&'a str),
    /// At least one letter or hyphen.
    Alphanumeric(&'a str),
}

/// The identifiers of `label`; none if it is empty.
pub(super) fn walk(label: &str) -> impl Iterator<Item = Identifier<'_>> {
    label.split_terminator('.').map(|text| match is_numeric(text.as_bytes()) {
        true => Identifier::Numeric(text),
        false => Identifier::Alphanumeric(text),
    })
}

/// What a list of identifiers is for, which decides its rules and its error codes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Prerelease,
    Build,
    MinPrerelease,
}

impl Role {
    /// The codes for an empty identifier, a bad character and a leading zero.
    fn faults(self) -> (ErrorKind, ErrorKind, Option<ErrorKind>) {
        use ErrorKind::*;
        match self {
            Self::Prerelease => (
                PrereleaseEmptyIdentifier,
                PrereleaseUnsupportedCharacter,
                Some(PrereleaseLeadingZeroOnNumericIdentifier),
            ),
            Self::Build => (BuildEmptyIdentifier, BuildUnsupportedCharacter, None),
            Self::MinPrerelease => (
                MinPrereleaseEmptyIdentifier,
                MinPrereleaseUnsupportedCharacter,
                Some(MinPrereleaseLeadingZeroOnNumericIdentifier),
            ),
        }
    }
}

pub(crate) const fn is_identifier_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-'
}

static IS_IDENTIFIER_BYTE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = is_identifier_byte(byte as u8);
        byte += 1;
    }
    table
};

pub(crate) fn is_numeric(identifier: &[u8]) -> bool {
    identifier.iter().all(u8::is_ascii_digit)
}

pub(crate) fn split(label: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    label.split(|&byte| byte == b'.')
}

fn is_zero_padded(identifier: &[u8]) -> bool {
    matches!(identifier, [b'0', _, ..]) && is_numeric(identifier)
}

/// Reports the first fault from the left. An empty `label` is a fault.
pub(crate) fn check(label: Span<'_>, role: Role, flags: Flags) -> Result<(), ParseError> {
    if label.len() > MAX_VERSION_LENGTH {
        return Err(label.skip(MAX_VERSION_LENGTH).error(ErrorKind::TooLong));
    }
    let (empty, unsupported, leading_zero) = role.faults();
    let leading_zero = leading_zero.filter(|_| !flags.allows(Flags::ALLOW_LEADING_ZEROS));
    let mut rest = label;
    loop {
        let len =
            rest.bytes.iter().take_while(|&&byte| IS_IDENTIFIER_BYTE[usize::from(byte)]).count();
        let identifier = rest.take(len);
        if rest.starts_with(|byte| byte != b'.') {
            return Err(rest.error(unsupported));
        }
        if identifier.is_empty() {
            return Err(identifier.error(empty));
        }
        if let Some(kind) = leading_zero.filter(|_| is_zero_padded(identifier.bytes)) {
            return Err(identifier.error(kind));
        }
        if !rest.eat(".") {
            return Ok(());
        }
    }
}

fn without_leading_zeros(mut digits: &[u8]) -> &[u8] {
    while let [b'0', rest @ ..] = digits
        && !rest.is_empty()
    {
        digits = rest;
    }
    digits
}

/// `label` with its numbers unpadded, if any was padded.
pub(crate) fn unpadded(label: &[u8]) -> Option<Vec<u8>> {
    split(label).any(is_zero_padded).then(|| {
        let mut joined = Vec::new();
        for text in split(label) {
            memory::extend(
                &mut joined,
                if is_numeric(text) { without_leading_zeros(text) } else { text },
            );
            memory::extend(&mut joined, b".");
        }
        joined.pop();
        joined
    })
}

/// `label` with one added to its last number, at any length, if it has a number.
pub(crate) fn with_last_number_raised(label: &[u8]) -> Option<Vec<u8>> {
    let after_number: usize =
        split(label).rev().take_while(|text| !is_numeric(text)).map(|text| text.len() + 1).sum();
    let (upto, rest) =
        label.split_at(label.len().checked_sub(after_number).filter(|&end| end > 0)?);
    let nines = upto.iter().rev().take_while(|&&digit| digit == b'9').count();
    let (kept, raised) = match upto[..upto.len() - nines].split_last() {
        Some((digit, kept)) if digit.is_ascii_digit() => (kept, digit + 1),
        _ => (&upto[..upto.len() - nines], b'1'),
    };
    let mut next = memory::concat(&[kept, &[raised], &upto[upto.len() - nines..], rest]);
    next[kept.len() + 1..][..nines].fill(b'0');
    Some(next)
}

/// SemVer precedence of two pre-release labels, where the empty one is a stable version's. Their
/// numbers must not be padded.
pub(crate) fn compare_prereleases(left: &[u8], right: &[u8]) -> Ordering {
    if left.is_empty() || right.is_empty() {
        return right.len().cmp(&left.len());
    }
    // The identifier in which the labels first differ decides.
    let (mut shared, mut is_numeric_so_far) = (0, true);
    while shared < left.len().min(right.len()) && left[shared] == right[shared] {
        is_numeric_so_far =
            (is_numeric_so_far & left[shared].is_ascii_digit()) | (left[shared] == b'.');
        shared += 1;
    }
    // The rest of that identifier: its first byte, and its length if the identifier is a number.
    let rest = |label: &[u8]| {
        let digits = label[shared..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let ends = label.get(shared + digits).is_none_or(|&byte| byte == b'.');
        let size = if is_numeric_so_far & ends { digits } else { usize::MAX };
        (size, label.get(shared).map(|&byte| if byte == b'.' { 0 } else { byte }))
    };
    rest(left).cmp(&rest(right))
}

/// A total order of build metadata: none first, then as for labels, then by text (`01` and `1`).
pub(crate) fn compare_builds(left: &[u8], right: &[u8]) -> Ordering {
    match left.is_empty() || right.is_empty() {
        true => left.len().cmp(&right.len()),
        false => compare_lists(left, right).then_with(|| left.cmp(right)),
    }
}

/// Like `compare_prereleases`, for lists that are not empty and may have padded numbers.
pub(crate) fn compare_lists(left: &[u8], right: &[u8]) -> Ordering {
    let (mut left, mut right) = (split(left), split(right));
    loop {
        match (left.next(), right.next()) {
            (Some(a), Some(b)) => match compare_identifiers(a, b) {
                Ordering::Equal => {}
                decided => return decided,
            },
            (a, b) => return a.is_some().cmp(&b.is_some()),
        }
    }
}

fn compare_identifiers(left: &[u8], right: &[u8]) -> Ordering {
    match (is_numeric(left), is_numeric(right)) {
        (true, true) => {
            let (left, right) = (without_leading_zeros(left), without_leading_zeros(right));
            left.len().cmp(&right.len()).then_with(|| left.iter().cmp(right))
        }
        (false, false) => left.iter().cmp(right),
        (left_is_numeric, right_is_numeric) => right_is_numeric.cmp(&left_is_numeric),
    }
}
