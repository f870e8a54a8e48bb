//! How a version is held in 32 bytes: its key, and a tail with whatever the key leaves out.
//!
//! All but 3 of the corpus's 1,614 labels are at most 19 bytes long, so they are kept inline and
//! parsing seldom allocates. Labels are stored with a terminator because C borrows them.

use super::key::{Key, Stage};
use super::short_label::ShortLabel;
use super::triple::Triple;
use crate::memory::{self, OutOfMemory};

const INLINE_SIZE: usize = 21;
/// Seven bytes hold a 53-bit number.
const NUMBER_SIZE: usize = 7;
const TRIPLE_SIZE: usize = 3 * NUMBER_SIZE;

#[derive(Clone)]
enum Tail {
    /// The key says it all: no build, and no label or the label `0`.
    Bare,
    /// `prerelease \0 build \0`.
    Inline { prerelease_len: u8, build_len: u8, text: [u8; INLINE_SIZE] },
    /// Numbers too large for the key, and no labels.
    Wide([u8; TRIPLE_SIZE]),
    /// The numbers, then `prerelease \0 build \0`.
    Spilled { prerelease_len: u32, bytes: Spill },
}

struct Spill(Box<[u8]>);

// A derived `clone` would abort when memory runs out.
impl Clone for Spill {
    fn clone(&self) -> Self {
        Self(memory::concat(&[&self.0]).into())
    }
}

pub(super) struct Storage {
    key: Key,
    tail: Tail,
}

impl Clone for Storage {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { key: self.key, tail: self.tail.clone() }
    }
}

impl Storage {
    pub const MAX: Self =
        Self { key: Key::new(Triple::MAX, Stage::Stable), tail: Tail::Wide(encode(Triple::MAX)) };

    /// `key` must be exact.
    pub const fn bare(key: Key) -> Self {
        Self { key, tail: Tail::Bare }
    }

    #[inline(never)]
    pub fn new(triple: Triple, prerelease: &[u8], build: &[u8]) -> Result<Self, OutOfMemory> {
        let key = Key::new(triple, Stage::of(prerelease));
        let text_len = prerelease.len() + build.len() + 2;
        let tail = if key.is_exact() && build.is_empty() {
            Tail::Bare
        } else if key.holds_numbers() && text_len <= INLINE_SIZE {
            inline_tail(prerelease, build)
        } else if prerelease.is_empty() && build.is_empty() {
            Tail::Wide(encode(triple))
        } else {
            spilled_tail(triple, prerelease, build)?
        };
        Ok(Self { key, tail })
    }

    #[inline]
    pub fn key(&self) -> Key {
        self.key
    }

    #[inline]
    pub fn owns_memory(&self) -> bool {
        matches!(self.tail, Tail::Spilled { .. })
    }

    #[inline]
    pub fn triple(&self) -> Triple {
        match &self.tail {
            Tail::Bare | Tail::Inline { .. } => self.key.triple(),
            Tail::Wide(bytes) => decode(bytes),
            Tail::Spilled { bytes, .. } => decode(&bytes.0),
        }
    }

    /// The pre-release label, if it is short and the key holds the numbers.
    #[inline(always)]
    pub fn short_label(&self) -> Option<ShortLabel> {
        match &self.tail {
            Tail::Inline { prerelease_len: 1..=8, build_len: 0, text } => {
                text.first_chunk().copied().map(ShortLabel::new)
            }
            _ => None,
        }
    }

    /// The pre-release label and the build metadata, each with its terminator.
    #[inline]
    pub fn terminated_labels(&self) -> (&[u8], &[u8]) {
        match &self.tail {
            Tail::Bare if self.key.is_at(Stage::LowestPrerelease) => (b"0\0", b"\0"),
            Tail::Bare | Tail::Wide(_) => (b"\0", b"\0"),
            Tail::Inline { prerelease_len, build_len, text } => {
                let (prerelease, rest) = text.split_at(usize::from(*prerelease_len) + 1);
                (prerelease, &rest[..=usize::from(*build_len)])
            }
            Tail::Spilled { prerelease_len, bytes } => {
                bytes.0[TRIPLE_SIZE..].split_at(*prerelease_len as usize + 1)
            }
        }
    }
}

fn inline_tail(prerelease: &[u8], build: &[u8]) -> Tail {
    let mut text = [0; INLINE_SIZE];
    text[..prerelease.len()].copy_from_slice(prerelease);
    if !build.is_empty() {
        text[prerelease.len() + 1..][..build.len()].copy_from_slice(build);
    }
    Tail::Inline { prerelease_len: prerelease.len() as u8, build_len: build.len() as u8, text }
}

fn spilled_tail(triple: Triple, prerelease: &[u8], build: &[u8]) -> Result<Tail, OutOfMemory> {
    let bytes = memory::try_concat(&[&encode(triple), prerelease, b"\0", build, b"\0"])?;
    Ok(Tail::Spilled { prerelease_len: prerelease.len() as u32, bytes: Spill(bytes.into()) })
}

const fn encode(Triple(numbers): Triple) -> [u8; TRIPLE_SIZE] {
    let mut bytes = [0; TRIPLE_SIZE];
    let mut at = 0;
    while at < TRIPLE_SIZE {
        bytes[at] = numbers[at / NUMBER_SIZE].to_le_bytes()[at % NUMBER_SIZE];
        at += 1;
    }
    bytes
}

#[inline(never)]
fn decode(bytes: &[u8]) -> Triple {
    Triple(std::array::from_fn(|place| {
        let mut number = [0; 8];
        number[..NUMBER_SIZE].copy_from_slice(&bytes[place * NUMBER_SIZE..][..NUMBER_SIZE]);
        u64::from_le_bytes(number)
    }))
}
