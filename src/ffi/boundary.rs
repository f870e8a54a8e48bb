//! The one panic barrier, and the conversions between C's pointers and Rust's values.

use alloc::alloc::{Layout, alloc};
use core::ffi::c_char;
use core::fmt::{self, Write};
use core::ptr::{self, NonNull};
use core::slice;

use super::codes::{AFTER_PANIC, code_of};
use super::handles::Get;
use super::options::{BOOL, SemverEvent, event_kind_from};
use crate::memory::{Fallible, OutOfMemory};
use crate::notation::events::Given;
use crate::version::scan::Text;
use crate::{ErrorKind, MAX_LIST_LENGTH, MAX_VERSION_LENGTH, Parsed, platform};

/// `SEMVER_TERMINATED`
pub(super) const TERMINATED: usize = usize::MAX;

/// Runs an export's body. `None` gives `fallback`, and so does a panic, which would be a bug.
pub(super) fn guard<T>(fallback: T, body: impl FnOnce() -> Option<T>) -> T {
    platform::catch_panic(body).flatten().unwrap_or(fallback)
}

pub(super) fn guard_void(body: impl FnOnce() -> Option<()>) {
    guard((), body);
}

pub(super) fn guard_bool(body: impl FnOnce() -> Option<bool>) -> BOOL {
    guard(false, body).into()
}

/// For an export that returns a new object, which is NULL on any failure.
pub(super) fn guard_new<T>(body: impl FnOnce() -> Option<T>) -> *mut T {
    guard(ptr::null_mut(), || body().and_then(|value| try_box(|_| value).ok()))
}

/// For an export that returns a result code.
pub(super) fn guard_code(body: impl FnOnce() -> Result<(), ErrorKind>) -> u8 {
    guard(AFTER_PANIC, || Some(code_of(body())))
}

/// The same, with a yes or no for `answer`, which is false after a failure and may be NULL.
pub(super) unsafe fn guard_answer(
    answer: *mut BOOL,
    body: impl FnOnce() -> Result<bool, ErrorKind>,
) -> u8 {
    let mut is_yes = false;
    let code = guard_code(|| body().map(|answer| is_yes = answer));
    // SAFETY: the caller's pointer is passed on.
    unsafe { set_out(answer, is_yes.into()) };
    code
}

/// The same, with a new object or none for `result`, which is NULL after a failure.
pub(super) unsafe fn guard_optional<T>(
    result: *mut *mut T,
    body: impl FnOnce() -> Result<Option<*mut T>, ErrorKind>,
) -> u8 {
    let mut made = None;
    let code =
        guard_code(|| given(NonNull::new(result)).and_then(|_| body()).map(|object| made = object));
    // SAFETY: the caller's pointer is passed on.
    unsafe { set_out(result, made.unwrap_or(ptr::null_mut())) };
    code
}

/// What an export that uses [`guard_optional`] stores, without its code.
pub(super) fn or_null<T>(export: impl FnOnce(*mut *mut T) -> u8) -> *mut T {
    let mut result = ptr::null_mut();
    export(&mut result);
    result
}

/// An argument that must not be NULL.
pub(super) fn given<T>(argument: Option<T>) -> Result<T, ErrorKind> {
    argument.ok_or(ErrorKind::InvalidArgument)
}

/// A raw box, without the abort. `make` is told the address, and must not unwind.
pub(super) fn try_box<T>(make: impl FnOnce(*mut T) -> T) -> Fallible<*mut T> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is that of a `T` and is not empty.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>())).ok_or(OutOfMemory)?.cast().as_ptr();
        ptr::write(place, make(place));
        Ok(place)
    }
}

/// The bytes of a string, where NULL is empty. Of a string longer than `limit`, one byte more than
/// `limit` is read, which is enough for the parser to refuse it.
pub(super) unsafe fn terminated<'a>(text: *const c_char, limit: usize) -> &'a [u8] {
    if text.is_null() {
        return b"";
    }
    // SAFETY: the string is terminated, and `strnlen` counts only bytes that are part of it.
    unsafe { slice::from_raw_parts(text.cast(), platform::c::strnlen(text, limit + 1)) }
}

/// The string of a version, which the scanner reads without measuring it first.
#[derive(Clone, Copy)]
pub(super) struct Terminated(*const u8);

impl Terminated {
    /// `text` must be NULL, or terminated and unchanged while this value or its slices are used.
    pub unsafe fn new(text: *const c_char) -> Self {
        Self(if text.is_null() { c"".as_ptr() } else { text }.cast())
    }
}

impl<'a> Text<'a> for Terminated {
    const HAS_LENGTH: bool = false;

    unsafe fn byte(self, at: usize) -> u8 {
        // SAFETY: the caller has seen that no byte before this one is the terminator.
        unsafe { self.0.add(at).read() }
    }

    unsafe fn byte_after(self, at: usize) -> u8 {
        // SAFETY: the caller's promise.
        unsafe { self.byte(at + 1) }
    }

    unsafe fn ends_at(self, at: usize) -> bool {
        // SAFETY: the caller's promise.
        unsafe { self.byte(at) == 0 }
    }

    unsafe fn slice(self, start: usize, end: usize) -> &'a [u8] {
        // SAFETY: the caller has read these bytes.
        unsafe { slice::from_raw_parts(self.0.add(start), end - start) }
    }

    fn limit(self) -> usize {
        MAX_VERSION_LENGTH + 1
    }

    fn whole(self) -> &'a [u8] {
        // SAFETY: the promise made to `new`.
        unsafe { terminated(self.0.cast(), MAX_VERSION_LENGTH) }
    }
}

/// The bytes of a string of any length; `None` for NULL.
pub(super) unsafe fn unlimited<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the string is terminated.
    (!text.is_null()).then(|| unsafe { core::ffi::CStr::from_ptr(text) }.to_bytes())
}

/// The bytes of text given with a length, which may be `SEMVER_TERMINATED`. NULL is allowed only
/// for no text.
#[inline]
pub(super) unsafe fn sized<'a>(text: *const c_char, length: usize) -> Result<&'a [u8], ErrorKind> {
    // SAFETY: the caller's promise for that kind of text.
    unsafe { sized_within(text, length, isize::MAX as usize - 1) }
}

/// The same, where `limit` is as for [`terminated`].
#[inline]
pub(super) unsafe fn sized_within<'a>(
    text: *const c_char,
    length: usize,
    limit: usize,
) -> Result<&'a [u8], ErrorKind> {
    const MAX_SIZE: usize = isize::MAX as usize;
    match (text.is_null(), length) {
        // SAFETY: the caller has `length` bytes there.
        (false, ..=MAX_SIZE) => Ok(unsafe { slice::from_raw_parts(text.cast(), length) }),
        // SAFETY: the text is terminated.
        (false, TERMINATED) => Ok(unsafe { terminated(text, limit) }),
        (false, _) => Err(ErrorKind::TooLong),
        (true, 0) => Ok(b""),
        (true, _) => Err(ErrorKind::InvalidArgument),
    }
}

/// `count` handles, none of which may be NULL or unset.
pub(super) unsafe fn given_handles<'a, H: Get<Value: 'a> + Copy + 'a>(
    handles: *const H,
    count: usize,
) -> Option<impl Iterator<Item = &'a H::Value>> {
    if handles.is_null() && count > 0 || count > MAX_LIST_LENGTH {
        return None;
    }
    // SAFETY: the caller has `count` handles there, each live or NULL.
    let values = (0..count).map(move |index| unsafe { (*handles.add(index)).get() });
    values.clone().all(|value| value.is_some()).then(|| values.flatten())
}

/// `count` strings of versions, of which a NULL one is empty.
pub(super) unsafe fn version_texts<'a>(
    texts: *const *const c_char,
    count: usize,
) -> Result<impl ExactSizeIterator<Item = &'a [u8]> + Clone, ErrorKind> {
    given((count == 0 || !texts.is_null()).then_some(()))?;
    // SAFETY: the caller has `count` strings there.
    let text = move |index| unsafe { terminated(*texts.add(index), MAX_VERSION_LENGTH) };
    (count <= MAX_LIST_LENGTH).then(|| (0..count).map(text)).ok_or(ErrorKind::TooLong)
}

/// `count` events, each of which is checked when it is reached.
pub(super) unsafe fn given_events<'a>(
    events: *const SemverEvent,
    count: usize,
) -> impl Iterator<Item = Given<&'a [u8]>> {
    // SAFETY: the caller has `count` events there, with terminated versions.
    (0..count).map(move |index| unsafe {
        let event = (!events.is_null()).then(|| &*events.add(index));
        let event = given(event.filter(|event| !event.version.is_null()))?;
        Ok((event_kind_from(event.kind)?, terminated(event.version, MAX_VERSION_LENGTH)))
    })
}

/// Stores `value` through an optional out-parameter.
pub(super) unsafe fn set_out<T>(out: *mut T, value: T) {
    if !out.is_null() {
        // SAFETY: the caller has room for a `T` there.
        unsafe { out.write(value) };
    }
}

/// Stores the offset of a fault, or 0, and gives its result code or else `success`.
pub(super) unsafe fn report(result: Parsed<u8>, error_offset: *mut usize) -> u8 {
    // SAFETY: the caller's pointer is passed on.
    unsafe { set_out(error_offset, result.err().map_or(0, |error| error.offset())) };
    result.unwrap_or_else(|error| error.kind() as u8)
}

/// A caller's buffer that takes what fits and counts everything.
pub(super) struct OutBuffer {
    start: *mut u8,
    capacity: usize,
    needed: usize,
}

impl OutBuffer {
    /// `start` must be NULL, or stay writable for `capacity` bytes while this value lives.
    pub unsafe fn new(start: *mut u8, capacity: usize) -> Self {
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

    pub fn needed(&self) -> usize {
        self.needed
    }

    /// Writes `value`, or no text, in the manner of `snprintf`.
    pub fn print(mut self, value: Option<&(impl Print + ?Sized)>) -> usize {
        value.inspect(|value| value.print(&mut self));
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

/// What can be written into a caller's buffer.
pub(super) trait Print {
    fn print(&self, out: &mut OutBuffer);
}

impl<T: fmt::Display + ?Sized> Print for T {
    fn print(&self, out: &mut OutBuffer) {
        write!(out, "{self}").expect("the buffer takes any text");
    }
}

impl Print for super::handles::draft::Draft {
    fn print(&self, out: &mut OutBuffer) {
        self.write(&mut |piece| out.put(piece));
    }
}

/// Text for `semver_free_string`; `None` if memory runs out.
pub(super) fn new_string(value: &impl Print) -> Option<*mut c_char> {
    // SAFETY: the first buffer is NULL, and the second has `size` bytes.
    unsafe {
        let size = OutBuffer::new(ptr::null_mut(), 0).print(Some(value)) + 1;
        let text = NonNull::new(platform::c::malloc(size))?.as_ptr();
        OutBuffer::new(text.cast(), size).print(Some(value));
        Some(text.cast())
    }
}

/// The same for text that may not exist.
pub(super) fn new_optional_string(
    value: Option<impl Print>,
) -> Result<Option<*mut c_char>, ErrorKind> {
    value.map(|value| new_string(&value).ok_or(ErrorKind::OutOfMemory)).transpose()
}
