//! Helm's constraints, as Masterminds/semver 3.4 reads them.

use super::prelude::*;

pub(super) const SYNTAX: Syntax = Syntax { name: "helm", implied: None, read, write };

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
    let (flags, mut version) = (range.flags, Numbered::default());
    loop {
        input.skip(is_space);
        let is_negated = input.eat_all("!=");
        let mut operator = if is_negated { Some(Operator::Equal) } else { take_operator(input) };
        take_version(input, &mut version, range)?;
        if operator.is_none() && input.peek() == b'-' && is_space(input.ahead(1)) {
            range.narrow(edges(Operator::GreaterOrEqual, &version.parts, flags))?;
            input.advance(1);
            take_version(input, &mut version, range)?;
            operator = Some(Operator::LessOrEqual);
        }
        match is_negated {
            true => excluded.add(excluded_edges(&version), flags)?,
            false => {
                range.narrow(edges(operator.unwrap_or(Operator::Equal), &version.parts, flags))?
            }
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
#[inline(always)]
fn take_version<'a>(
    input: &mut Input<'a>,
    version: &mut Numbered<'a>,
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

#[inline(always)]
fn edges<'a>(operator: Operator, pattern: &Parts<'a>, flags: Flags) -> Edges<'a> {
    let at = |inclusive| Some(Edge::at(pattern, inclusive));
    let ceiling = || Some(Edge::before(operator.ceiling(pattern)));
    let before = |triple| Some(Edge::before(Some(Triple(triple))));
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
        (Operator::Greater, _) => (ceiling().map(Edge::flipped), None),
        (Operator::Less, _) => (None, at(false)),
        (Operator::LessOrEqual, 0) => (None, before([0, 1, 0])),
        (Operator::LessOrEqual, 3) => (None, at(true)),
        (Operator::LessOrEqual, _) => (None, ceiling()),
    }
}

fn excluded_edges<'a>(version: &Numbered<'a>) -> Edges<'a> {
    let pattern = &version.parts;
    match pattern.given {
        2 if version.has_label() => version.edges(Operator::Equal),
        1 | 2 => {
            let ceiling = Edge::before(Operator::Equal.ceiling(pattern));
            (Some(Edge::lowest_of(pattern.triple, true)), Some(ceiling))
        }
        _ => version.edges(Operator::Equal),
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
