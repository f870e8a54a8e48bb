//! What the handles point to, and who owns it.

pub(super) mod array;
pub(super) mod draft;
mod list;
mod query;
pub(super) mod range;
mod version;

pub use list::SemverVersionsObject;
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

/// A set of versions of one scheme.
pub type HSemverSpec = *mut SemverSpecObject;

// It holds nothing until a parse succeeds, and after one fails.
pub struct SemverSpecObject(pub(super) Option<crate::Spec>);

/// The way from a handle to the value that C may read through it.
pub(super) trait Get {
    type Value;

    /// `None` for NULL. Any other handle must be live, and unchanged for `'a`.
    unsafe fn get<'a>(self) -> Option<&'a Self::Value>;
}

impl Get for HSemverVersion {
    type Value = draft::Draft;

    unsafe fn get<'a>(self) -> Option<&'a draft::Draft> {
        // SAFETY: the caller's promise.
        unsafe { self.as_ref() }.map(|object| &object.draft)
    }
}

impl Get for HSemverQuery {
    type Value = crate::Query;

    unsafe fn get<'a>(self) -> Option<&'a crate::Query> {
        // SAFETY: the caller's promise.
        unsafe { self.as_ref() }.map(|object| &object.query)
    }
}

impl Get for HSemverSpec {
    type Value = crate::Spec;

    unsafe fn get<'a>(self) -> Option<&'a crate::Spec> {
        // SAFETY: the caller's promise.
        unsafe { self.as_ref() }?.0.as_ref()
    }
}
