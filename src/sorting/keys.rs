//! Sorting keys of bytes, four bytes at a time.
//!
//! A round skips the bytes that all keys of a group share, and sorts the group by the next four.
//! Keys that still tie are a group for a later round. `ab1234x`, `ab1234y` and `ab5` take two.

use alloc::vec::Vec;

use super::{Order, Slot, by_comparing, radix, shared_len};
use crate::memory::{self, Fallible};

/// After so many rounds a group is compared, since each round may part off only one key.
const MOST_ROUNDS: usize = 6;

/// Keys end to end, none of which is the start of another. A key's id is its place among them.
pub(crate) struct Keys {
    bytes: Vec<u8>,
    /// And where the last one ends.
    starts: Vec<usize>,
}

impl Keys {
    /// With room for the starts of `count` keys.
    pub fn with_capacity(count: usize) -> Fallible<Self> {
        let mut starts = memory::with_capacity(count + 1)?;
        starts.push(0);
        Ok(Self { bytes: Vec::new(), starts })
    }

    /// Adds the key that `write` appends, which is no longer than `most`.
    pub fn push(&mut self, most: usize, write: impl FnOnce(&mut Vec<u8>)) -> Fallible<()> {
        self.bytes.try_reserve(most)?;
        write(&mut self.bytes);
        memory::push(&mut self.starts, self.bytes.len())
    }

    fn key_from(&self, id: usize, depth: usize) -> &[u8] {
        self.bytes[self.starts[id]..self.starts[id + 1]].get(depth..).unwrap_or_default()
    }

    /// Sorts slots whose ids rise, by the keys of those ids. It overwrites the slots' own keys.
    pub fn sort(&self, slots: &mut [Slot], order: Order) -> Fallible<()> {
        let mut pending = Vec::new();
        let mut next = Some((0..slots.len(), 0, 0)).filter(|_| slots.len() > 1);
        while let Some((span, mut depth, round)) = next.take().or_else(|| pending.pop()) {
            let group = &mut slots[span.clone()];
            if round == MOST_ROUNDS {
                by_comparing(group, order, &|a, b| {
                    self.key_from(a, depth).cmp(self.key_from(b, depth))
                });
                continue;
            }
            let Some(shared) = self.shared_by(group, depth) else { continue };
            depth += shared;
            for slot in group.iter_mut() {
                let word = leading_word(self.key_from(slot.id(), depth));
                *slot = Slot::new(order.rank(word), slot.id());
            }
            radix::sort(group)?;
            let mut start = span.start;
            for tied in group.chunk_by(|a, b| a.key() == b.key()) {
                if tied.len() > 1 {
                    memory::push(&mut pending, (start..start + tied.len(), depth + 4, round + 1))?;
                }
                start += tied.len();
            }
        }
        Ok(())
    }

    /// How many bytes from `depth` on all keys of `group` share; `None` if the keys are equal.
    fn shared_by(&self, group: &[Slot], depth: usize) -> Option<usize> {
        let first = self.key_from(group[0].id(), depth);
        let mut shared = first.len();
        for slot in &group[1..] {
            if shared == 0 {
                break;
            }
            shared = shared_len(&first[..shared], self.key_from(slot.id(), depth));
        }
        (shared < first.len()).then_some(shared)
    }
}

fn leading_word(bytes: &[u8]) -> u32 {
    let byte = |index: usize| u32::from(bytes.get(index).copied().unwrap_or(0));
    byte(0) << 24 | byte(1) << 16 | byte(2) << 8 | byte(3)
}
