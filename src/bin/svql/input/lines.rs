//! Plain lists, and what `git ls-remote` prints.

use super::collect::Collector;
use super::split::{self, unquoted};
use super::version::Reading;
use crate::output::{Failure, shown};

/// `number` gives what a message calls each line.
pub fn read(
    collector: &mut Collector<'_>,
    text: &[u8],
    number: impl Fn(usize) -> usize,
) -> Result<(), Failure> {
    let is_version =
        |text| collector.reading.kind.scheme().is_some_and(|scheme| scheme.check(text).is_ok());
    let semicolon = if is_version("1;1") { b',' } else { b';' };
    let mut tags = std::collections::HashSet::new();
    for (line, index) in split::lines(text).zip(1..) {
        match reference(line).map(|name| name.strip_prefix(b"refs/tags/")) {
            Some(Some(tag)) => {
                let name = tag.strip_suffix(b"^{}").unwrap_or(tag);
                if tags.insert(name) {
                    collector.add(name, name, number(index))?;
                }
            }
            // A branch is no release, whatever its name.
            Some(None) => collector.ruled_out += 1,
            None => read_line(collector, line, semicolon, number(index))?,
        }
    }
    Ok(())
}

/// The name on a line of `git ls-remote` or `git show-ref`, which starts with a hash.
fn reference(line: &[u8]) -> Option<&[u8]> {
    let line = (line.len() > 40).then(|| unquoted(line))?;
    let (hash, rest) =
        line.split_at(line.iter().take_while(|byte| byte.is_ascii_hexdigit()).count());
    let name = Some(rest.trim_ascii_start()).filter(|name| name.len() < rest.len())?;
    (matches!(hash.len(), 40 | 64) && (name == b"HEAD" || name.starts_with(b"refs/")))
        .then_some(name)
}

pub fn has_references(text: &[u8]) -> bool {
    split::lines(text).next().and_then(reference).is_some()
}

/// `semicolon` parts entries as a comma does. Where a version may hold one, it is a comma too.
fn read_line(
    collector: &mut Collector<'_>,
    line: &[u8],
    semicolon: u8,
    number: usize,
) -> Result<(), Failure> {
    let reading = collector.reading;
    if reading.finds() && is_banner(unquoted(line), reading) {
        return collector.add(unquoted(line), unquoted(line), number);
    }
    if has_epoch_after_comma(unquoted(line), reading) {
        let doubt = format!(
            "`{}` may be one version, and is read as two; give each a line of its own",
            shown(line)
        );
        if collector.source.strict {
            return Err(collector.failure(number, doubt));
        }
        collector.warn(number, doubt);
    }
    let entries =
        line.split(|&byte| matches!(byte, b',' | b'\t') || byte == semicolon).map(unquoted);
    for entry in entries.filter(|entry| !entry.is_empty()) {
        let words =
            || entry.split(u8::is_ascii_whitespace).map(unquoted).filter(|word| !word.is_empty());
        let may_be_several = entry.contains(&b' ') && reading.context.options.after.is_none();
        if may_be_several && words().all(|word| reading.is_version(word)) {
            words().try_for_each(|word| collector.add(word, word, number))?;
        } else {
            collector.add(entry, entry, number)?;
        }
    }
    Ok(())
}

/// FreeBSD's `1.4_2,1`: a version of several parts, a comma and a lone number that passes for another.
fn has_epoch_after_comma(line: &[u8], reading: Reading<'_>) -> bool {
    let digit_count = line.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let ([version @ .., b','], number) = line.split_at(line.len() - digit_count) else {
        return false;
    };
    !version.iter().all(u8::is_ascii_digit)
        && reading.is_version(version)
        && reading.is_version(number)
}

/// Whether the commas in `line` part the clauses of a sentence about one program, and not entries.
fn is_banner(line: &[u8], reading: Reading<'_>) -> bool {
    let Some(comma) = memchr::memmem::find(line, b", ") else { return false };
    let (first, rest) = (&line[..comma], &line[comma + 2..]);
    let name = |clause: &'_ [u8]| {
        clause.iter().copied().take_while(u8::is_ascii_alphabetic).collect::<Vec<_>>()
    };
    first.contains(&b' ') && name(first) != name(rest) && reading.is_version(first)
}
