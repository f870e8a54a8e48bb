//! From a normal form back to few ranges.
//!
//! One pass over the runs keeps a stack of open ranges, the most admitting on top. A range may take
//! any pre-releases of its first and last triple through its bounds, so its minimum label is chosen
//! for the triples after its first.

use super::normal::NormalForm;
use super::point::{Level, Point};
use super::runs::{Run, for_each_run};
use super::{Bound, MAX_QUERY_LENGTH, Range};
use crate::hint::sort_compactly;
use crate::memory::{self, Fallible, OutOfMemory};
use crate::version::Triple;
use crate::{MAX_NUMBER, MAX_VERSION_LENGTH};

/// Which levels a syntax can hold over many triples in one range.
pub(crate) type Vocabulary = fn(Level<'_>) -> bool;

/// Why some versions were not written as ranges or as text.
pub(crate) enum Unwritten {
    Inexpressible,
    OutOfMemory,
}

impl From<OutOfMemory> for Unwritten {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl Unwritten {
    /// `None` for what cannot be expressed.
    pub fn as_option<T>(result: Result<T, Self>) -> Fallible<Option<T>> {
        match result {
            Err(Self::OutOfMemory) => Err(OutOfMemory),
            result => Ok(result.ok()),
        }
    }
}

/// What is left of the query limit for triples that are spelled out one by one, so that ranges
/// whose text is sure to pass the limit are not made.
pub(super) struct Budget(u64);

impl Budget {
    pub const FULL: Self = Self(MAX_QUERY_LENGTH as u64);
    /// The shortest text for a triple without its label: `0.0.0` and a separator.
    const SPELLED_BYTES: u64 = 6;

    /// The first triple is free, so a result no longer than its source is never refused.
    pub fn spend(
        &mut self,
        first: Triple,
        end: Option<Triple>,
        level: Level<'_>,
    ) -> Result<(), Unwritten> {
        let each = Self::SPELLED_BYTES + level.mark().map_or(0, |mark| mark.len() as u64);
        let cost = count_between(first, end).and_then(|it| it.saturating_sub(1).checked_mul(each));
        self.0 = cost.and_then(|it| self.0.checked_sub(it)).ok_or(Unwritten::Inexpressible)?;
        Ok(())
    }
}

/// Ranges, lowest first, that match what `form` does. A lower bound at `0.0.0-0` is meant to admit
/// the pre-releases of 0.0.0: see [`Range::zero_prereleases`].
pub(crate) fn cover(
    form: &NormalForm<'_>,
    vocabulary: Vocabulary,
) -> Result<Vec<Range>, Unwritten> {
    let mut cover =
        Cover { vocabulary, budget: Budget::FULL, open: Vec::new(), ranges: Vec::new() };
    let mut previous = None;
    for_each_run(form, |run| {
        let result = previous.take().map_or(Ok(()), |before| cover.add(&before, Some(&run)));
        previous = Some(run);
        result
    })?;
    previous.map_or(Ok(()), |last| cover.add(&last, None))?;
    cover.close_while(|_| true, None, &mut None)?;
    sort_compactly(&mut cover.ranges, |a, b| {
        let by_start = a.lower().first_within().cmp(&b.lower().first_within());
        by_start.then_with(|| a.upper().juncture().cmp(b.upper().juncture()))
    });
    Ok(cover.ranges)
}

/// How many triples lie from `first` up to `end`, if they are few enough to count.
fn count_between(first: Triple, end: Option<Triple>) -> Option<u64> {
    let Triple([major, minor, patch]) = first;
    match end {
        Some(Triple([a, b, last])) if (a, b) == (major, minor) => Some(last - patch),
        _ if end.map(|end| end.truncate(1)) == first.bump(1) => {
            Some(MAX_NUMBER + 1 - patch + end.map_or(0, |end| end.0[2]))
        }
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct OpenRange<'a> {
    from: Point<'a>,
    level: Level<'a>,
    /// Where a range above this one took over. If it never gives way, this one ends there.
    hidden_from: Option<Triple>,
}

/// The end of an island at the very start of a triple, which can end a range that closes there.
type Head<'a> = Option<Point<'a>>;

struct Cover<'a> {
    vocabulary: Vocabulary,
    budget: Budget,
    open: Vec<OpenRange<'a>>,
    ranges: Vec<Range>,
}

impl<'a> Cover<'a> {
    /// The label after one of the longest is too long to parse.
    fn can_span(&self, level: Level<'_>) -> bool {
        (self.vocabulary)(level) && level.mark().is_none_or(|it| it.len() <= MAX_VERSION_LENGTH)
    }

    fn add(&mut self, run: &Run<'a>, next_run: Option<&Run<'a>>) -> Result<(), Unwritten> {
        let end = next_run.map(|next| next.first);
        let is_spelled = run.stable && !self.can_span(run.tail);
        if is_spelled {
            self.budget.spend(run.first, end, run.tail)?;
        }
        let mut next = Some(run.first);
        while let Some(triple) = next {
            let following = triple.next().filter(|&next| Some(next) != end);
            let after = if following.is_some() { Some(run) } else { next_run };
            self.visit(triple, run, after.map_or(Level::Stable, |after| after.tail))?;
            next = following.filter(|_| is_spelled);
        }
        Ok(())
    }

    fn visit(&mut self, triple: Triple, run: &Run<'a>, next_tail: Level<'a>) -> Fallible<()> {
        let lowest = Point::lowest_of(triple);
        let mut head = run.islands.first().filter(|(from, _)| *from == lowest).map(|&(_, to)| to);
        let loose_islands = &run.islands[usize::from(head.is_some())..];

        self.close_while(|level| level < run.tail, Some(triple), &mut head)?;
        let is_covered = self.open.last().is_some_and(|top| top.level == run.tail);
        if !run.stable {
            self.end_before_release(triple, run.tail, is_covered)?;
            self.close_while(|_| true, Some(triple), &mut head)?;
        } else if is_covered && head.is_none() && self.can_span(run.tail) {
            self.open.last_mut().into_iter().for_each(|top| top.hidden_from = None);
        } else {
            self.start(triple, run.tail, next_tail, &mut head)?;
        }
        let mut islands =
            head.map(|to| (lowest, to)).into_iter().chain(loose_islands.iter().copied());
        islands.try_for_each(|(from, to)| self.emit(from, Some(to), Level::Stable))
    }

    /// Covers the tail of a triple whose stable version does not match.
    fn end_before_release(
        &mut self,
        triple: Triple,
        tail: Level<'a>,
        is_covered: bool,
    ) -> Fallible<()> {
        if tail == Level::Stable {
            return Ok(());
        }
        let release = Some(Point::stable(triple));
        match is_covered.then(|| self.open.pop()).flatten() {
            Some(top) => self.emit(top.from, release, top.level),
            None => self.emit(tail.first_of(triple), release, Level::Stable),
        }
    }

    fn start(
        &mut self,
        triple: Triple,
        tail: Level<'a>,
        next: Level<'a>,
        head: &mut Head<'a>,
    ) -> Fallible<()> {
        let level = if self.can_span(next) { next } else { Level::Stable };
        if head.is_some() {
            self.close_top(Some(triple), head)?;
        }
        self.close_while(|open| open <= level, Some(triple), head)?;
        let mut from = tail.first_of(triple);
        if let Some(below) = self.open.last_mut() {
            // `>=1.0.0 @rc` says the same as `>=1.0.1-rc @rc`, and reads better.
            let earlier = triple.previous_patch().filter(|_| tail == level);
            from = earlier.map_or(from, Point::stable);
            let takes_over = earlier.filter(|_| below.level == Level::Stable).unwrap_or(triple);
            below.hidden_from.get_or_insert(takes_over);
        }
        memory::push(&mut self.open, OpenRange { from, level, hidden_from: None })
    }

    fn close_while(
        &mut self,
        must_close: impl Fn(Level<'a>) -> bool,
        before: Option<Triple>,
        head: &mut Head<'a>,
    ) -> Fallible<()> {
        while self.open.last().is_some_and(|top| must_close(top.level)) {
            self.close_top(before, head)?;
        }
        Ok(())
    }

    fn close_top(&mut self, before: Option<Triple>, head: &mut Head<'a>) -> Fallible<()> {
        let Some(top) = self.open.pop() else { return Ok(()) };
        let to = head.take().or(top.hidden_from.or(before).map(Point::lowest_of));
        self.emit(top.from, to, top.level)
    }

    fn emit(&mut self, from: Point<'a>, to: Option<Point<'a>>, level: Level<'a>) -> Fallible<()> {
        let bound =
            |point: Point<'_>, inclusive| point.to_version().map(|it| Bound::at(it, inclusive));
        let last = to.and_then(Point::predecessor);
        let upper = match (last, to) {
            (Some(last), _) => bound(last, true)?,
            (None, to) => to.map_or(Ok(Bound::MAX), |to| bound(to, false))?,
        };
        // `>1.0.0-rc.1` in place of `>=1.0.0-rc.1.0`, and wherever the longer label would not parse.
        let is_too_long = from.level.mark().is_some_and(|mark| mark.len() > MAX_VERSION_LENGTH);
        let reads_better =
            |before: &Point<'_>| before.level.mark().is_some_and(|it| it.ends_in_number());
        let range = match from.predecessor().filter(|before| is_too_long || reads_better(before)) {
            _ if last == Some(from) => Range::new(bound(from, true)?, upper, None),
            Some(before) => Range::new(bound(before, false)?, upper, level.to_label()?),
            None => Range::new(bound(from, true)?, upper, level.to_label()?),
        };
        memory::push(&mut self.ranges, range)
    }
}
