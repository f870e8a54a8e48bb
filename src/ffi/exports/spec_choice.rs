//! Choosing versions by a spec, as a package manager does.

use core::cmp::Ordering;

use super::prelude::*;

use super::scheme::version_text;
use crate::{ErrorKind, Spec, SpecExplanation};

/// Chooses among `count` terminated `texts` as a package manager does. `index` gets the place of
/// the highest that the spec contains, the first among equals, or `SIZE_MAX`. A pre-release counts
/// only if the spec admits them or `flags` has `SEMVER_INCLUDE_PRERELEASE`, and never with
/// `SEMVER_STABLE_ONLY`. Invalid and NULL texts are passed over, and `invalid_count` gets their
/// number. A spec with no scheme has no order, and gives `INVALID_ARGUMENT`. It needs no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_max_satisfying(
    spec: HSemverSpec,
    texts: *const *const c_char,
    count: usize,
    flags: SemverFlags,
    index: *mut usize,
    invalid_count: *mut usize,
) -> Code {
    unsafe { choose_best(spec, (texts, count), flags, Ordering::Greater, index, invalid_count) }
}

/// Like `semver_spec_max_satisfying`, for the lowest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_min_satisfying(
    spec: HSemverSpec,
    texts: *const *const c_char,
    count: usize,
    flags: SemverFlags,
    index: *mut usize,
    invalid_count: *mut usize,
) -> Code {
    unsafe { choose_best(spec, (texts, count), flags, Ordering::Less, index, invalid_count) }
}

/// Like `semver_spec_max_satisfying`, for all that it could choose. `indexes`, which has room for
/// `count`, gets their places in the order given, and `match_count` their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_match_texts(
    spec: HSemverSpec,
    texts: *const *const c_char,
    count: usize,
    flags: SemverFlags,
    indexes: *mut usize,
    match_count: *mut usize,
    invalid_count: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(match_count, 0);
        set_out(invalid_count, 0);
        let (spec, flags) = (given(spec.get())?, choice_flags_from(flags)?);
        let (mut matches, mut invalid) = (0, 0);
        for (place, text) in version_texts(texts, count)?.enumerate() {
            match spec.admits(text, flags) {
                Ok(true) if indexes.is_null() => matches += 1,
                Ok(true) => {
                    indexes.add(matches).write(place);
                    matches += 1;
                }
                Ok(false) => {}
                Err(_) => invalid += 1,
            }
        }
        set_out(match_count, matches);
        set_out(invalid_count, invalid);
        Ok(())
    })
}

/// On `SUCCESS`, `reason` gets why `semver_spec_max_satisfying` could or could not choose `version`
/// with these `flags`. An invalid version gives its fault, and `SEMVER_REASON_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_explain(
    spec: HSemverSpec,
    version: *const c_char,
    length: usize,
    flags: SemverFlags,
    reason: *mut RawReason,
) -> Code {
    guard_code(|| unsafe {
        set_out(reason, 0);
        set_out(
            reason,
            explain(spec.get(), version_text(version, length)?, flags)?.reason() as u8 + 1,
        );
        Ok(())
    })
}

/// Writes that reason as a sentence, as `semver_version_format` writes. After a failure it is
/// empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_spec_format_explanation(
    spec: HSemverSpec,
    version: *const c_char,
    length: usize,
    flags: SemverFlags,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    guard(0, || unsafe {
        let explanation =
            version_text(version, length).and_then(|version| explain(spec.get(), version, flags));
        Some(OutBuffer::new(buffer.cast(), capacity).print(explanation.ok().as_ref()))
    })
}

fn explain<'a>(
    spec: Option<&'a Spec>,
    version: &'a [u8],
    flags: SemverFlags,
) -> Result<SpecExplanation<'a>, ErrorKind> {
    given(spec)?.explain(version, choice_flags_from(flags)?).map_err(|fault| fault.kind())
}

unsafe fn choose_best(
    spec: HSemverSpec,
    (texts, count): (*const *const c_char, usize),
    flags: SemverFlags,
    better: Ordering,
    index: *mut usize,
    invalid_count: *mut usize,
) -> u8 {
    guard_code(|| unsafe {
        set_out(index, usize::MAX);
        set_out(invalid_count, 0);
        let (spec, texts) = (given(spec.get())?, version_texts(texts, count)?);
        given(spec.scheme())?;
        let best = spec.best_of(texts, choice_flags_from(flags)?, better);
        set_out(index, best.place.unwrap_or(usize::MAX));
        set_out(invalid_count, best.invalid_count);
        Ok(())
    })
}
