//! Reading a list of versions from arguments, files and standard input.

mod array;
mod decode;
mod lines;
mod rows;
mod table;

use std::io::{self, Read};
use std::path::Path;

pub use lines::unquoted;
use semver::{ErrorKind, Flags, MAX_LIST_LENGTH, Version};
use serde_json::{Value, json};

use crate::answer::{Failure, warn};
use crate::args::{Options, Source};
use crate::diagnose::{excerpt, printable, shown, version_hint};
use crate::reading;
use crate::system::{self, Stream};

/// Where an entry comes from, if not from a file.
const ARGUMENT: &str = "argument";

pub struct Entry {
    pub version: Version,
    /// Where [`Texts`] has what to print for it.
    pub start: usize,
}

impl AsRef<Version> for Entry {
    fn as_ref(&self) -> &Version {
        &self.version
    }
}

/// The entries' texts in one block, each after its length: one byte, or `LONG` and then a `usize`.
#[derive(Default)]
pub struct Texts(Vec<u8>);

impl Texts {
    const LONG: u8 = u8::MAX;

    fn push(&mut self, text: &[u8]) -> usize {
        let start = self.0.len();
        self.0.push(text.len().min(Self::LONG.into()) as u8);
        if text.len() >= Self::LONG.into() {
            self.0.extend(text.len().to_ne_bytes());
        }
        self.0.extend_from_slice(text);
        start
    }

    pub fn at(&self, start: usize) -> &[u8] {
        let rest = &self.0[start + 1..];
        match (self.0[start], rest.split_first_chunk()) {
            (Self::LONG, Some((len, rest))) => &rest[..usize::from_ne_bytes(*len)],
            (len, _) => &rest[..len.into()],
        }
    }
}

#[derive(Default)]
pub struct Input {
    pub entries: Vec<Entry>,
    pub texts: Texts,
    /// The header of a table.
    pub header: Option<Vec<u8>>,
    pub invalid_count: usize,
    /// With `--json`, an object for each entry that is no version.
    pub invalid: Vec<Value>,
}

/// An input while it is read.
struct Reader<'a> {
    input: Input,
    source: &'a Source,
    options: &'a Options,
    flags: Flags,
    /// The name of what is being read.
    origin: String,
    /// Entries that are invalid, or that `--prefix` rules out.
    passed_over: usize,
    has_pointed_to_find: bool,
}

impl Input {
    pub fn read(source: &Source, options: &Options) -> Result<Self, Failure> {
        let flags = options.flags();
        if source.coerce && flags.contains(Flags::FIND) {
            return Err(Failure::new("--coerce cannot be used with --find or --prefix"));
        }
        let (input, origin) = (Self::default(), ARGUMENT.to_owned());
        let mut reader = Reader {
            input,
            source,
            options,
            flags,
            origin,
            passed_over: 0,
            has_pointed_to_find: false,
        };
        reader.read_arguments()?;
        let wants_input = source.versions.iter().any(|word| word == "-")
            || source.versions.is_empty() && source.file.is_empty();
        let files = source.file.iter().map(AsRef::as_ref);
        for path in files.chain(wants_input.then_some(Path::new("-"))) {
            let text;
            (reader.origin, text) = read_file(path)?;
            reader.read_text(&text)?;
        }
        if reader.seen() == 0 {
            warn("the list is empty");
        }
        match reader.input.invalid_count {
            count @ 1.. if source.strict => {
                Err(Failure::new(format_args!("invalid entries: {count}")))
            }
            _ => Ok(reader.input),
        }
    }
}

impl Reader<'_> {
    fn seen(&self) -> usize {
        self.input.entries.len() + self.passed_over
    }

    fn read_arguments(&mut self) -> Result<(), Failure> {
        let words = self.source.versions.iter().map(|word| word.as_encoded_bytes());
        let words = words.zip(1..).filter(|(word, _)| *word != b"-");
        if self.source.field.is_some() {
            return self.read_text(&words.map(|(word, _)| word).collect::<Vec<_>>().join(&b'\n'));
        }
        for (word, number) in words {
            if array::is_array(word) {
                array::read(self, word)?;
            } else if word.iter().all(|byte| byte.is_ascii_whitespace() || b",;\"".contains(byte)) {
                // An empty argument is most likely an unset shell variable.
                self.add(word, word, number)?;
            } else {
                lines::read(self, word, |_| number)?;
            }
        }
        Ok(())
    }

    fn read_text(&mut self, text: &[u8]) -> Result<(), Failure> {
        match &self.source.field {
            Some(field) => table::read(self, text, field),
            None if array::is_array(text) => array::read(self, text),
            None => lines::read(self, text, |line| line),
        }
    }

    /// Adds the version in `text`, for which `whole` is printed.
    fn add(&mut self, text: &[u8], whole: &[u8], line: usize) -> Result<(), Failure> {
        let read = match self.source.coerce {
            true => Some(self.coerce(text)),
            false => reading::read(text, self.options, self.flags).map(|it| it.map(|it| it.0)),
        };
        match read {
            Some(Ok(_)) if self.input.entries.len() == MAX_LIST_LENGTH => {
                return Err(self.failure(line, ErrorKind::TooLong));
            }
            Some(Ok(version)) => {
                let start = match self.source.normalize {
                    true => self.input.texts.push(version.to_string().as_bytes()),
                    false => self.input.texts.push(whole),
                };
                self.input.entries.push(Entry { version, start });
            }
            Some(Err(error)) => {
                let (before, after) = excerpt(text, error.offset());
                let subject = format!("`{before}{after}` is not a version");
                self.reject(&subject, text, (line, error.offset()), &error.kind().to_string());
            }
            None => self.passed_over += 1,
        }
        Ok(())
    }

    fn coerce(&mut self, text: &[u8]) -> Result<Version, semver::ParseError> {
        let version = Version::coerce(text, true)?;
        self.has_pointed_to_find =
            self.has_pointed_to_find || reading::points_to_find(text, &version, true);
        match self.flags.contains(Flags::SPLIT_COUNTERS) {
            true => Version::parse_with(version.to_string(), self.flags),
            false => Ok(version),
        }
    }

    /// Passes over a row or an item that has no text where the version should be.
    fn reject_broken(&mut self, whole: &[u8], line: usize, reason: &str) {
        self.reject(&format!("`{}` is passed over", shown(whole)), b"", (line, 0), reason);
        if let Some(object) = self.input.invalid.last_mut() {
            object["text"] = String::from_utf8_lossy(whole).into();
        }
    }

    fn reject(&mut self, subject: &str, text: &[u8], (line, offset): (usize, usize), reason: &str) {
        let is_file = self.origin == ARGUMENT
            && std::str::from_utf8(text).is_ok_and(|it| Path::new(it).is_file());
        let hint = is_file
            .then(|| "to read that file, use --file".into())
            .or_else(|| version_hint(text, self.flags));
        let advice = hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
        self.remark(line, format_args!("{subject}: {reason}{advice}"));
        self.passed_over += 1;
        self.input.invalid_count += 1;
        if self.options.json {
            self.input.invalid.push(json!({
                "source": self.origin,
                "line": line,
                "text": String::from_utf8_lossy(text),
                "offset": offset,
                "message": reason,
                "hint": hint,
            }));
        }
    }

    fn remark(&self, line: usize, message: impl std::fmt::Display) {
        if !self.options.quiet {
            warn(format_args!("{}:{line}: {message}", self.origin));
        }
    }

    fn failure(&self, line: usize, message: impl std::fmt::Display) -> Failure {
        Failure::new(format_args!("{}:{line}: {message}", self.origin))
    }
}

/// The name to show for `path`, and its text.
pub fn read_file(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        let read =
            system::check_open(Stream::Input).and_then(|()| io::stdin().read_to_end(&mut bytes));
        ("standard input".to_owned(), read.map(|_| bytes))
    } else {
        (printable(&path.to_string_lossy()), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")))?;
    Ok((name, decode::decode(bytes)))
}
