//! A span of versions with one level.

use super::point::{Level, Point};

/// The versions from `from` up to but not including `to`, that `level` admits.
#[derive(Clone, Copy)]
pub(crate) struct Stretch<'a> {
    pub from: Point<'a>,
    /// `None` is past the highest version.
    pub to: Option<Point<'a>>,
    pub level: Level<'a>,
}

impl<'a> Stretch<'a> {
    pub fn ends_before(&self, point: Point<'_>) -> bool {
        self.to.is_some_and(|to| to <= point)
    }

    pub fn first(&self) -> Option<Point<'a>> {
        self.first_outside(Level::Nothing)
    }

    /// The lowest version of the stretch that `other` does not admit.
    pub fn first_outside(&self, other: Level<'_>) -> Option<Point<'a>> {
        if self.level >= other {
            return None;
        }
        let mut found = self.level.first_of(self.from.triple).max(self.from);
        if other.admits(found) {
            // Then `other` admits the rest of this triple too.
            found = self.level.first_of(found.triple.next()?);
        }
        (!self.ends_before(found)).then_some(found)
    }
}

/// `None` is past the highest version.
pub(super) fn earlier<T: Ord>(left: Option<T>, right: Option<T>) -> Option<T> {
    match (left, right) {
        (Some(left), Some(right)) => Some(left.min(right)),
        (left, right) => left.or(right),
    }
}
