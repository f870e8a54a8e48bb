//! Sort keys, and the intervals of them that a query covers.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::prelude::*;

use crate::version::sort_key::{write_key, write_label_key};
use crate::{KeyInterval, Version, memory};

/// The versions with `from <= sort key < to` and `label key >= min_label`, compared as bytes.
#[repr(C)]
pub struct SemverKeyInterval {
    pub from: *const u8,
    pub from_size: usize,
    pub to: *const u8,
    pub to_size: usize,
    pub min_label: *const u8,
    pub min_label_size: usize,
}

pub struct SemverKeyIntervalsObject {
    borrowed: Vec<SemverKeyInterval>,
    _bytes: Vec<KeyInterval>,
}

impl SemverKeyIntervalsObject {
    pub(super) fn new(intervals: Vec<KeyInterval>) -> Option<Self> {
        let borrow = |KeyInterval { from, to, min_label }: &KeyInterval| SemverKeyInterval {
            from: from.as_ptr(),
            from_size: from.len(),
            to: to.as_ptr(),
            to_size: to.len(),
            min_label: min_label.as_ptr(),
            min_label_size: min_label.len(),
        };
        Some(Self {
            borrowed: memory::collect(intervals.iter().map(borrow)).ok()?,
            _bytes: intervals,
        })
    }
}

/// The key intervals of a query or a spec.
pub type HSemverKeyIntervals = *mut SemverKeyIntervalsObject;

/// Writes bytes whose `memcmp` order is SemVer precedence, as many as fit in `capacity`, and
/// returns the size of the whole key. No key is the start of another, and the format never changes.
/// An invalid version gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_sort_key(
    version: HSemverVersion,
    out: *mut u8,
    capacity: usize,
) -> usize {
    unsafe {
        write_with(version, out, capacity, |version, out| {
            write_key(version, &mut |bytes| out.put(bytes))
        })
    }
}

/// Like `semver_version_sort_key`, for the end of that key, which orders by label alone with stable
/// versions highest. Store it to apply an interval's `min_label`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_label_key(
    version: HSemverVersion,
    out: *mut u8,
    capacity: usize,
) -> usize {
    unsafe {
        write_with(version, out, capacity, |version, out| {
            write_label_key(version.prerelease_bytes(), &mut |bytes| out.put(bytes));
        })
    }
}

/// Returns disjoint intervals of sort keys, lowest first, that hold exactly the matching versions.
/// The caller owns them and frees them with `semver_key_intervals_dispose`; they do not depend on
/// the query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_key_intervals(query: HSemverQuery) -> HSemverKeyIntervals {
    guard_new(|| SemverKeyIntervalsObject::new(unsafe { query.get() }?.try_key_intervals().ok()?))
}

/// Returns the number of intervals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_key_intervals_count(intervals: HSemverKeyIntervals) -> usize {
    unsafe { intervals.as_ref() }.map_or(0, |intervals| intervals.borrowed.len())
}

/// Returns the interval at `index`, borrowed with its bytes until `intervals` is disposed. NULL if
/// there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_key_intervals_get_at_index(
    intervals: HSemverKeyIntervals,
    index: usize,
) -> *const SemverKeyInterval {
    guard(ptr::null(), || unsafe { intervals.as_ref() }?.borrowed.get(index).map(ptr::from_ref))
}

/// Frees the intervals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_key_intervals_dispose(intervals: HSemverKeyIntervals) {
    guard_void(|| (!intervals.is_null()).then(|| drop(unsafe { Box::from_raw(intervals) })));
}

unsafe fn write_with(
    version: HSemverVersion,
    out: *mut u8,
    capacity: usize,
    write: fn(&Version, &mut OutBuffer),
) -> usize {
    let (version, mut out) =
        unsafe { (version.get().and_then(Draft::valid), OutBuffer::new(out, capacity)) };
    guard(0, || {
        write(version?, &mut out);
        Some(out.needed())
    })
}
