//! Stepping through JSON in pieces, over the lexer of `hifijson`. Nothing is kept but the strings that
//! are asked for, and nothing recurses.

use alloc::vec::Vec;

use hifijson::escape::Lex as _;
use hifijson::num::Lex as _;
use hifijson::str::Lex as _;
use hifijson::token::Lex as _;
use hifijson::{Read, SliceLexer};

use crate::advisory::{
    MAX_RECORD_LENGTH, MAX_RECORD_NESTING, MAX_RECORDS_LENGTH, RecordsError, Step,
};
use crate::memory::{self, Fallible};
use crate::{ErrorKind, ParseError};

const BUFFER_LEN: usize = 4096;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Fills a buffer with the next bytes and gives their count, which is 0 at the end.
pub(crate) type Fill<'a> = &'a mut dyn FnMut(&mut [u8]) -> usize;

pub(crate) struct Json<'a> {
    fill: Fill<'a>,
    buffer: Vec<u8>,
    at: usize,
    end: usize,
    /// The bytes and the line feeds that came before the buffer's.
    passed: u64,
    passed_lines: usize,
    /// The input is taken to end here, because it is past a limit.
    limit: u64,
    is_past_limit: bool,
    /// A terminal, or a reader that failed, may give more after its end. That is not read.
    has_ended: bool,
    depth: usize,
    /// A bit for each open array or object, innermost lowest, that is set for an object.
    kinds: u128,
    /// Whether the innermost one has had no item yet.
    is_at_first_item: bool,
    /// The name of the member that is being read.
    name: Vec<u8>,
}

const _: () = assert!(MAX_RECORD_NESTING <= u128::BITS as usize);

impl Read for Json<'_> {
    fn peek_next(&mut self) -> Option<u8> {
        if self.at == self.end {
            self.refill();
        }
        self.buffer[self.at..self.end].first().copied()
    }

    fn take_next(&mut self) -> Option<u8> {
        let byte = self.peek_next()?;
        self.at += 1;
        Some(byte)
    }

    fn skip_until(&mut self, mut stop: impl FnMut(u8) -> bool) {
        while self.peek_next().is_some() {
            match self.buffer[self.at..self.end].iter().position(|&byte| stop(byte)) {
                Some(count) => {
                    self.at += count;
                    return;
                }
                None => self.at = self.end,
            }
        }
    }
}

impl<'a> Json<'a> {
    pub fn new(fill: Fill<'a>) -> Fallible<Self> {
        Ok(Self {
            fill,
            buffer: memory::collect(core::iter::repeat_n(0, BUFFER_LEN))?,
            at: 0,
            end: 0,
            passed: 0,
            passed_lines: 0,
            limit: MAX_RECORD_LENGTH as u64,
            is_past_limit: false,
            has_ended: false,
            depth: 0,
            kinds: 0,
            is_at_first_item: false,
            name: Vec::new(),
        })
    }

    #[cold]
    fn refill(&mut self) {
        self.passed += self.end as u64;
        self.passed_lines += line_feeds(&self.buffer[..self.end]);
        self.is_past_limit |= self.passed > self.limit;
        self.at = 0;
        self.end =
            if self.is_past_limit || self.has_ended { 0 } else { (self.fill)(&mut self.buffer) };
        self.has_ended = self.end == 0;
    }

    /// Starts the count of one record's length anew.
    pub fn start_record(&mut self) {
        self.limit = MAX_RECORDS_LENGTH.min(self.offset() + MAX_RECORD_LENGTH as u64);
    }

    pub fn offset(&self) -> u64 {
        self.passed + self.at as u64
    }

    pub fn is_past_limit(&self) -> bool {
        self.is_past_limit
    }

    /// A fault here.
    pub fn error(&self, kind: ErrorKind) -> RecordsError {
        self.error_at(self.offset(), kind)
    }

    /// A fault at an earlier offset. If that has left the buffer, the line may be a later one.
    pub fn error_at(&self, place: u64, kind: ErrorKind) -> RecordsError {
        let kind = if self.is_past_limit { ErrorKind::TooLong } else { kind };
        let in_buffer = place.saturating_sub(self.passed) as usize;
        let line = 1 + self.passed_lines + line_feeds(&self.buffer[..in_buffer]);
        RecordsError::new(line, ParseError::new(kind, usize::try_from(place).unwrap_or(usize::MAX)))
    }

    /// The first byte of the next value, or `None` at the end of the input.
    pub fn peek(&mut self) -> Option<u8> {
        self.ws_peek()
    }

    /// Like [`Json::peek`], between values that stand in a row. Each joined file may bring a mark.
    pub fn peek_document(&mut self) -> Step<Option<u8>> {
        if self.peek() == Some(BYTE_ORDER_MARK[0]) && !self.strip_prefix(BYTE_ORDER_MARK) {
            return Err(ErrorKind::InvalidJson);
        }
        Ok(self.peek())
    }

    /// Steps into the array or the object that is next, if it starts with `bracket`.
    pub fn enter(&mut self, bracket: u8) -> Step<bool> {
        if self.peek() != Some(bracket) {
            return Ok(false);
        }
        if self.depth == MAX_RECORD_NESTING {
            return Err(ErrorKind::TooLong);
        }
        self.at += 1;
        self.depth += 1;
        self.kinds = self.kinds << 1 | u128::from(bracket == b'{');
        self.is_at_first_item = true;
        Ok(true)
    }

    /// Steps to the next value in what was entered, or out of that and gives false.
    pub fn next_item(&mut self) -> Step<bool> {
        let is_in_object = self.kinds & 1 == 1;
        let is_first = core::mem::take(&mut self.is_at_first_item);
        if self.peek() == Some(if is_in_object { b'}' } else { b']' }) {
            self.at += 1;
            self.depth -= 1;
            self.kinds >>= 1;
            return Ok(false);
        }
        if !is_first {
            self.require(b',')?;
        }
        if is_in_object {
            let mut name = core::mem::take(&mut self.name);
            name.clear();
            self.string_into(&mut name)?;
            self.name = name;
            self.require(b':')?;
        }
        Ok(true)
    }

    /// The name of the member that [`Json::next_item`] stepped to.
    pub fn name(&self) -> &[u8] {
        &self.name
    }

    fn require(&mut self, byte: u8) -> Step<()> {
        self.expect(Self::ws_peek, byte).ok_or(ErrorKind::InvalidJson)
    }

    /// Appends the string that is next to `text`.
    pub fn string_into(&mut self, text: &mut Vec<u8>) -> Step<()> {
        self.require(b'"')?;
        let start = text.len();
        let mut pushed = Ok(());
        let lexed =
            self.str_foreach(|byte| pushed = pushed.and_then(|()| memory::push(text, byte)));
        pushed?;
        lexed.map_err(|_| ErrorKind::InvalidJson)?;
        if text[start..].contains(&b'\\') {
            unescape(text, start);
        }
        Ok(())
    }

    /// Passes over the value that is next.
    pub fn skip(&mut self) -> Step<()> {
        let depth = self.depth;
        loop {
            let is_valid = match self.peek() {
                Some(bracket @ (b'[' | b'{')) => self.enter(bracket)?,
                Some(b'"') => self.discarded().str_ignore().is_ok(),
                Some(b'0'..=b'9' | b'-') => self.num_ignore().validate().is_ok(),
                Some(b'n' | b't' | b'f') => self.null_or_bool().is_some(),
                _ => false,
            };
            if !is_valid {
                return Err(ErrorKind::InvalidJson);
            }
            while self.depth > depth && !self.next_item()? {}
            if self.depth == depth {
                return Ok(());
            }
        }
    }
}

fn line_feeds(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte == b'\n').count()
}

/// Decodes the escapes in `text` from `start` on. What they stand for is never longer.
fn unescape(text: &mut Vec<u8>, start: usize) {
    let (mut read, mut written) = (start, start);
    while read < text.len() {
        let mut encoded = [text[read], 0, 0, 0];
        let mut len = 1;
        if let [b'\\', kind, rest @ ..] = &text[read..] {
            let mut lexer = SliceLexer::new(rest);
            let decoded = lexer.escape(*kind).ok();
            // Half of a surrogate pair is no character, but real records have some. The lexer has
            // then taken what follows it too, in search of the other half.
            let character = decoded.unwrap_or(char::REPLACEMENT_CHARACTER);
            read = match decoded {
                Some(_) => text.len() - lexer.as_slice().len(),
                None => text.len().min(read + r"\ud800".len()),
            };
            len = character.encode_utf8(&mut encoded).len();
        } else {
            read += 1;
        }
        let len = len.min(read - written);
        text[written..written + len].copy_from_slice(&encoded[..len]);
        written += len;
    }
    text.truncate(written);
}
