//! The package URL project's `vers:` ranges, for the schemes that are ordered as SemVer is.

use smallvec::SmallVec;

use super::prelude::*;
use crate::hint::sort_compactly;

pub(super) const SYNTAX: Syntax = Syntax { name: "vers", implied: None, read, write };

const SCHEMES: [&[u8]; 5] = [b"npm", b"cargo", b"golang", b"hex", b"semver"];

struct Constraint<'a> {
    /// `None` is `!=`.
    operator: Option<Operator>,
    version: Numbered<'a>,
    offset: usize,
}

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let (mut input, flags) = (Input::new(text.trim_ascii_end()), flags | Flags::INCLUDE_PRERELEASE);
    take_scheme(&mut input)?;
    if input.rest() == b"*" {
        return Constraints::append_edges(query, flags, (None, None));
    }
    let mut constraints = SmallVec::<[Constraint<'_>; 4]>::new();
    take_constraints(&mut input, &mut constraints, flags)?;
    let order =
        |a: &Constraint<'_>, b: &Constraint<'_>| a.version.parts.compare(&b.version.parts, flags);
    if let Some(pair) = constraints.windows(2).find(|pair| order(&pair[0], &pair[1]).is_gt()) {
        if !flags.contains(Flags::LOOSE) {
            return Err(ParseError::new(ErrorKind::BoundsOutOfOrder, pair[1].offset));
        }
        sort_compactly(&mut constraints, |a, b| order(a, b).then(a.offset.cmp(&b.offset)));
    }

    let is_negated = |constraint: &Constraint<'_>| constraint.operator.is_none();
    let contradicts = |pair: &&[Constraint<'_>]| {
        is_negated(&pair[0]) != is_negated(&pair[1]) && order(&pair[0], &pair[1]).is_eq()
    };
    if let Some(pair) = constraints.windows(2).find(contradicts) {
        return Err(ParseError::new(ErrorKind::BoundsOutOfOrder, pair[1].offset));
    }

    // An upper bound with no lower one before it is sound only at the very start.
    let (mut open, mut has_bound, mut excluded) = (None, false, Exclusions::default());
    for Constraint { operator, version, offset } in &constraints {
        let edges = version.edges(operator.unwrap_or(Operator::Equal));
        match edges {
            _ if operator.is_none() => excluded.add(edges, flags)?,
            (Some(_), Some(_)) => Constraints::append_edges(query, flags, edges)?,
            (Some(_), None) if open.is_none() => (open, has_bound) = (edges.0, true),
            (None, upper) if !std::mem::replace(&mut has_bound, true) || open.is_some() => {
                Constraints::append_edges(query, flags, (open.take(), upper))?;
                excluded.cut_from(query, query.ranges().len() - 1)?;
            }
            _ => return Err(ParseError::new(ErrorKind::BoundsOutOfOrder, *offset)),
        }
    }
    if open.is_some() || !query.has_ranges() {
        Constraints::append_edges(query, flags, (open, None))?;
        excluded.cut_from(query, query.ranges().len() - 1)?;
    }
    Ok(())
}

fn take_scheme(input: &mut Input<'_>) -> Parsed<()> {
    input.skip(is_space);
    if !input.rest().first_chunk::<5>().is_some_and(|it| it.eq_ignore_ascii_case(b"vers:")) {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    input.advance("vers:".len());
    let unsupported = input.error(ErrorKind::UnsupportedScheme);
    let scheme = input.until(|input| input.peek() == b'/');
    if !SCHEMES.iter().any(|known| scheme.eq_ignore_ascii_case(known)) {
        return Err(unsupported);
    }
    if input.eat(b'/') { Ok(()) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// Loose mode passes over spaces and stray bars.
fn take_constraints<'a>(
    input: &mut Input<'a>,
    constraints: &mut SmallVec<[Constraint<'a>; 4]>,
    flags: Flags,
) -> Parsed<()> {
    let is_loose = flags.contains(Flags::LOOSE);
    let is_filler = |byte| is_loose && (is_space(byte) || byte == b'|');
    let ends =
        |it: &Input<'_>| it.is_done() || matches!(it.peek(), b'|' | b'%') || is_space(it.peek());
    input.skip(is_filler);
    loop {
        let offset = input.offset();
        let operator = match Operator::take(input) {
            Some(operator) if operator.is_shorthand() => {
                return Err(ParseError::new(ErrorKind::UnexpectedToken, offset));
            }
            None if input.eat_all("!=") => None,
            operator => operator.or(Some(Operator::Equal)),
        };
        input.skip(|byte| is_loose && is_space(byte));
        input.skip_prefix(flags | Flags::ALLOW_V, |_| false);
        let mut version = Numbered::default();
        version.take(input, (Wildcards::None, 3), ends, flags)?;
        // A `+` may be escaped, as in any URL.
        if (input.eat_all("%2B") || input.eat_all("%2b"))
            && input.label(Role::Build, flags).is_none()
        {
            return Err(input.error(ErrorKind::BuildEmptyIdentifier));
        }
        constraints.try_reserve(1).map_err(|_| OutOfMemory)?;
        constraints.push(Constraint { operator, version, offset });
        input.skip(|byte| is_loose && is_space(byte));
        if !input.is_done() && input.peek() != b'|' {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        input.skip(is_filler);
        if input.is_done() {
            return Ok(());
        }
        input.eat(b'|');
    }
}

fn write(query: &Query, out: &mut Output) -> Written {
    out.first_exact(query, &SYNTAX, &[write_bounds])
}

/// A version may stand only once, so ranges that touch, or all but touch, are written as one.
fn write_bounds(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    let mut separator = "vers:semver/";
    let mut put = |text: std::fmt::Arguments<'_>| {
        write!(out, "{}{text}", std::mem::replace(&mut separator, "|"))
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
