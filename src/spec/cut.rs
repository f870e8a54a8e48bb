//! A place on the line of all keys, where an interval starts or ends.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::MAX_VERSION_LENGTH;
use crate::memory::{self, Fallible};

/// Below every key, and above every key.
const BOTTOM: &[u8] = &[0x00];
const TOP: &[u8] = &[0xff];

/// Its size leaves a cut no padding, so that one is moved in whole words.
#[derive(Clone, Copy, PartialEq)]
#[repr(u32)]
enum Place {
    Bottom,
    /// Just below a key.
    At,
    /// Just above a key: that key and then `00`, since no other starts with it.
    After,
    Top,
}

/// Its bytes are in a [`Store`]. Most cuts stand at a version, and remember how that was written.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The first eight bytes, which decide most comparisons.
    pub leading: u64,
    start: usize,
    key_len: u16,
    text_len: u16,
    place: Place,
}

impl Cut {
    pub const BOTTOM: Self =
        Self { leading: 0, start: 0, key_len: 0, text_len: 0, place: Place::Bottom };
    pub const TOP: Self = Self { leading: 0xff << 56, place: Place::Top, ..Self::BOTTOM };

    pub fn after(self) -> Self {
        Self { place: Place::After, ..self }
    }

    pub fn is_after(self) -> bool {
        self.place == Place::After
    }

    /// Whether it is the bottom or the top.
    pub fn is_open(self) -> bool {
        matches!(self.place, Place::Bottom | Place::Top)
    }
}

/// The keys from `lower` up to but not including `upper`.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub lower: Cut,
    pub upper: Cut,
}

impl Interval {
    pub const ALL: Self = Self { lower: Cut::BOTTOM, upper: Cut::TOP };
    pub const NONE: Self = Self { lower: Cut::TOP, upper: Cut::BOTTOM };

    /// The one version that `cut` is at.
    pub fn only(cut: Cut) -> Self {
        Self { lower: cut, upper: cut.after() }
    }
}

pub(super) fn leading_of(key: &[u8]) -> u64 {
    match key.first_chunk() {
        Some(eight) => u64::from_be_bytes(*eight),
        None => key
            .iter()
            .zip((0..64).step_by(8).rev())
            .fold(0, |all, (&byte, at)| all | u64::from(byte) << at),
    }
}

/// For each cut its key, `00`, and its version's text.
#[derive(Clone, Default)]
pub(super) struct Store(Vec<u8>);

impl Store {
    /// Enough for most specs to allocate once.
    const FIRST_CAPACITY: usize = 120;

    /// A cut at `key`. With no `text`, no version stands there.
    #[inline]
    pub fn add(&mut self, key: &[u8], text: &[u8]) -> Fallible<Cut> {
        let start = self.reserve(key.len() + 1 + text.len())?;
        self.0.extend_from_slice(key);
        self.0.push(0);
        self.0.extend_from_slice(text);
        Ok(self.last_cut(start, key.len()))
    }

    /// A cut at the key of `cut` with `key_ending` in place of its last byte, which marks the end.
    /// The version there is that of `cut` and then `text_ending`; none if that is empty.
    pub fn add_with_ending(
        &mut self,
        cut: Cut,
        key_ending: &[u8],
        text_ending: &[u8],
    ) -> Fallible<Cut> {
        let (key_len, text_len) = (usize::from(cut.key_len), usize::from(cut.text_len));
        let start = self.reserve(key_len + key_ending.len() + text_len + text_ending.len())?;
        self.0.extend_from_within(cut.start..cut.start + key_len - 1);
        self.0.extend_from_slice(key_ending);
        self.0.push(0);
        if !text_ending.is_empty() && text_len + text_ending.len() <= MAX_VERSION_LENGTH {
            let text_start = cut.start + key_len + 1;
            self.0.extend_from_within(text_start..text_start + text_len);
            self.0.extend_from_slice(text_ending);
        }
        Ok(self.last_cut(start, key_len - 1 + key_ending.len()))
    }

    /// Gives where the next cut starts.
    fn reserve(&mut self, len: usize) -> Fallible<usize> {
        self.0.try_reserve(len.max(Self::FIRST_CAPACITY.saturating_sub(self.0.len())))?;
        Ok(self.0.len())
    }

    fn last_cut(&self, start: usize, key_len: usize) -> Cut {
        let leading = leading_of(&self.0[start..][..key_len]);
        let text_len = (self.0.len() - start - key_len - 1) as u16;
        Cut { leading, start, key_len: key_len as u16, text_len, place: Place::At }
    }

    /// A copy of a cut of `other`.
    pub fn add_from(&mut self, other: &Self, cut: Cut) -> Fallible<Cut> {
        if cut.is_open() {
            return Ok(cut);
        }
        let key = other.key(Cut { place: Place::At, ..cut });
        Ok(Cut { place: cut.place, ..self.add(key, other.text(cut).unwrap_or_default())? })
    }

    pub fn try_clone(&self) -> Fallible<Self> {
        memory::concat(&[&self.0]).map(Self)
    }

    pub fn key(&self, cut: Cut) -> &[u8] {
        match cut.place {
            Place::Bottom => BOTTOM,
            Place::Top => TOP,
            _ => &self.0[cut.start..][..usize::from(cut.key_len) + usize::from(cut.is_after())],
        }
    }

    pub fn text(&self, cut: Cut) -> Option<&[u8]> {
        let start = cut.start + usize::from(cut.key_len) + 1;
        (cut.text_len > 0).then(|| &self.0[start..][..cut.text_len.into()])
    }

    pub fn compare(&self, left: Cut, right: Cut) -> Ordering {
        left.leading.cmp(&right.leading).then_with(|| self.key(left).cmp(self.key(right)))
    }

    pub fn is_below(&self, left: Cut, right: Cut) -> bool {
        self.compare(left, right).is_lt()
    }
}
