//! `^1.2`, `~1.2` and `1.2.*`, which mean what they do in SVQL, for any count of numbers.
//!
//! A series keeps some numbers fixed. It starts at its version, and ends below the next series and
//! all the pre-releases of that: `^1.2` holds neither `2` nor `2-rc1`.

use smallvec::SmallVec;

use super::builder::Builder;
use super::cut::{Cut, Interval};
use crate::memory::OutOfMemory;
use crate::version::scan::{Input, is_wildcard};
use crate::{ErrorKind, Parsed, Scheme};

pub(super) fn is_in_syntax_of(scheme: Scheme) -> bool {
    scheme.is_written_as_semver() || scheme == Scheme::Generic
}

/// The `1.2` of `1.2.*` or of `1.2.x.x`.
pub(crate) fn before_wildcard(word: Input<'_>) -> Option<Input<'_>> {
    let mut input = word;
    input.eat_any(b"vV");
    while input.sees_digit() {
        input.digits();
        input.eat_before_digit(b"._");
    }
    let numbers = word.up_to(input.offset());
    let rest = input.rest();
    let are_wildcards =
        rest.chunks(2).all(|pair| matches!(pair, [b'.', byte] if is_wildcard(*byte)));
    (are_wildcards && !rest.is_empty() && !numbers.is_done()).then_some(numbers)
}

pub(super) fn of_wildcard(numbers: Input<'_>, spec: &mut Builder) -> Parsed<Interval> {
    let lower = spec.version(numbers)?;
    let starts = number_starts(numbers, spec.scheme)?;
    Ok(Interval { lower, upper: next_series(numbers, starts[starts.len() - 1], spec)? })
}

/// `operator` is `^` or `~`.
pub(super) fn of_shorthand(operator: u8, word: Input<'_>, spec: &mut Builder) -> Parsed<Interval> {
    let word = before_wildcard(word).unwrap_or(word);
    let lower = spec.version(word)?;
    let starts = number_starts(word, spec.scheme)?;
    let last = starts.len() - 1;
    let fixed = if operator == b'~' {
        last.min(1)
    } else {
        let is_above_zero = |&start: &usize| !word.back_at(start).digits().is_zero();
        starts.iter().position(is_above_zero).unwrap_or(last)
    };
    Ok(Interval { lower, upper: next_series(word, starts[fixed], spec)? })
}

/// The offset of each number of a valid version, which has at least one.
fn number_starts(mut version: Input<'_>, scheme: Scheme) -> Parsed<SmallVec<[usize; 4]>> {
    let separators: &[u8] = if scheme == Scheme::Generic { b"._" } else { b"." };
    let mut starts = SmallVec::new();
    version.eat_any(b"vV");
    loop {
        starts.try_reserve(1).map_err(|_| OutOfMemory)?;
        starts.push(version.offset());
        version.digits();
        if !version.eat_before_digit(separators) {
            return Ok(starts);
        }
    }
}

/// The cut below every version in which the number at `offset` is higher.
fn next_series(word: Input<'_>, offset: usize, spec: &mut Builder) -> Parsed<Cut> {
    let before = word.up_to(offset).rest();
    let digits = word.back_at(offset).digits().digits;
    if spec.scheme == Scheme::Generic {
        let next = spec.raised([before, digits, b""], word)?;
        return Ok(spec.below_forms_of(next)?);
    }
    // In Bitnami's order the label `0` is a revision.
    let endings: [&[u8]; 3] = match spec.scheme {
        Scheme::Bitnami => [b".0.0-0.0", b".0-0.0", b"-0.0"],
        _ => [b".0.0-0", b".0-0", b"-0"],
    };
    let place = before.iter().filter(|&&byte| byte == b'.').count();
    match spec.raised([before, digits, endings[place]], word) {
        // Past the largest number, it carries.
        Err(fault) if fault.kind() == ErrorKind::MajorTooLarge => Ok(Cut::TOP),
        Err(fault)
            if matches!(fault.kind(), ErrorKind::MinorTooLarge | ErrorKind::PatchTooLarge) =>
        {
            next_series(word, number_starts(word, spec.scheme)?[place - 1], spec)
        }
        next => next,
    }
}
