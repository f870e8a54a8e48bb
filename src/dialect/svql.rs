//! SVQL, the library's own query language.
//!
//! ```text
//! query      = range { "||" range }
//! range      = ( pattern "-" pattern | { comparator } ) [ "@" label ]
//! comparator = [ "=" | ">" | ">=" | "<" | "<=" | "~" | "^" ] pattern
//! pattern    = [ "v" ] ( version | one to three numbers or wildcards )
//! ```
//!
//! `^1.2 @beta || >=3`. Spaces part the comparators, which must all hold.

use super::Definition;
use super::bounds::{BoundRef, TakeBounds};
use super::constraints::Constraints;
use super::operator::{Operator, PartialLabels};
use super::write::{Output, Spelling, Written};
use crate::version::identifiers::{self, Role};
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, Partial, Wildcards, is_space, is_wildcard};
use crate::version::{Triple, fault};
use crate::{Bound, ErrorKind, Flags, Label, ParseError, Parsed, Query};

pub(super) const DEFINITION: Definition =
    Definition { name: "svql\0", implied: Some(Operator::Equal), read, write };

const GRAMMAR: Grammar = Grammar(Wildcards::Trailing, Partial::Bare);

/// A faulty range becomes none and the others stay. The first fault is reported.
fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let (mut input, mut result) = (Input::new(text), Ok(()));
    loop {
        let fill = |range: &mut Constraints<'_>| read_range(&mut input, range);
        if let Err(error) = Constraints::append_as_svql(query, flags | Flags::ALLOW_V, fill) {
            if error.kind() == ErrorKind::OutOfMemory {
                return Err(error);
            }
            result = result.and(Err(error));
            input.until(ends_range);
        }
        if input.is_done() {
            return result;
        }
        input.advance("||".len());
    }
}

fn ends_range(input: &Input<'_>) -> bool {
    input.is_done() || input.sees("||")
}

fn ends_bounds(input: &Input<'_>) -> bool {
    ends_range(input) || input.peek() == b'@'
}

fn ends_word(input: &Input<'_>) -> bool {
    ends_bounds(input) || is_space(input.peek())
}

// Without this and `take_pattern` inline, parsing two bounds takes 7% longer.
#[inline(always)]
fn read_range(input: &mut Input<'_>, range: &mut Constraints<'_>) -> Parsed<()> {
    input.skip(is_space);
    let (start, mut pattern) = (input.offset(), Parts::default());
    while !ends_bounds(input) {
        let is_first = input.offset() == start;
        let operator = Operator::take(input);
        take_pattern(input, &mut pattern, range.flags)?;
        match (operator.unwrap_or(Operator::Equal), pattern.given) {
            _ if input.peek() == b'-' => {
                if operator.is_some() || !is_first {
                    return Err(input.error(ErrorKind::UnexpectedToken));
                }
                read_hyphen(input, &pattern, range)?;
            }
            (operator, 1..) => range.add(operator, &pattern, &PartialLabels::SVQL)?,
            (Operator::Greater | Operator::Less, 0) => range.upper(BoundRef::NONE)?,
            (Operator::GreaterOrEqual, 0) => range.lower(BoundRef::stable(Triple::ZERO, true))?,
            (Operator::LessOrEqual, 0) => {}
            (_, 0) => range.lower(BoundRef::MIN)?,
        }
    }
    let has_constraint = input.offset() > start;
    if !range.has_lower && has_constraint && !range.flags.contains(Flags::INCLUDE_PRERELEASE) {
        range.range.lower = Bound::ZERO;
    }
    if input.eat(b'@') {
        range.range.min_prerelease = Some(take_min_label(input, range.flags)?);
    }
    Ok(())
}

#[cold]
fn read_hyphen<'a>(
    input: &mut Input<'a>,
    first: &Parts<'a>,
    range: &mut Constraints<'_>,
) -> Parsed<()> {
    let mut last = Parts::default();
    input.advance(1);
    take_pattern(input, &mut last, range.flags)?;
    if ends_bounds(input) {
        Ok(range.narrow((Some(BoundRef::at(first, true)), Some(BoundRef::at(&last, true))))?)
    } else {
        Err(input.error(ErrorKind::UnexpectedToken))
    }
}

#[inline(never)]
fn take_min_label(input: &mut Input<'_>, flags: Flags) -> Parsed<Label> {
    let start = input.offset();
    let label = input.until(|input| ends_range(input) || is_space(input.peek()));
    identifiers::check(label, Role::MinPrerelease, flags).map_err(|error| error.shifted(start))?;
    input.skip(is_space);
    if ends_range(input) {
        Ok(Label::from_scanned(label, flags)?)
    } else {
        Err(input.error(ErrorKind::UnexpectedToken))
    }
}

/// Takes a pattern and the whitespace around it, and stops before a hyphen operator.
#[inline(always)]
fn take_pattern<'a>(input: &mut Input<'a>, pattern: &mut Parts<'a>, flags: Flags) -> Parsed<()> {
    if !input.peek().is_ascii_digit() {
        if input.skip(is_space) && Operator::starts_with(input.peek()) {
            return Err(input.error(ErrorKind::MajorEmpty));
        }
        input.skip_prefix(flags, |_| false);
    }
    let start = input.offset();
    if input.numbers(pattern, GRAMMAR.0, flags)
        && (input.is_done() || take_rest(input, pattern, flags))
    {
        Ok(())
    } else {
        Err(name_fault(input, start, flags))
    }
}

/// Takes what follows the numbers of `pattern`, and returns whether it is sound.
#[inline(never)]
fn take_rest<'a>(input: &mut Input<'a>, pattern: &mut Parts<'a>, flags: Flags) -> bool {
    if input.skip(is_space)
        || input.peek() == b'-' && (!pattern.is_full() || is_spaced_hyphen(*input))
    {
        return true;
    }
    let has_no_dash = input.peek().is_ascii_alphabetic();
    if !input.labels(pattern, GRAMMAR, flags) {
        return false;
    }
    // A loose label with no dash in it, as in `1.2.3beta- 2`, ends at a hyphen operator.
    if let (true, [label @ .., b'-'], b"") = (has_no_dash, pattern.prerelease, pattern.build) {
        let hyphen = input.back_at(input.offset() - 1);
        if !label.contains(&b'-') && !label.ends_with(b".") && is_spaced_hyphen(hyphen) {
            (pattern.prerelease, *input) = (label, hyphen);
            return true;
        }
    }
    input.skip(is_space) || ends_bounds(input)
}

/// Whether whitespace and a pattern follow the `-` that is next, so that it starts no label.
fn is_spaced_hyphen(mut input: Input<'_>) -> bool {
    input.advance(1);
    input.skip(is_space) && {
        input.skip_prefix(Flags::ALLOW_V, |_| false);
        input.peek().is_ascii_digit() || is_wildcard(input.peek())
    }
}

#[cold]
fn name_fault(input: &Input<'_>, start: usize, flags: Flags) -> ParseError {
    let start = input.back_at(start);
    let mut end = start;
    let numbers = end.until(|input| ends_word(input) || matches!(input.peek(), b'-' | b'+'));
    let patch = numbers.split(|&byte| byte == b'.').nth(2).and_then(<[u8]>::first);
    if end.peek() != b'-' || patch.is_some_and(u8::is_ascii_digit) && !is_spaced_hyphen(end) {
        end.until(ends_word);
    }
    fault::in_pattern(start, |input| input.offset() == end.offset(), GRAMMAR, flags)
}

fn write(query: &Query, out: &mut Output) -> Written {
    out.join(query.try_simplify()?.ranges(), " || ", |out, range| {
        match (range.lower(), range.upper()) {
            (lower, upper) if (lower, upper) == (&Bound::MIN, &Bound::MAX) => out.put("*")?,
            _ => Spelling::SPACED.write(out, range)?,
        }
        range.min_prerelease().map_or(Ok(()), |label| write!(out, " @{label}"))
    })
}
