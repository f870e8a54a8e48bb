//! Matching versions against a query.

use std::ptr;

use libc::{c_char, size_t};

use crate::Query;
use crate::ffi::boundary::{OutBuffer, guard, guard_bool, set_out};
use crate::ffi::{
    BOOL, HSemverQuery, HSemverVersion, HSemverVersions, SemverQueryObject, SemverReason,
    SemverVersionObject,
};
use crate::versions::search::End;

/// Returns whether `version` satisfies `query`. False if either is NULL or the version is invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_matches_version(
    query: HSemverQuery,
    version: HSemverVersion,
) -> BOOL {
    // SAFETY: the C contract.
    match unsafe { (SemverQueryObject::get(query), version.as_ref()) } {
        (Some(query), Some(version)) if query.may_match(version.draft.as_is()) => {
            matches_in_full(query, version)
        }
        _ => 0,
    }
}

/// Kept apart, and unable to unwind, so that the common miss above needs no stack frame.
#[inline(never)]
extern "C" fn matches_in_full(query: &Query, version: &SemverVersionObject) -> BOOL {
    guard_bool(|| Some(query.any_range_matches(version.draft.valid()?)))
}

/// Returns a view of the elements that match, in the array's order. A view is read, matched and
/// sorted like an array, and does not depend on the query. The array that owns the elements frees
/// it; it may be disposed earlier. NULL if either argument is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_match_versions(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersions {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe {
        versions.as_ref()?.view_of_matches(SemverQueryObject::get(query)?).ok()
    })
}

/// Returns the highest element that matches, the first among equals. It is borrowed from the
/// array. NULL if none matches or either argument is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_max_satisfying(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersion {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe { versions.as_ref()?.highest(SemverQueryObject::get(query)?) })
}

/// Returns the lowest element that matches, the first among equals. It is borrowed from the array.
/// NULL if none matches or either argument is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_min_satisfying(
    query: HSemverQuery,
    versions: HSemverVersions,
) -> HSemverVersion {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe {
        versions.as_ref()?.extreme(SemverQueryObject::get(query)?, End::Lowest)
    })
}

/// Returns why `version` does or does not match. `range_index`, unless NULL, gets the index of the
/// first range that matches, or else of the closest one; 0 if there is none. A NULL argument or an
/// invalid version gives `SEMVER_REASON_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_explain(
    query: HSemverQuery,
    version: HSemverVersion,
    range_index: *mut size_t,
) -> SemverReason {
    // SAFETY: the C contract.
    guard(SemverReason::SEMVER_REASON_INVALID_ARGUMENT, || unsafe {
        set_out(range_index, 0);
        let explanation =
            SemverQueryObject::get(query)?.explain(SemverVersionObject::valid(version)?);
        set_out(range_index, explanation.range_index());
        Some(explanation.reason().into())
    })
}

/// Writes the reason of `semver_query_explain` into `buffer` as a sentence, as
/// `semver_version_format` writes text. A NULL `buffer` only measures. A NULL argument or an
/// invalid version gives a sentence that says so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_format_explanation(
    query: HSemverQuery,
    version: HSemverVersion,
    buffer: *mut c_char,
    capacity: size_t,
) -> size_t {
    // SAFETY: the C contract.
    let (query, version, buffer) = unsafe {
        (
            SemverQueryObject::get(query),
            SemverVersionObject::valid(version),
            OutBuffer::new(buffer.cast(), capacity),
        )
    };
    guard(0, || {
        Some(match (query, version) {
            (Some(query), Some(version)) => buffer.print(Some(query.explain(version))),
            (None, _) => buffer.print(Some("there is no query")),
            (_, None) => buffer.print(Some("an invalid version matches no query")),
        })
    })
}
