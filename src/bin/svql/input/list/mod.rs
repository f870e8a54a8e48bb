//! A list of versions. `source` chooses `lines`, `table` or `json`, whose rows `collect` takes into
//! `entries`.

mod collect;
mod entries;
mod json;
mod json_path;
mod lines;
mod source;
mod table;

pub use collect::Subject;
pub use entries::{List, Literal};
pub use source::read_list;
