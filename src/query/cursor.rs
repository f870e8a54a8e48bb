//! A walk up the line of all versions that knows, at each point, how much some ranges admit.
//!
//! It borrows the ranges and holds only those that are open, so a large query needs little memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::black_box;

use super::level::Level;
use super::{Bound, Range};
use crate::version::key::Key;
use crate::{Version, memory};

/// Ranges are met in no order of address, so this many are fetched together. That brings a subset
/// test of 10,000 ranges from 7 ms to 6.
const BATCH: usize = 16;

/// A range is its span at its own level, plus the pre-releases that each labelled bound opens.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Span(&'a Range),
    LowerPrereleases(&'a Range),
    UpperPrereleases(&'a Range),
}

impl<'a> Piece<'a> {
    fn all_of(range: &'a Range) -> impl Iterator<Item = Self> {
        let (lower, upper) = (range.lower(), range.upper());
        let opens_lower = lower.juncture().is_prerelease() && *lower != Bound::MIN;
        let opens_upper = upper.juncture().is_prerelease()
            && *upper != Bound::before(Some(upper.juncture().triple()));
        let lower = opens_lower.then_some(Self::LowerPrereleases(range));
        let upper = opens_upper.then_some(Self::UpperPrereleases(range));
        [Some(Self::Span(range)), lower, upper].into_iter().flatten()
    }

    /// Starts to bring the range into the cache.
    fn fetch(self) {
        let (Self::Span(range) | Self::LowerPrereleases(range) | Self::UpperPrereleases(range)) =
            self;
        range.lower().juncture().fetch();
        range.upper().juncture().fetch();
        black_box(range.min_prerelease().is_some());
    }

    /// `None` is past the highest version.
    fn start(self) -> Option<Version> {
        match self {
            Self::Span(range) | Self::LowerPrereleases(range) => range.lower().first_within(),
            Self::UpperPrereleases(range) => {
                let first = Version::lowest_of(range.upper().juncture().triple());
                Some(first.max(range.lower().first_within()?))
            }
        }
    }

    fn open(self) -> OpenPiece {
        let (level, end) = match self {
            Self::Span(range) => {
                (Level::from_label(range.min_prerelease().cloned()), range.upper().first_past())
            }
            Self::LowerPrereleases(range) => {
                let release = Version::stable(range.lower().juncture().triple());
                (Level::EVERYTHING, earlier(Some(release), range.upper().first_past()))
            }
            Self::UpperPrereleases(range) => (Level::EVERYTHING, range.upper().first_past()),
        };
        OpenPiece { level, end }
    }
}

/// The least admits the most, and among equals ends never or first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OpenPiece {
    level: Level,
    end: Option<Version>,
}

impl OpenPiece {
    fn ends_by(&self, version: &Version) -> bool {
        self.end.as_ref().is_some_and(|end| end <= version)
    }

    /// Whether it admits as much as `other` for as long.
    fn hides(&self, other: &Self) -> bool {
        self.end.as_ref().is_none_or(|end| other.ends_by(end)) && self.level <= other.level
    }
}

/// `None` is past the highest version.
pub(super) fn earlier<T: Ord>(left: Option<T>, right: Option<T>) -> Option<T> {
    match (left, right) {
        (Some(left), Some(right)) => Some(left.min(right)),
        (left, right) => left.or(right),
    }
}

pub(super) struct Cursor<'a> {
    /// Under the key of its start, lowest last.
    waiting: Vec<(Key, Piece<'a>)>,
    /// One that has ended is dropped when it surfaces.
    open: BinaryHeap<Reverse<OpenPiece>>,
    /// What the ranges admit here.
    pub level: Level,
    /// Where that may next change, if anywhere.
    pub end: Option<Version>,
}

impl<'a> Cursor<'a> {
    /// A cursor just below the lowest version. The whole walk takes O(n log n).
    pub fn new(ranges: &'a [Range]) -> Self {
        let mut waiting = memory::or_unwind(memory::try_with_capacity(ranges.len()));
        for piece in ranges.iter().flat_map(Piece::all_of) {
            piece.start().inspect(|start| memory::push(&mut waiting, (start.key(), piece)));
        }
        waiting.sort_unstable_by(|(a_key, a), (b_key, b)| {
            b_key.cmp(a_key).then_with(|| b.start().cmp(&a.start()))
        });
        Self { waiting, open: BinaryHeap::new(), level: Level::Nothing, end: Some(Version::MIN) }
    }

    fn add(&mut self, new: OpenPiece) {
        if self.open.peek().is_some_and(|Reverse(best)| new.hides(best)) {
            self.open.pop();
        }
        memory::or_unwind(self.open.try_reserve(1).map_err(Into::into));
        self.open.push(Reverse(new));
    }

    /// `here` must not be past `end`.
    pub fn move_to(&mut self, here: &Version) {
        if self.end.as_ref() != Some(here) {
            return;
        }
        let next_start = loop {
            let Some(&(_, piece)) = self.waiting.last() else { break None };
            match piece.start() {
                Some(start) if start == *here => self.waiting.pop(),
                later => break later,
            };
            self.add(piece.open());
            if self.waiting.len().is_multiple_of(BATCH) {
                self.waiting.iter().rev().take(BATCH).for_each(|(_, piece)| piece.fetch());
            }
        };
        while self.open.peek().is_some_and(|Reverse(piece)| piece.ends_by(here)) {
            self.open.pop();
        }
        let best = self.open.peek().map(|Reverse(piece)| piece);
        self.level = best.map_or(Level::Nothing, |best| best.level.clone());
        self.end = earlier(best.and_then(|best| best.end.clone()), next_start);
    }
}
