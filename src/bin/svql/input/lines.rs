//! Plain lists, and what `git ls-remote` prints.

use semver::Version;

use super::Reader;
use crate::answer::Failure;

/// Lines that end in LF, CRLF or CR, without that ending.
pub fn split(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let end = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = (!text.is_empty()).then(|| text.split_at(end.unwrap_or(text.len())))?;
        let ending = [&b"\r\r\n"[..], b"\r\n"].into_iter().find(|it| rest.starts_with(it));
        text = &rest[ending.map_or(rest.len().min(1), <[u8]>::len)..];
        Some(line)
    })
}

/// Counts lines up to offsets that never fall.
pub struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let is_ending = |&at: &usize| {
            matches!(self.text[at..], [b'\n', ..])
                || self.text[at] == b'\r'
                    && !matches!(self.text[at..], [_, b'\n', ..] | [_, b'\r', b'\n', ..])
        };
        self.line += (self.offset..offset).filter(is_ending).count();
        self.offset = offset;
        self.line
    }
}

/// `number` gives what a message calls each line.
pub fn read(
    reader: &mut Reader<'_>,
    text: &[u8],
    number: impl Fn(usize) -> usize,
) -> Result<(), Failure> {
    let mut tags = std::collections::HashSet::new();
    for (line, index) in split(text).zip(1..) {
        match reference(line).map(|name| name.strip_prefix(b"refs/tags/")) {
            Some(Some(tag)) => {
                let name = tag.strip_suffix(b"^{}").unwrap_or(tag);
                if tags.insert(name) {
                    reader.add(name, name, number(index))?;
                }
            }
            // A branch is no release, whatever its name.
            Some(None) => reader.passed_over += 1,
            None => read_line(reader, line, number(index))?,
        }
    }
    Ok(())
}

/// The name on a line of `git ls-remote` or `git show-ref`, which starts with a hash.
fn reference(line: &[u8]) -> Option<&[u8]> {
    let line = (line.len() > 40).then(|| unquoted(line))?;
    let (hash, rest) = line.split_at(line.iter().take_while(|it| it.is_ascii_hexdigit()).count());
    let name = Some(rest.trim_ascii_start()).filter(|name| name.len() < rest.len())?;
    (matches!(hash.len(), 40 | 64) && (name == b"HEAD" || name.starts_with(b"refs/")))
        .then_some(name)
}

fn read_line(reader: &mut Reader<'_>, line: &[u8], number: usize) -> Result<(), Failure> {
    let entries = line.split(|byte| matches!(byte, b',' | b';' | b'\t')).map(unquoted);
    for entry in entries.filter(|entry| !entry.is_empty()) {
        let words =
            || entry.split(u8::is_ascii_whitespace).map(unquoted).filter(|it| !it.is_empty());
        let is_version = |word| Version::check(word, reader.flags).is_ok();
        match entry.contains(&b' ') && words().all(is_version) {
            true => words().try_for_each(|word| reader.add(word, word, number))?,
            false => reader.add(entry, entry, number)?,
        }
    }
    Ok(())
}

/// An entry without the space, byte-order marks and spreadsheet quotes around it.
pub fn unquoted(entry: &[u8]) -> &[u8] {
    match trim(entry) {
        [b'"', inner @ .., b'"'] => trim(inner),
        entry => entry,
    }
}

pub fn trim(entry: &[u8]) -> &[u8] {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    match entry {
        [b'!'..=b'~', .., b'!'..=b'~'] => entry,
        _ => match std::str::from_utf8(entry) {
            Ok(text) => text.trim_matches(is_padding).as_bytes(),
            Err(_) => entry.trim_ascii(),
        },
    }
}
