//! Set operations on queries.

use super::prelude::*;
use crate::memory::Fallible;
use crate::query::point::Point;
use crate::{Conflict, ErrorKind, Query};

/// Returns a new, simplified query of the versions that both match. The caller owns it and frees it
/// with `semver_query_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersection(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
) -> HSemverQuery {
    guard_new(|| unsafe { Some(lhs.get()?.try_intersection(rhs.get()?).ok()?.into()) })
}

/// Returns a new, simplified query of the versions that either matches. The caller owns it and
/// frees it with `semver_query_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_union(lhs: HSemverQuery, rhs: HSemverQuery) -> HSemverQuery {
    guard_new(|| unsafe { Some(lhs.get()?.try_union(rhs.get()?).ok()?.into()) })
}

/// Like `semver_query_union`, for `count` queries at once, which is far faster than one by one.
/// With none it matches nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_union_of(
    queries: *const HSemverQuery,
    count: usize,
) -> HSemverQuery {
    guard_new(|| Some(Query::try_union_of(unsafe { given_handles(queries, count) }?).ok()?.into()))
}

/// Returns a new, simplified query of the versions that `lhs` matches and `rhs` does not. The
/// caller owns it and frees it with `semver_query_dispose`. NULL if no query says that exactly,
/// which takes an `@label` in `lhs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_difference(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
) -> HSemverQuery {
    or_null(|result| unsafe { semver_query_try_difference(lhs, rhs, result) })
}

/// Returns a new query of the same versions, with its ranges merged. The caller owns it and frees
/// it with `semver_query_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_simplify(query: HSemverQuery) -> HSemverQuery {
    guard_new(|| Some(unsafe { query.get() }?.try_simplify().ok()?.into()))
}

/// Returns whether some version matches both queries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersects(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    guard_bool(|| unsafe { lhs.get()?.try_intersects(rhs.get()?).ok() })
}

/// Returns whether `superset` matches every version that `subset` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_subset(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> BOOL {
    guard_bool(|| unsafe { subset.get()?.try_is_subset(superset.get()?).ok() })
}

/// Returns whether both queries match the same versions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_equivalent(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    guard_bool(|| unsafe { lhs.get()?.try_is_equivalent(rhs.get()?).ok() })
}

/// Like `semver_query_intersects`, but tells a failure from a no. On `SUCCESS`, `answer` gets the
/// answer. Otherwise it gets false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_intersects(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, answer, Query::try_intersects) }
}

/// `semver_query_is_subset`, answered as by `semver_query_try_intersects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_is_subset(
    subset: HSemverQuery,
    superset: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(subset, superset, answer, Query::try_is_subset) }
}

/// `semver_query_is_equivalent`, answered as by `semver_query_try_intersects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_is_equivalent(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, answer, Query::try_is_equivalent) }
}

/// Returns whether no version at all matches, as with `>1.2.3 <1.2.4`. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_empty(query: HSemverQuery) -> BOOL {
    guard_bool(|| Some(unsafe { query.get() }?.is_empty()))
}

/// Returns a new version, the lowest that `subset` matches and `superset` does not. The caller owns
/// it and frees it with `semver_version_dispose`. NULL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_counterexample(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> HSemverVersion {
    or_null(|result| unsafe { semver_query_try_counterexample(subset, superset, result) })
}

/// Returns a new version, the lowest that the query can match. The caller owns it and frees it with
/// `semver_version_dispose`. NULL if it matches none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_lowest_version(query: HSemverQuery) -> HSemverVersion {
    or_null(|result| unsafe { semver_query_try_lowest_version(query, result) })
}

/// Like `semver_query_counterexample`, but tells a failure from "none". On `SUCCESS`, `result`
/// gets the caller's new version, or NULL if there is none. Otherwise it gets NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_counterexample(
    subset: HSemverQuery,
    superset: HSemverQuery,
    result: *mut HSemverVersion,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            let outside = given(subset.get())?.first_outside(given(superset.get())?)?;
            Ok(outside.map(new_version).transpose()?)
        })
    }
}

/// `semver_query_lowest_version`, answered as by `semver_query_try_counterexample`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_lowest_version(
    query: HSemverQuery,
    result: *mut HSemverVersion,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            Ok(given(query.get())?.first_from(Point::MIN).map(new_version).transpose()?)
        })
    }
}

/// `semver_query_difference`, answered as by `semver_query_try_counterexample`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_difference(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    result: *mut HSemverQuery,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            let rest = given(lhs.get())?.try_difference(given(rhs.get())?)?;
            Ok(rest.map(|rest| try_box(|_| rest.into())).transpose()?)
        })
    }
}

/// Returns where `version` stands against all the versions that `query` matches.
/// `SEMVER_POSITION_NONE` if it matches none or the version is invalid. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_position(
    query: HSemverQuery,
    version: HSemverVersion,
) -> RawPosition {
    guard(0, || unsafe { Some(query.get()?.position(version.get()?.valid()?)? as u8 + 1) })
}

fn new_version(point: Point<'_>) -> Fallible<HSemverVersion> {
    let version = point.to_version()?;
    try_box(|_| version.into())
}

unsafe fn decide(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
    question: fn(&Query, &Query) -> Fallible<bool>,
) -> u8 {
    unsafe { guard_answer(answer, || Ok(question(given(lhs.get())?, given(rhs.get())?)?)) }
}

/// Why two ranges share no version.
#[repr(u8)]
pub enum SemverConflict {
    /// They do share one.
    SEMVER_CONFLICT_NONE = 0,
    /// The first holds no version at all.
    SEMVER_CONFLICT_FIRST_IS_EMPTY = 1,
    /// The second holds no version at all.
    SEMVER_CONFLICT_SECOND_IS_EMPTY = 2,
    /// The first ends before the second starts.
    SEMVER_CONFLICT_FIRST_IS_BELOW = 3,
    /// The first starts after the second ends.
    SEMVER_CONFLICT_FIRST_IS_ABOVE = 4,
    /// Each has versions only in the gaps of the other.
    SEMVER_CONFLICT_GAPS = 5,
    /// The bounds of two queries share only pre-releases, which they do not both admit.
    SEMVER_CONFLICT_PRERELEASES = 6,
}

/// Says why two queries share no version. On `SUCCESS`, `conflict` gets the reason, and `sentence`
/// gets text such as "the first needs a version below 2.0.0, and the second needs 2.1.0 or higher",
/// which the caller frees with `semver_free_string`. If they do share one, and after a failure,
/// these get `SEMVER_CONFLICT_NONE` and NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_conflict(
    first: HSemverQuery,
    second: HSemverQuery,
    conflict: *mut RawConflict,
    sentence: *mut *mut c_char,
) -> QueryCode {
    unsafe {
        report_conflict(conflict, sentence, || {
            Ok(given(first.get())?.try_conflict(given(second.get())?)?)
        })
    }
}

pub(super) unsafe fn report_conflict(
    kind: *mut RawConflict,
    sentence: *mut *mut c_char,
    find: impl FnOnce() -> Result<Option<Conflict>, ErrorKind>,
) -> u8 {
    guard_code(|| unsafe {
        set_out(kind, 0);
        set_out(sentence, ptr::null_mut());
        let Some(conflict) = find()? else { return Ok(()) };
        if !sentence.is_null() {
            sentence.write(new_string(&conflict).ok_or(ErrorKind::OutOfMemory)?);
        }
        set_out(kind, conflict.kind() as u8);
        Ok(())
    })
}
