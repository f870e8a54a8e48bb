//! Reading what the command line names: versions, lists of them, queries and advisories.

pub mod advisories;
mod aligned;
mod collect;
mod file;
mod json;
mod lines;
mod list;
mod query;
pub mod records;
mod rows;
mod source;
mod split;
mod table;
mod version;
mod wrapping;

pub use file::read_file;
pub use list::List;
pub use query::{GivenQuery, QueryArgument};
pub use source::read_list;
pub use table::Table;
pub use version::{Argument, Kind, Reading, text_of};
