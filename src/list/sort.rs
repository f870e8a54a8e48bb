//! Stable sorting by precedence.
//!
//! 1. Versions are sorted by a 32-bit summary of their key.
//! 2. Those that it cannot tell apart, such as the nightlies of one release, are sorted by their
//!    sort keys.
//! 3. Writing the key of a long label costs more than the comparisons that it saves. Such labels
//!    are first parted by how much they share with the longest, and only the rest is then read.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Versions;
use crate::Version;
use crate::memory::{self, Fallible};
use crate::sorting::{Keys, Order, Slot, by_comparing, radix, shared_len};
use crate::version::{identifiers, sort_key};

/// Up to this many versions are compared directly, which costs less than writing their sort keys.
const FEW: usize = 16;
/// The most bytes of label for which writing a key pays.
const SHORT_LABEL_LEN: usize = 40;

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

    let may_tie =
        |slot: &Slot| (ties == Ties::ByBuild || !slot.summary().is_exact()) && !slot.is_hole();
    let mut rest = slots;
    while let Some(start) = rest.iter().position(may_tie) {
        let len = rest[start..].iter().take_while(|slot| slot.key() == rest[start].key()).count();
        let run;
        (run, rest) = rest[start..].split_at_mut(len);
        if ties == Ties::ByBuild {
            by_comparing(run, order, &|a, b| versions.valid(a).cmp_with_build(versions.valid(b)));
        } else if len > 1 {
            let shares_numbers = run[0].summary().holds_numbers();
            Tied { versions, order, shares_numbers, skipped: 0 }.sort(run)?;
        }
    }
    Ok(())
}

/// What is known of versions with one summary.
#[derive(Clone, Copy)]
struct Tied<'a> {
    versions: &'a dyn Versions,
    order: Order,
    shares_numbers: bool,
    /// How many bytes at the start of each label cannot change the order.
    skipped: usize,
}

impl<'a> Tied<'a> {
    fn label(self, id: usize) -> &'a [u8] {
        &self.versions.valid(id).prerelease_bytes()[self.skipped..]
    }

    fn compare(self, left: usize, right: usize) -> Ordering {
        if self.shares_numbers {
            identifiers::compare(self.label(left), self.label(right))
        } else {
            self.versions.valid(left).cmp(self.versions.valid(right))
        }
    }

    fn sort(self, slots: &mut [Slot]) -> Fallible<()> {
        if self.do_keys_pay(slots) {
            return self.sort_by_keys(slots);
        } else if slots.len() <= FEW || !self.shares_numbers {
            self.sort_by_comparing(slots);
            return Ok(());
        }
        let labels = slots.iter().map(|slot| self.label(slot.id()));
        let longest = labels.max_by_key(|label| label.len()).unwrap_or_default();
        let summary = slots[0].key();
        for slot in slots.iter_mut() {
            let distance = distance(self.label(slot.id()), longest);
            *slot = Slot::new(self.order.rank(distance), slot.id());
        }
        radix::sort(slots)?;
        for group in slots.chunk_by_mut(|a, b| a.key() == b.key()) {
            let rests = Self { skipped: skippable_len(self.label(group[0].id()), longest), ..self };
            if rests.do_keys_pay(group) {
                rests.sort_by_keys(group)?
            } else {
                rests.sort_by_comparing(group)
            }
        }
        slots.iter_mut().for_each(|slot| *slot = Slot::new(summary, slot.id()));
        Ok(())
    }

    fn do_keys_pay(self, slots: &[Slot]) -> bool {
        slots.len() > FEW && slots.iter().all(|slot| self.label(slot.id()).len() <= SHORT_LABEL_LEN)
    }

    fn sort_by_comparing(self, slots: &mut [Slot]) {
        by_comparing(slots, self.order, &|left, right| self.compare(left, right));
    }

    fn sort_by_keys(self, slots: &mut [Slot]) -> Fallible<()> {
        // While they are sorted, a slot's id is its place in `keys`.
        let mut keys = Keys::with_capacity(slots.len())?;
        let originals = memory::collect(slots.iter().copied())?;
        for (place, slot) in slots.iter_mut().enumerate() {
            let version = self.versions.valid(slot.id());
            let label = &version.prerelease_bytes()[self.skipped..];
            keys.push(sort_key::size_at_most(label), |key| self.write_key(version, label, key))?;
            *slot = Slot::new(0, place);
        }
        keys.sort(slots, self.order)?;
        slots.iter_mut().for_each(|slot| *slot = originals[slot.id()]);
        Ok(())
    }

    fn write_key(self, version: &Version, label: &[u8], key: &mut Vec<u8>) {
        let put = &mut |bytes: &[u8]| key.extend_from_slice(bytes);
        if self.shares_numbers {
            sort_key::write_label_key(label, put)
        } else {
            sort_key::write_key(version, put)
        }
    }
}

/// Up to the last shared byte that is no digit. A number is ordered by its length, so it must stay
/// whole, and that byte says whether the digits after it are one.
fn skippable_len(label: &[u8], pivot: &[u8]) -> usize {
    label[..shared_len(label, pivot)].iter().rposition(|byte| !byte.is_ascii_digit()).unwrap_or(0)
}

/// Rises with `label`: below `pivot` as it shares more of it, and above as it shares less.
fn distance(label: &[u8], pivot: &[u8]) -> u32 {
    let skipped = skippable_len(label, pivot);
    match identifiers::compare(&label[skipped..], &pivot[skipped..]) {
        Ordering::Less => skipped as u32,
        Ordering::Equal => u32::MAX / 2,
        Ordering::Greater => u32::MAX - skipped as u32,
    }
}
