//! Why text was refused, and where.

use crate::codegen::terminated;

/// A fault in a version or a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} (at byte {offset})")]
pub struct ParseError {
    kind: ErrorKind,
    offset: usize,
}

pub(crate) type Parsed<T> = Result<T, ParseError>;

impl ParseError {
    pub(crate) fn new(kind: impl Into<ErrorKind>, offset: usize) -> Self {
        Self { kind: kind.into(), offset }
    }

    /// The same fault, in text that has `count` more bytes before it.
    pub(crate) fn shifted(self, count: usize) -> Self {
        Self { offset: self.offset + count, ..self }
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

macro_rules! result_codes {
    ($($name:ident = $code:literal, $scope:ident, $message:literal;)*) => {
        /// What is wrong with a version or a query. The discriminants are the C API's result codes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
        #[error("{}", self.terminated_message().trim_end_matches('\0'))]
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

            pub(crate) fn terminated_message(self) -> &'static str {
                match self {
                    $(Self::$name => terminated!($message),)*
                }
            }
        }
    };
}

include!("codes.rs");
