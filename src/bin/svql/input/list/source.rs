//! Reading a list from arguments, files and standard input, each in the form that it has.

use std::path::{Path, PathBuf};

use super::collect::{Collector, Subject};
use super::entries::List;
use super::{json, lines, table};
use crate::args::Source;
use crate::input::file::Opened;
use crate::input::format::Format;
use crate::input::reading::Reading;
use crate::input::row::Row;
use crate::input::wrapping::{JsonPlace, SECOND_BLOCK};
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
        if let Format::Json(place) = Format::of(word) {
            read_json(collector, word, &place)?;
            continue;
        }
        // An empty argument is most likely an unset shell variable, so it is not passed over.
        let is_empty = word.iter().all(|byte| byte.is_ascii_whitespace() || b",;\"".contains(byte));
        let read = if is_empty {
            collector.add(Row::of_entry(word, number))
        } else {
            lines::read(collector, word, |_| number)
        };
        read.map_err(|fault| collector.failure(fault))?;
    }
    Ok(())
}

fn read_text(collector: &mut Collector<'_>, text: &[u8]) -> Result<(), Failure> {
    collector.is_explained = false;
    let format = Format::of(text);
    format.refuse_archive(&collector.origin)?;
    let read = match (format, &collector.source.field) {
        (Format::Json(place), _) => return read_json(collector, text, &place),
        (_, Some(field)) => table::read(collector, text, field),
        (Format::References, None) => lines::read(collector, text, |line| line),
        (_, None) => {
            note_likely_table(collector, text);
            lines::read(collector, text, |line| line)
        }
    };
    read.map_err(|fault| collector.failure(fault))
}

fn read_json(collector: &mut Collector<'_>, text: &[u8], place: &JsonPlace) -> Result<(), Failure> {
    if place.has_second_block {
        collector.reading.context.warn(SECOND_BLOCK);
    }
    json::read(collector, &place.json(text))
}

fn note_likely_table(collector: &mut Collector<'_>, text: &[u8]) {
    let Some(field) = table::likely_field(text, collector.reading) else { return };
    collector.reading.context.warn(format_args!(
        "{} looks like a table, and is read as a list; to read its rows, use --field {field}",
        collector.origin
    ));
    collector.is_explained = true;
}
