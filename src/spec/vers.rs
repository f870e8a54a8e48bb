//! `vers:` ranges as specs, and back. [`notation::vers`](crate::notation::vers) has the grammar.

use alloc::string::String;

use super::Spec;
use super::builder::{Builder, take_word};
use super::comparators::refuse_other_syntax;
use super::cut::{Cut, Interval};
use crate::memory::{self, Fallible};
use crate::notation::End;
use crate::notation::vers::{self, Type};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, ParseError, Parsed, Scheme};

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
    let mut encoded = word;
    let mut decoded = memory::with_capacity(word.rest().len())?;
    while !encoded.is_done() {
        if encoded.peek() == b'%' {
            let byte = vers::escaped_byte(encoded.rest());
            decoded.push(byte.ok_or(encoded.error(ErrorKind::UnexpectedCharacter))?);
            encoded.advance("%XX".len());
        } else {
            decoded.push(encoded.peek());
            encoded.advance(1);
        }
    }
    spec.computed(&[&decoded], word)
}

/// A version of a spec, which is written as its text and compared by its key.
struct Keyed<'a> {
    text: &'a [u8],
    key: &'a [u8],
}

impl AsRef<[u8]> for Keyed<'_> {
    fn as_ref(&self) -> &[u8] {
        self.text
    }
}

/// `None` if an end of an interval is no version, or the text would pass the limit.
pub(super) fn write(spec: &Spec) -> Fallible<Option<String>> {
    if spec.is_empty() {
        return memory::format(format_args!("vers:none/*")).map(Some);
    }
    let end_at = |cut: Cut, is_included: bool| {
        if cut.is_open() {
            return Some(End::Open);
        }
        let version = Keyed { text: spec.store.version(cut)?, key: spec.store.key(cut.before()) };
        Some(End::at(version, is_included))
    };
    let mut intervals = memory::with_capacity(spec.intervals.len())?;
    for &Interval { lower, upper } in &spec.intervals {
        match (end_at(lower, !lower.is_after()), end_at(upper, upper.is_after())) {
            (Some(lower), Some(upper)) => intervals.push([lower, upper]),
            _ => return Ok(None),
        }
    }
    vers::write(spec.scheme.map_or("all", Scheme::name), &intervals, |a, b| a.key == b.key)
}
