//! Taking entries into a list, whatever its form, and naming those that are no version.

use std::collections::HashSet;
use std::fmt::Display;

use semver::{ErrorKind, Flags, MAX_LIST_LENGTH, ParseError, Version};
use serde_json::json;

use super::list::{List, Literal};
use super::version::{Found, Kind, Miss, Reading};
use crate::args::Source;
use crate::hints::guesses;
use crate::output::{Failure, excerpt, shown};

/// Where an entry comes from, if not from a file.
pub const ARGUMENT: &str = "argument";

/// What an advisory adds to the reading of a list.
#[derive(Default)]
pub struct Subject<'a> {
    /// Texts that count though they are no version.
    pub literals: HashSet<&'a [u8]>,
    /// The package that it is about, if it names one.
    pub package: Option<semver::AdvisoryEntry<'a>>,
}

pub struct Collector<'a> {
    pub list: List,
    pub source: &'a Source,
    pub reading: Reading<'a>,
    subject: &'a Subject<'a>,
    /// The name of what is being read.
    pub origin: String,
    /// Entries that are not this list's concern, such as those with another prefix.
    pub ruled_out: usize,
    /// One message has explained every invalid entry of this origin.
    pub is_explained: bool,
    has_doubted: bool,
}

impl<'a> Collector<'a> {
    pub fn new(source: &'a Source, reading: Reading<'a>, subject: &'a Subject<'a>) -> Self {
        let (list, origin) = (List::new(reading.kind), ARGUMENT.to_owned());
        Self {
            list,
            source,
            reading,
            subject,
            origin,
            ruled_out: 0,
            is_explained: false,
            has_doubted: false,
        }
    }

    /// Adds the version in `text`, for which `whole` is printed.
    pub fn add(&mut self, text: &[u8], whole: &[u8], line: usize) -> Result<(), Failure> {
        let read = if self.source.coerce && self.reading.kind == Kind::Classic {
            self.coerce(text).map(|version| (Some(version), 0..0)).map_err(Miss::Invalid)
        } else {
            self.reading.read(text)
        };
        match read {
            Ok(_) if self.list.len() == MAX_LIST_LENGTH => {
                return Err(self.failure(line, ErrorKind::TooLong));
            }
            Ok(found) => self.take(text, whole, found),
            Err(_) if self.subject.literals.contains(text) => {
                let literal =
                    Literal { index: self.list.len(), text: text.into(), printed: whole.into() };
                self.list.literals.push(literal);
            }
            Err(Miss::Invalid(error)) => {
                let (before, after) = excerpt(text, error.offset());
                let subject = format!("`{before}{after}` is not a version");
                self.reject(&subject, text, (line, error.offset()), &error.kind().to_string());
            }
            Err(Miss::OnlyPrefix) => {
                self.list.only_prefix_count += 1;
                self.warn(line, self.reading.describe_only_prefix(text, Some(text)));
            }
            Err(Miss::RuledOut) => self.ruled_out += 1,
        }
        Ok(())
    }

    fn take(&mut self, text: &[u8], whole: &[u8], found: Found) {
        if !self.has_doubted {
            self.has_doubted =
                self.reading.context.warn_if(self.reading.doubt_place(text, &found.1));
        }
        let text = (self.reading.finds() || found.0.is_none()).then_some(text);
        match found.0.as_ref().filter(|_| self.source.normalize).map(Version::to_string) {
            Some(strict) => self.list.push(strict.as_bytes(), found, text),
            None => self.list.push(whole, found, text),
        }
    }

    fn coerce(&mut self, text: &[u8]) -> Result<Version, ParseError> {
        let version = Version::coerce(text, true)?;
        if !self.has_doubted {
            self.has_doubted =
                self.reading.context.warn_if(guesses::coercion(text, &version, true));
        }
        if self.reading.flags.contains(Flags::SPLIT_COUNTERS) {
            return Version::parse_with(version.to_string(), self.reading.flags);
        }
        Ok(version)
    }

    /// Whether the records are about one package, so that rows may be about others.
    pub fn has_package(&self) -> bool {
        self.subject.package.is_some()
    }

    /// Whether `cell` names that package, perhaps with dpkg's `:arch`.
    pub fn is_package(&self, cell: &[u8]) -> bool {
        let (Some(entry), Ok(name)) = (self.subject.package, std::str::from_utf8(cell)) else {
            return false;
        };
        let has_architectures = entry.scheme() == Some(semver::Scheme::Deb);
        entry.names(name)
            || has_architectures && name.split_once(':').is_some_and(|(name, _)| entry.names(name))
    }

    /// Says what becomes of a table in which no row names the package.
    pub fn note_package_is_missing(&self, has_column_of_packages: bool) {
        let name = shown(self.subject.package.map_or("", |entry| entry.package()).as_bytes());
        let outcome = if has_column_of_packages {
            "none is judged"
        } else {
            "each is taken for a version of it"
        };
        self.reading
            .context
            .warn(format_args!("no row of {} names `{name}`, so {outcome}", self.origin));
    }

    /// Passes over a row or an item that has no text where the version should be.
    pub fn reject_broken(&mut self, whole: &[u8], line: usize, reason: &str) {
        self.reject(&format!("`{}` is passed over", shown(whole)), b"", (line, 0), reason);
        if let Some(object) = self.list.invalid.last_mut() {
            object["text"] = String::from_utf8_lossy(whole).into();
        }
    }

    fn reject(&mut self, subject: &str, text: &[u8], (line, offset): (usize, usize), reason: &str) {
        let hint = self.reading.hint(text, Some(text), self.origin == ARGUMENT);
        if !self.is_explained {
            let advice = hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
            self.reading
                .context
                .warnings
                .remark(format_args!("{}:{line}: {subject}: {reason}{advice}", self.origin));
        }
        self.list.invalid_count += 1;
        if self.reading.context.options.json {
            self.list.invalid.push(json!({
                "source": self.origin,
                "line": line,
                "text": String::from_utf8_lossy(text),
                "offset": offset,
                "message": reason,
                "hint": hint,
            }));
        }
    }

    pub fn warn(&self, line: usize, message: impl Display) {
        self.reading.context.warn(format_args!("{}:{line}: {message}", self.origin));
    }

    pub fn failure(&self, line: usize, message: impl Display) -> Failure {
        Failure::new(format_args!("{}:{line}: {message}", self.origin))
    }
}
