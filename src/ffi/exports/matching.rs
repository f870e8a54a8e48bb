//! Matching versions against a query.

use super::prelude::*;

use crate::Range;
use crate::list::End;

/// Returns whether `version` satisfies `query`. False if the version is invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_matches_version(
    query: HSemverQuery,
    version: HSemverVersion,
) -> BOOL {
    let (Some(query), Some(draft)) = (unsafe { (query.get(), version.get()) }) else { return 0 };
    let Some(ranges) = query.candidates(draft.as_is()) else { return 0 };
    unsafe { matches_any(ranges.as_ptr(), ranges.len(), draft) }
}

/// Kept apart, and unable to unwind, so that the common miss above needs no stack frame. That miss only
/// compares keys, which cannot panic. Under one barrier, "match one version" takes 28% longer.
///
/// `first` and `count` must be the two halves of a slice, which cannot be a C function's argument.
#[inline(never)]
unsafe extern "C" fn matches_any(first: *const Range, count: usize, draft: &Draft) -> BOOL {
    let ranges = unsafe { core::slice::from_raw_parts(first, count) };
    guard_bool(|| draft.valid().map(|version| ranges.iter().any(|range| range.matches(version))))
}

/// Returns a view of the elements that match, in the array's order. A view is read, matched and
/// sorted like an array, and does not depend on the query. The array that owns the elements frees
/// it; it may be disposed earlier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_match_versions(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersions {
    guard(ptr::null_mut(), || unsafe { versions.as_ref()?.view_of_matches(query.get()?).ok() })
}

/// Returns the highest element that matches, the first among equals. It is borrowed from the array.
/// NULL if none matches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_max_satisfying(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersion {
    guard(ptr::null_mut(), || unsafe { versions.as_ref()?.extreme(query.get()?, End::Highest) })
}

/// Returns the lowest element that matches, the first among equals. It is borrowed from the array.
/// NULL if none matches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_min_satisfying(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersion {
    guard(ptr::null_mut(), || unsafe { versions.as_ref()?.extreme(query.get()?, End::Lowest) })
}

/// Returns why `version` does or does not match. `range_index` gets the index of the first range
/// that matches, or else of the closest one; 0 if there is none. An invalid version gives
/// `SEMVER_REASON_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_explain(
    query: HSemverQuery,
    version: HSemverVersion,
    range_index: *mut usize,
) -> RawReason {
    guard(0, || unsafe {
        set_out(range_index, 0);
        let explanation = query.get()?.explain(version.get()?.valid()?);
        set_out(range_index, explanation.range_index());
        Some(explanation.reason() as u8 + 1)
    })
}

/// Writes the reason of `semver_query_explain` into `buffer` as a sentence, as
/// `semver_version_format` writes text. A NULL argument or an invalid version gives a sentence that
/// says so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_format_explanation(
    query: HSemverQuery,
    version: HSemverVersion,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let (query, version, buffer) = unsafe {
        (query.get(), version.get().and_then(Draft::valid), OutBuffer::new(buffer.cast(), capacity))
    };
    guard(0, || {
        Some(match (query, version) {
            (Some(query), Some(version)) => buffer.print(Some(&query.explain(version))),
            (None, _) => buffer.print(Some("there is no query")),
            (_, None) => buffer.print(Some("an invalid version matches no query")),
        })
    })
}
