//! Reading a query argument, which may name a file or hold records.

use std::ffi::OsStr;
use std::path::Path;

use semver::{AdvisoryEntry, Dialect, Flags, Query, Scheme, Spec};

use super::file::read_short;
use super::reading::vers_none;
use super::records::Loader;
use super::records::package::PackageRecords;
use crate::args::QueryFormat;
use crate::context::Context;
use crate::hints::queries::Attempt;
use crate::output::Failure;
use crate::syntax::{Refusal, Syntax, VersionSet};

/// What the command line says of one query.
#[derive(Clone, Copy)]
pub struct RangeArgument<'a> {
    pub word: &'a OsStr,
    pub syntax: Option<QueryFormat>,
    pub is_file: bool,
    pub is_second: bool,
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
            text = read_short(Path::new(self.word))?.trim_ascii_end().to_vec();
            // An empty query is everything, but an empty file is more likely a step that failed.
            if text.is_empty() {
                return Err(Failure::new(
                    "the query's file or input is empty; for every version, write *",
                ));
            }
        }
        // A hint about a version minds the queries too.
        context.operands.queries[usize::from(self.is_second)].get_or_init(|| text.clone());
        let syntax = self.syntax_in(context);
        let format = syntax.format_of(&text);
        let attempt = Attempt { text: &text, syntax: format, is_second: self.is_second, context };
        let versions = syntax.parse(&text).map_err(|refusal| match refusal {
            Refusal::Invalid(name, error) => {
                Failure::at(&format!("{name} query"), &text, error, attempt.hint(error))
            }
            Refusal::Mismatch(message) => Failure::new(message),
        })?;
        if let VersionSet::Query(query) = &versions {
            attempt.note_surprises(query);
        }
        Ok(GivenRange { versions, records: None, syntax: format, text })
    }

    fn syntax_in(self, context: &Context) -> Syntax<'_> {
        let options = &context.options;
        Syntax { format: self.syntax, scheme: options.named_scheme(), flags: options.flags() }
    }

    fn read_records(self, context: &Context) -> Result<GivenRange, Failure> {
        let text = self.word.as_encoded_bytes();
        let mut records = Loader::new(context.options.flags(), ["", ""], context);
        if self.word == "-" || self.is_file {
            records.add_path(Path::new(self.word))?;
        } else {
            records.add_text("the argument", text.into());
        }
        let attempt = Attempt { text, syntax: self.syntax, is_second: self.is_second, context };
        let hint = || if self.is_file { None } else { attempt.misplaced_hint() };
        let records =
            PackageRecords::read(records, context).map_err(|failure| failure.with_hint(hint()))?;
        let spec = records.affected().map_or_else(vers_none, |affected| affected.spec);
        let versions = self.syntax_in(context).set_of(spec);
        Ok(GivenRange { versions, records: Some(records), syntax: self.syntax, text: Vec::new() })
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
