//! An array's elements, which never move once a handle to them can exist.

use std::cell::UnsafeCell;

use super::{HSemverVersion, SemverVersionObject};
use crate::Version;
use crate::memory::{self, OutOfMemory};
use crate::versions::Sequence;

const CHUNK_LEN: usize = 64;

pub(super) type Cell = UnsafeCell<SemverVersionObject>;

/// The elements that the array was made with, then chunks of appended ones. An element's id is its
/// place in that sequence.
#[derive(Default)]
pub(super) struct Cells {
    initial: Vec<Cell>,
    appended: Vec<Vec<Cell>>,
}

impl Cells {
    pub fn new(initial: Vec<Cell>) -> Self {
        Self { initial, appended: Vec::new() }
    }

    #[inline]
    pub fn handle(&self, id: usize) -> HSemverVersion {
        match self.initial.get(id) {
            Some(cell) => cell.get(),
            None => self.appended_handle(id - self.initial.len()),
        }
    }

    #[cold]
    fn appended_handle(&self, index: usize) -> HSemverVersion {
        self.appended[index / CHUNK_LEN][index % CHUNK_LEN].get()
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

impl Sequence for &Cells {
    fn len(&self) -> usize {
        let in_chunks = |last: &Vec<Cell>| (self.appended.len() - 1) * CHUNK_LEN + last.len();
        self.initial.len() + self.appended.last().map_or(0, in_chunks)
    }

    #[inline]
    fn get(&self, id: usize) -> Option<&Version> {
        // SAFETY: the cell lives as long as `self`, and no element is edited while its array is read.
        unsafe { &*self.handle(id) }.draft.valid()
    }
}

/// Some elements, in the order of an array or a view.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    pub(super) cells: &'a Cells,
    pub(super) ids: &'a [u32],
}

impl Sequence for Selection<'_> {
    fn len(&self) -> usize {
        self.ids.len()
    }

    #[inline]
    fn get(&self, position: usize) -> Option<&Version> {
        // SAFETY: as for `&Cells`.
        unsafe { &*self.cells.handle(self.ids[position] as usize) }.draft.valid()
    }
}
