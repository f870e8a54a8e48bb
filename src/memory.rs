//! Allocation that reports failure as a value, since both aborting and unwinding are ruled out:
//! the first ends the caller's process, and the second needs memory itself.

use alloc::collections::TryReserveError;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::{ErrorKind, ParseError};

/// An allocation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfMemory;

pub(crate) type Fallible<T> = Result<T, OutOfMemory>;

impl From<OutOfMemory> for ErrorKind {
    fn from(_: OutOfMemory) -> Self {
        ErrorKind::OutOfMemory
    }
}

impl From<OutOfMemory> for ParseError {
    fn from(failure: OutOfMemory) -> Self {
        ParseError::new(failure, 0)
    }
}

impl From<TryReserveError> for OutOfMemory {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

pub(crate) fn with_capacity<T>(capacity: usize) -> Fallible<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Fallible<()> {
    if items.len() == items.capacity() {
        items.try_reserve(1)?;
    }
    items.push(item);
    Ok(())
}

pub(crate) fn extend<T: Copy>(items: &mut Vec<T>, more: &[T]) -> Fallible<()> {
    items.try_reserve(more.len())?;
    items.extend_from_slice(more);
    Ok(())
}

/// Has no spare capacity.
pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = T>) -> Fallible<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Has no spare capacity.
pub(crate) fn concat(pieces: &[&[u8]]) -> Fallible<Vec<u8>> {
    let mut bytes = with_capacity(pieces.iter().map(|piece| piece.len()).sum())?;
    pieces.iter().for_each(|piece| bytes.extend_from_slice(piece));
    Ok(bytes)
}

pub(crate) fn push_str(text: &mut String, more: &str) -> Fallible<()> {
    text.try_reserve(more.len())?;
    text.push_str(more);
    Ok(())
}

pub(crate) fn format(arguments: fmt::Arguments<'_>) -> Fallible<String> {
    struct Text(String);

    impl fmt::Write for Text {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            push_str(&mut self.0, more).map_err(|OutOfMemory| fmt::Error)
        }
    }
    let mut text = Text(String::new());
    fmt::write(&mut text, arguments).map_err(|fmt::Error| OutOfMemory)?;
    Ok(text.0)
}

/// Keeps a lack of memory, and makes `None` of any other fault.
pub(crate) fn unless_faulty<T>(result: Result<T, ParseError>) -> Fallible<Option<T>> {
    match result {
        Err(fault) if fault.kind() == ErrorKind::OutOfMemory => Err(OutOfMemory),
        result => Ok(result.ok()),
    }
}

/// Gives back spare room of over a sixteenth, or fails and changes nothing. `shrink_to_fit` would
/// abort if it failed.
pub(crate) fn trim<T>(items: &mut Vec<T>) -> Fallible<()> {
    if items.capacity() - items.len() > 1 + items.len() / 16 {
        let mut trimmed = with_capacity(items.len())?;
        trimmed.append(items);
        *items = trimmed;
    }
    Ok(())
}

/// For the Rust functions that have no error to return. The C API never calls those.
pub(crate) fn or_panic<T>(result: Fallible<T>) -> T {
    result.expect("there is not enough memory")
}
