//! The objects behind range and bound handles. They hold what C may see and set, invalid junctures
//! included, and every edit is written through to the plain query.

use std::ptr;

use super::draft::Draft;
use super::version::Owner;
use super::{HSemverBound, HSemverQuery, HSemverRange, SemverVersionObject};
use crate::ffi::boundary::try_box_with;
use crate::{Bound, Label, Range};

pub struct SemverRangeObject {
    owner: Owner,
    query: HSemverQuery,
    pub(super) index: usize,
    pub(crate) lower: SemverBoundObject,
    pub(crate) upper: SemverBoundObject,
    pub(crate) min_prerelease: Option<Label>,
}

pub struct SemverBoundObject {
    pub(crate) juncture: SemverVersionObject,
    pub(crate) inclusive: bool,
}

impl SemverRangeObject {
    pub(super) fn create(query: HSemverQuery, index: usize, range: &Range) -> Option<HSemverRange> {
        let bound = |bound: &Bound| SemverBoundObject {
            juncture: bound.juncture().clone().into(),
            inclusive: bound.is_inclusive(),
        };
        let object = Self {
            owner: Owner::default(),
            query,
            index,
            lower: bound(range.lower()),
            upper: bound(range.upper()),
            min_prerelease: range.min_prerelease().cloned(),
        };
        let handle = Box::into_raw(try_box_with(|| object).ok()?);
        // SAFETY: the object was just boxed, so it has its lasting address and no other user.
        unsafe {
            (*handle).owner.range = handle;
            (*handle).lower.juncture.owner = &raw const (*handle).owner;
            (*handle).upper.juncture.owner = &raw const (*handle).owner;
        }
        Some(handle)
    }

    /// Makes `change` here and in the query, or nowhere if memory runs out. `handle` must be live
    /// or NULL, and its query not in use.
    pub(crate) unsafe fn apply(handle: HSemverRange, change: RangeChange) -> Option<()> {
        // SAFETY: the caller's promise.
        let object = unsafe { handle.as_mut() }?;
        let RangeChange { lower, upper, min_prerelease } = change;
        let range = match (object.lower.after(&lower), object.upper.after(&upper)) {
            (Some(lower), Some(upper)) => Range::new(
                lower,
                upper,
                min_prerelease.as_ref().unwrap_or(&object.min_prerelease).clone(),
            ),
            _ => Range::NONE,
        };
        // SAFETY: a query outlives its ranges.
        unsafe { &mut (*object.query).query }.replace(object.index, range);
        object.lower.take(lower);
        object.upper.take(upper);
        if let Some(label) = min_prerelease {
            object.min_prerelease = label;
        }
        Some(())
    }
}

/// New values for some parts of a range.
#[derive(Default)]
pub(crate) struct RangeChange {
    pub lower: BoundChange,
    pub upper: BoundChange,
    pub min_prerelease: Option<Option<Label>>,
}

#[derive(Default)]
pub(crate) struct BoundChange {
    pub juncture: Option<Draft>,
    pub inclusive: Option<bool>,
}

impl From<&Range> for RangeChange {
    fn from(range: &Range) -> Self {
        Self {
            lower: range.lower().into(),
            upper: range.upper().into(),
            min_prerelease: Some(range.min_prerelease().cloned()),
        }
    }
}

impl From<&Bound> for BoundChange {
    fn from(bound: &Bound) -> Self {
        Self {
            juncture: Some(bound.juncture().clone().into()),
            inclusive: Some(bound.is_inclusive()),
        }
    }
}

impl SemverBoundObject {
    /// What the bound would be after `change`, unless its juncture would be invalid.
    fn after(&self, change: &BoundChange) -> Option<Bound> {
        let juncture = change.juncture.as_ref().unwrap_or(&self.juncture.draft).valid()?;
        Some(Bound::new(juncture.clone(), change.inclusive.unwrap_or(self.inclusive)))
    }

    fn take(&mut self, change: BoundChange) {
        self.inclusive = change.inclusive.unwrap_or(self.inclusive);
        if let Some(juncture) = change.juncture {
            self.juncture.draft = juncture;
        }
    }

    /// As [`SemverRangeObject::apply`], for one bound.
    pub(crate) unsafe fn apply(handle: HSemverBound, change: BoundChange) -> Option<()> {
        // SAFETY: the caller's promise. A juncture's owner is the range that holds its bound.
        unsafe {
            let range = (*handle.as_ref()?.juncture.owner).range;
            SemverRangeObject::apply(
                range,
                match ptr::eq(handle, &raw const (*range).lower) {
                    true => RangeChange { lower: change, ..RangeChange::default() },
                    false => RangeChange { upper: change, ..RangeChange::default() },
                },
            )
        }
    }
}
