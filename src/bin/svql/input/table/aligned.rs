//! Finding the columns of a table whose cells stand under their names, as `dpkg -l` prints one.
//!
//! A gutter is a position between two names of the header that nearly every row leaves blank:
//!
//! ```text
//! NAME      APP VERSION  STATE
//! web ui    2.0.0        up
//!          ^            ^
//! ```

use std::borrow::Cow;

use super::first_of_best;
use crate::input::split::{self, is_rule};

/// A header stands among this many lines, and is judged by as many rows as `SAMPLE_LEN`.
const HEADER_LINES: usize = 10;
const SAMPLE_LEN: usize = 200;
const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();
const COLOUR_CODE_START: &[u8] = b"\x1b[";

#[derive(Clone)]
pub struct Columns {
    /// The header's line, from 1.
    pub header_line: usize,
    /// In characters.
    gutters: Vec<usize>,
}

impl Columns {
    /// Tries each line that could be the header. An underlined one wins, then the one that gives
    /// most columns, then the first.
    pub fn find(text: &[u8]) -> Option<Self> {
        let lines: Vec<_> = split::lines(text).take(SAMPLE_LEN).map(visible).collect();
        let blanks: Vec<_> = lines.iter().map(|line| blanks_of(line)).collect();
        let mut candidates = Vec::new();
        for (index, header) in lines.iter().enumerate().take(HEADER_LINES) {
            if is_rule(header) || has_number(header) {
                continue;
            }
            let below = (index + 1..lines.len()).filter(|&row| !is_rule(&lines[row]));
            let rows: Vec<_> = below.map(|row| &blanks[row][..]).collect();
            let gutters = gutters(&blanks[index], &rows);
            if rows.is_empty() || gutters.is_empty() {
                continue;
            }
            let next = &lines[index + 1];
            let is_underlined = is_rule(next) && next.trim_ascii().len() > 1;
            let merit = (is_underlined, gutters.len());
            candidates.push((merit, Self { header_line: index + 1, gutters }));
        }
        first_of_best(candidates)
    }

    /// The cells of a [`visible`] line, unless one runs into the next column.
    pub fn cut<'a>(&self, line: &'a [u8]) -> Option<Vec<&'a [u8]>> {
        let starts: Vec<_> = character_starts(line).collect();
        let mut cells = Vec::new();
        let mut start = 0;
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

fn has_number(line: &[u8]) -> bool {
    let mut words = line.split(|&byte| byte == b' ');
    words.any(|word| word.first().is_some_and(u8::is_ascii_digit))
}

/// In a line that is not UTF-8, each byte is a character.
fn character_starts(line: &[u8]) -> impl Iterator<Item = usize> {
    let text = std::str::from_utf8(line).ok();
    (0..line.len()).filter(move |&at| text.is_none_or(|text| text.is_char_boundary(at)))
}

/// For each character, whether it is a space.
fn blanks_of(line: &[u8]) -> Vec<bool> {
    character_starts(line).map(|at| line[at] == b' ').collect()
}

/// In each gap between two words of the header, the last of the positions that fewest rows fill.
fn gutters(header: &[bool], rows: &[&[bool]]) -> Vec<usize> {
    let filled = |at: usize| rows.iter().filter(|row| row.get(at) == Some(&false)).count();
    let mut gutters = Vec::new();
    let mut start = 0;
    for run in header.chunk_by(bool::eq) {
        let gap = start..start + run.len();
        start = gap.end;
        let is_between_words = run[0] && gap.start > 0 && gap.end < header.len();
        // One space may stand within a name, as in `APP VERSION`, and then few cells start after it.
        let is_within_name = gap.len() == 1 && 2 * filled(gap.end) <= rows.len();
        if !is_between_words || is_within_name {
            continue;
        }
        let emptiest = gap.rev().min_by_key(|&at| filled(at)).expect("a run is not empty");
        if 10 * filled(emptiest) <= rows.len() {
            gutters.push(emptiest);
        }
    }
    gutters
}

/// `line` as it looks on a screen: without colour codes, and with plain spaces for no-break ones.
pub fn visible(mut line: &[u8]) -> Cow<'_, [u8]> {
    if !line.contains(&COLOUR_CODE_START[0]) && !line.contains(&NO_BREAK_SPACE[0]) {
        return line.into();
    }
    let mut shown = Vec::new();
    while let [byte, after_byte @ ..] = line {
        if let Some(rest) = after_colour_code(line) {
            line = rest;
        } else if let Some(rest) = line.strip_prefix(NO_BREAK_SPACE) {
            shown.push(b' ');
            line = rest;
        } else {
            shown.push(*byte);
            line = after_byte;
        }
    }
    shown.into()
}

fn after_colour_code(text: &[u8]) -> Option<&[u8]> {
    let code = text.strip_prefix(COLOUR_CODE_START)?;
    let len = code.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b';')).count();
    code[len..].strip_prefix(b"m")
}
