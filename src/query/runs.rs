//! A normal form regrouped by triple.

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
        // The triple's last stretch holds its stable version, and so has the last word.
        self.stable = stretch.level.admits(&release);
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
}

pub(super) fn runs_of(form: &NormalForm) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut current = Run::uniform(Triple::ZERO, &Level::Nothing);
    for stretch in form.stretches() {
        current.absorb(&stretch);
        let last = stretch.to.map(Version::triple);
        if last == Some(current.first) {
            continue;
        }
        let following = current.first.next();
        memory::push(&mut runs, current);
        if let Some(following) = following.filter(|&following| Some(following) != last) {
            memory::push(&mut runs, Run::uniform(following, stretch.level));
        }
        let Some(last) = last else { break };
        current = Run::uniform(last, &Level::Nothing);
        current.absorb(&stretch);
    }
    runs
}
