//! The order of a list's versions.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::search::Search;
use super::slot::compare;
use super::sort::{self, Ties};
use super::{Order, Versions};
use crate::memory::{self, Fallible};
use crate::sorting::Slot;
use crate::{Query, Version};

/// Some versions by id, each under its summary. Every method must be given the same versions.
#[derive(Clone)]
pub(crate) struct Index {
    slots: Vec<Slot>,
    /// Whether the versions are in either order, with holes last. Equal ones are in both.
    ascends: bool,
    descends: bool,
}

impl Index {
    pub const fn new() -> Self {
        Self { slots: Vec::new(), ascends: true, descends: true }
    }

    /// The index of `versions` from id 0 up, as they are or sorted in `order`.
    pub fn of<'a>(
        given: impl ExactSizeIterator<Item = Option<&'a Version>>,
        versions: &dyn Versions,
        order: Option<Order>,
    ) -> Fallible<Self> {
        let slots = memory::collect(given.enumerate().map(|(id, version)| Slot::of(version, id)))?;
        let mut index = Self { slots, ..Self::new() };
        match order {
            Some(order) => index.sort_in_place(versions, order, Ties::Keep)?,
            None => index.detect_order(versions),
        }
        Ok(index)
    }

    pub fn try_clone(&self) -> Fallible<Self> {
        Ok(Self { slots: memory::collect(self.slots.iter().copied())?, ..*self })
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn id_at(&self, position: usize) -> Option<usize> {
        self.slots.get(position).map(|slot| slot.id())
    }

    pub fn into_ids(self) -> Vec<usize> {
        self.slots.into_iter().map(Slot::id).collect()
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = usize> {
        self.slots.iter().map(|slot| slot.id())
    }

    /// Empties the index, and keeps its memory if that is for no more than `most_spare` slots.
    pub fn clear(&mut self, most_spare: usize) {
        if self.slots.capacity() > most_spare {
            self.slots = Vec::new();
        }
        self.slots.clear();
    }

    /// Makes sure that the next `push` succeeds.
    pub fn reserve_one(&mut self) -> Fallible<()> {
        Ok(self.slots.try_reserve(1)?)
    }

    /// Appends the version whose id is the index's length. An order that it keeps stays known.
    pub fn push(&mut self, versions: &dyn Versions) {
        let slot = Slot::of(versions.version(self.len()), self.len());
        if let Some(&last) = self.slots.last() {
            self.note_neighbours(versions, last, slot);
        }
        self.slots.push(slot);
    }

    /// Catches up with versions that have changed.
    pub fn refresh(&mut self, versions: &dyn Versions) {
        self.slots
            .iter_mut()
            .for_each(|slot| *slot = Slot::of(versions.version(slot.id()), slot.id()));
        self.detect_order(versions);
    }

    fn detect_order(&mut self, versions: &dyn Versions) {
        (self.ascends, self.descends) = (true, true);
        let mut position = 1;
        while position < self.len() && (self.ascends || self.descends) {
            self.note_neighbours(versions, self.slots[position - 1], self.slots[position]);
            position += 1;
        }
    }

    fn note_neighbours(&mut self, versions: &dyn Versions, left: Slot, right: Slot) {
        if !right.is_hole() {
            let order = (!left.is_hole()).then(|| compare(versions, left, right));
            self.ascends &= order.is_some_and(Ordering::is_le);
            self.descends &= order.is_some_and(Ordering::is_ge);
        }
    }

    /// A stable sort, with holes last. If it fails, nothing changes.
    pub fn sort(&mut self, versions: &dyn Versions, order: Order, ties: Ties) -> Fallible<()> {
        struct ByPosition<'a>(&'a [Slot], &'a dyn Versions);

        impl Versions for ByPosition<'_> {
            fn version(&self, position: usize) -> Option<&Version> {
                self.1.version(self.0[position].id())
            }
        }
        let positions = self.slots.iter().enumerate().map(|(at, slot)| Slot::new(slot.key(), at));
        let mut sorted = Self { slots: memory::collect(positions)?, ..Self::new() };
        sorted.sort_in_place(&ByPosition(&self.slots, versions), order, ties)?;
        sorted.slots.iter_mut().for_each(|slot| *slot = self.slots[slot.id()]);
        *self = sorted;
        Ok(())
    }

    /// Sorts in place, where ids still rise along the list. After a failure the index is of no use.
    pub fn sort_in_place(
        &mut self,
        versions: &dyn Versions,
        order: Order,
        ties: Ties,
    ) -> Fallible<()> {
        sort::sort(&mut self.slots, versions, order, ties)?;
        (self.ascends, self.descends) = (true, true);
        if let [first, .., last] = self.slots[..] {
            self.note_neighbours(versions, first, last);
            if last.is_hole() {
                (self.ascends, self.descends) =
                    (order == Order::Ascending, order == Order::Descending);
            }
        }
        Ok(())
    }

    /// Moves `items` into the index's order, so that each one's id is its position again.
    pub fn arrange<T>(&mut self, items: &mut [T]) {
        // Follows each cycle of the permutation, marking a filled place as its own source.
        for start in 0..self.len() {
            let mut place = start;
            loop {
                let source = self.slots[place].id();
                self.slots[place] = Slot::new(self.slots[place].key(), place);
                if source == start || source == place {
                    break;
                }
                items.swap(place, source);
                place = source;
            }
        }
    }

    /// Fills the empty `found` with the matches, in order.
    #[inline]
    pub fn matching(&self, list: &dyn Versions, query: &Query, found: &mut Self) -> Fallible<()> {
        (found.ascends, found.descends) = (self.ascends, self.descends);
        self.search(list, query).matching(&mut found.slots)
    }

    pub fn search<'a>(&'a self, versions: &'a dyn Versions, query: &'a Query) -> Search<'a> {
        let order = if self.ascends { Order::Ascending } else { Order::Descending };
        let order = (self.ascends || self.descends).then_some(order);
        Search { slots: &self.slots, versions, order, query }
    }
}
