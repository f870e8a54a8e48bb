//! SemVer's order, read with `ALLOW_V`, `ALLOW_PARTIAL` and `ALLOW_LEADING_ZEROS`. The key is the
//! sort key. See <https://semver.org/spec/v2.0.0.html>.
//!
//! `1.0.0-alpha` < `1.0.0-rc.2` < `1.0.0-rc.10` < `v1` = `1.0.0+build` < `1.0.1`

use super::Stability;
use super::key::KeyWriter;
use crate::version::identifiers::{Respelled, Role};
use crate::version::parts::Parts;
use crate::version::reader::VersionReader;
use crate::version::scan::Input;
use crate::version::{fault, sort_key};
use crate::{Flags, Parsed};

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let parts = read(input.rest())?;
    sort_key::write_parts(parts.triple, parts.prerelease, &mut |bytes| key.bytes(bytes));
    Ok(Stability::prerelease_if(!parts.prerelease.is_empty()))
}

pub(super) fn read(text: &[u8]) -> Parsed<Parts<'_>> {
    read_with(text, Flags::LENIENT)
}

/// As [`Scheme::write_key`](super::Scheme::write_key), with `rc10` read as `rc.10`.
#[inline(never)]
pub(crate) fn write_key_with_split_counters(
    text: &[u8],
    buffer: &mut [u8],
) -> Parsed<(usize, Stability)> {
    let flags = Flags::LENIENT | Flags::SPLIT_COUNTERS;
    let parts = read_with(text, flags)?;
    let (mut key, mut label) = (KeyWriter::new(buffer), Respelled::default());
    let label = label.of(parts.prerelease, Role::Prerelease, flags);
    sort_key::write_parts(parts.triple, label, &mut |bytes| key.bytes(bytes));
    Ok((key.len(), Stability::prerelease_if(!label.is_empty())))
}

#[inline]
fn read_with(text: &[u8], flags: Flags) -> Parsed<Parts<'_>> {
    let parts = VersionReader::start(text, flags).and_then(|mut reader| reader.parts(flags));
    parts.ok_or_else(|| fault::in_version(text, flags).error)
}
