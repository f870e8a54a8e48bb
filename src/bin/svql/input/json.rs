//! JSON as a list: an array of strings, or with `--field`, objects as rows and their arrays as lists.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use super::collect::Collector;
use super::split::{LineCounter, trim};
use super::version::Reading;
use super::wrapping::describe_fault;
use crate::args::Field;
use crate::output::{Failure, listed, quoted_for_shell, shown};

/// Deeper values are not looked into.
const MOST_DEPTH: usize = 32;

type Members<'a> = BTreeMap<String, &'a RawValue>;

/// What stands where a version should.
struct Item<'a> {
    /// The object that is printed for it, or else the value itself.
    place: &'a RawValue,
    is_row: bool,
    text: Result<String, Lack>,
}

#[derive(PartialEq)]
enum Lack {
    NoField,
    NoString,
}

pub fn read(collector: &mut Collector<'_>, json: &str) -> Result<(), Failure> {
    // `jq` prints several values in a row.
    let values = serde_json::Deserializer::from_str(json)
        .into_iter::<&RawValue>()
        .collect::<Result<Vec<_>, _>>();
    let values =
        values.map_err(|error| collector.failure(error.line(), describe_fault(json, &error)))?;
    let mut items = Vec::new();
    for value in values {
        match &collector.source.field {
            Some(Field::Name(name)) => {
                visit(value, &path_in(collector, value, name)?, 0, &mut items)
            }
            Some(Field::Number(number)) if !elements(value).any(is_object) && !is_object(value) => {
                items.extend(
                    elements(value).map(|row| Item::of(elements(row).nth(number - 1), row)),
                );
            }
            _ if is_object(value) || elements(value).next().is_some_and(is_object) => {
                return Err(refusal(
                    collector,
                    value,
                    "JSON objects are read only with a field's name",
                ));
            }
            _ => items.extend(elements(value).map(Item::alone)),
        }
    }
    let field = match &collector.source.field {
        Some(Field::Name(name)) => format!("`{}`", shown(name.as_bytes())),
        _ => "of that number".into(),
    };
    if let Some(first) =
        items.first().filter(|_| items.iter().all(|item| item.text == Err(Lack::NoField)))
    {
        return Err(refusal(collector, first.place, &format!("there is no field {field}")));
    }
    if collector.has_package() && items.iter().any(|item| item.is_row) {
        keep_rows_of_package(collector, &mut items);
    }
    // Members are visited by name, not in the order of the text.
    items.sort_by_key(|item| item.place.get().as_ptr());
    let mut lines = LineCounter::new(json.as_bytes());
    for Item { place, is_row, text } in items {
        let line = lines.line_at(place.get().as_ptr().addr() - json.as_ptr().addr());
        // No string in JSON holds a line break.
        let row = || place.get().split(['\r', '\n']).map(str::trim).collect::<String>();
        match text.as_ref().map(|text| trim(text.as_bytes())) {
            Ok(text) if is_row => collector.add(text, row().as_bytes(), line)?,
            Ok(text) => collector.add(text, text, line)?,
            Err(Lack::NoString) => collector.reject_broken(
                row().as_bytes(),
                line,
                if is_row { "its version is not a string" } else { "it is not a string" },
            ),
            Err(Lack::NoField) => {
                collector.reject_broken(row().as_bytes(), line, &format!("it has no field {field}"))
            }
        }
    }
    Ok(())
}

fn keep_rows_of_package(collector: &mut Collector<'_>, items: &mut Vec<Item<'_>>) {
    let names_package = |item: &Item<'_>| {
        let mut cells = members(item.place).into_values().chain(elements(item.place));
        cells.any(|cell| {
            serde_json::from_str(cell.get())
                .is_ok_and(|text: String| collector.is_package(text.as_bytes()))
        })
    };
    if !items.iter().any(names_package) {
        let has_column = items.iter().any(|item| step(&members(item.place), "package").is_some());
        collector.note_package_is_missing(has_column);
        if !has_column {
            return;
        }
    }
    let count = items.len();
    items.retain(names_package);
    collector.ruled_out += count - items.len();
}

impl<'a> Item<'a> {
    fn alone(value: &'a RawValue) -> Self {
        Self { is_row: false, ..Self::of(Some(value), value) }
    }

    fn of(value: Option<&RawValue>, row: &'a RawValue) -> Self {
        let string = |value: &RawValue| serde_json::from_str(value.get()).or(Err(Lack::NoString));
        Self { place: row, is_row: true, text: value.ok_or(Lack::NoField).and_then(string) }
    }
}

fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn elements(value: &RawValue) -> impl Iterator<Item = &RawValue> {
    serde_json::from_str::<Vec<&RawValue>>(value.get()).unwrap_or_default().into_iter()
}

fn members(value: &RawValue) -> Members<'_> {
    serde_json::from_str(value.get()).unwrap_or_default()
}

/// The member that `path` starts with, and the rest of the path. A name may have dots of its own.
fn step<'a, 'p>(members: &Members<'a>, path: &'p str) -> Option<(&'a RawValue, &'p str)> {
    let named = |name| {
        members
            .get(name)
            .or_else(|| {
                members
                    .iter()
                    .find(|(own, _)| own.eq_ignore_ascii_case(name))
                    .map(|(_, value)| value)
            })
            .copied()
    };
    let whole = named(path).map(|value| (value, ""));
    whole.or_else(|| path.split_once('.').and_then(|(name, rest)| Some((named(name)?, rest))))
}

/// Gathers what `path` leads to from `row`, or from each of its elements.
fn visit<'a>(row: &'a RawValue, path: &str, depth: usize, items: &mut Vec<Item<'a>>) {
    if is_array(row) && depth < MOST_DEPTH {
        return elements(row).for_each(|element| visit(element, path, depth + 1, items));
    }
    let (mut value, mut rest) = (row, path);
    while !rest.is_empty() {
        let Some((member, after)) = step(&members(value), rest).filter(|_| depth < MOST_DEPTH)
        else {
            return items.push(Item::of(None, row));
        };
        if is_array(member) && !after.is_empty() {
            for element in elements(member) {
                visit(element, after, depth + 1, items);
                // An SBOM's component may have components.
                if step(&members(element), rest).is_some() {
                    visit(element, rest, depth + 1, items);
                }
            }
            return;
        }
        (value, rest) = (member, after);
    }
    match value.get().as_bytes()[0] {
        b'[' => items.extend(elements(value).map(Item::alone)),
        // Registries list a package's versions as the names in an object.
        b'{' => items.extend(members(value).into_iter().map(|(name, place)| Item {
            place,
            is_row: false,
            text: Ok(name),
        })),
        _ => items.push(Item::of(Some(value), row)),
    }
}

/// `name`, or for a document that holds a table with that column, as an SBOM does, the path to it.
fn path_in(collector: &Collector<'_>, document: &RawValue, name: &str) -> Result<String, Failure> {
    let own = members(document);
    let has_column =
        |table: &RawValue| elements(table).any(|row| step(&members(row), name).is_some());
    let paths: Vec<_> = own
        .iter()
        .filter(|(_, table)| has_column(table))
        .map(|(table, _)| format!("{table}.{name}"))
        .collect();
    let choices = || {
        listed(
            paths.iter().map(|path| format!("--field {}", quoted_for_shell(path.as_bytes()))),
            "or",
        )
    };
    let is_own =
        step(&own, name).is_some_and(|(value, _)| value.get().starts_with(['"', '[', '{']));
    match &paths[..] {
        [] => Ok(name.into()),
        _ if is_own => {
            collector.warn(
                1,
                format_args!(
                    "the object's own field is read; for those within it, use {}",
                    choices()
                ),
            );
            Ok(name.into())
        }
        [only] => Ok(only.clone()),
        _ => {
            Err(collector
                .failure(1, format_args!("several arrays have that field; use {}", choices())))
        }
    }
}

fn refusal(collector: &Collector<'_>, value: &RawValue, reason: &str) -> Failure {
    let mut paths = Vec::new();
    let parsed = serde_json::from_str(value.get()).unwrap_or_default();
    paths_to_versions(&parsed, "", collector.reading, &mut paths);
    // Fields that hold many versions are the likeliest.
    let count =
        |path: &String| std::cmp::Reverse(paths.iter().filter(|other| *other == path).count());
    let advice = match paths.iter().min_by_key(|path| count(path)) {
        Some(path) => format!("--field {}", quoted_for_shell(path.as_bytes())),
        None => {
            let object = elements(value).next().unwrap_or(value);
            let names = listed(
                members(object).keys().map(|name| format!("`{}`", shown(name.as_bytes()))),
                "and",
            );
            if names.is_empty() {
                "--field NAME".into()
            } else {
                format!("--field NAME; the fields are {names}")
            }
        }
    };
    Failure::new(format_args!("{}: {reason}; use {advice}", collector.origin))
}

fn paths_to_versions(value: &Value, path: &str, reading: Reading<'_>, paths: &mut Vec<String>) {
    const ENOUGH: usize = 100;
    match value {
        _ if paths.len() == ENOUGH => {}
        Value::String(text) if !path.is_empty() && reading.is_version(text.as_bytes()) => {
            paths.push(path.into())
        }
        Value::Array(elements) => {
            elements.iter().for_each(|element| paths_to_versions(element, path, reading, paths))
        }
        Value::Object(members) => {
            for (name, member) in members {
                match path {
                    "" => paths_to_versions(member, name, reading, paths),
                    _ if reading.is_version(name.as_bytes()) => {
                        paths.extend((paths.len() < ENOUGH).then(|| path.into()))
                    }
                    _ => paths_to_versions(member, &format!("{path}.{name}"), reading, paths),
                }
            }
        }
        _ => {}
    }
}
