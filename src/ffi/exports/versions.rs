//! Arrays of versions.

use std::{ptr, slice};

use libc::{c_char, size_t};

use crate::ffi::boundary::{guard, guard_code, guard_void, sized, unlimited};
use crate::ffi::builder::Builder;
use crate::ffi::draft::Draft;
use crate::ffi::options::{flags_from, order_from};
use crate::ffi::store::Store;
use crate::ffi::{
    HSemverVersion, HSemverVersions, RawOrder, RawParseResult, SemverFlags, SemverVersionsObject,
};
use crate::versions::sort::Ties;
use crate::versions::split::Entries;
use crate::{ErrorKind, Flags, MAX_LIST_LENGTH};

/// Returns an array of `count` versions with unset numbers. The caller owns the array and frees it
/// with `semver_versions_dispose`. NULL past `SEMVER_MAX_VERSIONS_COUNT` or if memory runs out.
#[unsafe(no_mangle)]
pub extern "C" fn semver_versions_create(count: size_t) -> HSemverVersions {
    guard(ptr::null_mut(), || {
        let count = Some(count).filter(|&count| count <= MAX_LIST_LENGTH)?;
        let mut builder = Builder::with_capacity(count)?;
        (0..count).for_each(|_| builder.push(Draft::UNSET));
        builder.finish(None).ok()
    })
}

/// Splits `versions_str` at each `separator`, parses the entries strictly and puts them in
/// `order`. A leading UTF-8 byte-order mark is skipped, entries are trimmed and blank ones are
/// dropped. An invalid entry stays as an invalid version.
///
/// A NULL or empty `separator` means that each entry ends in a NUL. Such a list must end with an
/// empty entry, that is, with two NULs in a row.
///
/// The caller owns the array and frees it with `semver_versions_dispose`. NULL for NULL text, an
/// unknown order, more than `SEMVER_MAX_VERSIONS_COUNT` entries or lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_from_string(
    versions_str: *const c_char,
    separator: *const c_char,
    order: RawOrder,
) -> HSemverVersions {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe {
        let separator = unlimited(separator).unwrap_or_default();
        let text = if separator.is_empty() {
            nul_separated(versions_str)
        } else {
            unlimited(versions_str)
        };
        read_list(text?, separator, order, Flags::empty())
    })
}

/// Like `semver_versions_from_string`, for `length` bytes that need no terminator, with the
/// leniencies in `flags`. A list of NUL-ended entries ends at an empty entry or at `length`. The
/// caller owns the array. NULL also for unknown flags; NULL text with no length is an empty list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_from_buffer(
    text: *const c_char,
    length: size_t,
    separator: *const c_char,
    order: RawOrder,
    flags: SemverFlags,
) -> HSemverVersions {
    // SAFETY: the C contract.
    let (text, separator) = unsafe { (sized(text, length), unlimited(separator)) };
    guard(ptr::null_mut(), || {
        read_list(text.ok()?, separator.unwrap_or_default(), order, flags_from(flags).ok()?)
    })
}

/// Frees an array with its elements and its remaining views, or frees one view and leaves the
/// others usable. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_dispose(versions: HSemverVersions) {
    // SAFETY: the C contract.
    guard_void(|| unsafe { (!versions.is_null()).then(|| Store::dispose(versions)) });
}

/// Returns the number of elements; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_count(versions: HSemverVersions) -> size_t {
    // SAFETY: the C contract.
    unsafe { versions.as_ref() }.map_or(0, SemverVersionsObject::len)
}

/// Returns the element at `index`, or NULL if there is none or `versions` is NULL. It is borrowed,
/// may be edited, and lives as long as the array that owns it, through appends and sorts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_get_version_at_index(
    versions: HSemverVersions,
    index: size_t,
) -> HSemverVersion {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe { versions.as_ref() }?.element(index))
}

/// Appends a copy of `version` and returns the new element, which is borrowed. Existing handles
/// and views stay valid. NULL, with nothing changed, for a NULL argument, a view, a full array or
/// lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_append(
    versions: HSemverVersions,
    version: HSemverVersion,
) -> HSemverVersion {
    // SAFETY: the C contract.
    guard(ptr::null_mut(), || unsafe {
        let copy = version.as_ref()?.draft.clone();
        versions.as_mut()?.append(copy)
    })
}

/// Sorts an array or a view. Element handles keep their versions, and other views keep their
/// order, but an array's views must not be in use meanwhile. NULL or an unknown order gives
/// `INVALID_ARGUMENT`; on failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_sort(
    versions: HSemverVersions,
    order: RawOrder,
) -> RawParseResult {
    // SAFETY: the C contract.
    sort(unsafe { versions.as_mut() }, order, Ties::Keep)
}

/// Like `semver_versions_sort`, NULL included, in the order of `semver_compare_with_build`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_sort_with_build(
    versions: HSemverVersions,
    order: RawOrder,
) -> RawParseResult {
    // SAFETY: the C contract.
    sort(unsafe { versions.as_mut() }, order, Ties::ByBuild)
}

fn sort(versions: Option<&mut SemverVersionsObject>, order: RawOrder, ties: Ties) -> u8 {
    guard_code(|| {
        let versions = versions.ok_or(ErrorKind::InvalidArgument)?;
        Ok(order_from(order)?.map_or(Ok(()), |order| versions.sort(order, ties))?)
    })
}

/// The entries of a list up to its empty one, each with its NUL.
unsafe fn nul_separated<'a>(text: *const c_char) -> Option<&'a [u8]> {
    let mut length = 0;
    // SAFETY: the C contract: another terminated entry follows each one that is not empty.
    unsafe {
        while let entry @ [_, ..] = unlimited(text.wrapping_add(length))? {
            length += entry.len() + 1;
        }
        Some(slice::from_raw_parts(text.cast(), length))
    }
}

fn read_list(
    text: &[u8],
    separator: &[u8],
    order: RawOrder,
    flags: Flags,
) -> Option<HSemverVersions> {
    let order = order_from(order).ok()?;
    let entries = Entries::new(text, separator);
    let mut capacity = entries.count_at_most(MAX_LIST_LENGTH)?;
    loop {
        let mut builder = Builder::with_capacity(capacity)?;
        push_all(entries.clone(), flags, &mut builder)?;
        // A store cannot shrink, so after a poor estimate the list is read again.
        if capacity - builder.len() <= 1 + builder.len() / 16 {
            return builder.finish(order).ok();
        }
        capacity = builder.len();
    }
}

/// `None` if memory runs out.
#[inline(always)]
fn push_all(mut entries: Entries<'_>, flags: Flags, builder: &mut Builder) -> Option<()> {
    loop {
        push_plain_versions(&mut entries, builder);
        let Some(entry) = entries.next() else { return Some(()) };
        match Draft::parse(entry.bytes, flags) {
            (_, Err(error)) if error.kind() == ErrorKind::OutOfMemory => return None,
            (draft, _) => builder.push(draft),
        }
    }
}

/// Most of a list goes through this loop, which on its own keeps its state in registers.
#[inline(never)]
fn push_plain_versions(entries: &mut Entries<'_>, builder: &mut Builder) {
    let mut rest = entries.clone();
    while let Some(version) = rest.next_plain_version() {
        builder.push(version.into());
    }
    *entries = rest;
}
