//! Bytes whose `memcmp` order is SemVer precedence.
//!
//! Users store these keys, so the format never changes. `docs/keys.md` specifies it.

use alloc::vec::Vec;

use super::{Triple, Version, identifiers};
use crate::memory::{self, Fallible};

const END_OF_LABEL: u8 = 0x00;
const NUMERIC: u8 = 0x01;
const ALPHANUMERIC: u8 = 0x02;
const STABLE: u8 = 0x03;

/// Above every sort key, whose first byte is at most 7.
pub(crate) const PAST_ALL_KEYS: &[u8] = &[0xFF];

impl Version {
    /// Bytes that order like the version. No key is the start of another.
    pub fn sort_key(&self) -> Vec<u8> {
        memory::or_panic(self.try_sort_key())
    }

    pub(crate) fn try_sort_key(&self) -> Fallible<Vec<u8>> {
        let mut key = memory::with_capacity(size_at_most(self.prerelease_bytes()))?;
        write_key(self, &mut |bytes| key.extend_from_slice(bytes));
        Ok(key)
    }

    /// The end of the sort key, which orders by label alone with stable versions highest.
    ///
    /// Store it beside the sort key to apply [`KeyInterval::min_label`](crate::KeyInterval).
    pub fn label_key(&self) -> Vec<u8> {
        memory::or_panic(label_key(self.prerelease_bytes()))
    }
}

pub(crate) fn label_key(label: &[u8]) -> Fallible<Vec<u8>> {
    let mut key = memory::with_capacity(size_at_most(label))?;
    write_label_key(label, &mut |bytes| key.extend_from_slice(bytes));
    Ok(key)
}

pub(crate) fn write_key(version: &Version, put: &mut impl FnMut(&[u8])) {
    write_parts(version.triple(), version.prerelease_bytes(), put);
}

/// The numbers of `label` may be padded.
pub(crate) fn write_parts(triple: Triple, label: &[u8], put: &mut impl FnMut(&[u8])) {
    for number in triple.0 {
        let padding = number.leading_zeros() as usize / 8;
        put(&[8 - padding as u8]);
        put(&number.to_be_bytes()[padding..]);
    }
    write_label_key(label, put);
}

pub(crate) fn write_label_key(label: &[u8], put: &mut impl FnMut(&[u8])) {
    if label.is_empty() {
        return put(&[STABLE]);
    }
    for identifier in identifiers::split(label).map(identifiers::unpadded) {
        if identifiers::is_numeric(identifier) {
            let [high, low] = (identifier.len() as u16).to_be_bytes();
            put(&[NUMERIC, high, low]);
        } else {
            put(&[ALPHANUMERIC]);
        }
        put(identifier);
    }
    put(&[END_OF_LABEL]);
}

/// Three numbers of eight bytes, and a label of one-digit identifiers, which doubles in size.
pub(crate) fn size_at_most(label: &[u8]) -> usize {
    3 * 8 + 2 * label.len() + 3
}
