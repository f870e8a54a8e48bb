//! The normal form of a query: all versions in order, cut into stretches with one level each.
//!
//! A version matches if the level of its stretch admits it. So a union takes the lower level at
//! every point, an intersection the higher, and one sweep over two forms answers every question.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::level::Level;
use super::{Bound, Range};
use crate::{Version, memory};

/// The versions from `from` up to but not including `to`, that `level` admits.
#[derive(Clone, Copy)]
pub(crate) struct Stretch<'a> {
    pub from: &'a Version,
    /// `None` is past the highest version.
    pub to: Option<&'a Version>,
    pub level: &'a Level,
}

impl Stretch<'_> {
    pub fn ends_before(&self, version: &Version) -> bool {
        self.to.is_some_and(|to| to <= version)
    }

    pub fn first(&self) -> Option<Version> {
        self.first_outside(&Level::Nothing)
    }

    /// The lowest version of the stretch that `other` does not admit.
    pub fn first_outside(&self, other: &Level) -> Option<Version> {
        if self.level >= other {
            return None;
        }
        let triple = self.from.triple();
        let mut found = self.level.first_of(triple).max(self.from.clone());
        if other.admits(&found) {
            // Then `other` admits the rest of this triple too.
            found = self.level.first_of(triple.next()?);
        }
        (!self.ends_before(&found)).then_some(found)
    }
}

/// Where each stretch starts, in order. The first starts at the lowest version.
pub(crate) struct NormalForm(Vec<(Version, Level)>);

impl NormalForm {
    /// The union of `ranges`, in O(n log n).
    pub fn of(ranges: &[Range]) -> Self {
        let mut pieces = Vec::new();
        ranges.iter().for_each(|range| add_pieces(range, &mut pieces));
        let mut starts = memory::collect(&pieces);
        starts.sort_unstable_by(|a, b| a.from.cmp(&b.from));
        let mut starts = starts.into_iter().peekable();

        // The open pieces, most admitting first. One that has ended is dropped when it surfaces.
        let mut open = BinaryHeap::from(memory::or_unwind(memory::try_with_capacity(pieces.len())));
        let mut form = Self(Vec::new());
        let mut position = Some(&MIN);
        while let Some(here) = position {
            while let Some(piece) = starts.next_if(|piece| piece.from <= *here) {
                open.push(Reverse((
                    &piece.level,
                    Reverse((piece.to.is_none(), piece.to.as_ref())),
                )));
            }
            let mut best = None;
            while let Some(&Reverse((level, Reverse((_, to))))) = open.peek() {
                if to.is_none_or(|to| to > here) {
                    best = Some((level, to));
                    break;
                }
                open.pop();
            }
            let (level, to) = best.unwrap_or((&Level::Nothing, None));
            form.extend(here, level);
            position = earlier(to, starts.peek().map(|piece| &piece.from));
        }
        form
    }

    fn extend(&mut self, from: &Version, level: &Level) {
        if self.0.last().is_none_or(|(_, last)| last != level) {
            memory::push(&mut self.0, (from.clone(), level.clone()));
        }
    }

    fn stretch(&self, index: usize) -> Stretch<'_> {
        let (from, level) = &self.0[index];
        Stretch { from, to: self.0.get(index + 1).map(|(next, _)| next), level }
    }

    pub fn stretches(&self) -> impl DoubleEndedIterator<Item = Stretch<'_>> {
        (0..self.0.len()).map(|index| self.stretch(index))
    }

    /// The stretches that are not void.
    pub fn live_stretches(&self) -> impl DoubleEndedIterator<Item = Stretch<'_>> {
        self.stretches().filter(|stretch| *stretch.level != Level::Nothing)
    }

    pub fn matches(&self, version: &Version) -> bool {
        self.0[self.0.partition_point(|(from, _)| from <= version) - 1].1.admits(version)
    }

    /// The stretches of `self`, cut wherever `other` changes, each with `other`'s level there.
    fn sweep<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (Stretch<'a>, &'a Level)> {
        let mut indexes = Some((0, 0));
        std::iter::from_fn(move || {
            let (left, right) = indexes?;
            let (ours, theirs) = (self.stretch(left), other.stretch(right));
            let to = earlier(ours.to, theirs.to);
            indexes = to
                .map(|_| (left + usize::from(ours.to == to), right + usize::from(theirs.to == to)));
            Some((Stretch { from: ours.from.max(theirs.from), to, ..ours }, theirs.level))
        })
    }

    fn combine(
        &self,
        other: &Self,
        pick: impl for<'a> Fn(&'a Level, &'a Level) -> &'a Level,
    ) -> Self {
        let mut form = Self(Vec::new());
        for (stretch, level) in self.sweep(other) {
            form.extend(stretch.from, pick(stretch.level, level));
        }
        form
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a.min(b))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a.max(b))
    }

    pub fn first(&self) -> Option<Version> {
        self.stretches().find_map(|stretch| stretch.first())
    }

    /// The lowest version in `self` that is not in `other`.
    pub fn first_outside(&self, other: &Self) -> Option<Version> {
        self.sweep(other).find_map(|(stretch, level)| stretch.first_outside(level))
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.first_outside(other).is_none()
    }
}

static MIN: Version = Version::MIN;

fn earlier<'a>(left: Option<&'a Version>, right: Option<&'a Version>) -> Option<&'a Version> {
    left.into_iter().chain(right).min()
}

/// An owned stretch. Pieces may overlap.
struct Piece {
    from: Version,
    to: Option<Version>,
    level: Level,
}

/// A range is its span at its own level, plus the pre-releases that each labelled bound opens.
fn add_pieces(range: &Range, pieces: &mut Vec<Piece>) {
    let Some(from) = range.lower().first_within() else { return };
    let to = range.upper().first_past();
    let (lower, upper) = (range.lower().juncture(), range.upper().juncture());
    let mut add = |from: Version, to: Option<Version>, level: Level| {
        if to.as_ref().is_none_or(|to| from < *to) {
            memory::push(pieces, Piece { from, to, level });
        }
    };
    if lower.is_prerelease() && *range.lower() != Bound::MIN {
        let release = Version::stable(lower.triple());
        add(from.clone(), earlier(Some(&release), to.as_ref()).cloned(), Level::EVERYTHING);
    }
    if upper.is_prerelease() {
        add(Version::lowest_of(upper.triple()).max(from.clone()), to.clone(), Level::EVERYTHING);
    }
    add(from, to, Level::from_label(range.min_prerelease().cloned()));
}
