//! Set operations on specs.
//!
//! The cuts of both specs are walked in order. Each is a step into or out of its own spec, and is
//! kept if it changes whether the result holds the keys above it:
//!
//! ```text
//! ours         [=======)     [====)
//! theirs           [============)
//! difference   [===)            [=)
//! ```

use core::cmp::Ordering;

use super::Spec;
use super::cut::{Cut, Interval};
use crate::Scheme;
use crate::memory::{Fallible, or_panic};

/// Two specs hold versions of different schemes, which no order compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a range of {} versions cannot meet a range of {} versions", schemes[0], schemes[1])]
#[non_exhaustive]
pub struct SchemeMismatch {
    /// In the order of the operands.
    pub schemes: [Scheme; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

impl Operation {
    /// Whether the result holds a key, given whether each operand does.
    fn holds(self, is_in_ours: bool, is_in_theirs: bool) -> bool {
        match self {
            Self::Intersection => is_in_ours && is_in_theirs,
            Self::Union => is_in_ours || is_in_theirs,
            Self::Difference => is_in_ours && !is_in_theirs,
            Self::SymmetricDifference => is_in_ours != is_in_theirs,
        }
    }
}

/// A gap between two cuts counts as occupied, whether or not a version lies in it. Proving that none
/// does would take each scheme's own rules, and here there are only keys. So an answer can err in
/// one way alone: a set with no version in it may be taken for one that has some.
impl Spec {
    /// The versions in both specs.
    pub fn intersection(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, Operation::Intersection).map(or_panic)
    }

    /// The versions in either spec.
    pub fn union(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, Operation::Union).map(or_panic)
    }

    /// The versions in this spec and not in `other`.
    pub fn difference(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, Operation::Difference).map(or_panic)
    }

    /// Whether the specs share a version. It needs no memory.
    pub fn intersects(&self, other: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(other, Operation::Intersection)
    }

    /// Whether `superset` holds all that this spec does. It needs no memory.
    pub fn is_subset(&self, superset: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(superset, Operation::Difference).map(|has_more| !has_more)
    }

    /// Whether both specs hold the same versions. It needs no memory.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(other, Operation::SymmetricDifference).map(|differs| !differs)
    }

    /// The versions in any of `specs`, in n log n steps. With none it is `vers:none/*`.
    pub fn union_of<'a>(specs: impl IntoIterator<Item = &'a Self>) -> Result<Self, SchemeMismatch> {
        Self::try_union_of(specs).map(or_panic)
    }

    pub(crate) fn try_union_of<'a>(
        specs: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Fallible<Self>, SchemeMismatch> {
        let mut all = Self::empty(None);
        for spec in specs {
            all.scheme = all.shared_scheme(spec)?;
            all.prereleases = all.prereleases.max(spec.prereleases);
            if let Err(failure) = all.append(spec) {
                return Ok(Err(failure));
            }
        }
        all.merge();
        Ok(Ok(all))
    }

    /// Copies the intervals of `other`, after which [`Spec::merge`] is due.
    pub(crate) fn append(&mut self, other: &Self) -> Fallible<()> {
        for interval in &other.intervals {
            let lower = self.store.add_from(&other.store, interval.lower)?;
            let upper = self.store.add_from(&other.store, interval.upper)?;
            self.push(Interval { lower, upper })?;
        }
        Ok(())
    }

    /// The same for a spec of this scheme that is no longer needed.
    pub(crate) fn absorb(&mut self, other: Self) -> Fallible<()> {
        if self.is_empty() {
            *self = other;
            return Ok(());
        }
        self.append(&other)
    }

    fn shared_scheme(&self, other: &Self) -> Result<Option<Scheme>, SchemeMismatch> {
        match (self.scheme, other.scheme) {
            (Some(ours), Some(theirs)) if ours != theirs => {
                Err(SchemeMismatch { schemes: [ours, theirs] })
            }
            (ours, theirs) => Ok(ours.or(theirs)),
        }
    }

    fn holds_any(&self, other: &Self, operation: Operation) -> Result<bool, SchemeMismatch> {
        self.shared_scheme(other)?;
        Ok(Walk::new(self, other, operation).next().is_some())
    }

    pub(crate) fn combine(
        &self,
        other: &Self,
        operation: Operation,
    ) -> Result<Fallible<Self>, SchemeMismatch> {
        self.shared_scheme(other)?;
        Ok(self.combine_in_one_scheme(other, operation))
    }

    pub(crate) fn combine_in_one_scheme(
        &self,
        other: &Self,
        operation: Operation,
    ) -> Fallible<Self> {
        let mut result = Self::empty(self.scheme.or(other.scheme));
        result.prereleases = match operation {
            Operation::Difference => self.prereleases,
            _ => self.prereleases.max(other.prereleases),
        };
        let mut walk = Walk::new(self, other, operation);
        while let (Some(lower), Some(upper)) = (walk.next(), walk.next()) {
            let mut copy = |(spec, cut): (&Self, Cut)| result.store.add_from(&spec.store, cut);
            let interval = Interval { lower: copy(lower)?, upper: copy(upper)? };
            result.push(interval)?;
        }
        Ok(result)
    }

    /// Lower and upper cuts take turns.
    fn cut(&self, index: usize) -> Option<Cut> {
        let interval = self.intervals.get(index / 2)?;
        Some(if index % 2 == 0 { interval.lower } else { interval.upper })
    }
}

/// Gives the cuts of a result, each with the spec that stores it.
struct Walk<'a> {
    ours: &'a Spec,
    theirs: &'a Spec,
    operation: Operation,
    /// After an odd count of its cuts, the walk is inside a spec.
    ours_passed: usize,
    theirs_passed: usize,
    is_inside_result: bool,
}

impl<'a> Walk<'a> {
    fn new(ours: &'a Spec, theirs: &'a Spec, operation: Operation) -> Self {
        Self { ours, theirs, operation, ours_passed: 0, theirs_passed: 0, is_inside_result: false }
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = (&'a Spec, Cut);

    fn next(&mut self) -> Option<Self::Item> {
        let Self { ours, theirs, .. } = *self;
        loop {
            let our_cut = ours.cut(self.ours_passed);
            let their_cut = theirs.cut(self.theirs_passed);
            let order = match (our_cut, their_cut) {
                (Some(a), Some(b)) => ours.store.key(a).cmp(theirs.store.key(b)),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let lowest = if order.is_le() { (ours, our_cut?) } else { (theirs, their_cut?) };
            // Equal cuts are passed together, so that no empty interval comes of them.
            self.ours_passed += usize::from(order.is_le());
            self.theirs_passed += usize::from(order.is_ge());
            let is_inside =
                self.operation.holds(self.ours_passed % 2 == 1, self.theirs_passed % 2 == 1);
            if is_inside != self.is_inside_result {
                self.is_inside_result = is_inside;
                return Some(lowest);
            }
        }
    }
}
