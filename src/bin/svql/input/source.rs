//! Reading a list from arguments, files and standard input, each in the form that it has.

use std::path::Path;

use super::collect::{Collector, Subject};
use super::file::Opened;
use super::list::List;
use super::version::Reading;
use super::{json, lines, table, wrapping};
use crate::args::Source;
use crate::output::Failure;

pub fn read_list(
    source: &Source,
    reading: Reading<'_>,
    subject: &Subject<'_>,
) -> Result<List, Failure> {
    if source.coerce && reading.finds() {
        return Err(Failure::new("--coerce cannot be used with --find, --prefix or --after"));
    }
    if source.field.is_none() && (source.shape.delimiter.is_some() || source.shape.no_header) {
        return Err(Failure::new(
            "--delimiter and --no-header are for a table, which --field reads",
        ));
    }
    let context = reading.context;
    let mut collector = Collector::new(source, reading, subject);
    if let Some(trial) = &context.trial {
        return read_for_trial(collector, trial.entry.as_deref());
    }
    read_arguments(&mut collector)?;
    let files = source.file.iter().map(AsRef::as_ref);
    for path in files.chain(source.has_piped_versions().then_some(Path::new("-"))) {
        let text;
        (collector.origin, text) = Opened::new(path)?.into_text()?;
        read_text(&mut collector, &text)?;
    }
    let list = collector.list;
    if list.len() + list.literals.len() + list.invalid_count + list.only_prefix_count == 0 {
        let why = match (collector.ruled_out, &context.options.prefix, &context.options.after) {
            (1.., Some(_), _) => {
                "no entry is the prefix and then a version; --find takes any prefix"
            }
            (1.., _, Some(_)) => "no entry has the word; its letter case counts",
            (1.., ..) if subject.package.is_some() => return Ok(list),
            _ => "the list is empty",
        };
        context.warn(why);
    }
    match list.invalid_count {
        count @ 1.. if source.strict => Err(Failure::new(format_args!("invalid entries: {count}"))),
        _ => Ok(list),
    }
}

/// A trial reads the entry that its hint is about, or else the arguments, and fails if all are invalid.
fn read_for_trial(mut collector: Collector<'_>, entry: Option<&[u8]>) -> Result<List, Failure> {
    match entry {
        Some(entry) => collector.add(entry, entry, 1)?,
        None => read_arguments(&mut collector)?,
    }
    let list = collector.list;
    let is_wanted = entry.is_some() || list.invalid_count > 0;
    if is_wanted && list.len() == 0 { Err(Failure::new("nothing is a version")) } else { Ok(list) }
}

fn read_arguments(collector: &mut Collector<'_>) -> Result<(), Failure> {
    let words = collector.source.versions.iter().map(|word| word.as_encoded_bytes());
    let words = words.zip(1..).filter(|(word, _)| *word != b"-");
    if collector.source.field.is_some() {
        return read_text(collector, &words.map(|(word, _)| word).collect::<Vec<_>>().join(&b'\n'));
    }
    for (word, number) in words {
        if let Some(text) = wrapping::json_in(word, collector.reading.context) {
            json::read(collector, &text)?;
        } else if word.iter().all(|byte| byte.is_ascii_whitespace() || b",;\"".contains(byte)) {
            // An empty argument is most likely an unset shell variable.
            collector.add(word, word, number)?;
        } else {
            lines::read(collector, word, |_| number)?;
        }
    }
    Ok(())
}

fn read_text(collector: &mut Collector<'_>, text: &[u8]) -> Result<(), Failure> {
    collector.is_explained = false;
    if let Some(text) = wrapping::json_in(text, collector.reading.context) {
        return json::read(collector, &text);
    }
    if let Some(field) = &collector.source.field {
        return table::read(collector, text, field);
    }
    if let Some(column) =
        table::likely_field(text, collector.reading).filter(|_| !lines::has_references(text))
    {
        collector.reading.context.warn(format_args!(
            "{} looks like a table, and is read as a list; to read its rows, use --field {column}",
            collector.origin
        ));
        collector.is_explained = true;
    }
    lines::read(collector, text, |line| line)
}
