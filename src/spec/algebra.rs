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
#[error("a range of {} versions cannot meet a range of {} versions", self.schemes[0], self.schemes[1])]
#[non_exhaustive]
pub struct SchemeMismatch {
    /// In the order of the operands.
    pub schemes: [Scheme; 2],
}

/// Whether a result holds a key, given whether each operand does.
pub(crate) type Rule = fn(bool, bool) -> bool;

pub(crate) const BOTH: Rule = |ours, theirs| ours && theirs;
pub(crate) const EITHER: Rule = |ours, theirs| ours || theirs;
pub(crate) const ONLY_OURS: Rule = |ours, theirs| ours && !theirs;

/// A gap between two cuts counts as occupied, whether or not a version lies in it.
impl Spec {
    /// The versions in both specs.
    pub fn intersection(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, BOTH).map(or_panic)
    }

    /// The versions in either spec.
    pub fn union(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, EITHER).map(or_panic)
    }

    /// The versions in this spec and not in `other`.
    pub fn difference(&self, other: &Self) -> Result<Self, SchemeMismatch> {
        self.combine(other, ONLY_OURS).map(or_panic)
    }

    /// Whether the specs share a version. It needs no memory.
    pub fn intersects(&self, other: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(other, BOTH)
    }

    /// Whether `superset` holds all that this spec does. It needs no memory.
    pub fn is_subset(&self, superset: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(superset, ONLY_OURS).map(|has_more| !has_more)
    }

    /// Whether both specs hold the same versions. It needs no memory.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool, SchemeMismatch> {
        self.holds_any(other, |ours, theirs| ours != theirs).map(|differs| !differs)
    }

    /// The versions in any of `specs`, in n log n steps. With none it is `vers:none/*`.
    pub fn union_of<'a>(specs: impl IntoIterator<Item = &'a Self>) -> Result<Self, SchemeMismatch> {
        let mut all = Self::empty(None);
        for spec in specs {
            all.scheme = all.shared_scheme(spec)?;
            for interval in &spec.intervals {
                let [lower, upper] = [interval.lower, interval.upper]
                    .map(|cut| or_panic(all.store.add_from(&spec.store, cut)));
                or_panic(all.push(Interval { lower, upper }));
            }
        }
        all.merge();
        Ok(all)
    }

    fn shared_scheme(&self, other: &Self) -> Result<Option<Scheme>, SchemeMismatch> {
        match (self.scheme, other.scheme) {
            (Some(ours), Some(theirs)) if ours != theirs => {
                Err(SchemeMismatch { schemes: [ours, theirs] })
            }
            (ours, theirs) => Ok(ours.or(theirs)),
        }
    }

    fn holds_any(&self, other: &Self, rule: Rule) -> Result<bool, SchemeMismatch> {
        self.shared_scheme(other).map(|_| cuts_of([self, other], rule).next().is_some())
    }

    pub(crate) fn combine(
        &self,
        other: &Self,
        rule: Rule,
    ) -> Result<Fallible<Self>, SchemeMismatch> {
        let (mut result, mut open) = (Self::empty(self.shared_scheme(other)?), None);
        let filled = cuts_of([self, other], rule).try_for_each(|(source, cut)| {
            let cut = result.store.add_from(&source.store, cut)?;
            match open.take() {
                Some(lower) => result.push(Interval { lower, upper: cut })?,
                None => open = Some(cut),
            }
            Ok(())
        });
        Ok(filled.map(|()| result))
    }

    /// Lower and upper cuts take turns.
    fn cut(&self, index: usize) -> Option<Cut> {
        self.intervals.get(index / 2).map(|it| if index % 2 == 0 { it.lower } else { it.upper })
    }
}

/// The cuts of the result, each with the spec that stores it.
fn cuts_of([ours, theirs]: [&Spec; 2], rule: Rule) -> impl Iterator<Item = (&Spec, Cut)> {
    // After an odd count of its cuts, the walk is inside a spec.
    let (mut passed, mut is_inside) = ([0, 0], false);
    core::iter::from_fn(move || {
        loop {
            let (our_cut, their_cut) = (ours.cut(passed[0]), theirs.cut(passed[1]));
            let order = match (our_cut, their_cut) {
                (Some(a), Some(b)) => ours.store.key(a).cmp(theirs.store.key(b)),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let next = if order.is_le() { (ours, our_cut?) } else { (theirs, their_cut?) };
            passed[0] += usize::from(order.is_le());
            passed[1] += usize::from(order.is_ge());
            if rule(passed[0] % 2 == 1, passed[1] % 2 == 1) != is_inside {
                is_inside = !is_inside;
                return Some(next);
            }
        }
    })
}
