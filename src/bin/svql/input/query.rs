//! Reading a query argument, which may be SemVer's query, a scheme's spec, or both.

use std::ffi::OsStr;
use std::path::Path;

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Scheme, Spec};

use super::advisories::{self, Advisory, Forms};
use super::file::read_file;
use crate::args::{Options, Syntax};
use crate::hints::LENIENT;
use crate::hints::queries::{Attempt, as_query};
use crate::output::{Failure, warn};

/// What the command line says of one query.
#[derive(Clone, Copy)]
pub struct QueryArgument<'a> {
    pub word: &'a OsStr,
    pub syntax: Option<Syntax>,
    pub is_file: bool,
    pub is_second: bool,
}

pub struct GivenQuery {
    pub forms: Forms,
    /// The records that it is made of.
    pub advisories: Vec<Advisory>,
    pub syntax: Option<Syntax>,
    text: Vec<u8>,
}

impl<'a> QueryArgument<'a> {
    pub fn first(word: &'a OsStr, options: &Options) -> Self {
        Self { word, syntax: options.dialect, is_file: options.query_file, is_second: false }
    }

    pub fn read(self, options: &Options) -> Result<GivenQuery, Failure> {
        let text = match self.is_file || self.word == "-" {
            true => read_file(Path::new(self.word))?.1.trim_ascii_end().to_vec(),
            false => self.word.as_encoded_bytes().to_vec(),
        };
        // An empty query is everything, but an empty file is more likely a step that failed.
        if text.is_empty() && !self.word.is_empty() {
            return Err(Failure::new(
                "the query's file or input is empty; for every version, write *",
            ));
        }
        let is_vers = options.scheme.is_some() && text.starts_with(b"vers:");
        let syntax = self.syntax.or(is_vers.then_some(Syntax::Dialect(Dialect::Vers)));
        let attempt = Attempt {
            text: &text,
            syntax,
            scheme: options.scheme,
            flags: options.flags(),
            is_second: self.is_second,
        };
        let (advisories, forms) = match syntax {
            Some(Syntax::Osv) => {
                let json = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&text);
                advisories::read(json, options)
                    .map_err(|failure| failure.with_hint(attempt.misplaced_hint()))?
            }
            _ => (Vec::new(), read_text(attempt)?),
        };
        Ok(GivenQuery { forms, advisories, syntax, text })
    }
}

fn read_text(attempt: Attempt<'_>) -> Result<Forms, Failure> {
    let Attempt { text, flags, .. } = attempt;
    let fault = |name: &str, error: ParseError| {
        Failure::at(&format!("{name} query"), text, error, attempt.hint(error))
    };
    let of_spec = |spec: Spec| {
        let query = spec.scheme().filter(|&it| it == Scheme::Semver).and_then(|_| as_query(&spec));
        Forms { query, spec: Some(spec), ..Forms::default() }
    };
    let dialect = match (attempt.syntax, attempt.scheme) {
        (Some(Syntax::Dialect(Dialect::Vers)), wanted) => {
            let forms = match (
                Query::parse_with(text, Dialect::Vers, flags | LENIENT),
                Spec::parse_vers_with(text, flags),
            ) {
                (Ok(query), spec) => {
                    Forms { query: Some(query), spec: spec.ok(), ..Forms::default() }
                }
                (Err(_), Ok(spec)) => of_spec(spec),
                (Err(error), Err(_)) if error.kind() != ErrorKind::UnsupportedScheme => {
                    return Err(fault("vers", error));
                }
                (Err(_), Err(error)) => return Err(fault("vers", error)),
            };
            return match wanted.zip(scheme_of(&forms)).filter(|(wanted, own)| wanted != own) {
                Some((wanted, own)) => Err(Failure::new(format_args!(
                    "this is a range of {own} versions, and --scheme says {wanted}"
                ))),
                None => Ok(forms),
            };
        }
        (Some(Syntax::Github), scheme) => {
            let spec = Spec::parse_comparators(scheme.unwrap_or(Scheme::Semver), text);
            return spec.map(of_spec).map_err(|error| fault("github", error));
        }
        (None, Some(scheme))
        | (Some(Syntax::Dialect(Dialect::Nuget)), Some(scheme @ Scheme::Nuget)) => {
            return Spec::parse(scheme, text)
                .map(of_spec)
                .map_err(|error| fault(scheme.name(), error));
        }
        (Some(Syntax::Dialect(dialect)), Some(scheme)) if scheme != Scheme::Semver => {
            return Err(Failure::new(format_args!(
                "the {dialect} dialect is for semver versions, and --scheme says {scheme}; leave the dialect out for {scheme}'s own syntax"
            )));
        }
        (Some(Syntax::Dialect(dialect)), _) => dialect,
        _ => Dialect::Svql,
    };
    let query =
        Query::parse_with(text, dialect, flags).map_err(|error| fault(dialect.name(), error))?;
    attempt.note_surprises(dialect, &query);
    // So that it can meet NuGet's advisories.
    let spec = (dialect == Dialect::Nuget).then(|| Spec::parse(Scheme::Nuget, text).ok()).flatten();
    Ok(Forms { query: Some(query), spec, ..Forms::default() })
}

fn scheme_of(forms: &Forms) -> Option<Scheme> {
    forms.spec.as_ref().map_or(Some(Scheme::Semver), Spec::scheme)
}

impl GivenQuery {
    /// The scheme to name in a message.
    pub fn scheme(&self) -> Scheme {
        scheme_of(&self.forms).filter(|_| self.forms.query.is_none()).unwrap_or(Scheme::Semver)
    }

    /// Whether a miss would be taken for "not affected".
    pub fn is_advisory(&self) -> bool {
        self.syntax.is_some_and(Syntax::is_advisory)
    }

    /// The spec, if that is the form to work with.
    pub fn chosen_spec(&self, options: &Options) -> Option<&Spec> {
        let is_wanted = |spec: &&Spec| {
            options.scheme.is_some_and(|it| spec.scheme().is_none_or(|own| own == it))
        };
        self.forms.spec.as_ref().filter(|spec| self.forms.query.is_none() || is_wanted(spec))
    }

    /// The query, for a command that knows only SemVer. An OSV record of another scheme will do if
    /// its bounds are plain numbers, or are NuGet's, whose labels are nearly SemVer's.
    pub fn to_query(&self) -> Result<Query, Failure> {
        let scheme = self.scheme();
        let is_plain = |query: &Query| {
            let mut bounds = query
                .ranges()
                .iter()
                .flat_map(|range| [range.lower(), range.upper()])
                .map(|it| it.juncture());
            scheme == Scheme::Nuget
                || bounds.all(|it| matches!(it.prerelease(), "" | "0") && it.build().is_empty())
        };
        let bent = || {
            let spec = self.forms.spec.as_ref().filter(|_| self.syntax == Some(Syntax::Osv))?;
            as_query(spec).filter(is_plain).inspect(|_| {
                warn(format_args!(
                    "{scheme} versions are taken for SemVer's here; `match` keeps their own order"
                ));
            })
        };
        let refusal = || {
            Failure::new(format_args!(
                "this is a range of `{scheme}` versions, and here only SemVer's will do"
            ))
        };
        self.forms.query.clone().or_else(bent).ok_or_else(refusal)
    }

    /// What the query would be with `--include-prerelease`.
    pub fn with_prereleases(&self, flags: Flags) -> Option<Query> {
        let dialect = match self.syntax {
            None => Dialect::Svql,
            Some(Syntax::Dialect(dialect)) if !self.is_advisory() => dialect,
            _ => return None,
        };
        Query::parse_with(&self.text, dialect, flags | Flags::INCLUDE_PRERELEASE).ok()
    }
}
