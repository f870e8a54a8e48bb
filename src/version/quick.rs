//! The fast path for well-formed versions.

use super::identifiers::{self, Role};
use super::{MAX_VERSION_LENGTH, Triple, Version};
use crate::Flags;
use crate::span::Span;

/// A strict version with no build metadata; `None` leaves the text to the plain parser.
#[inline]
pub(crate) fn parse(text: &[u8]) -> Option<Version> {
    let mut rest = text;
    let mut numbers = [0; 3];
    for (place, number) in numbers.iter_mut().enumerate() {
        if place > 0 {
            rest = rest.strip_prefix(b".")?;
        }
        let start = rest;
        while let [digit @ b'0'..=b'9', tail @ ..] = rest {
            *number = u64::wrapping_mul(*number, 10).wrapping_add(u64::from(digit - b'0'));
            rest = tail;
        }
        let length = start.len() - rest.len();
        if length == 0 || length > 15 || (length > 1 && start[0] == b'0') {
            return None;
        }
    }
    if let [b'-', label @ ..] = rest
        && text.len() <= MAX_VERSION_LENGTH
    {
        identifiers::check(Span::new(label), Role::Prerelease, Flags::empty()).ok()?;
        return Version::assemble(Triple(numbers), label, b"").ok();
    }
    rest.is_empty().then(|| Version::stable(Triple(numbers)))
}
