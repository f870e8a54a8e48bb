//! Stable sorting by precedence.
//!
//! Versions are sorted by a 32-bit summary of their key first. Those that it cannot tell apart,
//! such as the nightlies of one release, are then sorted by their sort keys, four bytes at a time.

use std::cmp::Ordering;

use super::slot::Slot;
use super::{Order, Versions, radix};
use crate::Version;
use crate::memory::{self, Fallible};
use crate::version::sort_key;

/// Up to this many versions are compared directly, which costs less than writing their sort keys.
const FEW: usize = 16;

/// What orders versions of equal precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    Keep,
    ByBuild,
}

/// Sorts slots that come in order of id, with holes last. After a failure they are of no use.
pub(super) fn sort(
    slots: &mut [Slot],
    versions: &dyn Versions,
    order: Order,
    ties: Ties,
) -> Fallible<()> {
    let rank = |slots: &mut [Slot]| {
        if order == Order::Descending {
            slots.iter_mut().for_each(|slot| *slot = slot.ranked(order));
        }
    };
    rank(slots);
    radix::sort(slots)?;
    rank(slots);

    let version = |slot: &Slot| versions.valid(slot.id());
    let may_tie =
        |slot: &Slot| (ties == Ties::ByBuild || !slot.summary().is_exact()) && !slot.is_hole();
    let mut rest = slots;
    while let Some(start) = rest.iter().position(may_tie) {
        let len = rest[start..].iter().take_while(|slot| slot.key() == rest[start].key()).count();
        let run;
        (run, rest) = rest[start..].split_at_mut(len);
        if ties == Ties::ByBuild {
            sort_directly(run, order, |a, b| version(a).cmp_with_build(version(b)));
        } else if len <= FEW {
            sort_directly(run, order, |a, b| version(a).cmp(version(b)));
        } else {
            sort_by_sort_keys(run, order, version)?;
        }
    }
    Ok(())
}

fn sort_directly(run: &mut [Slot], order: Order, compare: impl Fn(&Slot, &Slot) -> Ordering) {
    run.sort_unstable_by(|a, b| {
        if order == Order::Ascending { compare(a, b) } else { compare(b, a) }.then(a.cmp(b))
    });
}

/// The sort keys of a run, end to end.
struct SortKeys {
    bytes: Vec<u8>,
    starts: Vec<usize>,
}

impl SortKeys {
    /// With `labels_only`, the numbers are left out.
    fn of<'a>(
        versions: impl ExactSizeIterator<Item = &'a Version>,
        labels_only: bool,
    ) -> Fallible<Self> {
        let mut keys =
            Self { bytes: Vec::new(), starts: memory::with_capacity(versions.len() + 1)? };
        for version in versions {
            keys.starts.push(keys.bytes.len());
            keys.bytes.try_reserve(sort_key::size_at_most(version.prerelease_bytes()))?;
            let put = &mut |bytes: &[u8]| keys.bytes.extend_from_slice(bytes);
            match labels_only {
                true => sort_key::write_label_key(version.prerelease_bytes(), put),
                false => sort_key::write_key(version, put),
            }
        }
        keys.starts.push(keys.bytes.len());
        Ok(keys)
    }

    /// The key of the run's `item`, from `depth` on.
    fn rest(&self, item: &Slot, depth: usize) -> &[u8] {
        let index = item.id();
        self.bytes[self.starts[index]..self.starts[index + 1]].get(depth..).unwrap_or_default()
    }
}

fn sort_by_sort_keys<'a>(
    run: &mut [Slot],
    order: Order,
    version: impl Fn(&Slot) -> &'a Version,
) -> Fallible<()> {
    let keys = SortKeys::of(run.iter().map(version), run[0].summary().holds_numbers())?;
    let flip = if order == Order::Descending { u32::MAX } else { 0 };
    // While the run is sorted, an item's id is its place in `keys`.
    let mut originals = memory::with_capacity(run.len())?;
    for (index, item) in run.iter_mut().enumerate() {
        originals.push(std::mem::replace(item, Slot::new(0, index)));
    }
    let mut pending = Vec::new();
    let mut next = Some((0..run.len(), 0));
    while let Some((span, depth)) = next.take().or_else(|| pending.pop()) {
        let group = &mut run[span.clone()];
        let first = keys.rest(&group[0], depth);
        let shared = group.iter().fold(first.len(), |shared, item| {
            first[..shared].iter().zip(keys.rest(item, depth)).take_while(|(a, b)| a == b).count()
        });
        // No key is the start of another, so keys that share all of one are equal.
        if shared == first.len() {
            continue;
        }
        for item in group.iter_mut() {
            *item = Slot::new(leading_word(keys.rest(item, depth + shared)) ^ flip, item.id());
        }
        radix::sort(group)?;
        let mut start = span.start;
        for tied in group.chunk_by(|a, b| a.key() == b.key()) {
            if tied.len() > 1 {
                memory::push(&mut pending, (start..start + tied.len(), depth + shared + 4))?;
            }
            start += tied.len();
        }
    }
    run.iter_mut().for_each(|item| *item = originals[item.id()]);
    Ok(())
}

fn leading_word(bytes: &[u8]) -> u32 {
    let byte = |index: usize| u32::from(bytes.get(index).copied().unwrap_or(0));
    byte(0) << 24 | byte(1) << 16 | byte(2) << 8 | byte(3)
}
