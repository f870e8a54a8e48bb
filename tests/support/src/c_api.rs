//! Owning wrappers over the C exports. Each handle is live until its wrapper drops, which is what
//! makes every `unsafe` block here sound.

use std::ffi::{CStr, CString, c_char};

use semver::ffi::*;
use semver::{Dialect, Flags};

pub const AS_GIVEN: u8 = SemverOrder::SEMVER_ORDER_AS_GIVEN as u8;
pub const DESCENDING: u8 = SemverOrder::SEMVER_ORDER_DESC as u8;
pub const ASCENDING: u8 = SemverOrder::SEMVER_ORDER_ASC as u8;

pub fn terminated(text: impl AsRef<[u8]>) -> CString {
    CString::new(text.as_ref()).expect("text without NUL")
}

pub(crate) unsafe fn borrowed(text: *const c_char) -> String {
    unsafe { CStr::from_ptr(text) }.to_str().expect("ASCII").to_owned()
}

pub(crate) unsafe fn owned(text: *mut c_char) -> Option<String> {
    let copy = (!text.is_null()).then(|| unsafe { borrowed(text) });
    unsafe { semver_free_string(text) };
    copy
}

fn text_of(version: HSemverVersion) -> Option<String> {
    unsafe { owned(semver_get_version_string(version)) }
}

pub struct CVersion(pub HSemverVersion);

impl CVersion {
    /// Through `semver_version_parse`, with its result code.
    pub fn parse(text: impl AsRef<[u8]>) -> (Self, u8) {
        let version = semver_version_create();
        (Self(version), unsafe { semver_version_parse(version, terminated(text).as_ptr()) })
    }

    /// Through `semver_version_parse_with`, with its result code and offset.
    pub fn parse_with(text: &[u8], flags: Flags) -> (Self, u8, usize) {
        let (version, mut offset) = (semver_version_create(), usize::MAX);
        let (start, length) = (text.as_ptr().cast(), text.len());
        let code =
            unsafe { semver_version_parse_with(version, start, length, flags.bits(), &mut offset) };
        (Self(version), code, offset)
    }

    pub fn check(text: impl AsRef<[u8]>) -> u8 {
        unsafe { semver_check_version_string(terminated(text).as_ptr()) }
    }

    pub fn text(&self) -> String {
        text_of(self.0).expect("memory")
    }

    pub fn result(&self) -> u8 {
        unsafe { semver_get_version_parse_result(self.0) }
    }
}

impl Drop for CVersion {
    fn drop(&mut self) {
        unsafe { semver_version_dispose(self.0) }
    }
}

pub struct CQuery(pub HSemverQuery);

// The C API lets any number of threads read one object.
unsafe impl Sync for CQuery {}

impl CQuery {
    /// Through `semver_query_parse`, with its result code.
    pub fn parse(text: impl AsRef<[u8]>) -> (Self, u8) {
        let query = semver_query_create();
        (Self(query), unsafe { semver_query_parse(query, terminated(text).as_ptr()) })
    }

    /// Through `semver_query_parse_with`, with its result code and offset.
    pub fn parse_with(text: &[u8], dialect: Dialect, flags: Flags) -> (Self, u8, usize) {
        let (query, mut offset) = (semver_query_create(), usize::MAX);
        let (start, length) = (text.as_ptr().cast(), text.len());
        let code = unsafe {
            semver_query_parse_with(query, start, length, dialect as u8, flags.bits(), &mut offset)
        };
        (Self(query), code, offset)
    }

    pub fn text(&self) -> String {
        unsafe { owned(semver_get_query_string(self.0)) }.expect("memory")
    }

    pub fn matches(&self, version: &CVersion) -> bool {
        unsafe { semver_query_matches_version(self.0, version.0) != 0 }
    }
}

impl Drop for CQuery {
    fn drop(&mut self) {
        unsafe { semver_query_dispose(self.0) }
    }
}

pub struct CVersions(pub HSemverVersions);

// As for `CQuery`.
unsafe impl Sync for CVersions {}

impl CVersions {
    pub fn parse(text: &[u8], separator: &str, order: u8, flags: Flags) -> Self {
        let (start, separator) = (text.as_ptr().cast(), terminated(separator));
        let versions = unsafe {
            semver_versions_from_buffer(start, text.len(), separator.as_ptr(), order, flags.bits())
        };
        assert!(!versions.is_null());
        Self(versions)
    }

    pub fn texts(&self) -> Vec<String> {
        let at = |index| text_of(unsafe { semver_versions_get_version_at_index(self.0, index) });
        (0..unsafe { semver_versions_count(self.0) }).map(|i| at(i).expect("an element")).collect()
    }

    pub fn matching(&self, query: &CQuery) -> Vec<String> {
        Self(unsafe { semver_query_match_versions(query.0, self.0) }).texts()
    }

    pub fn highest(&self, query: &CQuery) -> Option<String> {
        text_of(unsafe { semver_query_max_satisfying(query.0, self.0) })
    }

    pub fn lowest(&self, query: &CQuery) -> Option<String> {
        text_of(unsafe { semver_query_min_satisfying(query.0, self.0) })
    }

    pub fn reparse_element(&mut self, index: usize, text: &str) {
        unsafe {
            let element = semver_versions_get_version_at_index(self.0, index);
            semver_version_parse(element, terminated(text).as_ptr());
        }
    }
}

impl Drop for CVersions {
    fn drop(&mut self) {
        unsafe { semver_versions_dispose(self.0) }
    }
}
