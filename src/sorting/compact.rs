//! A sort for everything but lists of versions. The standard one adds 5 KB of code for each type, and
//! this one stands once. It is quicksort, with heapsort for input that would make that quadratic.

use core::cmp::Ordering;
use core::ops::Range;

const MOST_FOR_INSERTION: usize = 8;

/// Sorts without allocating. Equal items may change places.
pub(crate) fn sort_compactly<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let len = items.len();
    if len > 1 {
        sort(&mut Slice { items, compare }, len);
    }
}

/// Items of any type, known by their places.
trait Items {
    fn is_below(&self, left: usize, right: usize) -> bool;
    fn swap(&mut self, left: usize, right: usize);
}

struct Slice<'a, T, F> {
    items: &'a mut [T],
    compare: F,
}

impl<T, F: Fn(&T, &T) -> Ordering> Items for Slice<'_, T, F> {
    fn is_below(&self, left: usize, right: usize) -> bool {
        (self.compare)(&self.items[left], &self.items[right]).is_lt()
    }

    fn swap(&mut self, left: usize, right: usize) {
        self.items.swap(left, right);
    }
}

#[inline(never)]
fn sort(items: &mut dyn Items, len: usize) {
    if (1..len).any(|at| items.is_below(at, at - 1)) {
        quicksort(items, 0..len, 2 * len.ilog2());
    }
}

fn quicksort(items: &mut dyn Items, mut places: Range<usize>, mut splits_left: u32) {
    while places.len() > MOST_FOR_INSERTION {
        if splits_left == 0 {
            return heapsort(items, places);
        }
        splits_left -= 1;
        let pivot = partition(items, places.clone());
        quicksort(items, places.start..pivot, splits_left);
        places.start = pivot + 1;
    }
    for mut at in places.clone() {
        while at > places.start && items.is_below(at, at - 1) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

/// Moves the middle item to its place, with none above it before it and none below it after it.
fn partition(items: &mut dyn Items, places: Range<usize>) -> usize {
    let pivot = places.start;
    items.swap(pivot, pivot + places.len() / 2);
    let (mut low, mut high) = (pivot + 1, places.end - 1);
    loop {
        while low <= high && items.is_below(low, pivot) {
            low += 1;
        }
        while low <= high && items.is_below(pivot, high) {
            high -= 1;
        }
        if low >= high {
            items.swap(pivot, high);
            return high;
        }
        items.swap(low, high);
        low += 1;
        high -= 1;
    }
}

fn heapsort(items: &mut dyn Items, places: Range<usize>) {
    for parent in places.clone().rev() {
        sift_down(items, places.clone(), parent);
    }
    for last in places.clone().rev() {
        items.swap(places.start, last);
        sift_down(items, places.start..last, places.start);
    }
}

fn sift_down(items: &mut dyn Items, heap: Range<usize>, mut parent: usize) {
    loop {
        let mut child = heap.start + 2 * (parent - heap.start) + 1;
        if child + 1 < heap.end && items.is_below(child, child + 1) {
            child += 1;
        }
        if child >= heap.end || !items.is_below(parent, child) {
            return;
        }
        items.swap(parent, child);
        parent = child;
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn agrees_with_the_standard_sort_at_any_depth() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..300 {
            let limit = rng.u32(1..1000);
            let items: Vec<u32> = (0..len).map(|_| rng.u32(..limit)).collect();
            let mut expected = items.clone();
            expected.sort();
            for splits in 0..3 {
                let mut sorted = items.clone();
                quicksort(&mut Slice { items: &mut sorted, compare: u32::cmp }, 0..len, splits);
                assert_eq!(sorted, expected);
            }
            let mut sorted = items;
            sort_compactly(&mut sorted, u32::cmp);
            assert_eq!(sorted, expected);
        }
    }
}
