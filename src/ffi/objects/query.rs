//! The objects behind query, range and bound handles.
//!
//! Parsing and matching work on a plain [`Query`]. A range gets an object of its own only when C
//! asks for its handle. That object holds what C may see and set, invalid junctures included, and
//! every edit is written through to the plain query.

use std::ptr;
use std::sync::{Mutex, PoisonError};

use super::draft::Draft;
use super::version::Owner;
use super::{HSemverBound, HSemverQuery, HSemverRange, SemverVersionObject};
use crate::ffi::boundary::try_box_with;
use crate::{Bound, Label, Query, Range};

pub struct SemverQueryObject {
    pub(crate) query: Query,
    /// By index; NULL or missing for a range whose handle was never asked for. Readers on many
    /// threads may ask at once.
    ranges: Mutex<Vec<HSemverRange>>,
}

pub struct SemverRangeObject {
    owner: Owner,
    query: HSemverQuery,
    index: usize,
    pub(crate) lower: SemverBoundObject,
    pub(crate) upper: SemverBoundObject,
    pub(crate) min_prerelease: Option<Label>,
}

pub struct SemverBoundObject {
    pub(crate) juncture: SemverVersionObject,
    pub(crate) inclusive: bool,
}

impl From<Query> for SemverQueryObject {
    fn from(query: Query) -> Self {
        Self { query, ranges: Mutex::default() }
    }
}

impl SemverQueryObject {
    /// `handle` must be NULL, or live and unchanged for `'a`.
    #[inline]
    pub(crate) unsafe fn get<'a>(handle: HSemverQuery) -> Option<&'a Query> {
        // SAFETY: the caller's promise.
        unsafe { handle.as_ref() }.map(|object| &object.query)
    }

    /// `handle` must be live or NULL.
    pub(crate) unsafe fn range(handle: HSemverQuery, index: usize) -> Option<HSemverRange> {
        // SAFETY: the caller's promise.
        let object = unsafe { handle.as_ref() }?;
        let range = object.query.ranges().get(index)?;
        let mut ranges = object.ranges.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(missing) = (index + 1).checked_sub(ranges.len()) {
            ranges.try_reserve(missing).ok()?;
            ranges.resize(index + 1, ptr::null_mut());
        }
        if ranges[index].is_null() {
            ranges[index] = SemverRangeObject::create(handle, index, range)?;
        }
        Some(ranges[index])
    }

    fn range_handles(&mut self) -> &mut Vec<HSemverRange> {
        self.ranges.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(crate) fn has_no_range_handles(&mut self) -> bool {
        self.range_handles().is_empty()
    }

    pub(crate) fn erase(&mut self, index: usize) {
        if index >= self.query.ranges().len() {
            return;
        }
        self.query.remove(index);
        let handles = self.range_handles();
        if index < handles.len() {
            free(handles.remove(index));
            for &later in handles[index..].iter().filter(|handle| !handle.is_null()) {
                // SAFETY: a listed range is live, and `&mut self` covers it.
                unsafe { (*later).index -= 1 };
            }
        }
    }

    /// Ends every range, bound and juncture handle.
    #[inline]
    pub(crate) fn release_ranges(&mut self) {
        while let Some(handle) = self.range_handles().pop() {
            free(handle);
        }
    }
}

#[cold]
fn free(range: HSemverRange) {
    if !range.is_null() {
        // SAFETY: it was boxed by `create`, and has just left the only list that held it.
        drop(unsafe { Box::from_raw(range) });
    }
}

impl Drop for SemverQueryObject {
    fn drop(&mut self) {
        self.release_ranges();
    }
}

impl SemverRangeObject {
    fn create(query: HSemverQuery, index: usize, range: &Range) -> Option<HSemverRange> {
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

    /// Copies the range into its query. `handle` must be live, and its query not in use.
    pub(crate) unsafe fn write_through(handle: HSemverRange) {
        // SAFETY: the caller's promise. A query outlives its ranges.
        let (object, query) = unsafe { (&*handle, &mut (*(*handle).query).query) };
        let range = match (object.lower.to_bound(), object.upper.to_bound()) {
            (Some(lower), Some(upper)) => Range::new(lower, upper, object.min_prerelease.clone()),
            _ => Range::NONE,
        };
        query.replace(object.index, range);
    }

    /// `handle` must be live or NULL, and its query not in use.
    pub(crate) unsafe fn assign(handle: HSemverRange, range: &Range) -> Option<()> {
        // SAFETY: the caller's promise.
        unsafe {
            handle.as_mut()?.min_prerelease = range.min_prerelease().cloned();
            SemverBoundObject::assign(&raw mut (*handle).lower, range.lower());
            SemverBoundObject::assign(&raw mut (*handle).upper, range.upper())
        }
    }
}

impl SemverBoundObject {
    fn to_bound(&self) -> Option<Bound> {
        Some(Bound::new(self.juncture.draft.valid()?.clone(), self.inclusive))
    }

    /// `handle` must be live or NULL, and its query not in use.
    pub(crate) unsafe fn assign(handle: HSemverBound, bound: &Bound) -> Option<()> {
        // SAFETY: the caller's promise.
        unsafe {
            Self::store(handle, Some(bound.juncture().clone().into()), Some(bound.is_inclusive()))
        }
    }

    /// Sets the parts given. `handle` must be live or NULL, and its query not in use.
    pub(crate) unsafe fn store(
        handle: HSemverBound,
        juncture: Option<Draft>,
        inclusive: Option<bool>,
    ) -> Option<()> {
        // SAFETY: the caller's promise.
        let bound = unsafe { handle.as_mut() }?;
        bound.inclusive = inclusive.unwrap_or(bound.inclusive);
        if let Some(juncture) = juncture {
            bound.juncture.draft = juncture;
        }
        // SAFETY: a juncture's owner is its range, and `bound` is no longer used.
        unsafe { Owner::note_edit(bound.juncture.owner) };
        Some(())
    }
}
