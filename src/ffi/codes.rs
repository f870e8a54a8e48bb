//! The result codes as C sees them. Their values are those of [`ErrorKind`].

use crate::ErrorKind;
use crate::version::reader::Padding;

include!(concat!(env!("OUT_DIR"), "/codes.rs"));

// An integer from C never becomes a Rust enum unchecked, so signatures use these aliases, which
// `cbindgen.toml` renames to the enums.
pub type Code = u8;
pub type QueryCode = u8;

pub(super) const SUCCESS: u8 = SemverParseResult::SEMVER_PARSE_SUCCESS as u8;
pub(super) const OUT_OF_MEMORY: u8 = ErrorKind::OutOfMemory as u8;

pub(super) fn code_of(result: Result<(), ErrorKind>) -> u8 {
    result.map_or_else(|kind| kind as u8, |()| SUCCESS)
}

pub(super) fn message_of(code: u8) -> &'static core::ffi::CStr {
    match code {
        SUCCESS => c"success",
        _ if code == Padding::Leading as u8 => {
            c"the version is valid, but has whitespace before it"
        }
        _ if code == Padding::Trailing as u8 => {
            c"the version is valid, but has whitespace after it"
        }
        _ => ErrorKind::from_code(code).map_or(c"unknown result code", ErrorKind::c_message),
    }
}
