//! Finding JSON in a text: at its start, behind comments, or inside a Markdown fence.

use std::ops::Range;

use memchr::memmem;

use super::split::LineCounter;
use crate::context::Context;
use crate::output::{AtLine, printable};

const FENCE: &[u8] = b"```";

/// The JSON in `text`, on the lines that it had, if the text is JSON at all.
pub fn json_in(text: &[u8], context: &Context) -> Option<String> {
    let mut place = text.len() - after_comments(text).len()..text.len();
    if !starts_json(&text[place.clone()]) {
        place = first_fenced_json(text, context)?;
    }
    let lines_before = LineCounter::new(text).line_at(place.start) - 1;
    let written = &text[place];
    let json = "\n".repeat(lines_before) + &String::from_utf8_lossy(written);
    // `npm view` prints an array with single quotes.
    if written[1..].trim_ascii_start().starts_with(b"'") {
        return Some(json.replace('\'', "\""));
    }
    Some(json)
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

/// Where the first block of code stands, if it is JSON.
fn first_fenced_json(text: &[u8], context: &Context) -> Option<Range<usize>> {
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
    if fences.next().is_some() {
        context.warn("only the first Markdown block is read; give each as a file of its own");
    }
    Some(end - code.len()..end)
}

/// What is wrong with `json`, in a user's words.
pub fn describe_fault(json: &str, error: &serde_json::Error) -> AtLine {
    let line = json.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
    let culprit = line.as_bytes().get(error.column().saturating_sub(1));
    let message = if line.contains("more item") {
        "npm has cut this list short; give it --json"
    } else if error.is_eof() {
        "the JSON is cut off"
    } else if matches!(culprit, Some(b'/' | b'#')) {
        "JSON has no comments; remove this one"
    } else {
        let whole = error.to_string();
        let without_place = whole.split(" at line ").next().unwrap_or("");
        &format!("this is not valid JSON: {}", printable(without_place))
    };
    AtLine::new(error.line(), message)
}
