//! SemVer's order, read with `ALLOW_V`, `ALLOW_PARTIAL` and `ALLOW_LEADING_ZEROS`. The key is the
//! sort key.
//!
//! `1.0.0-alpha` < `1.0.0-rc.2` < `1.0.0-rc.10` < `v1` = `1.0.0+build` < `1.0.1`

use super::key::KeyWriter;
use super::{Stability, Written};
use crate::Flags;
use crate::version::reader::VersionReader;
use crate::version::scan::Input;
use crate::version::{fault, sort_key};

const FLAGS: Flags = Flags::ALLOW_V.union(Flags::ALLOW_PARTIAL).union(Flags::ALLOW_LEADING_ZEROS);

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Written {
    let text = input.rest();
    let Some(parts) = VersionReader::start(text, FLAGS).and_then(|mut reader| reader.parts(FLAGS))
    else {
        return Err(fault::in_version(text, FLAGS).error);
    };
    sort_key::write_parts(parts.triple, parts.prerelease, &mut |bytes| key.bytes(bytes));
    Ok(Stability::prerelease_if(!parts.prerelease.is_empty()))
}
