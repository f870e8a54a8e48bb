//! Maven's and NuGet's intervals.
//!
//! ```text
//! maven    = version | interval { "," interval }
//! nuget    = version | interval
//! interval = "[" version "]" | ( "[" | "(" ) [ version ] "," [ version ] ( "]" | ")" )
//! ```
//!
//! `(,1.0],[1.2,)`. A bare version is itself in Maven, and a minimum in NuGet.

use super::builder::{Builder, Relation, take_word};
use super::comparators::refuse_other_syntax;
use super::cut::{Cut, Interval};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed, Scheme};

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    let is_maven = spec.scheme == Scheme::Maven;
    input.skip(is_space);
    if !matches!(input.peek(), b'[' | b'(') {
        let start = input;
        let version =
            take_version(&mut input, spec)?.ok_or(start.error(ErrorKind::EmptyVersionString))?;
        spec.narrow(
            if is_maven { Relation::Equal } else { Relation::GreaterOrEqual },
            Interval::only(version),
        )?;
        spec.end_group()?;
    } else {
        let mut end = read_interval(&mut input, Cut::BOTTOM, spec)?;
        while is_maven && input.eat(b',') {
            input.skip(is_space);
            end = read_interval(&mut input, end, spec)?;
        }
    }
    if input.is_done() { Ok(()) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// It must not start below `floor`. Returns the version that it ends at, if any.
fn read_interval(input: &mut Input<'_>, floor: Cut, spec: &mut Builder) -> Parsed<Cut> {
    let (start, takes_min) = (*input, input.peek() == b'[');
    if !input.eat_any(b"[(") {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    let min = take_version(input, spec)?;
    let has_comma = input.eat(b',');
    let max = if has_comma { take_version(input, spec)? } else { min };
    let takes_max = input.peek() == b']';
    if !input.eat_any(b"])") {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    input.skip(is_space);
    let is_maven = spec.scheme == Scheme::Maven;
    let has_no_end = min.is_none() && max.is_none();
    if has_no_end && !(is_maven && has_comma) || !(has_comma || takes_min && takes_max) {
        return Err(start.error(ErrorKind::UnexpectedToken));
    }
    let (lower, upper) = (min.unwrap_or(Cut::BOTTOM), max.unwrap_or(Cut::TOP));
    // NuGet lets `(1,1)` through.
    let may_meet = takes_min == takes_max && (takes_min || !is_maven);
    let order = spec.order(lower, upper);
    if order.is_gt() || order.is_eq() && !may_meet || spec.order(lower, floor).is_lt() {
        return Err(start.error(ErrorKind::BoundsOutOfOrder));
    }
    spec.narrow_to(
        min.filter(|_| !takes_min).map_or(lower, Cut::after),
        max.filter(|_| takes_max).map_or(upper, Cut::after),
    )?;
    spec.end_group()?;
    Ok(max.unwrap_or(Cut::BOTTOM))
}

/// Takes the whitespace around it too. `None` if it is left out.
fn take_version(input: &mut Input<'_>, spec: &mut Builder) -> Parsed<Option<Cut>> {
    input.skip(is_space);
    let word = take_word(input, |byte| is_space(byte) || matches!(byte, b',' | b']' | b')'));
    input.skip(is_space);
    if word.rest().contains(&b'*') {
        return Err(word.error(ErrorKind::InexactPattern));
    }
    refuse_other_syntax(word)?;
    (!word.is_done()).then(|| spec.version(word)).transpose()
}
