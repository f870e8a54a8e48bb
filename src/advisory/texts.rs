//! All the strings and keys of a set in one block, since there are millions and most are short.

use alloc::vec::Vec;

use super::json::Step;
use crate::ErrorKind;
use crate::memory::OutOfMemory;

/// Where a text stands. A later one has a greater id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TextId(pub u32);

/// Each text is its length in two bytes, its bytes, and a terminator for C.
#[derive(Default)]
pub(super) struct Texts(Vec<u8>);

const OVERHEAD: usize = 3;

impl Texts {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn add(&mut self, text: impl Iterator<Item = u8> + Clone) -> Step<TextId> {
        let len = u16::try_from(text.clone().count()).map_err(|_| ErrorKind::TooLong)?;
        let id = TextId(index_of(self.0.len())?);
        self.0.try_reserve(usize::from(len) + OVERHEAD).map_err(OutOfMemory::from)?;
        self.0.extend_from_slice(&len.to_le_bytes());
        self.0.extend(text);
        self.0.push(0);
        Ok(id)
    }

    pub fn add_bytes(&mut self, text: &[u8]) -> Step<TextId> {
        self.add(text.iter().copied())
    }

    pub fn get(&self, id: TextId) -> &[u8] {
        let rest = &self.0[id.0 as usize..];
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
pub(super) fn index_of(len: usize) -> Step<u32> {
    const LIMIT: usize = (u32::MAX - 2 * u16::MAX as u32) as usize;
    if len < LIMIT { Ok(len as u32) } else { Err(ErrorKind::TooLong) }
}

/// FNV-1a, with its high bits mixed down for a table that uses the low ones.
pub(super) fn hash(bytes: impl Iterator<Item = u8>) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    }
    hash ^ (hash >> 32)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_hash_is_fnv_1a_with_its_halves_mixed() {
        // From FNV's own test vectors.
        let of_foobar: u64 = 0x8594_4171_f739_67e8;
        assert_eq!(super::hash("foobar".bytes()), of_foobar ^ (of_foobar >> 32));
    }
}
