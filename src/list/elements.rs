//! Storage whose items never move, so that C can hold pointers to them while it grows.

use alloc::vec::Vec;

use crate::memory::{self, Fallible};

const FIRST_CHUNK_LEN: usize = 16;

/// The items that it was made with, then appended ones in chunks that double in size. An item's id
/// is its place in that sequence.
pub(crate) struct Elements<T> {
    initial: Vec<T>,
    appended: Vec<Vec<T>>,
}

impl<T> Elements<T> {
    pub fn new(initial: Vec<T>) -> Self {
        Self { initial, appended: Vec::new() }
    }

    pub fn initial(&self) -> &[T] {
        &self.initial
    }

    pub fn get(&self, id: usize) -> &T {
        self.initial.get(id).unwrap_or_else(|| {
            let place = id - self.initial.len() + FIRST_CHUNK_LEN;
            let chunk = place.ilog2() - FIRST_CHUNK_LEN.ilog2();
            &self.appended[chunk as usize][place - (FIRST_CHUNK_LEN << chunk)]
        })
    }

    /// The id of the item at this address, if it is one of these.
    pub fn id_of(&self, item: *const T) -> Option<usize> {
        let mut first = 0;
        core::iter::once(&self.initial).chain(&self.appended).find_map(|chunk| {
            let index = item.addr().wrapping_sub(chunk.as_ptr().addr()) / size_of::<T>();
            first += chunk.len();
            (index < chunk.len()).then(|| first - chunk.len() + index)
        })
    }

    /// Makes sure that the next `push` succeeds.
    pub fn reserve_one(&mut self) -> Fallible<()> {
        let count = self.appended.len();
        if self.appended.last().is_none_or(|last| last.len() == FIRST_CHUNK_LEN << (count - 1)) {
            memory::push(&mut self.appended, memory::with_capacity(FIRST_CHUNK_LEN << count)?)?;
        }
        Ok(())
    }

    pub fn push(&mut self, item: T) {
        self.appended.last_mut().expect("room was reserved").push(item);
    }
}
