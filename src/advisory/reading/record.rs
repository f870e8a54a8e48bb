//! One record as it was written, cut down to what names packages and versions.

use alloc::vec::Vec;
use core::ops::Range;

use crate::EventKind;
use crate::advisory::verdict::Status;
use crate::memory::{self, Fallible};

/// Where a string stands in [`Record::text`], or a run of items in one of the record's lists. A
/// record's limit keeps those short.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn between(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn at_end_of<T>(list: &[T]) -> Self {
        Self::between(list.len(), list.len())
    }

    pub fn extend_to_end_of<T>(&mut self, list: &[T]) {
        self.end = list.len() as u32;
    }

    pub fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Its lists serve each record in turn. An entry, a range or an item owns a run of each list below it.
#[derive(Default)]
pub(crate) struct Record {
    pub text: Vec<u8>,
    pub id: Option<Span>,
    /// Or rejected, as a CVE record would say.
    pub is_withdrawn: bool,
    /// False if it may affect more than it says.
    pub is_understood: bool,
    /// Whether a key is repeated, or a part that would say what package is meant has the wrong shape.
    pub is_malformed: bool,
    /// Entries that name no package, and are in no list here.
    pub entries_left_out: usize,
    pub osv_entries: Vec<OsvEntry>,
    pub ranges: Vec<OsvRange>,
    pub events: Vec<(EventKind, Span)>,
    pub versions: Vec<Span>,
    pub binaries: Vec<Span>,
    pub cve_entries: Vec<CveEntry>,
    pub items: Vec<CveItem>,
    pub changes: Vec<(Span, Status)>,
}

/// One item of an OSV record's `affected`.
#[derive(Default)]
pub(crate) struct OsvEntry {
    pub ecosystem: Span,
    pub name: Span,
    pub purl: Span,
    pub ranges: Span,
    pub versions: Span,
    /// The names of the binary packages that are built from it.
    pub binaries: Span,
    pub is_malformed: bool,
}

#[derive(Default)]
pub(crate) struct OsvRange {
    /// Its `type`.
    pub kind: Span,
    pub events: Span,
    pub is_malformed: bool,
}

/// One item of a CVE record's `affected`.
#[derive(Default)]
pub(crate) struct CveEntry {
    pub vendor: Span,
    pub product: Span,
    pub package_name: Span,
    pub default_status: Status,
    /// Whether it is another publisher's than the record's own, whose container is `cna`.
    pub is_of_adp: bool,
    pub items: Span,
    pub is_malformed: bool,
}

/// One item of a CVE entry's `versions`.
#[derive(Default)]
pub(crate) struct CveItem {
    pub version: Span,
    pub version_type: Span,
    pub less_than: Option<Span>,
    pub less_than_or_equal: Option<Span>,
    pub status: Status,
    pub changes: Span,
    pub is_malformed: bool,
}

impl OsvEntry {
    pub fn is_blank(&self) -> bool {
        [self.ecosystem, self.name, self.purl, self.ranges, self.versions]
            .into_iter()
            .all(Span::is_empty)
    }
}

impl OsvRange {
    pub fn is_blank(&self) -> bool {
        self.kind.is_empty() && self.events.is_empty()
    }
}

impl CveItem {
    pub fn is_blank(&self) -> bool {
        self.version.is_empty() && self.less_than.or(self.less_than_or_equal).is_none()
    }
}

/// Adds a part to the run of `list` that begins at `start`, and gives whether it did. A blank part
/// after another says nothing more, and millions of `{}` would take many times their size.
pub(crate) fn push_part<T>(
    list: &mut Vec<T>,
    start: u32,
    part: T,
    is_blank: fn(&T) -> bool,
) -> Fallible<bool> {
    if is_blank(&part) && list[start as usize..].last().is_some_and(is_blank) {
        return Ok(false);
    }
    memory::push(list, part)?;
    Ok(true)
}

impl Record {
    pub fn get(&self, span: Span) -> &[u8] {
        &self.text[span.places()]
    }

    /// Where `part`, which is a slice of the text, stands.
    pub fn span_of(&self, part: &[u8]) -> Span {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        Span::between(start, start + part.len())
    }

    /// The ecosystem and the name, as they are written.
    pub fn package_of(&self, entry: &OsvEntry) -> (&[u8], &[u8]) {
        (self.get(entry.ecosystem), self.get(entry.name))
    }

    pub fn clear(&mut self) {
        self.id = None;
        self.is_withdrawn = false;
        self.is_malformed = false;
        self.entries_left_out = 0;
        self.text.clear();
        self.osv_entries.clear();
        self.ranges.clear();
        self.events.clear();
        self.versions.clear();
        self.binaries.clear();
        self.cve_entries.clear();
        self.items.clear();
        self.changes.clear();
    }
}
