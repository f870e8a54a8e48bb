//! Bisection over indexes, with no branch on what it finds.

use std::hint::select_unpredictable;
use std::ops;

/// The first index in `span` for which `is_before` is false. It must be true for a prefix.
#[inline(always)]
pub(super) fn bisect(span: ops::Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    bisect_each::<1>(span, |_, index| is_before(index))[0]
}

/// `N` bisections in step, so that their loads overlap.
#[inline(always)]
pub(super) fn bisect_each<const N: usize>(
    span: ops::Range<usize>,
    is_before: impl Fn(usize, usize) -> bool,
) -> [usize; N] {
    let (mut bases, mut size) = ([span.start; N], span.len() + 1);
    while size > 1 {
        let half = size / 2;
        for (which, base) in bases.iter_mut().enumerate() {
            *base = select_unpredictable(is_before(which, *base + half - 1), *base + half, *base);
        }
        size -= half;
    }
    bases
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
