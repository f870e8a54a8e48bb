//! Finding the records in JSON, one at a time, and reading values of the shapes that they have.

use super::json::Json;
use super::record::{Record, Span};
use super::schema::{self, TopMembers};
use crate::ErrorKind;
use crate::advisory::{MAX_FAULTY_RECORDS, RecordsError, Step};

/// An array of arrays of answers, each with its array of records, is as deep as lists go.
const MOST_LIST_DEPTH: usize = 3;

/// What takes the records.
pub(crate) trait Sink {
    fn take_record(&mut self, record: &mut Record) -> Step<()>;
    /// The records of an answer of the OSV API follow.
    fn start_answer(&mut self);
    /// An answer has ended. One with no records may not have been started.
    fn end_answer(&mut self, promises_more: bool) -> Step<()>;
}

/// Reads to the end, or to a fault in the JSON itself, and gives the first fault of any kind.
pub(crate) fn read(json: Json<'_>, sink: &mut dyn Sink) -> Result<(), RecordsError> {
    let mut parser = Parser {
        json,
        sink,
        record: Record::default(),
        first_fault: None,
        faulty_in_a_row: 0,
        has_wrong_shape: false,
    };
    let outcome = parser.read_documents();
    let read = match parser.first_fault {
        Some(fault) if outcome != Err(ErrorKind::OutOfMemory) => Err(fault),
        _ => outcome.map_err(|kind| parser.json.error(kind)),
    };
    let has_given_up = parser.faulty_in_a_row >= MAX_FAULTY_RECORDS;
    read.map_err(|fault| RecordsError { has_given_up, ..fault })
}

pub(super) struct Parser<'j, 's> {
    pub json: Json<'j>,
    sink: &'s mut dyn Sink,
    pub record: Record,
    /// Of those that the reading went on after.
    first_fault: Option<RecordsError>,
    faulty_in_a_row: usize,
    /// Whether a value of the wrong JSON type was passed over, in the part that is being read.
    pub has_wrong_shape: bool,
}

impl Parser<'_, '_> {
    fn read_documents(&mut self) -> Step<()> {
        self.json.peek_document()?.ok_or(ErrorKind::InvalidJson)?;
        while self.json.peek_document()?.is_some() {
            self.read_document(0)?;
        }
        if self.json.is_past_limit() { Err(ErrorKind::TooLong) } else { Ok(()) }
    }

    fn refuse(&mut self, offset: u64, kind: ErrorKind) {
        self.faulty_in_a_row += 1;
        if self.first_fault.is_none() {
            self.first_fault = Some(self.json.error_at(offset, kind));
        }
    }

    /// A record, an answer, or an array of either.
    fn read_document(&mut self, depth: usize) -> Step<()> {
        if self.faulty_in_a_row >= MAX_FAULTY_RECORDS {
            return Err(ErrorKind::TooLong);
        }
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
        let (mut seen, mut has_seen_list, mut has_seen_token) = (Seen::default(), false, false);
        let mut members = TopMembers::default();
        while self.json.next_item()? {
            is_empty = false;
            members.note(self.json.name());
            match self.json.name() {
                b"vulns" if depth < MOST_LIST_DEPTH => {
                    is_answer = true;
                    let is_malformed =
                        self.record.is_malformed || core::mem::replace(&mut has_seen_list, true);
                    self.sink.start_answer();
                    self.list(&mut |parser| parser.read_document(MOST_LIST_DEPTH))?;
                    self.record.is_malformed = is_malformed;
                }
                b"next_page_token" => {
                    is_answer = true;
                    self.record.is_malformed |= core::mem::replace(&mut has_seen_token, true);
                    promises_more |= self.string()?.is_some_and(|token| !token.is_empty());
                }
                _ => self.member(&mut (), schema::RECORD, &mut seen)?,
            }
        }
        if self.record.id.is_some() {
            self.record.is_understood = members.make_a_whole_record();
            match self.sink.take_record(&mut self.record) {
                Err(ErrorKind::OutOfMemory) => return Err(ErrorKind::OutOfMemory),
                Err(kind) => self.refuse(start, kind),
                // That is refused below.
                Ok(()) if self.has_wrong_shape || self.record.is_malformed => {}
                Ok(()) if self.record.is_understood => self.faulty_in_a_row = 0,
                Ok(()) => self.faulty_in_a_row += 1,
            }
        } else if is_answer || is_empty && depth < MOST_LIST_DEPTH {
            // The API answers `{}` if it knows of nothing.
            self.sink.end_answer(promises_more)?;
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
}

/// The members of an object that we read, each with what reads it into a `T`.
pub(super) type Members<T> =
    &'static [(&'static str, fn(&mut Parser<'_, '_>, &mut T) -> Step<()>)];

/// A bit for each member of one object that has been read.
#[derive(Default)]
pub(super) struct Seen(u32);

/// The shapes that values have. Null stands for a value that is missing.
impl Parser<'_, '_> {
    pub fn list(&mut self, read_item: &mut dyn FnMut(&mut Self) -> Step<()>) -> Step<()> {
        self.items(b'[', read_item)
    }

    pub fn object<T>(&mut self, target: &mut T, members: Members<T>) -> Step<()> {
        let mut seen = Seen::default();
        self.items(b'{', &mut |parser| parser.member(target, members, &mut seen))
    }

    /// An object that keeps a wrong shape within it to itself, and gives whether there was one.
    pub fn part<T>(&mut self, target: &mut T, members: Members<T>) -> Step<bool> {
        let outer = core::mem::take(&mut self.has_wrong_shape);
        self.object(target, members)?;
        Ok(core::mem::replace(&mut self.has_wrong_shape, outer))
    }

    pub fn items(
        &mut self,
        bracket: u8,
        read_item: &mut dyn FnMut(&mut Self) -> Step<()>,
    ) -> Step<()> {
        if !self.json.enter(bracket)? {
            return self.skip_other();
        }
        while self.json.next_item()? {
            read_item(self)?;
        }
        Ok(())
    }

    /// Reads the member that is next, or passes over it if it is none of `members`.
    fn member<T>(&mut self, target: &mut T, members: Members<T>, seen: &mut Seen) -> Step<()> {
        let name = self.json.name();
        let Some(place) = members.iter().position(|(known, _)| known.as_bytes() == name) else {
            return self.json.skip();
        };
        self.note_seen(place, seen);
        let (_, read) = members[place];
        read(self, target)
    }

    /// JSON does not say which of two members with one name counts, so a second is a fault.
    pub fn note_seen(&mut self, place: usize, seen: &mut Seen) {
        self.record.is_malformed |= seen.0 & 1 << place != 0;
        seen.0 |= 1 << place;
    }

    fn skip_other(&mut self) -> Step<()> {
        self.has_wrong_shape |= self.json.peek() != Some(b'n');
        self.json.skip()
    }

    pub fn string(&mut self) -> Step<Option<Span>> {
        if self.json.peek() != Some(b'"') {
            self.skip_other()?;
            return Ok(None);
        }
        let start = self.record.text.len();
        self.json.string_into(&mut self.record.text)?;
        core::str::from_utf8(&self.record.text[start..]).map_err(|_| ErrorKind::InvalidJson)?;
        Ok(Some(Span::between(start, self.record.text.len())))
    }

    pub fn string_to(&mut self, place: &mut Span) -> Step<()> {
        *place = self.string()?.unwrap_or_default();
        Ok(())
    }

    pub fn required_string(&mut self) -> Step<Span> {
        let span = self.string()?;
        self.has_wrong_shape |= span.is_none();
        Ok(span.unwrap_or_default())
    }
}
