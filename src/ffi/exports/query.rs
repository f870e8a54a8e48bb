//! Making, parsing and printing queries.

use std::ptr;

use libc::{c_char, size_t};

use crate::dialect::quick;
use crate::ffi::boundary::{
    OutBuffer, guard, guard_new, guard_string, guard_void, leading_numbers, report, sized,
    terminated,
};
use crate::ffi::codes::SUCCESS;
use crate::ffi::options::{dialect_from, flags_from};
use crate::ffi::{HSemverQuery, RawDialect, RawQueryParseResult, SemverFlags, SemverQueryObject};
use crate::{Dialect, ErrorKind, Flags, MAX_QUERY_LENGTH, ParseError, Query};

/// Returns a new query with no ranges, which matches every stable version. The caller owns it and
/// frees it with `semver_query_dispose`. NULL if memory runs out.
#[unsafe(no_mangle)]
pub extern "C" fn semver_query_create() -> HSemverQuery {
    guard_new(|| SemverQueryObject::new(Query::new()))
}

/// Returns a copy of `query`. A range with an invalid juncture is copied as none, and a juncture
/// without its build metadata. The caller owns it and frees it with `semver_query_dispose`. NULL
/// for NULL or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_clone(query: HSemverQuery) -> HSemverQuery {
    // SAFETY: the C contract.
    let query = unsafe { SemverQueryObject::get(query) };
    guard_new(|| SemverQueryObject::new(query?.ranges().iter().cloned().collect()))
}

/// Frees a query with its ranges, bounds and junctures. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_dispose(query: HSemverQuery) {
    // SAFETY: the C contract.
    guard_void(|| (!query.is_null()).then(|| drop(unsafe { Box::from_raw(query) })));
}

/// Parses SVQL into `query`, which ends the handles of its old ranges. Returns the first fault;
/// each faulty range becomes none and the sound ones stay. NULL text is empty, which matches every
/// stable version. A NULL query gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_parse(
    query: HSemverQuery,
    query_str: *const c_char,
) -> RawQueryParseResult {
    // SAFETY: the C contract.
    unsafe {
        match reparse_simple(query, query_str) {
            Some(true) => SUCCESS,
            _ => parse_terminated(query, query_str),
        }
    }
}

/// The usual call: a stable caret, tilde or exact version into a query that has one range.
#[inline(always)]
unsafe fn reparse_simple(query: HSemverQuery, text: *const c_char) -> Option<bool> {
    // SAFETY: the C contract. A byte that is skipped as an operator is not the terminator.
    unsafe {
        let first = *text.cast::<u8>().as_ref()?;
        let numbers = leading_numbers(text.add(quick::operator_len(first)))?;
        let (upper, includes_upper) = quick::upper_bound(first, numbers.key)?;
        let object = query.as_mut()?;
        Some(
            numbers.next == 0
                && object.has_no_range_handles()
                && object.query.overwrite(numbers.key, upper, includes_upper),
        )
    }
}

/// Kept apart, and unable to unwind, so that the usual call needs no stack frame.
#[inline(never)]
unsafe extern "C" fn parse_terminated(query: HSemverQuery, text: *const c_char) -> u8 {
    // SAFETY: the C contract.
    unsafe {
        let text = terminated(text, MAX_QUERY_LENGTH);
        read_into(query, Ok((text, Dialect::Svql, Flags::empty())), ptr::null_mut())
    }
}

/// Like `semver_query_parse`, for `length` bytes of `dialect` that need no terminator. Outside
/// SVQL, a failure leaves a query that matches nothing. So do an unknown dialect or flag and NULL
/// text with a length, which give `INVALID_ARGUMENT`. `error_offset`, unless NULL, gets the byte
/// offset of the fault, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_parse_with(
    query: HSemverQuery,
    text: *const c_char,
    length: size_t,
    dialect: RawDialect,
    flags: SemverFlags,
    error_offset: *mut size_t,
) -> RawQueryParseResult {
    // SAFETY: the C contract.
    unsafe {
        let source = sized(text, length)
            .and_then(|text| Ok((text, dialect_from(dialect)?, flags_from(flags)?)));
        read_into(query, source, error_offset)
    }
}

/// Returns the query as SVQL with every bound spelled out; parsing it gives a query that matches
/// the same versions. The caller frees it with `semver_free_string`. NULL for NULL or lack of
/// memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_query_string(query: HSemverQuery) -> *mut c_char {
    // SAFETY: the C contract.
    guard_string(|| unsafe { SemverQueryObject::get(query) })
}

/// Writes the text of `semver_get_query_string` into `buffer`, as `semver_version_format` does. A
/// NULL `buffer` only measures; a NULL `query` gives the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_format(
    query: HSemverQuery,
    buffer: *mut c_char,
    capacity: size_t,
) -> size_t {
    // SAFETY: the C contract.
    guard(0, || unsafe {
        Some(OutBuffer::new(buffer.cast(), capacity).print(SemverQueryObject::get(query)))
    })
}

/// Returns short text that, parsed in `dialect` with no flags, matches exactly the same versions.
/// The caller frees it with `semver_free_string`. NULL if the dialect has no such text within
/// `SEMVER_MAX_QUERY_LENGTH`, and for a NULL query, an unknown dialect or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_to_dialect(
    query: HSemverQuery,
    dialect: RawDialect,
) -> *mut c_char {
    // SAFETY: the C contract.
    let query = unsafe { SemverQueryObject::get(query) };
    guard_string(|| query?.to_dialect(dialect_from(dialect).ok()?).ok())
}

#[inline(always)]
unsafe fn read_into(
    query: HSemverQuery,
    source: Result<(&[u8], Dialect, Flags), ErrorKind>,
    error_offset: *mut size_t,
) -> u8 {
    // SAFETY: the C contract. Text that C borrowed from this query lies in its range objects,
    // which are separate allocations and are freed after the parse.
    let result = match unsafe { query.as_mut() } {
        None => Err(ParseError::new(ErrorKind::InvalidArgument, 0)),
        Some(object) => {
            let attempt = guard(Err(ErrorKind::OutOfMemory), || {
                Some(source.map(|(text, dialect, flags)| object.query.read(text, dialect, flags)))
            });
            object.release_ranges();
            attempt.unwrap_or_else(|kind| {
                object.fail();
                Err(ParseError::new(kind, 0))
            })
        }
    };
    // SAFETY: the C contract.
    unsafe { report(result, error_offset) }
}
