//! The memory of an array and its views: how each is made, tracked and freed.
//!
//! A resolver makes a view, reads it and disposes it before the next. So the store has room for one
//! view, taken with a single atomic swap. That brings resolving an npm range from 220 ns to 150.

use std::mem::MaybeUninit;
use std::slice;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::cells::{Cell, Cells, Initial};
use super::draft::Draft;
use super::version::Owner;
use super::{HSemverVersions, SemverVersionObject, SemverVersionsObject};
use crate::Order;
use crate::ffi::boundary::{try_box_with, try_vec};
use crate::memory::OutOfMemory;
use crate::versions::Slot;
use crate::versions::sort::{Ties, sort};

/// The most slots that the spare view keeps room for between uses.
const MOST_SPARE_SLOTS: usize = 512;

/// The store has room for this many slots, which saves three npm packages in four an allocation.
const FEW_SLOTS: usize = 8;

/// Where a `SemverVersionsObject` lives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Array,
    SpareView,
    ListedView,
}

/// A view in a box of its own, which knows its place in the store's list so as to leave at once.
#[repr(C)]
struct ListedView {
    view: SemverVersionsObject,
    /// Used only under the list's lock.
    index: usize,
}

/// It is reached only through raw pointers, a field at a time, since its parts have different users.
pub(crate) struct Store {
    pub(super) owner: Owner,
    pub(super) cells: Cells,
    array: SemverVersionsObject,
    few_slots: MaybeUninit<[Slot; FEW_SLOTS]>,
    pub(super) spare_view: SemverVersionsObject,
    is_spare_taken: AtomicBool,
    listed_views: Mutex<Vec<*mut ListedView>>,
}

impl Drop for Store {
    fn drop(&mut self) {
        for &view in self.listed_views.get_mut().unwrap_or_else(PoisonError::into_inner).iter() {
            // SAFETY: the store owns the views that are still listed.
            drop(unsafe { Box::from_raw(view) });
        }
    }
}

/// Disposes an array or a view, unless it is given away first.
pub(super) struct Pending(pub HSemverVersions);

impl Pending {
    #[inline(always)]
    pub fn give_away(self) -> HSemverVersions {
        std::mem::ManuallyDrop::new(self).0
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and no caller has seen it.
        unsafe { Store::dispose(self.0) };
    }
}

impl Store {
    /// A new view with no slots. `store` must be live.
    #[inline(always)]
    pub(super) unsafe fn add_view(store: *mut Self) -> Result<Pending, OutOfMemory> {
        // SAFETY: the caller's promise. Whoever set the flag has sole use of the spare view.
        unsafe {
            match (*store).is_spare_taken.swap(true, Acquire) {
                false => Ok(Pending(&raw mut (*store).spare_view)),
                true => Self::add_listed_view(store),
            }
        }
    }

    #[inline(never)]
    unsafe fn add_listed_view(store: *mut Self) -> Result<Pending, OutOfMemory> {
        let mut view = try_box_with(|| ListedView {
            view: SemverVersionsObject::empty(Place::ListedView),
            index: 0,
        })?;
        // SAFETY: the store is live.
        let mut listed = unsafe { Self::lock_list(store) };
        listed.try_reserve(1)?;
        (view.view.store, view.index) = (store, listed.len());
        let view = Box::into_raw(view);
        listed.push(view);
        Ok(Pending(view.cast()))
    }

    unsafe fn lock_list<'a>(store: *mut Self) -> MutexGuard<'a, Vec<*mut ListedView>> {
        // SAFETY: the store is live.
        unsafe { &(*store).listed_views }.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends an array with its views, or one view. `handle` must be live.
    #[inline]
    pub unsafe fn dispose(handle: HSemverVersions) {
        // SAFETY: the caller's promise. The store was boxed, and lives as long as any handle in it.
        unsafe {
            let store = (*handle).store;
            match (*handle).place {
                Place::Array => drop(Box::from_raw(store)),
                Place::ListedView => Self::dispose_listed_view(handle.cast()),
                Place::SpareView => {
                    let view = &mut *handle;
                    view.run = None;
                    view.own_slots.clear();
                    if view.own_slots.capacity() > MOST_SPARE_SLOTS {
                        view.own_slots = Vec::new();
                    }
                    (*store).is_spare_taken.store(false, Release);
                }
            }
        }
    }

    #[inline(never)]
    unsafe fn dispose_listed_view(view: *mut ListedView) {
        // SAFETY: every listed view is a live box. Another thread reaches this one only through
        // the list, under the lock, so it can be freed once it is off the list.
        unsafe {
            let mut listed = Self::lock_list((*view).view.store);
            let index = (*view).index;
            listed.swap_remove(index);
            if let Some(&moved) = listed.get(index) {
                (*moved).index = index;
            }
            drop(listed);
            drop(Box::from_raw(view));
        }
    }
}

/// A new array while its elements are added.
pub(crate) struct Builder {
    array: Pending,
    owner: *const Owner,
    elements: Vec<Cell>,
    /// Room for as many slots as elements, in the store or in the array's own vector.
    slots: *mut Slot,
}

impl Builder {
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Result<Self, OutOfMemory> {
        let elements = try_vec(capacity)?;
        let own_slots = if capacity <= FEW_SLOTS { Vec::new() } else { try_vec(capacity)? };
        let store = Box::into_raw(try_box_with(|| Store {
            owner: Owner::default(),
            cells: Cells::default(),
            array: SemverVersionsObject::empty(Place::Array),
            few_slots: MaybeUninit::uninit(),
            spare_view: SemverVersionsObject::empty(Place::SpareView),
            is_spare_taken: AtomicBool::new(false),
            listed_views: Mutex::default(),
        })?);
        // SAFETY: the store was just boxed, so it has its lasting address and no other user.
        unsafe {
            ((*store).array.store, (*store).spare_view.store) = (store, store);
            (*store).array.own_slots = own_slots;
            let slots = match capacity <= FEW_SLOTS {
                true => (&raw mut (*store).few_slots).cast(),
                false => (*store).array.own_slots.as_mut_ptr(),
            };
            Ok(Self {
                array: Pending(&raw mut (*store).array),
                owner: &raw const (*store).owner,
                elements,
                slots,
            })
        }
    }

    /// Must stay within the capacity.
    #[inline(always)]
    pub fn push(&mut self, draft: Draft) {
        let id = self.elements.len();
        assert!(id < self.elements.capacity());
        let slot = Slot::new(Slot::summary_of(draft.valid()).0, id);
        // SAFETY: `try_vec` gave exactly the capacity asked for, so there is room for this slot.
        unsafe { self.slots.add(id).write(slot) };
        self.elements.push(SemverVersionObject { draft, owner: self.owner }.into());
    }

    #[inline(always)]
    pub fn finish(self, order: Option<Order>) -> Result<HSemverVersions, OutOfMemory> {
        let Self { array, mut elements, slots, .. } = self;
        let count = elements.len();
        // SAFETY: the array is live, nothing else uses it yet, and each element has its slot.
        let (list, slots) = unsafe { (&mut *array.0, slice::from_raw_parts_mut(slots, count)) };
        if let Some(order) = order {
            sort(slots, Initial(&elements), order, Ties::Keep)?;
            list.order.set(0, Some(order));
        }
        match list.own_slots.capacity() {
            0 => list.run = Some(slots.into()),
            // SAFETY: the slots were written into this vector.
            _ => unsafe { list.own_slots.set_len(count) },
        }
        if elements.capacity() - count > 1 + count / 16 {
            elements.shrink_to_fit();
            list.own_slots.shrink_to_fit();
        }
        // SAFETY: the store is live, and nothing else uses it yet.
        unsafe { (*list.store).cells = Cells::new(elements) };
        Ok(array.give_away())
    }
}
