//! A JSON array of strings, and the same with single quotes as `npm view` prints it.

use serde_json::value::RawValue;

use super::Reader;
use super::lines::{LineCounter, trim};
use crate::answer::Failure;

pub fn is_array(text: &[u8]) -> bool {
    first_item(text)
        .is_some_and(|item| matches!(item, [] | [b'"' | b'\'' | b']' | b'{' | b'[', ..]))
}

fn first_item(text: &[u8]) -> Option<&[u8]> {
    text.trim_ascii_start().strip_prefix(b"[").map(<[u8]>::trim_ascii_start)
}

pub fn read(reader: &mut Reader<'_>, text: &[u8]) -> Result<(), Failure> {
    let mut json = String::from_utf8_lossy(text).into_owned();
    if first_item(text).is_some_and(|item| item.starts_with(b"'")) {
        json = json.replace('\'', "\"");
    }
    let mut lines = LineCounter::new(json.as_bytes());
    // `jq` prints several arrays in a row.
    for array in serde_json::Deserializer::from_str(&json).into_iter::<Vec<&RawValue>>() {
        let items = array.map_err(|error| {
            let line = json.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
            let problem = match error.to_string() {
                _ if line.contains("more item") => {
                    "npm has cut this list short; give it --json".into()
                }
                _ if error.is_eof() => "the JSON array is cut off".into(),
                text => format!(
                    "this is no JSON array: {}",
                    text.split(" at line ").next().unwrap_or("")
                ),
            };
            reader.failure(error.line(), crate::diagnose::printable(&problem))
        })?;
        for item in items.into_iter().map(RawValue::get) {
            let line = lines.line_at(item.as_ptr().addr() - json.as_ptr().addr());
            match serde_json::from_str::<String>(item) {
                Ok(entry) => reader.add(trim(entry.as_bytes()), trim(entry.as_bytes()), line)?,
                Err(_) => reader.reject_broken(item.as_bytes(), line, "it is not a string"),
            }
        }
    }
    Ok(())
}
