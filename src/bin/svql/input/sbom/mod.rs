//! SBOMs in JSON. A reader for each schema finds the packages, and `package` says which are rows.
//!
//! Nothing here knows the command line, so that the fuzzer can take the folder as it is.

mod cyclonedx;
mod package;
mod shape;
mod spdx2;
mod spdx3;

use serde_json::value::RawValue;

use super::json::{Members, is_object, members};
use super::row::Visit;

type Reader = fn(&RawValue, Visit<'_>);

/// The member that marks each schema.
const READERS: [(&str, Reader); 3] =
    [("bomFormat", cyclonedx::read), ("spdxVersion", spdx2::read), ("@graph", spdx3::read)];

/// Shows `visit` the rows of `document`, whose members are `top`, and returns whether it is an SBOM.
pub fn read(document: &RawValue, top: &Members<'_>, visit: Visit<'_>) -> bool {
    let mut is_sbom = read_marked(document, top, visit);
    // GitHub's API wraps an SPDX document in `sbom`.
    for &(_, inner) in top.iter().filter(|(name, inner)| name == "sbom" && is_object(inner)) {
        if !read_marked(inner, &members(inner), visit) {
            cyclonedx::read(inner, visit);
            spdx2::read(inner, visit);
        }
        is_sbom = true;
    }
    is_sbom
}

fn read_marked(document: &RawValue, top: &Members<'_>, visit: Visit<'_>) -> bool {
    let mut is_marked = false;
    for (_, read) in READERS.iter().filter(|(mark, _)| top.iter().any(|(name, _)| name == mark)) {
        read(document, visit);
        is_marked = true;
    }
    is_marked
}
