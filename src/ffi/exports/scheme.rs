//! Versions that are not SemVer's.

use super::prelude::*;

use crate::{ErrorKind, MAX_VERSION_LENGTH, ParseError, Scheme};

/// Looks up a scheme by its name or by that of an ecosystem, such as "deb" or "Debian:12", in any
/// letter case. Returns false, and leaves `scheme` as it was, for an unknown name, whose versions
/// you must not take for SemVer's.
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

/// Returns the scheme's name, such as "deb". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn semver_scheme_name(scheme: RawScheme) -> *const c_char {
    scheme_from(scheme).map_or(ptr::null(), |scheme| scheme.terminated_name().as_ptr().cast())
}

/// Returns `SUCCESS` if `length` bytes of `text` are a version of `scheme`, or else the fault.
/// `error_offset` gets its byte offset, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_check(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> Code {
    guard(AFTER_PANIC, || unsafe {
        let arguments =
            scheme_from(scheme).and_then(|scheme| Ok((scheme, version_text(text, length)?)));
        let checked = arguments
            .map_err(|kind| ParseError::new(kind, 0))
            .and_then(|(scheme, text)| scheme.check(text));
        Some(report(checked.map(|()| SUCCESS), error_offset))
    })
}

/// Compares two versions of `scheme`. On `SUCCESS`, `order` gets -1, 0 or 1 as `lhs` is lower than,
/// equal to or higher than `rhs`. Otherwise it gets 0, and the result is the first fault, in `lhs`
/// before `rhs`.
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
        set_out(
            order,
            scheme_from(scheme)?.compare(lhs, rhs).map_err(|fault| fault.kind())? as c_int,
        );
        Ok(())
    })
}

/// Writes bytes whose `memcmp` order is the scheme's, as many as fit in `capacity`. `size` gets the
/// size of the whole key, or 0 after a fault; if that is above `capacity`, call again with more
/// room. Equal versions have equal keys, no key is the start of another or starts with 0xff, and
/// the format never changes.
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
/// Debian. After a fault it gets false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_is_prerelease(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    result: *mut BOOL,
) -> Code {
    unsafe {
        guard_answer(result, || {
            scheme_from(scheme)?
                .is_prerelease(version_text(text, length)?)
                .map_err(|fault| fault.kind())
        })
    }
}

/// Fills `indexes`, which has room for `count`, with the places of the terminated `texts` in
/// `order`. The sort is stable. Invalid and NULL texts come last, and `valid_count` gets how many
/// come before them. `indexes` may be NULL only if there are no texts. More than
/// `SEMVER_MAX_VERSIONS_COUNT` texts give `TOO_LONG`. After a failure `indexes` is as it was, and
/// `valid_count` gets 0.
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

/// Finds a version of `scheme` in a tag, a file name or a banner: the one that starts where
/// `semver_version_find` sees one or, unless `word` is NULL, at the first number after that word.
/// It runs to the end of its word. `start` and `end` get the offsets that frame it, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_find(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    word: *const c_char,
    start: *mut usize,
    end: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(start, 0);
        set_out(end, 0);
        let (scheme, text) = (scheme_from(scheme)?, sized(text, length)?);
        let found = match unlimited(word) {
            Some(word) => scheme.find_after(text, word),
            None => scheme.find(text),
        };
        let place = found.map_err(|fault| fault.kind())?;
        set_out(start, place.start);
        set_out(end, place.end);
        Ok(())
    })
}

pub(super) unsafe fn version_text<'a>(
    text: *const c_char,
    length: usize,
) -> Result<&'a [u8], ErrorKind> {
    unsafe { sized_within(text, length, MAX_VERSION_LENGTH) }
}
