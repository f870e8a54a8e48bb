//! The normal form of a query: all versions in order, cut into stretches with one level each.
//!
//! A version matches if the level of its stretch admits it. So a union takes the lower level at
//! every point, an intersection the higher, and one sweep over two queries answers every question.

use super::Range;
use super::cursor::Cursor;
use super::point::{Level, Point};
use super::stretch::{Stretch, earlier};
use crate::Version;
use crate::memory::{self, Fallible};

/// Shows `find` each stretch of `ours`, cut wherever `theirs` changes and with their level there,
/// until it finds a version.
pub(super) fn sweep<'a>(
    ours: &'a [Range],
    theirs: &'a [Range],
    find: &mut dyn FnMut(Stretch<'a>, Level<'a>) -> Fallible<Option<Point<'a>>>,
) -> Fallible<Option<Point<'a>>> {
    let (mut ours, mut theirs) = (Cursor::new(ours)?, Cursor::new(theirs)?);
    let mut next = Some(Point::MIN);
    while let Some(from) = next {
        ours.move_to(from)?;
        theirs.move_to(from)?;
        next = earlier(ours.end, theirs.end);
        if let found @ Some(_) = find(Stretch { from, to: next, level: ours.level }, theirs.level)?
        {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Where each stretch starts, in order. The first starts at the lowest version.
pub(crate) struct NormalForm<'a>(Vec<(Point<'a>, Level<'a>)>);

impl<'a> NormalForm<'a> {
    pub fn union(ours: &'a [Range], theirs: &'a [Range]) -> Fallible<Self> {
        Self::combine(ours, theirs, Level::min)
    }

    pub fn intersection(ours: &'a [Range], theirs: &'a [Range]) -> Fallible<Self> {
        Self::combine(ours, theirs, Level::max)
    }

    fn combine(
        ours: &'a [Range],
        theirs: &'a [Range],
        pick: fn(Level<'a>, Level<'a>) -> Level<'a>,
    ) -> Fallible<Self> {
        let mut form = Self(Vec::new());
        sweep(ours, theirs, &mut |stretch, their_level| {
            form.start(stretch.from, pick(stretch.level, their_level)).map(|()| None)
        })?;
        Ok(form)
    }

    /// Starts a stretch above those so far.
    fn start(&mut self, from: Point<'a>, level: Level<'a>) -> Fallible<()> {
        match self.0.last() {
            Some((_, last)) if *last == level => Ok(()),
            _ => memory::push(&mut self.0, (from, level)),
        }
    }

    pub fn stretches(&self) -> impl DoubleEndedIterator<Item = Stretch<'a>> {
        self.0.iter().enumerate().map(|(index, &(from, level))| Stretch {
            from,
            to: self.0.get(index + 1).map(|next| next.0),
            level,
        })
    }

    /// The stretches that are not void.
    pub fn live_stretches(&self) -> impl DoubleEndedIterator<Item = Stretch<'a>> {
        self.stretches().filter(|stretch| stretch.level != Level::Nothing)
    }

    pub fn matches(&self, version: &Version) -> bool {
        let point = Point::of(version);
        self.0[self.0.partition_point(|(from, _)| *from <= point) - 1].1.admits(point)
    }
}
