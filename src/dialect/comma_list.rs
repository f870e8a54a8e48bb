//! Alternatives between commas, in which bounds pair up in order and every pre-release counts.

use std::collections::VecDeque;
use std::fmt::{self, Write};

use super::Syntax;
use super::constraints::Constraints;
use super::pattern::{Operator, Pattern};
use super::write::{Output, ends_at, ranges_for};
use crate::query::level::Level;
use crate::span::{Span, is_space};
use crate::version::parse::{self, Fields, Parts};
use crate::version::triple::{MAJOR, MINOR};
use crate::{Bound, ErrorKind, Flags, ParseError, Query, Range, Version};

pub(super) const SYNTAX: Syntax = Syntax { name: "comma-list", read, write };

fn read(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    let mut append = |range: Constraints| range.append_to(query, Flags::INCLUDE_PRERELEASE, text);
    // Bounds that wait for an opposite one. They are all lower or all upper.
    let mut unpaired = VecDeque::<Constraints>::new();
    for item in text.split(",").map(Span::trim).filter(|item| !item.is_empty()) {
        match read_item(item, flags)? {
            Item::Range(range) => append(range)?,
            Item::AllBut(version) => {
                let excluded = Some(Bound::at(version, false));
                append(Constraints { lower: None, upper: excluded.clone() })?;
                append(Constraints { lower: excluded, upper: None })?;
            }
            Item::Bound(half) => {
                let is_opposite =
                    |oldest: &mut Constraints| oldest.lower.is_some() != half.lower.is_some();
                if let Some(oldest) = unpaired.pop_front_if(is_opposite) {
                    let (lower, upper) = (oldest.lower.or(half.lower), oldest.upper.or(half.upper));
                    append(Constraints { lower, upper })?;
                } else {
                    unpaired.try_reserve(1).map_err(|_| item.error(ErrorKind::OutOfMemory))?;
                    unpaired.push_back(half);
                }
            }
        }
    }
    unpaired.into_iter().try_for_each(append)
}

enum Item {
    Range(Constraints),
    AllBut(Version),
    Bound(Constraints),
}

fn read_item(mut rest: Span<'_>, flags: Flags) -> Result<Item, ParseError> {
    let mut constraints = Constraints::default();
    if rest.bytes == b"*" {
        return Ok(Item::Range(constraints));
    }
    let is_negated = rest.eat("!=");
    let operator = match is_negated || rest.eat("==") {
        true => Some(Operator::Equal),
        false => Operator::take(&mut rest),
    };
    let first = take_version(&mut rest, flags)?;
    let is_hyphenated =
        operator.is_none() && matches!(rest.bytes, [b'-', next, ..] if is_space(*next));
    let last =
        is_hyphenated.then(|| rest.eat("-")).map(|_| take_version(&mut rest, flags)).transpose()?;
    if !rest.is_empty() {
        return Err(rest.error(ErrorKind::UnexpectedToken));
    }
    if is_negated {
        return Ok(Item::AllBut(first.floor));
    }
    match (operator.unwrap_or(Operator::Equal), last) {
        (_, Some(last)) => {
            constraints =
                Constraints { lower: Some(first.bound(true)), upper: Some(last.bound(true)) };
        }
        (Operator::Caret, _) => {
            constraints.raise_lower(first.bound(true));
            constraints.drop_upper(Bound::before(first.floor.triple().bump(MAJOR)));
        }
        (operator, _) => constraints.add(operator, &first),
    }
    let is_half = constraints.lower.is_none() || constraints.upper.is_none();
    Ok(if is_half { Item::Bound(constraints) } else { Item::Range(constraints) })
}

/// Takes a full version and the whitespace around it.
fn take_version(rest: &mut Span<'_>, flags: Flags) -> Result<Pattern, ParseError> {
    rest.take_while(is_space);
    let word = rest.take_while(|byte| !is_space(byte));
    rest.take_while(is_space);
    let mut parts = Parts::default();
    parts.read_fields(Fields::split(parse::without_prefix(word, flags), flags), flags)?;
    parts.build = b"";
    Ok(Pattern { floor: parts.to_version(flags)?, given: 3 })
}

fn write(query: &Query, out: &mut Output) -> fmt::Result {
    let ranges = ranges_for(query, |level| *level == Level::EVERYTHING)?;
    if let [below, above] = ranges.as_slice()
        && (below.lower(), above.upper()) == (&Bound::MIN, &Bound::MAX)
        && let Some(excluded) = below.upper().first_past()
        && excluded.successor() == above.lower().first_within()
    {
        return write!(out, "!={excluded}");
    }
    out.join(&ranges, ",", |out, range| write_range(out, range, ranges.len() == 1))
}

/// A bound is left out only if the range `is_alone`, since the other would pair with a neighbour's.
fn write_range(out: &mut Output, range: &Range, is_alone: bool) -> fmt::Result {
    let (lower, upper) = (range.lower(), range.upper());
    let first = lower.juncture();
    match (is_alone && *lower == Bound::MIN, is_alone && *upper == Bound::MAX) {
        _ if lower == upper => write!(out, "{first}"),
        (true, true) => out.write_str("*"),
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
