//! Bounds as a dialect reads them, before they are stored.

use crate::memory::Fallible;
use crate::version::Triple;
use crate::version::key::{Key, Stage};
use crate::version::parts::Parts;

/// A bound whose label is still in the text.
#[derive(Clone, Copy)]
pub(super) struct BoundRef<'a> {
    pub triple: Triple,
    pub label: &'a [u8],
    pub inclusive: bool,
}

/// A lower and an upper bound.
pub(super) type BoundPair<'a> = (Option<BoundRef<'a>>, Option<BoundRef<'a>>);

impl<'a> BoundRef<'a> {
    /// The upper bound that no version is within.
    pub const NONE: Self = Self::lowest_of(Triple::ZERO, false);
    pub const MIN: Self = Self::lowest_of(Triple::ZERO, true);

    /// At the version written, with zeros for missing numbers.
    pub fn at(pattern: &Parts<'a>, inclusive: bool) -> Self {
        Self { triple: pattern.triple, label: pattern.prerelease, inclusive }
    }

    pub const fn stable(triple: Triple, inclusive: bool) -> Self {
        Self { triple, label: b"", inclusive }
    }

    /// At the first pre-release of `triple`.
    pub const fn lowest_of(triple: Triple, inclusive: bool) -> Self {
        Self { triple, label: b"0", inclusive }
    }

    /// The upper bound below every version of `triple`; `None` is past the last triple.
    pub fn before(triple: Option<Triple>) -> Self {
        triple.map_or(Self::stable(Triple::MAX, true), |triple| Self::lowest_of(triple, false))
    }

    /// The key, if the numbers are small and it is all there is to store.
    #[inline(always)]
    pub fn small_key(self) -> Option<Key> {
        match Stage::of(self.label) {
            Stage::Prerelease => None,
            stage => Key::small(self.triple, stage),
        }
    }

    /// The opposite bound that holds just what this one leaves out.
    pub fn flipped(self) -> Self {
        Self { inclusive: !self.inclusive, ..self }
    }
}

/// What takes bounds.
pub(super) trait TakeBounds<'a> {
    fn lower(&mut self, bound: BoundRef<'a>) -> Fallible<()>;
    fn upper(&mut self, bound: BoundRef<'a>) -> Fallible<()>;
}

impl<'a> TakeBounds<'a> for BoundPair<'a> {
    fn lower(&mut self, bound: BoundRef<'a>) -> Fallible<()> {
        self.0 = Some(bound);
        Ok(())
    }

    fn upper(&mut self, bound: BoundRef<'a>) -> Fallible<()> {
        self.1 = Some(bound);
        Ok(())
    }
}
