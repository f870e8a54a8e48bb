//! Which files of a folder or an archive hold records, by their names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::input::file::unreadable;
use crate::output::{Failure, printable};

const READ: [&str; 3] = ["json", "jsonl", "ndjson"];
#[rustfmt::skip]
const UNREAD: [&str; 23] = [
    "yaml", "yml", "toml", "xml", "json5", "jsonc", "db", "sqlite", "parquet",
    "tar", "tgz", "tbz", "tbz2", "txz", "bz2", "xz", "lz", "lz4", "lzma", "zst", "br", "7z", "rar",
];

#[derive(PartialEq)]
pub enum Content {
    Records,
    /// Its name says that it may hold records, in a format that is not read.
    UnreadRecords,
    Other,
}

impl Content {
    pub fn by_name(name: &[u8]) -> Self {
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        let has_ending = |name: &str, endings: &[&str]| {
            name.rsplit_once('.').is_some_and(|(_, ending)| endings.contains(&ending))
        };
        if has_ending(name.trim_end_matches(".gz"), &UNREAD) {
            Self::UnreadRecords
        } else if has_ending(&name, &READ) || has_ending(&name, &["gz", "zip"]) {
            Self::Records
        } else {
            Self::Other
        }
    }
}

pub fn is_hidden(name: &[u8]) -> bool {
    name.starts_with(b".") && name != b"." && name != b".."
}

/// All that stands in and below `root` and is neither hidden nor a folder. Links are followed.
pub fn files_below(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    let mut folders = vec![root.to_owned()];
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    while let Some(folder) = folders.pop() {
        let failure = |error| unreadable(&printable(&folder.to_string_lossy()), error);
        // A link may lead back to a folder that has been read.
        if !seen.insert(folder.canonicalize().map_err(failure)?) {
            continue;
        }
        for item in std::fs::read_dir(&folder).map_err(failure)? {
            let item = item.map_err(failure)?;
            if is_hidden(item.file_name().as_encoded_bytes()) {
                continue;
            }
            let path = item.path();
            if path.is_dir() { folders.push(path) } else { files.push(path) }
        }
    }
    files.sort();
    Ok(files)
}
