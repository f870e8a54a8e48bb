//! All that differs between the usual build and the small one, which has no standard library.

#[cfg(semver_small)]
mod small;
#[cfg(not(semver_small))]
mod usual;

#[cfg(semver_small)]
pub(crate) use small::*;
#[cfg(not(semver_small))]
pub(crate) use usual::*;

use core::ffi::{c_char, c_void};

unsafe extern "C" {
    pub(crate) fn malloc(size: usize) -> *mut c_void;
    pub(crate) fn free(block: *mut c_void);
    pub(crate) fn strnlen(text: *const c_char, limit: usize) -> usize;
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
