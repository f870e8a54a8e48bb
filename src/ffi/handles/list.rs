//! The object behind an array handle or a view: an index over an array's elements.

use core::cell::UnsafeCell;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::array::Array;
use super::draft::Draft;
use super::{HSemverVersion, HSemverVersions};
use crate::list::{End, Index, Ties};
use crate::memory::Fallible;
use crate::platform::AtomicCount;
use crate::{MAX_LIST_LENGTH, Order, Query};

// After an edit, the first reader to search refreshes the index under the array's lock. Until
// then, other readers take that lock too.
pub struct SemverVersionsObject {
    /// It outlives this object, or contains it.
    pub(super) array: *mut Array,
    index: UnsafeCell<Index>,
    /// The array's edit count that the index is right for.
    seen: AtomicCount,
}

impl SemverVersionsObject {
    pub(super) fn empty(array: *mut Array) -> Self {
        Self { array, index: Index::new().into(), seen: AtomicCount::new(0) }
    }

    pub(crate) fn array(&self) -> &Array {
        // SAFETY: the array outlives its lists.
        unsafe { &*self.array }
    }

    /// The caller must have sole use of the list.
    #[allow(clippy::mut_from_ref)]
    pub(super) unsafe fn index_mut(&self) -> &mut Index {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.index.get() }
    }

    fn is_fresh(&self) -> bool {
        self.seen.load(Acquire) == self.array().edits()
    }

    /// Reads ids without a refresh, so that a loop that edits each element stays linear.
    fn with_ids<T>(&self, read: impl FnOnce(&Index) -> T) -> T {
        let _lock = (!self.is_fresh()).then(|| self.array().lock());
        // SAFETY: a fresh index is not written, and a stale one only under the lock.
        read(unsafe { &*self.index.get() })
    }

    fn index(&self) -> &Index {
        if !self.is_fresh() {
            self.refresh();
        }
        // SAFETY: a fresh index is not written.
        unsafe { &*self.index.get() }
    }

    #[cold]
    fn refresh(&self) {
        let _lock = self.array().lock();
        if !self.is_fresh() {
            // SAFETY: while the index is stale, the lock gives sole use of it.
            unsafe { self.index_mut() }.refresh(self.array());
            self.seen.store(self.array().edits(), Release);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.with_ids(Index::len)
    }

    pub(crate) fn element(&self, position: usize) -> Option<HSemverVersion> {
        self.with_ids(|index| index.id_at(position)).map(|id| self.array().handle(id))
    }

    #[inline]
    pub(crate) fn extreme(&self, query: &Query, end: End) -> Option<HSemverVersion> {
        self.index().search(self.array(), query).extreme(end).map(|id| self.array().handle(id))
    }

    pub(crate) fn view_of_matches(&self, query: &Query) -> Fallible<HSemverVersions> {
        let view = self.array().add_view()?;
        // SAFETY: a new view is this thread's alone.
        unsafe {
            (*view).seen.store(self.array().edits(), Relaxed);
            let found = self.index().matching(self.array(), query, (*view).index_mut());
            found.map(|()| view).inspect_err(|_| Array::dispose(view))
        }
    }

    /// Fails for a view, or lack of memory.
    pub(crate) fn clone_array(&self) -> Option<HSemverVersions> {
        if !self.array().is_own(self) {
            return None;
        }
        self.array().try_clone(self.index().try_clone().ok()?).ok()
    }

    /// The caller must have sole use of the list.
    pub(crate) unsafe fn sort(&self, order: Order, ties: Ties) -> Fallible<()> {
        self.index();
        // SAFETY: the caller's promise.
        unsafe { self.index_mut() }.sort(self.array(), order, ties)
    }

    /// Fails for a view, a full array, or lack of memory. The caller must have sole use of the
    /// array and its views.
    pub(crate) unsafe fn append(&self, draft: Draft) -> Option<HSemverVersion> {
        let has_room = self.array().is_own(self) && self.len() < MAX_LIST_LENGTH;
        // SAFETY: the caller's promise.
        has_room.then(|| unsafe { self.array().append(draft) }.ok())?
    }
}
