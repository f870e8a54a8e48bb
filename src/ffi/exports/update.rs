//! What a version says of itself, and which update to take.

use super::prelude::*;

use super::scheme::version_text;
use crate::{Channel, ErrorKind, Flags, MAX_VERSION_LENGTH, UpdatePolicy, VersionParts};

/// How stable a version is. A greater channel is less stable.
#[repr(u8)]
pub enum SemverChannel {
    SEMVER_CHANNEL_STABLE = 0,
    SEMVER_CHANNEL_RC = 1,
    SEMVER_CHANNEL_BETA = 2,
    SEMVER_CHANNEL_ALPHA = 3,
    /// Also a pre-release that names no channel.
    SEMVER_CHANNEL_NIGHTLY = 4,
}

/// The updates from one version. The first three are places in the list of texts, or `SIZE_MAX`.
#[repr(C)]
pub struct SemverUpdates {
    /// The highest with the same epoch and first two numbers.
    pub patch: usize,
    /// The highest with another second number.
    pub minor: usize,
    /// The highest with another epoch or first number.
    pub major: usize,
    /// How many newer versions have another flavour, or are strays.
    pub other_flavour: usize,
    /// How many newer versions have the same flavour, and are on a less stable channel.
    pub less_stable: usize,
    /// How many texts are NULL or no version.
    pub invalid: usize,
}

/// The short form of an updater: finds the updates from `current` among `count` terminated `texts`,
/// on `least_stable` or a more stable channel, and in `within` unless that is NULL. It heeds the
/// flags of `semver_updater_set_current`, and ignores the others.
///
/// An invalid `current` gives its fault, and an unset spec or one of another scheme gives
/// `INVALID_ARGUMENT`. After a failure `updates` has no place and no count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_updates(
    scheme: RawScheme,
    current: *const c_char,
    texts: *const *const c_char,
    count: usize,
    least_stable: RawChannel,
    within: HSemverSpec,
    flags: SemverFlags,
    updates: *mut SemverUpdates,
) -> Code {
    let for_c = |found: crate::Updates| SemverUpdates {
        patch: found.patch.unwrap_or(usize::MAX),
        minor: found.minor.unwrap_or(usize::MAX),
        major: found.major.unwrap_or(usize::MAX),
        other_flavour: found.other_flavour,
        less_stable: found.less_stable,
        invalid: found.invalid,
    };
    guard_code(|| unsafe {
        set_out(updates, for_c(crate::Updates::default()));
        let mut policy = UpdatePolicy::new(choose(Channel::ALL, least_stable)?);
        policy.same_precision = flags & SEMVER_SAME_PRECISION != 0;
        let flags = choice_flags_from(flags & !SEMVER_SAME_PRECISION)?;
        policy.find = flags.contains(Flags::FIND);
        policy.split_counters = flags.contains(Flags::SPLIT_COUNTERS);
        if flags.contains(Flags::STABLE_ONLY) {
            policy.least_stable = Channel::Stable;
        }
        if !within.is_null() {
            policy.within = Some(given(within.get())?);
        }
        let current = terminated(current, MAX_VERSION_LENGTH);
        let found = scheme_from(scheme)?.updates(current, version_texts(texts, count)?, policy);
        set_out(updates, for_c(found.map_err(|fault| fault.kind())?));
        Ok(())
    })
}

/// On `SUCCESS`, `channel` gets the least stable one that a word after the version's numbers names.
/// After a failure it gets `SEMVER_CHANNEL_NIGHTLY`, so that no fault passes for a release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_channel(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    channel: *mut RawChannel,
) -> Code {
    guard_code(|| unsafe {
        set_out(channel, Channel::Nightly as u8);
        set_out(channel, parts(scheme, text, length)?.channel() as u8);
        Ok(())
    })
}

/// Gives a version's epoch, which is 0 if it has none, and as many of the numbers that it starts
/// with as fit in `capacity`. Any room that is left gets zeros, and `count` gets how many numbers
/// there are. One that is wanted and does not fit in 64 bits gives `NUMBER_TOO_LARGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_numbers(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    epoch: *mut u64,
    numbers: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> Code {
    let value_of = |digits: &str| match digits {
        "" => Ok(0),
        _ => digits.parse().map_err(|_| ErrorKind::NumberTooLarge),
    };
    guard_code(|| unsafe {
        set_out(epoch, 0);
        set_out(count, 0);
        let parts = parts(scheme, text, length)?;
        if !epoch.is_null() {
            epoch.write(value_of(parts.epoch())?);
        }
        let mut texts = parts.numbers();
        for place in 0..if numbers.is_null() { 0 } else { capacity } {
            numbers.add(place).write(value_of(texts.next().unwrap_or(""))?);
        }
        set_out(count, parts.numbers().count());
        Ok(())
    })
}

/// Finds what a version was built for, such as "esp32" in "1.2.3+esp32". `start` and `end` get the
/// offsets that frame it, which are both 0 if it has no flavour. Its letter case does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_flavour(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
    start: *mut usize,
    end: *mut usize,
) -> Code {
    guard_code(|| unsafe {
        set_out(start, 0);
        set_out(end, 0);
        let flavour = parts(scheme, text, length)?.flavour();
        if !flavour.is_empty() {
            let offset = flavour.as_ptr().addr() - text.addr();
            set_out(start, offset);
            set_out(end, offset + flavour.len());
        }
        Ok(())
    })
}

/// On `SUCCESS`, `step` gets `SEMVER_RELEASE_MAJOR`, `_MINOR` or `_PATCH` for the step between two
/// versions, in either direction, or `SEMVER_RELEASE_NONE` if they are equal without their
/// flavours, and neither is a later or more stable build of the other's flavour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_scheme_step(
    scheme: RawScheme,
    lhs: *const c_char,
    lhs_length: usize,
    rhs: *const c_char,
    rhs_length: usize,
    step: *mut RawRelease,
) -> Code {
    guard_code(|| unsafe {
        set_out(step, 0);
        let (lhs, rhs) = (version_text(lhs, lhs_length)?, version_text(rhs, rhs_length)?);
        let release = scheme_from(scheme)?.step(lhs, rhs).map_err(|fault| fault.kind())?;
        set_out(step, release.map_or(0, |release| release as u8 + 1));
        Ok(())
    })
}

/// Returns the channel's name, such as "beta". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn semver_channel_name(channel: RawChannel) -> *const c_char {
    choose(Channel::ALL, channel)
        .map_or(ptr::null(), |channel| channel.terminated_name().as_ptr().cast())
}

/// Looks up a channel by its name, in any letter case. For an unknown name it returns false, and
/// leaves `channel` as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_channel_from_name(
    name: *const c_char,
    channel: *mut RawChannel,
) -> BOOL {
    guard_bool(|| unsafe {
        let name = core::str::from_utf8(unlimited(name)?).ok()?;
        set_out(channel, name.parse::<Channel>().ok()? as u8);
        Some(true)
    })
}

unsafe fn parts<'a>(
    scheme: RawScheme,
    text: *const c_char,
    length: usize,
) -> Result<VersionParts<'a>, ErrorKind> {
    scheme_from(scheme)?.parts(unsafe { version_text(text, length) }?).map_err(|fault| fault.kind())
}
