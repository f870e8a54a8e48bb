//! Stable sorting by precedence.
//!
//! Versions are sorted by their packed key first. Those that it cannot tell apart, such as the
//! nightlies of one release, are then sorted by their sort keys, eight bytes at a time.

use super::radix::{self, Keyed};
use super::{Order, Sequence};
use crate::Version;
use crate::memory::{self, OutOfMemory};
use crate::version::key::Key;
use crate::version::sort_key;

/// Up to this many versions are compared directly, which costs less than writing their sort keys.
const FEW: usize = 8;

/// What orders versions of equal precedence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    Keep,
    ByBuild,
}

/// The positions of `versions` in sorted order, with holes last.
pub(crate) fn sorted_positions(
    versions: impl Sequence,
    order: Order,
    ties: Ties,
) -> Result<Vec<u32>, OutOfMemory> {
    let flip = if order == Order::Descending { u64::MAX } else { 0 };
    let mut items = memory::try_with_capacity(versions.len())?;
    items.extend((0..versions.len()).filter_map(|position| {
        Some(Keyed { key: versions.get(position)?.key().0 ^ flip, position: position as u32 })
    }));
    radix::sort(&mut items)?;

    let version = |item: &Keyed| versions.get(item.position as usize).expect("holes are left out");
    for run in items.chunk_by_mut(|a, b| a.key == b.key).filter(|run| run.len() > 1) {
        if ties == Ties::ByBuild {
            sort_directly(run, order, |a, b| version(a).cmp_with_build(version(b)));
        } else if Key(run[0].key ^ flip).is_exact() {
            continue;
        } else if run.len() <= FEW {
            sort_directly(run, order, |a, b| version(a).cmp(version(b)));
        } else {
            sort_by_sort_keys(run, flip, version)?;
        }
    }

    let mut positions = memory::try_with_capacity(versions.len())?;
    positions.extend(items.iter().map(|item| item.position));
    if positions.len() < versions.len() {
        let holes = (0..versions.len()).filter(|&position| versions.get(position).is_none());
        positions.extend(holes.map(|position| position as u32));
    }
    Ok(positions)
}

fn sort_directly(
    run: &mut [Keyed],
    order: Order,
    compare: impl Fn(&Keyed, &Keyed) -> std::cmp::Ordering,
) {
    run.sort_unstable_by(|a, b| {
        let (low, high) = if order == Order::Ascending { (a, b) } else { (b, a) };
        compare(low, high).then(a.position.cmp(&b.position))
    });
}

/// The sort keys of a run, end to end.
struct SortKeys {
    bytes: Vec<u8>,
    starts: Vec<usize>,
}

impl SortKeys {
    fn of<'a>(versions: impl ExactSizeIterator<Item = &'a Version>) -> Result<Self, OutOfMemory> {
        let mut keys =
            Self { bytes: Vec::new(), starts: memory::try_with_capacity(versions.len() + 1)? };
        for version in versions {
            keys.starts.push(keys.bytes.len());
            keys.bytes.try_reserve(sort_key::size_at_most(version)).map_err(|_| OutOfMemory)?;
            sort_key::write_key(version, &mut |bytes| keys.bytes.extend_from_slice(bytes));
        }
        keys.starts.push(keys.bytes.len());
        Ok(keys)
    }

    /// The key of the run's `item`, from `depth` on.
    fn rest(&self, item: &Keyed, depth: usize) -> &[u8] {
        let index = item.position as usize;
        self.bytes[self.starts[index]..self.starts[index + 1]].get(depth..).unwrap_or_default()
    }
}

fn sort_by_sort_keys<'a>(
    run: &mut [Keyed],
    flip: u64,
    version: impl Fn(&Keyed) -> &'a Version,
) -> Result<(), OutOfMemory> {
    let keys = SortKeys::of(run.iter().map(version))?;
    // While the run is sorted, an item's position is its index in `keys`.
    let mut positions = memory::try_with_capacity(run.len())?;
    for (index, item) in run.iter_mut().enumerate() {
        positions.push(std::mem::replace(&mut item.position, index as u32));
    }
    let mut pending = vec![(0..run.len(), 0)];
    while let Some((span, depth)) = pending.pop() {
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
            item.key = leading_word(keys.rest(item, depth + shared)) ^ flip;
        }
        radix::sort(group)?;
        let mut start = span.start;
        for tied in group.chunk_by(|a, b| a.key == b.key) {
            if tied.len() > 1 {
                memory::try_push(&mut pending, (start..start + tied.len(), depth + shared + 8))?;
            }
            start += tied.len();
        }
    }
    run.iter_mut().for_each(|item| item.position = positions[item.position as usize]);
    Ok(())
}

fn leading_word(bytes: &[u8]) -> u64 {
    let mut word = [0; 8];
    word.iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = *byte);
    u64::from_be_bytes(word)
}
