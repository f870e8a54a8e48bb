//! Reading a list from arguments, files and standard input, each in the form that it has.

use std::path::{Path, PathBuf};

use super::collect::{Collector, Subject};
use super::file::Opened;
use super::list::List;
use super::reading::Reading;
use super::{json_list, lines, table_list, wrapping};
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
    let mut collector = Collector::new(source, reading, subject);
    read_arguments(&mut collector)?;
    let mut paths: Vec<_> = source.file.iter().map(PathBuf::as_path).collect();
    if source.has_piped_versions() {
        paths.push(Path::new("-"));
    }
    for path in paths {
        let mut file = Opened::new(path)?;
        let text = file.read_text()?;
        collector.origin = file.name;
        read_text(&mut collector, &text)?;
    }
    if !collector.list.has_seen_entry() {
        reading.context.warn_if(why_it_is_empty(&collector));
    }
    let invalid_count = collector.list.invalid_count;
    if source.strict && invalid_count > 0 {
        return Err(Failure::new(format_args!("invalid entries: {invalid_count}")));
    }
    Ok(collector.list)
}

/// `None` if the rows are about other packages, which has been said.
fn why_it_is_empty(collector: &Collector<'_>) -> Option<&'static str> {
    let options = &collector.reading.context.options;
    if collector.ruled_out > 0 {
        if options.prefix.is_some() {
            return Some("no entry is the prefix and then a version; --find takes any prefix");
        }
        if options.after.is_some() {
            return Some("no entry has the word; its letter case counts");
        }
        if collector.has_package() {
            return None;
        }
    }
    Some("the list is empty")
}

fn read_arguments(collector: &mut Collector<'_>) -> Result<(), Failure> {
    let words = collector.source.versions.iter().map(|word| word.as_encoded_bytes());
    let numbered = words.zip(1..).filter(|(word, _)| *word != b"-");
    if collector.source.field.is_some() {
        let rows: Vec<_> = numbered.map(|(word, _)| word).collect();
        return read_text(collector, &rows.join(&b'\n'));
    }
    for (word, number) in numbered {
        if let Some(json) = wrapping::json_in(word, collector.reading.context) {
            json_list::read(collector, &json)?;
            continue;
        }
        // An empty argument is most likely an unset shell variable, so it is not passed over.
        let is_empty = word.iter().all(|byte| byte.is_ascii_whitespace() || b",;\"".contains(byte));
        let read = if is_empty {
            collector.add(word, word, number)
        } else {
            lines::read(collector, word, |_| number)
        };
        read.map_err(|fault| collector.failure(fault))?;
    }
    Ok(())
}

fn read_text(collector: &mut Collector<'_>, text: &[u8]) -> Result<(), Failure> {
    let context = collector.reading.context;
    collector.is_explained = false;
    if let Some(json) = wrapping::json_in(text, context) {
        return json_list::read(collector, &json);
    }
    if let Some(field) = &collector.source.field {
        return table_list::read(collector, text, field).map_err(|fault| collector.failure(fault));
    }
    if !lines::has_references(text) {
        if let Some(field) = table_list::likely_field(text, collector.reading) {
            context.warn(format_args!(
                "{} looks like a table, and is read as a list; to read its rows, use --field {field}",
                collector.origin
            ));
            collector.is_explained = true;
        }
    }
    lines::read(collector, text, |line| line).map_err(|fault| collector.failure(fault))
}
