//! The order of Dart's Pub and of Julia: SemVer's, and then by build metadata.
//! See <https://pub.dev/packages/pub_semver>.
//!
//! No build is lowest, and builds compare as labels do. A version with no build has its `semver` key.
//!
//! `1.2.3-rc` < `1.2.3-rc+1` < `1.2.3-rc.0` < `1.2.3` < `1.2.3+2` < `1.2.3+10` < `1.2.3+a`

use super::key::KeyWriter;
use super::{Stability, semver};
use crate::Parsed;
use crate::version::scan::Input;
use crate::version::{Triple, sort_key};

// Each takes the place of the last byte of a `semver` key. The first is above the end of a label and
// below one more identifier, since no number has 0 digits. The second is above a stable version.
const BUILD_AFTER_LABEL: &[u8] = &[0x01, 0x00, 0x00];
const BUILD_AFTER_NUMBERS: &[u8] = &[0x04];

pub(super) fn write_key(input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let parts = semver::read(input.rest())?;
    Ok(write_with_build(parts.triple, parts.prerelease, [parts.build, b""], key))
}

/// The build is the identifiers of both `build_pieces`, either of which may be empty.
pub(super) fn write_with_build(
    triple: Triple,
    label: &[u8],
    build_pieces: [&[u8]; 2],
    key: &mut KeyWriter<'_>,
) -> Stability {
    sort_key::write_parts(triple, label, &mut |bytes| key.bytes(bytes));
    let mut mark = if label.is_empty() { BUILD_AFTER_NUMBERS } else { BUILD_AFTER_LABEL };
    for piece in build_pieces {
        if !piece.is_empty() {
            key.truncate(key.len() - 1);
            key.bytes(mark);
            sort_key::write_label_key(piece, &mut |bytes| key.bytes(bytes));
            mark = b"";
        }
    }
    Stability::prerelease_if(!label.is_empty())
}
