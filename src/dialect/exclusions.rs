//! The `!=` comparators of a range.
//!
//! The result is that of [`Query::difference`], which a test checks. Its sweep takes ten times as
//! long as the whole parse, and a span that is excluded whole needs only a cut.

use smallvec::SmallVec;

use super::bounds::{BoundPair, BoundRef};
use super::constraints::Constraints;
use crate::memory::{Fallible, OutOfMemory};
use crate::{Bound, Flags, Label, Query, Range};

/// Single versions, and spans of whole triples.
#[derive(Default)]
pub(super) struct Exclusions(SmallVec<[Range; 2]>);

impl Exclusions {
    pub fn add(&mut self, bounds: BoundPair<'_>, flags: Flags) -> Fallible<()> {
        let mut gap = Range::ALL;
        Constraints { range: &mut gap, has_lower: false, has_upper: false, flags }
            .narrow(bounds)?;
        self.0.try_reserve(1).map_err(|_| OutOfMemory)?;
        self.0.extend((!gap.bounds_cross()).then_some(gap));
        Ok(())
    }

    /// Takes them out of the one or two ranges of `query` from `first` on, and forgets them.
    #[inline]
    pub fn cut_from(&mut self, query: &mut Query, first: usize) -> Fallible<()> {
        if self.0.is_empty() { Ok(()) } else { self.cut_each(query, first) }
    }

    fn cut_each(&mut self, query: &mut Query, first: usize) -> Fallible<()> {
        self.0.sort_unstable_by(|a, b| a.lower.juncture.cmp(&b.lower.juncture));
        let second = (query.ranges().len() > first + 1).then(|| query.pop());
        self.cut(query.pop(), query)?;
        second.map_or(Ok(()), |second| self.cut(second, query))?;
        self.0.clear();
        Ok(())
    }

    fn cut(&self, mut rest: Range, query: &mut Query) -> Fallible<()> {
        let flipped = |bound: &Bound| {
            Ok::<_, OutOfMemory>(Bound::at(bound.juncture.try_clone()?, !bound.inclusive))
        };
        for gap in &self.0 {
            // Bounds at a pre-release that never matched would let its neighbours in.
            let is_apart = if gap.lower == gap.upper {
                !rest.matches(&gap.lower.juncture)
            } else {
                gap.lower.crosses(&rest.upper) || rest.lower.crosses(&gap.upper)
            };
            if is_apart {
                continue;
            }
            let mut above = flipped(&gap.upper)?;
            if gap.upper.is_before_triple() && rest.min_prerelease.is_none() {
                BoundRef::stable(above.juncture.triple(), true).store(
                    &mut above,
                    None,
                    Flags::empty(),
                )?;
            }
            let label = rest.min_prerelease.as_ref().map(Label::try_clone).transpose()?;
            let below =
                Range::new(core::mem::replace(&mut rest.lower, above), flipped(&gap.lower)?, label);
            if !below.bounds_cross() {
                query.try_push(below)?;
            }
        }
        query.try_push(if rest.bounds_cross() { Range::NONE } else { rest })
    }
}
