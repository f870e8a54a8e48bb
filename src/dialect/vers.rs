//! `vers:` ranges as queries, for the types that are ordered as SemVer is.
//!
//! [`notation::vers`](crate::notation::vers) has the grammar. `vers:npm/>=1.0.0|<1.4.2` holds every
//! pre-release within its bounds.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Definition;
use super::bounds::BoundRef;
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::write::{Output, Written, everything_only, ranges_for};
use crate::memory::{self, Fallible};
use crate::notation::vers::{self, Type};
use crate::notation::{End, Intervals};
use crate::query::unwritten::Unwritten;
use crate::version::identifiers::Role;
use crate::version::parts::Parts;
use crate::version::scan::{Input, Wildcards, is_space};
use crate::{Bound, ErrorKind, Flags, ParseError, Parsed, Query, Range, Scheme, Version};

pub(super) const DEFINITION: Definition = Definition { name: "vers\0", implied: None, read, write };

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let (kind, input) = vers::take_type(text)?;
    let mut counts_builds = false;
    match kind {
        Type::None => return Ok(query.try_push(Range::NONE)?),
        Type::All => {}
        Type::Named(name, _) if Scheme::Semver.has_name(name) => {}
        // Programs read this type as a query, which is right for versions with no build.
        Type::Named(name, _) if name.eq_ignore_ascii_case(b"dart") => counts_builds = true,
        Type::Named(_, offset) => {
            return Err(ParseError::new(ErrorKind::UnsupportedScheme, offset));
        }
    }
    let mut ranges = Ranges { query, flags: flags | Flags::INCLUDE_PRERELEASE };
    vers::read_constraints(input, flags.contains(Flags::LOOSE), &mut ranges, |_, input| {
        let start = *input;
        let version = take_version(input, flags)?;
        let has_build = || input.since(start.offset()).iter().any(|byte| b"+%".contains(byte));
        if counts_builds && has_build() {
            return Err(start.error(ErrorKind::ForeignOrder));
        }
        Ok(version)
    })
}

fn take_version<'a>(input: &mut Input<'a>, flags: Flags) -> Parsed<Parts<'a>> {
    let ends = |input: &Input<'_>| {
        input.is_done() || matches!(input.peek(), b'|' | b'%') || is_space(input.peek())
    };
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
    out.first_exact(query, &DEFINITION, &[write_bounds])
}

fn write_bounds(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    let text_of = |version: &Version| memory::format(format_args!("{version}"));
    let end_of = |bound: &Bound, open: Bound| -> Fallible<_> {
        if *bound == open {
            return Ok(End::Open);
        }
        Ok(End::at(text_of(bound.juncture())?, bound.is_inclusive()))
    };
    let mut intervals: Vec<[End<String>; 2]> = memory::with_capacity(ranges.len().max(1))?;
    for (index, range) in ranges.iter().enumerate() {
        let lower = end_of(range.lower(), Bound::MIN)?;
        let upper = end_of(range.upper(), Bound::MAX)?;
        if let (Some(below), Some([_, last_upper])) = (ranges[..index].last(), intervals.last_mut())
        {
            if below.upper().first_past() == range.lower().first_within() {
                *last_upper = upper;
                continue;
            }
        }
        // The lowest and the highest version are written where they stand alone.
        if range.lower() == range.upper() {
            let only = || text_of(range.lower().juncture()).map(End::Including);
            intervals.push([only()?, only()?]);
        } else {
            intervals.push([lower, upper]);
        }
    }
    if intervals.is_empty() {
        intervals.push([End::Open, End::Excluding(text_of(&Version::MIN)?)]);
    }
    out.put(&vers::write("semver", &intervals, String::eq)?.ok_or(Unwritten::Inexpressible)?)
}
