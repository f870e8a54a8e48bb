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

/// The runs of `form`, lowest first. They are made on demand, since all together are large.
pub(super) fn runs_of(form: &NormalForm) -> impl Iterator<Item = Run> {
    let mut current = Run::uniform(Triple::ZERO, &Level::Nothing);
    let runs_ended_by = move |stretch: Stretch<'_>| {
        current.absorb(&stretch);
        let last = stretch.to.map(Version::triple);
        if last == Some(current.first) {
            return [None, None];
        }
        let following = current.first.next().filter(|&following| Some(following) != last);
        let next = Run::uniform(last.unwrap_or(Triple::MAX), &Level::Nothing);
        let ended = std::mem::replace(&mut current, next);
        current.absorb(&stretch);
        [Some(ended), following.map(|following| Run::uniform(following, stretch.level))]
    };
    form.stretches().flat_map(runs_ended_by).flatten()
}
