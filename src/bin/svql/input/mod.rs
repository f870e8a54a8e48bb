//! Reading what the command line names.
//!
//! ```text
//! path ──file──> bytes ──format──> one reader ──> rows ──> a list of versions, or an audit
//! ```
//!
//! `list`, `inventory` and `records` each choose a reader by the [`format::Format`] of their bytes. They
//! share `table` and `json`, and `sbom` has the readers of SBOMs. `argument` reads one version, and `range` a query.

mod argument;
mod file;
mod format;
mod inventory;
mod json;
mod list;
mod range;
mod reading;
pub mod records;
mod row;
mod sbom;
mod split;
mod table;
mod wrapping;

pub use argument::{Argument, text_of};
pub use file::Opened;
pub use inventory::Inventory;
pub use list::{List, Literal, Subject, read_list};
pub use range::{GivenRange, RangeArgument};
pub use reading::{Kind, Reading};
pub use records::package::PackageRecords;
pub use row::Row;
pub use table::Table;
pub use table::rows::TableRow;
