//! The text that each entry of a C array was read from.

use alloc::vec::Vec;

use crate::memory::{self, Fallible};

#[derive(Default)]
pub(crate) struct Texts {
    /// Each text with a terminator after it.
    bytes: Vec<u8>,
    /// By id; `None` once the entry has been edited.
    starts: Vec<Option<core::num::NonZeroUsize>>,
}

impl Texts {
    pub fn push(&mut self, text: &[u8]) -> Fallible<()> {
        // Counted from one, so that an entry with no text takes no more room.
        memory::push(&mut self.starts, core::num::NonZeroUsize::new(self.bytes.len() + 1))?;
        memory::extend(&mut self.bytes, text)?;
        memory::push(&mut self.bytes, 0)
    }

    pub fn try_clone(&self) -> Fallible<Self> {
        Ok(Self {
            bytes: memory::collect(self.bytes.iter().copied())?,
            starts: memory::collect(self.starts.iter().copied())?,
        })
    }

    pub fn trim(&mut self) -> Fallible<()> {
        memory::trim(&mut self.bytes).and_then(|()| memory::trim(&mut self.starts))
    }

    /// The bytes from the start of an entry's text on.
    pub fn get(&self, id: usize) -> Option<&[u8]> {
        self.starts.get(id).copied()?.map(|start| &self.bytes[start.get() - 1..])
    }

    pub fn forget(&mut self, id: usize) {
        self.starts.get_mut(id).map(Option::take);
    }
}
