//! A normal form regrouped by triple. Equal sets of versions give equal runs.

use super::level::Level;
use super::normal::{NormalForm, Stretch};
use crate::version::Triple;
use crate::{Version, memory};

/// Consecutive triples that match alike, from `first` to the next run's.
pub(super) struct Run {
    pub first: Triple,
    /// Whether the stable versions match.
    pub stable: bool,
    /// Pre-releases match from this label up; `Level::Stable` if none do in that way.
    pub tail: Level,
    /// Half-open spans of matching pre-releases below the tail.
    pub islands: Vec<(Version, Version)>,
}

impl Run {
    fn uniform(first: Triple, level: &Level) -> Self {
        let tail = level.min(&Level::Stable).clone();
        Self { first, stable: *level != Level::Nothing, tail, islands: Vec::new() }
    }

    /// Adds what `stretch` matches of the triple `self.first`. Stretches come in order.
    fn absorb(&mut self, stretch: &Stretch<'_>) {
        let release = Version::stable(self.first);
        if *stretch.from <= release && !stretch.ends_before(&release) {
            self.stable = stretch.level.admits(&release);
        }
        let mut from = stretch.level.first_of(self.first).max(stretch.from.clone());
        let to = stretch.to.map_or(&release, |to| to.min(&release));
        if from >= *to {
            return;
        }
        if let Some((earlier, _)) = self.islands.pop_if(|(_, end)| *end == from) {
            from = earlier;
        }
        match *to == release {
            true => self.tail = Level::of(&from),
            false => memory::push(&mut self.islands, (from, to.clone())),
        }
    }

    /// Whether one range could say the same of the next triple too.
    fn is_repeatable(&self) -> bool {
        self.islands.is_empty() && (self.stable || self.tail == Level::Stable)
    }

    fn continues(&self, previous: &Self) -> bool {
        self.is_repeatable()
            && previous.is_repeatable()
            && (self.stable, &self.tail) == (previous.stable, &previous.tail)
    }
}

pub(super) fn runs_of(form: &NormalForm) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut finish = |run: Run| {
        if !runs.last().is_some_and(|previous| run.continues(previous)) {
            memory::push(&mut runs, run);
        }
    };
    let mut current = Run::uniform(Triple::ZERO, &Level::Nothing);
    for stretch in form.stretches() {
        current.absorb(&stretch);
        let last = stretch.to.map(Version::triple);
        if last == Some(current.first) {
            continue;
        }
        let following = current.first.next();
        finish(current);
        if let Some(following) = following.filter(|&following| Some(following) != last) {
            finish(Run::uniform(following, stretch.level));
        }
        let Some(last) = last else { break };
        current = Run::uniform(last, &Level::Nothing);
        current.absorb(&stretch);
    }
    runs
}
