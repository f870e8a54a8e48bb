//! The commands that read a list of versions.

use semver::{Order, VersionList};
use serde_json::{Value, json};

use crate::answer::{Answer, Failure, hex};
use crate::args::{ListCommand, Options};
use crate::diagnose;
use crate::input::{Entry, Input};

pub fn run(command: &ListCommand, options: &Options) -> Result<Answer, Failure> {
    let read = |source| {
        let input = Input::read(source, options.flags())?;
        Ok((VersionList::from(input.entries), input.invalid))
    };
    match command {
        ListCommand::Match { query, highest, lowest, source } => {
            let query = diagnose::query(query, options.dialect, options)?;
            let (list, invalid) = read(source)?;
            let matches = match (highest, lowest) {
                (true, _) => Vec::from_iter(list.max_satisfying(&query)),
                (_, true) => Vec::from_iter(list.min_satisfying(&query)),
                _ => list.matching(&query),
            };
            Ok(listing(matches, invalid, options))
        }
        ListCommand::Sort { descending, with_build, source } => {
            let (mut list, invalid) = read(source)?;
            let order = if *descending { Order::Descending } else { Order::Ascending };
            if *with_build {
                list.sort_with_build(order)
            } else {
                list.sort(order)
            }
            Ok(listing(&list, invalid, options))
        }
        ListCommand::Check(source) => {
            let (list, invalid) = read(source)?;
            let is_found = invalid.is_empty() && !list.is_empty();
            Ok(Answer { is_found, lines: Vec::new(), ..listing(&list, invalid, options) })
        }
        ListCommand::Key(source) => {
            let (list, invalid) = read(source)?;
            let rows = list.iter().map(|Entry { version, text }| {
                [text.clone(), hex(&version.sort_key()), hex(&version.label_key())]
            });
            let to_json = |[version, sort_key, label_key]: [String; 3]| json!({ "version": version, "sort_key": sort_key, "label_key": label_key });
            let keys: Vec<_> = rows.clone().filter(|_| options.json).map(to_json).collect();
            let lines = rows.map(|row| row.join("\t")).collect();
            Ok(Answer {
                is_found: !list.is_empty(),
                lines,
                json: json!({ "keys": keys, "invalid": invalid }),
            })
        }
    }
}

fn listing<'a>(
    entries: impl IntoIterator<Item = &'a Entry>,
    invalid: Vec<Value>,
    options: &Options,
) -> Answer {
    let lines: Vec<_> = entries.into_iter().map(|entry| entry.text.clone()).collect();
    let json =
        if options.json { json!({ "versions": lines, "invalid": invalid }) } else { Value::Null };
    Answer { is_found: !lines.is_empty(), lines, json }
}
