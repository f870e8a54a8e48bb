//! `vers:` ranges as specs, and back. [`notation::vers`](crate::notation::vers) has the grammar.

use alloc::string::String;

use super::Spec;
use super::builder::{Builder, take_word};
use super::comparators::refuse_other_syntax;
use super::cut::{Cut, Interval, Place};
use crate::memory::{self, Fallible};
use crate::notation::vers::{self, Type};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, MAX_QUERY_LENGTH, ParseError, Parsed, Scheme};

pub(super) fn read(text: &[u8], is_loose: bool) -> Parsed<Spec> {
    let (kind, input) = vers::take_type(text)?;
    let mut spec = Spec::empty(None);
    match kind {
        Type::None => {}
        Type::All => spec.push(Interval::ALL)?,
        Type::Named(name, offset) => {
            let unknown = ParseError::new(ErrorKind::UnsupportedScheme, offset);
            let mut builder = Builder::new(Scheme::from_name(name).ok_or(unknown)?);
            vers::read_constraints(input, is_loose, &mut builder, take_version)?;
            spec = builder.finish();
        }
    }
    Ok(spec)
}

fn take_version(spec: &mut Builder, input: &mut Input<'_>) -> Parsed<Cut> {
    let word = take_word(input, |byte| is_space(byte) || byte == b'|');
    if word.peek() != b'%' {
        refuse_other_syntax(word, spec.scheme)?;
    }
    if !word.rest().contains(&b'%') {
        return spec.version(word);
    }
    let (mut encoded, mut decoded) = (word, memory::with_capacity(word.rest().len())?);
    while !encoded.is_done() {
        let digit = |count| char::from(encoded.ahead(count)).to_digit(16);
        let (byte, len) = match (encoded.peek(), digit(1).zip(digit(2))) {
            (b'%', Some((high, low))) => ((high * 16 + low) as u8, 3),
            (b'%', None) => return Err(encoded.error(ErrorKind::UnexpectedCharacter)),
            (byte, _) => (byte, 1),
        };
        decoded.push(byte);
        encoded.advance(len);
    }
    spec.computed(&[&decoded], word)
}

/// `None` if an end of an interval is no version, or the text would pass the limit.
pub(super) fn write(spec: &Spec) -> Fallible<Option<String>> {
    let kind = spec.scheme.filter(|_| !spec.is_empty());
    let kind = kind.map_or(if spec.is_empty() { "none" } else { "all" }, Scheme::name);
    let mut text = memory::concat(&[b"vers:", kind.as_bytes(), b"/"])?;
    let constraints_start = text.len();
    for (operator, cut) in constraints(spec) {
        let Some(version) = spec.store.version(cut) else { return Ok(None) };
        text.try_reserve(3 * version.len() + 3)?;
        text.extend((text.len() > constraints_start).then_some(b'|'));
        text.extend(operator.bytes());
        for (index, &byte) in version.iter().enumerate() {
            let is_plain = byte.is_ascii_alphanumeric() || index > 0 && b"-._~:".contains(&byte);
            let hex = |digit: u8| b"0123456789ABCDEF"[usize::from(digit)];
            match is_plain {
                true => text.push(byte),
                false => text.extend([b'%', hex(byte >> 4), hex(byte & 15)]),
            }
        }
    }
    if text.len() == constraints_start {
        memory::push(&mut text, b'*')?;
    }
    Ok(String::from_utf8(text).ok().filter(|text| text.len() <= MAX_QUERY_LENGTH))
}

/// A version may stand only once, so one alone is `=` and one left out is `!=`.
fn constraints(spec: &Spec) -> impl Iterator<Item = (&'static str, Cut)> {
    let is_one_version = |below: Cut, above: Cut| {
        below.place == Place::At && spec.store.compare(below.after(), above).is_eq()
    };
    spec.intervals.iter().enumerate().flat_map(move |(index, &Interval { lower, upper })| {
        let follows_gap = index > 0 && is_one_version(spec.intervals[index - 1].upper, lower);
        let precedes_gap =
            spec.intervals.get(index + 1).is_some_and(|it| is_one_version(upper, it.lower));
        let start = (!follows_gap).then_some((if lower.is_after() { ">" } else { ">=" }, lower));
        let end = if precedes_gap {
            "!="
        } else if upper.is_after() {
            "<="
        } else {
            "<"
        };
        let both = match is_one_version(lower, upper) {
            true => [Some(("", lower)), None],
            false => [start, Some((end, upper))],
        };
        both.into_iter().flatten().filter(|(_, cut)| !cut.is_open())
    })
}
