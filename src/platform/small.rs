//! The small build, which has only C's `malloc`, `realloc`, `free`, `abort` and string functions.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::UnsafeCell;
use core::ops::{Deref, DerefMut};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Acquire, Release};

use super::c::{abort, free, malloc, realloc};

#[panic_handler]
fn abort_on_panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: it asks nothing of its caller.
    unsafe { abort() }
}

/// Nothing can be caught here, since a panic aborts.
#[inline]
pub(crate) fn catch_panic<T>(body: impl FnOnce() -> T) -> Option<T> {
    Some(body())
}

#[cfg(target_arch = "x86_64")]
pub(crate) fn has_avx2() -> bool {
    false
}

struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

/// What `malloc` gives on every supported target. No type of the library needs more.
const ALIGNMENT: usize = 2 * size_of::<usize>();

// SAFETY: each call is passed on to C's allocator, unless that could misalign the block.
#[allow(clippy::undocumented_unsafe_blocks)]
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() > ALIGNMENT {
            return core::ptr::null_mut();
        }
        unsafe { malloc(layout.size()) }.cast()
    }

    unsafe fn realloc(&self, block: *mut u8, _: Layout, size: usize) -> *mut u8 {
        unsafe { realloc(block.cast(), size) }.cast()
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { free(block.cast()) }
    }
}

/// A lock that spins, since there may be no operating system to wait on.
pub(crate) struct Lock<T> {
    is_held: AtomicBool,
    value: UnsafeCell<T>,
}

pub(crate) struct Locked<'a, T>(&'a Lock<T>);

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self { is_held: AtomicBool::new(false), value: UnsafeCell::new(value) }
    }

    pub fn lock(&self) -> Locked<'_, T> {
        while self.is_held.swap(true, Acquire) {
            core::hint::spin_loop();
        }
        Locked(self)
    }

    pub fn get_mut(&mut self) -> &mut T {
        self.value.get_mut()
    }
}

impl<T> Deref for Locked<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the lock is held.
        unsafe { &*self.0.value.get() }
    }
}

impl<T> DerefMut for Locked<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the lock is held.
        unsafe { &mut *self.0.value.get() }
    }
}

impl<T> Drop for Locked<'_, T> {
    fn drop(&mut self) {
        self.0.is_held.store(false, Release);
    }
}
