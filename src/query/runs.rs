//! A normal form regrouped by triple.

use super::normal::NormalForm;
use super::point::{Level, Point};
use super::stretch::Stretch;
use crate::memory::{self, Fallible};
use crate::version::Triple;

/// Consecutive triples that match alike, from `first` to the next run's.
pub(super) struct Run<'a> {
    pub first: Triple,
    /// Whether the stable versions match.
    pub stable: bool,
    /// Pre-releases match from this label up; `Level::Stable` if none do in that way.
    pub tail: Level<'a>,
    /// Half-open spans of matching pre-releases below the tail.
    pub islands: Vec<(Point<'a>, Point<'a>)>,
}

impl<'a> Run<'a> {
    fn uniform(first: Triple, level: Level<'a>) -> Self {
        let tail = level.min(Level::Stable);
        Self { first, stable: level != Level::Nothing, tail, islands: Vec::new() }
    }

    /// Adds what `stretch` matches of the triple `self.first`. Stretches come in order.
    fn absorb(&mut self, stretch: &Stretch<'a>) -> Fallible<()> {
        let release = Point::stable(self.first);
        // The triple's last stretch holds its stable version, and so has the last word.
        self.stable = stretch.level.admits(release);
        let mut from = stretch.level.first_of(self.first).max(stretch.from);
        let to = stretch.to.map_or(release, |to| to.min(release));
        if from >= to {
            return Ok(());
        }
        if let Some(&(earlier, _)) = self.islands.last().filter(|(_, end)| *end == from) {
            self.islands.pop();
            from = earlier;
        }
        if to != release {
            return memory::push(&mut self.islands, (from, to));
        }
        self.tail = from.level;
        Ok(())
    }
}

/// Shows `visit` each run of `form`, lowest first. All together they would be large.
pub(super) fn for_each_run<'a, E: From<memory::OutOfMemory>>(
    form: &NormalForm<'a>,
    mut visit: impl FnMut(Run<'a>) -> Result<(), E>,
) -> Result<(), E> {
    let mut current = Run::uniform(Triple::ZERO, Level::Nothing);
    for stretch in form.stretches() {
        current.absorb(&stretch)?;
        let last = stretch.to.map(|to| to.triple);
        if last == Some(current.first) {
            continue;
        }
        let following = current.first.next().filter(|&following| Some(following) != last);
        let next = Run::uniform(last.unwrap_or(Triple::MAX), Level::Nothing);
        visit(std::mem::replace(&mut current, next))?;
        current.absorb(&stretch)?;
        following.map_or(Ok(()), |following| visit(Run::uniform(following, stretch.level)))?;
    }
    Ok(())
}
