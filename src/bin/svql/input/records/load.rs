//! The one way in which records reach the library, however they were saved.

use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use semver::{Advisories, Flags, MAX_FAULTY_RECORDS, MAX_RECORDS_LENGTH, RecordsError};

use super::folder::{Content, files_below, is_hidden};
use super::zip;
use crate::context::Context;
use crate::input::file::{BYTE_ORDER_MARK, Opened, decode, past_limit, unreadable};
use crate::input::format::Format;
use crate::input::wrapping::SECOND_BLOCK;
use crate::output::progress::Progress;
use crate::output::{Failure, printable};

/// A larger file of plain JSON is never held whole.
const MOST_HELD_LEN: u64 = 4 << 20;
const LIMIT_IN_WORDS: &str = "16 GiB";
/// A zip may be gzipped, and may hold gzipped files.
const MOST_PACKING_DEPTH: usize = 2;

/// Something that was given and not understood. It leaves the set incomplete.
pub enum Gap {
    /// The first in the file of this name.
    Fault(String, RecordsError),
    /// A clause that names what was not read, and why.
    Unread(String),
}

impl std::fmt::Display for Gap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Fault(name, fault) => {
                write!(f, "{name}:{}: {}", fault.line, fault.error.kind())?;
                if fault.has_given_up {
                    write!(
                        f,
                        ", and reading stopped at the limit of {MAX_FAULTY_RECORDS} faulty records in a row"
                    )?;
                }
                Ok(())
            }
            Self::Unread(clause) => f.write_str(clause),
        }
    }
}

pub struct Loader<'a> {
    pub set: Advisories,
    pub gaps: Vec<Gap>,
    /// The last file, unless that was packed or large.
    pub held_text: Option<Vec<u8>>,
    /// The ecosystem and the name for entries that have none. Both may be empty.
    default_package: [&'a str; 2],
    /// How many archives are open.
    depth: usize,
    progress: Progress,
    context: &'a Context,
}

/// How many files of a folder or an archive are named as records, and how many otherwise.
#[derive(Default)]
struct Census {
    records: usize,
    others: usize,
    first_other: Option<String>,
}

impl<'a> Loader<'a> {
    pub fn new(flags: Flags, default_package: [&'a str; 2], context: &'a Context) -> Self {
        Self {
            set: Advisories::with_reading(context.options.scheme(), flags),
            gaps: Vec::new(),
            held_text: None,
            default_package,
            depth: 0,
            progress: Progress::new(context.options.quiet),
            context,
        }
    }

    pub fn finish(self) -> (Advisories, Vec<Gap>) {
        (self.set, self.gaps)
    }

    pub fn note_gap(&mut self, gap: Gap) {
        self.set.mark_incomplete();
        self.gaps.push(gap);
    }

    /// Adds a file or a folder. It fails only if nothing can be read there.
    pub fn add_path(&mut self, path: &Path) -> Result<(), Failure> {
        if !path.is_dir() {
            return self.add_file(Opened::new(path)?);
        }
        let mut census = Census::default();
        for file in files_below(path)? {
            let name = printable(&file.to_string_lossy());
            // A pipe might never end.
            if !file.is_file() {
                self.note_gap(Gap::Unread(format!("{name} is no regular file, and is not read")));
            } else if self.is_to_be_read(&name, file.as_os_str().as_encoded_bytes(), &mut census) {
                let added = Opened::new(&file).and_then(|file| self.add_file(file));
                self.note_failure(added);
            }
        }
        self.held_text = None;
        self.conclude(&printable(&path.to_string_lossy()), census)
    }

    pub fn add_file(&mut self, mut file: Opened<'_>) -> Result<(), Failure> {
        file.check_size(MAX_RECORDS_LENGTH, LIMIT_IN_WORDS)?;
        let is_large = !file.ends_within(MOST_HELD_LEN)?;
        match Format::of(file.head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&file.head)) {
            format @ (Format::Zip | Format::Gzip) if self.depth < MOST_PACKING_DEPTH => {
                self.depth += 1;
                let added =
                    if let Format::Zip = format { self.add_zip(file) } else { self.add_gzip(file) };
                self.depth -= 1;
                self.held_text = None;
                self.note_failure(added);
            }
            Format::Json(place) if is_large && place.is_bare() => self.add_stream(file)?,
            _ => {
                let text = file.read_text()?;
                self.add_text(&file.name, text);
            }
        }
        Ok(())
    }

    pub fn add_text(&mut self, name: &str, text: Vec<u8>) {
        let [ecosystem, package] = self.default_package;
        self.progress.advance(text.len());
        let added = match Format::of(&text) {
            Format::Json(place) => {
                if place.has_second_block {
                    self.note_gap(Gap::Unread(format!("{name}: {SECOND_BLOCK}")));
                }
                self.set.add_for(&*place.json(&text), ecosystem, package)
            }
            other => match other.name() {
                Some(format) => {
                    let clause = format!(
                        "{name} is {format}, which is not read here; give its records as JSON"
                    );
                    return self.note_gap(Gap::Unread(clause));
                }
                // The library says where it is not JSON.
                None => self.set.add_for(&text, ecosystem, package),
            },
        };
        self.gaps.extend(added.err().map(|fault| Gap::Fault(name.into(), fault)));
        self.held_text = Some(text);
    }

    fn add_stream(&mut self, Opened { name, head, rest, .. }: Opened<'_>) -> Result<(), Failure> {
        let [ecosystem, package] = self.default_package;
        let reader = self.progress.watch(head.as_slice().chain(io::BufReader::new(rest)));
        let added = self
            .set
            .add_from(reader, ecosystem, package)
            .map_err(|error| unreadable(&name, error))?;
        self.gaps.extend(added.err().map(|fault| Gap::Fault(name, fault)));
        Ok(())
    }

    fn add_gzip(&mut self, Opened { name, head, rest, .. }: Opened<'_>) -> Result<(), Failure> {
        self.add_file(Opened::of_stream(name, MultiGzDecoder::new(head.as_slice().chain(rest))))
    }

    fn add_zip(&mut self, file: Opened<'_>) -> Result<(), Failure> {
        let (archive, start) = (file.name.clone(), self.progress.bytes());
        let mut census = Census::default();
        zip::read(file, &mut |path, member| {
            let name = format!("{archive}/{}", printable(&String::from_utf8_lossy(path)));
            if path.split(|&byte| byte == b'/').any(is_hidden)
                || !self.is_to_be_read(&name, path, &mut census)
            {
                return Ok(());
            }
            let added = match member {
                Ok(stream) => self.add_file(Opened::of_stream(name, stream)),
                Err(reason) => Err(unreadable(&name, reason)),
            };
            self.note_failure(added);
            if self.progress.bytes() - start > MAX_RECORDS_LENGTH {
                return Err(past_limit(&archive, LIMIT_IN_WORDS));
            }
            Ok(())
        })?;
        self.conclude(&archive, census)
    }

    fn is_to_be_read(&mut self, name: &str, path: &[u8], census: &mut Census) -> bool {
        let content = Content::by_name(path);
        if content == Content::Other {
            census.others += 1;
            census.first_other.get_or_insert_with(|| name.into());
        } else {
            census.records += 1;
        }
        if content == Content::UnreadRecords {
            let clause = format!("{name} may hold records, and only JSON, zip and gzip are read");
            self.note_gap(Gap::Unread(clause));
        }
        content == Content::Records
    }

    fn conclude(&self, name: &str, census: Census) -> Result<(), Failure> {
        if census.records == 0 {
            return Err(Failure::new(format_args!("{name} holds no JSON file")));
        }
        match (census.first_other, census.others) {
            (None, _) => {}
            (Some(only), 1) => {
                self.context.warn(format_args!("{only} is not named as JSON, and is not read"))
            }
            (Some(first), count) => self.context.warn(format_args!(
                "{name} holds {count} files that are not named as JSON, and those are not read; the first is {first}"
            )),
        }
        Ok(())
    }

    /// One file that cannot be read does not hide what the others say.
    fn note_failure(&mut self, outcome: Result<(), Failure>) {
        if let Err(failure) = outcome {
            self.note_gap(Gap::Unread(failure.message));
        }
    }
}

/// Whether the start of `file` is records, and so no inventory.
pub fn starts_with_records(file: &mut Opened<'_>) -> Result<bool, Failure> {
    let is_whole = file.ends_within(MOST_HELD_LEN)?;
    let mut start = file.head.clone();
    if let Format::Gzip = Format::of(&start) {
        start.clear();
        let unpacked =
            MultiGzDecoder::new(&file.head[..]).take(MOST_HELD_LEN).read_to_end(&mut start);
        // As records, a damaged file is named as such.
        if is_whole && unpacked.is_err() {
            return Ok(true);
        }
    }
    let text = decode(start);
    let json = match Format::of(&text) {
        Format::Json(place) => place.json(&text),
        Format::Zip | Format::Tar => return Ok(true),
        _ => return Ok(false),
    };
    let mut set = Advisories::new();
    let is_valid = set.add(&*json).is_ok();
    let counts = set.counts();
    // An inventory's rows may have an `id` too, but no entries.
    let has_entries = set.entries().len() > 0 || counts.entries_without_package > 0;
    let is_empty_answer = is_valid && counts.records == 0;
    Ok(has_entries || counts.withdrawn > 0 || is_empty_answer)
}
