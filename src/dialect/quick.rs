//! The fast path for one caret, tilde or exact version, which SVQL and npm read alike.
//!
//! These are 98.6% of the 27,197 ranges in the npm corpus. Their operators come in no pattern, so
//! the upper bound is chosen without a branch. A range takes 17 ns here, and 230 otherwise.

use std::hint::select_unpredictable;

use crate::version::key::{Key, SHIFTS};
use crate::version::quick;
use crate::version::triple::{MAJOR, MINOR, PATCH};
use crate::{Bound, Range, Version};

/// The highest bit of each number in a key. While they are clear, adding one carries into no other.
const TOP_BITS: u64 = 1 << 63 | 1 << (SHIFTS[MAJOR] - 1) | 1 << (SHIFTS[MINOR] - 1);

/// How many bytes the operator takes in text that starts with `first`.
#[inline(always)]
pub(crate) fn operator_len(first: u8) -> usize {
    usize::from(first > b'9')
}

/// `None` leaves the text to the dialect's own parser.
#[inline]
pub(super) fn read(text: &[u8]) -> Option<Range> {
    let first = *text.first()?;
    let version = quick::parse(&text[operator_len(first)..])?;
    let (ceiling, is_exact) = upper_bound(first, version.key())?;
    let upper = if is_exact { version.clone() } else { Version::from_exact_key(ceiling) };
    Some(Range::new(Bound::at(version, true), Bound::at(upper, is_exact), None))
}

/// The key of the upper bound and whether that is inclusive, for text that starts with the byte
/// `first` and has the version of `key` after any operator.
#[inline(always)]
pub(crate) fn upper_bound(first: u8, key: Key) -> Option<(Key, bool)> {
    let kind = KINDS[usize::from(first)];
    let is_below = |place: usize| key.0 < 1 << SHIFTS[place];
    // The dialects differ at 0.0.0.
    if kind == Kind::Other || is_below(PATCH) || key.0 & TOP_BITS != 0 {
        return None;
    }
    let below_major = select_unpredictable(is_below(MINOR), SHIFTS[PATCH], SHIFTS[MINOR]);
    let caret_shift = select_unpredictable(is_below(MAJOR), below_major, SHIFTS[MAJOR]);
    let ceiling = key.bump(select_unpredictable(kind == Kind::Caret, caret_shift, SHIFTS[MINOR]));
    Some((select_unpredictable(kind == Kind::Exact, key, ceiling), kind == Kind::Exact))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Caret,
    Tilde,
    Exact,
    Other,
}

/// By the text's first byte. A table, since comparisons would become branches.
static KINDS: [Kind; 256] = {
    let mut kinds = [Kind::Other; 256];
    let mut byte = 0;
    while byte < kinds.len() {
        kinds[byte] = match byte as u8 {
            b'^' => Kind::Caret,
            b'~' => Kind::Tilde,
            b'=' | b'0'..=b'9' => Kind::Exact,
            _ => Kind::Other,
        };
        byte += 1;
    }
    kinds
};

#[cfg(test)]
mod tests {
    use crate::Query;

    #[test]
    fn it_reads_what_fits_as_the_plain_parser_does_and_leaves_the_rest() {
        let fitting = ["0.0.1", "0.1.0", "1.0.0", "1.0.0-0", "9.8.7-rc.1", "524287.32767.33554431"];
        let others = ["0.0.0", "524288.0.0", "0.32768.0", "0.0.33554432", "1.2", "1.2.3+b"];
        for version in fitting.into_iter().chain(others) {
            for operator in ["", "=", "^", "~", ">"] {
                let text = format!("{operator}{version}");
                let plain = Query::parse(format!(" {text}")).unwrap().ranges()[0].clone();
                let is_taken = fitting.contains(&version) && operator != ">";
                assert_eq!(super::read(text.as_bytes()), is_taken.then_some(plain), "{text}");
            }
        }
    }
}
