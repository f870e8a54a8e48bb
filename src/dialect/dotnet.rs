//! The standard range syntax of the .NET `Semver` package.
//!
//! ```text
//! range      = set { "||" set }
//! set        = comparison { comparison }
//! comparison = [ "=" | ">" | ">=" | "<" | "<=" | "~" | "^" ] version | wildcard
//! wildcard   = numbers that end in "*" | numbers "-*" | numbers "-" label ".*"
//! ```
//!
//! `>=1.0.0 <2.0.0 || 3.*-*`. A `*` in a label admits every pre-release of its set.

use super::Definition;
use super::bounds::BoundRef;
use super::constraints::Constraints;
use super::operator::{Operator, PartialLabels};
use super::words::{ends_set, is_blank};
use super::write::{Output, Spelling, Written, all_or_none, ranges_for};
use crate::memory;
use crate::version::fault;
use crate::version::identifiers::{self, Role, ends_in_number};
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, Partial, Wildcards, is_space};
use crate::{Bound, ErrorKind, Flags, Parsed, Query};

pub(super) const DEFINITION: Definition =
    Definition { name: "dotnet\0", implied: Some(Operator::Equal), read, write };

const GRAMMAR: Grammar = Grammar(Wildcards::TrailingStar, Partial::ByFlag);

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let mut input = Input::new(text);
    loop {
        Constraints::append(query, flags, |range| {
            input.skip(is_blank);
            loop {
                read_comparison(&mut input, range)?;
                input.skip(is_blank);
                if ends_set(&input) {
                    return Ok(());
                }
            }
        })?;
        if !input.eat_all("||") {
            return Ok(());
        }
    }
}

fn ends_word(input: &Input<'_>) -> bool {
    ends_set(input) || is_blank(input.peek()) || Operator::starts_with(input.peek())
}

/// Whether the `-*` or `.*` that ends a label is next.
fn sees_label_wildcard(input: &Input<'_>, sign: &str) -> bool {
    let mut after = *input;
    after.eat_all(sign) && (ends_word(&after) || after.peek() == b'+')
}

fn read_comparison(input: &mut Input<'_>, range: &mut Constraints<'_>) -> Parsed<()> {
    let (flags, operator) = (range.flags, Operator::take(input));
    input.skip(is_blank);
    let word = *input;
    if flags.contains(Flags::LOOSE) {
        input.skip(|byte| matches!(byte, b'v' | b'V') || is_space(byte) && !is_blank(byte));
    } else {
        input.skip_prefix(flags, |_| false);
    }
    let start = *input;
    let fault = || fault::in_pattern(start, ends_word, GRAMMAR, flags);
    let mut pattern = Parts::default();
    if !input.numbers(&mut pattern, GRAMMAR.0, flags) || GRAMMAR.lacks_numbers(&pattern, flags) {
        return Err(fault());
    }

    let mut has_label_wildcard = sees_label_wildcard(input, "-*");
    if !has_label_wildcard && input.starts_label(&pattern, flags) {
        if pattern.has_wildcard() {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        let offset = input.offset();
        let ends_label = |input: &Input<'_>| {
            ends_word(input) || input.peek() == b'+' || sees_label_wildcard(input, ".*")
        };
        pattern.prerelease = input.until(ends_label);
        identifiers::check(pattern.prerelease, Role::Prerelease, flags)
            .map_err(|fault| fault.shifted(offset))?;
        has_label_wildcard = input.peek() == b'.';
    }
    input.advance(if has_label_wildcard { 2 } else { 0 });
    let plus = *input;
    if input.eat(b'+') {
        let offset = input.offset();
        identifiers::check(input.until(ends_word), Role::Build, flags)
            .map_err(|fault| fault.shifted(offset))?;
        if !flags.contains(Flags::LOOSE) {
            return Err(plus.error(ErrorKind::UnexpectedToken));
        }
    }
    if !ends_word(input) {
        return Err(fault());
    }
    if operator.is_some() && (pattern.has_wildcard() || has_label_wildcard) {
        let mut star = start;
        star.until(|input| input.peek() == b'*');
        return Err(star.error(ErrorKind::UnexpectedToken));
    }
    if !pattern.has_wildcard() {
        pattern.given = 3;
    }
    if has_label_wildcard {
        range.flags |= Flags::INCLUDE_PRERELEASE;
        return narrow_to_label_wildcard(range, &pattern).map_err(|kind| word.error(kind));
    }
    if pattern.given > 0 {
        range.add(operator.unwrap_or(Operator::Equal), &pattern, &PartialLabels::SVQL)?;
    }
    Ok(())
}

/// `pattern` is what came before the `-*` or `.*`.
fn narrow_to_label_wildcard(
    range: &mut Constraints<'_>,
    pattern: &Parts<'_>,
) -> Result<(), ErrorKind> {
    if !pattern.prerelease.is_empty() {
        let version = pattern.to_version(range.flags)?;
        let label = version.prerelease_bytes();
        // The lowest label above all those that start with these identifiers.
        let raised = identifiers::with_last_number_raised(label)?.filter(|_| ends_in_number(label));
        let after = raised.map_or_else(|| memory::concat(&[label, b"-"]), Ok)?;
        crate::version::parse::check_label(&after, Role::Prerelease)?;
        let bound = |label| Some(BoundRef { triple: pattern.triple, label, inclusive: false });
        range.narrow_as_spelled((bound(label), bound(&after)))?;
    } else if pattern.given > 0 {
        let upper = BoundRef::before(Operator::Equal.ceiling(pattern));
        range.narrow((Some(BoundRef::lowest_of(pattern.triple, true)), Some(upper)))?;
    }
    Ok(())
}

fn write(query: &Query, out: &mut Output) -> Written {
    const WITH_PRERELEASES: Spelling = Spelling { starts_at_min: true, ..Spelling::SPACED };
    let ranges = ranges_for(query, all_or_none)?;
    out.join(&ranges, " || ", |out, range| {
        if range.min_prerelease().is_none() {
            return Spelling::SPACED.write(out, range);
        }
        out.put("*-*")?;
        if (range.lower(), range.upper()) == (&Bound::MIN, &Bound::MAX) {
            return Ok(());
        }
        out.put(" ")?;
        WITH_PRERELEASES.write(out, range)
    })
}
