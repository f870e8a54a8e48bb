//! Reading a file as text, however it was saved.

use std::io::{self, Read};
use std::path::Path;

use crate::output::system::{self, Stream};
use crate::output::{Failure, printable};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The name to show for `path`, and its text. `-` is standard input.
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
    Ok((name, decode(bytes)))
}

/// Makes UTF-8 of UTF-16 or UTF-32, and drops a byte-order mark. Other bytes stay as they are, so
/// that a row in a legacy code page is printed as it was given.
fn decode(bytes: Vec<u8>) -> Vec<u8> {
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

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    text_of(char::decode_utf16(units(bytes).map(unit)).map(Result::ok), bytes.len() % 2 > 0)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Vec<u8> {
    text_of(units(bytes).map(unit).map(char::from_u32), bytes.len() % 4 > 0)
}

fn units<const SIZE: usize>(bytes: &[u8]) -> impl Iterator<Item = [u8; SIZE]> {
    bytes.chunks_exact(SIZE).filter_map(|unit| unit.try_into().ok())
}

fn text_of(characters: impl Iterator<Item = Option<char>>, is_cut_short: bool) -> Vec<u8> {
    let cut_short = is_cut_short.then_some(None);
    characters
        .chain(cut_short)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect::<String>()
        .into()
}
