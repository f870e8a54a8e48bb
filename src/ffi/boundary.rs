//! The one panic barrier, and the conversions between C's pointers and Rust's values.

use std::alloc::{Layout, alloc};
use std::fmt::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{self, NonNull};
use std::slice;

use libc::{c_char, size_t};

use super::codes::{SUCCESS, code_of};
use super::options::BOOL;
use crate::memory::OutOfMemory;
use crate::version::quick::Numbers;
use crate::{ErrorKind, ParseError};

/// Runs an export's body. `None`, a panic or a failed allocation gives `fallback`.
#[inline(always)]
pub(super) fn guard<T>(fallback: T, body: impl FnOnce() -> Option<T>) -> T {
    catch_unwind(AssertUnwindSafe(body)).ok().flatten().unwrap_or(fallback)
}

#[inline(always)]
pub(super) fn guard_void(body: impl FnOnce() -> Option<()>) {
    guard((), body);
}

#[inline(always)]
pub(super) fn guard_bool(body: impl FnOnce() -> Option<bool>) -> BOOL {
    guard(false, body).into()
}

/// For an export that returns a new object, which is NULL on any failure.
#[inline(always)]
pub(super) fn guard_new<T>(body: impl FnOnce() -> Option<T>) -> *mut T {
    guard(ptr::null_mut(), || {
        body().and_then(|value| try_box_with(|| value).ok()).map(Box::into_raw)
    })
}

/// For an export that returns a result code. Only a failed allocation is meant to unwind.
#[inline(always)]
pub(super) fn guard_code(body: impl FnOnce() -> Result<(), ErrorKind>) -> u8 {
    guard(ErrorKind::OutOfMemory as u8, || Some(code_of(body())))
}

/// `Box::new`, without the abort, and with the value made in place. `make` must not unwind.
#[inline(always)]
pub(super) fn try_box_with<T>(make: impl FnOnce() -> T) -> Result<Box<T>, OutOfMemory> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is that of a `T` and is not empty, and the memory is written before use.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>())).ok_or(OutOfMemory)?.cast();
        place.write(make());
        Ok(Box::from_raw(place.as_ptr()))
    }
}

/// The bytes of a string, where NULL is empty. Of a string longer than `limit`, one byte more than
/// `limit` is read, which is enough for the parser to refuse it.
#[inline]
pub(super) unsafe fn terminated<'a>(text: *const c_char, limit: usize) -> &'a [u8] {
    if text.is_null() {
        return b"";
    }
    // SAFETY: the string is terminated, and `strnlen` counts only bytes that are part of it.
    unsafe { slice::from_raw_parts(text.cast(), libc::strnlen(text, limit + 1)) }
}

/// The numbers that a string starts with. It saves measuring the string first.
#[inline(always)]
pub(super) unsafe fn leading_numbers(text: *const c_char) -> Option<Numbers> {
    let text = NonNull::new(text.cast_mut())?.cast::<u8>();
    // SAFETY: the string is terminated, and `Numbers::read` asks for no byte after a zero.
    Numbers::read(|index| unsafe { text.add(index).read() })
}

/// The bytes of a string of any length; `None` for NULL.
pub(super) unsafe fn unlimited<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the string is terminated.
    (!text.is_null()).then(|| unsafe { std::ffi::CStr::from_ptr(text) }.to_bytes())
}

/// The bytes of text given with a length. NULL is allowed only for no text.
pub(super) unsafe fn sized<'a>(text: *const c_char, length: size_t) -> Result<&'a [u8], ErrorKind> {
    match (text.is_null(), length) {
        (_, 0) => Ok(b""),
        (true, _) => Err(ErrorKind::InvalidArgument),
        _ if length > isize::MAX as usize => Err(ErrorKind::TooLong),
        // SAFETY: the caller has `length` bytes there.
        _ => Ok(unsafe { slice::from_raw_parts(text.cast(), length) }),
    }
}

/// Stores `value` through an optional out-parameter.
pub(super) unsafe fn set_out<T>(out: *mut T, value: T) {
    if !out.is_null() {
        // SAFETY: the caller has room for a `T` there.
        unsafe { out.write(value) };
    }
}

/// Stores the offset of a fault, or 0, and gives the result code.
pub(super) unsafe fn report(result: Result<(), ParseError>, error_offset: *mut size_t) -> u8 {
    // SAFETY: the caller's pointer is passed on.
    unsafe { set_out(error_offset, result.err().map_or(0, |error| error.offset())) };
    result.map_or_else(|error| error.kind() as u8, |()| SUCCESS)
}

/// A caller's buffer that takes what fits and counts everything.
pub(super) struct OutBuffer {
    start: *mut u8,
    capacity: usize,
    needed: usize,
}

impl OutBuffer {
    /// `start` must be NULL, or stay writable for `capacity` bytes while this value lives.
    pub unsafe fn new(start: *mut u8, capacity: size_t) -> Self {
        Self { start, capacity: if start.is_null() { 0 } else { capacity }, needed: 0 }
    }

    pub fn put(&mut self, bytes: &[u8]) {
        let count = bytes.len().min(self.capacity.saturating_sub(self.needed));
        if count > 0 {
            // SAFETY: `needed + count` is within the capacity that `new` was promised.
            unsafe { ptr::copy(bytes.as_ptr(), self.start.add(self.needed), count) };
        }
        self.needed += bytes.len();
    }

    pub fn needed(&self) -> size_t {
        self.needed
    }

    /// Writes `value`, or no text, in the manner of `snprintf`.
    pub fn print(mut self, value: Option<impl fmt::Display>) -> size_t {
        if let Some(value) = value {
            write!(self, "{value}").expect("the buffer takes any text");
        }
        if let Some(last) = self.capacity.checked_sub(1) {
            // SAFETY: the index is below the capacity that `new` was promised.
            unsafe { self.start.add(self.needed.min(last)).write(0) };
        }
        self.needed
    }
}

impl Write for OutBuffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text.as_bytes());
        Ok(())
    }
}

/// Runs an export that returns text for `semver_free_string`.
pub(super) fn guard_string<T: fmt::Display>(body: impl FnOnce() -> Option<T>) -> *mut c_char {
    guard(ptr::null_mut(), || {
        let value = body()?;
        // SAFETY: the first buffer is NULL. The second is NULL or has `size` bytes.
        unsafe {
            let size = OutBuffer::new(ptr::null_mut(), 0).print(Some(&value)) + 1;
            let text = libc::malloc(size);
            OutBuffer::new(text.cast(), size).print(Some(&value));
            Some(text.cast())
        }
    })
}
