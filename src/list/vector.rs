//! Testing many slots against a span of keys at once, with the best instructions that the
//! processor turns out to have.
//!
//! A key is within a span if subtracting the start leaves less than the span's width, so each slot
//! takes one subtraction and one comparison.

use core::ops::Range;

use crate::sorting::Slot;

pub(super) const BLOCK_LEN: usize = u64::BITS as usize;

/// A bit for each slot of `block`, lowest first, that is set if its key is in `span`.
pub(super) fn within(block: &[Slot], span: &Range<u32>) -> u64 {
    let width = span.end.saturating_sub(span.start);
    #[cfg(target_arch = "x86_64")]
    if crate::platform::has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { within_by_avx2(block, span.start, width) };
    }
    within_portably(block, span.start, width)
}

fn within_portably(block: &[Slot], start: u32, width: u32) -> u64 {
    let bit = |slot: &Slot| u64::from(slot.key().wrapping_sub(start) < width);
    block.iter().enumerate().fold(0, |bits, (index, slot)| bits | bit(slot) << index)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
unsafe fn within_by_avx2(block: &[Slot], start: u32, width: u32) -> u64 {
    use core::arch::x86_64::*;
    let (eights, mut bits) = (block.chunks_exact(8), 0);
    let rest = eights.remainder();
    for (index, eight) in eights.enumerate() {
        // SAFETY: the processor has AVX2, and the two loads cover the eight slots of 8 bytes.
        let mask = unsafe {
            let [low, high] = [0, 4].map(|at| eight[at..].as_ptr().cast::<f32>());
            // The upper half of each slot, in the order 0 1 4 5 2 3 6 7, and then in order.
            let keys =
                _mm256_shuffle_ps::<0b11_01_11_01>(_mm256_loadu_ps(low), _mm256_loadu_ps(high));
            let keys = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_castps_si256(keys));
            // The comparison is signed, so both sides have their top bit flipped.
            let offsets = _mm256_sub_epi32(keys, _mm256_set1_epi32(start as i32 ^ i32::MIN));
            let is_within = _mm256_cmpgt_epi32(_mm256_set1_epi32(width as i32 ^ i32::MIN), offsets);
            _mm256_movemask_ps(_mm256_castsi256_ps(is_within))
        };
        bits |= (mask as u64) << (8 * index);
    }
    bits | within_portably(rest, start, width).rotate_left((block.len() - rest.len()) as u32)
}

#[cfg(test)]
mod tests {
    use super::{BLOCK_LEN, Slot, within, within_portably};

    #[test]
    fn both_ways_find_the_keys_that_a_span_contains() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut key = || [0, 1 << 31, u32::MAX][rng.usize(..3)].wrapping_add_signed(rng.i32(-3..3));
        for len in (0..=BLOCK_LEN).cycle().take(5000) {
            let (block, span): (Vec<_>, _) =
                ((0..len).map(|_| Slot::new(key(), key() as usize)).collect(), key()..key());
            let bit = |index: usize| u64::from(span.contains(&block[index].key())) << index;
            let expected: u64 = (0..len).map(bit).sum();
            assert_eq!(within(&block, &span), expected);
            assert_eq!(within_portably(&block, span.start, span.len() as u32), expected);
        }
    }
}
