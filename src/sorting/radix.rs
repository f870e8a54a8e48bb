//! A stable sort of slots by their keys.

use super::Slot;
use crate::memory::{self, Fallible};

const DIGIT_BITS: u32 = 11;
const PASSES: usize = 3;
const BUCKETS: usize = 1 << DIGIT_BITS;
/// With fewer items, clearing and summing the counters costs more than comparing.
const FEWEST_TO_COUNT: usize = 400;

fn digit(item: Slot, pass: usize) -> usize {
    (item.key() >> (pass as u32 * DIGIT_BITS)) as usize % BUCKETS
}

/// `items` must come in order of id.
pub(crate) fn sort(items: &mut [Slot]) -> Fallible<()> {
    if items.len() >= FEWEST_TO_COUNT {
        return sort_by_counting(items);
    }
    items.sort_unstable();
    Ok(())
}

fn sort_by_counting(items: &mut [Slot]) -> Fallible<()> {
    // On the heap, since a caller's thread may have little stack.
    let mut counts = memory::collect(core::iter::repeat_n(0_u32, PASSES * BUCKETS))?;
    // All digits are counted in one walk. With a walk for each, loading a sorted list takes 5% longer.
    for &item in items.iter() {
        for pass in 0..PASSES {
            counts[pass * BUCKETS + digit(item, pass)] += 1;
        }
    }
    // The copy comes first so that the third pass ends in `items`.
    let mut spare = memory::collect(items.iter().copied())?;
    let (mut from, mut to) = (spare.as_mut_slice(), items);
    for (pass, starts) in counts.chunks_exact_mut(BUCKETS).enumerate() {
        let mut total = 0;
        for start in starts.iter_mut() {
            let count = *start;
            *start = total;
            total += count;
        }
        for &item in from.iter() {
            let start = &mut starts[digit(item, pass)];
            to[*start as usize] = item;
            *start += 1;
        }
        (from, to) = (to, from);
    }
    Ok(())
}
