//! The object behind a query handle.
//!
//! Parsing and matching work on a plain [`Query`]. A range gets an object of its own only when C
//! asks for its handle.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ptr;

use super::{HSemverQuery, HSemverRange, SemverRangeObject};
use crate::Query;
use crate::platform::Lock;

pub struct SemverQueryObject {
    pub(crate) query: Query,
    /// By index; NULL or missing for a range whose handle was never asked for. Readers on many
    /// threads may ask at once.
    ranges: Lock<Vec<HSemverRange>>,
}

impl From<Query> for SemverQueryObject {
    fn from(query: Query) -> Self {
        Self { query, ranges: Lock::new(Vec::new()) }
    }
}

impl SemverQueryObject {
    /// `handle` must be live or NULL.
    pub(crate) unsafe fn range(handle: HSemverQuery, index: usize) -> Option<HSemverRange> {
        // SAFETY: the caller's promise.
        let object = unsafe { handle.as_ref() }?;
        let range = object.query.ranges().get(index)?;
        let mut ranges = object.ranges.lock();
        if let Some(missing) = (index + 1).checked_sub(ranges.len()) {
            ranges.try_reserve(missing).ok()?;
            ranges.resize(index + 1, ptr::null_mut());
        }
        if ranges[index].is_null() {
            ranges[index] = SemverRangeObject::create(handle, index, range).ok()?;
        }
        Some(ranges[index])
    }

    fn range_handles(&mut self) -> &mut Vec<HSemverRange> {
        self.ranges.get_mut()
    }

    pub(crate) fn erase(&mut self, index: usize) {
        if index >= self.query.ranges().len() {
            return;
        }
        self.query.remove(index);
        let handles = self.range_handles();
        if index < handles.len() {
            // SAFETY: it has just left the list.
            unsafe { free(handles.remove(index)) };
            for &later in handles[index..].iter().filter(|handle| !handle.is_null()) {
                // SAFETY: a listed range is live, and `&mut self` covers it.
                unsafe { (*later).index -= 1 };
            }
        }
    }

    /// Ends every range, bound and juncture handle.
    pub(crate) fn release_ranges(&mut self) {
        if self.range_handles().capacity() > 0 {
            for range in core::mem::take(self.range_handles()) {
                // SAFETY: it has just left the list.
                unsafe { free(range) };
            }
        }
    }
}

/// `range` must be NULL, or have left the only list that held it.
#[cold]
unsafe fn free(range: HSemverRange) {
    if !range.is_null() {
        // SAFETY: it was boxed by `create`, and nothing else owns it.
        drop(unsafe { Box::from_raw(range) });
    }
}

impl Drop for SemverQueryObject {
    fn drop(&mut self) {
        self.release_ranges();
    }
}
