//! The exported functions, one file a topic. Each checks, calls the core, and converts.

// Declared in the order in which the header shows them.
mod version;

mod version_edit;

mod release;

mod text;

mod versions;

mod query;

mod range;

mod matching;

mod algebra;

mod sort_key;

mod library;

pub use algebra::*;
pub use library::*;
pub use matching::*;
pub use query::*;
pub use range::*;
pub use release::*;
pub use sort_key::*;
pub use text::*;
pub use version::*;
pub use version_edit::*;
pub use versions::*;
