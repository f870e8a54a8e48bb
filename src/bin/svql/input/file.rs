//! Reading a file as text, however it was saved.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use semver::MAX_QUERY_LENGTH;

use crate::output::system::{self, Stream};
use crate::output::{Failure, printable};

pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The most bytes in a list, a table or an inventory.
const MOST_LIST_LEN: u64 = 1 << 30;
/// The most in a query or a version. UTF-32 takes four for each of the longest query's.
const MOST_SHORT_LEN: u64 = 4 * MAX_QUERY_LENGTH as u64 + 16;

/// A file, standard input or a member of an archive, whose start can be looked at before it is read.
pub struct Opened<'a> {
    /// Fit for a message.
    pub name: String,
    /// What has been read so far.
    pub head: Vec<u8>,
    pub rest: Box<dyn Read + 'a>,
    /// The file itself, if it is a regular one, and so has a size and can be read in any order.
    pub regular: Option<File>,
}

impl<'a> Opened<'a> {
    /// `-` is standard input.
    pub fn new(path: &Path) -> Result<Self, Failure> {
        if path == Path::new("-") {
            let name = "standard input";
            system::check_open(Stream::Input).map_err(|error| unreadable(name, error))?;
            let regular = system::input_as_file().filter(is_regular);
            return Ok(Self { regular, ..Self::of_stream(name.into(), io::stdin()) });
        }
        let name = printable(&path.to_string_lossy());
        let file = File::open(path).map_err(|error| unreadable(&name, error))?;
        let regular = file.try_clone().ok().filter(is_regular);
        Ok(Self { regular, ..Self::of_stream(name, file) })
    }

    pub fn of_stream(name: String, stream: impl Read + 'a) -> Self {
        Self { name, head: Vec::new(), rest: Box::new(stream), regular: None }
    }

    /// Refuses a regular file by its size, before it is read.
    pub fn check_size(&self, limit: u64, limit_in_words: &str) -> Result<(), Failure> {
        let size = self
            .regular
            .as_ref()
            .and_then(|file| file.metadata().ok())
            .map_or(0, |data| data.len());
        if size > limit { Err(past_limit(&self.name, limit_in_words)) } else { Ok(()) }
    }

    /// Reads on until the head has more than `len` bytes, and returns whether the file ended first.
    pub fn ends_within(&mut self, len: u64) -> Result<bool, Failure> {
        let wanted = (len + 1).saturating_sub(self.head.len() as u64);
        let read = (&mut self.rest).take(wanted).read_to_end(&mut self.head);
        read.map_err(|error| unreadable(&self.name, error))?;
        Ok(self.head.len() as u64 <= len)
    }

    pub fn read_bytes(&mut self) -> Result<Vec<u8>, Failure> {
        self.read_within(MOST_LIST_LEN, "1 GiB")
    }

    pub fn read_text(&mut self) -> Result<Vec<u8>, Failure> {
        self.read_bytes().map(decode)
    }

    fn read_within(&mut self, limit: u64, limit_in_words: &str) -> Result<Vec<u8>, Failure> {
        self.check_size(limit, limit_in_words)?;
        if !self.ends_within(limit)? {
            return Err(past_limit(&self.name, limit_in_words));
        }
        Ok(std::mem::take(&mut self.head))
    }
}

fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|data| data.is_file())
}

pub fn past_limit(name: &str, limit_in_words: &str) -> Failure {
    Failure::new(format_args!("{name} is past the limit of {limit_in_words}"))
}

pub fn unreadable(name: &str, error: impl Display) -> Failure {
    Failure::new(format_args!("cannot read {name}: {error}"))
}

/// The text of a file that holds a query or a version.
pub fn read_short(path: &Path) -> Result<Vec<u8>, Failure> {
    Opened::new(path)?.read_within(MOST_SHORT_LEN, "1 MiB").map(decode)
}

/// Makes UTF-8 of UTF-16 or UTF-32, and drops a byte-order mark. Other bytes stay as they are, so
/// that a row in a legacy code page is printed as it was given.
pub fn decode(bytes: Vec<u8>) -> Vec<u8> {
    // A list starts with a byte-order mark or an ASCII character, so NULs give the width away.
    let mut text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => bytes,
    };
    if text.starts_with(BYTE_ORDER_MARK) {
        text.drain(..BYTE_ORDER_MARK.len());
    }
    text
}

fn utf16(bytes: &[u8], unit_of: fn([u8; 2]) -> u16) -> Vec<u8> {
    let characters = char::decode_utf16(units(bytes).map(unit_of)).map(Result::ok);
    utf8(characters, bytes.len() % 2 != 0)
}

fn utf32(bytes: &[u8], unit_of: fn([u8; 4]) -> u32) -> Vec<u8> {
    let characters = units(bytes).map(unit_of).map(char::from_u32);
    utf8(characters, bytes.len() % 4 != 0)
}

fn units<const SIZE: usize>(bytes: &[u8]) -> impl Iterator<Item = [u8; SIZE]> {
    bytes.chunks_exact(SIZE).filter_map(|unit| unit.try_into().ok())
}

/// What is no character becomes a visible one, so that no damaged entry passes for a version.
fn utf8(characters: impl Iterator<Item = Option<char>>, is_cut_short: bool) -> Vec<u8> {
    let mut text: String =
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    if is_cut_short {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text.into_bytes()
}
