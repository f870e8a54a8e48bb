//! Reading what the command line names: versions, lists of them, queries and advisories.

mod aligned;
mod collect;
mod file;
mod inventory;
mod json;
mod json_inventory;
mod lines;
mod list;
mod package;
mod range;
pub mod records;
mod rows;
mod source;
mod split;
mod table;
mod version;
mod wrapping;

pub use collect::Subject;
pub use file::Opened;
pub use inventory::{Installed, Inventory};
pub use list::List;
pub use package::PackageRecords;
pub use range::{GivenRange, RangeArgument, Versions};
pub use rows::Row;
pub use source::read_list;
pub use version::{Argument, Kind, Reading, text_of};
