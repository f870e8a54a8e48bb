//! Taking entries into a list, whatever its form, and naming those that are no version.

use std::collections::HashSet;

use semver::{ErrorKind, Flags, MAX_LIST_LENGTH, ParseError, Scheme, Version};
use serde_json::json;

use super::entries::{List, Literal};
use crate::args::Source;
use crate::hints::guesses;
use crate::hints::way::KnownWays;
use crate::input::reading::{Hit, Kind, Miss, Reading};
use crate::input::row::Row;
use crate::output::{AtLine, Failure, excerpt, in_brackets, shown};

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
    /// One warning about a guess is enough for a list.
    has_doubted: bool,
    known_ways: KnownWays,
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
            known_ways: KnownWays::default(),
        }
    }

    pub fn add(&mut self, row: Row<'_>) -> Result<(), AtLine> {
        let (text, whole, line) = (row.version, row.text, row.line.unwrap_or(1));
        if let Some(reason) = &row.fault {
            self.reject_broken(whole, line, reason);
            return Ok(());
        }
        let read = if self.source.coerce && self.reading.kind == Kind::Classic {
            self.coerce(text).map_err(Miss::Invalid)
        } else {
            self.reading.read(text)
        };
        match read {
            Ok(_) if self.list.len() == MAX_LIST_LENGTH => {
                return Err(AtLine::new(line, ErrorKind::TooLong));
            }
            Ok(hit) => self.take(text, whole, hit),
            Err(_) if self.subject.literals.contains(text) => {
                let literal =
                    Literal { index: self.list.len(), text: text.into(), printed: whole.into() };
                self.list.literals.push(literal);
            }
            Err(Miss::Invalid(error)) => self.reject_invalid(text, line, error),
            Err(Miss::OnlyPrefix) => {
                self.list.only_prefix_count += 1;
                self.warn(AtLine::new(
                    line,
                    self.reading.describe_only_prefix(text, &self.known_ways),
                ));
            }
            Err(Miss::RuledOut) => self.ruled_out += 1,
        }
        Ok(())
    }

    fn take(&mut self, text: &[u8], whole: &[u8], hit: Hit) {
        if !self.has_doubted {
            self.doubt(self.reading.doubt_place(text, &hit.place));
        }
        let needs_text = self.reading.finds() || hit.version.is_none();
        let text = needs_text.then_some(text);
        match &hit.version {
            Some(version) if self.source.normalize => {
                self.list.push(version.to_string().as_bytes(), hit, text)
            }
            _ => self.list.push(whole, hit, text),
        }
    }

    fn coerce(&mut self, text: &[u8]) -> Result<Hit, ParseError> {
        let mut version = Version::coerce(text, true)?;
        if !self.has_doubted {
            self.doubt(guesses::coercion(text, &version, true));
        }
        if self.reading.flags.contains(Flags::SPLIT_COUNTERS) {
            version = Version::parse_with(version.to_string(), self.reading.flags)?;
        }
        Ok(Hit { version: Some(version), place: 0..0 })
    }

    fn doubt(&mut self, doubt: Option<String>) {
        self.has_doubted = doubt.is_some();
        self.reading.context.warn_if(doubt);
    }

    /// Whether the records are about one package, so that rows may be about others.
    pub fn has_package(&self) -> bool {
        self.subject.package.is_some()
    }

    /// Whether `cell` names that package, perhaps with dpkg's `:arch`.
    pub fn is_package(&self, cell: &[u8]) -> bool {
        let Some(entry) = self.subject.package else { return false };
        let Ok(name) = std::str::from_utf8(cell) else { return false };
        match name.split_once(':') {
            _ if entry.names(name) => true,
            Some((name, _architecture)) if entry.scheme() == Some(Scheme::Deb) => entry.names(name),
            _ => false,
        }
    }

    /// Says what becomes of a table in which no row names the package.
    pub fn note_package_is_missing(&self, has_column_of_packages: bool) {
        let name = shown(self.subject.package.map_or("", |entry| entry.package()).as_bytes());
        let outcome = if has_column_of_packages {
            "none is judged"
        } else {
            "each is taken for a version of it"
        };
        let origin = &self.origin;
        self.reading.context.warn(format_args!("no row of {origin} names `{name}`, so {outcome}"));
    }

    fn reject_invalid(&mut self, text: &[u8], line: usize, error: ParseError) {
        let refused = self.reading.refused(text, &self.known_ways);
        let hint = if self.origin == ARGUMENT { refused.argument_hint() } else { refused.hint() };
        let (before, after) = excerpt(text, error.offset());
        let reason = error.kind().to_string();
        let remark = format!("`{before}{after}` is not a version: {reason}{}", in_brackets(&hint));
        self.reject(
            Rejection { text, offset: error.offset(), reason: &reason, hint },
            AtLine::new(line, remark),
        );
    }

    /// Passes over a row or an item that has no text where the version should be.
    fn reject_broken(&mut self, whole: &[u8], line: usize, reason: &str) {
        let remark = format!("`{}` is passed over: {reason}", shown(whole));
        self.reject(
            Rejection { text: whole, offset: 0, reason, hint: None },
            AtLine::new(line, remark),
        );
    }

    fn reject(&mut self, rejection: Rejection<'_>, remark: AtLine) {
        let context = self.reading.context;
        self.list.invalid_count += 1;
        if !self.is_explained {
            context.warnings.remark(format_args!("{}:{remark}", self.origin));
        }
        if context.options.json {
            self.list.invalid.get_mut().push(json!({
                "source": self.origin,
                "line": remark.line,
                "text": String::from_utf8_lossy(rejection.text),
                "offset": rejection.offset,
                "message": rejection.reason,
                "hint": rejection.hint,
            }));
        }
    }

    pub fn warn(&self, doubt: AtLine) {
        self.reading.context.warn(format_args!("{}:{doubt}", self.origin));
    }

    pub fn failure(&self, fault: AtLine) -> Failure {
        Failure::new(format_args!("{}:{fault}", self.origin))
    }
}

/// What `--json` says of an entry that is passed over.
struct Rejection<'a> {
    text: &'a [u8],
    offset: usize,
    reason: &'a str,
    hint: Option<String>,
}
