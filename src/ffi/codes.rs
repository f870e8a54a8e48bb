//! The result codes as C sees them. Their values are those of [`ErrorKind`].

use crate::ErrorKind;
use crate::codegen::terminated;
use crate::version::reader::Padding;

include!(concat!(env!("OUT_DIR"), "/codes.rs"));

// An integer from C never becomes a Rust enum unchecked, so signatures use these aliases, which
// `cbindgen.toml` renames to the enums.
pub type Code = u8;
pub type QueryCode = u8;

pub(super) const SUCCESS: u8 = SemverParseResult::SEMVER_PARSE_SUCCESS as u8;
/// What a caught panic gives. Callers try again after lack of memory, which would not mend a bug.
pub(super) const AFTER_PANIC: u8 = ErrorKind::InvalidArgument as u8;

pub(super) fn code_of(result: Result<(), ErrorKind>) -> u8 {
    result.map_or_else(|kind| kind as u8, |()| SUCCESS)
}

/// A terminated sentence.
pub(super) fn message_of(code: u8) -> &'static str {
    match code {
        SUCCESS => terminated!("success"),
        _ if code == Padding::Leading as u8 => {
            terminated!("the version is valid, but has whitespace before it")
        }
        _ if code == Padding::Trailing as u8 => {
            terminated!("the version is valid, but has whitespace after it")
        }
        _ => ErrorKind::from_code(code)
            .map_or(terminated!("unknown result code"), ErrorKind::terminated_message),
    }
}
