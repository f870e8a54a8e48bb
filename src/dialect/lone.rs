//! One operator and three numbers, which is 95% of real ranges and means the same in most dialects.
//!
//! These are the steps that a dialect takes too, without the loops and the state around them. Those
//! cost as much again.

use super::Dialect;
use super::bounds::{BoundRef, TakeBounds};
use super::operator::{Operator, PartialLabels};
use crate::memory::Fallible;
use crate::version::Triple;
use crate::version::key::Key;
use crate::version::parts::Parts;
use crate::version::scan::{Input, Wildcards};
use crate::{Flags, Query, Version};

/// Other lengths go straight to their dialect, so that they are not read twice.
const LENGTHS: core::ops::RangeInclusive<usize> = "1.2.3".len()..=">= 10.10.10".len();

/// Each dialect's [`Definition::implied`](super::Definition::implied), which a table gives without a jump.
const IMPLIED: [Option<Operator>; Dialect::ALL.len()] = {
    let mut implied = [None; Dialect::ALL.len()];
    let mut index = 0;
    while index < implied.len() {
        implied[index] = Dialect::ALL[index].definition().implied;
        index += 1;
    }
    implied
};

/// The key of each bound and whether it is inclusive; `None` if its numbers are not small.
struct Keys([Option<(Key, bool)>; 2]);

impl TakeBounds<'_> for Keys {
    #[inline(always)]
    fn lower(&mut self, bound: BoundRef<'_>) -> Fallible<()> {
        self.0[0] = bound.small_key().map(|key| (key, bound.inclusive));
        Ok(())
    }

    #[inline(always)]
    fn upper(&mut self, bound: BoundRef<'_>) -> Fallible<()> {
        self.0[1] = bound.small_key().map(|key| (key, bound.inclusive));
        Ok(())
    }
}

/// Replaces `query`, or returns false and leaves it as it was.
#[inline(always)]
pub(super) fn read(text: &[u8], dialect: Dialect, flags: Flags, query: &mut Query) -> bool {
    let Some(implied) = IMPLIED[dialect as usize] else { return false };
    if !LENGTHS.contains(&text.len()) || flags.contains(Flags::INCLUDE_PRERELEASE) {
        return false;
    }
    let (mut input, mut parts) = (Input::new(text), Parts::default());
    let operator = Operator::take(&mut input).unwrap_or(implied);
    input.eat(b' ');
    let is_read = input.places(&mut parts, Wildcards::None, Flags::empty()).is_some();
    // The dialects differ at 0.0.0.
    if !is_read || !parts.is_full() || !input.is_done() || parts.triple == Triple::ZERO {
        return false;
    }
    let floor = if dialect == Dialect::Svql { Version::ZERO.key() } else { Version::MIN.key() };
    let mut keys = Keys([Some((floor, true)), Some((Version::MAX.key(), true))]);
    match (operator.apply(&Parts::full(parts.triple, b""), &PartialLabels::SVQL, &mut keys), keys.0)
    {
        (Ok(()), [Some(lower), Some(upper)]) => query.reset(Some((lower, upper))),
        _ => return false,
    }
    true
}
