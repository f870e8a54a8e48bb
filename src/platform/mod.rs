//! All that differs between the usual build and the small one, which has no standard library.

#[cfg(semver_small)]
mod small;
#[cfg(not(semver_small))]
mod usual;

#[cfg(semver_small)]
pub(crate) use small::*;
#[cfg(not(semver_small))]
pub(crate) use usual::*;

#[cfg(any(unix, windows, target_os = "wasi"))]
pub(crate) use libc as c;

/// `libc` declares nothing for a target with no operating system, where the program brings its own
/// C library.
#[cfg(not(any(unix, windows, target_os = "wasi")))]
pub(crate) mod c {
    use core::ffi::{c_char, c_void};

    unsafe extern "C" {
        pub fn malloc(size: usize) -> *mut c_void;
        #[cfg(semver_small)]
        pub fn realloc(block: *mut c_void, size: usize) -> *mut c_void;
        pub fn free(block: *mut c_void);
        pub fn strnlen(text: *const c_char, limit: usize) -> usize;
        #[cfg(semver_small)]
        pub fn abort() -> !;
    }
}

/// The widest count that threads can share on this processor.
#[cfg(target_has_atomic = "64")]
pub(crate) type Count = u64;
#[cfg(target_has_atomic = "64")]
pub(crate) type AtomicCount = core::sync::atomic::AtomicU64;
#[cfg(not(target_has_atomic = "64"))]
pub(crate) type Count = u32;
#[cfg(not(target_has_atomic = "64"))]
pub(crate) type AtomicCount = core::sync::atomic::AtomicU32;
