//! Reading a list of versions from arguments, files and standard input.

use std::io::{self, Read};
use std::path::Path;

use semver::{ErrorKind, Flags, MAX_LIST_LENGTH, ParseError, Version};
use serde_json::{Value, json};

use crate::answer::{Failure, warn};
use crate::args::Source;
use crate::decode::decode;
use crate::diagnose::{excerpt, printable, version_hint};

/// Where an entry comes from, if not from a file.
const ARGUMENT: &str = "argument";

pub struct Entry {
    pub version: Version,
    /// What to print for it.
    pub text: String,
}

impl AsRef<Version> for Entry {
    fn as_ref(&self) -> &Version {
        &self.version
    }
}

pub struct Input<'a> {
    source: &'a Source,
    flags: Flags,
    pub entries: Vec<Entry>,
    /// A JSON object for each entry that is no version. It has been named on standard error.
    pub invalid: Vec<Value>,
}

impl<'a> Input<'a> {
    pub fn read(source: &'a Source, flags: Flags) -> Result<Self, Failure> {
        let mut input = Self { source, flags, entries: Vec::new(), invalid: Vec::new() };
        for (index, argument) in source.versions.iter().enumerate() {
            let argument = argument.to_string_lossy();
            let count = input.entries.len() + input.invalid.len();
            lines(&argument).for_each(|line| input.add_line(line, ARGUMENT, index + 1));
            if count == input.entries.len() + input.invalid.len() {
                // An empty argument is most likely an unset shell variable.
                input.add_entry(&argument, ARGUMENT, index + 1);
            }
        }
        let no_source = source.versions.is_empty() && source.file.is_empty();
        let files =
            source.file.iter().map(AsRef::as_ref).chain(no_source.then_some(Path::new("-")));
        for path in files {
            let (name, text) = read_file(path)?;
            for (index, line) in lines(&text).enumerate() {
                input.add_line(line, &name, index + 1);
                if input.entries.len() > MAX_LIST_LENGTH {
                    return Err(Failure::new(format_args!("{name}: {}", ErrorKind::TooLong)));
                }
            }
        }
        if input.entries.is_empty() && input.invalid.is_empty() {
            warn("the list is empty");
        }
        match input.invalid.len() {
            count @ 1.. if source.strict => {
                Err(Failure::new(format_args!("invalid entries: {count}")))
            }
            _ => Ok(input),
        }
    }

    fn add_line(&mut self, line: &str, origin: &str, number: usize) {
        for entry in line.split([',', ';', '\t']).map(unquoted).filter(|entry| !entry.is_empty()) {
            let is_list = entry.contains(' ')
                && entry.split_whitespace().all(|word| Version::check(word, self.flags).is_ok());
            match is_list {
                true => {
                    entry.split_whitespace().for_each(|word| self.add_entry(word, origin, number))
                }
                false => self.add_entry(entry, origin, number),
            }
        }
    }

    fn add_entry(&mut self, text: &str, origin: &str, number: usize) {
        let parsed = match self.source.coerce {
            true => Version::coerce(text, true),
            false => Version::parse_with(text, self.flags),
        };
        match parsed {
            Ok(version) => {
                let text =
                    if self.source.normalize { version.to_string() } else { text.to_owned() };
                self.entries.push(Entry { version, text });
            }
            Err(error) => self.reject(text, error, origin, number),
        }
    }

    fn reject(&mut self, text: &str, error: ParseError, origin: &str, number: usize) {
        let reason = error.kind().to_string();
        let hint = version_hint(text.as_bytes(), self.flags).or_else(|| {
            (origin == ARGUMENT && Path::new(text).is_file())
                .then(|| "to read that file, use --file".into())
        });
        let (before, after) = excerpt(text.as_bytes(), error.offset());
        let advice = hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
        warn(format_args!(
            "{origin}:{number}: `{before}{after}` is not a version: {reason}{advice}"
        ));
        self.invalid.push(json!({
            "source": origin,
            "line": number,
            "text": text,
            "offset": error.offset(),
            "message": reason,
            "hint": hint,
        }));
    }
}

/// The name to show for `path`, and its text.
fn read_file(path: &Path) -> Result<(String, String), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("standard input".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (printable(&path.to_string_lossy()), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")))?;
    Ok((name, decode(bytes)))
}

/// Lines that end in LF, CRLF or CR.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// An entry without the space, byte-order marks and spreadsheet quotes around it.
fn unquoted(entry: &str) -> &str {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    let entry = entry.trim_matches(is_padding);
    let inner = entry.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or(entry, |inner| inner.trim_matches(is_padding))
}
