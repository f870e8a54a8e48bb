//! Set operations on queries.

use super::prelude::*;
use crate::Query;
use crate::memory::Fallible;
use crate::query::point::Point;

/// Returns a new, simplified query of the versions that both match. The caller owns it and frees
/// it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersection(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
) -> HSemverQuery {
    guard_new(|| unsafe { Some(lhs.get()?.try_intersection(rhs.get()?).ok()?.into()) })
}

/// Returns a new, simplified query of the versions that either matches. The caller owns it and
/// frees it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_union(lhs: HSemverQuery, rhs: HSemverQuery) -> HSemverQuery {
    guard_new(|| unsafe { Some(lhs.get()?.try_union(rhs.get()?).ok()?.into()) })
}

/// Returns a new, simplified query of the versions that `lhs` matches and `rhs` does not. The
/// caller owns it and frees it with `semver_query_dispose`. NULL if no query says that exactly,
/// which takes an `@label` in `lhs`, and for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_difference(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
) -> HSemverQuery {
    or_null(|result| unsafe { semver_query_try_difference(lhs, rhs, result) })
}

/// Returns a new query of the same versions, with its ranges merged. The caller owns it and frees
/// it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_simplify(query: HSemverQuery) -> HSemverQuery {
    guard_new(|| Some(unsafe { query.get() }?.try_simplify().ok()?.into()))
}

/// Returns whether some version matches both queries. False for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersects(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    guard_bool(|| unsafe { lhs.get()?.try_intersects(rhs.get()?).ok() })
}

/// Returns whether `superset` matches every version that `subset` does. False for a NULL argument
/// or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_subset(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> BOOL {
    guard_bool(|| unsafe { subset.get()?.try_is_subset(superset.get()?).ok() })
}

/// Returns whether both queries match the same versions. False for a NULL argument or lack of
/// memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_equivalent(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    guard_bool(|| unsafe { lhs.get()?.try_is_equivalent(rhs.get()?).ok() })
}

/// Like `semver_query_intersects`, but tells a failure from a no. On `SUCCESS`, `answer` gets the
/// answer. Otherwise it gets false, and the result is `OUT_OF_MEMORY`, or `INVALID_ARGUMENT` for a
/// NULL query. `answer` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_intersects(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, answer, Query::try_intersects) }
}

/// `semver_query_is_subset`, answered as by `semver_query_try_intersects`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_is_subset(
    subset: HSemverQuery,
    superset: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(subset, superset, answer, Query::try_is_subset) }
}

/// `semver_query_is_equivalent`, answered as by `semver_query_try_intersects`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_is_equivalent(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, answer, Query::try_is_equivalent) }
}

/// Returns whether no version at all matches, as with `>1.2.3 <1.2.4`. False for NULL. It needs no
/// memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_empty(query: HSemverQuery) -> BOOL {
    guard_bool(|| Some(unsafe { query.get() }?.is_empty()))
}

/// Returns a new version, the lowest that `subset` matches and `superset` does not. The caller
/// owns it and frees it with `semver_version_dispose`. NULL if there is none, and for a NULL
/// argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_counterexample(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> HSemverVersion {
    or_null(|result| unsafe { semver_query_try_counterexample(subset, superset, result) })
}

/// Returns a new version, the lowest that the query can match. The caller owns it and frees it
/// with `semver_version_dispose`. NULL if it matches none, and for NULL or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_lowest_version(query: HSemverQuery) -> HSemverVersion {
    or_null(|result| unsafe { semver_query_try_lowest_version(query, result) })
}

/// Like `semver_query_counterexample`, but tells a failure from "none". On `SUCCESS`, `result` gets
/// the caller's new version, or NULL if there is none. Otherwise it gets NULL, and the code is
/// `OUT_OF_MEMORY`, or `INVALID_ARGUMENT` for a NULL argument.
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

/// `semver_query_lowest_version`, answered as by `semver_query_try_counterexample`, NULL included.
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

/// `semver_query_difference`, answered as by `semver_query_try_counterexample`, NULL included.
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
/// `SEMVER_POSITION_NONE` if it matches none, and for a NULL argument or an invalid version. It
/// needs no memory.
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
