//! Plain lists, and what `git ls-remote` prints.

use std::collections::HashSet;

use super::collect::Collector;
use crate::input::format::reference;
use crate::input::reading::Reading;
use crate::input::row::Row;
use crate::input::split::{self, unquoted};
use crate::output::{AtLine, shown};

/// `number` gives what a message calls each line.
pub fn read(
    collector: &mut Collector<'_>,
    text: &[u8],
    number: impl Fn(usize) -> usize,
) -> Result<(), AtLine> {
    let scheme = collector.reading.kind.scheme();
    let keeps_semicolons = scheme.is_some_and(|scheme| scheme.check("1;1").is_ok());
    let mut tags = HashSet::new();
    for (line, index) in split::lines(text).zip(1..) {
        let Some(name) = reference(line) else {
            read_line(collector, line, keeps_semicolons, number(index))?;
            continue;
        };
        // A branch is no release, whatever its name.
        let Some(tag) = name.strip_prefix(b"refs/tags/") else {
            collector.ruled_out += 1;
            continue;
        };
        // An annotated tag is listed twice, the second time with this ending.
        let tag = tag.strip_suffix(b"^{}").unwrap_or(tag);
        if tags.insert(tag) {
            collector.add(Row::of_entry(tag, number(index)))?;
        }
    }
    Ok(())
}

fn read_line(
    collector: &mut Collector<'_>,
    line: &[u8],
    keeps_semicolons: bool,
    number: usize,
) -> Result<(), AtLine> {
    let reading = collector.reading;
    let whole = unquoted(line);
    if reading.finds() && is_banner(whole, reading) {
        return collector.add(Row::of_entry(whole, number));
    }
    if has_epoch_after_comma(whole, reading) {
        let line = shown(line);
        let doubt =
            format!("`{line}` may be one version, and is read as two; give each a line of its own");
        if collector.source.strict {
            return Err(AtLine::new(number, doubt));
        }
        collector.warn(AtLine::new(number, doubt));
    }
    let is_separator =
        |&byte: &u8| matches!(byte, b',' | b'\t') || byte == b';' && !keeps_semicolons;
    for entry in line.split(is_separator).map(unquoted).filter(|entry| !entry.is_empty()) {
        let words =
            entry.split(u8::is_ascii_whitespace).map(unquoted).filter(|word| !word.is_empty());
        let may_be_several = entry.contains(&b' ') && reading.context.options.after.is_none();
        if may_be_several && words.clone().all(|word| reading.is_version(word)) {
            for word in words {
                collector.add(Row::of_entry(word, number))?;
            }
        } else {
            collector.add(Row::of_entry(entry, number))?;
        }
    }
    Ok(())
}

/// FreeBSD's `1.4_2,1`: a version of several parts, a comma and a lone number that passes for another.
fn has_epoch_after_comma(line: &[u8], reading: Reading<'_>) -> bool {
    let digit_count = line.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let (before, number) = line.split_at(line.len() - digit_count);
    let Some(version) = before.strip_suffix(b",") else { return false };
    let has_several_parts = !version.iter().all(u8::is_ascii_digit);
    has_several_parts && reading.is_version(version) && reading.is_version(number)
}

/// Whether the commas in `line` part the clauses of a sentence about one program, and not entries.
fn is_banner(line: &[u8], reading: Reading<'_>) -> bool {
    let Some(comma) = memchr::memmem::find(line, b", ") else { return false };
    let (first, rest) = (&line[..comma], &line[comma + 2..]);
    first.contains(&b' ') && first_word(first) != first_word(rest) && reading.is_version(first)
}

fn first_word(text: &[u8]) -> &[u8] {
    let len = text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    &text[..len]
}
