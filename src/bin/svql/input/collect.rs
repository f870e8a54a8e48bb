//! Taking entries into a list, whatever its form, and naming those that are no version.

use std::collections::HashSet;
use std::fmt::Display;

use semver::{ErrorKind, Flags, MAX_LIST_LENGTH, ParseError, Version};
use serde_json::json;

use super::list::{List, Literal};
use super::version::{Found, Kind, Miss, Reading};
use crate::args::Source;
use crate::hints::guesses::{doubts_choice, doubts_coercion};
use crate::hints::versions::{argument_hint, version_hint};
use crate::output::{Failure, excerpt, remark, shown, warn};

/// Where an entry comes from, if not from a file.
pub const ARGUMENT: &str = "argument";

pub struct Collector<'a> {
    pub list: List,
    pub source: &'a Source,
    pub reading: Reading<'a>,
    /// Texts that count though they are no version.
    literals: &'a HashSet<Vec<u8>>,
    /// The name of what is being read.
    pub origin: String,
    /// Entries that are not this list's concern, such as those with another prefix.
    pub ruled_out: usize,
    /// One message has explained every invalid entry of this origin.
    pub is_explained: bool,
    has_doubted: bool,
}

impl<'a> Collector<'a> {
    pub fn new(source: &'a Source, reading: Reading<'a>, literals: &'a HashSet<Vec<u8>>) -> Self {
        let (list, origin) = (List::new(reading.kind), ARGUMENT.to_owned());
        Self {
            list,
            source,
            reading,
            literals,
            origin,
            ruled_out: 0,
            is_explained: false,
            has_doubted: false,
        }
    }

    /// Adds the version in `text`, for which `whole` is printed.
    pub fn add(&mut self, text: &[u8], whole: &[u8], line: usize) -> Result<(), Failure> {
        let read = match self.source.coerce && self.reading.kind == Kind::Classic {
            true => self.coerce(text).map(|version| (Some(version), 0..0)).map_err(Miss::Invalid),
            false => self.reading.read(text),
        };
        match read {
            Ok(_) if self.list.len() == MAX_LIST_LENGTH => {
                return Err(self.failure(line, ErrorKind::TooLong));
            }
            Ok(found) => self.take(text, whole, found),
            Err(_) if self.literals.contains(text) => {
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
                self.warn(line, self.reading.describe_only_prefix(text));
            }
            Err(Miss::RuledOut) => self.ruled_out += 1,
        }
        Ok(())
    }

    fn take(&mut self, text: &[u8], whole: &[u8], found: Found) {
        if self.reading.guesses_place() && !self.has_doubted {
            self.has_doubted = doubts_choice(text, &found.1);
        }
        let text = (self.reading.finds() || found.0.is_none()).then_some(text);
        match found.0.as_ref().filter(|_| self.source.normalize).map(Version::to_string) {
            Some(strict) => self.list.push(strict.as_bytes(), found, text),
            None => self.list.push(whole, found, text),
        }
    }

    fn coerce(&mut self, text: &[u8]) -> Result<Version, ParseError> {
        let version = Version::coerce(text, true)?;
        self.has_doubted = self.has_doubted || doubts_coercion(text, &version, true);
        match self.reading.flags.contains(Flags::SPLIT_COUNTERS) {
            true => Version::parse_with(version.to_string(), self.reading.flags),
            false => Ok(version),
        }
    }

    /// Passes over a row or an item that has no text where the version should be.
    pub fn reject_broken(&mut self, whole: &[u8], line: usize, reason: &str) {
        self.reject(&format!("`{}` is passed over", shown(whole)), b"", (line, 0), reason);
        if let Some(object) = self.list.invalid.last_mut() {
            object["text"] = String::from_utf8_lossy(whole).into();
        }
    }

    fn reject(&mut self, subject: &str, text: &[u8], (line, offset): (usize, usize), reason: &str) {
        let find_hint = if self.origin == ARGUMENT { argument_hint } else { version_hint };
        let hint = find_hint(text, self.reading.kind.scheme(), self.reading.flags);
        if !self.is_explained {
            let advice = hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
            remark(format_args!("{}:{line}: {subject}: {reason}{advice}", self.origin));
        }
        self.list.invalid_count += 1;
        if self.reading.options.json {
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
        warn(format_args!("{}:{line}: {message}", self.origin));
    }

    pub fn failure(&self, line: usize, message: impl Display) -> Failure {
        Failure::new(format_args!("{}:{line}: {message}", self.origin))
    }
}
