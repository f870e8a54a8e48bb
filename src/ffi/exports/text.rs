//! Functions on strings, which need no handle.

use super::prelude::*;

use crate::version::identifiers;
use crate::version::parse::check;
use crate::{Flags, MAX_QUERY_LENGTH, MAX_VERSION_LENGTH, ParseError, Query, Version};

/// Returns what `semver_version_parse` would for `version_str`, without allocating.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_check_version_string(version_str: *const c_char) -> Code {
    guard(AFTER_PANIC, || unsafe {
        let scanned = check(Terminated::new(version_str), Flags::empty());
        Some(report(scanned.map(|padding| padding as u8), ptr::null_mut()))
    })
}

/// Returns and reports what `semver_version_parse_with` would, without allocating.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_check_version_string_with(
    text: *const c_char,
    length: usize,
    flags: SemverFlags,
    error_offset: *mut usize,
) -> Code {
    guard(AFTER_PANIC, || unsafe {
        let arguments = sized(text, length).and_then(|text| Ok((text, flags_from(flags)?)));
        let arguments = arguments.map_err(|kind| ParseError::new(kind, 0));
        let scanned = arguments.and_then(|(text, flags)| check(text, flags));
        Some(report(scanned.map(|padding| padding as u8), error_offset))
    })
}

/// Compares two versions given as text, without allocating. On `SUCCESS`, `order` gets -1, 0 or 1
/// as from `semver_compare`. Otherwise it gets 0, and the result is the first fault, in `lhs`
/// before `rhs`. Whitespace gives no hint here.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_compare_strings(
    lhs: *const c_char,
    rhs: *const c_char,
    flags: SemverFlags,
    order: *mut c_int,
) -> Code {
    guard_code(|| unsafe {
        set_out(order, 0);
        let flags = flags_from(flags)?;
        let [lhs, rhs] = [lhs, rhs].map(|text| version_text(text, flags));
        let ordering = Version::compare_texts(lhs, rhs, flags).map_err(|error| error.kind())?;
        set_out(order, ordering as c_int);
        Ok(())
    })
}

/// Tests a version against a query, both given as text and read with `flags`. On `SUCCESS`,
/// `matches` gets the answer. Otherwise it gets false, and the result is the first fault, in the
/// query before the version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_match_strings(
    query_str: *const c_char,
    version_str: *const c_char,
    dialect: RawDialect,
    flags: SemverFlags,
    matches: *mut BOOL,
) -> QueryCode {
    guard_code(|| unsafe {
        set_out(matches, 0);
        let (dialect, flags) = (dialect_from(dialect)?, flags_from(flags)?);
        let text = if flags.contains(Flags::ALLOW_LONG) {
            unlimited(query_str).unwrap_or_default()
        } else {
            terminated(query_str, MAX_QUERY_LENGTH)
        };
        let mut query = Query::new();
        query.read(text, dialect, flags).map_err(|error| error.kind())?;
        let mut version = Version::read(Terminated::new(version_str), flags - Flags::FIND);
        if version.is_err() && flags.contains(Flags::FIND) {
            version = Version::parse_with(version_text(version_str, flags), flags);
        }
        let version = version.map_err(|error| error.kind())?;
        set_out(matches, query.matches(&version).into());
        Ok(())
    })
}

/// Steps through the identifiers of a pre-release label or of build metadata. Point `*cursor` at
/// the label; each call gives the next identifier and moves the cursor, and returns false at the
/// end or for a NULL cursor or label. The identifier points into the label and is not terminated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_label_next_identifier(
    cursor: *mut *const c_char,
    identifier: *mut *const c_char,
    length: *mut usize,
    is_numeric: *mut BOOL,
) -> BOOL {
    // SAFETY: the cursor moves no further than the terminator.
    guard_bool(|| unsafe {
        let start = *cursor.as_ref()?;
        let rest = terminated(start, MAX_VERSION_LENGTH);
        let text = identifiers::split(rest).next().filter(|_| !rest.is_empty())?;
        cursor.write(start.add(rest.len().min(text.len() + 1)));
        set_out(identifier, start);
        set_out(length, text.len());
        set_out(is_numeric, identifiers::is_numeric(text).into());
        Some(true)
    })
}

/// Returns a plain sentence for a result code. The text is static and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn semver_parse_result_message(result: Code) -> *const c_char {
    message_of(result).as_ptr().cast()
}

/// Returns a plain sentence for a query's result code. The text is static and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn semver_query_parse_result_message(result: QueryCode) -> *const c_char {
    message_of(result).as_ptr().cast()
}

/// A version may be found in text of any length.
unsafe fn version_text<'a>(text: *const c_char, flags: Flags) -> &'a [u8] {
    if flags.contains(Flags::FIND) {
        unsafe { unlimited(text) }.unwrap_or_default()
    } else {
        unsafe { terminated(text, MAX_VERSION_LENGTH) }
    }
}

/// Frees text that this library returned as `char *`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_free_string(text: *mut c_char) {
    // SAFETY: such text comes from `malloc`.
    unsafe { crate::platform::c::free(text.cast()) }
}
