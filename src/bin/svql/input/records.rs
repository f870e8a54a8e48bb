//! Handing files of records to the library, however they were saved.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use semver::{Advisories, RecordsError};

use super::file::{Opened, decode, unreadable};
use super::wrapping::json_in;
use crate::context::Context;
use crate::output::{Failure, printable};

/// A larger file of plain JSON is never held whole.
const MOST_HELD_LEN: u64 = 4 << 20;

/// A file of records, as a stream or as JSON text without what stood around it.
pub enum Records {
    Stream(Opened),
    Text(Vec<u8>),
}

impl Records {
    pub fn of_file(mut file: Opened, context: &Context) -> Result<Self, Failure> {
        if !file.ends_within(MOST_HELD_LEN)? {
            let start = file.head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&file.head);
            if matches!(start.trim_ascii_start(), [b'{' | b'[', 1..=255, ..]) {
                return Ok(Self::Stream(file));
            }
        }
        Ok(Self::of_text(file.into_text()?.1, context))
    }

    pub fn of_text(text: Vec<u8>, context: &Context) -> Self {
        Self::Text(json_in(&text, context).map_or(text, String::into_bytes))
    }

    /// `ecosystem` and `package` are for the entries that name none, and may be empty.
    pub fn add_to(
        self,
        set: &mut Advisories,
        [ecosystem, package]: [&str; 2],
        progress: &mut Progress,
    ) -> Result<Result<(), RecordsError>, Failure> {
        match self {
            Self::Text(json) => {
                progress.advance(json.len());
                Ok(set.add_for(json, ecosystem, package))
            }
            Self::Stream(Opened { name, head, rest }) => {
                let reader =
                    Watched { reader: head.as_slice().chain(io::BufReader::new(rest)), progress };
                set.add_from(reader, ecosystem, package).map_err(|error| unreadable(&name, error))
            }
        }
    }
}

/// Whether the start of `file` is records, and so no inventory.
pub fn starts_with_records(file: &mut Opened, context: &Context) -> Result<bool, Failure> {
    file.ends_within(MOST_HELD_LEN)?;
    let Some(json) = json_in(&decode(file.head.clone()), context) else { return Ok(false) };
    let mut set = Advisories::new();
    let is_valid = set.add(json).is_ok();
    let counts = set.counts();
    // An inventory's rows may have an `id` too, but no entries.
    Ok(set.entries().len() + counts.entries_without_package + counts.withdrawn > 0
        || is_valid && counts.records == 0)
}

/// `path` if it is a file, or else the JSON files in and below that folder.
pub fn files_in(path: &Path, context: &Context) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let name = printable(&path.to_string_lossy());
    let (mut files, mut folders, mut other_count) = (Vec::new(), vec![path.to_owned()], 0);
    while let Some(folder) = folders.pop() {
        let failure = |error| unreadable(&printable(&folder.to_string_lossy()), error);
        for item in std::fs::read_dir(&folder).map_err(failure)? {
            let item = item.map_err(failure)?;
            let ending = item.path().extension().unwrap_or_default().to_ascii_lowercase();
            if item.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if item.file_type().map_err(failure)?.is_dir() {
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

/// Warns of what the set says it lacks.
pub fn note_gaps(set: &Advisories, context: &Context) {
    let counts = set.counts();
    if counts.promises_more_pages {
        context.warn(
            "this answer has more pages; ask for them with its next_page_token, and give them all",
        );
    }
    if counts.entries_without_package > 0 {
        let count = counts.entries_without_package;
        context.warn(format_args!(
            "{count} of the records' entries name no package, and are passed over"
        ));
    }
}

/// A line on a terminal that counts the megabytes of a long load. It is erased at the end.
pub struct Progress {
    bytes: u64,
    /// `None` if nothing is to be shown.
    next_time: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(250);

    pub fn new(context: &Context) -> Self {
        let is_wanted = io::stderr().is_terminal() && !context.options.quiet;
        Self {
            bytes: 0,
            next_time: is_wanted.then(|| Instant::now() + 2 * Self::INTERVAL),
            is_shown: false,
        }
    }

    fn advance(&mut self, count: usize) {
        self.bytes += count as u64;
        if self.next_time.is_some_and(|time| time <= Instant::now()) {
            self.show(&format!("svql: loading records: {} MB", self.bytes / 1_000_000));
            (self.next_time, self.is_shown) = (Some(Instant::now() + Self::INTERVAL), true);
        }
    }

    fn show(&self, line: &str) {
        _ = io::Write::write_all(&mut io::stderr(), format!("\r{line:40}\r").as_bytes());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            self.show("");
        }
    }
}

struct Watched<'a, R> {
    reader: R,
    progress: &'a mut Progress,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.progress.advance(count);
        Ok(count)
    }
}
