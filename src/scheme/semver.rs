//! SemVer's order, read with `ALLOW_V`, `ALLOW_PARTIAL` and `ALLOW_LEADING_ZEROS`. The key is the
//! sort key. See <https://semver.org/spec/v2.0.0.html>.
//!
//! `1.0.0-alpha` < `1.0.0-rc.2` < `1.0.0-rc.10` < `v1` = `1.0.0+build` < `1.0.1`

use super::Stability;
use super::key::KeyWriter;
use crate::version::parts::Parts;
use crate::version::reader::VersionReader;
use crate::version::scan::Input;
use crate::version::{fault, sort_key};
use crate::{Flags, Parsed};

pub(crate) const FLAGS: Flags =
    Flags::ALLOW_V.union(Flags::ALLOW_PARTIAL).union(Flags::ALLOW_LEADING_ZEROS);

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let parts = read(input.rest())?;
    sort_key::write_parts(parts.triple, parts.prerelease, &mut |bytes| key.bytes(bytes));
    Ok(Stability::prerelease_if(!parts.prerelease.is_empty()))
}

pub(super) fn read(text: &[u8]) -> Parsed<Parts<'_>> {
    let parts = VersionReader::start(text, FLAGS).and_then(|mut reader| reader.parts(FLAGS));
    parts.ok_or_else(|| fault::in_version(text, FLAGS).error)
}
