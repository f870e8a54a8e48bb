//! Lists of versions: splitting, sorting and searching, the same for Rust and for C.
//!
//! The versions stay where their owner keeps them. An [`Index`] holds their order.

mod bisection;
pub(crate) mod elements;
mod entry;
mod index;
mod search;
mod slot;
mod sort;
pub(crate) mod split;
pub(crate) mod texts;
#[allow(unsafe_code)]
mod vector;
mod version_list;
mod window;

pub use entry::Entry;
pub(crate) use index::Index;
pub(crate) use sort::Ties;
pub use version_list::VersionList;

use crate::{Order, Version};

/// The most entries in a list.
pub const MAX_LIST_LENGTH: usize = 50_000_000;

/// Which match a search wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Lowest,
    Highest,
}

/// The versions that an index stands for. It looks at one only where its slots cannot decide.
pub(crate) trait Versions {
    /// `None` for a hole: an entry of a C array that is invalid.
    fn version(&self, id: usize) -> Option<&Version>;

    /// For an id that is known not to be a hole.
    fn valid(&self, id: usize) -> &Version {
        self.version(id).expect("not a hole")
    }
}
