//! Parsing into a version, and setting its parts.

use super::prelude::*;

use crate::ffi::handles::draft::Change;
use crate::memory::Fallible;
use crate::version::reader::VersionReader;
use crate::version::scan::Text;
use crate::{ErrorKind, Flags, MAX_VERSION_LENGTH, ParseError, Parsed, Version};

/// Parses strict SemVer 2.0.0 into `version`. Whitespace around it gives a hint and a valid
/// version. After a failure the version is invalid: the parts before the fault keep their values
/// and the rest are marked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_parse(
    version: HSemverVersion,
    version_str: *const c_char,
) -> Code {
    unsafe {
        let source = || Ok((Terminated::new(version_str), Flags::empty()));
        parse(version, ptr::null_mut(), source, Draft::faulty)
    }
}

/// Like `semver_version_parse`, for `length` bytes that need no terminator, with the leniencies in
/// `flags`. `error_offset` gets the byte offset of the fault, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_parse_with(
    version: HSemverVersion,
    text: *const c_char,
    length: usize,
    flags: SemverFlags,
    error_offset: *mut usize,
) -> Code {
    unsafe {
        let source = || Ok((sized(text, length)?, flags_from(flags)?));
        parse(version, error_offset, source, Draft::refused)
    }
}

/// Finds the version in `length` bytes of a tag, a file name or a banner, such as 8.21.0 in
/// `curl-8_21_0`, and stores it in `version`. It gives `NO_VERSION_FOUND` rather than a guess. Text
/// that is valid under `flags` is that version. `start` and `end` get the offsets that frame it
/// without its `v`. After a failure they get 0, and the version is invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_find(
    version: HSemverVersion,
    text: *const c_char,
    length: usize,
    flags: SemverFlags,
    start: *mut usize,
    end: *mut usize,
) -> Code {
    unsafe {
        store_found(version, [start, end], || {
            Version::find(sized(text, length)?, flags_from(flags)?).map_err(|fault| fault.kind())
        })
    }
}

/// Like `semver_version_find`, for the version that starts at the first number after `word`. It is
/// for a banner with several, such as 4.5.0 after "GL" in "GL 4.5 Vendor 470.82.01".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_find_after(
    version: HSemverVersion,
    text: *const c_char,
    length: usize,
    word: *const c_char,
    flags: SemverFlags,
    start: *mut usize,
    end: *mut usize,
) -> Code {
    unsafe {
        store_found(version, [start, end], || {
            let word = unlimited(word).unwrap_or_default();
            Version::find_after(sized(text, length)?, word, flags_from(flags)?)
                .map_err(|fault| fault.kind())
        })
    }
}

unsafe fn store_found(
    version: HSemverVersion,
    [start, end]: [*mut usize; 2],
    find: impl FnOnce() -> Result<(Version, core::ops::Range<usize>), ErrorKind>,
) -> u8 {
    guard(AFTER_PANIC, || unsafe {
        let (code, place) = match find() {
            Ok((found, place)) => {
                (store(version, found.into(), Ok(SUCCESS), ptr::null_mut()), place)
            }
            Err(kind) => (refuse(version, kind, ptr::null_mut()), 0..0),
        };
        let place = if code == SUCCESS { place } else { 0..0 };
        set_out(start, place.start);
        set_out(end, place.end);
        Some(code)
    })
}

/// Takes the first number in `length` bytes of other text as the start of a version, as node-semver
/// does, and stores that in `version`. For tags, `semver_version_find` is the better rule. With
/// `keep_prerelease`, a label and build metadata after the numbers are kept. After a failure, such
/// as `NO_VERSION_FOUND`, the version is invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_coerce(
    version: HSemverVersion,
    text: *const c_char,
    length: usize,
    keep_prerelease: RawBool,
) -> Code {
    guard(AFTER_PANIC, || unsafe {
        let found = sized(text, length).and_then(|text| {
            Version::coerce(text, keep_prerelease != 0).map_err(|fault| fault.kind())
        });
        Some(match found {
            Ok(found) => store(version, found.into(), Ok(SUCCESS), ptr::null_mut()),
            Err(kind) => refuse(version, kind, ptr::null_mut()),
        })
    })
}

/// Sets the major number. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_major(version: HSemverVersion, major: u64) -> Code {
    unsafe { apply(version, || Change { numbers: [Some(major), None, None], ..Change::default() }) }
}

/// Sets the minor number. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_minor(version: HSemverVersion, minor: u64) -> Code {
    unsafe { apply(version, || Change { numbers: [None, Some(minor), None], ..Change::default() }) }
}

/// Sets the patch number. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_patch(version: HSemverVersion, patch: u64) -> Code {
    unsafe { apply(version, || Change { numbers: [None, None, Some(patch)], ..Change::default() }) }
}

/// Copies the pre-release label into `version`; NULL or "" clears it. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_prerelease(
    version: HSemverVersion,
    prerelease: *const c_char,
) -> Code {
    unsafe { apply(version, || Change { prerelease: label(prerelease), ..Change::default() }) }
}

/// Copies the build metadata into `version`; NULL or "" clears it. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_build(
    version: HSemverVersion,
    build: *const c_char,
) -> Code {
    unsafe { apply(version, || Change { build: label(build), ..Change::default() }) }
}

/// Sets the three numbers and keeps the labels. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_core_triplet(
    version: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
) -> Code {
    unsafe {
        apply(version, || Change { numbers: [major, minor, patch].map(Some), ..Change::default() })
    }
}

/// Sets all five parts, copying the labels; a NULL or empty label means none. On failure nothing
/// changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_version_values(
    version: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
    prerelease: *const c_char,
    build: *const c_char,
) -> Code {
    unsafe { apply(version, || whole_change([major, minor, patch], prerelease, build)) }
}

/// Sets the numbers and the pre-release label, which may be NULL, and clears the build metadata. On
/// failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_set_juncture(
    juncture: HSemverVersion,
    major: u64,
    minor: u64,
    patch: u64,
    prerelease: *const c_char,
) -> Code {
    unsafe { apply(juncture, || whole_change([major, minor, patch], prerelease, ptr::null())) }
}

/// What becomes of text that the scanner refuses.
type Fallback = fn(&[u8], Flags) -> Fallible<(Draft, Parsed<()>)>;

/// Scans the text that `source` gives into `version`.
unsafe fn parse<'a, T: Text<'a>>(
    version: HSemverVersion,
    error_offset: *mut usize,
    source: impl FnOnce() -> Result<(T, Flags), ErrorKind>,
    fallback: Fallback,
) -> u8 {
    guard(AFTER_PANIC, || unsafe {
        let (text, flags) = match source() {
            Ok(source) => source,
            Err(kind) => return Some(refuse(version, kind, error_offset)),
        };
        let Some(mut reader) = VersionReader::start(text, flags) else {
            return Some(store_refused(version, text.whole(), flags, error_offset, fallback));
        };
        if let Some(bare) = reader.bare() {
            return Some(store(version, bare.into(), Ok(reader.padding as u8), error_offset));
        }
        Some(match reader.version(flags) {
            Some(Ok(parsed)) => {
                store(version, parsed.into(), Ok(reader.padding as u8), error_offset)
            }
            Some(Err(failure)) => refuse(version, failure.into(), error_offset),
            None => store_refused(version, text.whole(), flags, error_offset, fallback),
        })
    })
}

#[cold]
unsafe fn store_refused(
    version: HSemverVersion,
    text: *const [u8],
    flags: Flags,
    error_offset: *mut usize,
    fallback: Fallback,
) -> u8 {
    unsafe {
        match fallback(&*text, flags) {
            Ok((draft, result)) => store(version, draft, result.map(|()| SUCCESS), error_offset),
            Err(failure) => refuse(version, failure.into(), error_offset),
        }
    }
}

/// Marks every part.
#[cold]
unsafe fn refuse(version: HSemverVersion, kind: ErrorKind, error_offset: *mut usize) -> u8 {
    unsafe { store(version, Draft::failed(kind), Err(ParseError::new(kind, 0)), error_offset) }
}

/// Stores a draft and reports the result that comes with it.
#[inline(always)]
unsafe fn store(
    version: HSemverVersion,
    draft: Draft,
    result: Parsed<u8>,
    error_offset: *mut usize,
) -> u8 {
    unsafe {
        let stored = if version.is_null() {
            Err(ParseError::new(ErrorKind::InvalidArgument, 0))
        } else {
            SemverVersionObject::store(version, draft).map_err(Into::into)
        };
        report(stored.and(result), error_offset)
    }
}

/// Replaces a version with what `edit` makes of it, unless that fails.
pub(super) unsafe fn replace(
    version: HSemverVersion,
    edit: impl FnOnce(&Draft) -> Result<Draft, ErrorKind>,
) -> u8 {
    // SAFETY: the new value is complete before the old one is dropped.
    guard_code(|| unsafe {
        let draft = edit(version.get().ok_or(ErrorKind::InvalidArgument)?)?;
        Ok(SemverVersionObject::store(version, draft)?)
    })
}

unsafe fn apply<'a>(version: HSemverVersion, change: impl FnOnce() -> Change<'a>) -> u8 {
    unsafe { replace(version, |draft| draft.changed(change())) }
}

unsafe fn label<'a>(text: *const c_char) -> Option<&'a [u8]> {
    Some(unsafe { terminated(text, MAX_VERSION_LENGTH) })
}

pub(super) unsafe fn whole_change<'a>(
    numbers: [u64; 3],
    prerelease: *const c_char,
    build: *const c_char,
) -> Change<'a> {
    unsafe {
        Change { numbers: numbers.map(Some), prerelease: label(prerelease), build: label(build) }
    }
}
