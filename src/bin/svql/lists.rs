//! The commands that read a list of versions.

use semver::{Flags, Order, Version, VersionList};
use serde_json::{Value, json};

use crate::answer::{Answer, Failure, hex};
use crate::args::{ListCommand, Options, Source};
use crate::diagnose;
use crate::input::{Entry, Input};

pub fn run(command: &ListCommand, options: &Options) -> Result<Answer, Failure> {
    let read = |source| {
        let mut input = Input::read(source, options)?;
        Ok((VersionList::from(std::mem::take(&mut input.entries)), input))
    };
    // What is found beside the three numbers, such as a fourth, is build metadata.
    let finds = options.flags().contains(Flags::FIND);
    match command {
        ListCommand::Match { query, highest, lowest, with_build, source } => {
            let query = diagnose::query(query, options.dialect, options)?;
            let (list, input) = read(source)?;
            let mut matches = match (highest, lowest) {
                (true, _) => Vec::from_iter(list.max_satisfying(&query)),
                (_, true) => Vec::from_iter(list.min_satisfying(&query)),
                _ => list.matching(&query),
            };
            if let ([best], true) =
                (&mut matches[..], (*highest || *lowest) && (*with_build || finds))
            {
                let equals = list.iter().filter(|entry| entry.version == best.version);
                let order =
                    |a: &&Entry, b: &&Entry| Version::cmp_with_build(&a.version, &b.version);
                *best = equals
                    .min_by(|a, b| if *highest { order(b, a) } else { order(a, b) })
                    .unwrap_or(best);
            }
            Ok(listing(matches.iter().map(|entry| entry.start), input, source, options))
        }
        ListCommand::Sort { descending, with_build, source } => {
            let (list, input) = read(source)?;
            let order = if *descending { Order::Descending } else { Order::Ascending };
            let (entries, mut starts) = list.into_sorted_indexes(order, *with_build || finds);
            starts.iter_mut().for_each(|index| *index = entries[*index].start);
            // The output can then take their memory.
            drop(entries);
            Ok(listing(starts.into_iter(), input, source, options))
        }
        ListCommand::Check(source) => {
            let (list, input) = read(source)?;
            let is_found = input.invalid_count == 0 && !list.is_empty();
            Ok(Answer {
                is_found,
                text: Vec::new(),
                ..listing(list.iter().map(|entry| entry.start), input, source, options)
            })
        }
        ListCommand::Key(source) => {
            let (list, input) = read(source)?;
            let rows = list.iter().map(|entry| {
                let text = String::from_utf8_lossy(input.texts.at(entry.start)).into_owned();
                [text, hex(&entry.version.sort_key()), hex(&entry.version.label_key())]
            });
            let to_json = |[version, sort_key, label_key]: [String; 3]| json!({ "version": version, "sort_key": sort_key, "label_key": label_key });
            let keys: Vec<_> = rows.clone().filter(|_| options.json).map(to_json).collect();
            let json = json!({ "keys": keys, "invalid": input.invalid });
            Ok(Answer::lines(!list.is_empty(), rows.map(|row| row.join("\t")), json))
        }
    }
}

fn listing(
    starts: impl ExactSizeIterator<Item = usize>,
    input: Input,
    source: &Source,
    options: &Options,
) -> Answer {
    let (is_found, texts) = (starts.len() > 0, starts.map(|start| input.texts.at(start)));
    let header = input.header.as_deref().filter(|_| !source.normalize);
    if !options.json {
        return Answer::lines(
            is_found,
            header.filter(|_| is_found).into_iter().chain(texts),
            Value::Null,
        );
    }
    let versions: Value = texts.map(String::from_utf8_lossy).collect();
    let mut json = json!({ "versions": versions, "invalid": input.invalid });
    if let Some(header) = header {
        json["header"] = String::from_utf8_lossy(header).into();
    }
    Answer { is_found, text: Vec::new(), json }
}
