//! The normal form of a query: the line of all versions, cut into stretches with one level each.
//!
//! A level says which versions of a stretch match: none, the stable ones, or those and the
//! pre-releases from some label up. Ranges may overlap and stretches do not, so two queries can be
//! compared a stretch at a time.
//!
//! 1. Each range becomes a stretch at the level of its `@label`. A bound with a label adds one
//!    more, for the pre-releases that it lets in.
//! 2. A [`Cursor`] walks up each query's stretches, and knows the most admitting level at each point.
//! 3. [`sweep`] moves two cursors together, and stops wherever either level may change.
//! 4. A union takes the more admitting level there, and an intersection the less. A question of yes
//!    or no stops at the first version that settles it, and stores nothing.
//!
//! For `>=1.0.0-rc <3.0.0-0 || >=2.0.0 <4.0.0-0 @beta`, where `all` is the level `@0`:
//!
//! ```text
//!                     1.0.0-rc    1.0.0           2.0.0       3.0.0-0     4.0.0-0
//! first range            [------------- stable ------------------)
//!   its lower bound      [-- all --)
//! second range                                      [------- @beta ---------)
//! normal form   nothing  [-- all --)[--- stable ---)[------- @beta ---------)  nothing
//! ```
//!
//! [`groups`](super::groups) and [`cover`](super::cover) take this example back to ranges.

use alloc::vec::Vec;

use super::Range;
use super::cursor::Cursor;
use super::point::{Level, Point};
use super::stretch::{Stretch, earlier};
use super::unwritten::{Budget, Unwritten};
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

    /// What `ours` matches and `theirs` does not. That can be some pre-releases of a triple without
    /// its stable version, which takes a range for each triple, so there may be no such query.
    pub fn difference(ours: &'a [Range], theirs: &'a [Range]) -> Result<Self, Unwritten> {
        let (mut form, mut budget, mut spent) = (Self(Vec::new()), Budget::FULL, Ok(()));
        sweep(ours, theirs, &mut |stretch, their_level| {
            let is_untouched = their_level == Level::Nothing;
            form.start(stretch.from, if is_untouched { stretch.level } else { Level::Nothing })?;
            let mut next = stretch.first_outside(their_level).filter(|_| !is_untouched);
            if let Some(first) = next {
                spent = budget.spend(first.triple, stretch.to.map(|to| to.triple), stretch.level);
                if spent.is_err() {
                    return Ok(next);
                }
            }
            while let Some(from) = next {
                let to = their_level.first_of(from.triple);
                form.start(from, stretch.level)?;
                if stretch.ends_before(to) {
                    break;
                }
                form.start(to, Level::Nothing)?;
                next = Stretch { from: to, ..stretch }.first_outside(their_level);
            }
            Ok(None)
        })?;
        spent.map(|()| form)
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

    /// Starts a stretch above those so far, or in place of the last.
    fn start(&mut self, from: Point<'a>, level: Level<'a>) -> Fallible<()> {
        if self.0.last().is_some_and(|last| last.0 == from) {
            self.0.pop();
        }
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
