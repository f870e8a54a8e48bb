//! SVQL, the library's own query language.

use std::fmt::{self, Write};

use super::Syntax;
use super::constraints::Constraints;
use super::pattern::{Operator, Pattern};
use super::write::{Output, Spelling};
use crate::span::{Span, is_space};
use crate::version::identifiers::Role;
use crate::{Bound, ErrorKind, Flags, Label, ParseError, Query, Range};

pub(super) const SYNTAX: Syntax = Syntax { name: "svql", read, write };

/// A faulty range becomes none and the others stay. The first fault is reported.
fn read(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    let mut first_fault = None;
    for alternative in text.split("||") {
        let range = read_range(alternative, flags | Flags::ALLOW_V).unwrap_or_else(|error| {
            first_fault.get_or_insert(error);
            Range::NONE
        });
        query.try_push(range).map_err(|failure| alternative.error(failure))?;
    }
    first_fault.map_or(Ok(()), Err)
}

fn read_range(text: Span<'_>, flags: Flags) -> Result<Range, ParseError> {
    let (bounds, extension) = text.split_once("@");
    let constraints = read_constraints(bounds.trim(), flags)?;
    let label = extension.map(|text| read_min_label(text, flags)).transpose()?;
    let label = if flags.contains(Flags::INCLUDE_PRERELEASE) { Some(Label::LOWEST) } else { label };
    Ok(constraints.into_range(Spelling::FROM_ZERO, label))
}

fn read_min_label(mut rest: Span<'_>, flags: Flags) -> Result<Label, ParseError> {
    let label = Label::read(rest.take_while(|byte| !is_space(byte)), Role::MinPrerelease, flags)?;
    expect_end(rest).map(|()| label)
}

fn expect_end(rest: Span<'_>) -> Result<(), ParseError> {
    match rest.trim() {
        rest if rest.is_empty() => Ok(()),
        rest => Err(rest.error(ErrorKind::UnexpectedToken)),
    }
}

fn read_constraints(mut rest: Span<'_>, flags: Flags) -> Result<Constraints, ParseError> {
    let mut constraints = Constraints::default();
    if rest.is_empty() {
        constraints.raise_lower(Bound::MIN);
    }
    let start = rest.offset;
    while !rest.is_empty() {
        let is_first = rest.offset == start;
        let operator = Operator::take(&mut rest);
        let pattern = take_pattern(&mut rest, flags)?;
        if rest.first() == Some(b'-') {
            if operator.is_some() || !is_first {
                return Err(rest.error(ErrorKind::UnexpectedToken));
            }
            rest.take(1);
            let last = take_pattern(&mut rest, flags)?;
            expect_end(rest)?;
            return Ok(Constraints {
                lower: Some(pattern.bound(true)),
                upper: Some(last.bound(true)),
            });
        }
        match (operator.unwrap_or(Operator::Equal), pattern.given) {
            (Operator::Greater | Operator::Less, 0) => constraints.exclude_everything(),
            (Operator::GreaterOrEqual, 0) => constraints.raise_lower(Spelling::FROM_ZERO),
            (Operator::LessOrEqual, 0) => {}
            (_, 0) => constraints.raise_lower(Bound::MIN),
            (operator, _) => constraints.add(operator, &pattern),
        }
    }
    Ok(constraints)
}

/// Takes a pattern and the whitespace around it, and stops before a hyphen operator.
fn take_pattern(rest: &mut Span<'_>, flags: Flags) -> Result<Pattern, ParseError> {
    let is_spaced = !rest.take_while(is_space).is_empty();
    if is_spaced && rest.starts_with(Operator::starts_with) {
        return Err(rest.error(ErrorKind::MajorEmpty));
    }
    let mut ahead = *rest;
    let core = ahead.take_while(|byte| !is_space(byte) && byte != b'-' && byte != b'+');
    if ahead.first() != Some(b'-') || starts_label(core, ahead.skip(1)) {
        ahead.take_while(|byte| !is_space(byte));
    }
    let pattern = Pattern::read(rest.take(ahead.offset - rest.offset), flags)?;
    rest.take_while(is_space);
    Ok(pattern)
}

/// Whether the `-` between `core` and `after` starts a label, not the end of a hyphen constraint.
fn starts_label(core: Span<'_>, mut after: Span<'_>) -> bool {
    let has_patch =
        core.split(".").nth(2).is_some_and(|patch| patch.starts_with(|b| b.is_ascii_digit()));
    let is_spaced = !after.take_while(is_space).is_empty();
    let pattern_follows = matches!(
        after.bytes,
        [b'0'..=b'9' | b'x' | b'X' | b'*', ..] | [b'v' | b'V', b'0'..=b'9', ..]
    );
    has_patch && !(is_spaced && pattern_follows)
}

fn write(query: &Query, out: &mut Output) -> fmt::Result {
    out.join(query.simplify().ranges(), " || ", |out, range| {
        match (range.lower(), range.upper()) {
            (lower, upper) if (lower, upper) == (&Bound::MIN, &Bound::MAX) => out.write_str("*")?,
            _ => Spelling::SPACED.write(out, range)?,
        }
        range.min_prerelease().map_or(Ok(()), |label| write!(out, " @{label}"))
    })
}
