//! Events, a range or an entry that stands alone, wrapped into a whole record.

use semver::EventKind;
use serde_json::value::RawValue;

use crate::input::json::{elements, is_array, member, members};

/// The text of each part is kept, so that the library sees any fault in it.
pub fn as_record(part: &RawValue) -> String {
    let text = part.get();
    if is_array(part) {
        let items = elements(part);
        let is_event = |item: &&RawValue| {
            members(item).iter().any(|(name, _)| EventKind::from_name(name).is_some())
        };
        if items.is_empty() {
            return of_entry(NO_VERSIONS);
        }
        if items.iter().any(is_event) {
            return of_range(&format!(r#"{{"events":{text}}}"#));
        }
        return format!("[{}]", Vec::from_iter(items.into_iter().map(as_record)).join(","));
    }
    let members = members(part);
    let has = |names: &[&str]| names.iter().any(|name| member(&members, name).is_some());
    match member(&members, "events") {
        _ if has(&["id", "cveMetadata"]) => text.into(),
        _ if has(&["affected", "withdrawn"]) => format!(r#"{{"id":"",{}"#, &text[1..]),
        Some(events) if is_array(events) && elements(events).is_empty() => of_entry(NO_VERSIONS),
        Some(_) => of_range(text),
        None if has(&["ranges", "versions"]) => of_entry(text),
        None => text.into(),
    }
}

const NO_VERSIONS: &str = r#"{"versions":[]}"#;

fn of_range(range: &str) -> String {
    of_entry(&format!(r#"{{"ranges":[{range}]}}"#))
}

fn of_entry(entry: &str) -> String {
    format!(r#"{{"id":"","affected":[{entry}]}}"#)
}
