//! Facts about the library itself.

use super::prelude::*;

/// Returns the version of the loaded library, such as "1.0.0". The text is static and never NULL.
/// `SEMVER_LIBRARY_VERSION` is that of the header.
#[unsafe(no_mangle)]
pub extern "C" fn semver_library_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
