//! Maven's and NuGet's intervals. See <https://maven.apache.org/pom.html> and
//! <https://learn.microsoft.com/nuget/concepts/package-versioning>.
//!
//! ```text
//! maven    = version | interval { [ "," ] interval }
//! nuget    = version | interval
//! interval = "[" version "]" | ( "[" | "(" ) [ version ] "," [ version ] ( "]" | ")" )
//! ```
//!
//! `(,1.0],[1.2,)`. A bare version is itself in Maven, and a minimum in NuGet.

use alloc::string::String;

use super::Spec;
use super::builder::{Builder, Relation, take_word};
use super::comparators::refuse_other_syntax;
use super::cut::{Cut, Interval};
use crate::memory::{self, Fallible};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed, Scheme};

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    let is_maven = spec.scheme == Scheme::Maven;
    input.skip(is_space);
    if !matches!(input.peek(), b'[' | b'(') {
        let start = input;
        let version =
            take_version(&mut input, spec)?.ok_or(start.error(ErrorKind::EmptyVersionString))?;
        spec.narrow(
            if is_maven { Relation::Equal } else { Relation::GreaterOrEqual },
            Interval::only(version),
        )?;
        spec.end_group()?;
    } else {
        let mut end = read_interval(&mut input, Cut::BOTTOM, spec)?;
        while is_maven && !input.is_done() {
            input.eat(b',');
            input.skip(is_space);
            end = read_interval(&mut input, end, spec)?;
        }
    }
    if input.is_done() { Ok(()) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// It must not start below `floor`. Returns the version that it ends at, if any.
fn read_interval(input: &mut Input<'_>, floor: Cut, spec: &mut Builder) -> Parsed<Cut> {
    let (start, takes_min) = (*input, input.peek() == b'[');
    if !input.eat_any(b"[(") {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    let min = take_version(input, spec)?;
    let has_comma = input.eat(b',');
    let max = if has_comma { take_version(input, spec)? } else { min };
    let takes_max = input.peek() == b']';
    if !input.eat_any(b"])") {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    input.skip(is_space);
    let is_maven = spec.scheme == Scheme::Maven;
    let is_sound = if has_comma {
        // Only Maven takes `(,)` for everything.
        min.is_some() || max.is_some() || is_maven
    } else {
        min.is_some() && takes_min && takes_max
    };
    if !is_sound {
        return Err(start.error(ErrorKind::UnexpectedToken));
    }
    let (lower, upper) = (min.unwrap_or(Cut::BOTTOM), max.unwrap_or(Cut::TOP));
    // NuGet lets `(1,1)` through.
    let may_meet = takes_min == takes_max && (takes_min || !is_maven);
    let order = spec.order(lower, upper);
    if order.is_gt() || order.is_eq() && !may_meet || spec.order(lower, floor).is_lt() {
        return Err(start.error(ErrorKind::BoundsOutOfOrder));
    }
    let lower = if min.is_some() && !takes_min { lower.after() } else { lower };
    let upper = if max.is_some() && takes_max { upper.after() } else { upper };
    spec.narrow_to(lower, upper);
    spec.end_group()?;
    Ok(max.unwrap_or(Cut::BOTTOM))
}

/// Takes the whitespace around it too. `None` if it is left out.
fn take_version(input: &mut Input<'_>, spec: &mut Builder) -> Parsed<Option<Cut>> {
    input.skip(is_space);
    let word = take_word(input, |byte| is_space(byte) || matches!(byte, b',' | b']' | b')'));
    input.skip(is_space);
    if word.rest().contains(&b'*') {
        return Err(word.error(ErrorKind::InexactPattern));
    }
    if word.is_done() {
        return Ok(None);
    }
    refuse_other_syntax(word, spec.scheme)?;
    spec.version(word).map(Some)
}

/// One interval after another, which NuGet will not read back if there are several.
pub(super) fn write(spec: &Spec) -> Fallible<String> {
    let mut text = String::new();
    if spec.is_empty() {
        memory::push_str(&mut text, "(1,1)")?;
    }
    for &Interval { lower, upper } in &spec.intervals {
        let comma = if text.is_empty() { "" } else { "," };
        let opening = if lower.is_open() || lower.is_after() { '(' } else { '[' };
        let closing = if upper.is_after() { ']' } else { ')' };
        let [min, max] = [lower, upper].map(|cut| spec.store.nearest_text(cut));
        let interval = if opening == '[' && spec.store.compare(lower.after(), upper).is_eq() {
            memory::format(format_args!("{comma}[{min}]"))
        } else {
            memory::format(format_args!("{comma}{opening}{min},{max}{closing}"))
        };
        memory::push_str(&mut text, &interval?)?;
    }
    Ok(text)
}
