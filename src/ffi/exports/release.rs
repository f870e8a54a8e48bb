//! Release arithmetic.

use super::prelude::*;

use super::range::optional_label;
use super::version_edit::replace;
use crate::{ErrorKind, IncrementError};

/// Changes `version` to the next release of the given kind, as node-semver's `inc` does, and drops
/// its build metadata. `identifier`, which may be NULL, and `base` shape a new label such as
/// `rc.0`.
///
/// On failure nothing changes. Overflow gives a `TOO_LARGE` code or `TOO_LONG`, and a bad
/// identifier its `PRERELEASE` code. `INVALID_ARGUMENT` is for an invalid version,
/// `SEMVER_RELEASE_STABLE` on a stable version, and an omitted counter with no new identifier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_increment(
    version: HSemverVersion,
    release: RawRelease,
    identifier: *const c_char,
    base: RawPrereleaseBase,
) -> Code {
    unsafe {
        replace(version, |draft| {
            let current = draft.valid().ok_or(ErrorKind::InvalidArgument)?;
            match current.increment(
                release_from(release)?,
                optional_label(identifier)?.as_ref(),
                base_from(base)?,
            ) {
                Ok(next) => Ok(next.into()),
                Err(IncrementError::Overflow(kind)) => Err(kind),
                Err(_) => Err(ErrorKind::InvalidArgument),
            }
        })
    }
}

/// Drops everything in `version` that is finer than `release`: `1.2.3-rc+b` becomes `1.2.0` for
/// `MINOR`, and `1.2.3-rc` for any `PRE` kind. An invalid version gives `INVALID_ARGUMENT`, and
/// nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_truncate(
    version: HSemverVersion,
    release: RawRelease,
) -> Code {
    unsafe {
        replace(version, |draft| {
            let current = draft.valid().ok_or(ErrorKind::InvalidArgument)?;
            Ok(current.try_truncate(release_from(release)?)?.into())
        })
    }
}

/// Returns the kind of release that leads from the lower of two versions to the higher, as
/// node-semver's `diff` does. `SEMVER_RELEASE_NONE` if they are equal, or either is invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_version_diff(
    lhs: HSemverVersion,
    rhs: HSemverVersion,
) -> RawRelease {
    guard(0, || unsafe { Some(lhs.get()?.valid()?.diff(rhs.get()?.valid()?)? as u8 + 1) })
}
