//! Stable sorting by precedence.
//!
//! Versions are sorted by a 32-bit summary of their key first. Those that it cannot tell apart,
//! such as the nightlies of one release, are then sorted by their sort keys, four bytes at a time.

use std::cmp::Ordering;

use super::{Order, Sequence, Slot, radix};
use crate::Version;
use crate::memory::{self, OutOfMemory};
use crate::version::key::Summary;
use crate::version::sort_key;

/// Up to this many versions are compared directly, which costs less than writing their sort keys.
const FEW: usize = 16;

/// What orders versions of equal precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    Keep,
    ByBuild,
}

/// The summary and position of each of `versions`.
pub(crate) fn slots_of(versions: impl Sequence) -> Result<Vec<Slot>, OutOfMemory> {
    let mut slots = memory::try_with_capacity(versions.len())?;
    slots.extend(
        (0..versions.len()).map(|position| Slot::new(versions.summary(position).0, position)),
    );
    Ok(slots)
}

/// Sorts the [`slots_of`] `versions`, with holes last. After a failure they are of no use.
#[inline(always)]
pub(crate) fn sort(
    slots: &mut [Slot],
    versions: impl Sequence,
    order: Order,
    ties: Ties,
) -> Result<(), OutOfMemory> {
    let flip = if order == Order::Descending { u32::MAX } else { 0 };
    let may_tie = ties == Ties::ByBuild || slots.iter().any(|slot| !Summary(slot.key()).is_exact());
    let valid = if may_tie { without_holes(slots, versions) } else { slots };
    let flip_keys = |slots: &mut [Slot]| {
        if order == Order::Descending {
            slots.iter_mut().for_each(|slot| *slot = Slot::new(!slot.key(), slot.index()));
        }
    };
    flip_keys(valid);
    radix::sort(valid)?;
    if may_tie {
        break_ties(valid, versions, flip, ties)?;
    }
    flip_keys(valid);
    Ok(())
}

/// Moves the holes to the end, in order, and returns the rest.
fn without_holes(slots: &mut [Slot], versions: impl Sequence) -> &mut [Slot] {
    let is_hole = |slot: &Slot| slot.key() == Slot::HOLE.0 && versions.get(slot.index()).is_none();
    let Some(first_hole) = slots.iter().position(is_hole) else { return slots };
    let mut kept = first_hole;
    for index in first_hole..slots.len() {
        if !is_hole(&slots[index]) {
            slots.swap(kept, index);
            kept += 1;
        }
    }
    slots[kept..].sort_unstable();
    &mut slots[..kept]
}

#[inline(never)]
fn break_ties(
    mut rest: &mut [Slot],
    versions: impl Sequence,
    flip: u32,
    ties: Ties,
) -> Result<(), OutOfMemory> {
    let version = |item: &Slot| versions.valid(item.index());
    let may_tie = |item: &Slot| ties == Ties::ByBuild || !Summary(item.key() ^ flip).is_exact();
    while let Some(start) = rest.iter().position(may_tie) {
        let len = rest[start..].iter().take_while(|item| item.key() == rest[start].key()).count();
        let run;
        (run, rest) = rest[start..].split_at_mut(len);
        if ties == Ties::ByBuild {
            sort_directly(run, flip, |a, b| version(a).cmp_with_build(version(b)));
        } else if len <= FEW {
            sort_directly(run, flip, |a, b| version(a).cmp(version(b)));
        } else {
            sort_by_sort_keys(run, flip, version)?;
        }
    }
    Ok(())
}

fn sort_directly(run: &mut [Slot], flip: u32, compare: impl Fn(&Slot, &Slot) -> Ordering) {
    run.sort_unstable_by(|a, b| {
        if flip == 0 { compare(a, b) } else { compare(b, a) }.then(a.cmp(b))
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
    ) -> Result<Self, OutOfMemory> {
        let mut keys =
            Self { bytes: Vec::new(), starts: memory::try_with_capacity(versions.len() + 1)? };
        for version in versions {
            keys.starts.push(keys.bytes.len());
            memory::try_reserve(&mut keys.bytes, sort_key::size_at_most(version))?;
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
        let index = item.index();
        self.bytes[self.starts[index]..self.starts[index + 1]].get(depth..).unwrap_or_default()
    }
}

fn sort_by_sort_keys<'a>(
    run: &mut [Slot],
    flip: u32,
    version: impl Fn(&Slot) -> &'a Version,
) -> Result<(), OutOfMemory> {
    let keys = SortKeys::of(run.iter().map(version), Summary(run[0].key() ^ flip).holds_numbers())?;
    // While the run is sorted, an item's index is its place in `keys`.
    let mut originals = memory::try_with_capacity(run.len())?;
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
            *item = Slot::new(leading_word(keys.rest(item, depth + shared)) ^ flip, item.index());
        }
        radix::sort(group)?;
        let mut start = span.start;
        for tied in group.chunk_by(|a, b| a.key() == b.key()) {
            if tied.len() > 1 {
                memory::try_push(&mut pending, (start..start + tied.len(), depth + shared + 4))?;
            }
            start += tied.len();
        }
    }
    run.iter_mut().for_each(|item| *item = originals[item.index()]);
    Ok(())
}

fn leading_word(bytes: &[u8]) -> u32 {
    let byte = |index: usize| u32::from(bytes.get(index).copied().unwrap_or(0));
    byte(0) << 24 | byte(1) << 16 | byte(2) << 8 | byte(3)
}
