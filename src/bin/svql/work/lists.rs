//! The commands that read a list of versions.

use std::collections::HashSet;

use semver::Order;
use serde_json::{Value, json};

use super::listing::listing;
use super::matching;
use super::reading::for_list;
use crate::args::{ListCommand, Options, Sort, Source};
use crate::hints::guesses::{doubt_reading, doubts_order};
use crate::input::{Kind, List, read_list};
use crate::output::{Answer, Failure, hex, warn};

pub fn run(command: &ListCommand, options: &Options) -> Result<Answer, Failure> {
    let read = |source, with_build| {
        read_list(
            source,
            for_list(Kind::of(options), source, with_build, options)?,
            &HashSet::new(),
        )
    };
    match command {
        ListCommand::Match(command) => matching::run(command, options),
        ListCommand::Sort(command) => {
            Ok(sort(read(&command.source, command.with_build)?, command, options))
        }
        ListCommand::Check(source) => Ok(check(&read(source, false)?, source, options)),
        ListCommand::Key(source) => Ok(keys(&read(source, false)?, options)),
    }
}

fn sort(mut list: List, command: &Sort, options: &Options) -> Answer {
    // What is found beside the three numbers, such as a fourth, is build metadata.
    let with_build = command.with_build || options.finds();
    let mut indexes = list
        .sorted(if command.descending { Order::Descending } else { Order::Ascending }, with_build);
    if options.finds() && list.kind == Kind::Classic {
        let written: Vec<_> = (0..list.len()).map(|index| list.written(index)).collect();
        _ = indexes.windows(2).any(|it| {
            doubts_order(written[it[0]], written[it[1]], || list.compare(it[0], it[1], true))
        });
    }
    if command.unique {
        let mut has_dropped_build = false;
        indexes.dedup_by(|&mut next, &mut kept| {
            let is_equal = list.compare(kept, next, with_build).is_eq();
            has_dropped_build |=
                is_equal && list.kind == Kind::Classic && list.compare(kept, next, true).is_ne();
            is_equal
        });
        if has_dropped_build {
            warn(
                "versions that differ only in build metadata count as one; --with-build keeps them apart",
            );
        }
    }
    // The output can then take their memory.
    list.versions = Vec::new();
    listing(list.printed_in_order(indexes), &list, &command.source, options)
}

fn check(list: &List, source: &Source, options: &Options) -> Answer {
    let all = listing((0..list.len()).map(|index| list.printed(index)), list, source, options);
    Answer { is_found: all.is_found && list.invalid_count == 0, text: Vec::new(), ..all }
}

fn keys(list: &List, options: &Options) -> Answer {
    let names = if list.kind == Kind::Classic {
        &["version", "sort_key", "label_key"][..]
    } else {
        &["version", "key"]
    };
    let rows = (0..list.len()).map(|index| {
        let text = String::from_utf8_lossy(list.printed(index)).into_owned();
        match list.kind.scheme() {
            Some(scheme) => {
                vec![text, hex(&scheme.key(list.version_text(index)).expect("it was checked"))]
            }
            None => vec![
                text,
                hex(&list.versions[index].sort_key()),
                hex(&list.versions[index].label_key()),
            ],
        }
    });
    if let Some(index) =
        (0..list.versions.len()).find(|&it| options.finds() && list.written(it).is_bent())
    {
        doubt_reading(list.written(index), &list.versions[index]);
    }
    let keys: Value = rows
        .clone()
        .take_while(|_| options.json)
        .map(|row| Value::from_iter(names.iter().copied().zip(row)))
        .collect();
    Answer::lines(
        list.len() > 0,
        rows.map(|row| row.join("\t")),
        json!({ "keys": keys, "invalid": list.invalid }),
    )
}
