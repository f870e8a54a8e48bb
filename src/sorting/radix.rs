//! A stable sort of slots by their keys.

use super::Slot;
use crate::memory::{self, Fallible};

const DIGIT_BITS: u32 = 11;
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
    let mut counters = memory::collect(core::iter::repeat_n(0_u32, 4 * BUCKETS))?;
    let mut tables =
        counters.chunks_exact_mut(BUCKETS).filter_map(<[u32]>::first_chunk_mut::<BUCKETS>);
    let [starts, mut counts @ ..] = [(); 4].map(|()| tables.next().expect("there are four"));
    // The copy comes first so that the third pass ends in `items`.
    let mut spare = memory::collect(items.iter().copied())?;
    for &item in &spare {
        counts[0][digit(item, 0)] += 1;
        counts[1][digit(item, 1)] += 1;
        counts[2][digit(item, 2)] += 1;
    }
    let (mut from, mut to) = (spare.as_mut_slice(), items);
    for (pass, ends) in counts.iter_mut().enumerate() {
        let mut total = 0;
        for (start, end) in starts.iter_mut().zip(ends.iter_mut()) {
            (*start, *end) = (total, total + *end);
            total = *end;
        }
        // Most items share a few counters. Filling each bucket from both ends halves the waiting.
        let (front, back) = from.split_at(from.len().div_ceil(2));
        for (&first, &last) in front.iter().zip(back.iter().rev()) {
            let (start, end) = (&mut starts[digit(first, pass)], &mut ends[digit(last, pass)]);
            (*start, *end) = (*start + 1, *end - 1);
            (to[*start as usize - 1], to[*end as usize]) = (first, last);
        }
        if let [middle] = front[back.len()..] {
            to[starts[digit(middle, pass)] as usize] = middle;
        }
        (from, to) = (to, from);
    }
    Ok(())
}
