//! What publishers write in a CVE item in place of a version.

use crate::Scheme;
use crate::scheme::starts_like_version;
use crate::spec::series::before_wildcard;
use crate::version::scan::Input;

const LEAST_HASH_DIGITS: usize = 7;

pub(super) fn is_commit(text: &[u8]) -> bool {
    text.len() >= LEAST_HASH_DIGITS
        && text.iter().all(u8::is_ascii_hexdigit)
        && text.iter().any(u8::is_ascii_alphabetic)
}

/// Such as `1.2.x`, `1.2.x.x` or `1.2.*`.
pub(super) fn is_series(text: &[u8]) -> bool {
    before_wildcard(Input::new(text)).is_some()
}

pub(super) fn is_comparators(text: &[u8]) -> bool {
    matches!(text, [b'<' | b'>' | b'=', ..])
}

/// Whether an `x` stands in place of digits, as in `7.6x` or `1.x.3`, and unlike in `1.0-x86`.
pub(super) fn has_x_for_digits(text: &[u8]) -> bool {
    let is_x = |byte: &u8| byte.eq_ignore_ascii_case(&b'x');
    (1..text.len()).filter(|&at| is_x(&text[at])).any(|at| {
        let mut rest = text[at..].iter().skip_while(|byte| is_x(byte));
        matches!(text[at - 1], b'0'..=b'9' | b'.')
            && !rest.next().is_some_and(u8::is_ascii_alphanumeric)
    })
}

/// Not a word, which some schemes would take for a version, nor a series or a placeholder.
pub(super) fn is_one_version(text: &[u8]) -> bool {
    starts_like_version(text) && !is_series(text) && !has_x_for_digits(text)
}

/// The ends of `4.0.0-4.2.7`, which may be a range or one version with a revision.
pub(super) fn ends_of_hyphen_range(text: &[u8]) -> Option<[&[u8]; 2]> {
    let hyphen = text.iter().position(|&byte| byte == b'-')?;
    let ends = [&text[..hyphen], &text[hyphen + 1..]];
    let is_dotted_number = |end: &&[u8]| {
        starts_like_version(end)
            && end.contains(&b'.')
            && end[1..].iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
    };
    let rises = || Scheme::Generic.compare(ends[0], ends[1]).is_ok_and(|order| order.is_lt());
    (ends.iter().all(is_dotted_number) && rises()).then_some(ends)
}
