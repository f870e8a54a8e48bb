//! Reading records out of JSON, one at a time.
//!
//! See <https://ossf.github.io/osv-schema/> and <https://cveproject.github.io/cve-schema/>.

use super::json::Json;
use super::record::{CveEntry, CveItem, OsvEntry, OsvRange, Record, Span};
use crate::advisory::RecordsError;
use crate::advisory::Step;
use crate::advisory::verdict::Status;
use crate::{ErrorKind, EventKind, memory};

/// An array of arrays of answers, each with its array of records, is as deep as lists go.
const MOST_LIST_DEPTH: usize = 3;

/// What takes the records.
pub(crate) trait Sink {
    fn take_record(&mut self, record: &mut Record) -> Step<()>;
    /// An answer of the OSV API has ended.
    fn take_page(&mut self, promises_more: bool);
}

/// Reads to the end, or to a fault in the JSON itself, and gives the first fault of any kind.
pub(crate) fn read(json: Json<'_>, sink: &mut dyn Sink) -> Result<(), RecordsError> {
    let mut reader = RecordParser {
        json,
        sink,
        record: Record::default(),
        first_fault: None,
        has_wrong_shape: false,
    };
    let outcome = reader.read_documents();
    match reader.first_fault {
        Some(fault) if outcome != Err(ErrorKind::OutOfMemory) => Err(fault),
        _ => outcome.map_err(|kind| reader.json.error(kind)),
    }
}

struct RecordParser<'j, 's> {
    json: Json<'j>,
    sink: &'s mut dyn Sink,
    record: Record,
    /// Of those that the reading went on after.
    first_fault: Option<RecordsError>,
    /// Whether a value of the wrong JSON type was passed over, in the part that is being read.
    has_wrong_shape: bool,
}

impl RecordParser<'_, '_> {
    fn read_documents(&mut self) -> Step<()> {
        self.json.peek_document()?.ok_or(ErrorKind::InvalidJson)?;
        while self.json.peek_document()?.is_some() {
            self.read_document(0)?;
        }
        if self.json.is_past_limit() { Err(ErrorKind::TooLong) } else { Ok(()) }
    }

    fn refuse(&mut self, offset: u64, kind: ErrorKind) {
        if self.first_fault.is_none() {
            self.first_fault = Some(self.json.error_at(offset, kind));
        }
    }

    /// A record, an answer, or an array of either.
    fn read_document(&mut self, depth: usize) -> Step<()> {
        self.json.peek();
        self.json.start_record();
        let start = self.json.offset();
        if depth < MOST_LIST_DEPTH && self.json.enter(b'[')? {
            while self.json.next_item()? {
                self.read_document(depth + 1)?;
            }
        } else if self.json.enter(b'{')? {
            self.read_record_or_answer(start, depth)?;
        } else {
            self.json.skip()?;
            self.refuse(start, ErrorKind::NotARecord);
        }
        Ok(())
    }

    fn read_record_or_answer(&mut self, start: u64, depth: usize) -> Step<()> {
        self.record.clear();
        self.has_wrong_shape = false;
        let (mut is_empty, mut is_answer, mut promises_more) = (true, false, false);
        while self.json.next_item()? {
            is_empty = false;
            match self.json.name() {
                b"vulns" if depth < MOST_LIST_DEPTH => {
                    is_answer = true;
                    self.list(&mut |reader| reader.read_document(MOST_LIST_DEPTH))?;
                }
                b"next_page_token" => {
                    is_answer = true;
                    promises_more = self.is_set()?;
                }
                b"id" => self.record.id = self.string()?,
                b"withdrawn" => self.record.is_withdrawn = self.is_set()?,
                b"affected" => self.list(&mut Self::read_osv_entry)?,
                b"cveMetadata" => self.object(&mut Self::read_cve_metadata)?,
                b"containers" => self.member(b"cna", &mut |reader| {
                    reader.member(b"affected", &mut |reader| reader.list(&mut Self::read_cve_entry))
                })?,
                _ => self.json.skip()?,
            }
        }
        if self.record.id.is_some() {
            match self.sink.take_record(&mut self.record) {
                Err(ErrorKind::OutOfMemory) => return Err(ErrorKind::OutOfMemory),
                Err(kind) => self.refuse(start, kind),
                Ok(()) => {}
            }
        } else if is_answer || is_empty && depth < MOST_LIST_DEPTH {
            // The API answers `{}` if it knows of nothing.
            self.sink.take_page(promises_more);
        } else {
            self.has_wrong_shape = true;
        }
        if self.has_wrong_shape || self.record.is_malformed {
            self.refuse(start, ErrorKind::NotARecord);
        }
        self.record.clear();
        self.has_wrong_shape = false;
        Ok(())
    }

    fn read_osv_entry(&mut self) -> Step<()> {
        let mut entry = OsvEntry::default();
        entry.ranges.start = self.record.ranges.len();
        entry.versions.start = self.record.versions.len();
        entry.binaries.start = self.record.binaries.len();
        entry.is_malformed = self.part(&mut |reader| match reader.json.name() {
            b"package" => reader.object(&mut |reader| match reader.json.name() {
                b"ecosystem" => reader.string_to(&mut entry.ecosystem),
                b"name" => reader.string_to(&mut entry.name),
                _ => reader.json.skip(),
            }),
            b"ranges" => reader.list(&mut Self::read_osv_range),
            b"versions" => reader.list(&mut |reader| {
                let version = reader.required_string()?;
                Ok(memory::push(&mut reader.record.versions, version)?)
            }),
            b"ecosystem_specific" => reader.read_binaries(),
            _ => reader.json.skip(),
        })?;
        entry.ranges.end = self.record.ranges.len();
        entry.versions.end = self.record.versions.len();
        entry.binaries.end = self.record.binaries.len();
        let names_package = !entry.name.is_empty() && !entry.ecosystem.is_empty();
        self.record.is_malformed |= entry.is_malformed && !names_package;
        Ok(memory::push(&mut self.record.osv_entries, entry)?)
    }

    fn read_osv_range(&mut self) -> Step<()> {
        let mut range = OsvRange::default();
        range.events.start = self.record.events.len();
        range.is_malformed = self.part(&mut |reader| match reader.json.name() {
            b"type" => reader.string_to(&mut range.kind),
            b"events" => reader.list(&mut |reader| reader.object(&mut Self::read_event)),
            _ => reader.json.skip(),
        })?;
        range.events.end = self.record.events.len();
        Ok(memory::push(&mut self.record.ranges, range)?)
    }

    fn read_event(&mut self) -> Step<()> {
        let Some(kind) = EventKind::from_name(self.json.name()) else {
            self.has_wrong_shape = true;
            return self.json.skip();
        };
        // Some writers give every kind, with null for those that the event is not.
        match self.string()? {
            Some(version) => Ok(memory::push(&mut self.record.events, (kind, version))?),
            None => Ok(()),
        }
    }

    /// Ubuntu's `binaries`. Each publisher fills `ecosystem_specific` its own way, so no shape is wrong.
    fn read_binaries(&mut self) -> Step<()> {
        let read_binary = &mut |reader: &mut Self| {
            reader.member(b"binary_name", &mut |reader| match reader.string()? {
                Some(name) => Ok(memory::push(&mut reader.record.binaries, name)?),
                None => Ok(()),
            })
        };
        let had_wrong_shape = self.has_wrong_shape;
        self.member(b"binaries", &mut |reader| reader.list(read_binary))?;
        self.has_wrong_shape = had_wrong_shape;
        Ok(())
    }

    fn read_cve_metadata(&mut self) -> Step<()> {
        match self.json.name() {
            b"cveId" => self.record.id = self.string()?,
            b"state" => {
                let state = self.required_string()?;
                self.record.is_withdrawn = self.record.get(state).eq_ignore_ascii_case(b"rejected");
            }
            _ => self.json.skip()?,
        }
        Ok(())
    }

    fn read_cve_entry(&mut self) -> Step<()> {
        let mut entry = CveEntry::default();
        entry.items.start = self.record.items.len();
        entry.is_malformed = self.part(&mut |reader| match reader.json.name() {
            b"vendor" => reader.string_to(&mut entry.vendor),
            b"product" => reader.string_to(&mut entry.product),
            b"packageName" => reader.string_to(&mut entry.package_name),
            b"defaultStatus" => reader.status_to(&mut entry.default_status),
            b"versions" => reader.list(&mut Self::read_cve_item),
            _ => reader.json.skip(),
        })?;
        entry.items.end = self.record.items.len();
        let is_nameless = entry.product.is_empty() && entry.package_name.is_empty();
        self.record.is_malformed |= entry.is_malformed && is_nameless;
        Ok(memory::push(&mut self.record.cve_entries, entry)?)
    }

    fn read_cve_item(&mut self) -> Step<()> {
        let mut item = CveItem::default();
        item.changes.start = self.record.changes.len();
        item.is_malformed = self.part(&mut |reader| {
            match reader.json.name() {
                b"version" => reader.string_to(&mut item.version)?,
                b"versionType" => reader.string_to(&mut item.version_type)?,
                b"lessThan" => item.less_than = reader.string()?,
                b"lessThanOrEqual" => item.less_than_or_equal = reader.string()?,
                b"status" => reader.status_to(&mut item.status)?,
                b"changes" => reader.list(&mut Self::read_change)?,
                _ => reader.json.skip()?,
            }
            Ok(())
        })?;
        item.changes.end = self.record.changes.len();
        Ok(memory::push(&mut self.record.items, item)?)
    }

    fn read_change(&mut self) -> Step<()> {
        let (mut at, mut status) = (Span::default(), Status::Unstated);
        self.object(&mut |reader| match reader.json.name() {
            b"at" => reader.string_to(&mut at),
            b"status" => reader.status_to(&mut status),
            _ => reader.json.skip(),
        })?;
        Ok(memory::push(&mut self.record.changes, (at, status))?)
    }
}

/// Reads one value, which is an item of a list or of an object.
type ReadValue<'r, R> = &'r mut dyn FnMut(&mut R) -> Step<()>;

/// The shapes that values have. Null stands for a value that is missing.
impl RecordParser<'_, '_> {
    fn list(&mut self, read_item: ReadValue<'_, Self>) -> Step<()> {
        self.items(b'[', read_item)
    }

    fn object(&mut self, read_member: ReadValue<'_, Self>) -> Step<()> {
        self.items(b'{', read_member)
    }

    fn items(&mut self, bracket: u8, read_item: ReadValue<'_, Self>) -> Step<()> {
        if !self.json.enter(bracket)? {
            return self.skip_other();
        }
        while self.json.next_item()? {
            read_item(self)?;
        }
        Ok(())
    }

    /// An object of which one member matters.
    fn member(&mut self, name: &[u8], read_value: ReadValue<'_, Self>) -> Step<()> {
        self.object(&mut |reader| {
            if reader.json.name() == name { read_value(reader) } else { reader.json.skip() }
        })
    }

    /// An object that keeps a wrong shape within it to itself, and gives whether there was one.
    fn part(&mut self, read_member: ReadValue<'_, Self>) -> Step<bool> {
        let outer = core::mem::take(&mut self.has_wrong_shape);
        self.object(read_member)?;
        Ok(core::mem::replace(&mut self.has_wrong_shape, outer))
    }

    fn skip_other(&mut self) -> Step<()> {
        self.has_wrong_shape |= self.json.peek() != Some(b'n');
        self.json.skip()
    }

    fn string(&mut self) -> Step<Option<Span>> {
        if self.json.peek() != Some(b'"') {
            self.skip_other()?;
            return Ok(None);
        }
        let start = self.record.text.len();
        self.json.string_into(&mut self.record.text)?;
        core::str::from_utf8(&self.record.text[start..]).map_err(|_| ErrorKind::InvalidJson)?;
        Ok(Some(self.record.span_from(start)))
    }

    fn string_to(&mut self, place: &mut Span) -> Step<()> {
        *place = self.string()?.unwrap_or_default();
        Ok(())
    }

    fn required_string(&mut self) -> Step<Span> {
        let span = self.string()?;
        self.has_wrong_shape |= span.is_none();
        Ok(span.unwrap_or_default())
    }

    fn status_to(&mut self, status: &mut Status) -> Step<()> {
        let word = self.string()?.unwrap_or_default();
        *status = match self.record.get(word) {
            b"affected" => Status::Affected,
            b"unaffected" => Status::Unaffected,
            _ => Status::Unstated,
        };
        Ok(())
    }

    /// Whether the value is a string that is not empty.
    fn is_set(&mut self) -> Step<bool> {
        Ok(self.string()?.is_some_and(|span| !span.is_empty()))
    }
}
