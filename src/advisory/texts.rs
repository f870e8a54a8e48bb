//! All the strings and keys of a set in one block, since there are millions and most are short.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};

use foldhash::quality::RandomState;
use hashbrown::HashTable;

use super::Step;
use crate::ErrorKind;
use crate::memory::OutOfMemory;

/// Where a text stands. A later one has a greater id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TextId(pub u32);

/// Each text is its length in two bytes, its bytes, and a terminator for C.
pub(crate) struct Texts {
    bytes: Vec<u8>,
    /// Seeded, since strangers write the texts and could otherwise choose ones that collide.
    hasher: RandomState,
}

const OVERHEAD: usize = 3;

impl Texts {
    pub fn new() -> Self {
        Self { bytes: Vec::new(), hasher: RandomState::default() }
    }

    /// For a table of texts. `text` need not be one of them.
    pub fn hash(&self, text: impl Iterator<Item = u8>) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        text.for_each(|byte| hasher.write_u8(byte));
        hasher.finish()
    }

    pub fn add(&mut self, text: impl Iterator<Item = u8> + Clone) -> Step<TextId> {
        let len = u16::try_from(text.clone().count()).map_err(|_| ErrorKind::TooLong)?;
        let id = TextId(index_of(self.bytes.len())?);
        self.bytes.try_reserve(usize::from(len) + OVERHEAD).map_err(OutOfMemory::from)?;
        self.bytes.extend_from_slice(&len.to_le_bytes());
        self.bytes.extend(text);
        self.bytes.push(0);
        Ok(id)
    }

    pub fn add_bytes(&mut self, text: &[u8]) -> Step<TextId> {
        self.add(text.iter().copied())
    }

    pub fn get(&self, id: TextId) -> &[u8] {
        let rest = &self.bytes[id.0 as usize..];
        &rest[2..][..usize::from(u16::from_le_bytes([rest[0], rest[1]]))]
    }

    /// A string from a record. A terminator follows it.
    pub fn get_str(&self, id: TextId) -> &str {
        core::str::from_utf8(self.get(id)).expect("a record's strings are checked")
    }

    /// The text that was added next.
    pub fn after(&self, id: TextId) -> TextId {
        TextId(id.0 + (self.get(id).len() + OVERHEAD) as u32)
    }
}

/// An index as it is stored. It leaves room for one more text.
pub(crate) fn index_of(len: usize) -> Step<u32> {
    const LIMIT: usize = (u32::MAX - 2 * u16::MAX as u32) as usize;
    if len < LIMIT { Ok(len as u32) } else { Err(ErrorKind::TooLong) }
}

/// Adds an item that the table does not have.
pub(crate) fn insert<T>(
    table: &mut HashTable<T>,
    item: T,
    hash_of: &dyn Fn(&T) -> u64,
) -> Step<()> {
    table.try_reserve(1, hash_of).map_err(|_| OutOfMemory)?;
    table.insert_unique(hash_of(&item), item, hash_of);
    Ok(())
}
