//! Conan 2's version ranges.
//!
//! ```text
//! range     = [ "[" ] set { "||" set } { "," option } [ "]" ]
//! set       = { condition }
//! condition = [ "=" | ">" | ">=" | "<" | "<=" | "~" | "^" ] version [ "-" ] | { number "." } "*"
//! version   = any count of numbers [ "-" label ]
//! ```
//!
//! `[>=1.2 <2 || 3.*, include_prerelease]`. Without that option no pre-release matches.

use super::Definition;
use super::bounds::{BoundRef, TakeBounds};
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::operator::{Operator, PartialLabels};
use super::words::{ends_item, ends_set};
use super::write::{Output, Written, everything_only, ranges_for, stable_only};
use crate::query::point::Point;
use crate::version::scan::{Input, Wildcards, is_space};
use crate::version::{Triple, fault};
use crate::{Bound, ErrorKind, Flags, ParseError, Parsed, Query, Range};

pub(super) const DEFINITION: Definition =
    Definition { name: "conan\0", implied: None, read, write };

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let mut input = Input::new(text.trim_ascii_end());
    input.skip(is_space);
    if input.peek() == b'[' {
        let inner = input.rest().strip_suffix(b"]").filter(|inner| inner.len() > 1);
        let inner = inner.ok_or(input.error(ErrorKind::UnexpectedToken))?;
        input = Input::new(&text[..input.offset() + inner.len()]).back_at(input.offset() + 1);
    }
    let comma = input.rest().iter().position(|&byte| byte == b',');
    let options =
        comma.map_or(Ok(Flags::empty()), |at| read_options(input.back_at(input.offset() + at)))?;
    let flags = flags | options | Flags::ALLOW_LEADING_ZEROS;
    loop {
        Constraints::append(query, flags, |range| {
            input.skip(is_space);
            while !ends_conditions(&input) {
                read_condition(&mut input, range)?;
                input.skip(is_space);
            }
            // Without the option, not even a labelled bound admits a pre-release.
            let admits_all = range.admits_all();
            Ok(range.close_ends(|_| admits_all)?)
        })?;
        if !input.eat_all("||") {
            return Ok(());
        }
    }
}

/// Conan takes `include_prerelease` with any value, and passes over other words.
#[cold]
fn read_options(mut input: Input<'_>) -> Parsed<Flags> {
    while input.eat(b',') {
        input.skip(is_space);
        if input.sees("include_prerelease") {
            return Ok(Flags::INCLUDE_PRERELEASE);
        } else if !input.peek().is_ascii_alphabetic() {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        input.until(|input| input.peek() == b',');
    }
    Ok(Flags::empty())
}

fn ends_conditions(input: &Input<'_>) -> bool {
    ends_item(input) || ends_set(input)
}

fn ends_word(input: &Input<'_>) -> bool {
    ends_conditions(input) || is_space(input.peek())
}

fn read_condition(input: &mut Input<'_>, range: &mut Constraints<'_>) -> Parsed<()> {
    let (written, mut version) = (Operator::take(input), DottedVersion::default());
    input.skip_prefix(range.flags, |_| false);
    let start = *input;
    let ends = |input: &Input<'_>| {
        ends_word(input) || input.peek() == b'-' && ends_word(&input.back_at(input.offset() + 1))
    };
    let wildcards = if written.is_none() { Wildcards::TrailingStar } else { Wildcards::None };
    let taken = version.take(input, (wildcards, usize::MAX), ends, range.flags - Flags::LOOSE);
    taken.map_err(|error| blame(start, error))?;
    let (word, is_below_labels) = (input.since(start.offset()), input.eat(b'-'));
    let pattern = &version.parts;
    if pattern.has_wildcard() {
        if word.iter().position(|&byte| byte == b'*') != Some(word.len() - 1) || is_below_labels {
            return Err(start.error(ErrorKind::InexactPattern));
        } else if pattern.given > 0 {
            range.add(Operator::Equal, pattern, &PartialLabels::LOWEST)?;
        }
        return Ok(());
    } else if !pattern.build.is_empty() {
        // To Conan, 1.0+2 is above 1.0.
        return Err(start.error(ErrorKind::ForeignOrder));
    } else if written.is_none() && word.len() == 1 && !is_below_labels {
        return Err(start.error(ErrorKind::UnexpectedToken));
    }
    let mut operator = written.unwrap_or(Operator::Equal);
    if operator.is_shorthand() {
        let ends_in_extra = operator == Operator::Caret
            && pattern.triple == Triple::ZERO
            && version.extra_count > 0;
        let end = if ends_in_extra {
            BoundRef::stable(Triple::ZERO, true)
        } else {
            BoundRef::before(operator.ceiling(pattern))
        };
        range.upper(end)?;
        operator = Operator::GreaterOrEqual;
    }
    // `>=1.2` and `<1.2` cut below the pre-releases of 1.2.0, as a trailing dash does for any.
    let cuts_below = matches!(operator, Operator::GreaterOrEqual | Operator::Less);
    let is_cut = version.extra == 0 && (is_below_labels || cuts_below && !version.has_label());
    let cut = |inclusive| Some(BoundRef::lowest_of(pattern.triple, inclusive));
    Ok(range.narrow(match operator {
        _ if !is_cut => version.bounds(operator),
        Operator::Equal => (None, Some(BoundRef::NONE)),
        Operator::Less | Operator::LessOrEqual => (None, cut(false)),
        _ => (cut(true), None),
    })?)
}

/// To Conan any word is a version, and one such as `1.0.2a` is ordered as text.
#[cold]
fn blame(start: Input<'_>, error: ParseError) -> ParseError {
    let word = { start }.until(ends_word);
    let is_version = word.first().is_some_and(u8::is_ascii_alphanumeric)
        && !fault::TOO_LARGE.contains(&error.kind())
        && error.kind() != ErrorKind::TooLong;
    match word {
        [_, .., b'*'] if is_version => start.error(ErrorKind::InexactPattern),
        _ if is_version => start.error(ErrorKind::ForeignOrder),
        _ => error,
    }
}

/// The option holds for all of the ranges or for none.
fn write(query: &Query, out: &mut Output) -> Written {
    let stable =
        |query: &Query, out: &mut Output| write_ranges(&ranges_for(query, stable_only)?, "", out);
    let all = |query: &Query, out: &mut Output| {
        write_ranges(&ranges_for(query, everything_only)?, ", include_prerelease", out)
    };
    out.first_exact(query, &DEFINITION, &[stable, all])
}

fn write_ranges(ranges: &[Range], option: &str, out: &mut Output) -> Written {
    out.put("[")?;
    out.join(ranges, " || ", |out, range| {
        let (lower, upper) = (range.lower(), range.upper());
        let first = lower.juncture();
        if lower == upper {
            return write!(out, "{first}");
        } else if lower.first_within() == Some(Point::lowest_of(first.triple())) {
            write!(out, ">={}", first.triple())?;
        } else if !option.is_empty() && lower.is_inclusive() && !first.is_prerelease() {
            // `>=` would take its pre-releases too.
            write!(out, "{first} || >{first}")?;
        } else {
            write!(out, "{}", lower.comparator('>'))?;
        }
        if upper.is_before_triple() {
            write!(out, " <{}", upper.juncture().triple())
        } else if *upper == Bound::MAX {
            Ok(())
        } else {
            write!(out, " {}", upper.comparator('<'))
        }
    })?;
    write!(out, "{option}]")
}
