//! From a normal form back to few ranges.
//!
//! One pass over the runs keeps a stack of open ranges, the most admitting on top. A range may take
//! any pre-releases of its first and last triple through its bounds, so its minimum label is chosen
//! for the triples after its first.

use super::level::Level;
use super::normal::NormalForm;
use super::runs::{Run, runs_of};
use super::{Bound, MAX_QUERY_LENGTH, Range};
use crate::version::Triple;
use crate::version::identifiers::{is_numeric, split};
use crate::{MAX_NUMBER, MAX_VERSION_LENGTH, Version, memory};

/// Which levels a syntax can hold over many triples in one range.
pub(crate) type Vocabulary = fn(&Level) -> bool;

/// The shortest text for a triple that is spelled out, without its label: `0.0.0` and a separator.
const SPELLED_BYTES: u64 = 6;

/// Ranges, lowest first, that match what `form` does. A lower bound at `0.0.0-0` is meant to admit
/// the pre-releases of 0.0.0: see [`Range::zero_prereleases`].
pub(crate) fn cover(form: &NormalForm, vocabulary: Vocabulary) -> Option<Vec<Range>> {
    let mut runs = runs_of(form).peekable();
    let mut cover = Cover { vocabulary, open: Vec::new(), ranges: Vec::new() };
    // Ranges whose text is sure to pass the limit are not made. The first triple of a run is free,
    // so a result no longer than its source is never refused.
    let mut budget = MAX_QUERY_LENGTH as u64;
    while let Some(run) = &runs.next() {
        let next_run = runs.peek();
        let end = next_run.map(|next| next.first);
        let is_spelled = run.stable && !cover.can_span(&run.tail);
        if is_spelled {
            let each = SPELLED_BYTES + run.tail.label().map_or(0, |it| it.as_bytes().len() as u64);
            budget = budget.checked_sub((count_between(run.first, end)? - 1).checked_mul(each)?)?;
        }
        let mut triple = run.first;
        loop {
            let following = triple.next().filter(|&next| Some(next) != end);
            let after = if following.is_some() { Some(run) } else { next_run };
            cover.visit(triple, run, after.map_or(&Level::Stable, |after| &after.tail));
            match following {
                Some(next) if is_spelled => triple = next,
                _ => break,
            }
        }
    }
    cover.close_while(|_| true, None, &mut None);
    cover.ranges.sort_unstable_by(|a, b| {
        let order = |range: &Range| range.lower().first_within();
        order(a).cmp(&order(b)).then_with(|| a.upper().juncture().cmp(b.upper().juncture()))
    });
    Some(cover.ranges)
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

struct OpenRange {
    from: Version,
    level: Level,
    /// Where a range above this one took over. If it never gives way, this one ends there.
    hidden_from: Option<Triple>,
}

struct Cover {
    vocabulary: Vocabulary,
    open: Vec<OpenRange>,
    ranges: Vec<Range>,
}

impl Cover {
    /// The label after one of the longest is too long to parse.
    fn can_span(&self, level: &Level) -> bool {
        (self.vocabulary)(level)
            && level.label().is_none_or(|label| label.as_bytes().len() <= MAX_VERSION_LENGTH)
    }

    fn visit(&mut self, triple: Triple, run: &Run, next_tail: &Level) {
        let lowest = Version::lowest_of(triple);
        // An island at the very start of the triple can be the end of a range that closes here.
        let mut head = run.islands.first().filter(|(from, _)| *from == lowest).map(|(_, to)| to);
        let loose_islands = &run.islands[usize::from(head.is_some())..];

        self.close_while(|level| *level < run.tail, Some(triple), &mut head);
        let is_covered = self.open.last().is_some_and(|top| top.level == run.tail);
        if !run.stable {
            self.end_before_release(triple, &run.tail, is_covered);
            self.close_while(|_| true, Some(triple), &mut head);
        } else if is_covered && head.is_none() && self.can_span(&run.tail) {
            self.open.last_mut().into_iter().for_each(|top| top.hidden_from = None);
        } else {
            self.start(triple, &run.tail, next_tail, &mut head);
        }
        if let Some(to) = head {
            self.emit(lowest, Some(to.clone()), &Level::Stable);
        }
        for (from, to) in loose_islands {
            self.emit(from.clone(), Some(to.clone()), &Level::Stable);
        }
    }

    /// Covers the tail of a triple whose stable version does not match.
    fn end_before_release(&mut self, triple: Triple, tail: &Level, is_covered: bool) {
        if *tail == Level::Stable {
            return;
        }
        let release = Some(Version::stable(triple));
        match self.open.pop_if(|_| is_covered) {
            Some(top) => self.emit(top.from, release, &top.level),
            None => self.emit(tail.first_of(triple), release, &Level::Stable),
        }
    }

    fn start(&mut self, triple: Triple, tail: &Level, next: &Level, head: &mut Option<&Version>) {
        let level = if self.can_span(next) { next.clone() } else { Level::Stable };
        if head.is_some() {
            self.close_top(Some(triple), head);
        }
        self.close_while(|open| *open <= level, Some(triple), head);
        let mut from = tail.first_of(triple);
        if let Some(below) = self.open.last_mut() {
            // `>=1.0.0 @rc` says the same as `>=1.0.1-rc @rc`, and reads better.
            let earlier = triple.previous_patch().filter(|_| *tail == level);
            from = earlier.map_or(from, Version::stable);
            let takes_over = earlier.filter(|_| below.level == Level::Stable).unwrap_or(triple);
            below.hidden_from.get_or_insert(takes_over);
        }
        memory::push(&mut self.open, OpenRange { from, level, hidden_from: None });
    }

    fn close_while(
        &mut self,
        must_close: impl Fn(&Level) -> bool,
        before: Option<Triple>,
        head: &mut Option<&Version>,
    ) {
        while self.open.last().is_some_and(|top| must_close(&top.level)) {
            self.close_top(before, head);
        }
    }

    fn close_top(&mut self, before: Option<Triple>, head: &mut Option<&Version>) {
        let Some(top) = self.open.pop() else { return };
        let to =
            head.take().cloned().or_else(|| top.hidden_from.or(before).map(Version::lowest_of));
        self.emit(top.from, to, &top.level);
    }

    fn emit(&mut self, from: Version, to: Option<Version>, level: &Level) {
        let last = to.as_ref().and_then(Version::predecessor);
        let range = if last.as_ref() == Some(&from) {
            Range::new(Bound::at(from.clone(), true), Bound::at(from, true), None)
        } else {
            let upper = match (last, to) {
                (Some(last), _) => Bound::at(last, true),
                (None, to) => to.map_or(Bound::MAX, |to| Bound::at(to, false)),
            };
            Range::new(lower_bound(from), upper, level.label().cloned())
        };
        memory::push(&mut self.ranges, range);
    }
}

/// `>1.0.0-rc.1` in place of `>=1.0.0-rc.1.0`, and wherever the longer label would not parse.
fn lower_bound(from: Version) -> Bound {
    let label = from.prerelease_bytes();
    let reads_better = split(label).nth_back(1).is_some_and(is_numeric);
    match from.predecessor() {
        Some(before) if reads_better || label.len() > MAX_VERSION_LENGTH => {
            Bound::at(before, false)
        }
        _ => Bound::at(from, true),
    }
}
