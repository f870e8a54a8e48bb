//! Parsing the command's arguments, with messages that point at a fault and suggest a way out.

use std::ffi::OsStr;

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Version};
use serde_json::json;

use crate::answer::Failure;
use crate::args::{LENIENCIES, Options};

/// How many bytes are shown on each side of a fault.
const CONTEXT: usize = 60;

pub fn version(text: &OsStr, options: &Options) -> Result<Version, Failure> {
    let (text, flags) = (text.as_encoded_bytes(), options.flags());
    Version::parse_with(text, flags)
        .map_err(|error| failure("version", text, error, version_hint(text, flags)))
}

pub fn query(text: &OsStr, dialect: Dialect, options: &Options) -> Result<Query, Failure> {
    let (text, flags) = (text.as_encoded_bytes(), options.flags());
    Query::parse_with(text, dialect, flags).map_err(|error| {
        failure(&format!("{dialect} query"), text, error, query_hint(text, dialect, flags, error))
    })
}

/// The least that makes `is_valid` true: one flag, else all of them through `--loose`.
fn leniency_hint(flags: Flags, is_valid: impl Fn(Flags) -> bool) -> Option<String> {
    let (_, name) = LENIENCIES.iter().find(|(leniency, _)| is_valid(flags | *leniency))?;
    Some(format!("it is valid with {name}"))
}

pub fn version_hint(text: &[u8], flags: Flags) -> Option<String> {
    leniency_hint(flags, |flags| Version::check(text, flags).is_ok())
}

fn query_hint(text: &[u8], dialect: Dialect, flags: Flags, error: ParseError) -> Option<String> {
    let parse = |dialect, flags| Query::parse_with(text, dialect, flags);
    let others = Dialect::ALL.iter().filter(|&&other| parse(other, flags).is_ok());
    let others: Vec<_> = others.map(|other| format!("--dialect {other}")).collect();
    if !others.is_empty() {
        return Some(format!("it is valid with {}", others.join(" or ")));
    }
    let names_no_range =
        parse(Dialect::Npm, flags).is_err_and(|e| e.kind() == ErrorKind::NotARange);
    if names_no_range {
        return (error.kind() != ErrorKind::NotARange).then(|| ErrorKind::NotARange.to_string());
    }
    leniency_hint(flags, |flags| parse(dialect, flags).is_ok())
}

pub fn failure(what: &str, text: &[u8], error: ParseError, hint: Option<String>) -> Failure {
    let (before, after) = excerpt(text, error.offset());
    let indent = " ".repeat(before.chars().count());
    let mut message = format!("invalid {what}: {}\n  {before}{after}\n  {indent}^", error.kind());
    message.extend(hint.as_ref().map(|hint| format!("\nhint: {hint}")));
    let json = json!({
        "message": error.kind().to_string(),
        "text": String::from_utf8_lossy(text),
        "offset": error.offset(),
        "hint": hint,
    });
    Failure { message, json }
}

/// Printable text from before and after `offset`, cut short if it is long.
pub fn excerpt(text: &[u8], offset: usize) -> (String, String) {
    let (start, end) = (offset.saturating_sub(CONTEXT), text.len().min(offset + CONTEXT));
    let show = |bytes| printable(&String::from_utf8_lossy(bytes));
    let dots = |is_cut| if is_cut { "..." } else { "" };
    (
        format!("{}{}", dots(start > 0), show(&text[start..offset])),
        format!("{}{}", show(&text[offset..end]), dots(end < text.len())),
    )
}

/// Escapes whatever could steer a terminal or hide from the reader.
pub fn printable(text: &str) -> String {
    let show =
        |c: char| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_debug().to_string() };
    text.chars().map(show).collect()
}
