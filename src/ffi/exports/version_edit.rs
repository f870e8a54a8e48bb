//! Parsing into a version, and setting its parts.

use std::ptr;

use libc::{c_char, size_t};

use crate::ffi::boundary::{guard, guard_code, leading_numbers, report, sized, terminated};
use crate::ffi::codes::{SUCCESS, whitespace_hint};
use crate::ffi::draft::{Change, Draft};
use crate::ffi::options::flags_from;
use crate::ffi::{HSemverVersion, RawBool, RawParseResult, SemverFlags, SemverVersionObject};
use crate::version::quick;
use crate::{ErrorKind, MAX_VERSION_LENGTH, ParseError, Version};

/// Parses strict SemVer 2.0.0 into `version`. Whitespace around it gives a hint and a valid
/// version. After a failure the version is invalid: the parts before the fault keep their values
/// and the rest are marked. NULL text is empty; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_parse(
    version: HSemverVersion,
    version_str: *const c_char,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe {
        match leading_numbers(version_str) {
            Some(numbers)
                if numbers.next == 0 && SemverVersionObject::overwrite(version, numbers.key) =>
            {
                SUCCESS
            }
            _ => parse_terminated(version, version_str),
        }
    }
}

/// Kept apart, and unable to unwind, so that the usual case above needs no stack frame.
#[inline(never)]
unsafe extern "C" fn parse_terminated(version: HSemverVersion, text: *const c_char) -> u8 {
    // SAFETY: the C contract.
    guard(ErrorKind::OutOfMemory as u8, || unsafe {
        let bytes = terminated(text, MAX_VERSION_LENGTH);
        if !version.is_null()
            && let Some(parsed) = quick::parse(bytes)
        {
            SemverVersionObject::store(version, parsed.into());
            return Some(SUCCESS);
        }
        Some(semver_version_parse_with(version, text, bytes.len(), 0, ptr::null_mut()))
    })
}

/// Like `semver_version_parse`, for `length` bytes that need no terminator, with the leniencies in
/// `flags`. `error_offset`, unless NULL, gets the byte offset of the fault, or 0. Unknown flags,
/// and NULL text with a length, fail with `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_parse_with(
    version: HSemverVersion,
    text: *const c_char,
    length: size_t,
    flags: SemverFlags,
    error_offset: *mut size_t,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe {
        read_into(version, error_offset, || {
            let text = sized(text, length)?;
            let (draft, result) = Draft::parse(text, flags_from(flags)?);
            Ok((draft, result.map(|()| whitespace_hint(text))))
        })
    }
}

/// Finds the first version in `length` bytes of other text, such as 2.1.0 in `release-v2.1`, and
/// stores it in `version`. With `keep_prerelease`, a label and build metadata after the numbers
/// are kept. After a failure, such as `NO_VERSION_FOUND`, the version is invalid. A NULL version,
/// or NULL text with a length, gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_coerce(
    version: HSemverVersion,
    text: *const c_char,
    length: size_t,
    keep_prerelease: RawBool,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe {
        read_into(version, ptr::null_mut(), || {
            let found = Version::coerce(sized(text, length)?, keep_prerelease != 0);
            Ok((found.map_err(|error| error.kind())?.into(), Ok(SUCCESS)))
        })
    }
}

/// Sets the major number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_major(
    version: HSemverVersion,
    major: u64,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, Change { numbers: [Some(major), None, None], ..Change::default() }) }
}

/// Sets the minor number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_minor(
    version: HSemverVersion,
    minor: u64,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, Change { numbers: [None, Some(minor), None], ..Change::default() }) }
}

/// Sets the patch number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_patch(
    version: HSemverVersion,
    patch: u64,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, Change { numbers: [None, None, Some(patch)], ..Change::default() }) }
}

/// Copies the pre-release label into `version`; NULL or "" clears it. On failure nothing changes;
/// a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_prerelease(
    version: HSemverVersion,
    prerelease: *const c_char,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, Change { prerelease: label(prerelease), ..Change::default() }) }
}

/// Copies the build metadata into `version`; NULL or "" clears it. On failure nothing changes; a
/// NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_build(
    version: HSemverVersion,
    build: *const c_char,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, Change { build: label(build), ..Change::default() }) }
}

/// Sets the three numbers and keeps the labels. On failure nothing changes; a NULL version gives
/// `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_core_triplet(
    version: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe {
        apply(version, Change { numbers: [major, minor, patch].map(Some), ..Change::default() })
    }
}

/// Sets all five parts, copying the labels; a NULL or empty label means none. On failure nothing
/// changes; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_values(
    version: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
    prerelease: *const c_char,
    build: *const c_char,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(version, whole_change([major, minor, patch], prerelease, build)) }
}

/// Sets the numbers and the pre-release label, which may be NULL, and clears the build metadata.
/// On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_juncture(
    juncture: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
    prerelease: *const c_char,
) -> RawParseResult {
    // SAFETY: the C contract.
    unsafe { apply(juncture, whole_change([major, minor, patch], prerelease, ptr::null())) }
}

/// Stores what `read` makes of some text. If it refuses its arguments, every part is marked.
unsafe fn read_into(
    version: HSemverVersion,
    error_offset: *mut size_t,
    read: impl FnOnce() -> Result<(Draft, Result<u8, ParseError>), ErrorKind>,
) -> u8 {
    guard(ErrorKind::OutOfMemory as u8, || {
        let outcome = if version.is_null() {
            Err(ErrorKind::InvalidArgument)
        } else {
            guard(Err(ErrorKind::OutOfMemory), || Some(read()))
        };
        let (draft, result) =
            outcome.unwrap_or_else(|kind| (Draft::failed(kind), Err(ParseError::new(kind, 0))));
        // SAFETY: the C contract. `read` is done with the text.
        unsafe {
            if !version.is_null() {
                SemverVersionObject::store(version, draft);
            }
            let failure = report(result.map(drop), error_offset);
            Some(result.unwrap_or(failure))
        }
    })
}

/// Replaces a version with what `edit` makes of it, unless that fails.
pub(super) unsafe fn replace(
    version: HSemverVersion,
    edit: impl FnOnce(&Draft) -> Result<Draft, ErrorKind>,
) -> u8 {
    // SAFETY: the C contract. The new value is complete before the old one is dropped.
    guard_code(|| unsafe {
        let draft = edit(&version.as_ref().ok_or(ErrorKind::InvalidArgument)?.draft)?;
        SemverVersionObject::store(version, draft);
        Ok(())
    })
}

unsafe fn apply(version: HSemverVersion, change: Change<'_>) -> u8 {
    // SAFETY: the C contract.
    unsafe { replace(version, |draft| draft.changed(change)) }
}

unsafe fn label<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the C contract.
    Some(unsafe { terminated(text, MAX_VERSION_LENGTH) })
}

pub(super) unsafe fn whole_change<'a>(
    numbers: [u64; 3],
    prerelease: *const c_char,
    build: *const c_char,
) -> Change<'a> {
    // SAFETY: the C contract.
    unsafe {
        Change { numbers: numbers.map(Some), prerelease: label(prerelease), build: label(build) }
    }
}
