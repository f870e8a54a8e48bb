//! The normal form of a query: all versions in order, cut into stretches with one level each.
//!
//! A version matches if the level of its stretch admits it. So a union takes the lower level at
//! every point, an intersection the higher, and one sweep over two queries answers every question.

use super::Range;
use super::cursor::{Cursor, earlier};
use super::level::Level;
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

/// Shows `find` each stretch of `ours`, cut wherever `theirs` changes and with their level there,
/// until it finds a version.
pub(super) fn sweep(
    ours: &[Range],
    theirs: &[Range],
    find: &mut dyn FnMut(Stretch<'_>, &Level) -> Option<Version>,
) -> Option<Version> {
    let (mut ours, mut theirs) = (Cursor::new(ours), Cursor::new(theirs));
    let mut from = Version::MIN;
    loop {
        ours.move_to(&from);
        theirs.move_to(&from);
        let to = earlier(ours.end.as_ref(), theirs.end.as_ref());
        if let found @ Some(_) =
            find(Stretch { from: &from, to, level: &ours.level }, &theirs.level)
        {
            return found;
        }
        from = to?.clone();
    }
}

/// Where each stretch starts, in order. The first starts at the lowest version.
pub(crate) struct NormalForm(Vec<(Version, Level)>);

impl NormalForm {
    pub fn union(ours: &[Range], theirs: &[Range]) -> Self {
        Self::combine(ours, theirs, |a, b| a.min(b))
    }

    pub fn intersection(ours: &[Range], theirs: &[Range]) -> Self {
        Self::combine(ours, theirs, |a, b| a.max(b))
    }

    fn combine(
        ours: &[Range],
        theirs: &[Range],
        pick: for<'a> fn(&'a Level, &'a Level) -> &'a Level,
    ) -> Self {
        let mut starts = Vec::new();
        sweep(ours, theirs, &mut |stretch, their_level| {
            let level = pick(stretch.level, their_level);
            if starts.last().is_none_or(|(_, last)| last != level) {
                memory::push(&mut starts, (stretch.from.clone(), level.clone()));
            }
            None
        });
        Self(starts)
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

    pub fn first(&self) -> Option<Version> {
        self.stretches().find_map(|stretch| stretch.first())
    }
}
