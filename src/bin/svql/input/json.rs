//! Looking into JSON that is known to be valid. Its text is kept, and no tree is built.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

/// Deeper values are not looked into.
pub const MOST_DEPTH: usize = 32;

/// In their order, and with any name that is repeated.
pub type Members<'a> = Vec<(String, &'a RawValue)>;

pub fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

pub fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub fn is_null(value: &RawValue) -> bool {
    value.get() == "null"
}

pub fn is_number(value: &RawValue) -> bool {
    value.get().starts_with(|first: char| first == '-' || first.is_ascii_digit())
}

/// A string without its padding, nothing for null, and anything else as JSON on one line.
pub fn text_of(value: &RawValue) -> String {
    match serde_json::from_str(value.get()) {
        Ok(Value::String(text)) => text.trim().into(),
        Ok(Value::Null) => String::new(),
        Ok(other) => other.to_string(),
        Err(_) => value.get().into(),
    }
}

pub fn string(value: &RawValue) -> Option<String> {
    value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok())?
}

/// Empty unless `value` is an array.
pub fn elements(value: &RawValue) -> Vec<&RawValue> {
    if !is_array(value) {
        return Vec::new();
    }
    serde_json::from_str(value.get()).unwrap_or_default()
}

/// Empty unless `value` is an object, and each of its names is text.
pub fn members(value: &RawValue) -> Members<'_> {
    if !is_object(value) {
        return Vec::new();
    }
    serde_json::Deserializer::from_str(value.get()).deserialize_map(InOrder).unwrap_or_default()
}

/// The last of that name, which is the one that most programs read.
pub fn member<'a>(members: &Members<'a>, name: &str) -> Option<&'a RawValue> {
    members.iter().rfind(|(own, _)| own == name).map(|&(_, value)| value)
}

struct InOrder;

impl<'a> Visitor<'a> for InOrder {
    type Value = Members<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut object: M) -> Result<Members<'a>, M::Error> {
        std::iter::from_fn(|| object.next_entry().transpose()).collect()
    }
}

/// What `error` says, without its place.
pub fn reason_of(error: &serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().into()
}
