//! A query's ranges, their bounds, and edits to both.

use super::prelude::*;

use crate::ffi::handles::range::{BoundChange, RangeChange};
use crate::{Bound, ErrorKind, Label, MAX_VERSION_LENGTH, Range};

/// Returns the number of ranges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_get_range_count(query: HSemverQuery) -> usize {
    unsafe { query.get() }.map_or(0, |query| query.ranges().len())
}

/// Returns the range at `index`, or NULL if there is none. It is borrowed, and stays valid while
/// other ranges are added or erased.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_get_range_at_index(
    query: HSemverQuery,
    index: usize,
) -> HSemverRange {
    guard(ptr::null_mut(), || unsafe { SemverQueryObject::range(query, index) })
}

/// Appends a range of all stable versions and returns it, borrowed. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_add_range(query: HSemverQuery) -> HSemverRange {
    guard(ptr::null_mut(), || unsafe {
        let index = query.as_ref()?.query.ranges().len();
        (*query).query.try_push(Range::ALL).ok()?;
        let range = SemverQueryObject::range(query, index);
        if range.is_none() {
            (*query).erase(index);
        }
        range
    })
}

/// Erases the range at `index`, which ends its handles. A query left with no ranges matches every
/// stable version. Does nothing for an index out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_erase_range_at_index(query: HSemverQuery, index: usize) {
    guard_void(|| unsafe { query.as_mut() }.map(|query| query.erase(index)));
}

/// Returns the lower bound, borrowed for the life of the range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_get_lower_bound(range: HSemverRange) -> HSemverBound {
    if range.is_null() { ptr::null_mut() } else { unsafe { &raw mut (*range).lower } }
}

/// Returns the upper bound, borrowed for the life of the range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_get_upper_bound(range: HSemverRange) -> HSemverBound {
    if range.is_null() { ptr::null_mut() } else { unsafe { &raw mut (*range).upper } }
}

/// Returns the label after `@`: "" if there is none, "?" for NULL. The text is borrowed, and lives
/// until the range is changed or ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_get_min_prerelease(range: HSemverRange) -> *const c_char {
    let range = unsafe { range.as_ref() };
    guard(c"?".as_ptr(), || {
        let label = range?.min_prerelease.as_ref();
        Some(label.map_or(c"".as_ptr(), |label| label.terminated().as_ptr().cast()))
    })
}

/// Copies the minimum pre-release label into `range`; NULL or "" clears it. On failure nothing
/// changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_set_min_prerelease(
    range: HSemverRange,
    prerelease: *const c_char,
) -> Code {
    // SAFETY: the label is copied before the old one is dropped.
    guard_code(|| unsafe {
        range.as_ref().ok_or(ErrorKind::InvalidArgument)?;
        let change = RangeChange {
            min_prerelease: Some(optional_label(prerelease)?),
            ..RangeChange::default()
        };
        Ok(SemverRangeObject::apply(range, change)?)
    })
}

/// Sets the bounds to MIN and MAX and clears the minimum label.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_set_to_all(range: HSemverRange) {
    guard_void(|| unsafe { set_to(range, Range::ALL) });
}

/// Sets the range to `>0.0.0-0 <0.0.0-0` and clears the minimum label.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_range_set_to_none(range: HSemverRange) {
    guard_void(|| unsafe { set_to(range, Range::NONE) });
}

/// Returns whether the bound includes its juncture (`>=` or `<=`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_get_is_inclusive(bound: HSemverBound) -> BOOL {
    guard_bool(|| Some(unsafe { bound.as_ref() }?.inclusive))
}

/// Sets whether the bound includes its juncture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_set_is_inclusive(bound: HSemverBound, inclusive: RawBool) {
    guard_void(|| unsafe {
        SemverBoundObject::apply(
            bound,
            BoundChange { juncture: None, inclusive: Some(inclusive != 0) },
        )
    });
}

/// Returns the version that the bound stands at, borrowed for the life of the range. Editing it
/// moves the bound at once; while it is invalid the range matches nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_get_juncture(bound: HSemverBound) -> HSemverVersion {
    if bound.is_null() { ptr::null_mut() } else { unsafe { &raw mut (*bound).juncture } }
}

/// Copies `juncture` into the bound; the caller keeps its own. Does nothing if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_set_juncture(bound: HSemverBound, juncture: HSemverVersion) {
    guard_void(|| unsafe {
        let juncture = Some(juncture.get()?.try_clone().ok()?);
        SemverBoundObject::apply(bound, BoundChange { juncture, inclusive: None })
    });
}

/// Sets the bound to `0.0.0-0`, inclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_set_to_min(bound: HSemverBound) {
    guard_void(|| unsafe { SemverBoundObject::apply(bound, Bound::MIN.into()) });
}

/// Sets the bound to `SEMVER_MAX_NUMBER` three times, inclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_bound_set_to_max(bound: HSemverBound) {
    guard_void(|| unsafe { SemverBoundObject::apply(bound, Bound::MAX.into()) });
}

unsafe fn set_to(range: HSemverRange, value: Range) -> Option<()> {
    (!range.is_null()).then(|| unsafe { SemverRangeObject::apply(range, value.into()) }.ok())?
}

/// A copy of a label, where NULL or empty means none.
pub(super) unsafe fn optional_label(text: *const c_char) -> Result<Option<Label>, ErrorKind> {
    let text = unsafe { terminated(text, MAX_VERSION_LENGTH) };
    let label = (!text.is_empty()).then(|| Label::read(text));
    label.transpose().map_err(|error| error.kind())
}
