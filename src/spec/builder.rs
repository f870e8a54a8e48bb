//! Putting a spec together from clauses, as every syntax does.
//!
//! A version in a clause stands for an interval, most often of itself alone. The clauses of a group
//! narrow its two ends, or punch a hole in it. The spec is the union of its groups:
//!
//! ```text
//! >=1, <4, !=2 || 3 || >5      [1, 2)  (2, 4)  (5, top)
//! ```

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use super::Spec;
use super::cut::{Cut, Interval, Place, Store};
use crate::memory::{self, Fallible};
use crate::notation::{End, Intervals};
use crate::scheme::pypi::KnownSuffix;
use crate::scheme::{Stability, trimmed};
use crate::version::scan::Input;
use crate::{ParseError, Parsed, Scheme};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    /// Takes `=`, `==`, `!=`, `<`, `<=`, `>` or `>=`, if one is next.
    pub fn take(input: &mut Input<'_>) -> Option<Self> {
        let (alone, with_equals) = match input.peek() {
            b'=' => (Self::Equal, Self::Equal),
            b'<' => (Self::Less, Self::LessOrEqual),
            b'>' => (Self::Greater, Self::GreaterOrEqual),
            b'!' if input.sees("!=") => (Self::NotEqual, Self::NotEqual),
            _ => return None,
        };
        input.advance(1);
        Some(if input.eat(b'=') { with_equals } else { alone })
    }
}

pub(crate) struct Builder {
    pub(super) scheme: Scheme,
    /// Its intervals are in no order until the end.
    spec: Spec,
    group: Interval,
    holes: Vec<Interval>,
    /// Whether a version that was read is a pre-release.
    pub(super) names_prerelease: bool,
}

impl Builder {
    pub(crate) fn new(scheme: Scheme) -> Self {
        let spec = Spec::nothing(scheme);
        Self { scheme, spec, group: Interval::ALL, holes: Vec::new(), names_prerelease: false }
    }

    /// Takes over the memory of a spec that is no longer needed, if that is small.
    #[inline]
    pub(super) fn reuse(&mut self, old: &mut Spec) {
        if old.store.clear_for_reuse() {
            old.intervals.clear();
            mem::swap(&mut self.spec.store, &mut old.store);
            mem::swap(&mut self.spec.intervals, &mut old.intervals);
        }
    }

    /// The cut at the version that is all of `word`.
    pub(super) fn version(&mut self, word: Input<'_>) -> Parsed<Cut> {
        let start = self.spec.store.start_cut(|room| {
            let written = self.scheme.write_key(word.rest(), room);
            let (key_len, stability) = written.map_err(|fault| fault.shifted(word.offset()))?;
            self.names_prerelease |= stability == Stability::Prerelease;
            Ok(key_len)
        })?;
        Ok(self.spec.store.finish_cut(start, trimmed(word.rest()).0)?)
    }

    /// For a syntax that reads its versions itself.
    pub(super) fn store(&mut self) -> &mut Store {
        &mut self.spec.store
    }

    /// The cut at a version made of `pieces`, for a clause about `word`.
    pub(super) fn computed(&mut self, pieces: &[&[u8]], word: Input<'_>) -> Parsed<Cut> {
        let named_prerelease = self.names_prerelease;
        let cut = self.version(Input::new(&memory::concat(pieces)?));
        self.names_prerelease = named_prerelease;
        let cut = cut.map_err(|fault| word.error(fault.kind()))?;
        Ok(self.spec.store.add_operand(cut, word.rest().trim_ascii())?)
    }

    /// The same, with one added to the `digits` between `before` and `after`.
    pub(super) fn raised(
        &mut self,
        [before, digits, after]: [&[u8]; 3],
        word: Input<'_>,
    ) -> Parsed<Cut> {
        let nines = digits.iter().rev().take_while(|&&digit| digit == b'9').count();
        let (kept, raised) = match digits[..digits.len() - nines].split_last() {
            Some((digit, kept)) => (kept, digit + 1),
            None => (&b""[..], b'1'),
        };
        let zeros = memory::collect(core::iter::repeat_n(b'0', nines))?;
        self.computed(&[before, kept, &[raised], &zeros, after], word)
    }

    /// The cut below all keys that start as that of `cut` does, short of the mark for its end.
    pub(super) fn below_forms_of(&mut self, cut: Cut) -> Fallible<Cut> {
        self.spec.store.add_with_ending(cut, b"", b"", Place::BelowForms)
    }

    /// The cut above those of them that go on with a mark below `mark`.
    pub(super) fn above_forms_of(&mut self, cut: Cut, mark: u8) -> Fallible<Cut> {
        self.spec.store.add_with_ending(cut, &[mark], b"", Place::AboveForms)
    }

    /// The cut at the version of `cut` with `suffix` added, made without reading it again.
    pub(super) fn with_suffix(&mut self, cut: Cut, suffix: KnownSuffix) -> Fallible<Cut> {
        self.spec.store.add_with_ending(cut, suffix.key_ending, suffix.text, Place::At)
    }

    pub(super) fn order(&self, left: Cut, right: Cut) -> Ordering {
        self.spec.store.compare(left, right)
    }

    /// Keeps the versions of the group that stand in `relation` to all of `operand`.
    pub(super) fn narrow(&mut self, relation: Relation, operand: Interval) -> Fallible<()> {
        match relation {
            Relation::NotEqual => memory::push(&mut self.holes, operand)?,
            Relation::Equal => self.narrow_to(operand.lower, operand.upper),
            Relation::Less => self.end_at(operand.lower),
            Relation::LessOrEqual => self.end_at(operand.upper),
            Relation::Greater => self.start_at(operand.upper),
            Relation::GreaterOrEqual => self.start_at(operand.lower),
        }
        Ok(())
    }

    pub(super) fn narrow_to(&mut self, lower: Cut, upper: Cut) {
        self.start_at(lower);
        self.end_at(upper);
    }

    fn start_at(&mut self, lower: Cut) {
        if self.order(lower, self.group.lower).is_gt() {
            self.group.lower = lower;
        }
    }

    fn end_at(&mut self, upper: Cut) {
        if self.order(upper, self.group.upper).is_lt() {
            self.group.upper = upper;
        }
    }

    /// Adds the group to the spec, and starts another that holds everything.
    pub(super) fn end_group(&mut self) -> Fallible<()> {
        let Interval { mut lower, upper } = mem::replace(&mut self.group, Interval::ALL);
        if self.holes.is_empty() {
            return self.spec.push(Interval { lower, upper });
        }
        self.holes.sort_unstable_by(|a, b| self.spec.store.compare(a.lower, b.lower));
        for hole in self.holes.drain(..) {
            if self.spec.store.is_below(hole.lower, upper)
                && self.spec.store.is_below(lower, hole.upper)
            {
                self.spec.push(Interval { lower, upper: hole.lower })?;
                lower = hole.upper;
            }
        }
        self.spec.push(Interval { lower, upper })
    }

    /// Adds the interval between two versions that are given as text.
    pub(crate) fn add_between(&mut self, lower: End<&[u8]>, upper: End<&[u8]>) -> Parsed<()> {
        let mut cut_at = |end: End<&[u8]>| -> Parsed<End<Cut>> {
            match end.version() {
                Some((text, is_included)) => {
                    Ok(End::at(self.version(Input::new(text))?, is_included))
                }
                None => Ok(End::Open),
            }
        };
        let (lower, upper) = (cut_at(lower)?, cut_at(upper)?);
        self.add(lower.as_ref(), upper.as_ref())
    }

    #[inline]
    pub(crate) fn finish(mut self) -> Spec {
        self.spec.merge();
        self.spec
    }
}

impl Intervals<Cut> for Builder {
    fn compare(&self, left: &Cut, right: &Cut) -> Ordering {
        self.order(*left, *right)
    }

    fn add(&mut self, lower: End<&Cut>, upper: End<&Cut>) -> Parsed<()> {
        let lower = match lower {
            End::Open => Cut::BOTTOM,
            End::Including(at) => *at,
            End::Excluding(at) => at.after(),
        };
        let upper = match upper {
            End::Open => Cut::TOP,
            End::Including(at) => at.after(),
            End::Excluding(at) => *at,
        };
        self.spec.push(Interval { lower, upper }).map_err(ParseError::from)
    }
}

/// Takes the bytes up to the end or to one that `ends` a word.
pub(super) fn take_word<'a>(input: &mut Input<'a>, ends: impl Fn(u8) -> bool) -> Input<'a> {
    let start = *input;
    input.advance(start.rest().iter().take_while(|&&byte| !ends(byte)).count());
    start.up_to(input.offset())
}
