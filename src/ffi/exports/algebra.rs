//! Set operations on queries.

use crate::Query;
use crate::ffi::boundary::{guard, guard_bool, guard_new};
use crate::ffi::{
    BOOL, HSemverQuery, HSemverVersion, SemverPosition, SemverQueryObject, SemverVersionObject,
};

/// Returns a new, simplified query of the versions that both match. The caller owns it and frees
/// it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersection(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
) -> HSemverQuery {
    // SAFETY: the C contract.
    guard_new(|| unsafe { on_both(lhs, rhs, Query::intersection) }.and_then(SemverQueryObject::new))
}

/// Returns a new, simplified query of the versions that either matches. The caller owns it and
/// frees it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_union(lhs: HSemverQuery, rhs: HSemverQuery) -> HSemverQuery {
    // SAFETY: the C contract.
    guard_new(|| unsafe { on_both(lhs, rhs, Query::union) }.and_then(SemverQueryObject::new))
}

/// Returns a new query of the same versions, with its ranges merged. The caller owns it and frees
/// it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_simplify(query: HSemverQuery) -> HSemverQuery {
    // SAFETY: the C contract.
    guard_new(|| SemverQueryObject::new(unsafe { SemverQueryObject::get(query) }?.simplify()))
}

/// Returns whether some version matches both queries. False for a NULL argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_intersects(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    // SAFETY: the C contract.
    guard_bool(|| unsafe { on_both(lhs, rhs, Query::intersects) })
}

/// Returns whether `superset` matches every version that `subset` does. False for a NULL argument
/// or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_subset(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> BOOL {
    // SAFETY: the C contract.
    guard_bool(|| unsafe { on_both(subset, superset, Query::is_subset) })
}

/// Returns whether both queries match the same versions. False for a NULL argument or lack of
/// memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_equivalent(lhs: HSemverQuery, rhs: HSemverQuery) -> BOOL {
    // SAFETY: the C contract.
    guard_bool(|| unsafe { on_both(lhs, rhs, Query::is_equivalent) })
}

/// Returns whether no version at all matches, as with `>1.2.3 <1.2.4`. False for a NULL argument
/// or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_is_empty(query: HSemverQuery) -> BOOL {
    // SAFETY: the C contract.
    guard_bool(|| Some(unsafe { SemverQueryObject::get(query) }?.is_empty()))
}

/// Returns a new version, the lowest that `subset` matches and `superset` does not. The caller
/// owns it and frees it with `semver_version_dispose`. NULL if there is none, and for a NULL
/// argument or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_counterexample(
    subset: HSemverQuery,
    superset: HSemverQuery,
) -> HSemverVersion {
    // SAFETY: the C contract.
    guard_new(|| unsafe { on_both(subset, superset, Query::counterexample) }?.map(Into::into))
}

/// Returns a new version, the lowest that the query can match. The caller owns it and frees it
/// with `semver_version_dispose`. NULL if it matches none, and for NULL or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_lowest_version(query: HSemverQuery) -> HSemverVersion {
    // SAFETY: the C contract.
    guard_new(|| unsafe { SemverQueryObject::get(query) }?.lowest_version().map(Into::into))
}

/// Returns where `version` stands against all the versions that `query` matches.
/// `SEMVER_POSITION_NONE` if it matches none, and for a NULL argument, an invalid version or lack
/// of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_position(
    query: HSemverQuery,
    version: HSemverVersion,
) -> SemverPosition {
    // SAFETY: the C contract.
    let (query, version) =
        unsafe { (SemverQueryObject::get(query), SemverVersionObject::valid(version)) };
    guard(SemverPosition::SEMVER_POSITION_NONE, || query?.position(version?).map(Into::into))
}

unsafe fn on_both<T>(
    lhs: HSemverQuery,
    rhs: HSemverQuery,
    operation: fn(&Query, &Query) -> T,
) -> Option<T> {
    // SAFETY: the C contract.
    unsafe { Some(operation(SemverQueryObject::get(lhs)?, SemverQueryObject::get(rhs)?)) }
}
