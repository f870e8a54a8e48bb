//! A new array while its elements are added.

use std::ptr::NonNull;

use super::cells::{Cell, Initial};
use super::draft::Draft;
use super::store::{Pending, Store};
use super::{HSemverVersions, SemverVersionObject};
use crate::Order;
use crate::memory::OutOfMemory;
use crate::versions::sort::{Ties, sort};
use crate::versions::{Slot, StableMap};

pub(crate) struct Builder {
    /// Its store owns the elements so far.
    array: Pending,
    store: *mut Store,
    /// The store's room, in which the first `len` of each are written.
    slots: NonNull<Slot>,
    cells: NonNull<Cell>,
    len: usize,
    capacity: usize,
}

impl Builder {
    /// `None` if memory runs out.
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Option<Self> {
        let (array, slots, cells) = Store::create(capacity)?;
        // SAFETY: the array is live.
        let store = unsafe { (*array.0).store };
        Some(Self { array, store, slots, cells, len: 0, capacity })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn written<T>(&self, start: NonNull<T>) -> NonNull<[T]> {
        NonNull::slice_from_raw_parts(start, self.len)
    }

    /// Must stay within the capacity.
    #[inline(always)]
    pub fn push(&mut self, draft: Draft) {
        let id = self.len;
        assert!(id < self.capacity);
        self.len = id + 1;
        // SAFETY: the store has room for `capacity` of each, and nothing else uses it yet.
        unsafe {
            let owner = &raw const (*self.store).owner;
            self.slots.add(id).write(Slot::new(Slot::summary_of(draft.valid()).0, id));
            self.cells.add(id).write(SemverVersionObject { draft, owner }.into());
            (*self.store).cells.adopt(self.written(self.cells));
        }
    }

    #[inline(always)]
    pub fn finish(self, order: Option<Order>) -> Result<HSemverVersions, OutOfMemory> {
        let mut run = self.written(self.slots);
        // SAFETY: nothing else uses the store yet. The elements and their slots lie in its block.
        let (list, slots, cells) =
            unsafe { (&mut *self.array.0, run.as_mut(), self.written(self.cells).as_ref()) };
        if let Some(order) = order {
            sort(slots, Initial(cells), order, Ties::Keep)?;
            list.order.set(0, Some(order));
        }
        (list.run, list.stable) = (Some(run), StableMap::of(slots));
        Ok(self.array.give_away())
    }
}
