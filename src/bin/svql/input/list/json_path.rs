//! Following a path of names, such as `components.version`, through JSON whose text is kept.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::input::json::{self, MOST_DEPTH, elements, is_array, is_object, string};

/// What stands where a version should.
pub struct Item<'a> {
    /// The row that is printed for it, or else the value itself.
    pub place: &'a RawValue,
    pub is_row: bool,
    pub text: Result<String, Lack>,
}

#[derive(PartialEq)]
pub enum Lack {
    NoField,
    NoString,
}

impl<'a> Item<'a> {
    pub fn alone(value: &'a RawValue) -> Self {
        Self { place: value, is_row: false, text: string(value).ok_or(Lack::NoString) }
    }

    /// `value` is `None` if the row does not have the field.
    pub fn in_row(value: Option<&RawValue>, row: &'a RawValue) -> Self {
        let text = match value {
            Some(value) => string(value).ok_or(Lack::NoString),
            None => Err(Lack::NoField),
        };
        Self { place: row, is_row: true, text }
    }
}

/// Each name once, and in rising order.
pub fn members(value: &RawValue) -> BTreeMap<String, &RawValue> {
    json::members(value).into_iter().collect()
}

/// The member of `object` that `path` starts with, and the rest of the path. A name may have dots
/// of its own, and has any letter case unless one member has exactly that name.
pub fn step<'a, 'p>(object: &'a RawValue, path: &'p str) -> Option<(&'a RawValue, &'p str)> {
    let members = members(object);
    let named = |name: &str| {
        if let Some(&exact) = members.get(name) {
            return Some(exact);
        }
        let (_, &value) = members.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))?;
        Some(value)
    };
    if let Some(value) = named(path) {
        return Some((value, ""));
    }
    let (name, rest) = path.split_once('.')?;
    Some((named(name)?, rest))
}

/// Adds to `items` what `path` leads to from `row`, or from each of its elements.
pub fn gather<'a>(row: &'a RawValue, path: &str, depth: usize, items: &mut Vec<Item<'a>>) {
    if depth >= MOST_DEPTH {
        items.push(Item::in_row(None, row));
        return;
    }
    if is_array(row) {
        for element in elements(row) {
            gather(element, path, depth + 1, items);
        }
        return;
    }
    let (mut value, mut rest) = (row, path);
    while !rest.is_empty() {
        let Some((member, after)) = step(value, rest) else {
            items.push(Item::in_row(None, row));
            return;
        };
        if is_array(member) && !after.is_empty() {
            for element in elements(member) {
                gather(element, after, depth + 1, items);
                // An SBOM's component may have components.
                if step(element, rest).is_some() {
                    gather(element, rest, depth + 1, items);
                }
            }
            return;
        }
        (value, rest) = (member, after);
    }
    if is_array(value) {
        items.extend(elements(value).into_iter().map(Item::alone));
    } else if is_object(value) {
        // Registries list a package's versions as the names in an object.
        for (name, place) in members(value) {
            items.push(Item { place, is_row: false, text: Ok(name) });
        }
    } else {
        items.push(Item::in_row(Some(value), row));
    }
}
