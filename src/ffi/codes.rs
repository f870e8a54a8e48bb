//! The result codes as C sees them. Their values are those of [`ErrorKind`].

use crate::ErrorKind;

/// The outcome of reading or changing a version. `SUCCESS` and the two whitespace hints mean that
/// the version is valid; every other code is a failure. Compare codes by name.
#[repr(u8)]
pub enum SemverParseResult {
    SEMVER_PARSE_SUCCESS = 0,
    SEMVER_PARSE_LEADING_WHITESPACE = 1,
    SEMVER_PARSE_TRAILING_WHITESPACE = 2,
    SEMVER_PARSE_EMPTY_VERSION_STRING = 3,
    SEMVER_PARSE_TOO_FEW_PARTS = 4,
    SEMVER_PARSE_TOO_MANY_PARTS = 5,
    SEMVER_PARSE_MAJOR_EMPTY = 6,
    SEMVER_PARSE_MINOR_EMPTY = 7,
    SEMVER_PARSE_PATCH_EMPTY = 8,
    SEMVER_PARSE_MAJOR_NOT_NUMERIC = 9,
    SEMVER_PARSE_MINOR_NOT_NUMERIC = 10,
    SEMVER_PARSE_PATCH_NOT_NUMERIC = 11,
    SEMVER_PARSE_MAJOR_LEADING_ZERO = 12,
    SEMVER_PARSE_MINOR_LEADING_ZERO = 13,
    SEMVER_PARSE_PATCH_LEADING_ZERO = 14,
    SEMVER_PARSE_MAJOR_WILDCARD = 15,
    SEMVER_PARSE_MINOR_WILDCARD = 16,
    SEMVER_PARSE_PATCH_WILDCARD = 17,
    SEMVER_PARSE_MAJOR_TOO_LARGE = 18,
    SEMVER_PARSE_MINOR_TOO_LARGE = 19,
    SEMVER_PARSE_PATCH_TOO_LARGE = 20,
    SEMVER_PARSE_PRERELEASE_EMPTY_IDENTIFIER = 21,
    SEMVER_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER = 22,
    SEMVER_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 23,
    SEMVER_PARSE_BUILD_EMPTY_IDENTIFIER = 24,
    SEMVER_PARSE_BUILD_UNSUPPORTED_CHARACTER = 25,
    SEMVER_PARSE_INVALID_ARGUMENT = 64,
    SEMVER_PARSE_TOO_LONG = 65,
    SEMVER_PARSE_OUT_OF_MEMORY = 66,
    SEMVER_PARSE_NO_VERSION_FOUND = 69,
}

/// The outcome of reading a query. A code that `SemverParseResult` also has, has the same value.
#[repr(u8)]
pub enum SemverQueryParseResult {
    SEMVER_QUERY_PARSE_SUCCESS = 0,
    SEMVER_QUERY_PARSE_LEADING_WHITESPACE = 1,
    SEMVER_QUERY_PARSE_TRAILING_WHITESPACE = 2,
    SEMVER_QUERY_PARSE_EMPTY_VERSION_STRING = 3,
    SEMVER_QUERY_PARSE_TOO_FEW_PARTS = 4,
    SEMVER_QUERY_PARSE_TOO_MANY_PARTS = 5,
    SEMVER_QUERY_PARSE_MAJOR_EMPTY = 6,
    SEMVER_QUERY_PARSE_MINOR_EMPTY = 7,
    SEMVER_QUERY_PARSE_PATCH_EMPTY = 8,
    SEMVER_QUERY_PARSE_MAJOR_NOT_NUMERIC = 9,
    SEMVER_QUERY_PARSE_MINOR_NOT_NUMERIC = 10,
    SEMVER_QUERY_PARSE_PATCH_NOT_NUMERIC = 11,
    SEMVER_QUERY_PARSE_MAJOR_LEADING_ZERO = 12,
    SEMVER_QUERY_PARSE_MINOR_LEADING_ZERO = 13,
    SEMVER_QUERY_PARSE_PATCH_LEADING_ZERO = 14,
    SEMVER_QUERY_PARSE_MAJOR_WILDCARD = 15,
    SEMVER_QUERY_PARSE_MINOR_WILDCARD = 16,
    SEMVER_QUERY_PARSE_PATCH_WILDCARD = 17,
    SEMVER_QUERY_PARSE_MAJOR_TOO_LARGE = 18,
    SEMVER_QUERY_PARSE_MINOR_TOO_LARGE = 19,
    SEMVER_QUERY_PARSE_PATCH_TOO_LARGE = 20,
    SEMVER_QUERY_PARSE_PRERELEASE_EMPTY_IDENTIFIER = 21,
    SEMVER_QUERY_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER = 22,
    SEMVER_QUERY_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 23,
    SEMVER_QUERY_PARSE_BUILD_EMPTY_IDENTIFIER = 24,
    SEMVER_QUERY_PARSE_BUILD_UNSUPPORTED_CHARACTER = 25,
    SEMVER_QUERY_PARSE_MIN_PRERELEASE_EMPTY_IDENTIFIER = 26,
    SEMVER_QUERY_PARSE_MIN_PRERELEASE_UNSUPPORTED_CHARACTER = 27,
    SEMVER_QUERY_PARSE_MIN_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 28,
    SEMVER_QUERY_PARSE_INVALID_ARGUMENT = 64,
    SEMVER_QUERY_PARSE_TOO_LONG = 65,
    SEMVER_QUERY_PARSE_OUT_OF_MEMORY = 66,
    SEMVER_QUERY_PARSE_UNEXPECTED_TOKEN = 67,
    SEMVER_QUERY_PARSE_NOT_A_RANGE = 68,
    SEMVER_QUERY_PARSE_NO_VERSION_FOUND = 69,
}

// An integer from C never becomes a Rust enum unchecked, so signatures use these aliases, which
// `cbindgen.toml` renames to the enums.
pub type RawParseResult = u8;
pub type RawQueryParseResult = u8;

pub(super) const SUCCESS: u8 = SemverParseResult::SEMVER_PARSE_SUCCESS as u8;
pub(super) const LEADING_WHITESPACE: u8 = SemverParseResult::SEMVER_PARSE_LEADING_WHITESPACE as u8;
pub(super) const TRAILING_WHITESPACE: u8 =
    SemverParseResult::SEMVER_PARSE_TRAILING_WHITESPACE as u8;

pub(super) fn code_of(result: Result<(), ErrorKind>) -> u8 {
    result.map_or_else(|kind| kind as u8, |()| SUCCESS)
}

/// The hint, if any, for text that parsed as a version.
pub(super) fn whitespace_hint(text: &[u8]) -> u8 {
    let is_space = |byte: Option<&u8>| byte.copied().is_some_and(crate::span::is_space);
    match (is_space(text.first()), is_space(text.last())) {
        (true, _) => LEADING_WHITESPACE,
        (_, true) => TRAILING_WHITESPACE,
        _ => SUCCESS,
    }
}

pub(super) fn message_of(code: u8) -> &'static std::ffi::CStr {
    match code {
        SUCCESS => c"success",
        LEADING_WHITESPACE => c"the version is valid, but has whitespace before it",
        TRAILING_WHITESPACE => c"the version is valid, but has whitespace after it",
        _ => ErrorKind::from_code(code).map_or(c"unknown result code", ErrorKind::c_message),
    }
}
