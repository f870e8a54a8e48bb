//! Parsing the command's arguments, with messages that point at a fault and suggest a way out.

use std::ffi::OsStr;

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Version};
use serde_json::json;

use crate::answer::{Failure, warn};
use crate::args::{LENIENCIES, Options, Syntax};

/// How many bytes are shown on each side of a fault.
const CONTEXT: usize = 60;

pub fn query(text: &OsStr, syntax: Syntax, options: &Options) -> Result<Query, Failure> {
    let (text, flags) = (text.as_encoded_bytes(), options.flags());
    let Syntax::Dialect(dialect) = syntax else { return crate::osv::query(text, flags) };
    let query = Query::parse_with(text, dialect, flags).map_err(|error| {
        failure(&format!("{dialect} query"), text, error, query_hint(text, dialect, flags, error))
    })?;
    for word in dialect.dropped_words(text, flags) {
        warn(format_args!(
            "--loose drops `{}`, so the query means {}",
            shown(&text[word]),
            meaning(&query)
        ));
    }
    Ok(query)
}

/// The query in SVQL, and in words if it is all or nothing.
fn meaning(query: &Query) -> String {
    let text = query.to_dialect(Dialect::Svql).unwrap_or_else(|_| query.to_string());
    let remark = match &*text {
        "* @0" => ", every version",
        "*" => ", every stable version",
        _ if query.is_empty() => ", no version",
        _ => "",
    };
    format!("`{}`{remark}", shown(text.as_bytes()))
}

/// The least that makes `is_valid` true: one flag, else all of them through `--loose`.
fn leniency_hint(flags: Flags, is_valid: impl Fn(Flags) -> bool) -> Option<String> {
    let (_, name) = LENIENCIES.iter().find(|(leniency, _)| is_valid(flags | *leniency))?;
    Some(format!("it is valid with {name}"))
}

pub fn version_hint(text: &[u8], flags: Flags) -> Option<String> {
    let is_valid = |flags| Version::check(text, flags).is_ok();
    let lenient = leniency_hint(flags, is_valid);
    match (lenient, is_valid(flags | Flags::FIND)) {
        (Some(lenient), true) => Some(format!("{lenient} or --find")),
        (None, true) => Some("--find reads the version inside it".into()),
        (lenient, false) => lenient,
    }
}

fn query_hint(text: &[u8], dialect: Dialect, flags: Flags, error: ParseError) -> Option<String> {
    let parse = |dialect, flags| Query::parse_with(text, dialect, flags);
    if error.kind() == ErrorKind::UnsupportedScheme {
        let scheme = text[error.offset()..].split(|&byte| byte == b'/').next()?;
        return Some(format!("`{}` versions have an order of their own", shown(scheme)));
    }
    if serde_json::from_slice(text)
        .is_ok_and(|it: serde_json::Value| it.is_object() || it[0].is_object())
    {
        return Some("for an advisory's JSON, use --dialect osv".into());
    }
    // Loose mode comes last, since it can drop words.
    let is_valid =
        |lenient: Flags| !lenient.contains(Flags::LOOSE) && parse(dialect, lenient).is_ok();
    if let Some(hint) = leniency_hint(flags, is_valid) {
        return Some(hint);
    }
    let mut readings: Vec<(Query, Vec<&str>)> = Vec::new();
    for (other, query) in Dialect::ALL.iter().filter_map(|&it| Some((it, parse(it, flags).ok()?))) {
        match readings.iter_mut().find(|(known, _)| known.is_equivalent(&query)) {
            Some((_, names)) => names.push(other.name()),
            None => readings.push((query, vec![other.name()])),
        }
    }
    let describe = |(query, names): &(Query, Vec<&str>)| {
        format!("with --dialect {} it means {}", names.join(" or "), meaning(query))
    };
    match &readings[..] {
        [] => {}
        [only] => return Some(describe(only)),
        several => {
            let lines: String = several.iter().map(|it| format!("\n  {}", describe(it))).collect();
            return Some(format!("other dialects accept it, and they differ:{lines}"));
        }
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

/// Printable text, cut short if it is long.
pub fn shown(text: &[u8]) -> String {
    let (before, after) = excerpt(text, text.len().min(CONTEXT));
    before + &after
}

/// Escapes whatever could steer a terminal or hide from the reader.
pub fn printable(text: &str) -> String {
    let show =
        |c: char| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_debug().to_string() };
    text.chars().map(show).collect()
}
