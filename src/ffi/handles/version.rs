//! The object behind a version handle, and how its owner learns of an edit.

use alloc::boxed::Box;
use core::ptr::NonNull;

use super::array::Array;
use super::draft::Draft;
use super::range::BoundChange;
use super::{HSemverRange, HSemverVersion, SemverRangeObject};
use crate::codegen::rare;
use crate::memory::Fallible;

/// What lends a version to C. It lies within that array or range, and outlives the version.
#[derive(Clone, Copy)]
pub(super) enum Lender {
    Array(*const Array),
    Range(HSemverRange),
}

pub struct SemverVersionObject {
    pub(crate) draft: Draft,
    /// `None` if the caller owns the version, which is then a box of its own.
    pub(super) lender: Option<NonNull<Lender>>,
}

impl<T: Into<Draft>> From<T> for SemverVersionObject {
    fn from(draft: T) -> Self {
        Self { draft: draft.into(), lender: None }
    }
}

impl SemverVersionObject {
    /// Replaces the value and tells the lender. `handle` must be live, with no reference into it.
    pub(crate) unsafe fn store(handle: HSemverVersion, draft: Draft) -> Fallible<()> {
        // SAFETY: the caller's promise, which covers the lender too.
        unsafe {
            if let Some(lender) = (*handle).lender {
                rare();
                match lender.read() {
                    Lender::Range(range) => {
                        let change = BoundChange { juncture: Some(draft), inclusive: None };
                        return SemverRangeObject::apply_to_bound(range, handle, change);
                    }
                    Lender::Array(array) => (*array).note_edit(handle),
                }
            }
            (*handle).draft = draft;
        }
        Ok(())
    }

    /// Frees a version unless it is borrowed. `handle` must be live or NULL.
    pub(crate) unsafe fn dispose(handle: HSemverVersion) {
        // SAFETY: a version with no lender was boxed on its own.
        unsafe {
            if !handle.is_null() && (*handle).lender.is_none() {
                drop(Box::from_raw(handle));
            }
        }
    }
}
