//! A stable sort of slots by their keys.
//!
//! Loading and sorting the corpus takes 35 ns a version with it, and 39 with comparisons alone.

use super::Slot;
use crate::memory::{self, OutOfMemory};

const DIGIT_BITS: u32 = 11;
const BUCKETS: usize = 1 << DIGIT_BITS;
/// With fewer items, clearing and summing the counters costs more than comparing.
const FEWEST_TO_COUNT: usize = 400;

fn digit(item: Slot, pass: usize) -> usize {
    (item.key() >> (pass as u32 * DIGIT_BITS)) as usize % BUCKETS
}

/// `items` must come in order of index.
#[inline]
pub(super) fn sort(items: &mut [Slot]) -> Result<(), OutOfMemory> {
    if items.len() >= FEWEST_TO_COUNT {
        return sort_by_counting(items);
    }
    items.sort_unstable();
    Ok(())
}

fn sort_by_counting(items: &mut [Slot]) -> Result<(), OutOfMemory> {
    let mut counts = [[0_u32; BUCKETS]; 3];
    let mut spare: Vec<Slot> = memory::try_with_capacity(items.len())?;
    spare.extend(
        items.iter().inspect(|item| (0..3).for_each(|pass| counts[pass][digit(**item, pass)] += 1)),
    );
    // The copy comes first so that the third pass ends in `items`.
    let (mut from, mut to) = (spare.as_mut_slice(), items);
    for (pass, next) in counts.iter_mut().enumerate() {
        next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &item in from.iter() {
            let slot = &mut next[digit(item, pass)];
            to[*slot as usize] = item;
            *slot += 1;
        }
        (from, to) = (to, from);
    }
    Ok(())
}
