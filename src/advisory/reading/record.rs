//! One record as it was written, cut down to what names packages and versions.

use alloc::vec::Vec;
use core::ops::Range;

use crate::EventKind;
use crate::advisory::verdict::Status;

/// Where a string stands in [`Record::text`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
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
    /// Whether a part that would say what package is meant has the wrong shape.
    pub is_malformed: bool,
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
    pub ranges: Range<usize>,
    pub versions: Range<usize>,
    /// The names of the binary packages that are built from it.
    pub binaries: Range<usize>,
    pub is_malformed: bool,
}

#[derive(Default)]
pub(crate) struct OsvRange {
    /// Its `type`.
    pub kind: Span,
    pub events: Range<usize>,
    pub is_malformed: bool,
}

/// One item of a CVE record's `affected`.
#[derive(Default)]
pub(crate) struct CveEntry {
    pub vendor: Span,
    pub product: Span,
    pub package_name: Span,
    pub default_status: Status,
    pub items: Range<usize>,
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
    pub changes: Range<usize>,
    pub is_malformed: bool,
}

impl Record {
    pub fn get(&self, span: Span) -> &[u8] {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The ecosystem and the name, as they are written.
    pub fn package_of(&self, entry: &OsvEntry) -> (&[u8], &[u8]) {
        (self.get(entry.ecosystem), self.get(entry.name))
    }

    /// The span from `start` to the end of the text, which a record's limit keeps short.
    pub fn span_from(&self, start: usize) -> Span {
        Span { start: start as u32, end: self.text.len() as u32 }
    }

    pub fn clear(&mut self) {
        self.id = None;
        self.is_withdrawn = false;
        self.is_malformed = false;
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
