//! A place on the line of all keys, where an interval starts or ends.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::memory::{self, Fallible};
use crate::{MAX_VERSION_LENGTH, Parsed, Scheme};

/// Below every key, and above every key.
const BOTTOM: &[u8] = &[0x00];
const TOP: &[u8] = &[0xff];

#[derive(Clone, Copy, PartialEq)]
#[repr(u16)]
pub(super) enum Place {
    Bottom,
    /// Just below a version's key.
    At,
    /// Just above a version's key: that key and then `00`, since no other starts with it.
    After,
    /// Below a version and all its pre-releases, where none of those is the lowest.
    BelowForms,
    /// Above a version and its later forms, such as all releases of an RPM's version.
    AboveForms,
    Top,
}

/// Its bytes are in a [`Store`]. It has no padding, so it is moved in whole words.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The first eight bytes, which decide most comparisons.
    pub leading: u64,
    start: usize,
    key_len: u16,
    text_len: u16,
    operand_len: u16,
    pub place: Place,
}

impl Cut {
    pub const BOTTOM: Self = Self {
        leading: 0,
        start: 0,
        key_len: 0,
        text_len: 0,
        operand_len: 0,
        place: Place::Bottom,
    };
    pub const TOP: Self = Self { leading: 0xff << 56, place: Place::Top, ..Self::BOTTOM };

    pub fn after(self) -> Self {
        Self { place: Place::After, ..self }
    }

    /// The cut at the version that this one is at or after.
    pub fn before(self) -> Self {
        Self { place: Place::At, ..self }
    }

    pub fn is_after(self) -> bool {
        self.place == Place::After
    }

    /// Whether it is the bottom or the top.
    pub fn is_open(self) -> bool {
        matches!(self.place, Place::Bottom | Place::Top)
    }

    fn text_start(self) -> usize {
        self.start + usize::from(self.key_len) + 1
    }

    fn operand_start(self) -> usize {
        self.text_start() + usize::from(self.text_len)
    }

    fn end(self) -> usize {
        self.operand_start() + usize::from(self.operand_len)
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
    if let Some(eight) = key.first_chunk() {
        return u64::from_be_bytes(*eight);
    }
    // Pieces that overlap, since the length of a loop would be hard to predict.
    let placed = |piece: u32, end: usize| u64::from(piece) << (64 - 8 * end);
    if let (Some(first), Some(last)) = (key.first_chunk(), key.last_chunk()) {
        return placed(u32::from_be_bytes(*first), 4)
            | placed(u32::from_be_bytes(*last), key.len());
    }
    let byte_at = |at: usize| key.get(at).map_or(0, |&byte| placed(byte.into(), at + 1));
    byte_at(0) | byte_at(1) | byte_at(2)
}

/// For each cut: its key, `00`, the version that it stands at or beside, and its operand. That is
/// the version that a computed cut came from, as `1.2` is for the upper end of `~> 1.2`.
#[derive(Clone, Default)]
pub(super) struct Store(Vec<u8>);

impl Store {
    /// Enough for most specs to allocate once.
    const FIRST_CAPACITY: usize = 120;
    /// Enough for nearly every key of a bound.
    const USUAL_KEY_ROOM: usize = 32;

    /// Empties it. False if it has grown, and so would hold on to memory that few specs need.
    pub fn clear_for_reuse(&mut self) -> bool {
        self.0.clear();
        self.0.capacity() <= 4 * Self::FIRST_CAPACITY
    }

    /// The cut at a version whose key is at hand.
    pub fn add(&mut self, key: &[u8], text: &[u8]) -> Fallible<Cut> {
        let start = self.reserve(key.len())?;
        self.0.extend_from_slice(key);
        self.finish_cut(start, text)
    }

    /// Has a key written straight into the store, and gives where it starts. `write_key` is given
    /// room, and gives the key's whole length. Then [`Store::finish_cut`] is due.
    #[inline]
    pub fn start_cut(
        &mut self,
        mut write_key: impl FnMut(&mut [u8]) -> Parsed<usize>,
    ) -> Parsed<usize> {
        let start = self.reserve(Self::USUAL_KEY_ROOM)?;
        self.0.extend_from_slice(&[0; Self::USUAL_KEY_ROOM]);
        loop {
            let room = &mut self.0[start..];
            let key_len = write_key(room)?;
            if key_len <= room.len() {
                self.0.truncate(start + key_len);
                return Ok(start);
            }
            self.reserve(key_len)?;
            self.0.resize(start + key_len, 0);
        }
    }

    /// The cut at the version `text`, whose key runs from `start` to the end of the store.
    #[inline]
    pub fn finish_cut(&mut self, start: usize, text: &[u8]) -> Fallible<Cut> {
        let key_len = self.0.len() - start;
        self.0.try_reserve(1 + text.len())?;
        self.0.push(0);
        self.0.extend_from_slice(text);
        Ok(Cut {
            leading: leading_of(&self.0[start..][..key_len]),
            start,
            key_len: key_len as u16,
            text_len: text.len() as u16,
            operand_len: 0,
            place: Place::At,
        })
    }

    /// Gives `cut`, which was the last to be added, its operand.
    pub fn add_operand(&mut self, cut: Cut, operand: &[u8]) -> Fallible<Cut> {
        if operand.len() > MAX_VERSION_LENGTH {
            return Ok(cut);
        }
        memory::extend(&mut self.0, operand)?;
        Ok(Cut { operand_len: operand.len() as u16, ..cut })
    }

    /// A cut that is computed from `cut`. Its key has `key_ending` in place of the last byte, which
    /// marks the end, and its text has `text_ending` added.
    pub fn add_with_ending(
        &mut self,
        cut: Cut,
        key_ending: &[u8],
        text_ending: &[u8],
        place: Place,
    ) -> Fallible<Cut> {
        let stem = cut.start..cut.start + usize::from(cut.key_len) - 1;
        let text = cut.text_start()..cut.operand_start();
        let operand = if cut.operand_len > 0 { text.end..cut.end() } else { text.clone() };
        let key_len = stem.len() + key_ending.len();
        let mut text_len = text.len() + text_ending.len();
        let start = self.reserve(key_len + 1 + text_len + operand.len())?;
        self.0.extend_from_within(stem);
        self.0.extend_from_slice(key_ending);
        self.0.push(0);
        if text_len <= MAX_VERSION_LENGTH {
            self.0.extend_from_within(text);
            self.0.extend_from_slice(text_ending);
        } else {
            text_len = 0;
        }
        self.0.extend_from_within(operand.clone());
        Ok(Cut {
            leading: leading_of(&self.0[start..][..key_len]),
            start,
            key_len: key_len as u16,
            text_len: text_len as u16,
            operand_len: operand.len() as u16,
            place,
        })
    }

    /// Gives where the next cut starts.
    fn reserve(&mut self, len: usize) -> Fallible<usize> {
        self.0.try_reserve(len.max(Self::FIRST_CAPACITY.saturating_sub(self.0.len())))?;
        Ok(self.0.len())
    }

    /// The cut that has this key and this nearest version.
    pub fn restore(&mut self, scheme: Scheme, key: &[u8], version: &[u8]) -> Fallible<Cut> {
        let own_len = scheme.write_key(version, &mut []).map_or(0, |(len, _)| len);
        Ok(match key {
            BOTTOM => Cut::BOTTOM,
            TOP => Cut::TOP,
            _ if key.len() < own_len => Cut { place: Place::BelowForms, ..self.add(key, version)? },
            _ if key.len() > own_len => self.add(&key[..own_len], version)?.after(),
            _ => self.add(key, version)?,
        })
    }

    /// A copy of a cut of `other`.
    pub fn add_from(&mut self, other: &Self, cut: Cut) -> Fallible<Cut> {
        if cut.is_open() {
            return Ok(cut);
        }
        let bytes = &other.0[cut.start..cut.end()];
        let start = self.reserve(bytes.len())?;
        self.0.extend_from_slice(bytes);
        Ok(Cut { start, ..cut })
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

    /// The version that stands at the cut, if one does.
    pub fn version(&self, cut: Cut) -> Option<&[u8]> {
        let is_at_version = matches!(cut.place, Place::At | Place::After) && cut.text_len > 0;
        is_at_version.then(|| self.nearest_version(cut))
    }

    /// The version that stands at the cut or beside it. Empty for the bottom and the top.
    pub fn nearest_version(&self, cut: Cut) -> &[u8] {
        self.0.get(cut.text_start()..cut.operand_start()).unwrap_or_default()
    }

    pub fn nearest_text(&self, cut: Cut) -> &str {
        core::str::from_utf8(self.nearest_version(cut)).expect("a valid version is ASCII")
    }

    /// Empty unless the cut was computed.
    pub fn operand(&self, cut: Cut) -> &[u8] {
        self.0.get(cut.operand_start()..cut.end()).unwrap_or_default()
    }

    #[inline]
    pub fn compare(&self, left: Cut, right: Cut) -> Ordering {
        left.leading.cmp(&right.leading).then_with(|| self.compare_keys(&left, &right))
    }

    #[inline(never)]
    fn compare_keys(&self, left: &Cut, right: &Cut) -> Ordering {
        self.key(*left).cmp(self.key(*right))
    }

    pub fn is_below(&self, left: Cut, right: Cut) -> bool {
        self.compare(left, right).is_lt()
    }
}
