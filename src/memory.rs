//! Growth of vectors whose size the input decides, without aborting when memory runs out.
//!
//! What is rare or slow stays out of line, which keeps the shared library small.

use crate::ErrorKind;

/// An allocation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfMemory;

impl From<OutOfMemory> for ErrorKind {
    fn from(_: OutOfMemory) -> Self {
        ErrorKind::OutOfMemory
    }
}

impl From<std::collections::TryReserveError> for OutOfMemory {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self
    }
}

#[inline]
pub(crate) fn try_with_capacity<T>(capacity: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

#[inline]
pub(crate) fn try_reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), OutOfMemory> {
    #[inline(never)]
    fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), OutOfMemory> {
        Ok(items.try_reserve(more)?)
    }
    if items.capacity() - items.len() >= more { Ok(()) } else { grow(items, more) }
}

#[inline]
pub(crate) fn try_push<T>(items: &mut Vec<T>, item: T) -> Result<(), OutOfMemory> {
    try_reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// For operations with no error to return. It unwinds without running the panic hook, so the C
/// boundary can turn the failure into NULL and nothing is printed.
pub(crate) fn or_unwind<T>(result: Result<T, OutOfMemory>) -> T {
    #[cold]
    #[inline(never)]
    fn unwind() -> ! {
        std::panic::resume_unwind(Box::new(OutOfMemory))
    }
    result.unwrap_or_else(|_| unwind())
}

#[inline(never)]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) {
    or_unwind(try_push(items, item));
}

pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Vec<T> {
    let source = source.into_iter();
    let mut items = or_unwind(try_with_capacity(source.size_hint().0));
    source.for_each(|item| push(&mut items, item));
    items
}

#[inline(never)]
pub(crate) fn extend(bytes: &mut Vec<u8>, more: &[u8]) {
    or_unwind(try_reserve(bytes, more.len()));
    bytes.extend_from_slice(more);
}

/// Has no spare capacity.
#[inline(never)]
pub(crate) fn try_concat(pieces: &[&[u8]]) -> Result<Vec<u8>, OutOfMemory> {
    let mut bytes = try_with_capacity(pieces.iter().map(|piece| piece.len()).sum())?;
    pieces.iter().for_each(|piece| bytes.extend_from_slice(piece));
    Ok(bytes)
}

pub(crate) fn concat(pieces: &[&[u8]]) -> Vec<u8> {
    or_unwind(try_concat(pieces))
}
