//! Why text was refused, and where.

use std::ffi::CStr;
use std::fmt;

/// A fault in a version or a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} (at byte {offset})")]
pub struct ParseError {
    kind: ErrorKind,
    offset: usize,
}

impl ParseError {
    pub(crate) fn new(kind: impl Into<ErrorKind>, offset: usize) -> Self {
        Self { kind: kind.into(), offset }
    }

    /// What is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The byte offset of the fault; the text's length if something is missing at its end.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

macro_rules! error_kinds {
    ($($name:ident = $code:literal, $message:literal;)*) => {
        /// What is wrong with a version or a query. The discriminants are the C API's result codes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(u8)]
        pub enum ErrorKind {
            $(#[doc = $message] $name = $code,)*
        }

        impl ErrorKind {
            pub(crate) fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$name),)*
                    _ => None,
                }
            }

            fn terminated_message(self) -> &'static str {
                match self {
                    $(Self::$name => concat!($message, "\0"),)*
                }
            }
        }
    };
}

error_kinds! {
    EmptyVersionString = 3, "the version is empty";
    TooFewParts = 4, "a version needs three numbers: major.minor.patch";
    TooManyParts = 5, "a version has no more than three numbers";
    MajorEmpty = 6, "the major number is missing";
    MinorEmpty = 7, "the minor number is missing";
    PatchEmpty = 8, "the patch number is missing";
    MajorNotNumeric = 9, "the major number has a character that is not a digit";
    MinorNotNumeric = 10, "the minor number has a character that is not a digit";
    PatchNotNumeric = 11, "the patch number has a character that is not a digit";
    MajorLeadingZero = 12, "the major number has a leading zero";
    MinorLeadingZero = 13, "the minor number has a leading zero";
    PatchLeadingZero = 14, "the patch number has a leading zero";
    MajorWildcard = 15, "the major number cannot be a wildcard here";
    MinorWildcard = 16, "the minor number cannot be a wildcard here";
    PatchWildcard = 17, "the patch number cannot be a wildcard here";
    MajorTooLarge = 18, "the major number is above 9007199254740991";
    MinorTooLarge = 19, "the minor number is above 9007199254740991";
    PatchTooLarge = 20, "the patch number is above 9007199254740991";
    PrereleaseEmptyIdentifier = 21, "the pre-release label has an empty identifier";
    PrereleaseUnsupportedCharacter = 22, "the pre-release label has a character outside 0-9, A-Z, a-z and '-'";
    PrereleaseLeadingZeroOnNumericIdentifier = 23, "the pre-release label has a number with a leading zero";
    BuildEmptyIdentifier = 24, "the build metadata has an empty identifier";
    BuildUnsupportedCharacter = 25, "the build metadata has a character outside 0-9, A-Z, a-z and '-'";
    MinPrereleaseEmptyIdentifier = 26, "the label after '@' has an empty identifier";
    MinPrereleaseUnsupportedCharacter = 27, "the label after '@' has a character outside 0-9, A-Z, a-z and '-'";
    MinPrereleaseLeadingZeroOnNumericIdentifier = 28, "the label after '@' has a number with a leading zero";
    InvalidArgument = 64, "an argument is null, unknown or of no use in this call";
    TooLong = 65, "the input is past a size limit";
    OutOfMemory = 66, "there is not enough memory";
    UnexpectedToken = 67, "this does not belong here in a range";
    NotARange = 68, "this is a tag, a path or a URL, not a version range";
    NoVersionFound = 69, "the text holds no version";
}

impl ErrorKind {
    pub(crate) fn c_message(self) -> &'static CStr {
        CStr::from_bytes_until_nul(self.terminated_message().as_bytes()).unwrap_or_default()
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.terminated_message().trim_end_matches('\0'))
    }
}

impl std::error::Error for ErrorKind {}
