//! The fields of a schema, as tools really write them. One of another type spoils no more than itself.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::json::{elements, is_array, is_null, is_object, reason_of, string, text_of};
use super::super::row::{Visit, visit_unread};

/// How much of a value stands for it in a finding.
const MOST_SHOWN_CHARACTERS: usize = 80;

/// A field that may be missing, and is looked into only when it is needed.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(transparent)]
pub struct Field<'a>(#[serde(borrow)] Option<&'a RawValue>);

impl<'a> Field<'a> {
    /// Any value, as text.
    pub fn text(self) -> String {
        self.0.map(text_of).unwrap_or_default()
    }

    pub fn is_string(self) -> bool {
        self.0.and_then(string).is_some()
    }

    /// The items of a list. A lone value is a list of one.
    pub fn items(self) -> Vec<&'a RawValue> {
        let mut items = match self.0 {
            Some(list) if is_array(list) => elements(list),
            other => other.into_iter().collect(),
        };
        items.retain(|item| !is_null(item));
        items
    }

    /// Each item as a `T`, or why one is none.
    pub fn items_as<T: Deserialize<'a>>(self) -> Result<Vec<T>, String> {
        self.items().into_iter().map(read_as).collect()
    }
}

/// A repeated key is a fault, since JSON does not say which counts.
pub fn read_as<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T, String> {
    if !is_object(value) {
        return Err("it is no component".into());
    }
    serde_json::from_str(value.get())
        .map_err(|error| format!("it cannot be read: {}", reason_of(&error)))
}

/// `outcome`, or else `None` and a finding that shows the start of `value`.
pub fn or_finding<T>(outcome: Result<T, String>, value: &RawValue, visit: Visit<'_>) -> Option<T> {
    let report = |fault: &String| {
        let text = string(value).unwrap_or_else(|| {
            value.get().split_whitespace().take(MOST_SHOWN_CHARACTERS).collect()
        });
        visit_unread(&String::from_iter(text.chars().take(MOST_SHOWN_CHARACTERS)), fault, visit);
    };
    outcome.inspect_err(report).ok()
}
