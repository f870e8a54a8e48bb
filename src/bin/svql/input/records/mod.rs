//! Handing files of records to the library, however they were saved.

pub mod package;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use semver::{Advisories, RecordsError};

use crate::context::Context;
use crate::input::file::{BYTE_ORDER_MARK, Opened, decode, unreadable};
use crate::input::format::Format;
use crate::input::wrapping::SECOND_BLOCK;
use crate::output::progress::Progress;
use crate::output::{Failure, printable, shown};

/// A larger file of plain JSON is never held whole.
const MOST_HELD_LEN: u64 = 4 << 20;

/// A file of records, as a stream or as JSON text without what stood around it.
pub enum Records {
    Stream(Opened),
    Text(Vec<u8>),
}

impl Records {
    pub fn of_file(mut file: Opened, context: &Context) -> Result<Self, Failure> {
        let is_large = !file.ends_within(MOST_HELD_LEN)?;
        let start = file.head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&file.head);
        // In UTF-16 and UTF-32 a zero would follow the bracket.
        let is_plain_json = matches!(Format::of(start), Format::Json(place) if place.is_bare());
        if is_large && is_plain_json {
            return Ok(Self::Stream(file));
        }
        Ok(Self::of_text(file.read_text()?, context))
    }

    pub fn of_text(text: Vec<u8>, context: &Context) -> Self {
        Self::Text(json_in(&text, context).map_or(text, String::into_bytes))
    }

    /// `ecosystem` and `package` are for the entries that name none, and may be empty. It fails if
    /// the file cannot be read, and otherwise gives the first fault in its records, if there is one.
    pub fn add_to(
        self,
        set: &mut Advisories,
        [ecosystem, package]: [&str; 2],
        progress: &mut Progress,
    ) -> Result<Option<RecordsError>, Failure> {
        match self {
            Self::Text(json) => {
                progress.advance(json.len());
                Ok(set.add_for(json, ecosystem, package).err())
            }
            Self::Stream(Opened { name, head, rest }) => {
                let reader = progress.watch(head.as_slice().chain(io::BufReader::new(rest)));
                let added = set.add_from(reader, ecosystem, package);
                Ok(added.map_err(|error| unreadable(&name, error))?.err())
            }
        }
    }
}

fn json_in(text: &[u8], context: &Context) -> Option<String> {
    let Format::Json(place) = Format::of(text) else { return None };
    context.warn_if(place.has_second_block.then_some(SECOND_BLOCK));
    Some(place.json(text).into())
}

/// Whether the start of `file` is records, and so no inventory.
pub fn starts_with_records(file: &mut Opened, context: &Context) -> Result<bool, Failure> {
    file.ends_within(MOST_HELD_LEN)?;
    let Some(json) = json_in(&decode(file.head.clone()), context) else { return Ok(false) };
    let mut set = Advisories::new();
    let is_valid = set.add(json).is_ok();
    let counts = set.counts();
    // An inventory's rows may have an `id` too, but no entries.
    let has_entries = set.entries().len() > 0 || counts.entries_without_package > 0;
    let is_empty_answer = is_valid && counts.records == 0;
    Ok(has_entries || counts.withdrawn > 0 || is_empty_answer)
}

/// `path` if it is a file, or else the JSON files in and below that folder.
pub fn files_in(path: &Path, context: &Context) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let name = printable(&path.to_string_lossy());
    let mut folders = vec![path.to_owned()];
    let mut files = Vec::new();
    let mut other_count = 0;
    while let Some(folder) = folders.pop() {
        let failure = |error| unreadable(&printable(&folder.to_string_lossy()), error);
        for item in std::fs::read_dir(&folder).map_err(failure)? {
            let item = item.map_err(failure)?;
            let ending = item.path().extension().unwrap_or_default().to_ascii_lowercase();
            if item.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if item.file_type().map_err(failure)?.is_dir() {
                folders.push(item.path());
            } else if ["json", "jsonl", "ndjson"].iter().any(|known| ending == *known) {
                files.push(item.path());
            } else {
                other_count += 1;
            }
        }
    }
    if files.is_empty() {
        return Err(Failure::new(format_args!("{name} holds no JSON file")));
    }
    if other_count > 0 {
        context.warn(format_args!(
            "{name} holds {other_count} files that are not named as JSON, and those are not read"
        ));
    }
    files.sort();
    Ok(files)
}

pub const MORE_PAGES: &str =
    "this answer has more pages; ask for them with its next_page_token, and give them all";

pub const NOT_UNDERSTOOD: &str = "some objects are no whole OSV or CVE records, as those of the OSV API's batches and of NVD are not";

/// Warns of what the set says it lacks.
pub fn note_gaps(set: &Advisories, context: &Context) {
    let counts = set.counts();
    if counts.promises_more_pages {
        context.warn(MORE_PAGES);
    }
    if counts.not_understood > 0 {
        context.warn(NOT_UNDERSTOOD);
    }
    let count = counts.entries_without_package;
    if count > 0 {
        context.warn(format_args!(
            "{count} of the records' entries name no package, and are passed over"
        ));
    }
}

/// A record's id for a message. A part of a record that stands alone has none.
pub fn record_name(id: &str) -> String {
    if id.is_empty() { "the record".into() } else { shown(id.as_bytes()) }
}
