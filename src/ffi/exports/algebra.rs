//! Set operations on queries.

use super::prelude::*;
use crate::memory::Fallible;
use crate::query::point::Point;
use crate::{ErrorKind, Query};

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
    guard_new(|| unsafe { Some(lhs.get()?.try_difference(rhs.get()?).ok()??.into()) })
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
    guard_new(|| unsafe { new_version(subset.get()?.first_outside(superset.get()?).ok()??) })
}

/// Returns a new version, the lowest that the query can match. The caller owns it and frees it
/// with `semver_version_dispose`. NULL if it matches none, and for NULL or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_lowest_version(query: HSemverQuery) -> HSemverVersion {
    guard_new(|| new_version(unsafe { query.get() }?.first_from(Point::MIN)?))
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

fn new_version(point: Point<'_>) -> Option<SemverVersionObject> {
    point.to_version().ok().map(Into::into)
}

unsafe fn decide(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    answer: *mut BOOL,
    question: fn(&Query, &Query) -> Fallible<bool>,
) -> u8 {
    guard_code(|| unsafe {
        set_out(answer, 0);
        let (lhs, rhs) = lhs.get().zip(rhs.get()).ok_or(ErrorKind::InvalidArgument)?;
        set_out(answer, question(lhs, rhs)?.into());
        Ok(())
    })
}
