//! What the scanner finds, before it is stored.

use core::cmp::Ordering;

use super::identifiers::{self, Respelled, Role};
use super::storage::Storage;
use super::{Triple, Version};
use crate::Flags;
use crate::memory::Fallible;

/// A version or a pattern, with its labels still in the text and spelled as they are there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parts<'a> {
    /// Zero where nothing or a wildcard was written.
    pub triple: Triple,
    /// How many numbers come before the first wildcard.
    pub given: usize,
    /// How many numbers and wildcards there are.
    pub written: usize,
    pub prerelease: &'a [u8],
    pub build: &'a [u8],
}

impl<'a> Parts<'a> {
    pub const fn full(triple: Triple, prerelease: &'a [u8]) -> Self {
        Self { triple, given: 3, written: 3, prerelease, build: b"" }
    }

    pub fn is_full(&self) -> bool {
        self.given == 3
    }

    pub fn has_wildcard(&self) -> bool {
        self.given < self.written
    }

    /// `flags` must be those that the parts were scanned with.
    #[inline(always)]
    pub fn to_version(self, flags: Flags) -> Fallible<Version> {
        let Triple([major, minor, patch]) = self.triple;
        if identifiers::may_respell(flags) {
            Self::respelled([major, minor, patch], self.prerelease, self.build, flags)
        } else {
            Storage::new(self.triple, self.prerelease, self.build).map(Version)
        }
    }

    // Apart, since its buffers would give every caller a large frame.
    #[inline(never)]
    fn respelled(
        numbers: [u64; 3],
        label: &[u8],
        metadata: &[u8],
        flags: Flags,
    ) -> Fallible<Version> {
        let (mut prerelease, mut build) = (Respelled::default(), Respelled::default());
        let prerelease = prerelease.of(label, Role::Prerelease, flags);
        Version::assemble(Triple(numbers), prerelease, build.of(metadata, Role::Build, flags))
    }

    /// The precedence of the two versions, found without allocating.
    pub fn compare(&self, other: &Self, flags: Flags) -> Ordering {
        self.triple.cmp(&other.triple).then_with(|| {
            let (mut ours, mut theirs) = (Respelled::default(), Respelled::default());
            let ours = ours.of(self.prerelease, Role::Prerelease, flags);
            identifiers::compare(ours, theirs.of(other.prerelease, Role::Prerelease, flags))
        })
    }
}
