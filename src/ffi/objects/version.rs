//! The object behind a version handle, and how its owner learns of an edit.

use std::cell::Cell;
use std::mem::offset_of;
use std::ptr;

use super::draft::Draft;
use super::range::BoundChange;
use super::{HSemverRange, HSemverVersion, SemverBoundObject};
use crate::Version;
use crate::version::key::Key;

/// The part of an array or a range that its versions point back to.
#[derive(Default)]
pub(super) struct Owner {
    /// Lets a search tell whether what it knew about an array still holds.
    pub edits: Cell<u64>,
    /// NULL for an array.
    pub range: HSemverRange,
}

pub struct SemverVersionObject {
    pub(crate) draft: Draft,
    /// NULL if the caller owns the version.
    pub(super) owner: *const Owner,
}

impl<T: Into<Draft>> From<T> for SemverVersionObject {
    fn from(draft: T) -> Self {
        Self { draft: draft.into(), owner: ptr::null() }
    }
}

impl SemverVersionObject {
    /// `handle` must be NULL, or live and unchanged for `'a`.
    #[inline]
    pub(crate) unsafe fn valid<'a>(handle: HSemverVersion) -> Option<&'a Version> {
        // SAFETY: the caller's promise.
        unsafe { handle.as_ref() }?.draft.valid()
    }

    /// Replaces the value and tells the owner. `handle` must be live, with no reference into it.
    #[inline]
    pub(crate) unsafe fn store(handle: HSemverVersion, draft: Draft) {
        // SAFETY: the caller's promise. An owner outlives its versions, and a version that a range
        // owns is the juncture of a bound.
        unsafe {
            match (*handle).owner.as_ref() {
                Some(owner) if !owner.range.is_null() => {
                    let bound = handle.byte_sub(offset_of!(SemverBoundObject, juncture)).cast();
                    SemverBoundObject::apply(
                        bound,
                        BoundChange { juncture: Some(draft), inclusive: None },
                    );
                }
                owner => {
                    owner.inspect(|array| array.edits.update(|edits| edits + 1));
                    (*handle).draft = draft;
                }
            }
        }
    }

    /// Stores the version of an exact key, if that takes no more than writing it. `handle` must be
    /// live or NULL.
    #[inline(always)]
    pub(crate) unsafe fn overwrite(handle: HSemverVersion, key: Key) -> bool {
        // SAFETY: the caller's promise.
        let object = unsafe { handle.as_mut() };
        let object =
            object.filter(|object| object.owner.is_null() && !object.draft.as_is().owns_memory());
        object.map(|object| object.draft = Version::from_exact_key(key).into()).is_some()
    }

    /// Frees a version unless it is borrowed. `handle` must be live or NULL.
    pub(crate) unsafe fn dispose(handle: HSemverVersion) {
        // SAFETY: a version with no owner was boxed on its own.
        unsafe {
            if !handle.is_null() && (*handle).owner.is_null() {
                drop(Box::from_raw(handle));
            }
        }
    }
}
