//! The commands that take a query as a set of versions. Each is written once, for queries and specs.

use std::fmt::Display;

use semver::{Conflict, Dialect, Query, Scheme, Spec};
use serde_json::{Value, json};

use crate::args::{PairCommand, Syntax, Target};
use crate::context::Context;
use crate::hints::queries::translation_obstacle;
use crate::input::{GivenRange, PackageRecords, RangeArgument, Versions};
use crate::output::{Answer, Failure, NO, hex, shown, yes_if};

/// Whether a set holds a version, and one of them if one can be named.
pub enum Content {
    Nothing,
    Something(Option<String>),
}

pub trait Set: Sized {
    /// The names of the keys of an interval.
    const COLUMNS: &[&str];

    fn content(&self) -> Content;
    /// What it holds and `other` does not.
    fn content_outside(&self, other: &Self) -> Result<Content, Failure>;
    fn intersection(&self, other: &Self) -> Result<Self, Failure>;
    fn union(&self, other: &Self) -> Result<Self, Failure>;
    /// `None` if no set of this kind is exactly that.
    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure>;
    fn simplified(&self) -> Self;
    fn intervals(&self) -> Vec<Vec<String>>;
    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure>;
    /// In its usual syntax, or in `target`. The error says why that cannot be.
    fn written(&self, target: Option<Target>, context: &Context) -> Result<String, String>;
}

fn content_of(version: Option<impl Display>) -> Content {
    version.map_or(Content::Nothing, |version| Content::Something(Some(version.to_string())))
}

impl Set for Query {
    const COLUMNS: &[&str] = &["from", "to", "min_label"];

    fn content(&self) -> Content {
        content_of(self.lowest_version())
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(content_of(self.counterexample(other)))
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.intersection(other))
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.union(other))
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        Ok(self.difference(other))
    }

    fn simplified(&self) -> Self {
        self.simplify()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.key_intervals()
            .iter()
            .map(|keys| vec![hex(&keys.from), hex(&keys.to), hex(&keys.min_label)])
            .collect()
    }

    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure> {
        Ok(self.conflict(other))
    }

    fn written(&self, target: Option<Target>, context: &Context) -> Result<String, String> {
        let Some(target) = target else { return Ok(self.to_string()) };
        if let Some(dialect) = target.dialect {
            return self.to_dialect(dialect).map_err(|_| translation_obstacle(self, dialect));
        }
        let spec = self.to_spec();
        if !spec.to_query().is_some_and(|wider| wider.is_equivalent(self)) {
            return Err("a spec holds every pre-release within its bounds, and this query does not; --include-prerelease makes it do so".into());
        }
        spec.written(Some(target), context)
    }
}

impl Set for Spec {
    const COLUMNS: &[&str] = &["from", "to"];

    fn content(&self) -> Content {
        if self.is_empty() {
            return Content::Nothing;
        }
        let mut ends = self
            .intervals()
            .flat_map(|interval| [interval.lower_version, interval.upper_version])
            .flatten();
        Content::Something(ends.find(|(_, is_within)| *is_within).map(|(text, _)| text.into()))
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(self.difference(other).map_err(Failure::new)?.content())
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        self.intersection(other).map_err(Failure::new)
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        self.union(other).map_err(Failure::new)
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        self.difference(other).map(Some).map_err(Failure::new)
    }

    fn simplified(&self) -> Self {
        self.clone()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.intervals().map(|keys| vec![hex(keys.lower), hex(keys.upper)]).collect()
    }

    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure> {
        self.conflict(other).map_err(Failure::new)
    }

    fn written(&self, target: Option<Target>, context: &Context) -> Result<String, String> {
        let is_vers = |target: &Target| target.dialect == Some(Dialect::Vers);
        let Some(target) = target.filter(|target| !is_vers(target)) else {
            return match as_vers(self, context) {
                Err(obstacle) if target.is_none() => {
                    in_own_syntax(self, context).map_err(|_| obstacle)
                }
                written => written,
            };
        };
        match (target.dialect, self.to_query()) {
            (Some(_), Some(query)) => query.written(Some(target), context),
            _ if self.scheme().is_none() || target.scheme == self.scheme() => {
                in_own_syntax(self, context)
            }
            _ => Err(format!(
                "this is a range of {} versions, which that syntax is not for",
                self.scheme().unwrap_or(Scheme::Semver)
            )),
        }
    }
}

fn as_vers(spec: &Spec, context: &Context) -> Result<String, String> {
    let Some(text) = spec.to_vers() else {
        let is_version = |end: Option<_>, key: &[u8]| end.is_some() || matches!(key, [0] | [0xff]);
        let are_versions = spec.intervals().all(|keys| {
            is_version(keys.lower_version, keys.lower) && is_version(keys.upper_version, keys.upper)
        });
        return Err(String::from(if are_versions {
            "no vers text of up to 1 MiB holds all of these ranges"
        } else {
            "vers cannot say this, since one of its ends stands between versions; `match`, `intersects` and `subset` still answer"
        }));
    };
    if !spec.admits_prereleases() && !spec.is_empty() {
        context.warn("a vers range holds every pre-release within its bounds, as `match --include-prerelease` does");
    }
    Ok(text)
}

fn in_own_syntax(spec: &Spec, context: &Context) -> Result<String, String> {
    let (Some(scheme), Some(text)) = (spec.scheme(), spec.to_text()) else {
        return Err("the scheme's own syntax cannot say exactly these versions".into());
    };
    let admits_prereleases =
        Spec::parse(scheme, &text).is_ok_and(|again| again.admits_prereleases());
    if admits_prereleases != spec.admits_prereleases() && !spec.is_empty() {
        let does = if admits_prereleases { "takes" } else { "passes over" };
        context.warn(format_args!(
            "with this text, a package manager {does} the pre-releases within its bounds"
        ));
    }
    Ok(text)
}

/// What can be asked of one set.
#[derive(Clone, Copy)]
pub enum Question {
    Empty,
    Simplify(Option<Target>),
    Translate(Target),
    Intervals,
}

pub fn ask(question: Question, given: &GivenRange, context: &Context) -> Result<Answer, Failure> {
    note_what_records_leave_open(given, context)?;
    let needs_query = |target: Target| {
        target.dialect.is_some_and(|dialect| dialect != Dialect::Vers)
            && target.scheme != given.scheme()
    };
    let is_for_query = matches!(question, Question::Translate(target) | Question::Simplify(Some(target)) if needs_query(target));
    match &given.versions {
        Versions::Spec(spec) if !is_for_query && !is_plain_all_or_none(given, context) => {
            ask_of(question, spec, context)
        }
        _ => ask_of(question, &given.to_query(context)?, context),
    }
}

/// `vers:all/*` and `vers:none/*` are queries where nothing names a scheme.
fn is_plain_all_or_none(given: &GivenRange, context: &Context) -> bool {
    given.scheme().is_none() && context.options.scheme.is_none()
}

fn ask_of<S: Set>(question: Question, set: &S, context: &Context) -> Result<Answer, Failure> {
    Ok(match question {
        Question::Empty => verdict(set.content(), false),
        Question::Simplify(target) => result(&set.simplified(), target, context)?,
        Question::Translate(target) => translated(set, target, context),
        Question::Intervals => {
            let rows = set.intervals();
            let object =
                |row: &Vec<String>| Value::from_iter(S::COLUMNS.iter().copied().zip(row.clone()));
            let objects: Value = rows.iter().map(object).collect();
            Answer::lines(
                !rows.is_empty(),
                rows.iter().map(|row| row.join("\t")),
                json!({ "intervals": objects }),
            )
        }
    })
}

pub fn run_on_pair(command: &PairCommand, context: &Context) -> Result<Answer, Failure> {
    let pair = command.pair();
    if pair.first == "-" && pair.second == "-" {
        return Err(Failure::new("standard input can hold only one of the queries"));
    }
    let first = RangeArgument::first(&pair.first, context).read(context)?;
    let syntax = pair.other_dialect.or(context.options.dialect);
    let second = RangeArgument {
        word: &pair.second,
        syntax,
        is_file: pair.other_query_file,
        is_second: true,
    }
    .read(context)?;
    let is_open = note_what_records_leave_open(&first, context)?
        | note_what_records_leave_open(&second, context)?;

    let are_plain = is_plain_all_or_none(&first, context) && is_plain_all_or_none(&second, context);
    let answer = match (spec_to_meet(&first, &second), spec_to_meet(&second, &first)) {
        (Some(first), Some(second)) if !are_plain => on_pair(command, &first, &second, context)?,
        _ if [&first, &second].into_iter().all(can_meet_query) => {
            on_pair(command, &first.to_query(context)?, &second.to_query(context)?, context)?
        }
        _ => {
            let [first, second] =
                [&first, &second].map(|given| given.scheme().unwrap_or(Scheme::Semver));
            return Err(Failure::new(format_args!(
                "a range of {first} versions cannot meet a range of {second} versions"
            )));
        }
    };
    if is_open
        && answer.status == NO
        && matches!(command, PairCommand::Intersects(_) | PairCommand::Intersection(_))
    {
        return Err(Failure::new(
            "cannot tell: they share no known version, and the records leave others open",
        ));
    }
    Ok(answer)
}

/// The spec of `given`, if it is one, or is a NuGet query that is to meet NuGet's advisories.
fn spec_to_meet(given: &GivenRange, other: &GivenRange) -> Option<Spec> {
    match &given.versions {
        Versions::Spec(spec) => Some(spec.clone()),
        Versions::Query(_)
            if given.syntax == Some(Syntax::Dialect(Dialect::Nuget))
                && other.scheme() == Some(Scheme::Nuget) =>
        {
            Spec::parse(Scheme::Nuget, &given.text).ok()
        }
        Versions::Query(_) => None,
    }
}

/// Whether its versions are SemVer's, or nearly so.
fn can_meet_query(given: &GivenRange) -> bool {
    match given.scheme() {
        None | Some(Scheme::Semver | Scheme::Pub | Scheme::Bitnami) => true,
        Some(scheme) => scheme == Scheme::Nuget && given.records.is_some(),
    }
}

fn on_pair<S: Set>(
    command: &PairCommand,
    first: &S,
    second: &S,
    context: &Context,
) -> Result<Answer, Failure> {
    match command {
        PairCommand::Intersection(pair) => {
            result(&first.intersection(second)?, pair.written.to, context)
        }
        PairCommand::Union(pair) => result(&first.union(second)?, pair.written.to, context),
        PairCommand::Difference(pair) => {
            match first.difference(second)? {
                Some(rest) => result(&rest, pair.written.to, context),
                None => {
                    context.warn("no query says this exactly: it is pre-releases without their stable versions");
                    Ok(Answer::value("query", None::<Query>))
                }
            }
        }
        PairCommand::Intersects(_) => Ok(verdict(first.intersection(second)?.content(), true)),
        PairCommand::Conflict(_) => Ok(Answer::value("sentence", first.conflict(second)?)),
        PairCommand::Subset(_) => Ok(verdict(first.content_outside(second)?, false)),
        PairCommand::Equivalent(_) => match first.content_outside(second)? {
            Content::Nothing => Ok(verdict(second.content_outside(first)?, false)),
            something => Ok(verdict(something, false)),
        },
    }
}

/// Warns where the set lacks versions that its records may affect, and returns whether they cannot
/// tell of some. If they can tell of none, that is an error.
pub fn note_what_records_leave_open(
    given: &GivenRange,
    context: &Context,
) -> Result<bool, Failure> {
    let Some(records) = &given.records else { return Ok(false) };
    if let Some(text) = records.entries().flat_map(|entry| entry.listed_texts()).min() {
        context.warn(format_args!(
            "listed texts that are no version, such as `{}`, are left out; only `match` takes them",
            shown(text.as_bytes())
        ));
    }
    for entry in records.entries() {
        context.warn_if(
            entry.problem().map(|problem| PackageRecords::describe(entry.id(), problem, context)),
        );
    }
    let Some(affected) = records.affected() else { return Ok(false) };
    match affected.cause {
        Some(cause) if affected.spec.is_empty() => {
            Err(Failure::new(format_args!("cannot tell: {cause}")))
        }
        cause => Ok(cause.is_some()),
    }
}

fn translated(set: &impl Set, target: Target, context: &Context) -> Answer {
    Answer::value(
        "query",
        set.written(Some(target), context).inspect_err(|reason| context.warn(reason)).ok(),
    )
}

fn result(set: &impl Set, target: Option<Target>, context: &Context) -> Result<Answer, Failure> {
    let text = set.written(target, context).map_err(Failure::new)?;
    let status = yes_if(matches!(set.content(), Content::Something(_)));
    Ok(Answer { status, ..Answer::value("query", Some(text)) })
}

/// A yes or a no, with the version that proves it if there is one.
fn verdict(content: Content, something_is_yes: bool) -> Answer {
    let (is_yes, witness) = match content {
        Content::Nothing => (!something_is_yes, None),
        Content::Something(witness) => (something_is_yes, witness),
    };
    let word = if is_yes { "yes" } else { "no" };
    let line = witness.as_ref().map_or(word.to_owned(), |version| format!("{word}: {version}"));
    Answer::lines(is_yes, [line], json!({ "answer": is_yes, "witness": witness }))
}
