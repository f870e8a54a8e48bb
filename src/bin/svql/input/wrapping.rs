//! Finding JSON in a text: at its start, behind comments, or inside a Markdown fence.

use memchr::memmem;

use super::split::LineCounter;
use crate::context::Context;
use crate::output::printable;

const FENCE: &[u8] = b"```";

/// The JSON in `text`, on the lines that it had, if the text is JSON at all.
pub fn json_in(text: &[u8], context: &Context) -> Option<String> {
    let (start, end) = match after_comments(text, 0) {
        start if starts_json(&text[start..]) => (start, text.len()),
        _ => fenced(text, context)?,
    };
    let json = "\n".repeat(LineCounter::new(text).line_at(start) - 1)
        + &String::from_utf8_lossy(&text[start..end]);
    // `npm view` prints an array with single quotes.
    let has_single_quotes = matches!(text[start + 1..].trim_ascii_start(), [b'\'', ..]);
    Some(if has_single_quotes { json.replace('\'', "\"") } else { json })
}

fn starts_json(text: &[u8]) -> bool {
    let Some((opening, rest)) = text.split_first() else { return false };
    match (opening, &rest[after_comments(rest, 0)..]) {
        (b'[', first) => matches!(first, [] | [b'"' | b'\'' | b']' | b'{' | b'[', ..]),
        (b'{', first) => matches!(first, [b'"' | b'}', ..]),
        _ => false,
    }
}

fn after_comments(text: &[u8], mut at: usize) -> usize {
    loop {
        let rest = text[at..].trim_ascii_start();
        at = text.len() - rest.len();
        let closing: &[u8] = match rest {
            [b'#', ..] | [b'/', b'/', ..] => b"\n",
            [b'/', b'*', ..] => b"*/",
            [b'<', b'!', b'-', b'-', ..] => b"-->",
            _ => return at,
        };
        at += memmem::find(rest, closing).map_or(rest.len(), |end| end + closing.len());
    }
}

/// Where the first block of code stands, if it is JSON.
fn fenced(text: &[u8], context: &Context) -> Option<(usize, usize)> {
    let mut fences =
        memmem::find_iter(text, FENCE).filter(|&at| at == 0 || b"\r\n".contains(&text[at - 1]));
    let opening = fences.next()?;
    let end = fences.next().unwrap_or(text.len());
    let start =
        after_comments(&text[..end], opening + memchr::memchr2(b'\r', b'\n', &text[opening..end])?);
    starts_json(&text[start..end]).then(|| {
        if fences.next().is_some() {
            context.warn("only the first Markdown block is read; give each as a file of its own");
        }
        (start, end)
    })
}

/// What is wrong with `json`, in a user's words.
pub fn describe_fault(json: &str, error: &serde_json::Error) -> String {
    let line = json.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
    let culprit = line.as_bytes().get(error.column().saturating_sub(1));
    match error.to_string() {
        _ if line.contains("more item") => "npm has cut this list short; give it --json".into(),
        _ if error.is_eof() => "the JSON is cut off".into(),
        _ if matches!(culprit, Some(b'/' | b'#')) => "JSON has no comments; remove this one".into(),
        text => printable(&format!(
            "this is not valid JSON: {}",
            text.split(" at line ").next().unwrap_or("")
        )),
    }
}
