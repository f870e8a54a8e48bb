//! The JSON of an OSV advisory as a query.

use std::path::Path;

use semver::{Bound, EventKind, Flags, Query, Range, Version};
use serde_json::Value;

use crate::answer::Failure;
use crate::diagnose::{failure, shown, version_hint};

const KINDS: [(&str, EventKind); 4] = [
    ("introduced", EventKind::Introduced),
    ("fixed", EventKind::Fixed),
    ("last_affected", EventKind::LastAffected),
    ("limit", EventKind::Limit),
];

/// Where a dash starts a pre-release label. In Debian's `1.2.3-1`, say, it starts a later revision.
const SEMVER_ECOSYSTEMS: [&str; 9] =
    ["npm", "crates.io", "Go", "Hex", "Pub", "NuGet", "Bitnami", "SwiftURL", "GitHub Actions"];

/// Reads events, ranges, `affected` entries or a whole advisory, for one package. `-` is standard
/// input.
pub fn query(text: &[u8], flags: Flags) -> Result<Query, Failure> {
    let piped = (text == b"-").then(|| crate::input::read_file(Path::new("-"))).transpose()?;
    let text = piped.as_ref().map_or(text, |(_, text)| text);
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let json = serde_json::from_slice(text).map_err(refusal)?;
    let mut reader = Reader { affected: Query::new(), flags, package: None };
    reader.read(&json)?;
    match reader.affected.ranges() {
        [] => Err(refusal("it names no affected version")),
        _ => Ok(reader.affected),
    }
}

fn refusal(reason: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("invalid osv query: {reason}"))
}

fn quoted(value: &Value) -> String {
    format!("`{}`", shown(value.as_str().map_or(value.to_string(), str::to_owned).as_bytes()))
}

/// The list in a field that may be missing.
fn list<'a>(object: &'a Value, field: &str) -> Result<&'a [Value], Failure> {
    match &object[field] {
        Value::Null => Ok(&[]),
        Value::Array(items) => Ok(items),
        _ => Err(refusal(format_args!("`{field}` is not a list"))),
    }
}

struct Reader<'a> {
    affected: Query,
    flags: Flags,
    package: Option<&'a Value>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, json: &'a Value) -> Result<(), Failure> {
        let has = |value: &Value, field: &str| value.get(field).is_some();
        let is_event = |item: &Value| KINDS.iter().any(|(name, _)| has(item, name));
        match json {
            Value::Array(items) if items.iter().any(is_event) => self.read_events(items),
            Value::Array(items) => items.iter().try_for_each(|item| self.read(item)),
            _ if has(json, "affected") => self.read(&json["affected"]),
            _ if has(json, "events") || has(json, "type") => self.read_range(json),
            _ if has(json, "ranges") || has(json, "versions") => self.read_entry(json),
            _ => Err(refusal(format_args!("{} has no events, ranges or versions", quoted(json)))),
        }
    }

    fn read_entry(&mut self, entry: &'a Value) -> Result<(), Failure> {
        let package = &entry["package"];
        let known = *self.package.get_or_insert(package);
        if ["name", "ecosystem"].iter().any(|field| known[field] != package[field]) {
            let [first, second] = [known, package].map(|it| quoted(&it["name"]));
            return Err(refusal(format_args!(
                "it covers {first} and {second}; give the entry of one package"
            )));
        }
        list(entry, "ranges")?.iter().try_for_each(|range| self.read_range(range))?;
        for text in list(entry, "versions")? {
            let version = self.version(text)?;
            let bound = || Bound::new(version.clone(), true);
            self.affected.push(Range::new(bound(), bound(), None));
        }
        Ok(())
    }

    fn read_range(&mut self, range: &Value) -> Result<(), Failure> {
        let (kind, events) = (&range["type"], list(range, "events")?);
        if !kind.is_null() && kind != "SEMVER" && kind != "ECOSYSTEM" {
            return Err(refusal(format_args!(
                "a range of type {} is not one of versions",
                quoted(kind)
            )));
        }
        let ecosystem =
            self.package.map(|package| &package["ecosystem"]).filter(|it| it.is_string());
        let foreign = ecosystem
            .filter(|it| kind != "SEMVER" && !SEMVER_ECOSYSTEMS.iter().any(|name| *it == name));
        let has_suffix = |text: &&Value| {
            text.as_str()
                .is_some_and(|it| it.contains(|c: char| !matches!(c, '0'..='9' | '.' | '*')))
        };
        let mut versions =
            events.iter().filter_map(Value::as_object).flat_map(|event| event.values());
        match foreign.and_then(|ecosystem| Some((ecosystem, versions.find(has_suffix)?))) {
            Some((ecosystem, version)) => Err(refusal(format_args!(
                "{} orders {} otherwise than SemVer does",
                quoted(ecosystem),
                quoted(version)
            ))),
            None => self.read_events(events),
        }
    }

    fn read_events(&mut self, objects: &[Value]) -> Result<(), Failure> {
        let mut events = Vec::new();
        for object in objects {
            let not_an_event = || refusal(format_args!("{} is not an event", quoted(object)));
            for (name, text) in
                object.as_object().filter(|it| !it.is_empty()).ok_or_else(not_an_event)?
            {
                let kind = KINDS.iter().find(|known| known.0 == name).map(|known| known.1);
                events.push(kind.zip(text.as_str()).ok_or_else(not_an_event)?);
            }
        }
        if !events.iter().any(|event| event.0 == EventKind::Introduced) {
            return Err(refusal("a range has no `introduced` event"));
        }
        let query = Query::from_events(events.iter().copied(), self.flags)
            .map_err(|fault| self.failure(events[fault.index].1, fault.error))?;
        query.ranges().iter().for_each(|range| self.affected.push(range.clone()));
        Ok(())
    }

    fn version(&self, json: &Value) -> Result<Version, Failure> {
        let text = json
            .as_str()
            .ok_or_else(|| refusal(format_args!("{} is not a string", quoted(json))))?;
        Version::parse_with(text, self.flags).map_err(|error| self.failure(text, error))
    }

    fn failure(&self, text: &str, error: semver::ParseError) -> Failure {
        failure(
            "version in an osv query",
            text.as_bytes(),
            error,
            version_hint(text.as_bytes(), self.flags),
        )
    }
}
