//! `vers:` ranges as queries, for the types that are ordered as SemVer is.
//!
//! [`notation::vers`](crate::notation::vers) has the grammar. `vers:npm/>=1.0.0|<1.4.2` holds every
//! pre-release within its bounds.

use core::cmp::Ordering;

use super::Syntax;
use super::bounds::BoundRef;
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::write::{Output, Written, everything_only, lone_gap, ranges_for};
use crate::notation::vers::{self, Type};
use crate::notation::{End, Intervals};
use crate::version::identifiers::Role;
use crate::version::parts::Parts;
use crate::version::scan::{Input, Wildcards, is_space};
use crate::{Bound, ErrorKind, Flags, ParseError, Parsed, Query, Range};

pub(super) const SYNTAX: Syntax = Syntax { name: "vers", implied: None, read, write };

const TYPES: [&[u8]; 6] = [b"npm", b"cargo", b"golang", b"hex", b"dart", b"semver"];

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let (kind, input) = vers::take_type(text)?;
    match kind {
        Type::None => return Ok(query.try_push(Range::NONE)?),
        Type::Named(name, offset) if !TYPES.iter().any(|it| name.eq_ignore_ascii_case(it)) => {
            return Err(ParseError::new(ErrorKind::UnsupportedScheme, offset));
        }
        Type::All | Type::Named(..) => {}
    }
    let mut ranges = Ranges { query, flags: flags | Flags::INCLUDE_PRERELEASE };
    vers::read_constraints(input, flags.contains(Flags::LOOSE), &mut ranges, |_, input| {
        take_version(input, flags)
    })
}

fn take_version<'a>(input: &mut Input<'a>, flags: Flags) -> Parsed<Parts<'a>> {
    let ends =
        |it: &Input<'_>| it.is_done() || matches!(it.peek(), b'|' | b'%') || is_space(it.peek());
    input.skip_prefix(flags | Flags::ALLOW_V, |_| false);
    let mut version = DottedVersion::default();
    version.take(input, (Wildcards::None, 3), ends, flags)?;
    // A `+` may be escaped, as in any URL.
    if (input.eat_all("%2B") || input.eat_all("%2b")) && input.label(Role::Build, flags).is_none() {
        return Err(input.error(ErrorKind::BuildEmptyIdentifier));
    }
    Ok(version.parts)
}

struct Ranges<'q> {
    query: &'q mut Query,
    flags: Flags,
}

impl<'a> Intervals<Parts<'a>> for Ranges<'_> {
    fn compare(&self, left: &Parts<'a>, right: &Parts<'a>) -> Ordering {
        left.compare(right, self.flags)
    }

    fn add(&mut self, lower: End<&Parts<'a>>, upper: End<&Parts<'a>>) -> Parsed<()> {
        let bound = |(version, inclusive)| BoundRef::at(version, inclusive);
        Constraints::append_bounds(
            self.query,
            self.flags,
            (lower.version().map(bound), upper.version().map(bound)),
        )
    }
}

fn write(query: &Query, out: &mut Output) -> Written {
    out.first_exact(query, &SYNTAX, &[write_bounds])
}

/// A version may stand only once, so ranges that touch, or all but touch, are written as one.
fn write_bounds(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    let mut separator = "vers:semver/";
    let mut put = |text: core::fmt::Arguments<'_>| {
        write!(out, "{}{text}", core::mem::replace(&mut separator, "|"))
    };
    let joins = |below: &Range, above: &Range| {
        below.upper().first_past() == above.lower().first_within()
            || below.upper().juncture() == above.lower().juncture()
    };
    for (index, range) in ranges.iter().enumerate() {
        let (lower, upper) = (range.lower(), range.upper());
        let below = ranges[..index].last().filter(|below| joins(below, range));
        let goes_on = ranges.get(index + 1).is_some_and(|above| joins(range, above));
        if below.is_none() && !goes_on && lower == upper {
            put(format_args!("{}", lower.juncture()))?;
            continue;
        }
        match below.map(|below| lone_gap(below, range)) {
            Some(Some(gap)) => put(format_args!("!={}", gap.to_version()?))?,
            None if *lower != Bound::MIN => put(format_args!("{}", lower.comparator('>')))?,
            None if *upper == Bound::MAX => put(format_args!("*"))?,
            _ => {}
        }
        if !goes_on && *upper != Bound::MAX {
            put(format_args!("{}", upper.comparator('<')))?;
        }
    }
    if ranges.is_empty() { put(format_args!("<0.0.0-0")) } else { Ok(()) }
}
