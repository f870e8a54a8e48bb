//! Cargo's version requirements, as the `semver` crate 1.x reads them.
//!
//! ```text
//! requirement = wildcard | comparator { "," comparator }
//! comparator  = [ "=" | ">" | ">=" | "<" | "<=" | "~" | "^" ] pattern
//! pattern     = version | a number, and up to two more numbers or wildcards
//! ```
//!
//! `>=1.2, <1.5`. No operator means `^`, or `=` before a wildcard.

use smallvec::SmallVec;

use super::Definition;
use super::constraints::Constraints;
use super::operator::{Operator, PartialLabels};
use super::words::{ends_item, is_blank};
use super::write::{Output, Spelling, Written, only_range, stable_only};
use crate::version::Triple;
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, Partial, Wildcards, is_space, is_wildcard};
use crate::{ErrorKind, Flags, ParseError, Parsed, Query};

pub(super) const DEFINITION: Definition =
    Definition { name: "cargo\0", implied: Some(Operator::Caret), read, write };

const GRAMMAR: Grammar = Grammar(Wildcards::Trailing, Partial::Bare);
const MAX_COMPARATORS: usize = 32;

/// What a comparator says about pre-releases, beyond its span.
#[derive(PartialEq)]
enum Remark {
    /// It is written with a pre-release of this triple.
    Names(Triple),
    /// It is partial and no caret, so it accepts no pre-release that has its numbers up to a place.
    Bars(Triple, usize),
}

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    Constraints::append(query, flags, |range| {
        let (mut input, mut remarks) = (Input::new(text), SmallVec::<[_; MAX_COMPARATORS]>::new());
        let mut pattern = Parts::default();
        if !input.peek().is_ascii_digit() && !Operator::starts_with(input.peek()) && is_star(input)
        {
            return Ok(());
        }
        for _ in 0..MAX_COMPARATORS {
            let operator = take_comparator(&mut input, &mut pattern, flags)?;
            let mut labels = &PartialLabels { within: b"", ..PartialLabels::LOWEST };
            match (operator, pattern.is_full()) {
                (_, true) if pattern.prerelease.is_empty() => {}
                (_, true) => remarks.push(Remark::Names(pattern.triple)),
                (Operator::Caret, false) => labels = &PartialLabels::LOWEST,
                (_, false) => remarks.push(Remark::Bars(pattern.triple, pattern.given - 1)),
            }
            range.add(operator, &pattern, labels)?;
            if !input.eat(b',') {
                return Ok(range.close_ends(|triple| admits(triple, &remarks, flags))?);
            }
        }
        Err(input.error(ErrorKind::TooLong))
    })
}

fn is_star(mut input: Input<'_>) -> bool {
    input.skip(is_blank);
    is_wildcard(input.peek()) && input.rest()[1..].iter().copied().all(is_blank)
}

/// Stops at the next comma or the end.
fn take_comparator<'a>(
    input: &mut Input<'a>,
    pattern: &mut Parts<'a>,
    flags: Flags,
) -> Parsed<Operator> {
    let ends_word = |input: &Input<'_>| ends_item(input) || is_blank(input.peek());
    input.skip(is_blank);
    let operator = Operator::take(input);
    input.skip(is_blank);
    let word = input.offset();
    if !input.peek().is_ascii_digit() {
        input.skip_prefix(flags, |byte| is_space(byte) && !is_blank(byte));
    }
    input.pattern(pattern, (GRAMMAR, ends_word), flags)?;
    if pattern.given == 0 {
        return Err(ParseError::new(ErrorKind::MajorWildcard, word));
    }
    input.skip(is_blank);
    if !ends_item(input) {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    let implied = if pattern.has_wildcard() { Operator::Equal } else { Operator::Caret };
    Ok(operator.unwrap_or(implied))
}

/// Whether the pre-releases of `triple` can match.
fn admits(triple: Triple, remarks: &[Remark], flags: Flags) -> bool {
    let bars = |remark: &Remark| matches!(*remark, Remark::Bars(start, place) if triple.truncate(place) == start);
    remarks.contains(&Remark::Names(triple))
        && (flags.contains(Flags::INCLUDE_PRERELEASE) || !remarks.iter().any(bars))
}

/// Cargo has no `||`, so it can say only what fits in one range.
fn write(query: &Query, out: &mut Output) -> Written {
    const SPELLING: Spelling = Spelling { exact: "=", and: ", ", ..Spelling::SPACED };
    let range = only_range(query, stable_only)?;
    out.join(range.as_slice(), "", |out, range| SPELLING.write(out, range))
}
