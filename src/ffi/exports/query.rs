//! Making, parsing and printing queries.

use alloc::boxed::Box;

use super::prelude::*;

use crate::{Dialect, ErrorKind, Flags, MAX_QUERY_LENGTH, ParseError, Parsed, Query};

/// Returns a new query with no ranges, which matches every stable version. The caller owns it and
/// frees it with `semver_query_dispose`.
#[unsafe(no_mangle)]
pub extern "C" fn semver_query_create() -> HSemverQuery {
    guard_new(|| Some(Query::new().into()))
}

/// Returns a copy of `query`. A range with an invalid juncture is copied as none, and a juncture
/// without its build metadata. The caller owns it and frees it with `semver_query_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_clone(query: HSemverQuery) -> HSemverQuery {
    let query = unsafe { query.get() };
    guard_new(|| Some(Query::copy_of(query?.ranges()).ok()?.into()))
}

/// Frees a query with its ranges, bounds and junctures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_dispose(query: HSemverQuery) {
    guard_void(|| (!query.is_null()).then(|| drop(unsafe { Box::from_raw(query) })));
}

/// Parses SVQL into `query`, which ends the handles of its old ranges. Returns the first fault;
/// each faulty range becomes none and the sound ones stay. Empty text matches every stable
/// version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_parse(
    query: HSemverQuery,
    query_str: *const c_char,
) -> QueryCode {
    unsafe {
        let text = terminated(query_str, MAX_QUERY_LENGTH);
        read_into(query, ptr::null_mut(), |query| query.read(text, Dialect::Svql, Flags::empty()))
    }
}

/// Like `semver_query_parse`, for `length` bytes of `dialect` that need no terminator. Outside
/// SVQL, a failure leaves a query that matches nothing. So do an unknown dialect or flag and NULL
/// text with a length, which give `INVALID_ARGUMENT`. `error_offset` gets the byte offset of the
/// fault, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_parse_with(
    query: HSemverQuery,
    text: *const c_char,
    length: usize,
    dialect: RawDialect,
    flags: SemverFlags,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe {
        let source = || Ok((sized(text, length)?, dialect_from(dialect)?, flags_from(flags)?));
        read_into(query, error_offset, |query| read(query, source()))
    }
}

/// Makes `query` match the versions that the `count` events of an OSV range, in any order, say are
/// affected, pre-releases too. `flags` say how their versions are read. A failure leaves a query
/// that matches nothing. That includes a bad argument, such as an event with a NULL version.
/// `error_index` gets the faulty event's index, or 0.
///
/// This is for ecosystems in SemVer's order alone. It would take Debian's `5.3.1-4+deb9u1` and
/// `5.3.1-4+deb9u5` for one version, and miss what is affected: use `semver_spec_parse_events` for
/// those. With `SEMVER_FIND`, an event that would lose any of its text gives `FOREIGN_ORDER`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_parse_events(
    query: HSemverQuery,
    events: *const SemverEvent,
    count: usize,
    flags: SemverFlags,
    error_index: *mut usize,
) -> QueryCode {
    let mut events = unsafe { given_events(events, count) };
    let read = |query: &mut Query| {
        let read = flags_from(flags).map_err(|kind| ParseError::new(kind, 0)).and_then(|flags| {
            let read = Query::read_events(&mut events, flags);
            read.map_err(|fault| ParseError::new(fault.error.kind(), fault.index))
        });
        read.map(|read| *query = read).inspect_err(|_| query.fail())
    };
    unsafe { read_into(query, error_index, read) }
}

/// Returns the query as SVQL with every bound spelled out; parsing it gives a query that matches
/// the same versions, with `SEMVER_ALLOW_LONG` if it is past the limit. The caller frees it with
/// `semver_free_string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_query_string(query: HSemverQuery) -> *mut c_char {
    guard(ptr::null_mut(), || new_string(unsafe { query.get() }?))
}

/// Writes the text of `semver_get_query_string` into `buffer`, as `semver_version_format` does. A
/// NULL `query` gives the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_format(
    query: HSemverQuery,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    guard(0, || unsafe { Some(OutBuffer::new(buffer.cast(), capacity).print(query.get())) })
}

/// Returns short text that, parsed in `dialect` with no flags, matches exactly the same versions.
/// The caller frees it with `semver_free_string`. NULL if the dialect has no such text within
/// `SEMVER_MAX_QUERY_LENGTH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_to_dialect(
    query: HSemverQuery,
    dialect: RawDialect,
) -> *mut c_char {
    or_null(|result| unsafe { semver_query_try_to_dialect(query, dialect, result) })
}

/// Like `semver_query_to_dialect`, but tells a failure from "cannot be said". On `SUCCESS`,
/// `result` gets the caller's text, or NULL if there is none. Otherwise it gets NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_query_try_to_dialect(
    query: HSemverQuery,
    dialect: RawDialect,
    result: *mut *mut c_char,
) -> QueryCode {
    unsafe {
        guard_optional(result, || {
            let text = given(query.get())?.try_to_dialect(dialect_from(dialect)?)?;
            new_optional_string(text)
        })
    }
}

#[inline(always)]
fn read(query: &mut Query, source: Result<(&[u8], Dialect, Flags), ErrorKind>) -> Parsed<()> {
    let (text, dialect, flags) = source.map_err(|kind| {
        query.fail();
        ParseError::new(kind, 0)
    })?;
    query.read(text, dialect, flags)
}

/// Text that C borrowed from this query lies in its range objects, which are separate allocations
/// and are freed after `parse`.
unsafe fn read_into(
    query: HSemverQuery,
    error_offset: *mut usize,
    parse: impl FnOnce(&mut Query) -> Parsed<()>,
) -> u8 {
    let result = guard(Err(ParseError::new(ErrorKind::InvalidArgument, 0)), || {
        let object = unsafe { query.as_mut() }?;
        let result = parse(&mut object.query);
        object.release_ranges();
        Some(result)
    });
    unsafe { report(result.map(|()| SUCCESS), error_offset) }
}

/// Looks up a dialect by its name, such as "npm" or "comma-list", in any letter case. Returns
/// false, and leaves `dialect` as it was, for an unknown name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_dialect_from_name(
    name: *const c_char,
    dialect: *mut RawDialect,
) -> BOOL {
    guard_bool(|| unsafe {
        let name = core::str::from_utf8(unlimited(name)?).ok()?;
        set_out(dialect, name.parse::<crate::Dialect>().ok()? as u8);
        Some(true)
    })
}

/// Returns the dialect's name, such as "npm". The text is static. NULL for an unknown value.
#[unsafe(no_mangle)]
pub extern "C" fn semver_dialect_name(dialect: RawDialect) -> *const c_char {
    dialect_from(dialect).map_or(ptr::null(), |dialect| dialect.terminated_name().as_ptr().cast())
}

/// Looks up a kind of event by OSV's name for it, such as "last_affected". Returns false, and leaves
/// `kind` as it was, for an unknown name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_event_kind_from_name(
    name: *const c_char,
    kind: *mut RawEventKind,
) -> BOOL {
    guard_bool(|| unsafe {
        set_out(kind, crate::EventKind::from_name(unlimited(name)?)? as u8);
        Some(true)
    })
}
