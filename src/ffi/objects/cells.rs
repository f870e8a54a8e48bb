//! An array's elements, which never move once a handle to them can exist.

use std::cell::UnsafeCell;
use std::ptr::NonNull;

use super::draft::Draft;
use super::{HSemverVersion, SemverVersionObject};
use crate::Version;
use crate::memory::{self, OutOfMemory};
use crate::version::key::Summary;
use crate::versions::{Sequence, Slot};

const CHUNK_LEN: usize = 64;

pub(super) type Cell = UnsafeCell<SemverVersionObject>;

/// The elements that the array was made with, then chunks of appended ones. An element's id is its
/// place in that sequence.
pub(super) struct Cells {
    /// They are owned here, and their memory is the store's.
    initial: NonNull<[Cell]>,
    appended: Vec<Vec<Cell>>,
}

impl Default for Cells {
    #[inline(always)]
    fn default() -> Self {
        Self { initial: NonNull::from_mut(&mut []), appended: Vec::new() }
    }
}

impl Drop for Cells {
    fn drop(&mut self) {
        // SAFETY: the promise made to `adopt`.
        unsafe { self.initial.drop_in_place() };
    }
}

impl Cells {
    /// Takes over `initial`, which must be valid, stay in place while `self` lives, and include any
    /// elements adopted before.
    #[inline(always)]
    pub unsafe fn adopt(&mut self, initial: NonNull<[Cell]>) {
        self.initial = initial;
    }

    #[inline(always)]
    fn cell(&self, id: usize) -> &Cell {
        // SAFETY: the promise made to `adopt`.
        let initial = unsafe { self.initial.as_ref() };
        initial.get(id).unwrap_or_else(|| self.appended_cell(id - initial.len()))
    }

    #[cold]
    fn appended_cell(&self, index: usize) -> &Cell {
        &self.appended[index / CHUNK_LEN][index % CHUNK_LEN]
    }

    #[inline]
    pub fn handle(&self, id: usize) -> HSemverVersion {
        self.cell(id).get()
    }

    /// For an element that is known to be valid.
    #[inline(always)]
    pub fn version(&self, id: usize) -> &Version {
        draft_in(self.cell(id)).as_is()
    }

    pub fn push(&mut self, element: SemverVersionObject) -> Result<(), OutOfMemory> {
        if self.appended.last().is_none_or(|chunk| chunk.len() == CHUNK_LEN) {
            memory::try_push(&mut self.appended, memory::try_with_capacity(CHUNK_LEN)?)?;
        }
        let last = self.appended.len() - 1;
        self.appended[last].push(element.into());
        Ok(())
    }
}

#[inline(always)]
fn draft_in(cell: &Cell) -> &Draft {
    // SAFETY: no element is edited while its array is read.
    &unsafe { &*cell.get() }.draft
}

/// The elements of a new array, as they were given.
#[derive(Clone, Copy)]
pub(super) struct Initial<'a>(pub &'a [Cell]);

impl Sequence for Initial<'_> {
    fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn get(&self, position: usize) -> Option<&Version> {
        draft_in(&self.0[position]).valid()
    }
}

/// Some elements, in the order of an array or a view. Each slot has an element's id, and its
/// summary if `is_fresh`. After an edit the summaries are taken from the elements instead.
#[derive(Clone, Copy)]
pub(super) struct Selection<'a> {
    pub cells: &'a Cells,
    pub slots: &'a [Slot],
    pub is_fresh: bool,
}

impl Sequence for Selection<'_> {
    fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline(always)]
    fn get(&self, position: usize) -> Option<&Version> {
        draft_in(self.cells.cell(self.slots[position].index())).valid()
    }

    #[inline(always)]
    fn valid(&self, position: usize) -> &Version {
        self.cells.version(self.slots[position].index())
    }

    #[inline(always)]
    fn summary(&self, position: usize) -> Summary {
        if self.is_fresh {
            Summary(self.slots[position].key())
        } else {
            Slot::summary_of(self.get(position))
        }
    }

    #[inline(always)]
    fn slot(&self, position: usize) -> Slot {
        Slot::new(self.summary(position).0, self.slots[position].index())
    }
}
