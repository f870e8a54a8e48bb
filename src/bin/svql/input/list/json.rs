//! JSON as a list: an array of strings, or with `--field`, objects as rows and their arrays as lists.

use serde_json::Value;
use serde_json::value::RawValue;

use super::collect::Collector;
use super::json_path::{Item, Lack, gather, members, step};
use crate::args::Field;
use crate::input::json::{elements, is_object, string};
use crate::input::reading::Reading;
use crate::input::row::Row;
use crate::input::split::{LineCounter, trim};
use crate::input::wrapping::documents;
use crate::output::{AtLine, Failure, listed, quoted_for_shell, shown};

pub fn read(collector: &mut Collector<'_>, json: &str) -> Result<(), Failure> {
    let documents: Result<Vec<_>, _> = documents(json).collect();
    let mut items = Vec::new();
    for document in documents.map_err(|fault| collector.failure(fault))? {
        add_items(collector, document, &mut items)?;
    }
    let no_field = match &collector.source.field {
        Some(Field::Name(name)) => format!("no field `{}`", shown(name.as_bytes())),
        _ => "no field of that number".into(),
    };
    if !items.is_empty() && items.iter().all(|item| item.text == Err(Lack::NoField)) {
        return Err(refusal(collector, items[0].place, &format!("there is {no_field}")));
    }
    if collector.has_package() && items.iter().any(|item| item.is_row) {
        keep_rows_of_package(collector, &mut items);
    }
    // Members were visited by name, not in the order of the text.
    items.sort_by_key(|item| item.place.get().as_ptr());
    let mut lines = LineCounter::new(json.as_bytes());
    for item in items {
        let line = lines.line_at(item.place.get().as_ptr().addr() - json.as_ptr().addr());
        collect(collector, &item, line, &no_field).map_err(|fault| collector.failure(fault))?;
    }
    Ok(())
}

fn add_items<'a>(
    collector: &Collector<'_>,
    document: &'a RawValue,
    items: &mut Vec<Item<'a>>,
) -> Result<(), Failure> {
    let field = &collector.source.field;
    if let Some(Field::Name(name)) = field {
        gather(document, &path_in(collector, document, name)?, 0, items);
        return Ok(());
    }
    let rows = elements(document);
    if is_object(document) || rows.first().is_some_and(|first| is_object(first)) {
        return Err(refusal(collector, document, "JSON objects are read only with a field's name"));
    }
    match field {
        Some(Field::Number(number)) if !rows.iter().any(|row| is_object(row)) => {
            for row in rows {
                items.push(Item::in_row(elements(row).get(number - 1).copied(), row));
            }
        }
        _ => items.extend(rows.into_iter().map(Item::alone)),
    }
    Ok(())
}

fn collect(
    collector: &mut Collector<'_>,
    item: &Item<'_>,
    line: usize,
    no_field: &str,
) -> Result<(), AtLine> {
    // No string in JSON holds a line break.
    let on_one_line = || item.place.get().split(['\r', '\n']).map(str::trim).collect::<String>();
    let reason = match &item.text {
        Ok(text) => {
            let text = trim(text.as_bytes());
            if item.is_row {
                return collector
                    .add(Row { text: on_one_line().as_bytes(), ..Row::of_entry(text, line) });
            }
            return collector.add(Row::of_entry(text, line));
        }
        Err(Lack::NoString) if item.is_row => "its version is not a string",
        Err(Lack::NoString) => "it is not a string",
        Err(Lack::NoField) => &format!("it has {no_field}"),
    };
    collector.add(Row::of_entry(on_one_line().as_bytes(), line).with_fault(reason))
}

fn keep_rows_of_package(collector: &mut Collector<'_>, items: &mut Vec<Item<'_>>) {
    let names_package = |item: &Item<'_>| {
        let cells = members(item.place).into_values().chain(elements(item.place));
        cells.filter_map(string).any(|text| collector.is_package(text.as_bytes()))
    };
    if !items.iter().any(names_package) {
        let has_column = items.iter().any(|item| step(item.place, "package").is_some());
        collector.note_package_is_missing(has_column);
        if !has_column {
            return;
        }
    }
    let count = items.len();
    items.retain(names_package);
    collector.ruled_out += count - items.len();
}

fn field_option(path: &str) -> String {
    format!("--field {}", quoted_for_shell(path.as_bytes()))
}

/// `name`, or for a document that holds a table with that column, as an SBOM does, the path to it.
fn path_in(collector: &Collector<'_>, document: &RawValue, name: &str) -> Result<String, Failure> {
    let mut paths = Vec::new();
    for (table_name, table) in members(document) {
        if elements(table).iter().any(|row| step(row, name).is_some()) {
            paths.push(format!("{table_name}.{name}"));
        }
    }
    if paths.is_empty() {
        return Ok(name.into());
    }
    let choices = listed(paths.iter().map(|path| field_option(path)), "or");
    // A number is no version, and CycloneDX has one under that name.
    let is_own =
        step(document, name).is_some_and(|(value, _)| value.get().starts_with(['"', '[', '{']));
    if is_own {
        let doubt = format!("the object's own field is read; for those within it, use {choices}");
        collector.warn(AtLine::new(1, doubt));
        return Ok(name.into());
    }
    if paths.len() > 1 {
        let fault = format!("several arrays have that field; use {choices}");
        return Err(collector.failure(AtLine::new(1, fault)));
    }
    Ok(paths.remove(0))
}

/// A failure that names the field with most versions in `value`, or else all its fields.
fn refusal(collector: &Collector<'_>, value: &RawValue, reason: &str) -> Failure {
    let mut paths = Vec::new();
    let parsed = serde_json::from_str(value.get()).unwrap_or_default();
    add_paths_to_versions(&parsed, "", collector.reading, &mut paths);
    let count = |path: &&String| paths.iter().filter(|other| other == path).count();

    let object = elements(value).first().copied().unwrap_or(value);
    let names = members(object).into_keys().map(|name| format!("`{}`", shown(name.as_bytes())));
    let names = listed(names, "and");
    let advice = match paths.iter().rev().max_by_key(count) {
        Some(path) => field_option(path),
        None if names.is_empty() => "--field NAME".into(),
        None => format!("--field NAME; the fields are {names}"),
    };
    Failure::new(format_args!("{}: {reason}; use {advice}", collector.origin))
}

/// Adds a path for each of the first versions in `value`, which stands at `path`.
fn add_paths_to_versions(value: &Value, path: &str, reading: Reading<'_>, paths: &mut Vec<String>) {
    const ENOUGH: usize = 100;
    let is_version = |text: &str| !path.is_empty() && reading.is_version(text.as_bytes());
    match value {
        _ if paths.len() == ENOUGH => {}
        Value::String(text) if is_version(text) => paths.push(path.into()),
        Value::Array(elements) => {
            for element in elements {
                add_paths_to_versions(element, path, reading, paths);
            }
        }
        Value::Object(members) => {
            for (name, member) in members {
                if is_version(name) {
                    add_paths_to_versions(&name.as_str().into(), path, reading, paths);
                } else if path.is_empty() {
                    add_paths_to_versions(member, name, reading, paths);
                } else {
                    add_paths_to_versions(member, &format!("{path}.{name}"), reading, paths);
                }
            }
        }
        _ => {}
    }
}
