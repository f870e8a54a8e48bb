//! JSON in a text: at its start, behind comments, or inside a Markdown fence.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memmem;
use serde_json::value::RawValue;

use super::json::reason_of;
use super::split::LineCounter;
use crate::output::{AtLine, printable};

const FENCE: &[u8] = b"```";

pub const SECOND_BLOCK: &str =
    "only the first Markdown block is read; give each as a file of its own";

/// Where a text has its JSON.
pub struct JsonPlace {
    place: Range<usize>,
    /// Whether only white space stands around it.
    is_bare: bool,
    pub has_second_block: bool,
}

impl JsonPlace {
    pub fn find(text: &[u8]) -> Option<Self> {
        let start = text.len() - after_comments(text).len();
        if !starts_json(&text[start..]) {
            return Self::in_first_block(text);
        }
        let is_bare = text[..start].trim_ascii().is_empty();
        Some(Self { place: start..text.len(), is_bare, has_second_block: false })
    }

    fn in_first_block(text: &[u8]) -> Option<Self> {
        let starts_line = |&at: &usize| matches!(text[..at], [] | [.., b'\r' | b'\n']);
        let mut fences = memmem::find_iter(text, FENCE).filter(starts_line);
        let opening = fences.next()?;
        let end = fences.next().unwrap_or(text.len());
        let block = &text[opening..end];
        // The name of a language may follow the fence.
        let code = after_comments(&block[memchr::memchr2(b'\r', b'\n', block)?..]);
        if !starts_json(code) {
            return None;
        }
        // A block that is indented or fenced by tildes is not read either.
        let sides = [&text[..opening], text.get(end + FENCE.len()..).unwrap_or_default()];
        let has_fence =
            |side: &&[u8]| [FENCE, b"~~~"].iter().any(|fence| memmem::find(side, fence).is_some());
        Some(Self {
            place: end - code.len()..end,
            is_bare: false,
            has_second_block: sides.iter().any(has_fence),
        })
    }

    /// Whether the text is JSON as it stands.
    pub fn is_bare(&self) -> bool {
        self.is_bare
    }

    /// The JSON in `text`, on the lines that it had.
    pub fn json<'a>(&self, text: &'a [u8]) -> Cow<'a, str> {
        let written = &text[self.place.clone()];
        let mut json = String::from_utf8_lossy(written);
        let lines_before = LineCounter::new(text).line_at(self.place.start) - 1;
        if lines_before > 0 {
            json.to_mut().insert_str(0, &"\n".repeat(lines_before));
        }
        // `npm view` prints an array with single quotes.
        if written[1..].trim_ascii_start().starts_with(b"'") {
            return json.replace('\'', "\"").into();
        }
        json
    }
}

/// `jq` prints several documents in a row.
pub fn documents(json: &str) -> impl Iterator<Item = Result<&RawValue, AtLine>> {
    let documents = serde_json::Deserializer::from_str(json).into_iter();
    documents.map(|document| document.map_err(|error| describe_fault(json, &error)))
}

/// A bracket alone does not tell, since a range or an entry may start with one.
fn starts_json(text: &[u8]) -> bool {
    match text {
        [b'[', rest @ ..] => {
            after_comments(rest).first().is_none_or(|next| b"\"']{[".contains(next))
        }
        [b'{', rest @ ..] => matches!(after_comments(rest), [b'"' | b'}', ..]),
        _ => false,
    }
}

/// `text` without the whitespace and the comments that it starts with.
fn after_comments(mut text: &[u8]) -> &[u8] {
    loop {
        text = text.trim_ascii_start();
        let closing: &[u8] = match text {
            [b'#', ..] | [b'/', b'/', ..] => b"\n",
            [b'/', b'*', ..] => b"*/",
            [b'<', b'!', b'-', b'-', ..] => b"-->",
            _ => return text,
        };
        let Some(end) = memmem::find(text, closing) else { return b"" };
        text = &text[end + closing.len()..];
    }
}

/// What is wrong with `json`, in a user's words.
fn describe_fault(json: &str, error: &serde_json::Error) -> AtLine {
    let line = json.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
    let culprit = line.as_bytes().get(error.column().saturating_sub(1));
    let message = if line.contains("more item") {
        "npm has cut this list short; give it --json"
    } else if error.is_eof() {
        "the JSON is cut off"
    } else if matches!(culprit, Some(b'/' | b'#')) {
        "JSON has no comments; remove this one"
    } else {
        &format!("this is not valid JSON: {}", printable(&reason_of(error)))
    };
    AtLine::new(error.line(), message)
}
