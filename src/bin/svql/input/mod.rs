//! Reading what the command line names.
//!
//! | to read | start at | which uses |
//! |---|---|---|
//! | one version | `argument` | `reading` |
//! | a list of versions | `source` | `lines`, `table_list` or `json_list`, then `collect` into a `list` |
//! | a query or a spec | `range` | `package` for records |
//! | an inventory | `inventory` | `inventory_table` or `inventory_json` |
//! | any table | `table` | `sample`, `rows` and `aligned` |

mod aligned;
mod argument;
mod collect;
mod file;
mod inventory;
mod inventory_json;
mod inventory_table;
mod json_list;
mod json_path;
mod lines;
mod list;
mod package;
mod range;
mod reading;
pub mod records;
mod rows;
mod sample;
mod source;
mod split;
mod table;
mod table_list;
mod wrapping;

pub use argument::{Argument, text_of};
pub use collect::Subject;
pub use file::Opened;
pub use inventory::{Installed, Inventory};
pub use list::{List, Literal};
pub use package::PackageRecords;
pub use range::{GivenRange, RangeArgument};
pub use reading::{Kind, Reading};
pub use rows::Row;
pub use source::read_list;
pub use table::Table;

/// The candidate with the highest merit, and the first among equals.
fn first_of_best<M: Ord + Copy, T>(candidates: Vec<(M, T)>) -> Option<T> {
    let (_, best) = candidates.into_iter().rev().max_by_key(|(merit, _)| *merit)?;
    Some(best)
}
