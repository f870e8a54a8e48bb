//! The files of a zip archive, each as a stream.

use std::io::Read;

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ReaderAt, ZipArchive};

use crate::input::file::{Opened, unreadable};
use crate::output::Failure;

/// Is shown a file's path and its bytes, or why they cannot be had. An error from it ends the reading.
pub type VisitMember<'a> =
    &'a mut dyn FnMut(&[u8], Result<&mut dyn Read, String>) -> Result<(), Failure>;

pub fn read(mut file: Opened<'_>, visit: VisitMember<'_>) -> Result<(), Failure> {
    let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
    let name = file.name.clone();
    let failure = |error| unreadable(&name, error);
    // Its table of contents stands at the end, so a pipe must be held whole.
    match file.regular.take() {
        Some(regular) => {
            let archive = ZipArchive::from_file(regular, &mut buffer).map_err(failure)?;
            read_members(&archive, &name, visit)
        }
        None => {
            let bytes = std::io::Cursor::new(file.read_bytes()?);
            let archive = ZipArchive::from_seekable(bytes, &mut buffer).map_err(failure)?;
            read_members(&archive, &name, visit)
        }
    }
}

fn read_members(
    archive: &ZipArchive<impl ReaderAt>,
    name: &str,
    visit: VisitMember<'_>,
) -> Result<(), Failure> {
    let failure = |error| unreadable(name, error);
    let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
    let mut headers = archive.entries(&mut buffer);
    let mut count = 0;
    while let Some(header) = headers.next_entry().map_err(failure)? {
        count += 1;
        if header.is_dir() {
            continue;
        }
        let path = header.file_path();
        let member = archive.get_entry(header.wayfinder()).map_err(failure)?;
        let packed = member.reader();
        match header.compression_method() {
            CompressionMethod::STORE => {
                visit(path.as_ref(), Ok(&mut member.verifying_reader(packed)))?
            }
            CompressionMethod::DEFLATE => {
                visit(
                    path.as_ref(),
                    Ok(&mut member.verifying_reader(DeflateDecoder::new(packed))),
                )?;
            }
            _ => visit(
                path.as_ref(),
                Err("it is encrypted, or packed by another method than deflate".into()),
            )?,
        }
    }
    if count < archive.entries_hint() {
        return Err(unreadable(name, "its table of contents is cut off"));
    }
    Ok(())
}
