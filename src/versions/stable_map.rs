//! Which parts of a list hold only stable versions, so that a search need not look at each slot.
//!
//! Resolving an npm range takes 112 ns with it, and 119 without. Finding a caret's 10,000 matches
//! among 10 million stable versions takes 0.5 µs with it, and 8 without.

use std::ops::Range;

use super::Slot;

#[derive(Clone, Copy, Default)]
pub(crate) struct StableMap {
    /// A bit for each block of slots, lowest first. A clear bit says nothing.
    bits: u64,
    /// A block has `1 << shift` slots. One that is not full gets no bit, as the list may grow.
    shift: u32,
}

impl StableMap {
    const MOST_BLOCKS: usize = u64::BITS as usize - 1;

    #[inline(always)]
    pub fn of(slots: &[Slot]) -> Self {
        if slots.len() <= Self::MOST_BLOCKS {
            Self::in_blocks(slots, 0)
        } else {
            Self::of_long(slots)
        }
    }

    #[inline(never)]
    fn of_long(slots: &[Slot]) -> Self {
        Self::in_blocks(slots, slots.len().ilog2() - Self::MOST_BLOCKS.ilog2())
    }

    #[inline(always)]
    fn in_blocks(slots: &[Slot], shift: u32) -> Self {
        let is_stable = |block: &[Slot]| block.iter().all(|slot| slot.is_stable());
        let blocks = slots.chunks_exact(1 << shift).rev();
        Self { bits: blocks.fold(0, |bits, block| bits << 1 | u64::from(is_stable(block))), shift }
    }

    /// Whether every slot in `span` is known to be stable. The span must not end before it starts.
    #[inline(always)]
    pub fn covers(self, span: Range<usize>) -> bool {
        let first = span.start >> self.shift;
        let end = (span.end + (1 << self.shift) - 1) >> self.shift;
        end <= Self::MOST_BLOCKS && (!self.bits & ((1 << end) - 1)) >> first == 0
    }
}

#[cfg(test)]
mod tests {
    use super::{Slot, StableMap};
    use crate::Version;

    #[test]
    fn it_covers_the_spans_within_full_blocks_of_stable_slots() {
        let slot = |text| Slot::new(Slot::summary_of(Version::parse(text).ok().as_ref()).0, 0);
        let others = ["1.0.0-0", "1.0.0-rc", "5000.0.0-rc", "invalid"].map(slot);
        for (len, block) in [(1, 1), (63, 1), (64, 2), (66, 2), (127, 2), (131, 4)] {
            for (place, other) in (0..len).flat_map(|place| others.map(|other| (place, other))) {
                let mut slots = vec![slot("1.0.0"); len];
                slots[place] = other;
                let map = StableMap::of(&slots);
                // Spans past the end stand for versions that are appended later.
                for span in (0..len + 6).flat_map(|end| (0..=end).map(move |start| start..end)) {
                    let mut blocks = span.start / block..span.end.div_ceil(block);
                    let is_known = blocks.end <= 63
                        && blocks.all(|it| it < len / block && it != place / block);
                    assert_eq!(map.covers(span.clone()), is_known, "{len} {place} {span:?}");
                }
            }
        }
    }
}
