//! Arrays of versions.

use super::prelude::*;
use core::slice;

use crate::ffi::handles::array::{Array, Loader};
use crate::list::Ties;
use crate::list::split::Entries;
use crate::memory::Fallible;
use crate::{ErrorKind, Flags, MAX_LIST_LENGTH};

/// Returns an array of `count` versions with unset numbers. The caller owns the array and frees it
/// with `semver_versions_dispose`. NULL past `SEMVER_MAX_VERSIONS_COUNT`.
#[unsafe(no_mangle)]
pub extern "C" fn semver_versions_create(count: usize) -> HSemverVersions {
    guard(ptr::null_mut(), || {
        let count = Some(count).filter(|&count| count <= MAX_LIST_LENGTH)?;
        let load = |loader: &mut Loader| {
            (0..count).for_each(|_| loader.push(Draft::UNSET));
            Ok(())
        };
        Array::create(count, None, load).ok()
    })
}

/// Splits `versions_str` at each `separator`, parses the entries strictly and puts them in `order`.
/// A leading UTF-8 byte-order mark is skipped, entries are trimmed and blank ones are dropped. An
/// invalid entry stays as an invalid version.
///
/// A NULL or empty `separator` means that each entry ends in a NUL. Such a list must end with an
/// empty entry, that is, with two NULs in a row.
///
/// The caller owns the array and frees it with `semver_versions_dispose`. NULL text gives NULL,
/// and so do more than `SEMVER_MAX_VERSIONS_COUNT` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_from_string(
    versions_str: *const c_char,
    separator: *const c_char,
    order: RawOrder,
) -> HSemverVersions {
    guard(ptr::null_mut(), || unsafe {
        let separator = unlimited(separator).unwrap_or_default();
        let text = if separator.is_empty() {
            nul_separated(versions_str)
        } else {
            unlimited(versions_str)
        };
        read_list(text?, separator, order, |loader, entries| loader.read(entries, Flags::empty()))
    })
}

/// Like `semver_versions_from_string`, for `length` bytes that need no terminator, with the
/// leniencies in `flags`. A list of NUL-ended entries ends at an empty entry or at `length`. The
/// caller owns the array. Here NULL text with no length is an empty list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_from_buffer(
    text: *const c_char,
    length: usize,
    separator: *const c_char,
    order: RawOrder,
    flags: SemverFlags,
) -> HSemverVersions {
    guard(ptr::null_mut(), || unsafe {
        let separator = unlimited(separator).unwrap_or_default();
        let text = if length == TERMINATED && separator.is_empty() {
            nul_separated(text)
        } else {
            sized(text, length).ok()
        };
        let flags = flags_from(flags).ok()?;
        read_list(text?, separator, order, |loader, entries| loader.read(entries, flags))
    })
}

/// Returns an array with one element for each of `count` strings, read with `flags` and put in
/// `order`. A blank or NULL string gives an invalid element, so that every index stays true. The
/// caller owns the array. More than `SEMVER_MAX_VERSIONS_COUNT` strings give NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_from_strings(
    texts: *const *const c_char,
    count: usize,
    order: RawOrder,
    flags: SemverFlags,
) -> HSemverVersions {
    guard(ptr::null_mut(), || unsafe {
        let (order, flags) = (order_from(order).ok()?, flags_from(flags).ok()?);
        (count <= MAX_LIST_LENGTH && (count == 0 || !texts.is_null())).then_some(())?;
        let entries = (0..count).map(|index| unlimited(*texts.add(index)).unwrap_or_default());
        Array::create(count, order, |loader| loader.read(entries, flags)).ok()
    })
}

/// Returns a copy of an array, with its order, its invalid elements, and each element's original
/// index and text. The caller owns it. A view gives NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_clone(versions: HSemverVersions) -> HSemverVersions {
    guard(ptr::null_mut(), || unsafe { versions.as_ref() }?.clone_array())
}

/// Returns the place of `element` among the entries as they were given, whatever has been sorted or
/// matched since. Dropped blank entries do not count, and an appended element follows the rest.
/// `versions` is its array or any view of that. `SIZE_MAX` for any other version, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_original_index(
    versions: HSemverVersions,
    element: HSemverVersion,
) -> usize {
    guard(usize::MAX, || unsafe { versions.as_ref() }?.array().id_of(element))
}

/// Returns the text that `element` was read from: a list's trimmed entry, or a whole string, with
/// "" for a NULL one. It is borrowed, and lives as long as the array. NULL without
/// `SEMVER_KEEP_TEXT`, for an element that was appended or has been edited, and where
/// `semver_versions_original_index` gives `SIZE_MAX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_original_text(
    versions: HSemverVersions,
    element: HSemverVersion,
) -> *const c_char {
    guard(ptr::null(), || {
        Some(unsafe { versions.as_ref() }?.array().text_of(element)?.as_ptr().cast())
    })
}

/// Frees an array with its elements and its remaining views, or frees one view and leaves the
/// others usable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_dispose(versions: HSemverVersions) {
    guard_void(|| unsafe { (!versions.is_null()).then(|| Array::dispose(versions)) });
}

/// Returns the number of elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_count(versions: HSemverVersions) -> usize {
    unsafe { versions.as_ref() }.map_or(0, SemverVersionsObject::len)
}

/// Returns the element at `index`, or NULL if there is none. It is borrowed, lives as long as the
/// array that owns it, through appends and sorts, and may be edited while that array and all its
/// views are idle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_get_version_at_index(
    versions: HSemverVersions,
    index: usize,
) -> HSemverVersion {
    guard(ptr::null_mut(), || unsafe { versions.as_ref() }?.element(index))
}

/// Appends a copy of `version` and returns the new element, which is borrowed. Existing handles
/// and views stay valid, but the views must be idle meanwhile. A view or a full array gives NULL.
/// On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_append(
    versions: HSemverVersions,
    version: HSemverVersion,
) -> HSemverVersion {
    guard(ptr::null_mut(), || unsafe {
        let copy = version.get()?.try_clone().ok()?;
        versions.as_ref()?.append(copy)
    })
}

/// Sorts an array or a view. Element handles keep their versions, and other views keep their
/// order, but an array's views must not be in use meanwhile. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_sort(versions: HSemverVersions, order: RawOrder) -> Code {
    unsafe { sort(versions, order, Ties::Keep) }
}

/// Like `semver_versions_sort`, in the order of `semver_compare_with_build`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_versions_sort_with_build(
    versions: HSemverVersions,
    order: RawOrder,
) -> Code {
    unsafe { sort(versions, order, Ties::ByBuild) }
}

unsafe fn sort(versions: HSemverVersions, order: RawOrder, ties: Ties) -> u8 {
    guard_code(|| unsafe {
        let versions = versions.as_ref().ok_or(ErrorKind::InvalidArgument)?;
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
    read: impl FnOnce(&mut Loader, Entries<'_>) -> Fallible<()>,
) -> Option<HSemverVersions> {
    let (order, entries) = (order_from(order).ok()?, Entries::new(text, separator));
    let capacity = entries.count_at_most(MAX_LIST_LENGTH)?;
    Array::create(capacity, order, |loader| read(loader, entries)).ok()
}
