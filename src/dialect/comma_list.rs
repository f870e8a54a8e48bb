//! Alternatives between commas, in which every pre-release within the bounds matches.
//!
//! ```text
//! list = [ item ] { "," [ item ] }
//! item = "*" | version " - " version
//!      | [ "=" | "==" | "!=" | ">" | ">=" | "<" | "<=" | "~" | "^" ] version
//! ```
//!
//! `1.0.0 - 1.1.0,>=2.0.0,<3.0.0` is two ranges: a bound pairs with the oldest unpaired opposite one.

use alloc::collections::VecDeque;

use super::Definition;
use super::bounds::{BoundPair, BoundRef};
use super::constraints::Constraints;
use super::operator::{Operator, PartialLabels};
use super::words::ends_item;
use super::write::{Output, Written, ends_at, everything_only, lone_gap, ranges_for};
use crate::memory::OutOfMemory;
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, is_space};
use crate::version::triple::{MAJOR, MINOR};
use crate::{Bound, ErrorKind, Flags, Parsed, Query, Range};

pub(super) const DEFINITION: Definition =
    Definition { name: "comma-list\0", implied: None, read, write };

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let mut append =
        |bounds| Constraints::append_bounds(query, flags | Flags::INCLUDE_PRERELEASE, bounds);
    // Bounds that wait for an opposite one. They are all lower or all upper.
    let (mut input, mut unpaired) = (Input::new(text), VecDeque::<BoundPair<'_>>::new());
    loop {
        input.skip(|byte| is_space(byte) || byte == b',');
        if input.is_done() {
            return unpaired.into_iter().try_for_each(append);
        }
        let is_negated = input.eat_all("!=");
        match (take_item(&mut input, is_negated, flags)?, unpaired.front()) {
            ((Some(excluded), _), _) if is_negated => {
                append((None, Some(excluded.flipped())))?;
                append((Some(excluded.flipped()), None))?;
            }
            ((lower, upper), _) if lower.is_some() == upper.is_some() => append((lower, upper))?,
            ((lower, upper), Some(&oldest)) if oldest.0.is_some() != lower.is_some() => {
                unpaired.pop_front();
                append((oldest.0.or(lower), oldest.1.or(upper)))?;
            }
            (half, _) => {
                unpaired.try_reserve(1).map_err(OutOfMemory::from)?;
                unpaired.push_back(half);
            }
        }
    }
}

fn take_item<'a>(input: &mut Input<'a>, is_negated: bool, flags: Flags) -> Parsed<BoundPair<'a>> {
    let mut after_star = *input;
    if !is_negated && after_star.eat(b'*') {
        after_star.skip(is_space);
        if ends_item(&after_star) {
            *input = after_star;
            return Ok((None, None));
        }
    }
    let operator = if is_negated || input.eat_all("==") {
        Some(Operator::Equal)
    } else {
        Operator::take(input)
    };
    let first = take_version(input, flags)?;
    let lower = Some(BoundRef::at(&first, true));
    let bounds = match operator {
        None if input.peek() == b'-' && is_space(input.ahead(1)) => {
            input.advance(1);
            (lower, Some(BoundRef::at(&take_version(input, flags)?, true)))
        }
        Some(Operator::Caret) => (lower, Some(BoundRef::before(first.triple.bump(MAJOR)))),
        operator => {
            let mut bounds = (None, None);
            operator.unwrap_or(Operator::Equal).apply(&first, &PartialLabels::SVQL, &mut bounds)?;
            bounds
        }
    };
    if ends_item(input) { Ok(bounds) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// Takes a full version and the whitespace around it.
fn take_version<'a>(input: &mut Input<'a>, flags: Flags) -> Parsed<Parts<'a>> {
    let ends_word = |input: &Input<'_>| ends_item(input) || is_space(input.peek());
    input.skip(is_space);
    input.skip_prefix(flags, |_| false);
    let mut parts = Parts::default();
    input.pattern(&mut parts, (Grammar::VERSION, ends_word), flags)?;
    input.skip(is_space);
    Ok(Parts::full(parts.triple, parts.prerelease))
}

fn write(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    if let [below, above] = ranges.as_slice() {
        let is_unbounded = (below.lower(), above.upper()) == (&Bound::MIN, &Bound::MAX);
        if let Some(excluded) = lone_gap(below, above).filter(|_| is_unbounded) {
            return write!(out, "!={}", excluded.to_version()?);
        }
    }
    out.join(&ranges, ",", |out, range| write_range(out, range, ranges.len() == 1))
}

/// A bound is left out only if the range `is_alone`, since the other would pair with a neighbour's.
fn write_range(out: &mut Output, range: &Range, is_alone: bool) -> Written {
    let (lower, upper) = (range.lower(), range.upper());
    let first = lower.juncture();
    match (is_alone && *lower == Bound::MIN, is_alone && *upper == Bound::MAX) {
        _ if lower == upper => write!(out, "{first}"),
        (true, true) => out.put("*"),
        (true, false) => write!(out, "{}", upper.comparator('<')),
        (false, true) => write!(out, "{}", lower.comparator('>')),
        _ if lower.is_inclusive() && ends_at(range, MAJOR) => write!(out, "^{first}"),
        _ if lower.is_inclusive() && ends_at(range, MINOR) => write!(out, "~{first}"),
        _ if lower.is_inclusive() && upper.is_inclusive() => {
            write!(out, "{first} - {}", upper.juncture())
        }
        _ => write!(out, "{},{}", lower.comparator('>'), upper.comparator('<')),
    }
}
