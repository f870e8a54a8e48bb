//! Terraform's constraints, as hashicorp/go-version 1.9 reads them.

use super::prelude::*;

pub(super) const SYNTAX: Syntax = Syntax { name: "terraform", implied: None, read, write };

/// The pre-releases that every comparator so far lets through. `=` and `!=` stop none.
#[derive(Clone, Copy, PartialEq)]
enum Admitted {
    All,
    Of(Triple),
    None,
}

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    // `1.0beta` and `rc.01` are always read.
    let (flags, mut excluded) = (flags | Flags::LOOSE, Exclusions::default());
    Constraints::append(query, flags, |range| {
        let (mut input, mut version, mut admitted) =
            (Input::new(text), Numbered::default(), Admitted::All);
        loop {
            match take_comparator(&mut input, &mut version, flags)? {
                None => excluded.add(version.edges(Operator::Equal), flags)?,
                Some(operator) => {
                    range.narrow(version.edges(operator))?;
                    if operator == Operator::Tilde {
                        range.narrow((None, pessimistic_end(&version)))?;
                    }
                    if operator != Operator::Equal {
                        let named = Admitted::Of(version.parts.triple);
                        let agrees = version.has_label()
                            && version.extra_count == 0
                            && [Admitted::All, named].contains(&admitted);
                        admitted = if agrees { named } else { Admitted::None };
                    }
                }
            }
            if !input.eat(b',') {
                break;
            }
        }
        if admitted == Admitted::All && !range.has_lower {
            range.flags |= Flags::INCLUDE_PRERELEASE;
        }
        let admits_all = range.admits_all() || admitted == Admitted::All;
        Ok(range.close_ends(|triple| admits_all || admitted == Admitted::Of(triple))?)
    })?;
    Ok(excluded.cut_from(query, 0)?)
}

/// `~>` is given as a tilde, and `!=` as no operator. It stops at the next comma or the end.
#[inline(always)]
fn take_comparator<'a>(
    input: &mut Input<'a>,
    version: &mut Numbered<'a>,
    flags: Flags,
) -> Parsed<Option<Operator>> {
    input.skip(is_space);
    let unexpected = input.error(ErrorKind::UnexpectedToken);
    let operator = match Operator::take(input) {
        Some(Operator::Tilde) if input.eat(b'>') => Some(Operator::Tilde),
        Some(Operator::Tilde | Operator::Caret) => return Err(unexpected),
        None if input.eat_all("!=") => None,
        operator => operator.or(Some(Operator::Equal)),
    };
    input.skip(is_space);
    input.eat(b'v');
    let ends_word = |input: &Input<'_>| ends_item(input) || is_space(input.peek());
    version.take(input, (Wildcards::None, usize::MAX), ends_word, flags)?;
    input.skip(is_space);
    if ends_item(input) { Ok(operator) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// `~>` lets only the last number written rise. With a label it takes no stable version, and with
/// four numbers none that has three.
fn pessimistic_end<'a>(version: &Numbered<'a>) -> Option<Edge<'a>> {
    match version.parts.given {
        _ if version.extra_count > 0 => Some(Edge::NONE),
        _ if version.has_label() => Some(Edge::stable(version.parts.triple, false)),
        1 => None,
        given => Some(Edge::before(version.parts.triple.bump(given - 2))),
    }
}

/// There is no "or", so it can say one span without some single versions.
fn write(query: &Query, out: &mut Output) -> Written {
    out.first_exact(query, &SYNTAX, &[write_span, write_exclusions])
}

fn write_span(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, stable_only)?;
    let Some((first, last)) = ranges.first().zip(ranges.last()) else { return out.put("< 0.0.0") };
    let (lower, upper) = (first.lower(), last.upper());
    let (start, end) = (lower.juncture(), upper.juncture());
    let has_lower = *lower != Bound::ZERO || *upper == Bound::MAX;
    let [above, below] =
        [(lower, ">", ">="), (upper, "<", "<=")].map(|(bound, exclusive, inclusive)| {
            if bound.is_inclusive() { inclusive } else { exclusive }
        });
    if lower == upper {
        return write!(out, "{start}");
    } else if start.is_prerelease()
        && !end.is_prerelease()
        && start.triple() == end.triple()
        && !upper.is_inclusive()
    {
        write!(
            out,
            "~> {}",
            lower.first_within().map_or(Ok(start.try_clone()?), Point::to_version)?
        )?;
    } else {
        if has_lower {
            write!(out, "{above} {start}{}", if *upper == Bound::MAX { "" } else { ", " })?;
        }
        if upper.is_before_triple() {
            write!(out, "< {}", end.triple())?;
        } else if *upper != Bound::MAX {
            write!(out, "{below} {end}")?;
        }
    }
    write_gaps(&ranges, ", ", out)
}

fn write_exclusions(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    let (start, separator) = match &ranges[..] {
        [first, ..] if *first.lower() != Bound::MIN => ("!= 0.0.0-0", ", "),
        // No version with three numbers is this one.
        [_] => ("!= 0.0.0.1", ""),
        _ => ("", ""),
    };
    out.put(start)?;
    write_gaps(&ranges, separator, out)
}

/// Excludes the one version of each gap, or else its stable versions.
fn write_gaps(ranges: &[Range], mut separator: &str, out: &mut Output) -> Written {
    let mut exclude = |point: Point<'_>| {
        write!(out, "{}!= {}", std::mem::replace(&mut separator, ", "), point.to_version()?)
    };
    for (below, above) in ranges.iter().zip(ranges.iter().skip(1)) {
        if let Some(point) = lone_gap(below, above) {
            exclude(point)?;
        } else if let Some((from, to)) =
            below.upper().first_past().zip(above.lower().first_within())
        {
            if from.triple.truncate(MINOR) != to.triple.truncate(MINOR) {
                return Err(Unwritten::Inexpressible);
            }
            let triples = std::iter::successors(Some(from.triple), |triple| triple.next());
            triples
                .take_while(|&it| it < to.triple)
                .map(Point::stable)
                .try_for_each(&mut exclude)?;
        }
    }
    Ok(())
}
