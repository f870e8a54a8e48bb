//! How a version is held in 32 bytes: its key, and whatever the key leaves out.
//!
//! All but 3 of the corpus's 1,614 labels are at most 19 bytes long, so they are kept inline and
//! parsing seldom allocates. Labels are stored with a terminator because C borrows them.

use super::key::{Key, Stage};
use super::triple::Triple;
use crate::memory::{self, Fallible};

const INLINE_SIZE: usize = 21;
/// Seven bytes hold a 53-bit number.
const NUMBER_SIZE: usize = 7;
const TRIPLE_SIZE: usize = 3 * NUMBER_SIZE;

enum Extra {
    /// The key says it all: no build, and no label or the label `0`. The highest key
    /// stands for the highest version, at which every open range ends.
    Bare,
    /// `prerelease \0 build \0`.
    Inline(Inline),
    /// Numbers too large for the key, and no labels.
    Wide([u8; TRIPLE_SIZE]),
    /// The label's length in two bytes, the numbers if the key does not hold them, then
    /// `prerelease \0 build \0`.
    Spilled(Box<[u8]>),
}

/// The text comes first and the spare values that tell the variants apart last, so that it is
/// written and moved in whole words.
#[derive(Clone, Copy)]
#[repr(C)]
struct Inline {
    text: [u8; INLINE_SIZE],
    prerelease_len: u8,
    build_len: u8,
    has_build: bool,
}

pub(super) struct Storage {
    key: Key,
    extra: Extra,
}

const _: () = assert!(size_of::<Storage>() == 32);

impl Storage {
    pub const MAX: Self = Self { key: Key::new(Triple::MAX, Stage::Stable), extra: Extra::Bare };

    /// `key` must be exact.
    pub const fn bare(key: Key) -> Self {
        Self { key, extra: Extra::Bare }
    }

    pub fn set_bare(&mut self, key: Key) {
        if !matches!(self.extra, Extra::Bare) {
            self.clear_extra();
        }
        self.key = key;
    }

    #[inline(never)]
    fn clear_extra(&mut self) {
        self.extra = Extra::Bare;
    }

    #[inline(always)]
    pub fn new(triple: Triple, prerelease: &[u8], build: &[u8]) -> Fallible<Self> {
        let stage = Stage::of(prerelease);
        let key = Key::small(triple, stage).unwrap_or_else(|| Key::new(triple, stage));
        let text_len = prerelease.len() + build.len() + 2;
        let extra = if key.is_exact() && build.is_empty() {
            Extra::Bare
        } else if key.holds_numbers() && text_len <= INLINE_SIZE {
            inline_extra(prerelease, build)
        } else if key.holds_numbers() {
            Extra::Spilled(spill(b"", prerelease, build)?)
        } else {
            let Triple([major, minor, patch]) = triple;
            wide_extra([major, minor, patch], prerelease, build)?
        };
        Ok(Self { key, extra })
    }

    pub fn key(&self) -> Key {
        self.key
    }

    pub fn try_clone(&self) -> Fallible<Self> {
        let extra = match self.extra {
            Extra::Bare => Extra::Bare,
            Extra::Inline(inline) => Extra::Inline(inline),
            Extra::Wide(numbers) => Extra::Wide(numbers),
            Extra::Spilled(ref bytes) => Extra::Spilled(memory::concat(&[bytes])?.into()),
        };
        Ok(Self { key: self.key, extra })
    }

    pub fn triple(&self) -> Triple {
        match &self.extra {
            Extra::Bare if !self.key.holds_numbers() => Triple::MAX,
            Extra::Wide(bytes) => decode(bytes),
            Extra::Spilled(bytes) if !self.key.holds_numbers() => decode(&bytes[2..]),
            _ => self.key.triple(),
        }
    }

    /// The pre-release label and the build metadata, each with its terminator.
    pub fn terminated_labels(&self) -> (&[u8], &[u8]) {
        match &self.extra {
            Extra::Bare if self.key.is_at(Stage::LowestPrerelease) => (b"0\0", b"\0"),
            Extra::Bare | Extra::Wide(_) => (b"\0", b"\0"),
            Extra::Inline(Inline { prerelease_len, build_len, text, .. }) => {
                let (prerelease, rest) = text.split_at(usize::from(*prerelease_len) + 1);
                (prerelease, &rest[..=usize::from(*build_len)])
            }
            Extra::Spilled(bytes) => {
                let start = if self.key.holds_numbers() { 0 } else { TRIPLE_SIZE };
                bytes[2 + start..]
                    .split_at(usize::from(u16::from_le_bytes([bytes[0], bytes[1]])) + 1)
            }
        }
    }
}

#[inline(always)]
fn inline_extra(prerelease: &[u8], build: &[u8]) -> Extra {
    #[inline(never)]
    fn with_build(prerelease: &[u8], build: &[u8]) -> [u8; INLINE_SIZE] {
        let mut text = padded(prerelease);
        text[prerelease.len() + 1..][..build.len()].copy_from_slice(build);
        text
    }
    let has_build = !build.is_empty();
    let text = if has_build { with_build(prerelease, build) } else { padded(prerelease) };
    Extra::Inline(Inline {
        text,
        prerelease_len: prerelease.len() as u8,
        build_len: build.len() as u8,
        has_build,
    })
}

/// `label` and then zeros, put together in registers from loads that may overlap. A byte copy would
/// stall the wider moves that follow it.
#[inline(always)]
fn padded(label: &[u8]) -> [u8; INLINE_SIZE] {
    let len = label.len();
    let load = |at: usize, size: usize| {
        let mut word = [0; 8];
        word[..size].copy_from_slice(&label[at..at + size]);
        u64::from_le_bytes(word)
    };
    let words = match len {
        0 => [0; 3],
        1..4 => [
            load(0, 1) | load(len / 2, 1) << (len / 2 * 8) | load(len - 1, 1) << (len * 8 - 8),
            0,
            0,
        ],
        4..=8 => [load(0, 4) | load(len - 4, 4) << (len * 8 - 32), 0, 0],
        9..=16 => [load(0, 8), load(len - 8, 8) >> (128 - len * 8), 0],
        _ => [load(0, 8), load(8, 8), load(len - 8, 8) >> (192 - len * 8)],
    };
    let mut text = [0; INLINE_SIZE];
    text[..8].copy_from_slice(&words[0].to_le_bytes());
    text[8..16].copy_from_slice(&words[1].to_le_bytes());
    text[16..].copy_from_slice(&words[2].to_le_bytes()[..INLINE_SIZE - 16]);
    text
}

#[inline(never)]
fn spill(numbers: &[u8], prerelease: &[u8], build: &[u8]) -> Fallible<Box<[u8]>> {
    let mut bytes = memory::with_capacity(numbers.len() + prerelease.len() + build.len() + 4)?;
    bytes.extend_from_slice(&(prerelease.len() as u16).to_le_bytes());
    if !numbers.is_empty() {
        bytes.extend_from_slice(numbers);
    }
    bytes.extend_from_slice(prerelease);
    if build.is_empty() {
        bytes.extend_from_slice(b"\0\0");
    } else {
        [b"\0", build, b"\0"].into_iter().for_each(|piece| bytes.extend_from_slice(piece));
    }
    Ok(bytes.into())
}

#[cold]
fn wide_extra(numbers: [u64; 3], prerelease: &[u8], build: &[u8]) -> Fallible<Extra> {
    let numbers =
        std::array::from_fn(|at| numbers[at / NUMBER_SIZE].to_le_bytes()[at % NUMBER_SIZE]);
    if prerelease.is_empty() && build.is_empty() {
        return Ok(Extra::Wide(numbers));
    }
    Ok(Extra::Spilled(spill(&numbers, prerelease, build)?))
}

#[cold]
fn decode(bytes: &[u8]) -> Triple {
    Triple(std::array::from_fn(|place| {
        let mut number = [0; 8];
        number[..NUMBER_SIZE].copy_from_slice(&bytes[place * NUMBER_SIZE..][..NUMBER_SIZE]);
        u64::from_le_bytes(number)
    }))
}
