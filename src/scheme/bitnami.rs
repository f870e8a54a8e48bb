//! Bitnami's order: Pub's, but a label that is one number is a revision of the package.
//! See <https://github.com/bitnami/go-version>.
//!
//! A revision is read as the build, and revision 0 is none.
//!
//! `1.2.3-rc1` < `1.2.3` = `1.2.3-0` < `1.2.3-2` = `1.2.3+2` < `1.2.3-10`

use super::key::KeyWriter;
use super::pub_dev::write_with_build;
use super::{Stability, semver};
use crate::Parsed;
use crate::version::scan::Input;

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let parts = semver::read(input.rest())?;
    let (label, revision): (&[u8], &[u8]) = match parts.prerelease {
        zeros if zeros.iter().all(|&byte| byte == b'0') => (b"", b""),
        number if number.iter().all(u8::is_ascii_digit) => (b"", number),
        label => (label, b""),
    };
    Ok(write_with_build(parts.triple, label, [revision, parts.build], key))
}
