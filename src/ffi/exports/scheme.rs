//! Versions that are not SemVer's.

use super::prelude::*;

use crate::{ErrorKind, MAX_VERSION_LENGTH, ParseError, Scheme};

/// Looks up a scheme by its name or by that of an ecosystem, such as "deb" or "Debian:12", in any
/// letter case. Returns false, and leaves `scheme` as it was, for NULL and for an unknown name, whose
/// versions you must not take for SemVer's. `scheme` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_from_name(
    name: *const c_char,
    scheme: *mut RawScheme,
) -> BOOL {
    guard_bool(|| unsafe {
        set_out(scheme, Scheme::from_name(unlimited(name)?)? as u8);
        Some(true)
    })
}

/// Returns the scheme's name, such as "deb". The text is static. NULL for an unknown value.
#[unsafe(no_mangle)]
pub extern "C" fn semver_scheme_name(scheme: RawScheme) -> *const c_char {
    scheme_from(scheme).map_or(ptr::null(), |scheme| scheme.terminated_name().as_ptr().cast())
}

/// Returns `SUCCESS` if `length` bytes of `text` are a version of `scheme`, or else the fault.
/// `error_offset`, unless NULL, gets its byte offset, or 0.
///
/// In all functions of schemes and specs, a length may be `SEMVER_TERMINATED`, and whitespace around
/// a version is skipped with no hint. An unknown scheme, or NULL text with a length other than 0,
/// gives `INVALID_ARGUMENT`. None that reads only one or two versions allocates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_check(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> Code {
    guard(ErrorKind::InvalidArgument as u8, || unsafe {
        let arguments = scheme_from(scheme).and_then(|it| Ok((it, version_text(text, length)?)));
        let checked = arguments
            .map_err(|kind| ParseError::new(kind, 0))
            .and_then(|(scheme, text)| scheme.check(text));
        Some(report(checked.map(|()| SUCCESS), error_offset))
    })
}

/// Compares two versions of `scheme`. On `SUCCESS`, `order` gets -1, 0 or 1 as `lhs` is lower than,
/// equal to or higher than `rhs`. Otherwise it gets 0, and the result is the first fault, in `lhs`
/// before `rhs`. `order` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_compare(
    scheme: RawScheme,
    lhs: *const c_char,
    lhs_length: usize,
    rhs: *const c_char,
    rhs_length: usize,
    order: *mut c_int,
) -> Code {
    guard_code(|| unsafe {
        set_out(order, 0);
        let (lhs, rhs) = (version_text(lhs, lhs_length)?, version_text(rhs, rhs_length)?);
        set_out(order, scheme_from(scheme)?.compare(lhs, rhs).map_err(|it| it.kind())? as c_int);
        Ok(())
    })
}

/// Writes bytes whose `memcmp` order is the scheme's, as many as fit in `capacity`. `size` gets the
/// size of the whole key, or 0 after a fault; if that is above `capacity`, call again with more room.
/// Equal versions have equal keys, no key is the start of another or starts with 0xff, and the format
/// never changes. A NULL `out` only measures, and `size` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_key(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    out: *mut u8,
    capacity: usize,
    size: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(size, 0);
        let mut out = OutBuffer::new(out, capacity);
        let written =
            scheme_from(scheme)?.with_key(version_text(text, length)?, |key, _| out.put(key));
        set_out(size, out.needed());
        written.map_err(|fault| fault.kind())
    })
}

/// On `SUCCESS`, `result` gets whether the version comes before a release, as `1.0~rc1` does in
/// Debian. After a fault it gets false. `result` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_is_prerelease(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    result: *mut BOOL,
) -> Code {
    unsafe {
        guard_answer(result, || {
            scheme_from(scheme)?.is_prerelease(version_text(text, length)?).map_err(|it| it.kind())
        })
    }
}

/// Fills `indexes`, which has room for `count`, with the places of the terminated `texts` in `order`.
/// The sort is stable. Invalid and NULL texts come last, and `valid_count`, unless NULL, gets how
/// many come before them. NULL `texts` or `indexes` with a count, or an unknown order, gives
/// `INVALID_ARGUMENT`, and more than `SEMVER_MAX_VERSIONS_COUNT` gives `TOO_LONG`. After a failure
/// `indexes` is as it was, and `valid_count` gets 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_sort(
    scheme: RawScheme,
    texts: *const *const c_char,
    count: usize,
    order: RawOrder,
    indexes: *mut usize,
    valid_count: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(valid_count, 0);
        given((count == 0 || !indexes.is_null()).then_some(()))?;
        let (valid, invalid) =
            scheme_from(scheme)?.sort(version_texts(texts, count)?, order_from(order)?)?;
        for (place, index) in valid.iter().map(|slot| slot.id()).chain(invalid).enumerate() {
            indexes.add(place).write(index);
        }
        set_out(valid_count, valid.len());
        Ok(())
    })
}

pub(super) unsafe fn version_text<'a>(
    text: *const c_char,
    length: usize,
) -> Result<&'a [u8], ErrorKind> {
    unsafe { sized_or_terminated(text, length, MAX_VERSION_LENGTH) }
}
