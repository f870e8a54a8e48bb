//! Making, reading and comparing versions.

use super::prelude::*;

use super::version_edit::whole_change;
use crate::version::triple::{MAJOR, MINOR, PATCH};
use crate::version::{BUILD, PRERELEASE};
use crate::{ErrorKind, Version};

/// Returns a new version whose three numbers are unset, so it is invalid until they are set or
/// parsed. The caller owns it and frees it with `semver_version_dispose`.
#[unsafe(no_mangle)]
pub extern "C" fn semver_version_create() -> HSemverVersion {
    guard_new(|| Some(Draft::UNSET.into()))
}

/// Returns a new version with the given parts; a NULL or empty label means none. A faulty part is
/// marked, which makes the version invalid: see `semver_get_version_parse_result`. The caller owns
/// it and frees it with `semver_version_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_create_defined(
    major: u64,
    minor: u64,
    patch: u64,
    prerelease: *const c_char,
    build: *const c_char,
) -> HSemverVersion {
    let change = unsafe { whole_change([major, minor, patch], prerelease, build) };
    guard_new(|| Draft::UNSET.changed_and_marked(change).ok().map(Into::into))
}

/// Returns a copy of `version`, valid or not. The caller owns it and frees it with
/// `semver_version_dispose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_clone(version: HSemverVersion) -> HSemverVersion {
    guard_new(|| Some(unsafe { version.get() }?.try_clone().ok()?.into()))
}

/// Frees a version that the caller owns. Does nothing for an array's element or a juncture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_dispose(version: HSemverVersion) {
    guard_void(|| unsafe {
        SemverVersionObject::dispose(version);
        Some(())
    });
}

/// Returns the major number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_major(version: HSemverVersion) -> u64 {
    unsafe { number(version, MAJOR) }
}

/// Returns the minor number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_minor(version: HSemverVersion) -> u64 {
    unsafe { number(version, MINOR) }
}

/// Returns the patch number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_patch(version: HSemverVersion) -> u64 {
    unsafe { number(version, PATCH) }
}

/// Returns the pre-release label: "" if there is none, "?" if it is faulty or `version` is NULL.
/// The text is borrowed, and lives until the version is changed or disposed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_prerelease(version: HSemverVersion) -> *const c_char {
    unsafe { label(version, PRERELEASE) }
}

/// Returns the build metadata: "" if there is none, "?" if it is faulty or `version` is NULL. The
/// text is borrowed, and lives until the version is changed or disposed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_build(version: HSemverVersion) -> *const c_char {
    unsafe { label(version, BUILD) }
}

/// Returns why `version` is invalid, or `SUCCESS`. Unset numbers give `EMPTY_VERSION_STRING`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_parse_result(version: HSemverVersion) -> Code {
    guard(ErrorKind::InvalidArgument as u8, || Some(unsafe { version.get() }?.result()))
}

/// Returns the version as text, with `?` for a faulty part. The caller frees it with
/// `semver_free_string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_get_version_string(version: HSemverVersion) -> *mut c_char {
    guard(ptr::null_mut(), || new_string(unsafe { version.get() }?))
}

/// Writes the text of `semver_get_version_string` into `buffer` as `snprintf` does: cut to fit, and
/// terminated unless `capacity` is 0. Returns the whole text's length without the terminator. A
/// NULL `version` gives the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_format(
    version: HSemverVersion,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let (buffer, version) = unsafe { (OutBuffer::new(buffer.cast(), capacity), version.get()) };
    guard(0, || Some(buffer.print(version)))
}

/// Returns -1, 0 or 1 as `lhs` is lower than, equal to or higher than `rhs` by SemVer precedence,
/// which ignores build metadata. NULL and invalid versions are equal to each other and lower than
/// every valid one.
///
/// Another library, h2non/semver.c, has a function of this name. So this header makes the name a
/// macro for `semver_version_compare`, and the function stays for programs that are already built.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_compare(lhs: HSemverVersion, rhs: HSemverVersion) -> c_int {
    unsafe { compare(lhs, rhs) }
}

/// `semver_compare`, under a name that no other library has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_compare(lhs: HSemverVersion, rhs: HSemverVersion) -> c_int {
    unsafe { compare(lhs, rhs) }
}

// Neither export calls the other, which a host's own `semver_compare` could take the place of.
#[inline]
unsafe fn compare(lhs: HSemverVersion, rhs: HSemverVersion) -> c_int {
    let (lhs, rhs) =
        unsafe { (lhs.get().and_then(Draft::valid), rhs.get().and_then(Draft::valid)) };
    guard(0, || Some(lhs.cmp(&rhs) as c_int))
}

/// Like `semver_compare`, but breaks ties by build metadata: none comes first, and the rest is
/// ordered like pre-release labels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_compare_with_build(
    lhs: HSemverVersion,
    rhs: HSemverVersion,
) -> c_int {
    let (lhs, rhs) =
        unsafe { (lhs.get().and_then(Draft::valid), rhs.get().and_then(Draft::valid)) };
    let compare = |(lhs, rhs)| Version::cmp_with_build(lhs, rhs);
    guard(0, || Some(lhs.zip(rhs).map_or_else(|| lhs.cmp(&rhs), compare) as c_int))
}

unsafe fn number(version: HSemverVersion, place: usize) -> u64 {
    guard(SEMVER_UNSET_NUMBER, || Some(unsafe { version.get() }?.number(place)))
}

unsafe fn label(version: HSemverVersion, part: usize) -> *const c_char {
    let version = unsafe { version.get() };
    guard(c"?".as_ptr(), || Some(version?.terminated_label(part)?.as_ptr().cast()))
}
