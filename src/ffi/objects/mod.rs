//! What the handles point to.

mod array;
pub(super) mod builder;
mod cells;
pub(super) mod draft;
mod query;
pub(super) mod range;
pub(super) mod store;
mod version;

pub use array::SemverVersionsObject;
pub use query::SemverQueryObject;
pub use range::{SemverBoundObject, SemverRangeObject};
pub use version::SemverVersionObject;

/// A version. It is the caller's if a function made it new, and borrowed otherwise.
pub type HSemverVersion = *mut SemverVersionObject;
/// An array of versions, or a view of some of an array's elements.
pub type HSemverVersions = *mut SemverVersionsObject;
/// A query: ranges joined by `||`.
pub type HSemverQuery = *mut SemverQueryObject;
/// A range of a query. It ends when it is erased, or its query is parsed again or disposed.
pub type HSemverRange = *mut SemverRangeObject;
/// The lower or upper bound of a range. It lives as long as the range.
pub type HSemverBound = *mut SemverBoundObject;
