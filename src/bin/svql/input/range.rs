//! Reading a query argument. This is the one place that decides whether it is a query or a spec.

use std::ffi::OsStr;
use std::path::Path;

use semver::{AdvisoryEntry, Dialect, ErrorKind, Flags, ParseError, Query, Scheme, Spec, is_vers};

use super::file::{Opened, read_short};
use super::package::PackageRecords;
use super::reading::vers_none;
use super::records::Records;
use crate::args::QueryFormat;
use crate::context::Context;
use crate::hints::queries::Attempt;
use crate::output::Failure;

/// What the command line says of one query.
#[derive(Clone, Copy)]
pub struct RangeArgument<'a> {
    pub word: &'a OsStr,
    pub syntax: Option<QueryFormat>,
    pub is_file: bool,
    pub is_second: bool,
}

/// A set of versions. SemVer's are a query unless `--scheme` is given.
#[derive(Clone)]
pub enum VersionSet {
    Query(Query),
    Spec(Spec),
}

pub struct GivenRange {
    pub versions: VersionSet,
    /// The records that it is made of, if it is.
    pub records: Option<PackageRecords>,
    pub syntax: Option<QueryFormat>,
    pub text: Vec<u8>,
}

impl<'a> RangeArgument<'a> {
    pub fn first(word: &'a OsStr, context: &Context) -> Self {
        Self {
            word,
            syntax: context.options.dialect,
            is_file: context.options.query_file,
            is_second: false,
        }
    }

    pub fn read(self, context: &Context) -> Result<GivenRange, Failure> {
        if self.syntax == Some(QueryFormat::Osv) {
            return self.read_records(context);
        }
        let mut text = self.word.as_encoded_bytes().to_vec();
        if self.is_file || self.word == "-" {
            text = read_short(Path::new(self.word), context)?.trim_ascii_end().to_vec();
            // An empty query is everything, but an empty file is more likely a step that failed.
            if text.is_empty() {
                return Err(Failure::new(
                    "the query's file or input is empty; for every version, write *",
                ));
            }
        }
        let mut syntax = self.syntax;
        if syntax.is_none() && context.options.scheme.is_some() && is_vers(&text) {
            syntax = Some(QueryFormat::Dialect(Dialect::Vers));
        }
        let versions =
            read_text(Attempt { text: &text, syntax, is_second: self.is_second, context })?;
        Ok(GivenRange { versions, records: None, syntax, text })
    }

    fn read_records(self, context: &Context) -> Result<GivenRange, Failure> {
        let text = self.word.as_encoded_bytes();
        let is_piped = self.word == "-";
        let records = if is_piped && context.trial.is_some() {
            // A hint's trial cannot read standard input again, and needs only to know the scheme.
            Records::Text(br#"[{"introduced": "0"}]"#.into())
        } else if is_piped || self.is_file {
            Records::of_file(Opened::new(Path::new(self.word))?, context)?
        } else {
            Records::of_text(text.into(), context)
        };
        let attempt = Attempt { text, syntax: self.syntax, is_second: self.is_second, context };
        let hint = || if self.is_file { None } else { attempt.misplaced_hint() };
        let records =
            PackageRecords::read(records, context).map_err(|failure| failure.with_hint(hint()))?;
        let spec = records.affected().map_or_else(vers_none, |affected| affected.spec);
        let versions = of_spec(spec, context);
        Ok(GivenRange { versions, records: Some(records), syntax: self.syntax, text: Vec::new() })
    }
}

fn of_spec(spec: Spec, context: &Context) -> VersionSet {
    if spec.scheme().is_some() && context.options.scheme.is_none() {
        if let Some(query) = spec.to_query() {
            return VersionSet::Query(query);
        }
    }
    VersionSet::Spec(spec)
}

fn fault(attempt: Attempt<'_>, name: &str, error: ParseError) -> Failure {
    Failure::at(&format!("{name} query"), attempt.text, error, attempt.hint(error))
}

fn read_text(attempt: Attempt<'_>) -> Result<VersionSet, Failure> {
    let Attempt { text, context, .. } = attempt;
    let dialect = match attempt.syntax {
        Some(QueryFormat::Dialect(Dialect::Vers)) => return read_vers(attempt),
        Some(QueryFormat::Github) => {
            let scheme = context.options.scheme().unwrap_or(Scheme::Semver);
            let spec = Spec::parse_comparators(scheme, text)
                .map_err(|error| fault(attempt, "github", error))?;
            return Ok(of_spec(spec, context));
        }
        Some(QueryFormat::Dialect(dialect)) => Some(dialect),
        Some(QueryFormat::Osv) | None => None,
    };
    let Some(named) = &context.options.scheme else {
        return read_query(attempt, dialect.unwrap_or(Dialect::Svql));
    };
    let scheme = named.scheme;
    match (dialect, scheme) {
        (None, _) | (Some(Dialect::Nuget), Scheme::Nuget) => {
            let spec = Spec::parse_for(&named.name, text)
                .map_err(|error| fault(attempt, scheme.name(), error))?;
            Ok(VersionSet::Spec(spec))
        }
        (Some(dialect), Scheme::Semver) => read_query(attempt, dialect),
        (Some(dialect), _) if scheme.is_written_as_semver() => {
            let query = read_query(attempt, dialect)?;
            context.warn(format_args!(
                "the {dialect} dialect orders versions as SemVer does; leave it out for the order of {scheme}"
            ));
            Ok(query)
        }
        (Some(dialect), _) => Err(Failure::new(format_args!(
            "the {dialect} dialect is for semver versions, and --scheme says {scheme}; leave the dialect out for {scheme}'s own syntax"
        ))),
    }
}

fn read_query(attempt: Attempt<'_>, dialect: Dialect) -> Result<VersionSet, Failure> {
    let parsed = Query::parse_with(attempt.text, dialect, attempt.context.options.flags());
    let query = parsed.map_err(|error| fault(attempt, dialect.name(), error))?;
    attempt.note_surprises(dialect, &query);
    Ok(VersionSet::Query(query))
}

fn read_vers(attempt: Attempt<'_>) -> Result<VersionSet, Failure> {
    let (text, options) = (attempt.text, &attempt.context.options);
    let as_spec = Spec::parse_vers_with(text, options.flags());
    // A query can be read with more flags than a spec.
    let as_query = Query::parse_with(text, Dialect::Vers, options.flags() | Flags::LENIENT);
    let versions = match (as_spec, as_query) {
        (Ok(spec), Ok(query))
            if spec.scheme() == Some(Scheme::Semver) && options.scheme.is_none() =>
        {
            VersionSet::Query(query)
        }
        (Ok(spec), _) => VersionSet::Spec(spec),
        (Err(_), Ok(query)) => VersionSet::Query(query),
        (Err(of_spec), Err(of_query)) => {
            let is_other_scheme = of_query.kind() == ErrorKind::UnsupportedScheme;
            return Err(fault(attempt, "vers", if is_other_scheme { of_spec } else { of_query }));
        }
    };
    match (versions.scheme(), options.scheme()) {
        (Some(own), Some(wanted)) if own != wanted => Err(Failure::new(format_args!(
            "this is a range of {own} versions, and --scheme says {wanted}"
        ))),
        _ => Ok(versions),
    }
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

impl GivenRange {
    /// The entries of the records that it is made of, if it is.
    pub fn entries(&self) -> impl Iterator<Item = AdvisoryEntry<'_>> {
        self.records.iter().flat_map(PackageRecords::entries)
    }

    /// Whether a miss would be taken for "not affected".
    pub fn is_advisory(&self) -> bool {
        self.syntax.is_some_and(QueryFormat::is_advisory)
    }

    /// The query, for a command that knows only SemVer. An advisory of another scheme will do if its
    /// bounds mean the same there, or nearly so.
    pub fn to_query(&self, context: &Context) -> Result<Query, Failure> {
        let spec = match &self.versions {
            VersionSet::Query(query) => return Ok(query.clone()),
            VersionSet::Spec(spec) => spec,
        };
        if let Some(query) = spec.to_query() {
            return Ok(query);
        }
        let scheme = spec.scheme().unwrap_or(Scheme::Semver);
        let bent = match scheme {
            _ if scheme.is_written_as_semver() => bent_into_semver(spec, true),
            _ if self.records.is_some() => bent_into_semver(spec, scheme == Scheme::Nuget),
            _ => None,
        };
        let Some(query) = bent else {
            return Err(Failure::new(format_args!(
                "this is a range of `{scheme}` versions, and here only SemVer's will do"
            )));
        };
        context.warn(format_args!(
            "{scheme} versions are taken for SemVer's here; `match` keeps their own order"
        ));
        Ok(query)
    }

    /// The query with more flags, if it was read in a dialect.
    pub fn query_with(&self, flags: Flags) -> Option<Query> {
        let dialect = match (&self.versions, self.syntax) {
            (VersionSet::Query(_), None) => Dialect::Svql,
            (VersionSet::Query(_), Some(QueryFormat::Dialect(dialect))) => dialect,
            _ => return None,
        };
        Query::parse_with(&self.text, dialect, flags).ok()
    }
}

/// The same bounds over SemVer's versions, if each is plain numbers or, with `has_labels`, has a label.
fn bent_into_semver(spec: &Spec, has_labels: bool) -> Option<Query> {
    let vers = spec.to_vers()?;
    let (_, constraints) = vers.split_once('/')?;
    let has_build_or_epoch = constraints.contains('%');
    if has_build_or_epoch || constraints.contains('-') && !has_labels {
        return None;
    }
    let kind = if spec.is_empty() { "none" } else { "semver" };
    Spec::parse_vers(format!("vers:{kind}/{constraints}")).ok()?.to_query()
}
