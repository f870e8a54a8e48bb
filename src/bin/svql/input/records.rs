//! The JSON of OSV records: which entries each has, and what they say.

use semver::{EventKind, Scheme};
use serde_json::{Value, json};

use super::wrapping::{describe_fault, json_in};
use crate::output::{Failure, shown, warn};

const KINDS: [(&str, EventKind); 4] = [
    ("introduced", EventKind::Introduced),
    ("fixed", EventKind::Fixed),
    ("last_affected", EventKind::LastAffected),
    ("limit", EventKind::Limit),
];

pub struct Record<'a> {
    /// Empty for a mere part of a record.
    pub id: &'a str,
    pub is_withdrawn: bool,
    pub entries: Vec<Entry<'a>>,
}

/// One item of a record's `affected`.
#[derive(Clone, Copy)]
pub struct Entry<'a>(&'a Value);

pub struct EventRange<'a> {
    /// Whether it declares SemVer's order, whatever its ecosystem.
    pub is_semver: bool,
    pub events: Vec<(EventKind, &'a str)>,
}

pub fn refusal(reason: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("invalid osv query: {reason}"))
}

/// Shows `visit` each record of a record, an array, an answer of the OSV API, or several of those in
/// a row. Events, ranges and entries that stand alone count as one record with no id.
pub fn for_each(
    text: &[u8],
    visit: &mut dyn FnMut(Record<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let json = json_in(text).unwrap_or_else(|| String::from_utf8_lossy(text).into());
    if json.trim().is_empty() {
        return Err(refusal("it is empty"));
    }
    let mut parts = Vec::new();
    for value in serde_json::Deserializer::from_str(&json).into_iter() {
        let value = value.map_err(|error| {
            refusal(format_args!("line {}: {}", error.line(), describe_fault(&json, &error)))
        })?;
        walk(&value, &mut parts, visit)?;
    }
    match parts.is_empty() {
        true => Ok(()),
        false => visit(Record {
            id: "",
            is_withdrawn: false,
            entries: parts.iter().map(Entry).collect(),
        }),
    }
}

fn walk(
    json: &Value,
    parts: &mut Vec<Value>,
    visit: &mut dyn FnMut(Record<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let has = |field: &str| json.get(field).is_some();
    let is_event = |item: &Value| KINDS.iter().any(|(name, _)| item.get(name).is_some());
    match json {
        Value::Array(items) if items.is_empty() => {
            return Err(refusal("it names no affected version"));
        }
        Value::Array(items) if items.iter().any(is_event) => {
            parts.push(json!({ "ranges": [{ "events": items }] }))
        }
        Value::Array(items) => items.iter().try_for_each(|item| walk(item, parts, visit))?,
        // The API answers `{}` if it knows of nothing.
        Value::Object(members) if members.is_empty() || has("vulns") => {
            if has("next_page_token") {
                warn(
                    "this answer has more pages; ask for them with its next_page_token, and give them all",
                );
            }
            list(json, "vulns")
                .map_err(refusal)?
                .iter()
                .try_for_each(|item| walk(item, parts, visit))?;
        }
        _ if has("affected") || has("withdrawn") => {
            let entries = list(json, "affected").map_err(refusal)?.iter().map(Entry).collect();
            visit(Record {
                id: json["id"].as_str().unwrap_or(""),
                is_withdrawn: !json["withdrawn"].is_null(),
                entries,
            })?;
        }
        _ if has("events") || has("type") => parts.push(json!({ "ranges": [json] })),
        _ if has("ranges") || has("versions") => parts.push(json.clone()),
        _ => {
            return Err(refusal(format_args!(
                "{} has no events, ranges or versions",
                quoted(json)
            )));
        }
    }
    Ok(())
}

fn quoted(value: &Value) -> String {
    format!("`{}`", shown(value.as_str().map_or(value.to_string(), str::to_owned).as_bytes()))
}

/// The list in a field that may be missing.
fn list<'a>(object: &'a Value, field: &str) -> Result<&'a [Value], String> {
    match &object[field] {
        Value::Null => Ok(&[]),
        Value::Array(items) => Ok(items),
        _ => Err(format!("`{field}` is not a list")),
    }
}

/// A package's name, spelled so that all names of one package are equal.
pub fn package_key(ecosystem: &str, name: &str) -> String {
    match Scheme::from_name(ecosystem) {
        // As PEP 503 says.
        Some(Scheme::Pypi) => {
            let mut key: Vec<_> =
                name.to_ascii_lowercase().replace(['_', '.'], "-").chars().collect();
            key.dedup_by(|a, b| [*a, *b] == ['-'; 2]);
            key.into_iter().collect()
        }
        Some(Scheme::Nuget) => name.to_ascii_lowercase(),
        _ => name.into(),
    }
}

impl<'a> Entry<'a> {
    pub fn ecosystem(self) -> Option<&'a str> {
        self.0["package"]["ecosystem"].as_str()
    }

    pub fn name(self) -> Option<&'a str> {
        self.0["package"]["name"].as_str()
    }

    pub fn versions(self) -> Result<Vec<&'a str>, String> {
        let string =
            |it: &'a Value| it.as_str().ok_or_else(|| format!("{} is not a string", quoted(it)));
        list(self.0, "versions")?.iter().map(string).collect()
    }

    pub fn has_git_range(self) -> bool {
        list(self.0, "ranges").is_ok_and(|ranges| ranges.iter().any(|range| range["type"] == "GIT"))
    }

    /// All but those of commits.
    pub fn ranges(self) -> Result<Vec<EventRange<'a>>, String> {
        list(self.0, "ranges")?
            .iter()
            .filter(|range| range["type"] != "GIT")
            .map(event_range)
            .collect()
    }
}

fn event_range(range: &Value) -> Result<EventRange<'_>, String> {
    let (kind, mut events) = (&range["type"], Vec::new());
    if !kind.is_null() && kind != "SEMVER" && kind != "ECOSYSTEM" {
        return Err(format!("a range of type {} is not one of versions", quoted(kind)));
    }
    for object in list(range, "events")? {
        let not_an_event = || format!("{} is not an event", quoted(object));
        for (name, text) in
            object.as_object().filter(|it| !it.is_empty()).ok_or_else(not_an_event)?
        {
            let kind = KINDS.iter().find(|known| known.0 == name).map(|known| known.1);
            events.push(kind.zip(text.as_str()).ok_or_else(not_an_event)?);
        }
    }
    match events.iter().any(|event| event.0 == EventKind::Introduced) {
        true => Ok(EventRange { is_semver: kind == "SEMVER", events }),
        false => Err("a range has no `introduced` event".into()),
    }
}
