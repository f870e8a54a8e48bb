//! Bisection over indexes, with no branch on what it finds.

use std::hint::select_unpredictable;
use std::ops;

/// The first index in `span` for which `is_before` is false. It must be true for a prefix.
#[inline(always)]
pub(super) fn bisect(span: ops::Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let (mut base, mut size) = (span.start, span.len() + 1);
    while size > 1 {
        let half = size / 2;
        base = select_unpredictable(is_before(base + half - 1), base + half, base);
        size -= half;
    }
    base
}

/// Like `bisect` over `0..limit`, for a prefix that holds 0 and is usually short.
#[inline(always)]
pub(super) fn gallop(limit: usize, is_before: impl Fn(usize) -> bool) -> usize {
    let mut probe = 1;
    while probe < limit && is_before(probe) {
        probe *= 2;
    }
    bisect(probe / 2 + 1..probe.min(limit), is_before)
}
