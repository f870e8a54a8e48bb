//! The range syntaxes. Each is one file that reads text into ranges and writes ranges as text.

mod bounds;
mod cargo;
mod comma_list;
mod conan;
mod constraints;
mod dotnet;
mod dotted;
mod events;
mod exclusions;
mod helm;
mod lone;
mod npm;
mod nuget;
mod operator;
mod svql;
mod terraform;
mod vers;
mod words;
mod write;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::memory::{self, Fallible};
use crate::query::unwritten::Unwritten;
use crate::{ErrorKind, Flags, MAX_QUERY_LENGTH, ParseError, Parsed, Query};
use write::{Output, Written};

/// A syntax for version ranges. The discriminants are the C API's.
///
/// ```
/// use semver::{Dialect, Flags, Query};
///
/// let cargo: Dialect = "cargo".parse()?;
/// let requirement = Query::parse_with("1.2", cargo, Flags::empty())?;
/// assert_eq!(requirement.to_dialect(Dialect::Npm)?, "^1.2.0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// Helm's, as Masterminds/semver 3.4 reads it.
    Helm = 5,
    /// Terraform's for modules and `required_version`, as hashicorp/go-version reads it.
    Terraform = 6,
    /// NuGet's intervals and floating versions, as a restore reads them.
    Nuget = 7,
    /// Conan 2's, such as `[>=1.2 <2]`.
    Conan = 8,
    /// The package URL project's, such as `vers:npm/>=1.0.0|<1.4.2`.
    Vers = 9,
    /// Terraform's for providers, as apparentlymart/go-versions reads it.
    TerraformProvider = 10,
}

type ReadQuery = fn(&[u8], Flags, &mut Query) -> Parsed<()>;

/// What a file of this folder gives to define a dialect.
struct Definition {
    /// With a terminator, for C.
    name: &'static str,
    /// What no operator means, if the syntax reads a [`lone`] comparator in the common way.
    implied: Option<operator::Operator>,
    /// Appends to an empty query.
    read: ReadQuery,
    /// Fails if the syntax cannot say exactly what the query matches.
    write: fn(&Query, &mut Output) -> Written,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[
        Self::Svql,
        Self::Npm,
        Self::Cargo,
        Self::Dotnet,
        Self::CommaList,
        Self::Helm,
        Self::Terraform,
        Self::Nuget,
        Self::Conan,
        Self::Vers,
        Self::TerraformProvider,
    ];

    /// Inlined and by value, so that a program links only the dialects and the fields that it uses.
    /// Without this and the like inlining in the exports, a small program that matches is 130 KB larger.
    #[inline(always)]
    const fn definition(self) -> Definition {
        match self {
            Self::Svql => svql::DEFINITION,
            Self::Npm => npm::DEFINITION,
            Self::Cargo => cargo::DEFINITION,
            Self::Dotnet => dotnet::DEFINITION,
            Self::CommaList => comma_list::DEFINITION,
            Self::Helm => helm::DEFINITION,
            Self::Terraform => terraform::DEFINITION,
            Self::Nuget => nuget::DEFINITION,
            Self::Conan => conan::DEFINITION,
            Self::Vers => vers::DEFINITION,
            Self::TerraformProvider => terraform::PROVIDER_DEFINITION,
        }
    }

    /// The lower-case name, such as `comma-list`.
    pub fn name(self) -> &'static str {
        self.terminated_name().trim_end_matches('\0')
    }

    pub(crate) fn terminated_name(self) -> &'static str {
        self.definition().name
    }

    /// Where the words stand that this dialect passes over in `text`. Only npm does so, and only
    /// with [`Flags::LOOSE`].
    pub fn dropped_words(
        self,
        text: impl AsRef<[u8]>,
        flags: Flags,
    ) -> Vec<core::ops::Range<usize>> {
        let mut words = Vec::new();
        if self == Self::Npm {
            _ = npm::read_noting(text.as_ref(), flags, &mut Query::new(), &mut |word| {
                words.push(word)
            });
        }
        words
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads what [`Dialect::name`] gives, in any letter case.
impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        let known = Self::ALL.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        known.copied().ok_or(UnknownDialect)
    }
}

/// Text is not the name of a [`Dialect`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no dialect has this name")]
#[non_exhaustive]
pub struct UnknownDialect;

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
    #[inline(always)]
    pub(crate) fn read(&mut self, text: &[u8], dialect: Dialect, flags: Flags) -> Parsed<()> {
        if lone::read(text, dialect, flags, self) {
            return Ok(());
        }
        self.read_by(dialect.definition().read, text, dialect, flags)
    }

    #[inline(never)]
    fn read_by(
        &mut self,
        read: ReadQuery,
        text: &[u8],
        dialect: Dialect,
        flags: Flags,
    ) -> Parsed<()> {
        self.clear();
        let result = if text.len() <= MAX_QUERY_LENGTH || flags.contains(Flags::ALLOW_LONG) {
            read(text, flags, self)
        } else {
            Err(ParseError::new(ErrorKind::TooLong, MAX_QUERY_LENGTH))
        };
        let is_unusable =
            |error: ParseError| dialect != Dialect::Svql || error.kind() == ErrorKind::OutOfMemory;
        if result.is_err_and(is_unusable) || !self.has_ranges() {
            self.fail();
        }
        result
    }

    /// Short text that, parsed in `dialect` with no flags, matches exactly the same versions.
    pub fn to_dialect(&self, dialect: Dialect) -> Result<String, Inexpressible> {
        memory::or_panic(self.try_to_dialect(dialect)).ok_or(Inexpressible { dialect })
    }

    pub(crate) fn try_to_dialect(&self, dialect: Dialect) -> Fallible<Option<String>> {
        let mut output = Output::default();
        Unwritten::as_option(
            (dialect.definition().write)(self, &mut output).map(|()| output.into_text()),
        )
    }
}

impl FromStr for Query {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}
