//! The grammar of the package URL project's `vers:` ranges.
//!
//! ```text
//! range      = "vers:" type "/" ( "*" | constraint { "|" constraint } )
//! constraint = [ "=" | "!=" | ">" | ">=" | "<" | "<=" ] version
//! ```
//!
//! Versions rise, and lower and upper bounds take turns: `vers:npm/0.9.1|>=1.0.0|!=1.2.0|<1.4.2`.

use smallvec::SmallVec;

use super::Intervals;
use crate::codegen::sort_compactly;
use crate::memory::OutOfMemory;
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, ParseError, Parsed};

/// What the text says before its constraints.
pub(crate) enum Type<'a> {
    /// `vers:all/*`
    All,
    /// `vers:none/*`
    None,
    /// A name and its offset.
    Named(&'a [u8], usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Equal,
    NotEqual,
    Lower { inclusive: bool },
    Upper { inclusive: bool },
}

struct Constraint<V> {
    relation: Relation,
    version: V,
    offset: usize,
}

/// The type, and the input after it.
pub(crate) fn take_type(text: &[u8]) -> Parsed<(Type<'_>, Input<'_>)> {
    let mut input = Input::new(text.trim_ascii_end());
    input.skip(is_space);
    if !input.rest().first_chunk::<5>().is_some_and(|it| it.eq_ignore_ascii_case(b"vers:")) {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    input.advance("vers:".len());
    let (offset, name) = (input.offset(), input.until(|input| input.peek() == b'/'));
    let kind = match name {
        _ if name.eq_ignore_ascii_case(b"all") => Type::All,
        _ if name.eq_ignore_ascii_case(b"none") => Type::None,
        _ => Type::Named(name, offset),
    };
    match input.eat(b'/') && (matches!(kind, Type::Named(..)) || input.rest() == b"*") {
        true => Ok((kind, input)),
        false => Err(input.error(ErrorKind::UnexpectedToken)),
    }
}

/// Reads what follows the type. Loose mode passes over spaces and stray bars, and takes any order.
pub(crate) fn read_constraints<'a, V, I: Intervals<V>>(
    mut input: Input<'a>,
    is_loose: bool,
    intervals: &mut I,
    take_version: impl Fn(&mut I, &mut Input<'a>) -> Parsed<V>,
) -> Parsed<()> {
    if input.rest() == b"*" {
        return intervals.add(None, None);
    }
    let mut constraints = SmallVec::<[Constraint<V>; 4]>::new();
    let is_padding = |byte| is_loose && is_space(byte);
    let is_filler = |byte| is_loose && (is_space(byte) || byte == b'|');
    input.skip(is_filler);
    loop {
        let (offset, relation) = (input.offset(), take_relation(&mut input)?);
        input.skip(is_padding);
        let version = take_version(intervals, &mut input)?;
        constraints.try_reserve(1).map_err(|_| OutOfMemory)?;
        constraints.push(Constraint { relation, version, offset });
        input.skip(is_padding);
        if !input.is_done() && input.peek() != b'|' {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        input.skip(is_filler);
        if input.is_done() {
            break;
        }
        input.eat(b'|');
    }
    put_in_order(&mut constraints, is_loose, intervals)?;
    walk(&constraints, intervals)
}

fn take_relation(input: &mut Input<'_>) -> Parsed<Relation> {
    Ok(match input.peek() {
        b'>' if input.eat(b'>') => Relation::Lower { inclusive: input.eat(b'=') },
        b'<' if input.eat(b'<') => Relation::Upper { inclusive: input.eat(b'=') },
        b'!' if input.eat_all("!=") => Relation::NotEqual,
        b'~' | b'^' => return Err(input.error(ErrorKind::UnexpectedToken)),
        _ => {
            input.eat(b'=');
            Relation::Equal
        }
    })
}

fn put_in_order<V>(
    constraints: &mut [Constraint<V>],
    is_loose: bool,
    order: &impl Intervals<V>,
) -> Parsed<()> {
    let compare = |a: &Constraint<V>, b: &Constraint<V>| order.compare(&a.version, &b.version);
    if is_loose {
        sort_compactly(constraints, |a, b| compare(a, b).then(a.offset.cmp(&b.offset)));
    }
    let is_negated = |it: &Constraint<V>| it.relation == Relation::NotEqual;
    let is_faulty = |pair: &&[Constraint<V>]| match is_negated(&pair[0]) == is_negated(&pair[1]) {
        true => compare(&pair[0], &pair[1]).is_gt(),
        false => compare(&pair[0], &pair[1]).is_ge(),
    };
    match constraints.windows(2).find(is_faulty) {
        Some(pair) => Err(ParseError::new(ErrorKind::BoundsOutOfOrder, pair[1].offset)),
        None => Ok(()),
    }
}

fn walk<V>(constraints: &[Constraint<V>], intervals: &mut impl Intervals<V>) -> Parsed<()> {
    let relations = || constraints.iter().map(|constraint| constraint.relation);
    // An interval is open from the start if an upper bound comes first, or if all are `!=`.
    let starts_open =
        match relations().find(|it| !matches!(it, Relation::Equal | Relation::NotEqual)) {
            Some(bound) => matches!(bound, Relation::Upper { .. }),
            None => relations().all(|it| it == Relation::NotEqual),
        };
    let mut open = starts_open.then_some(None);
    for Constraint { relation, version, offset } in constraints {
        let at = |inclusive| Some((version, inclusive));
        match (*relation, open) {
            (Relation::Equal, _) => intervals.add(at(true), at(true))?,
            (Relation::NotEqual, None) => {}
            (Relation::NotEqual, Some(lower)) => {
                intervals.add(lower, at(false))?;
                open = Some(at(false));
            }
            (Relation::Lower { inclusive }, None) => open = Some(at(inclusive)),
            (Relation::Upper { inclusive }, Some(lower)) => {
                intervals.add(lower, at(inclusive))?;
                open = None;
            }
            _ => return Err(ParseError::new(ErrorKind::BoundsOutOfOrder, *offset)),
        }
    }
    open.map_or(Ok(()), |lower| intervals.add(lower, None))
}
