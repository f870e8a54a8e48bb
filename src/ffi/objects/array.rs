//! The object behind an array handle. An array and its views are lists of ids over one store.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::cells::{Cell, Cells, Selection};
use super::draft::Draft;
use super::version::Owner;
use super::{HSemverVersion, HSemverVersions, SemverVersionObject};
use crate::ffi::boundary::try_box;
use crate::memory::{self, OutOfMemory};
use crate::versions::Sequence;
use crate::versions::search::{End, Search};
use crate::versions::sort::{Ties, sorted_positions};
use crate::{MAX_LIST_LENGTH, Order, Query};

struct Store {
    owner: Owner,
    cells: Cells,
    /// Every live view. Each knows its own slot here, so it leaves in constant time.
    views: Mutex<Vec<HSemverVersions>>,
}

impl Store {
    fn views(&self) -> MutexGuard<'_, Vec<HSemverVersions>> {
        self.views.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The order that a list was last seen in, and the store's edit count at that time. Threads that
/// find it outdated all compute and store the same value.
#[derive(Default)]
struct KnownOrder(AtomicU64);

impl KnownOrder {
    const ORDERS: [Option<Order>; 4] =
        [None, Some(Order::Ascending), Some(Order::Descending), None];

    fn set(&self, edits: u64, order: Option<Order>) {
        self.0.store((edits + 1) << 2 | order.map_or(0, |order| order as u64 + 1), Relaxed);
    }

    #[inline]
    fn get(&self, edits: u64) -> Option<Option<Order>> {
        let bits = self.0.load(Relaxed);
        (bits >> 2 == edits + 1).then(|| Self::ORDERS[bits as usize & 3])
    }
}

pub struct SemverVersionsObject {
    /// Owned by the array, and shared with its views, which it outlives.
    store: *mut Store,
    ids: Vec<u32>,
    order: KnownOrder,
    /// For a view, its slot among the store's. It changes only under their lock.
    view_slot: Option<AtomicUsize>,
}

impl SemverVersionsObject {
    /// `drafts` yields at most `capacity` items, and `None` if memory runs out.
    #[inline]
    pub(crate) fn new(
        capacity: usize,
        drafts: impl Iterator<Item = Option<Draft>>,
        order: Option<Order>,
    ) -> Result<Self, OutOfMemory> {
        let mut initial: Vec<Cell> = memory::try_with_capacity(capacity)?;
        let owner = Owner::Array { edits: AtomicU64::new(0) };
        let store = try_box(Store { owner, cells: Cells::default(), views: Mutex::default() })?;
        let mut array =
            Self { store, ids: Vec::new(), order: KnownOrder::default(), view_slot: None };
        // SAFETY: the store is live, and nothing else refers to it yet.
        let (owner, cells) = unsafe { (&raw const (*store).owner, &mut (*store).cells) };
        for draft in drafts {
            initial.push(SemverVersionObject { draft: draft.ok_or(OutOfMemory)?, owner }.into());
        }
        let count = initial.len();
        if count < capacity - capacity / 8 {
            initial.shrink_to_fit();
        }
        *cells = Cells::new(initial);
        if let Some(order) = order {
            array.ids = sorted_positions(&*cells, order, Ties::Keep)?;
            array.order.set(0, Some(order));
        } else {
            array.ids = memory::try_with_capacity(count)?;
            array.ids.extend(0..count as u32);
        }
        Ok(array)
    }

    #[inline]
    fn store(&self) -> &Store {
        // SAFETY: the store outlives the array and its views.
        unsafe { &*self.store }
    }

    #[inline]
    fn selection(&self) -> Selection<'_> {
        Selection { cells: &self.store().cells, ids: &self.ids }
    }

    #[inline]
    fn search(&self) -> Search<Selection<'_>> {
        let (versions, edits) = (self.selection(), self.store().owner.edits());
        let order = self.order.get(edits).unwrap_or_else(|| {
            let order = versions.detect_order();
            self.order.set(edits, order);
            order
        });
        Search { versions, order }
    }

    pub(crate) fn len(&self) -> usize {
        self.ids.len()
    }

    #[inline]
    pub(crate) fn element(&self, index: usize) -> Option<HSemverVersion> {
        self.ids.get(index).map(|&id| self.store().cells.handle(id as usize))
    }

    #[inline]
    pub(crate) fn extreme(&self, query: &Query, end: End) -> Option<HSemverVersion> {
        self.element(self.search().extreme(query, end)?)
    }

    fn ids_at(&self, mut positions: Vec<u32>) -> Vec<u32> {
        positions.iter_mut().for_each(|position| *position = self.ids[*position as usize]);
        positions
    }

    pub(crate) fn view_of_matches(&self, query: &Query) -> Result<HSemverVersions, OutOfMemory> {
        let search = self.search();
        let ids = self.ids_at(search.matching(query)?);
        let order = KnownOrder::default();
        if search.order.is_some() {
            order.set(self.store().owner.edits(), search.order);
        }
        let mut views = self.store().views();
        views.try_reserve(1).map_err(|_| OutOfMemory)?;
        let view_slot = Some(AtomicUsize::new(views.len()));
        let view = try_box(Self { store: self.store, ids, order, view_slot })?;
        views.push(view);
        Ok(view)
    }

    pub(crate) fn sort(&mut self, order: Order, ties: Ties) -> Result<(), OutOfMemory> {
        self.ids = self.ids_at(sorted_positions(self.selection(), order, ties)?);
        self.order.set(self.store().owner.edits(), Some(order));
        Ok(())
    }

    /// Fails for a view, a full array, or lack of memory.
    pub(crate) fn append(&mut self, draft: Draft) -> Option<HSemverVersion> {
        let id = self.len();
        if self.view_slot.is_some() || id == MAX_LIST_LENGTH {
            return None;
        }
        self.ids.try_reserve(1).ok()?;
        // SAFETY: the array owns the store, and whoever changes an array has sole use of its views.
        let (owner, cells) = unsafe { (&raw const (*self.store).owner, &mut (*self.store).cells) };
        cells.push(SemverVersionObject { draft, owner }).ok()?;
        self.ids.push(id as u32);
        self.order = KnownOrder::default();
        self.element(id)
    }

    /// `handle` must be live, and is freed.
    pub(crate) unsafe fn dispose(handle: HSemverVersions) {
        // SAFETY: `handle` and every listed view are live boxes. Another thread reaches this view
        // only through the list, under the lock, so it can be freed once it is off the list.
        unsafe {
            if let Some(slot) = &(*handle).view_slot {
                let mut views = (*handle).store().views();
                let slot = slot.load(Relaxed);
                views.swap_remove(slot);
                if let Some(moved) = views.get(slot).and_then(|&view| (*view).view_slot.as_ref()) {
                    moved.store(slot, Relaxed);
                }
            }
            drop(Box::from_raw(handle));
        }
    }
}

impl Drop for SemverVersionsObject {
    fn drop(&mut self) {
        if self.view_slot.is_none() {
            // SAFETY: the array alone owns the store and the views that are still listed in it.
            unsafe {
                let store = Box::from_raw(self.store);
                store.views().iter().for_each(|&view| drop(Box::from_raw(view)));
            }
        }
    }
}
