//! Helm's constraints, as Masterminds/semver 3.4 reads them.
//!
//! ```text
//! range      = group { "||" group }
//! group      = comparator { [ "," ] comparator }
//! comparator = [ operator ] pattern | pattern " - " pattern
//! operator   = "=" | "!=" | ">" | ">=" | "=>" | "<" | "<=" | "=<" | "~" | "~>" | "^"
//! pattern    = [ "v" ] one to three numbers or wildcards [ "-" label ] [ "+" build ]
//! ```
//!
//! `>=1.2, !=1.4.x || ^2.0.0-0`. A missing number is a wildcard, and any label admits all the
//! pre-releases of its group.

use super::Definition;
use super::bounds::{BoundPair, BoundRef};
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::exclusions::Exclusions;
use super::operator::Operator;
use super::words::ends_set;
use super::write::{Output, Written, all_or_none, ranges_for};
use crate::version::Triple;
use crate::version::parts::Parts;
use crate::version::scan::{Input, Wildcards, is_space};
use crate::{Bound, Flags, Parsed, Query, Range};

pub(super) const DEFINITION: Definition = Definition { name: "helm\0", implied: None, read, write };

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let mut input = Input::new(text);
    loop {
        let (first, mut excluded) = (query.ranges().len(), Exclusions::default());
        Constraints::append(query, flags, |range| read_group(&mut input, range, &mut excluded))?;
        excluded.cut_from(query, first)?;
        if !input.eat_all("||") {
            return Ok(());
        }
    }
}

fn read_group(
    input: &mut Input<'_>,
    range: &mut Constraints<'_>,
    excluded: &mut Exclusions,
) -> Parsed<()> {
    let (flags, mut version) = (range.flags, DottedVersion::default());
    loop {
        input.skip(is_space);
        let is_negated = input.eat_all("!=");
        let mut operator = if is_negated { Some(Operator::Equal) } else { take_operator(input) };
        take_version(input, &mut version, range)?;
        if operator.is_none() && input.peek() == b'-' && is_space(input.ahead(1)) {
            range.narrow(bounds(Operator::GreaterOrEqual, &version.parts, flags))?;
            input.advance(1);
            take_version(input, &mut version, range)?;
            operator = Some(Operator::LessOrEqual);
        }
        if is_negated {
            excluded.add(excluded_bounds(&version), flags)?
        } else {
            range.narrow(bounds(operator.unwrap_or(Operator::Equal), &version.parts, flags))?
        }
        if ends_set(input) {
            let admits_all = range.admits_all();
            return Ok(range.close_ends(|_| admits_all)?);
        }
        input.eat(b',');
    }
}

fn take_operator(input: &mut Input<'_>) -> Option<Operator> {
    Some(match Operator::take(input)? {
        Operator::Equal if input.eat(b'>') => Operator::GreaterOrEqual,
        Operator::Equal if input.eat(b'<') => Operator::LessOrEqual,
        Operator::Tilde if input.eat(b'>') => Operator::Tilde,
        operator => operator,
    })
}

/// Takes the whitespace around it too. A label admits pre-releases for the whole group.
#[inline]
fn take_version<'a>(
    input: &mut Input<'a>,
    version: &mut DottedVersion<'a>,
    range: &mut Constraints<'_>,
) -> Parsed<()> {
    let ends =
        |input: &Input<'_>| ends_set(input) || input.peek() == b',' || is_space(input.peek());
    input.skip(is_space);
    if !input.eat(b'v') {
        input.skip_prefix(range.flags, |_| false);
    }
    version.take(input, (Wildcards::Anywhere, 3), ends, range.flags)?;
    input.skip(is_space);
    if version.has_label() {
        range.flags |= Flags::INCLUDE_PRERELEASE;
    }
    Ok(())
}

fn bounds<'a>(operator: Operator, pattern: &Parts<'a>, flags: Flags) -> BoundPair<'a> {
    let at = |inclusive| Some(BoundRef::at(pattern, inclusive));
    let ceiling = || Some(BoundRef::before(operator.ceiling(pattern)));
    let before = |triple| Some(BoundRef::before(Some(Triple(triple))));
    let is_open = flags.contains(Flags::INCLUDE_PRERELEASE) && pattern.prerelease.is_empty();
    // Most operators take a `*` for 0.0.0, and `~0.0.0` is taken for `*`.
    match (operator, pattern.given) {
        (Operator::Equal | Operator::Tilde, 0) if is_open => (None, None),
        (Operator::GreaterOrEqual, _) | (Operator::Equal | Operator::Tilde, 0) => (at(true), None),
        (Operator::Tilde, 3) if pattern.triple == Triple::ZERO => (at(true), None),
        (Operator::Caret, 0) => (at(true), before([0, 0, 1])),
        (Operator::Equal, 3) => (at(true), at(true)),
        (Operator::Equal | Operator::Tilde | Operator::Caret, _) => (at(true), ceiling()),
        (Operator::Greater, 0 | 3) => (at(false), None),
        (Operator::Greater, _) => (ceiling().map(BoundRef::flipped), None),
        (Operator::Less, _) => (None, at(false)),
        (Operator::LessOrEqual, 0) => (None, before([0, 1, 0])),
        (Operator::LessOrEqual, 3) => (None, at(true)),
        (Operator::LessOrEqual, _) => (None, ceiling()),
    }
}

fn excluded_bounds<'a>(version: &DottedVersion<'a>) -> BoundPair<'a> {
    let pattern = &version.parts;
    match pattern.given {
        2 if version.has_label() => version.bounds(Operator::Equal),
        1 | 2 => {
            let ceiling = BoundRef::before(Operator::Equal.ceiling(pattern));
            (Some(BoundRef::lowest_of(pattern.triple, true)), Some(ceiling))
        }
        _ => version.bounds(Operator::Equal),
    }
}

fn write(query: &Query, out: &mut Output) -> Written {
    out.join(&ranges_for(query, all_or_none)?, " || ", write_range)
}

/// Pre-releases at the ends of a stable range get groups of their own.
fn write_range(out: &mut Output, range: &Range) -> Written {
    let (lower, upper) = (range.lower(), range.upper());
    let [first, last] = [lower, upper].map(|bound| bound.juncture().triple());
    if lower == upper {
        return write!(out, "{}", lower.juncture());
    }
    let is_whole = range.min_prerelease().is_some() || first == last;
    write!(out, "{}", lower.comparator('>'))?;
    if !is_whole && lower.juncture().is_prerelease() {
        write!(out, " <{first} || >={first}")?;
    }
    let ends_in_label = upper.juncture().is_prerelease();
    if !is_whole && ends_in_label {
        write!(out, " <{last}")?;
        if upper.is_before_triple() {
            return Ok(());
        }
        write!(out, " || >={last}-0")?;
    }
    if *upper != Bound::MAX {
        write!(out, " {}", upper.comparator('<'))?;
    }
    let lacks_label = !lower.juncture().is_prerelease() && !ends_in_label;
    out.put(if lacks_label && range.min_prerelease().is_some() { " >=0.0.0-0" } else { "" })
}
