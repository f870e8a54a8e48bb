//! The object behind a version handle, and how its owner learns of an edit.

use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::draft::Draft;
use super::{HSemverRange, HSemverVersion, SemverRangeObject};
use crate::Version;

/// The part of an array or a range that its versions point back to.
pub(super) enum Owner {
    /// Counts edits, so that a search can tell whether what it knew about the order still holds.
    Array {
        edits: AtomicU64,
    },
    Range(HSemverRange),
}

impl Owner {
    pub fn edits(&self) -> u64 {
        match self {
            Self::Array { edits } => edits.load(Relaxed),
            Self::Range(_) => 0,
        }
    }

    /// `owner` must be live, and not in use by another thread.
    #[inline(never)]
    pub unsafe fn note_edit(owner: *const Self) {
        // SAFETY: the caller's promise. A range lives as long as the `Owner` inside it.
        unsafe {
            match *owner {
                Self::Array { ref edits } => edits.store(edits.load(Relaxed) + 1, Relaxed),
                Self::Range(range) => SemverRangeObject::write_through(range),
            }
        }
    }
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
        // SAFETY: the caller's promise. An owner outlives its versions.
        unsafe {
            (*handle).draft = draft;
            if !(*handle).owner.is_null() {
                Owner::note_edit((*handle).owner);
            }
        }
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
