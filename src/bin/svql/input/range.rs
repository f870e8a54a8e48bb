//! Reading a query argument. This is the one place that decides whether it is a query or a spec.

use std::ffi::OsStr;
use std::path::Path;

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Scheme, Spec};

use super::file::{Opened, read_short};
use super::package::PackageRecords;
use super::records::Records;
use crate::args::{NamedScheme, Syntax};
use crate::context::Context;
use crate::hints::LENIENT;
use crate::hints::queries::Attempt;
use crate::hints::versions::is_vers;
use crate::output::Failure;

/// What the command line says of one query.
#[derive(Clone, Copy)]
pub struct RangeArgument<'a> {
    pub word: &'a OsStr,
    pub syntax: Option<Syntax>,
    pub is_file: bool,
    pub is_second: bool,
}

/// A set of versions. SemVer's are a query unless `--scheme` is given.
#[derive(Clone)]
pub enum Versions {
    Query(Query),
    Spec(Spec),
}

pub struct GivenRange {
    pub versions: Versions,
    /// The records that it is made of, if it is.
    pub records: Option<PackageRecords>,
    pub syntax: Option<Syntax>,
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
        if self.syntax == Some(Syntax::Osv) {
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
        let is_vers = context.options.scheme.is_some() && is_vers(&text);
        let syntax = self.syntax.or(is_vers.then_some(Syntax::Dialect(Dialect::Vers)));
        let versions =
            read_text(Attempt { text: &text, syntax, is_second: self.is_second, context })?;
        Ok(GivenRange { versions, records: None, syntax, text })
    }

    fn read_records(self, context: &Context) -> Result<GivenRange, Failure> {
        let text = self.word.as_encoded_bytes();
        let records = if self.word == "-" {
            // A hint's trial cannot read standard input again, and needs only to know the scheme.
            match context.trial {
                Some(_) => Records::Text(br#"[{"introduced": "0"}]"#.into()),
                None => Records::of_file(Opened::new(Path::new("-"))?, context)?,
            }
        } else if self.is_file {
            Records::of_file(Opened::new(Path::new(self.word))?, context)?
        } else {
            Records::of_text(text.into(), context)
        };
        let attempt = Attempt { text, syntax: self.syntax, is_second: self.is_second, context };
        let hint = || if self.is_file { None } else { attempt.misplaced_hint() };
        let records =
            PackageRecords::read(records, context).map_err(|failure| failure.with_hint(hint()))?;
        let spec = match records.affected() {
            Some(affected) => affected.spec,
            None => Spec::union_of([]).expect("it has no scheme"),
        };
        Ok(GivenRange {
            versions: of_spec(spec, context),
            records: Some(records),
            syntax: self.syntax,
            text: Vec::new(),
        })
    }
}

fn of_spec(spec: Spec, context: &Context) -> Versions {
    match spec.to_query().filter(|_| spec.scheme().is_some() && context.options.scheme.is_none()) {
        Some(query) => Versions::Query(query),
        None => Versions::Spec(spec),
    }
}

fn fault(attempt: Attempt<'_>, name: &str, error: ParseError) -> Failure {
    Failure::at(&format!("{name} query"), attempt.text, error, attempt.hint(error))
}

fn read_text(attempt: Attempt<'_>) -> Result<Versions, Failure> {
    let Attempt { text, context, .. } = attempt;
    let dialect = match (attempt.syntax, &context.options.scheme) {
        (Some(Syntax::Dialect(Dialect::Vers)), _) => return read_vers(attempt),
        (Some(Syntax::Github), _) => {
            let spec =
                Spec::parse_comparators(context.options.scheme().unwrap_or(Scheme::Semver), text);
            return Ok(of_spec(spec.map_err(|error| fault(attempt, "github", error))?, context));
        }
        (None, Some(NamedScheme { scheme, name }))
        | (
            Some(Syntax::Dialect(Dialect::Nuget)),
            Some(NamedScheme { scheme: scheme @ Scheme::Nuget, name }),
        ) => {
            return Spec::parse_for(name, text)
                .map(Versions::Spec)
                .map_err(|error| fault(attempt, scheme.name(), error));
        }
        // Pub's and Bitnami's versions are SemVer's too, though some are ordered otherwise.
        (Some(Syntax::Dialect(dialect)), Some(NamedScheme { scheme, .. }))
            if !matches!(scheme, Scheme::Semver | Scheme::Pub | Scheme::Bitnami) =>
        {
            return Err(Failure::new(format_args!(
                "the {dialect} dialect is for semver versions, and --scheme says {scheme}; leave the dialect out for {scheme}'s own syntax"
            )));
        }
        (Some(Syntax::Dialect(dialect)), _) => dialect,
        _ => Dialect::Svql,
    };
    let query = Query::parse_with(text, dialect, context.options.flags())
        .map_err(|error| fault(attempt, dialect.name(), error))?;
    attempt.note_surprises(dialect, &query);
    if let Some(scheme @ (Scheme::Pub | Scheme::Bitnami)) = context.options.scheme() {
        context.warn(format_args!("the {dialect} dialect orders versions as SemVer does; leave it out for the order of {scheme}"));
    }
    Ok(Versions::Query(query))
}

fn read_vers(attempt: Attempt<'_>) -> Result<Versions, Failure> {
    let (text, options) = (attempt.text, &attempt.context.options);
    let as_spec = Spec::parse_vers_with(text, options.flags());
    // A query can be read with more flags than a spec.
    let as_query = Query::parse_with(text, Dialect::Vers, options.flags() | LENIENT);
    let (own, versions) = match (as_spec, as_query) {
        (Ok(spec), Ok(query))
            if spec.scheme() == Some(Scheme::Semver) && options.scheme.is_none() =>
        {
            (spec.scheme(), Versions::Query(query))
        }
        (Ok(spec), _) => (spec.scheme(), Versions::Spec(spec)),
        (Err(_), Ok(query)) => (Some(Scheme::Semver), Versions::Query(query)),
        (Err(_), Err(error)) if error.kind() != ErrorKind::UnsupportedScheme => {
            return Err(fault(attempt, "vers", error));
        }
        (Err(error), Err(_)) => return Err(fault(attempt, "vers", error)),
    };
    match (own, options.scheme()) {
        (Some(own), Some(wanted)) if own != wanted => Err(Failure::new(format_args!(
            "this is a range of {own} versions, and --scheme says {wanted}"
        ))),
        _ => Ok(versions),
    }
}

impl GivenRange {
    /// `None` for a set that has no order.
    pub fn scheme(&self) -> Option<Scheme> {
        match &self.versions {
            Versions::Query(_) => Some(Scheme::Semver),
            Versions::Spec(spec) => spec.scheme(),
        }
    }

    /// Whether a miss would be taken for "not affected".
    pub fn is_advisory(&self) -> bool {
        self.syntax.is_some_and(Syntax::is_advisory)
    }

    /// The query, for a command that knows only SemVer. An advisory of another scheme will do if its
    /// bounds mean the same there, or nearly so.
    pub fn to_query(&self, context: &Context) -> Result<Query, Failure> {
        let spec = match &self.versions {
            Versions::Query(query) => return Ok(query.clone()),
            Versions::Spec(spec) => spec,
        };
        if let Some(query) = spec.to_query() {
            return Ok(query);
        }
        let scheme = spec.scheme().unwrap_or(Scheme::Semver);
        let has_labels = matches!(scheme, Scheme::Nuget | Scheme::Pub | Scheme::Bitnami);
        let may_bend = self.records.is_some() || matches!(scheme, Scheme::Pub | Scheme::Bitnami);
        let bent = may_bend.then(|| bent_into_semver(spec, has_labels)).flatten();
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
            (Versions::Query(_), None) => Dialect::Svql,
            (Versions::Query(_), Some(Syntax::Dialect(dialect))) => dialect,
            _ => return None,
        };
        Query::parse_with(&self.text, dialect, flags).ok()
    }
}

/// The same bounds over SemVer's versions, if each is plain numbers or, with `has_labels`, has a label.
fn bent_into_semver(spec: &Spec, has_labels: bool) -> Option<Query> {
    let vers = spec.to_vers()?;
    let (_, constraints) = vers.split_once('/')?;
    if constraints.contains('%') || constraints.contains('-') && !has_labels {
        return None;
    }
    let kind = if spec.is_empty() { "none" } else { "semver" };
    Spec::parse_vers(format!("vers:{kind}/{constraints}")).ok()?.to_query()
}
