//! Cargo's version requirements, as the `semver` crate 1.x reads them.

use std::fmt;

use super::Syntax;
use super::constraints::Constraints;
use super::pattern::{Operator, Pattern};
use super::write::{Output, Spelling, ranges_for, stable_only};
use crate::span::Span;
use crate::version::Triple;
use crate::version::parse::{self, is_wildcard};
use crate::{Bound, ErrorKind, Flags, ParseError, Query, Version, memory};

pub(super) const SYNTAX: Syntax = Syntax { name: "cargo", read, write };

const MAX_COMPARATORS: usize = 32;

struct Comparator {
    operator: Operator,
    pattern: Pattern,
}

fn read(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    let mut comparators = Vec::new();
    if !is_wildcard(trim(text).bytes) {
        for item in text.split(",") {
            if comparators.len() == MAX_COMPARATORS {
                return Err(item.error(ErrorKind::TooLong));
            }
            memory::push(&mut comparators, read_comparator(trim(item), flags)?);
        }
    }
    let mut constraints = Constraints::default();
    comparators.iter().for_each(|comparator| comparator.narrow(&mut constraints));

    // Pre-releases can match only at the two ends. Close an end that Cargo would not admit.
    let is_closed = |bound: &Bound| {
        let triple = bound.juncture().triple();
        let is_named = comparators.iter().any(|comparator| comparator.names(triple));
        let is_barred = comparators.iter().any(|comparator| comparator.bars(triple));
        bound.juncture().is_prerelease()
            && (!is_named || is_barred && !flags.contains(Flags::INCLUDE_PRERELEASE))
    };
    if let Some(lower) = constraints.lower.as_mut().filter(|lower| is_closed(lower)) {
        *lower = Bound::at(Version::stable(lower.juncture().triple()), true);
    }
    if let Some(upper) = constraints.upper.as_mut().filter(|upper| is_closed(upper)) {
        *upper = Bound::before(Some(upper.juncture().triple()));
    }
    constraints.append_to(query, flags, text)
}

fn trim(text: Span<'_>) -> Span<'_> {
    text.trim_by(|byte| byte == b' ')
}

fn read_comparator(mut rest: Span<'_>, flags: Flags) -> Result<Comparator, ParseError> {
    let operator = Operator::take(&mut rest);
    rest = trim(rest);
    let word = rest.take_while(|byte| byte != b' ');
    let pattern = Pattern::read(word, flags)?;
    if pattern.given == 0 {
        return Err(word.error(parse::WILDCARD[0]));
    }
    if !rest.is_empty() {
        return Err(trim(rest).error(ErrorKind::UnexpectedToken));
    }
    let has_wildcard = word.split(".").count() > pattern.given && !pattern.is_full();
    let implied = if has_wildcard { Operator::Equal } else { Operator::Caret };
    Ok(Comparator { operator: operator.unwrap_or(implied), pattern })
}

impl Comparator {
    /// Narrows to the span of versions that the comparator can accept.
    fn narrow(&self, constraints: &mut Constraints) {
        let Self { operator, pattern } = self;
        match operator {
            Operator::Less if !pattern.is_full() => {
                constraints.drop_upper(pattern.prerelease_bound(false));
            }
            Operator::Caret if !pattern.is_full() => {
                constraints.raise_lower(pattern.prerelease_bound(true));
                constraints.drop_upper(Bound::before(pattern.ceiling(*operator)));
            }
            _ => constraints.add(*operator, pattern),
        }
    }

    /// Whether the comparator is written with a pre-release of `triple`.
    fn names(&self, triple: Triple) -> bool {
        self.pattern.floor.is_prerelease() && self.pattern.floor.triple() == triple
    }

    /// A partial version accepts no pre-release that starts with its numbers, except in a caret.
    fn bars(&self, triple: Triple) -> bool {
        !self.pattern.is_full()
            && self.operator != Operator::Caret
            && triple.truncate(self.pattern.given - 1) == self.pattern.floor.triple()
    }
}

/// Cargo has no `||`, so it can say only what fits in one range.
fn write(query: &Query, out: &mut Output) -> fmt::Result {
    const SPELLING: Spelling =
        Spelling { exact: "=", and: ", ", implied_lower: Spelling::FROM_ZERO };
    match ranges_for(query, stable_only)?.as_slice() {
        ranges @ ([] | [_]) => out.join(ranges, "", |out, range| SPELLING.write(out, range)),
        _ => Err(fmt::Error),
    }
}
