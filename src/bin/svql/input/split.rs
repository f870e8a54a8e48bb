//! Cutting text into lines, and trimming what stands around an entry.

/// The length of the line ending that `text` starts with, or 0. It is LF, CRLF or CR, or the CRCRLF
/// that comes of converting a file twice.
fn ending_len(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Each line, without its ending.
pub fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        text = &rest[ending_len(rest)..];
        Some(line)
    })
}

/// Each line that is neither blank nor a comment, without its padding, and its number.
pub fn entries(text: &[u8]) -> impl Iterator<Item = (&[u8], usize)> {
    lines(text).map(unquoted).zip(1..).filter(|(line, _)| !matches!(line, [] | [b'#', ..]))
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
        // The last byte of any ending is an ending by itself.
        let ends_line = |&at: &usize| ending_len(&self.text[at..]) == 1;
        self.line += (self.offset..offset).filter(ends_line).count();
        self.offset = offset;
        self.line
    }
}

/// An entry without the space, byte-order marks and spreadsheet quotes around it.
pub fn unquoted(entry: &[u8]) -> &[u8] {
    match trim(entry) {
        [b'"', inner @ .., b'"'] => trim(inner),
        entry => entry,
    }
}

pub fn trim(entry: &[u8]) -> &[u8] {
    // Most entries have nothing to trim, and need not be decoded.
    if matches!(entry, [b'!'..=b'~', .., b'!'..=b'~']) {
        return entry;
    }
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    match std::str::from_utf8(entry) {
        Ok(text) => text.trim_matches(is_padding).as_bytes(),
        Err(_) => entry.trim_ascii(),
    }
}

/// Whether `text` is blank, or a rule such as the one under a header.
pub fn is_rule(text: &[u8]) -> bool {
    text.iter().all(|byte| b"-=:+ ".contains(byte))
}
