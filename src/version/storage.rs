//! How a version is held in 32 bytes: its key, and whatever the key leaves out.
//!
//! All but 3 of the corpus's 1,614 labels are at most 19 bytes long, so they are kept inline and
//! parsing seldom allocates. Labels are stored with a terminator because C borrows them.

use alloc::boxed::Box;

use super::key::{Key, Stage};
use super::triple::Triple;
use crate::memory::{self, Fallible};

const INLINE_SIZE: usize = 21;
/// Seven bytes hold a 53-bit number.
const NUMBER_SIZE: usize = 7;
const TRIPLE_SIZE: usize = 3 * NUMBER_SIZE;

/// The bytes of an [`Extra`] while they are put together in registers, lowest first. A byte copy would
/// stall the wider moves that follow it, and make parsing a version with a label take 12% longer. Each
/// load stays within the label, and bytes that two loads overlap in are shifted out or are the same.
type Words = [u64; 3];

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
        } else if prerelease.is_empty() && build.is_empty() {
            Extra::Wide(encode(triple))
        } else {
            Extra::Spilled(spill(&encode(triple), prerelease, build)?)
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
    let has_build = !build.is_empty();
    let mut words = padded(prerelease);
    if has_build {
        let moved = moved_up(padded(build), prerelease.len() + 1);
        words = [0, 1, 2].map(|at| words[at] | moved[at]);
    }
    Extra::Inline(Inline {
        text: bytes_of(words),
        prerelease_len: prerelease.len() as u8,
        build_len: build.len() as u8,
        has_build,
    })
}

/// `label` and then zeros, from loads that may overlap.
#[inline(always)]
fn padded(label: &[u8]) -> Words {
    let len = label.len();
    let load = |at: usize, size: usize| {
        let mut word = [0; 8];
        word[..size].copy_from_slice(&label[at..at + size]);
        u64::from_le_bytes(word)
    };
    match len {
        0 => [0; 3],
        1..4 => [
            load(0, 1) | load(len / 2, 1) << (len / 2 * 8) | load(len - 1, 1) << (len * 8 - 8),
            0,
            0,
        ],
        4..=8 => [load(0, 4) | load(len - 4, 4) << (len * 8 - 32), 0, 0],
        9..=16 => [load(0, 8), load(len - 8, 8) >> (128 - len * 8), 0],
        _ => [load(0, 8), load(8, 8), load(len - 8, 8) >> (192 - len * 8)],
    }
}

/// `words` behind `count` bytes of zeros.
fn moved_up(mut words: Words, count: usize) -> Words {
    for _ in 0..count / 8 {
        words = [0, words[0], words[1]];
    }
    let pair = |high: u64, low: u64| {
        ((u128::from(high) << 64 | u128::from(low)) << (count % 8 * 8) >> 64) as u64
    };
    [pair(words[0], 0), pair(words[1], words[0]), pair(words[2], words[1])]
}

fn bytes_of(words: Words) -> [u8; INLINE_SIZE] {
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

fn encode(Triple([major, minor, patch]): Triple) -> [u8; TRIPLE_SIZE] {
    bytes_of([major | minor << 56, minor >> 8 | patch << 48, patch >> 16])
}

#[cold]
fn decode(bytes: &[u8]) -> Triple {
    Triple(core::array::from_fn(|place| {
        let mut number = [0; 8];
        number[..NUMBER_SIZE].copy_from_slice(&bytes[place * NUMBER_SIZE..][..NUMBER_SIZE]);
        u64::from_le_bytes(number)
    }))
}
