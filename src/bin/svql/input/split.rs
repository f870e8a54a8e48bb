//! Cutting text into lines, and trimming what stands around an entry.

/// Lines that end in LF, CRLF or CR, without that ending.
pub fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let end = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        text = match rest {
            [] if line.is_empty() => return None,
            [] => rest,
            [b'\r', b'\r', b'\n', next @ ..] | [b'\r', b'\n', next @ ..] | [_, next @ ..] => next,
        };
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
