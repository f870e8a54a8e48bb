//! Specs: sets of versions of one scheme.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::prelude::*;

use super::scheme::version_text;
use super::sort_key::{HSemverKeyIntervals, SemverKeyIntervalsObject};
use crate::spec::algebra::Operation;
use crate::{
    ErrorKind, KeyInterval, MAX_QUERY_LENGTH, ParseError, Parsed, SchemeMismatch, Spec, memory,
};

/// Returns a new spec. The caller owns it and frees it with `semver_spec_dispose`. NULL if memory
/// runs out.
///
/// Until a parse succeeds, and after one fails, a spec is unset. Every question to an unset or NULL
/// spec gives `INVALID_ARGUMENT`, or NULL or false where there is no result code.
#[unsafe(no_mangle)]
pub extern "C" fn semver_spec_create() -> HSemverSpec {
    guard_new(|| Some(SemverSpecObject(None)))
}

/// Returns a copy of `spec`, set or not, which the caller owns. NULL for NULL or lack of memory.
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

/// Frees a spec. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_dispose(spec: HSemverSpec) {
    guard_void(|| (!spec.is_null()).then(|| drop(unsafe { Box::from_raw(spec) })));
}

/// Parses a range in the scheme's own syntax, such as PEP 440's "~=1.4" or Maven's "[1,2)", of up to
/// `SEMVER_MAX_QUERY_LENGTH` bytes. A failure leaves the spec unset, and a NULL spec gives
/// `INVALID_ARGUMENT`. `error_offset`, unless NULL, gets the byte offset of the fault, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse(
    spec: HSemverSpec,
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_offset, || {
            Ok(Spec::parse(scheme_from(scheme)?, range_text(text, length)?))
        })
    }
}

/// Like `semver_spec_parse`, NULL included, for comparators in the plain order, as GitHub's
/// advisories have them: ">= 1.0, < 1.4.2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_comparators(
    spec: HSemverSpec,
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_offset, || {
            Ok(Spec::parse_comparators(scheme_from(scheme)?, range_text(text, length)?))
        })
    }
}

/// Like `semver_spec_parse`, NULL included, for a `vers:` range, whose type names the scheme. An
/// unknown type gives `UNSUPPORTED_SCHEME`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_vers(
    spec: HSemverSpec,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe { store(spec, error_offset, || Ok(Spec::parse_vers(range_text(text, length)?))) }
}

/// Makes `spec` the versions that the `count` events of an OSV range, in any order, say are affected.
/// A failure leaves it unset. A NULL spec or version, NULL events with a count, and an unknown kind
/// give `INVALID_ARGUMENT`. `error_index`, unless NULL, gets the faulty event's index, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_parse_events(
    spec: HSemverSpec,
    scheme: RawScheme,
    events: *const SemverEvent,
    count: usize,
    error_index: *mut usize,
) -> QueryCode {
    unsafe {
        store(spec, error_index, || {
            let read = Spec::read_events(scheme_from(scheme)?, &mut given_events(events, count));
            Ok(read.map_err(|fault| ParseError::new(fault.error.kind(), fault.index)))
        })
    }
}

/// Returns whether the spec has a scheme, and gives it in `scheme` unless that is NULL. The `vers:` types
/// `all` and `none` have none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_get_scheme(spec: HSemverSpec, scheme: *mut RawScheme) -> BOOL {
    guard_bool(|| unsafe {
        set_out(scheme, spec.get()?.scheme()? as u8);
        Some(true)
    })
}

/// On `SUCCESS`, `result` gets whether `version` is within the spec by order alone, pre-releases too.
/// An invalid version gives its fault, which a scanner must report as "cannot tell": `result` then
/// gets false. `result` may be NULL. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_contains(
    spec: HSemverSpec,
    version: *const c_char,
    length: usize,
    result: *mut BOOL,
) -> Code {
    unsafe {
        guard_answer(result, || {
            given(spec.get())?.contains(version_text(version, length)?).map_err(|it| it.kind())
        })
    }
}

/// Returns false if its package manager would pass over pre-releases: for a spec in pypi's, gem's,
/// composer's or nuget's own syntax that names none. An intersection or a union of such specs admits
/// them if one of those names one, and a difference follows its left side. False for NULL too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_admits_prereleases(spec: HSemverSpec) -> BOOL {
    guard_bool(|| Some(unsafe { spec.get() }?.admits_prereleases()))
}

/// Chooses among `count` terminated `texts` as a package manager does. `index` gets the place of the
/// highest that the spec contains, the first among equals, or `SIZE_MAX`. A pre-release counts only if
/// the spec admits them or `flags` has `SEMVER_INCLUDE_PRERELEASE`. Invalid and NULL texts are passed
/// over, and `invalid_count` gets their number; either pointer may be NULL. A spec with no scheme has
/// no order, and gives `INVALID_ARGUMENT`. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_max_satisfying(
    spec: HSemverSpec,
    texts: *const *const c_char,
    count: usize,
    flags: SemverFlags,
    index: *mut usize,
    invalid_count: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(index, usize::MAX);
        set_out(invalid_count, 0);
        let (spec, texts) = (given(spec.get())?, version_texts(texts, count)?);
        let scheme = given(spec.scheme())?;
        set_out(
            index,
            spec.max_satisfying(texts.clone(), flags_from(flags)?).unwrap_or(usize::MAX),
        );
        if !invalid_count.is_null() {
            set_out(invalid_count, texts.filter(|text| scheme.check(text).is_err()).count());
        }
        Ok(())
    })
}

/// Returns a new spec of the versions in both, which the caller owns. NULL if their schemes differ,
/// and for a NULL or unset spec or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_intersection(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Intersection) }
}

/// Like `semver_spec_intersection`, NULL included, for the versions in either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_union(lhs: HSemverSpec, rhs: HSemverSpec) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Union) }
}

/// Like `semver_spec_intersection`, NULL included, for the versions in `lhs` and not in `rhs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_difference(lhs: HSemverSpec, rhs: HSemverSpec) -> HSemverSpec {
    unsafe { combine(lhs, rhs, Operation::Difference) }
}

/// On `SUCCESS`, `result` gets whether the specs share a version. A gap between two bounds counts as
/// occupied, even if no version lies in it. Specs of different schemes give `INVALID_ARGUMENT`, and
/// `result`, which may be NULL, then gets false. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_intersects(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, result, Spec::intersects) }
}

/// Whether `superset` holds all of `subset`, answered as by `semver_spec_intersects`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_subset(
    subset: HSemverSpec,
    superset: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(subset, superset, result, Spec::is_subset) }
}

/// Whether both hold the same versions, answered as by `semver_spec_intersects`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_equivalent(
    lhs: HSemverSpec,
    rhs: HSemverSpec,
    result: *mut BOOL,
) -> QueryCode {
    unsafe { decide(lhs, rhs, result, Spec::is_equivalent) }
}

/// Whether the spec holds no version, answered as by `semver_spec_intersects`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_is_empty(spec: HSemverSpec, result: *mut BOOL) -> QueryCode {
    unsafe { guard_answer(result, || Ok(given(spec.get())?.is_empty())) }
}

/// Returns disjoint intervals of `semver_scheme_key`'s keys, lowest first, that hold exactly the
/// spec's versions. Each `min_label` is empty. The caller owns them and frees them with
/// `semver_key_intervals_dispose`. NULL for a NULL or unset spec, or lack of memory.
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
/// version, and for a NULL or unset spec or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_to_vers(spec: HSemverSpec) -> *mut c_char {
    or_null(|result| unsafe { semver_spec_try_to_vers(spec, result) })
}

/// `semver_spec_to_vers`, answered as by `semver_query_try_to_dialect`, NULL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_try_to_vers(
    spec: HSemverSpec,
    result: *mut *mut c_char,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            let text = given(spec.get())?.try_to_vers()?;
            text.map(|text| new_string(&text).ok_or(ErrorKind::OutOfMemory)).transpose()
        })
    }
}

unsafe fn range_text<'a>(text: *const c_char, length: usize) -> Result<&'a [u8], ErrorKind> {
    unsafe { sized_or_terminated(text, length, MAX_QUERY_LENGTH) }
}

/// `read` fails once for a bad argument, and again for a fault in what it reads.
unsafe fn store(
    spec: HSemverSpec,
    error_offset: *mut usize,
    read: impl FnOnce() -> Result<Parsed<Spec>, ErrorKind>,
) -> u8 {
    let result = guard(Err(ParseError::new(ErrorKind::InvalidArgument, 0)), || {
        let object = unsafe { spec.as_mut() }?;
        object.0 = None;
        let read = read().unwrap_or_else(|kind| Err(ParseError::new(kind, 0)));
        Some(read.map(|read| object.0 = Some(read)))
    });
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
