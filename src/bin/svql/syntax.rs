//! Which syntax a query is in, and so whether it is a query or a spec. Nothing here reads or prints.

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Scheme, Spec, is_vers};

use crate::args::QueryFormat;

/// A set of versions. SemVer's are a query unless `--scheme` is given.
#[derive(Clone)]
pub enum VersionSet {
    Query(Query),
    Spec(Spec),
}

impl VersionSet {
    /// `None` for a set that has no order.
    pub fn scheme(&self) -> Option<Scheme> {
        match self {
            Self::Query(_) => Some(Scheme::Semver),
            Self::Spec(spec) => spec.scheme(),
        }
    }
}

/// What the options say of one query.
#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub format: Option<QueryFormat>,
    /// With the name that it was given by, which may be an ecosystem's.
    pub scheme: Option<(Scheme, &'a str)>,
    pub flags: Flags,
}

pub enum Refusal {
    /// It is not valid in the syntax of this name.
    Invalid(&'static str, ParseError),
    /// The options contradict each other, or the text.
    Mismatch(String),
}

impl Syntax<'_> {
    /// Under a scheme, a `vers:` range needs no dialect.
    pub fn format_of(self, text: &[u8]) -> Option<QueryFormat> {
        match self.format {
            None if self.scheme.is_some() && is_vers(text) => {
                Some(QueryFormat::Dialect(Dialect::Vers))
            }
            format => format,
        }
    }

    pub fn parse(self, text: &[u8]) -> Result<VersionSet, Refusal> {
        let dialect = match self.format_of(text) {
            Some(QueryFormat::Dialect(Dialect::Vers)) => return self.parse_vers(text),
            Some(QueryFormat::Github) => {
                let scheme = self.scheme.map_or(Scheme::Semver, |(scheme, _)| scheme);
                let spec = Spec::parse_comparators(scheme, text)
                    .map_err(|error| Refusal::Invalid("github", error))?;
                return Ok(self.set_of(spec));
            }
            Some(QueryFormat::Dialect(dialect)) => Some(dialect),
            Some(QueryFormat::Osv) | None => None,
        };
        let Some((scheme, name)) = self.scheme else {
            return self.parse_query(text, dialect.unwrap_or(Dialect::Svql));
        };
        match (dialect, scheme) {
            (None, _) | (Some(Dialect::Nuget), Scheme::Nuget) => Spec::parse_for(name, text)
                .map(VersionSet::Spec)
                .map_err(|error| Refusal::Invalid(scheme.name(), error)),
            (Some(dialect), _) if scheme.is_written_as_semver() => self.parse_query(text, dialect),
            (Some(dialect), _) => Err(Refusal::Mismatch(format!(
                "the {dialect} dialect is for semver versions, and --scheme says {scheme}; leave the dialect out for {scheme}'s own syntax"
            ))),
        }
    }

    /// The spec as a query, if it is of SemVer's versions and no scheme is named.
    pub fn set_of(self, spec: Spec) -> VersionSet {
        if spec.scheme().is_some() && self.scheme.is_none() {
            if let Some(query) = spec.to_query() {
                return VersionSet::Query(query);
            }
        }
        VersionSet::Spec(spec)
    }

    fn parse_query(self, text: &[u8], dialect: Dialect) -> Result<VersionSet, Refusal> {
        Query::parse_with(text, dialect, self.flags)
            .map(VersionSet::Query)
            .map_err(|error| Refusal::Invalid(dialect.name(), error))
    }

    fn parse_vers(self, text: &[u8]) -> Result<VersionSet, Refusal> {
        let as_spec = Spec::parse_vers_with(text, self.flags);
        // A query can be read with more flags than a spec.
        let as_query = Query::parse_with(text, Dialect::Vers, self.flags | Flags::LENIENT);
        let versions = match (as_spec, as_query) {
            (Ok(spec), Ok(query))
                if spec.scheme() == Some(Scheme::Semver) && self.scheme.is_none() =>
            {
                VersionSet::Query(query)
            }
            (Ok(spec), _) => VersionSet::Spec(spec),
            (Err(_), Ok(query)) => VersionSet::Query(query),
            (Err(of_spec), Err(of_query)) => {
                let is_other_scheme = of_query.kind() == ErrorKind::UnsupportedScheme;
                return Err(Refusal::Invalid(
                    "vers",
                    if is_other_scheme { of_spec } else { of_query },
                ));
            }
        };
        match (versions.scheme(), self.scheme) {
            (Some(own), Some((wanted, _))) if own != wanted => Err(Refusal::Mismatch(format!(
                "this is a range of {own} versions, and --scheme says {wanted}"
            ))),
            _ => Ok(versions),
        }
    }
}
