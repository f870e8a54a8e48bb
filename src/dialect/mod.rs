//! The range syntaxes. Each is one file that reads text into ranges and writes ranges as text.

mod cargo;
mod comma_list;
mod constraints;
mod dotnet;
mod npm;
mod pattern;
pub(crate) mod quick;
mod svql;
mod write;

use std::fmt;
use std::str::FromStr;

use crate::span::Span;
use crate::{ErrorKind, Flags, MAX_QUERY_LENGTH, ParseError, Query, Range};
use write::Output;

/// A syntax for version ranges. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Dialect {
    /// The Semantic Version Query Language: npm-like, with `@beta`.
    #[default]
    Svql = 0,
    /// npm's, as node-semver reads it.
    Npm = 1,
    /// Cargo's, as the `semver` crate reads it.
    Cargo = 2,
    /// The .NET `Semver` package's.
    Dotnet = 3,
    /// Alternatives between commas, such as `1.0.0 - 1.1.0,!=1.2.0`.
    CommaList = 4,
}

struct Syntax {
    name: &'static str,
    /// Appends to an empty query.
    read: fn(Span<'_>, Flags, &mut Query) -> Result<(), ParseError>,
    /// Fails if the syntax cannot say exactly what the query matches.
    write: fn(&Query, &mut Output) -> fmt::Result,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Svql, Self::Npm, Self::Cargo, Self::Dotnet, Self::CommaList];

    fn syntax(self) -> &'static Syntax {
        match self {
            Self::Svql => &svql::SYNTAX,
            Self::Npm => &npm::SYNTAX,
            Self::Cargo => &cargo::SYNTAX,
            Self::Dotnet => &dotnet::SYNTAX,
            Self::CommaList => &comma_list::SYNTAX,
        }
    }

    /// The lower-case name, such as `comma-list`.
    pub fn name(self) -> &'static str {
        self.syntax().name
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A dialect has no text, within [`MAX_QUERY_LENGTH`], for exactly a query's versions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no {dialect} range of up to 1 MiB matches exactly these versions")]
pub struct Inexpressible {
    dialect: Dialect,
}

impl Query {
    /// Reads SVQL.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        Self::parse_with(text, Dialect::Svql, Flags::empty())
    }

    /// Reads a query in any dialect.
    pub fn parse_with(
        text: impl AsRef<[u8]>,
        dialect: Dialect,
        flags: Flags,
    ) -> Result<Self, ParseError> {
        let mut query = Self::new();
        query.read(text.as_ref(), dialect, flags).map(|()| query)
    }

    /// Parses into this query, reusing its memory. After an error it matches nothing, except that
    /// SVQL keeps its sound ranges.
    #[inline]
    pub(crate) fn read(
        &mut self,
        text: &[u8],
        dialect: Dialect,
        flags: Flags,
    ) -> Result<(), ParseError> {
        if matches!(dialect, Dialect::Svql | Dialect::Npm)
            && flags.is_empty()
            && let Some(range) = quick::read(text)
        {
            return self.reset_to(range).map_err(|failure| ParseError::new(failure, 0));
        }
        self.read_plainly(Span::new(text), dialect, flags)
    }

    #[inline(never)]
    fn read_plainly(
        &mut self,
        text: Span<'_>,
        dialect: Dialect,
        flags: Flags,
    ) -> Result<(), ParseError> {
        self.clear();
        let result = match text.len() {
            0..=MAX_QUERY_LENGTH => (dialect.syntax().read)(text, flags, self),
            _ => Err(text.skip(MAX_QUERY_LENGTH).error(ErrorKind::TooLong)),
        };
        let is_unusable = result
            .is_err_and(|error| dialect != Dialect::Svql || error.kind() == ErrorKind::OutOfMemory);
        if is_unusable || self.ranges().is_empty() {
            self.reset_to(Range::NONE).map_err(|failure| text.error(failure))?;
        }
        result
    }

    /// Short text that, parsed in `dialect` with no flags, matches exactly the same versions.
    pub fn to_dialect(&self, dialect: Dialect) -> Result<String, Inexpressible> {
        let mut output = Output::default();
        match (dialect.syntax().write)(self, &mut output) {
            Ok(()) => Ok(output.into_text()),
            Err(fmt::Error) => Err(Inexpressible { dialect }),
        }
    }
}

impl FromStr for Query {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
