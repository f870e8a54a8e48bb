//! The third ground for "not affected": every record that names the package was understood.
//!
//! ```text
//! JSON ──json, parser, schema──> record ──load, osv, cve──> rules in the store
//! ```
//!
//! What is not understood becomes a rule too, which doubts the versions that it may be about.

mod cve;
mod cve_item;
mod cve_text;
mod fixes;
mod json;
mod keyed;
mod load;
mod osv;
mod osv_range;
mod parser;
mod record;
mod schema;

pub(super) use json::Fill;
pub(super) use load::DefaultPackage;
pub(super) use osv_range::LAST_REBUILD;

use super::{Advisories, RecordsError};

/// Adds all that can be read, and gives the first fault.
pub(super) fn read_into(
    set: &mut Advisories,
    fill: Fill<'_>,
    default_package: DefaultPackage<'_>,
) -> Result<(), RecordsError> {
    let json = json::Json::new(fill).map_err(|failure| RecordsError::new(1, failure.into()))?;
    parser::read(json, &mut load::Loader { set, default_package })
}
