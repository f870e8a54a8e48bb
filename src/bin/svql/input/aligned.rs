//! Finding the columns of a table whose cells stand under their names, as `dpkg -l` prints one.

use std::borrow::Cow;

use super::split;

/// A header stands among this many lines, and is judged by as many rows as `SAMPLE_LEN`.
const HEADER_LINES: usize = 10;
const SAMPLE_LEN: usize = 200;

#[derive(Clone)]
pub struct Columns {
    /// The header's line, from 1.
    pub header_line: usize,
    /// The blank position between each two columns, in characters.
    gutters: Vec<usize>,
}

/// Where each character of `line` starts. In a legacy code page some are missed.
fn characters(line: &[u8]) -> impl Iterator<Item = usize> {
    let is_utf8 = std::str::from_utf8(line).is_ok();
    (0..line.len()).filter(move |&at| !is_utf8 || line[at] & 0xc0 != 0x80)
}

/// `line` as it looks on a screen: without colour codes, and with plain spaces for no-break ones.
pub fn visible(mut line: &[u8]) -> Cow<'_, [u8]> {
    if !line.iter().any(|byte| matches!(byte, 0x1b | 0xc2)) {
        return line.into();
    }
    let mut shown = Vec::new();
    loop {
        let (byte, rest) = match line {
            [] => return shown.into(),
            [0xc2, 0xa0, rest @ ..] => (Some(b' '), rest),
            [byte, rest @ ..] => {
                after_colour_code(line).map_or((Some(*byte), rest), |after| (None, after))
            }
        };
        shown.extend(byte);
        line = rest;
    }
}

fn after_colour_code(text: &[u8]) -> Option<&[u8]> {
    let code = text.strip_prefix(b"\x1b[")?;
    code[code.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b';')).count()..]
        .strip_prefix(b"m")
}

fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|byte| b"-=:+ ".contains(byte))
}

impl Columns {
    pub fn find(text: &[u8]) -> Option<Self> {
        let shown: Vec<_> = split::lines(text).take(SAMPLE_LEN).map(visible).collect();
        let lines: Vec<&[u8]> = shown.iter().map(AsRef::as_ref).collect();
        let blanks: Vec<Vec<_>> = lines
            .iter()
            .map(|line| characters(line).map(|at| line[at] == b' ').collect())
            .collect();
        let has_number = |line: &[u8]| {
            line.split(|&byte| byte == b' ')
                .any(|word| word.first().is_some_and(u8::is_ascii_digit))
        };
        let headers = (0..lines.len().min(HEADER_LINES))
            .filter(|&at| !is_rule(lines[at]) && !has_number(lines[at]));
        let readings = headers.filter_map(|at| {
            let rows: Vec<_> = (at + 1..lines.len())
                .filter(|&row| !is_rule(lines[row]))
                .map(|row| &blanks[row][..])
                .collect();
            let is_underlined =
                lines.get(at + 1).is_some_and(|line| is_rule(line) && line.trim_ascii().len() > 1);
            let columns = Self { header_line: at + 1, gutters: gutters(&blanks[at], &rows) };
            (!rows.is_empty() && !columns.gutters.is_empty()).then_some((is_underlined, columns))
        });
        readings
            .rev()
            .max_by_key(|(is_underlined, columns)| (*is_underlined, columns.gutters.len()))
            .map(|(_, columns)| columns)
    }

    /// The cells of a [`visible`] line, unless one runs into the next column.
    pub fn cut<'a>(&self, line: &'a [u8]) -> Option<Vec<&'a [u8]>> {
        let starts: Vec<_> = characters(line).collect();
        let (mut cells, mut start) = (Vec::new(), 0);
        for &gutter in &self.gutters {
            let end = starts.get(gutter).copied().unwrap_or(line.len());
            if line.get(end).is_some_and(|&byte| byte != b' ') {
                return None;
            }
            cells.push(&line[start..end]);
            start = end;
        }
        cells.push(&line[start..]);
        Some(cells)
    }
}

/// In each gap between two words of the header, the last position that nearly every row leaves blank.
fn gutters(header: &[bool], rows: &[&[bool]]) -> Vec<usize> {
    let filled = |at: usize| rows.iter().filter(|row| row.get(at) == Some(&false)).count();
    let (mut gutters, mut start) = (Vec::new(), 0);
    for run in header.chunk_by(|a, b| a == b) {
        let gap = start..start + run.len();
        start = gap.end;
        // One space may stand within a name, as in `APP VERSION`.
        if run[0]
            && gap.start > 0
            && gap.end < header.len()
            && (run.len() > 1 || 2 * filled(gap.end) > rows.len())
        {
            gutters.extend(
                gap.rev().min_by_key(|&at| filled(at)).filter(|&at| 10 * filled(at) <= rows.len()),
            );
        }
    }
    gutters
}
