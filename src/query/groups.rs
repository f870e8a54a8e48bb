//! A normal form regrouped by triple, which is the first step back to ranges.
//!
//! A stretch may start or end among the pre-releases of one triple, but a range treats all the
//! triples between its bounds alike. So:
//!
//! 1. A triple in which a stretch starts is a group of its own, and gathers what each stretch
//!    matches of it.
//! 2. The triples between two such lie within one stretch, and are one group.
//!
//! The normal form that [`normal`](super::normal) draws becomes:
//!
//! ```text
//! stretches   nothing | 1.0.0-rc: all | 1.0.0: stable | 2.0.0: @beta | 4.0.0-0: nothing
//!
//! triples           stable version   pre-releases
//! below 1.0.0       no               none
//! 1.0.0             yes              from rc
//! 1.0.1 and on      yes              none
//! 2.0.0             yes              none, since `@beta` starts above them
//! 2.0.1 and on      yes              from beta
//! 4.0.0 and on      no               none
//! ```

use alloc::vec::Vec;

use super::normal::NormalForm;
use super::point::{Level, Point};
use super::stretch::Stretch;
use crate::memory::{self, Fallible};
use crate::version::Triple;

/// Consecutive triples that match alike, from `first` to the next group's.
pub(super) struct Group<'a> {
    pub first: Triple,
    pub has_stable: bool,
    /// Every pre-release from this label up matches; `Level::Stable` if there is no such label.
    pub prereleases: Level<'a>,
    /// Half-open spans of other pre-releases that match, as in `>=1.0.0-alpha <1.0.0-beta`.
    pub lower_spans: Vec<(Point<'a>, Point<'a>)>,
}

impl<'a> Group<'a> {
    fn uniform(first: Triple, level: Level<'a>) -> Self {
        let (has_stable, prereleases) = (level != Level::Nothing, level.min(Level::Stable));
        Self { first, has_stable, prereleases, lower_spans: Vec::new() }
    }

    /// Adds what `stretch` matches of the triple `self.first`. Stretches come in order.
    fn absorb(&mut self, stretch: &Stretch<'a>) -> Fallible<()> {
        let stable = Point::stable(self.first);
        // The triple's last stretch holds its stable version, and so has the last word.
        self.has_stable = stretch.level.admits(stable);
        let mut from = stretch.level.first_of(self.first).max(stretch.from);
        let to = stretch.to.map_or(stable, |to| to.min(stable));
        if from >= to {
            return Ok(());
        }
        if let Some(&(earlier, _)) = self.lower_spans.last().filter(|(_, end)| *end == from) {
            self.lower_spans.pop();
            from = earlier;
        }
        if to != stable {
            return memory::push(&mut self.lower_spans, (from, to));
        }
        self.prereleases = from.level;
        Ok(())
    }
}

/// Shows `visit` each group of `form`, lowest first. All together they would be large.
pub(super) fn for_each_group<'a, E: From<memory::OutOfMemory>>(
    form: &NormalForm<'a>,
    mut visit: impl FnMut(Group<'a>) -> Result<(), E>,
) -> Result<(), E> {
    let mut current = Group::uniform(Triple::ZERO, Level::Nothing);
    for stretch in form.stretches() {
        current.absorb(&stretch)?;
        let last = stretch.to.map(|to| to.triple);
        if last == Some(current.first) {
            continue;
        }
        let between = current.first.next().filter(|&next| Some(next) != last);
        visit(current)?;
        if let Some(first) = between {
            visit(Group::uniform(first, stretch.level))?;
        }
        current = Group::uniform(last.unwrap_or(Triple::MAX), Level::Nothing);
        current.absorb(&stretch)?;
    }
    Ok(())
}
