//! The object behind an array handle. An array and its views are lists of slots over one store.

use std::ptr::NonNull;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cells::{Cells, Selection};
use super::draft::Draft;
use super::store::{Place, Store};
use super::{HSemverVersion, HSemverVersions, SemverVersionObject};
use crate::memory::{self, OutOfMemory};
use crate::versions::quick::{self, Ascending, Within};
use crate::versions::search::{End, Search};
use crate::versions::sort::{Ties, slots_of, sort};
use crate::versions::{Sequence, Slot, StableMap};
use crate::{MAX_LIST_LENGTH, Order, Query, Version};

/// The order that a list was last seen in, and the store's edit count at that time. Threads that
/// find it outdated all compute and store the same value.
#[derive(Default)]
pub(super) struct KnownOrder(AtomicU64);

impl KnownOrder {
    fn bits(edits: u64, order: Option<Order>) -> u64 {
        (edits + 1) << 2 | order.map_or(0, |order| order as u64 + 1)
    }

    pub fn set(&self, edits: u64, order: Option<Order>) {
        self.0.store(Self::bits(edits, order), Relaxed);
    }

    fn is(&self, edits: u64, order: Order) -> bool {
        self.0.load(Relaxed) == Self::bits(edits, Some(order))
    }

    fn get(&self, edits: u64) -> Option<Option<Order>> {
        let bits = self.0.load(Relaxed);
        [None, Some(Order::Ascending), Some(Order::Descending)]
            .into_iter()
            .find(|&order| bits == Self::bits(edits, order))
    }
}

pub struct SemverVersionsObject {
    /// It outlives this object, or contains it.
    pub(super) store: *mut Store,
    pub(super) place: Place,
    /// The list's slots, unless it has a `run`.
    pub(super) own_slots: Vec<Slot>,
    /// Slots held elsewhere. An array's lie in the store until it grows. The spare view may borrow
    /// a run of the array's, which ends the loan before they change.
    pub(super) run: Option<NonNull<[Slot]>>,
    /// The store's edit count when the slots' summaries were taken.
    summarized_at: u64,
    /// As fresh as the summaries. A view has an empty one.
    pub(super) stable: StableMap,
    pub(super) order: KnownOrder,
}

impl SemverVersionsObject {
    #[inline(always)]
    pub(super) fn empty(store: *mut Store, place: Place) -> Self {
        Self {
            store,
            place,
            own_slots: Vec::new(),
            run: None,
            summarized_at: 0,
            stable: StableMap::default(),
            order: KnownOrder::default(),
        }
    }

    #[inline(always)]
    fn edits(&self) -> u64 {
        // SAFETY: the store is live, and no element is edited while a list is read.
        unsafe { (*self.store).owner.edits.get() }
    }

    #[inline(always)]
    fn slots(&self) -> &[Slot] {
        // SAFETY: the store outlives the list, and the array ends a loan before its slots change.
        self.run.map_or(&self.own_slots, |run| unsafe { run.as_ref() })
    }

    /// Copies the run that the spare view has from this array, if any.
    fn end_loan(&mut self) -> Result<(), OutOfMemory> {
        if self.place != Place::Array {
            return Ok(());
        }
        // SAFETY: the store is live, and whoever changes an array has sole use of its views.
        unsafe { &mut (*self.store).spare_view }.copy_run()
    }

    fn copy_run(&mut self) -> Result<(), OutOfMemory> {
        if self.run.is_some() {
            let mut copy = memory::try_with_capacity(self.len())?;
            copy.extend_from_slice(self.slots());
            (self.own_slots, self.run) = (copy, None);
        }
        Ok(())
    }

    #[inline(always)]
    fn cells(&self) -> &Cells {
        // SAFETY: the store is live, and nothing is appended while a list is read.
        unsafe { &(*self.store).cells }
    }

    fn selection(&self) -> Selection<'_> {
        Selection { cells: self.cells(), slots: self.slots(), is_fresh: self.is_fresh() }
    }

    fn known_order(&self) -> Option<Order> {
        self.order.get(self.edits()).unwrap_or_else(|| {
            let order = self.selection().detect_order();
            self.order.set(self.edits(), order);
            order
        })
    }

    fn search(&self) -> Search<Selection<'_>> {
        Search { versions: self.selection(), order: self.known_order() }
    }

    #[inline(always)]
    fn handle_in(&self, slot: Slot) -> HSemverVersion {
        self.cells().handle(slot.index())
    }

    pub(crate) fn len(&self) -> usize {
        self.slots().len()
    }

    #[inline]
    pub(crate) fn element(&self, index: usize) -> Option<HSemverVersion> {
        self.slots().get(index).map(|&slot| self.handle_in(slot))
    }

    fn is_fresh(&self) -> bool {
        self.summarized_at == self.edits()
    }

    /// The slots, if they are known to be fresh and ascending.
    #[inline(always)]
    fn ascending<'a>(&'a self) -> Option<Ascending<'a, impl Copy + Fn(Slot) -> &'a Version>> {
        let version_in = |slot: Slot| self.cells().version(slot.index());
        (self.is_fresh() && self.order.is(self.edits(), Order::Ascending)).then(|| Ascending {
            slots: self.slots(),
            stable: self.stable,
            version_in,
        })
    }

    #[inline(always)]
    pub(crate) fn highest(&self, query: &Query) -> Option<HSemverVersion> {
        match self.ascending().and_then(|slots| slots.highest(query)) {
            Some(found) => found.map(|slot| self.handle_in(slot)),
            None => self.extreme(query, End::Highest),
        }
    }

    #[inline(never)]
    pub(crate) fn extreme(&self, query: &Query, end: End) -> Option<HSemverVersion> {
        self.element(self.search().extreme(query, end)?)
    }

    #[inline(always)]
    pub(crate) fn view_of_matches(&self, query: &Query) -> Result<HSemverVersions, OutOfMemory> {
        // SAFETY: the store is live.
        let pending = unsafe { Store::add_view(self.store) }?;
        // SAFETY: a new view is this thread's alone until it is given away.
        let view = unsafe { &mut *pending.0 };
        view.summarized_at = self.edits();
        let Some(Within { range, slots: within, are_admitted }) =
            self.ascending().and_then(|slots| slots.within_bounds(query))
        else {
            return self.search_into(view, query).map(|()| pending.give_away());
        };
        view.order.set(self.edits(), Some(Order::Ascending));
        if (self.place, view.place) == (Place::Array, Place::SpareView) && are_admitted {
            view.run = Some(within.into());
        } else if !quick::sift(range, within.iter().copied(), &mut view.own_slots)? {
            self.search_into(view, query)?;
        }
        Ok(pending.give_away())
    }

    #[inline(never)]
    fn search_into(&self, view: &mut Self, query: &Query) -> Result<(), OutOfMemory> {
        view.order = KnownOrder::default();
        if let Some(order) = self.known_order() {
            view.order.set(self.edits(), Some(order));
        }
        self.search().matching(query, &mut view.own_slots)
    }

    pub(crate) fn sort(&mut self, order: Order, ties: Ties) -> Result<(), OutOfMemory> {
        let mut sorted = slots_of(self.selection())?;
        sort(&mut sorted, self.selection(), order, ties)?;
        sorted
            .iter_mut()
            .for_each(|slot| *slot = Slot::new(slot.key(), self.slots()[slot.index()].index()));
        self.end_loan()?;
        if self.place == Place::Array {
            self.stable = StableMap::of(&sorted);
        }
        match self.run.filter(|_| self.place == Place::Array) {
            // SAFETY: these are the array's own slots, and it has ended any loan of them.
            Some(mut run) => unsafe { run.as_mut() }.copy_from_slice(&sorted),
            None => (self.own_slots, self.run) = (sorted, None),
        }
        self.summarized_at = self.edits();
        self.order.set(self.edits(), Some(order));
        Ok(())
    }

    /// Fails for a view, a full array, or lack of memory.
    pub(crate) fn append(&mut self, draft: Draft) -> Option<HSemverVersion> {
        let id = self.len();
        if self.place != Place::Array || id == MAX_LIST_LENGTH {
            return None;
        }
        self.end_loan().and_then(|()| self.copy_run()).ok()?;
        self.own_slots.try_reserve(1).ok()?;
        let slot = Slot::new(Slot::summary_of(draft.valid()).0, id);
        // SAFETY: the store is live, and whoever changes an array has sole use of its views.
        let (owner, cells) = unsafe { (&raw const (*self.store).owner, &mut (*self.store).cells) };
        cells.push(SemverVersionObject { draft, owner }).ok()?;
        self.own_slots.push(slot);
        self.order = KnownOrder::default();
        self.element(id)
    }
}
