//! The commands that read a list of versions.

use semver::Order;
use serde_json::Value;

use super::listing::listing;
use super::semver_options::for_list;
use super::{matching, updates};
use crate::args::{ListCommand, Options, Sort, Source};
use crate::context::Context;
use crate::hints::guesses;
use crate::input::{Kind, List, Subject, read_list};
use crate::output::{Answer, Failure, JsonList, JsonObject, hex, yes_if};

pub fn run(command: &ListCommand, context: &Context) -> Result<Answer, Failure> {
    let read = |source, with_build| {
        let reading = for_list(Kind::of(&context.options), source, with_build, context)?;
        read_list(source, reading, &Subject::default())
    };
    match command {
        ListCommand::Match(command) => matching::run(command, context),
        ListCommand::Updates(command) => updates::run(command, context),
        ListCommand::Sort(command) => {
            Ok(sort(read(&command.source, command.with_build)?, command, context))
        }
        ListCommand::Check(source) => Ok(check(&read(source, false)?, source, &context.options)),
        ListCommand::Key(source) => Ok(keys(&read(source, false)?, context)),
    }
}

fn sort(mut list: List, command: &Sort, context: &Context) -> Answer {
    let options = &context.options;
    // What is found beside the three numbers, such as a fourth, is build metadata.
    let with_build = command.with_build || options.finds();
    let order = if command.descending { Order::Descending } else { Order::Ascending };
    let mut indexes = list.sorted(order, with_build);
    if options.finds() || list.has_doubtful_labels() {
        let doubt = |pair: &[usize]| list.doubt_order(pair[0], pair[1], options.finds());
        context.warn_if(indexes.windows(2).find_map(doubt));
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
            context.warn(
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
    Answer { status: yes_if(list.len() > 0 && list.invalid_count == 0), text: Vec::new(), ..all }
}

fn keys(list: &List, context: &Context) -> Answer {
    if context.options.finds() {
        let mut found = list.found_versions();
        context.warn_if(found.find_map(|(version, written)| guesses::reading(written, version)));
    }
    let (mut text, mut objects) = (String::new(), JsonList::default());
    for index in 0..list.len() {
        let cells = key_cells(list, index);
        if context.options.json {
            objects.push(Value::from_iter(cells));
        } else {
            text += &Vec::from_iter(cells.into_iter().map(|(_, cell)| cell)).join("\t");
            text += "\n";
        }
    }
    let json =
        JsonObject::default().with_list("keys", objects).with_list("invalid", list.invalid.take());
    Answer { status: yes_if(list.len() > 0), text: text.into(), json }
}

/// An entry and its keys, each with its name.
fn key_cells(list: &List, index: usize) -> Vec<(&'static str, String)> {
    let entry = ("version", String::from_utf8_lossy(list.printed(index)).into_owned());
    if let Some(scheme) = list.kind.scheme() {
        let key = scheme.key(list.version_text(index)).expect("it was checked");
        return vec![entry, ("key", hex(&key))];
    }
    let version = &list.versions[index];
    vec![entry, ("sort_key", hex(&version.sort_key())), ("label_key", hex(&version.label_key()))]
}
