//! The JSON answer. It is kept as text, since a tree of values takes many times the memory.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

/// The name and the JSON text of each member.
#[derive(Default)]
pub struct JsonObject(Vec<(String, Vec<u8>)>);

/// An array that is written as its items come.
pub struct JsonList(Vec<u8>);

fn append(text: &mut Vec<u8>, value: impl Serialize) {
    serde_json::to_writer(text, &value).expect("memory takes any JSON");
}

impl JsonObject {
    /// Adds a member, or replaces the one of that name.
    pub fn set(&mut self, name: &str, value: impl Serialize) {
        let mut text = Vec::new();
        append(&mut text, value);
        self.set_text(name, text);
    }

    pub fn with(mut self, name: &str, value: impl Serialize) -> Self {
        self.set(name, value);
        self
    }

    pub fn with_list(mut self, name: &str, JsonList(mut text): JsonList) -> Self {
        text.push(b']');
        self.set_text(name, text);
        self
    }

    fn set_text(&mut self, name: &str, text: Vec<u8>) {
        match self.0.iter_mut().find(|(own, _)| own == name) {
            Some((_, old)) => *old = text,
            None => self.0.push((name.into(), text)),
        }
    }

    pub fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"{")?;
        for (index, (name, text)) in self.0.iter().enumerate() {
            let comma = if index > 0 { "," } else { "" };
            write!(out, "{comma}\"{name}\":")?;
            out.write_all(text)?;
        }
        out.write_all(b"}")
    }
}

impl From<Value> for JsonObject {
    fn from(value: Value) -> Self {
        let mut object = Self::default();
        for (name, member) in value.as_object().into_iter().flatten() {
            object.set(name, member);
        }
        object
    }
}

impl JsonList {
    pub fn push(&mut self, item: impl Serialize) {
        if self.0 != b"[" {
            self.0.push(b',');
        }
        append(&mut self.0, item);
    }
}

impl Default for JsonList {
    fn default() -> Self {
        Self(b"[".into())
    }
}

impl<T: Serialize> FromIterator<T> for JsonList {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        for item in items {
            list.push(item);
        }
        list
    }
}
