//! Going through what a search finds in order, whether or not there is memory to hold it all.

use core::cmp::Ordering;
use core::ops::ControlFlow;

use smallvec::SmallVec;

/// Nearly every search finds fewer, and then needs no memory.
const ON_STACK: usize = 64;

/// Shows `visit` each item that `search` finds, lowest first and equal ones once, until it breaks.
///
/// Judging may not fail for lack of memory. So where the items do not fit, this keeps the lowest,
/// and repeats the search for those above them.
pub(crate) fn visit_in_order<T: Copy>(
    search: impl Fn(&mut dyn FnMut(T)),
    compare: impl Fn(&T, &T) -> Ordering,
    mut visit: impl FnMut(T) -> ControlFlow<()>,
) {
    let mut items = SmallVec::<[T; ON_STACK]>::new();
    let mut last_visited = None;
    loop {
        // Set once items have been left out, all of which are above it or equal.
        let mut last_kept: Option<T> = None;
        search(&mut |item| {
            if items.len() == items.capacity() && items.try_reserve(1).is_err() {
                items.sort_unstable_by(&compare);
                items.truncate(items.len() * 3 / 4);
                last_kept = items.last().copied();
            }
            let is_new = last_visited.is_none_or(|last| compare(&item, &last).is_gt());
            if is_new && last_kept.is_none_or(|last| compare(&item, &last).is_lt()) {
                items.push(item);
            }
        });
        items.sort_unstable_by(&compare);
        for equal in items.chunk_by(|a, b| compare(a, b).is_eq()) {
            if visit(equal[0]).is_break() {
                return;
            }
        }
        if last_kept.is_none() {
            return;
        }
        last_visited = last_kept;
        items.clear();
    }
}
