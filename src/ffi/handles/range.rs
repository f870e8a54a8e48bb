//! The objects behind range and bound handles. They hold what C may see and set, invalid junctures
//! included, and every edit is written through to the plain query.

use core::ptr::{self, NonNull};

use super::draft::Draft;
use super::version::Lender;
use super::{HSemverBound, HSemverQuery, HSemverRange, HSemverVersion, SemverVersionObject};
use crate::ffi::boundary::try_box;
use crate::memory::Fallible;
use crate::{Bound, Label, Range};

pub struct SemverRangeObject {
    lender: Lender,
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
    pub(super) fn create(
        query: HSemverQuery,
        index: usize,
        range: &Range,
    ) -> Fallible<HSemverRange> {
        let Range { lower, upper, min_prerelease } = range.try_clone()?;
        try_box(|handle: HSemverRange| {
            // SAFETY: it only computes the address of a field.
            let lender = NonNull::new(unsafe { &raw mut (*handle).lender });
            let [lower, upper] =
                [lower, upper].map(|Bound { juncture, inclusive }| SemverBoundObject {
                    juncture: SemverVersionObject { draft: juncture.into(), lender },
                    inclusive,
                });
            Self { lender: Lender::Range(handle), query, index, lower, upper, min_prerelease }
        })
    }

    /// Makes `change` here and in the query, or nowhere if memory runs out. `handle` must be live,
    /// and its query not in use.
    pub(crate) unsafe fn apply(handle: HSemverRange, change: RangeChange) -> Fallible<()> {
        // SAFETY: the caller's promise.
        let object = unsafe { &mut *handle };
        // SAFETY: a query outlives its ranges.
        let query = unsafe { &mut (*object.query).query };
        let RangeChange { lower, upper, min_prerelease } = change;
        let label = min_prerelease.as_ref().unwrap_or(&object.min_prerelease);
        let range = match (object.lower.after(&lower)?, object.upper.after(&upper)?) {
            (Some(lower), Some(upper)) => {
                Range::new(lower, upper, label.as_ref().map(Label::try_clone).transpose()?)
            }
            _ => Range::NONE,
        };
        query.replace(object.index, range);
        object.lower.take(lower);
        object.upper.take(upper);
        if let Some(label) = min_prerelease {
            object.min_prerelease = label;
        }
        Ok(())
    }

    /// The same, for the bound that stands at `juncture`.
    pub(super) unsafe fn apply_to_bound(
        handle: HSemverRange,
        juncture: HSemverVersion,
        change: BoundChange,
    ) -> Fallible<()> {
        // SAFETY: the caller's promise.
        unsafe {
            let change = if ptr::eq(juncture, &raw const (*handle).lower.juncture) {
                RangeChange { lower: change, ..RangeChange::default() }
            } else {
                RangeChange { upper: change, ..RangeChange::default() }
            };
            Self::apply(handle, change)
        }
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

impl From<Range> for RangeChange {
    fn from(Range { lower, upper, min_prerelease }: Range) -> Self {
        Self { lower: lower.into(), upper: upper.into(), min_prerelease: Some(min_prerelease) }
    }
}

impl From<Bound> for BoundChange {
    fn from(Bound { juncture, inclusive }: Bound) -> Self {
        Self { juncture: Some(juncture.into()), inclusive: Some(inclusive) }
    }
}

impl SemverBoundObject {
    /// What the bound would be after `change`, unless its juncture would be invalid.
    fn after(&self, change: &BoundChange) -> Fallible<Option<Bound>> {
        let juncture = change.juncture.as_ref().unwrap_or(&self.juncture.draft).valid();
        let inclusive = change.inclusive.unwrap_or(self.inclusive);
        juncture.map(|version| Ok(Bound::at(version.try_without_build()?, inclusive))).transpose()
    }

    fn take(&mut self, change: BoundChange) {
        self.inclusive = change.inclusive.unwrap_or(self.inclusive);
        if let Some(juncture) = change.juncture {
            self.juncture.draft = juncture;
        }
    }

    /// As [`SemverRangeObject::apply`], for one bound. `None` for NULL or lack of memory.
    pub(crate) unsafe fn apply(handle: HSemverBound, change: BoundChange) -> Option<()> {
        // SAFETY: the caller's promise. A juncture's lender is the range that holds its bound.
        unsafe {
            let Lender::Range(range) = handle.as_ref()?.juncture.lender?.read() else {
                return None;
            };
            SemverRangeObject::apply_to_bound(range, &raw mut (*handle).juncture, change).ok()
        }
    }
}
