//! The grammar of the package URL project's `vers:` ranges.
//! See <https://github.com/package-url/vers-spec>.
//!
//! ```text
//! range      = "vers:" type "/" ( "*" | constraint { "|" constraint } )
//! constraint = [ "=" | "!=" | ">" | ">=" | "<" | "<=" ] version
//! ```
//!
//! Versions rise, and lower and upper bounds take turns: `vers:npm/0.9.1|>=1.0.0|!=1.2.0|<1.4.2`.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use smallvec::SmallVec;

use super::{End, Intervals, State};
use crate::memory::{self, Fallible, OutOfMemory};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, MAX_QUERY_LENGTH, ParseError, Parsed};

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
enum Comparator {
    Equal,
    NotEqual,
    Lower { inclusive: bool },
    Upper { inclusive: bool },
}

struct Constraint<V> {
    comparator: Comparator,
    version: V,
    offset: usize,
}

/// Whether `text` starts as a `vers:` range does.
pub fn is_vers(text: &[u8]) -> bool {
    matches!(
        text.trim_ascii_start(),
        [b'v' | b'V', b'e' | b'E', b'r' | b'R', b's' | b'S', b':', ..]
    )
}

/// The type, and the input after it.
pub(crate) fn take_type(text: &[u8]) -> Parsed<(Type<'_>, Input<'_>)> {
    let mut input = Input::new(text.trim_ascii_end());
    input.skip(is_space);
    if !is_vers(input.rest()) {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    input.advance("vers:".len());
    let offset = input.offset();
    let name = input.rest().split(|&byte| byte == b'/').next().unwrap_or_default();
    input.advance(name.len());
    let kind = match name {
        _ if name.eq_ignore_ascii_case(b"all") => Type::All,
        _ if name.eq_ignore_ascii_case(b"none") => Type::None,
        _ => Type::Named(name, offset),
    };
    let has_slash = input.eat(b'/');
    let takes_constraints = matches!(kind, Type::Named(..));
    if has_slash && (takes_constraints || input.rest() == b"*") {
        Ok((kind, input))
    } else {
        Err(input.error(ErrorKind::UnexpectedToken))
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
        return intervals.add(End::Open, End::Open);
    }
    let mut constraints = SmallVec::<[Constraint<V>; 4]>::new();
    let is_padding = |byte| is_loose && is_space(byte);
    let is_filler = |byte| is_loose && (is_space(byte) || byte == b'|');
    input.skip(is_filler);
    loop {
        let (offset, comparator) = (input.offset(), take_comparator(&mut input)?);
        input.skip(is_padding);
        let version = take_version(intervals, &mut input)?;
        constraints.try_reserve(1).map_err(|_| OutOfMemory)?;
        constraints.push(Constraint { comparator, version, offset });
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

fn take_comparator(input: &mut Input<'_>) -> Parsed<Comparator> {
    if matches!(input.peek(), b'~' | b'^') {
        Err(input.error(ErrorKind::UnexpectedToken))
    } else if input.eat(b'>') {
        Ok(Comparator::Lower { inclusive: input.eat(b'=') })
    } else if input.eat(b'<') {
        Ok(Comparator::Upper { inclusive: input.eat(b'=') })
    } else if input.eat_all("!=") {
        Ok(Comparator::NotEqual)
    } else {
        input.eat(b'=');
        Ok(Comparator::Equal)
    }
}

fn put_in_order<V>(
    constraints: &mut [Constraint<V>],
    is_loose: bool,
    order: &impl Intervals<V>,
) -> Parsed<()> {
    let compare = |a: &Constraint<V>, b: &Constraint<V>| order.compare(&a.version, &b.version);
    if is_loose {
        constraints.sort_unstable_by(|a, b| compare(a, b).then(a.offset.cmp(&b.offset)));
    }
    for pair in constraints.windows(2) {
        let is_in_order = match compare(&pair[0], &pair[1]) {
            Ordering::Less => true,
            Ordering::Equal => may_share_version(pair[0].comparator, pair[1].comparator),
            Ordering::Greater => false,
        };
        if !is_in_order {
            return Err(ParseError::new(ErrorKind::BoundsOutOfOrder, pair[1].offset));
        }
    }
    Ok(())
}

/// The specification lets a version stand only once. Twice is accepted where the two agree.
fn may_share_version(first: Comparator, second: Comparator) -> bool {
    match (first, second) {
        (Comparator::NotEqual, other) | (other, Comparator::NotEqual) => {
            other == Comparator::NotEqual
        }
        _ => true,
    }
}

fn walk<V>(constraints: &[Constraint<V>], intervals: &mut impl Intervals<V>) -> Parsed<()> {
    let comparators = || constraints.iter().map(|constraint| constraint.comparator);
    let first_bound = comparators()
        .find(|comparator| !matches!(comparator, Comparator::Equal | Comparator::NotEqual));
    let starts_inside = match first_bound {
        Some(bound) => matches!(bound, Comparator::Upper { .. }),
        None => comparators().all(|comparator| comparator == Comparator::NotEqual),
    };
    let mut state = if starts_inside { State::InsideFrom(End::Open) } else { State::Outside };
    for Constraint { comparator, version, offset } in constraints {
        let out_of_order = Err(ParseError::new(ErrorKind::BoundsOutOfOrder, *offset));
        match (*comparator, state) {
            (Comparator::Equal, _) => {
                intervals.add(End::Including(version), End::Including(version))?
            }
            (Comparator::NotEqual, State::Outside) => {}
            (Comparator::NotEqual, State::InsideFrom(lower)) => {
                intervals.add(lower, End::Excluding(version))?;
                state = State::InsideFrom(End::Excluding(version));
            }
            (Comparator::Lower { inclusive }, State::Outside) => {
                state = State::InsideFrom(End::at(version, inclusive));
            }
            (Comparator::Upper { inclusive }, State::InsideFrom(lower)) => {
                // `>1|<1` would hold nothing, which no advisory means.
                if let Some((start, has_start)) = lower.version() {
                    if !(has_start && inclusive) && intervals.compare(start, version).is_eq() {
                        return out_of_order;
                    }
                }
                intervals.add(lower, End::at(version, inclusive))?;
                state = State::Outside;
            }
            _ => return out_of_order,
        }
    }
    match state {
        State::Outside => Ok(()),
        State::InsideFrom(lower) => intervals.add(lower, End::Open),
    }
}

/// Writes rising intervals that do not touch as a `vers:` range. `None` if that passes the limit.
///
/// A version may stand only once, so one alone is `=`, and one that is left out is `!=`.
pub(crate) fn write<V: AsRef<[u8]>>(
    type_name: &str,
    intervals: &[[End<V>; 2]],
    is_equal: impl Fn(&V, &V) -> bool,
) -> Fallible<Option<String>> {
    let leaves_out_one = |below: &End<V>, above: &End<V>| match (below, above) {
        (End::Excluding(below), End::Excluding(above)) => is_equal(below, above),
        _ => false,
    };
    let mut text = memory::concat(&[b"vers:", type_name.as_bytes(), b"/"])?;
    for (index, [lower, upper]) in intervals.iter().enumerate() {
        let follows_gap = index > 0 && leaves_out_one(&intervals[index - 1][1], lower);
        let precedes_gap =
            intervals.get(index + 1).is_some_and(|[next, _]| leaves_out_one(upper, next));
        match (lower, upper) {
            (End::Including(first), End::Including(last)) if is_equal(first, last) => {
                write_constraint("", first.as_ref(), &mut text)?;
                continue;
            }
            (End::Open, End::Open) => memory::push(&mut text, b'*')?,
            (End::Including(first), _) => write_constraint(">=", first.as_ref(), &mut text)?,
            (End::Excluding(first), _) if !follows_gap => {
                write_constraint(">", first.as_ref(), &mut text)?
            }
            _ => {}
        }
        match upper {
            End::Open => {}
            End::Including(last) => write_constraint("<=", last.as_ref(), &mut text)?,
            End::Excluding(last) if precedes_gap => {
                write_constraint("!=", last.as_ref(), &mut text)?
            }
            End::Excluding(last) => write_constraint("<", last.as_ref(), &mut text)?,
        }
    }
    Ok(String::from_utf8(text).ok().filter(|text| text.len() <= MAX_QUERY_LENGTH))
}

fn write_constraint(comparator: &str, version: &[u8], text: &mut Vec<u8>) -> Fallible<()> {
    text.try_reserve(3 * version.len() + 3)?;
    if !text.ends_with(b"/") {
        text.push(b'|');
    }
    text.extend_from_slice(comparator.as_bytes());
    for (index, &byte) in version.iter().enumerate() {
        if byte.is_ascii_alphanumeric() || index > 0 && b"-._~:".contains(&byte) {
            text.push(byte);
        } else {
            let hex = |digit: u8| b"0123456789ABCDEF"[usize::from(digit)];
            text.extend_from_slice(&[b'%', hex(byte >> 4), hex(byte & 15)]);
        }
    }
    Ok(())
}

/// The byte that the `%XX` at the start of `text` stands for.
pub(crate) fn escaped_byte(text: &[u8]) -> Option<u8> {
    let [b'%', high, low, ..] = *text else { return None };
    let value = char::from(high).to_digit(16)? * 16 + char::from(low).to_digit(16)?;
    Some(value as u8)
}
