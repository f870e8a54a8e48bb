//! A new array while its elements are added.

use std::ptr::NonNull;

use super::cells::{Cell, Initial};
use super::draft::Draft;
use super::store::{Pending, Store};
use super::version::Owner;
use super::{HSemverVersions, SemverVersionObject};
use crate::Order;
use crate::memory::OutOfMemory;
use crate::versions::sort::{Ties, sort};
use crate::versions::{Slot, StableMap};

pub(crate) struct Builder {
    /// It comes first, so that an unfinished array's elements are dropped before their memory.
    filled: Filled,
    array: Pending,
    owner: *const Owner,
    /// One is written for each element.
    slots: NonNull<Slot>,
    capacity: usize,
}

/// The elements so far, which the store does not own yet.
struct Filled {
    start: NonNull<Cell>,
    len: usize,
}

impl Filled {
    #[inline(always)]
    fn cells(&self) -> NonNull<[Cell]> {
        NonNull::slice_from_raw_parts(self.start, self.len)
    }
}

impl Drop for Filled {
    fn drop(&mut self) {
        // SAFETY: `len` counts the elements that were written.
        unsafe { self.cells().drop_in_place() };
    }
}

impl Builder {
    /// `None` if memory runs out.
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Option<Self> {
        let (array, slots, start) = Store::create(capacity)?;
        // SAFETY: the array and its store are live.
        let owner = unsafe { &raw const (*(*array.0).store).owner };
        Some(Self { filled: Filled { start, len: 0 }, array, owner, slots, capacity })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.filled.len
    }

    /// Must stay within the capacity.
    #[inline(always)]
    pub fn push(&mut self, draft: Draft) {
        let id = self.len();
        assert!(id < self.capacity);
        // SAFETY: the store has room for `capacity` of each.
        unsafe {
            self.slots.add(id).write(Slot::new(Slot::summary_of(draft.valid()).0, id));
            self.filled
                .start
                .add(id)
                .write(SemverVersionObject { draft, owner: self.owner }.into());
        }
        self.filled.len = id + 1;
    }

    #[inline(always)]
    pub fn finish(self, order: Option<Order>) -> Result<HSemverVersions, OutOfMemory> {
        let Self { filled, array, slots, .. } = self;
        let cells = std::mem::ManuallyDrop::new(filled).cells();
        let mut run = NonNull::slice_from_raw_parts(slots, cells.len());
        // SAFETY: nothing else uses the store yet. The elements and their slots lie in its block.
        let (list, slots, cells) = unsafe {
            (*(*array.0).store).cells.adopt(cells);
            (&mut *array.0, run.as_mut(), cells.as_ref())
        };
        if let Some(order) = order {
            sort(slots, Initial(cells), order, Ties::Keep)?;
            list.order.set(0, Some(order));
        }
        (list.run, list.stable) = (Some(run), StableMap::of(slots));
        Ok(array.give_away())
    }
}
