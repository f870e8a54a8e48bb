//! Specs: sets of versions of one scheme.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::prelude::*;

use super::algebra::report_conflict;
use super::scheme::version_text;
use super::sort_key::{HSemverKeyIntervals, SemverKeyIntervalsObject};
use crate::spec::algebra::Operation;
use crate::{
    ErrorKind, KeyInterval, MAX_QUERY_LENGTH, ParseError, Parsed, SchemeMismatch, Spec, memory,
};

/// Returns a new spec. The caller owns it and frees it with `semver_spec_dispose`.
///
/// Until a parse succeeds, and after one fails, a spec is unset. Every question to an unset spec
/// gives `INVALID_ARGUMENT`, or NULL or false where there is no result code.
#[unsafe(no_mangle)]
pub extern "C" fn semver_spec_create() -> HSemverSpec {
    guard_new(|| Some(SemverSpecObject(None)))
}

/// Returns a copy of `spec`, set or not, which the caller owns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_clone(spec: HSemverSpec) -> HSemverSpec {
    guard_new(|| {
        unsafe { spec.as_ref() }?
            .0
            .as_ref()
            .map(Spec::try_clone)
            .transpose()
            .ok()
            .map(SemverSpecObject)
    })
}

/// Frees a spec.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_dispose(spec: HSemverSpec) {
    guard_void(|| (!spec.is_null()).then(|| drop(unsafe { Box::from_raw(spec) })));
}

/// Parses a range in the scheme's own syntax, such as PEP 440's "~=1.4" or Maven's "[1,2)", of up
/// to `SEMVER_MAX_QUERY_LENGTH` bytes. A failure leaves the spec unset. `error_offset` gets the
/// byte offset of the fault, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse(
    spec: HSemverSpec,
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        change(spec, error_offset, |place| {
            let (scheme, text) = (scheme_from(scheme)?, range_text(text, length)?);
            Ok(place.get_or_insert_with(|| Spec::nothing(scheme)).parse_again(scheme, text))
        })
    }
}

/// Like `semver_spec_parse`, for a range as the users of `ecosystem` write it: in its scheme's own
/// syntax, or as `vers:`. For "npm", "cargo" and "crates.io", that tool's reading wins where it
/// differs on stable versions, so Cargo's "1.2" holds 1.3.0. An unknown name, and a `vers:` range
/// of another scheme, give `UNSUPPORTED_SCHEME`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_for(
    spec: HSemverSpec,
    ecosystem: *const c_char,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_offset, &|| {
            Ok(Spec::parse_for(given(unlimited(ecosystem))?, range_text(text, length)?))
        })
    }
}

/// Like `semver_spec_parse`, for comparators in the plain order, as GitHub's advisories have them:
/// ">= 1.0, < 1.4.2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_comparators(
    spec: HSemverSpec,
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_offset, &|| {
            Ok(Spec::parse_comparators(scheme_from(scheme)?, range_text(text, length)?))
        })
    }
}

/// Like `semver_spec_parse`, for a `vers:` range, whose type names the scheme. An unknown type
/// gives `UNSUPPORTED_SCHEME`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_vers(
    spec: HSemverSpec,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe { store(spec, error_offset, &|| Ok(Spec::parse_vers(range_text(text, length)?))) }
}

/// Makes `spec` the versions that the `count` events of an OSV range, in any order, say are
/// affected. A failure leaves it unset. An event with a NULL version gives `INVALID_ARGUMENT`.
/// `error_index` gets the faulty event's index, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_events(
    spec: HSemverSpec,
    scheme: RawScheme,
    events: *const SemverEvent,
    count: usize,
    error_index: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_index, &|| {
            let read = Spec::read_events(scheme_from(scheme)?, &mut given_events(events, count));
            Ok(read.map_err(|fault| ParseError::new(fault.error.kind(), fault.index)))
        })
    }
}

/// Returns whether the spec has a scheme, and gives it in `scheme`. The `vers:` types `all` and
/// `none` have none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_get_scheme(spec: HSemverSpec, scheme: *mut RawScheme) -> BOOL {
    guard_bool(|| unsafe {
        set_out(scheme, spec.get()?.scheme()? as u8);
        Some(true)
    })
}

/// On `SUCCESS`, `result` gets whether `version` is within the spec by order alone, pre-releases
/// too. An invalid version gives its fault, which a scanner must report as "cannot tell": `result`
/// then gets false. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_contains(
    spec: HSemverSpec,
    version: *const c_char,
    length: usize,
    result: *mut BOOL,
) -> Code {
    unsafe {
        guard_answer(result, || {
            given(spec.get())?
                .contains(version_text(version, length)?)
                .map_err(|fault| fault.kind())
        })
    }
}

/// Returns false if its package manager would pass over pre-releases: for a spec in pypi's, gem's,
/// composer's or nuget's own syntax that names none. An intersection or a union of such specs
/// admits them if one of those names one, and a difference follows its left side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_admits_prereleases(spec: HSemverSpec) -> BOOL {
    guard_bool(|| Some(unsafe { spec.get() }?.admits_prereleases()))
}

/// Returns a new spec of the versions in both, which the caller owns. NULL if their schemes differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_intersection(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Intersection) }
}

/// Like `semver_spec_intersection`, for the versions in either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_union(lhs: HSemverSpec, rhs: HSemverSpec) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Union) }
}

/// Like `semver_spec_union`, for `count` specs at once, which is far faster than one by one. With
/// none it holds nothing and has no scheme.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_union_of(
    specs: *const HSemverSpec,
    count: usize,
) -> HSemverSpec {
    guard_new(|| {
        let all = Spec::try_union_of(unsafe { given_handles(specs, count) }?).ok()?;
        Some(SemverSpecObject(Some(all.ok()?)))
    })
}

/// Like `semver_spec_intersection`, for the versions in `lhs` and not in `rhs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_difference(lhs: HSemverSpec, rhs: HSemverSpec) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Difference) }
}

/// On `SUCCESS`, `result` gets whether the specs share a version. A gap between two bounds counts
/// as occupied, even if no version lies in it. Specs of different schemes give `INVALID_ARGUMENT`,
/// and `result` then gets false. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_intersects(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, result, Spec::intersects) }
}

/// Whether `superset` holds all of `subset`, answered as by `semver_spec_intersects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_subset(
    subset: HSemverSpec,
    superset: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(subset, superset, result, Spec::is_subset) }
}

/// Whether both hold the same versions, answered as by `semver_spec_intersects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_equivalent(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, result, Spec::is_equivalent) }
}

/// Whether the spec holds no version, answered as by `semver_spec_intersects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_empty(spec: HSemverSpec, result: *mut BOOL) -> QueryCode {
    unsafe { guard_answer(result, || Ok(given(spec.get())?.is_empty())) }
}

/// Like `semver_query_conflict`, for two specs. Specs of different schemes give `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_conflict(
    first: HSemverSpec,
    second: HSemverSpec,
    conflict: *mut RawConflict,
    sentence: *mut *mut c_char,
) -> QueryCode {
    unsafe {
        report_conflict(conflict, sentence, || {
            let (first, second) = (given(first.get())?, given(second.get())?);
            if given(first.intersects(second).ok())? {
                return Ok(None);
            }
            Ok(Some(first.conflict_with_disjoint(second)?))
        })
    }
}

/// Returns a new `semver` spec of the query's bounds, which the caller owns. It holds every
/// pre-release within them, which the query may not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_to_spec(query: HSemverQuery) -> HSemverSpec {
    guard_new(|| Some(SemverSpecObject(Some(unsafe { query.get() }?.try_to_spec().ok()?))))
}

/// Returns a new query that matches exactly what the spec contains, which the caller owns. NULL if
/// its scheme is not `semver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_to_query(spec: HSemverSpec) -> HSemverQuery {
    guard_new(|| Some(unsafe { spec.get() }?.try_to_query().ok()??.into()))
}

/// On `SUCCESS`, `text` gets the same versions in the scheme's own syntax, which the caller frees
/// with `semver_free_string`. It gets NULL if that syntax cannot say them exactly, as PEP 440
/// cannot say "or", and after a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_to_text(
    spec: HSemverSpec,
    text: *mut *mut c_char,
) -> QueryCode {
    unsafe { guard_optional(text, || new_optional_string(given(spec.get())?.try_to_text()?)) }
}

/// Returns disjoint intervals of `semver_scheme_key`'s keys, lowest first, that hold exactly the
/// spec's versions. Each `min_label` is empty. The caller owns them and frees them with
/// `semver_key_intervals_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_key_intervals(spec: HSemverSpec) -> HSemverKeyIntervals {
    guard_new(|| {
        let (intervals, copy) =
            (unsafe { spec.get() }?.intervals(), |key| memory::concat(&[key]).ok());
        let mut copies = memory::with_capacity(intervals.len()).ok()?;
        for interval in intervals {
            copies.push(KeyInterval {
                from: copy(interval.lower)?,
                to: copy(interval.upper)?,
                min_label: Vec::new(),
            });
        }
        SemverKeyIntervalsObject::new(copies)
    })
}

/// Returns the same versions as a `vers:` range, which the caller frees with `semver_free_string`.
/// NULL if no such text of up to `SEMVER_MAX_QUERY_LENGTH` says it exactly, as when a bound is no
/// version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_to_vers(spec: HSemverSpec) -> *mut c_char {
    or_null(|result| unsafe { semver_spec_try_to_vers(spec, result) })
}

/// `semver_spec_to_vers`, answered as by `semver_query_try_to_dialect`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_try_to_vers(
    spec: HSemverSpec,
    result: *mut *mut c_char,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            let text = given(spec.get())?.try_to_vers()?;
            new_optional_string(text)
        })
    }
}

unsafe fn range_text<'a>(text: *const c_char, length: usize) -> Result<&'a [u8], ErrorKind> {
    unsafe { sized_within(text, length, MAX_QUERY_LENGTH) }
}

/// `read` fails once for a bad argument, and again for a fault in what it reads.
#[inline(never)]
unsafe fn store(
    spec: HSemverSpec,
    error_offset: *mut usize,
    read: &dyn Fn() -> Result<Parsed<Spec>, ErrorKind>,
) -> u8 {
    unsafe { change(spec, error_offset, |place| Ok(read()?.map(|spec| *place = Some(spec)))) }
}

/// The same, where `read` is given the place of the spec. A failure leaves it unset.
unsafe fn change(
    spec: HSemverSpec,
    error_offset: *mut usize,
    read: impl FnOnce(&mut Option<Spec>) -> Result<Parsed<()>, ErrorKind>,
) -> u8 {
    let result = guard(Err(ParseError::new(ErrorKind::InvalidArgument, 0)), || {
        let object = unsafe { spec.as_mut() }?;
        Some(read(&mut object.0).unwrap_or_else(|kind| Err(ParseError::new(kind, 0))))
    });
    if let (Err(_), Some(object)) = (result, unsafe { spec.as_mut() }) {
        object.0 = None;
    }
    unsafe { report(result.map(|()| SUCCESS), error_offset) }
}

unsafe fn combine(lhs: HSemverSpec, rhs: HSemverSpec, operation: Operation) -> HSemverSpec {
    guard_new(|| unsafe {
        Some(SemverSpecObject(Some(lhs.get()?.combine(rhs.get()?, operation).ok()?.ok()?)))
    })
}

unsafe fn decide(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
    result: *mut BOOL,
    question: fn(&Spec, &Spec) -> Result<bool, SchemeMismatch>,
) -> u8 {
    unsafe { guard_answer(result, || given(question(given(lhs.get())?, given(rhs.get())?).ok())) }
}
