//! From the groups of a normal form back to few ranges.
//!
//! Ranges may overlap, so a range that admits little can run on beneath one that admits more. One
//! pass over the [`groups`](super::groups) keeps a stack of open ranges, the most admitting on top.
//! At each group:
//!
//! 1. Close the ranges that admit more pre-releases than the group does.
//! 2. If its stable version does not match, close them all.
//! 3. Otherwise go on with the top range, if it admits just what the group does, or open a new one.
//!    A lower bound admits pre-releases of its own triple, so the new range takes its `@label` from
//!    the *next* triple, and closes the ranges that admit as much.
//! 4. Give each of the group's lower spans a range of its own.
//!
//! ```text
//! triples        pre-releases   step                     open ranges
//! 1.0.0          from rc        3: open                  >=1.0.0-rc
//! 1.0.1 and on   none           3: go on                 >=1.0.0-rc
//! 2.0.0          none           3: go on                 >=1.0.0-rc
//! 2.0.1 and on   from beta      3: open on top           >=1.0.0-rc, >=2.0.0 @beta
//! 4.0.0 and on   nothing        1 and 2: close both
//!
//! result         >=1.0.0-rc <2.0.0-0 || >=2.0.0 <4.0.0-0 @beta
//! ```
//!
//! The first range ends where the second took over, since it never came to the top again. Where a
//! syntax has no way to say a level, each triple is spelled out as a range of its own.

use alloc::vec::Vec;

use super::groups::{Group, for_each_group};
use super::normal::NormalForm;
use super::point::{Level, Point};
use super::unwritten::{Budget, Unwritten};
use super::{Bound, Range};
use crate::MAX_VERSION_LENGTH;
use crate::memory::{self, Fallible};
use crate::version::Triple;

/// Which levels a syntax can hold over many triples in one range.
pub(crate) type Vocabulary = fn(Level<'_>) -> bool;

/// Ranges, lowest first, that match what `form` does. A lower bound at `0.0.0-0` is meant to admit
/// the pre-releases of 0.0.0: see [`Range::zero_prereleases`].
pub(crate) fn cover(
    form: &NormalForm<'_>,
    vocabulary: Vocabulary,
) -> Result<Vec<Range>, Unwritten> {
    let mut cover = Cover {
        vocabulary,
        budget: Budget::FULL,
        open: Vec::new(),
        first_span_end: None,
        ranges: Vec::new(),
    };
    let mut previous = None;
    for_each_group(form, |group| {
        let result = previous.take().map_or(Ok(()), |before| cover.add(&before, Some(&group)));
        previous = Some(group);
        result
    })?;
    previous.map_or(Ok(()), |last| cover.add(&last, None))?;
    cover.close_while(|_| true, None)?;
    cover.ranges.sort_unstable_by(|a, b| {
        let by_start = a.lower().first_within().cmp(&b.lower().first_within());
        by_start.then_with(|| a.upper().juncture().cmp(b.upper().juncture()))
    });
    Ok(cover.ranges)
}

#[derive(Clone, Copy)]
struct OpenRange<'a> {
    from: Point<'a>,
    level: Level<'a>,
    /// Where a range above this one took over. If it never gives way, this one ends there.
    hidden_from: Option<Triple>,
}

struct Cover<'a> {
    vocabulary: Vocabulary,
    budget: Budget,
    open: Vec<OpenRange<'a>>,
    /// The end of a span with which the current triple starts. The first range to close takes it as
    /// its upper bound, as in `>=1.0.0 <2.0.0-beta`, which saves the span a range of its own.
    first_span_end: Option<Point<'a>>,
    ranges: Vec<Range>,
}

impl<'a> Cover<'a> {
    /// The label after one of the longest is too long to parse.
    fn can_say(&self, level: Level<'_>) -> bool {
        (self.vocabulary)(level)
            && level.label().is_none_or(|label| label.len() <= MAX_VERSION_LENGTH)
    }

    /// The first triple of a group stands for all, unless they must be spelled out.
    fn add(&mut self, group: &Group<'a>, next_group: Option<&Group<'a>>) -> Result<(), Unwritten> {
        let end = next_group.map(|next| next.first);
        let is_spelled = group.has_stable && !self.can_say(group.prereleases);
        if is_spelled {
            self.budget.spend(group.first, end, group.prereleases)?;
        }
        let mut next = Some(group.first);
        while let Some(triple) = next {
            let following = triple.next().filter(|&next| Some(next) != end);
            let after = if following.is_some() { Some(group) } else { next_group };
            self.add_triple(triple, group, after.map_or(Level::Stable, |next| next.prereleases))?;
            next = following.filter(|_| is_spelled);
        }
        Ok(())
    }

    /// The four steps. `next_level` is for the pre-releases of the next triple.
    fn add_triple(
        &mut self,
        triple: Triple,
        group: &Group<'a>,
        next_level: Level<'a>,
    ) -> Fallible<()> {
        let (lowest, level) = (Point::lowest_of(triple), group.prereleases);
        let mut spans = group.lower_spans.iter().copied().peekable();
        self.first_span_end = spans.next_if(|(from, _)| *from == lowest).map(|(_, to)| to);

        self.close_while(|open| open < level, Some(triple))?;
        let may_go_on = self.first_span_end.is_none() && self.can_say(level);
        match self.open.last_mut().filter(|top| top.level == level) {
            _ if !group.has_stable => self.close_all(triple, level)?,
            Some(top) if may_go_on => top.hidden_from = None,
            _ => self.open_range(triple, level, next_level)?,
        }
        let first_span = self.first_span_end.take().map(|to| (lowest, to));
        first_span
            .into_iter()
            .chain(spans)
            .try_for_each(|(from, to)| self.emit(from, Some(to), Level::Stable))
    }

    /// Covers the pre-releases that `level` admits of a triple whose stable version does not match.
    fn close_all(&mut self, triple: Triple, level: Level<'a>) -> Fallible<()> {
        if level != Level::Stable {
            let stable = Some(Point::stable(triple));
            match self.open.last().copied().filter(|top| top.level == level) {
                Some(top) => {
                    self.open.pop();
                    self.emit(top.from, stable, level)?;
                }
                None => self.emit(level.first_of(triple), stable, Level::Stable)?,
            }
        }
        self.close_while(|_| true, Some(triple))
    }

    /// Opens a range at the first version of `triple` that `first_level` admits.
    fn open_range(
        &mut self,
        triple: Triple,
        first_level: Level<'a>,
        next_level: Level<'a>,
    ) -> Fallible<()> {
        let level = if self.can_say(next_level) { next_level } else { Level::Stable };
        if self.first_span_end.is_some() {
            self.close_top(Some(triple))?;
        }
        self.close_while(|open| open <= level, Some(triple))?;
        let mut from = first_level.first_of(triple);
        if let Some(below) = self.open.last_mut() {
            // `>=1.0.0 @rc` says the same as `>=1.0.1-rc @rc`, and reads better.
            let earlier = triple.previous_patch().filter(|_| first_level == level);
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
    ) -> Fallible<()> {
        while self.open.last().is_some_and(|top| must_close(top.level)) {
            self.close_top(before)?;
        }
        Ok(())
    }

    fn close_top(&mut self, before: Option<Triple>) -> Fallible<()> {
        let Some(top) = self.open.pop() else { return Ok(()) };
        let to = self.first_span_end.take().or(top.hidden_from.or(before).map(Point::lowest_of));
        self.emit(top.from, to, top.level)
    }

    /// Adds the range from `from` up to `to`, with the bounds that read best.
    fn emit(&mut self, from: Point<'a>, to: Option<Point<'a>>, level: Level<'a>) -> Fallible<()> {
        let bound = |point: Point<'_>, inclusive| {
            point.to_version().map(|version| Bound::at(version, inclusive))
        };
        let last = to.and_then(Point::predecessor);
        let upper = match (last, to) {
            (Some(last), _) => bound(last, true)?,
            (None, to) => to.map_or(Ok(Bound::MAX), |to| bound(to, false))?,
        };
        // `>1.0.0-rc.1` in place of `>=1.0.0-rc.1.0`, and wherever the longer label would not parse.
        let is_too_long = from.level.label().is_some_and(|label| label.len() > MAX_VERSION_LENGTH);
        let reads_better =
            |before: &Point<'_>| before.level.label().is_some_and(|label| label.ends_in_number());
        let range = match from.predecessor().filter(|before| is_too_long || reads_better(before)) {
            _ if last == Some(from) => Range::new(bound(from, true)?, upper, None),
            Some(before) => Range::new(bound(before, false)?, upper, level.to_label()?),
            None => Range::new(bound(from, true)?, upper, level.to_label()?),
        };
        memory::push(&mut self.ranges, range)
    }
}
