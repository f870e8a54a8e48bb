//! An updater, which judges one offer at a time.

use alloc::boxed::Box;

use super::prelude::*;

use super::scheme::version_text;
use crate::{Channel, ErrorKind, MAX_VERSION_LENGTH, Offer, Updater, UpdaterOptions};

/// What an updater knows: the current version, and which updates are wanted.
pub type HSemverUpdater = *mut SemverUpdaterObject;

pub struct SemverUpdaterObject(Updater);

/// An update of some size, or why a version is none.
#[repr(u8)]
pub enum SemverOffer {
    /// The scheme cannot read it, or the updater has no current version.
    SEMVER_OFFER_INVALID = 0,
    SEMVER_OFFER_NOT_NEWER = 1,
    /// An update with the same epoch and first two numbers.
    SEMVER_OFFER_PATCH = 2,
    /// An update with another second number.
    SEMVER_OFFER_MINOR = 3,
    /// An update with another epoch or first number.
    SEMVER_OFFER_MAJOR = 4,
    /// It is newer, but for another board, base image or product.
    SEMVER_OFFER_OTHER_FLAVOUR = 5,
    SEMVER_OFFER_LESS_STABLE = 6,
    /// It is newer, but outside the range of `semver_updater_set_within`.
    SEMVER_OFFER_OUTSIDE = 7,
    /// It is newer, but `SEMVER_SAME_PRECISION` rules it out.
    SEMVER_OFFER_OTHER_PRECISION = 8,
    /// It sorts higher, but is a date or a commit among releases.
    SEMVER_OFFER_STRAY = 9,
}

/// Returns a new updater, which calls every offer invalid until it has a current version. The caller
/// owns it and frees it with `semver_updater_dispose`.
#[unsafe(no_mangle)]
pub extern "C" fn semver_updater_create() -> HSemverUpdater {
    guard_new(|| Some(SemverUpdaterObject(Updater::default())))
}

/// Frees an updater.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_dispose(updater: HSemverUpdater) {
    guard_void(|| (!updater.is_null()).then(|| drop(unsafe { Box::from_raw(updater) })));
}

/// Sets the version that is in use, and copies it. `flags` may have `SEMVER_SAME_PRECISION`,
/// `SEMVER_STABLE_ONLY`, `SEMVER_FIND`, and in the `semver` scheme `SEMVER_SPLIT_COUNTERS`. Any
/// other gives `INVALID_ARGUMENT`, and so does a scheme that the updater's pattern or range does not
/// fit. After a failure the updater has no current version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_set_current(
    updater: HSemverUpdater,
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    flags: SemverFlags,
) -> Code {
    guard_code(|| unsafe {
        let updater = &mut given(updater.as_mut())?.0;
        updater.clear_current();
        let (scheme, text, options) =
            (scheme_from(scheme)?, version_text(text, length)?, options_from(flags)?);
        updater.set_current(scheme, text, options).map_err(|fault| fault.kind())
    })
}

/// Takes versions on `least_stable` and on more stable channels. Without this call an updater takes
/// stable versions, and pre-releases of the current version's own numbers that are no less stable
/// than it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_set_channel(
    updater: HSemverUpdater,
    least_stable: RawChannel,
) -> Code {
    guard_code(|| {
        let updater = &mut given(unsafe { updater.as_mut() })?.0;
        updater.set_channel(choose(Channel::ALL, least_stable)?);
        Ok(())
    })
}

/// Says which flavours to take, in place of the current version's. In `pattern`, which is copied, `*`
/// stands for any text and letters have any case. NULL goes back to the default. A pattern in a
/// scheme without flavours gives `INVALID_ARGUMENT`. On failure nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_set_flavour(
    updater: HSemverUpdater,
    pattern: *const c_char,
) -> Code {
    guard_code(|| unsafe {
        let pattern = (!pattern.is_null()).then(|| terminated(pattern, MAX_VERSION_LENGTH));
        given(updater.as_mut())?.0.set_pattern(pattern).map_err(|fault| fault.kind())
    })
}

/// Takes only versions that `within`, which is copied, contains without their flavour. NULL is no
/// limit. An unset spec, or one of another scheme, gives `INVALID_ARGUMENT`. On failure nothing
/// changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_set_within(
    updater: HSemverUpdater,
    within: HSemverSpec,
) -> Code {
    guard_code(|| unsafe {
        let within = if within.is_null() { None } else { Some(given(within.get())?) };
        given(updater.as_mut())?.0.set_within(within).map_err(|fault| fault.kind())
    })
}

/// Returns whether `text` is an update, or else why not. It allocates nothing, and any number of
/// threads may judge at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_judge(
    updater: HSemverUpdater,
    text: *const c_char,
    length: usize,
) -> RawOffer {
    let judge = || unsafe { Some(updater.as_ref()?.0.judge(version_text(text, length).ok()?)) };
    guard(Offer::Invalid, judge) as u8
}

/// Returns the place of the highest update of any size among `count` terminated `texts`, or
/// `SIZE_MAX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_best(
    updater: HSemverUpdater,
    texts: *const *const c_char,
    count: usize,
) -> usize {
    guard(usize::MAX, || unsafe { updater.as_ref()?.0.best(version_texts(texts, count).ok()?) })
}

/// Returns the place of the highest of `count` terminated `texts` that gets this offer, or
/// `SIZE_MAX`. Of invalid ones that is the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_updater_highest(
    updater: HSemverUpdater,
    texts: *const *const c_char,
    count: usize,
    offer: RawOffer,
) -> usize {
    guard(usize::MAX, || unsafe {
        updater
            .as_ref()?
            .0
            .highest(version_texts(texts, count).ok()?, choose(Offer::ALL, offer).ok()?)
    })
}

/// Returns a sentence for an offer, fit to show to a user. The text is static and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn semver_offer_message(offer: RawOffer) -> *const c_char {
    choose(Offer::ALL, offer).map_or("unknown offer\0", Offer::terminated_message).as_ptr().cast()
}

fn options_from(flags: SemverFlags) -> Result<UpdaterOptions, ErrorKind> {
    const KNOWN: SemverFlags =
        SEMVER_SAME_PRECISION | SEMVER_STABLE_ONLY | SEMVER_FIND | SEMVER_SPLIT_COUNTERS;
    if flags & !KNOWN != 0 {
        return Err(ErrorKind::InvalidArgument);
    }
    Ok(UpdaterOptions {
        same_precision: flags & SEMVER_SAME_PRECISION != 0,
        stable_only: flags & SEMVER_STABLE_ONLY != 0,
        find: flags & SEMVER_FIND != 0,
        split_counters: flags & SEMVER_SPLIT_COUNTERS != 0,
    })
}
