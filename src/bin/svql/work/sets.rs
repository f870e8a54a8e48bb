//! The commands that take a query as a set of versions.

use semver::{Dialect, Query, Scheme, Spec};
use serde_json::{Value, json};

use super::set::{Content, Set};
use crate::args::{PairCommand, QueryFormat, Target};
use crate::context::Context;
use crate::input::{GivenRange, PackageRecords, RangeArgument};
use crate::output::{Answer, Failure, JsonObject, NO, shown, yes_if};
use crate::syntax::VersionSet;

/// What can be asked of one set.
#[derive(Clone, Copy)]
pub enum SetCommand {
    Empty,
    Simplify(Option<Target>),
    Translate(Target),
    Intervals,
}

pub fn ask(command: SetCommand, given: &GivenRange, context: &Context) -> Result<Answer, Failure> {
    note_what_records_leave_open(given, context)?;
    let target = match command {
        SetCommand::Translate(target) => Some(target),
        SetCommand::Simplify(target) => target,
        SetCommand::Empty | SetCommand::Intervals => None,
    };
    let is_for_query = target.is_some_and(|target| {
        let is_dialect = target.dialect.is_some_and(|dialect| dialect != Dialect::Vers);
        is_dialect && target.scheme != given.versions.scheme()
    });
    match &given.versions {
        VersionSet::Spec(spec) if !is_for_query && !is_plain_all_or_none(given, context) => {
            ask_of(command, spec, context)
        }
        _ => ask_of(command, &given.to_query(context)?, context),
    }
}

/// `vers:all/*` and `vers:none/*` are queries where nothing names a scheme.
fn is_plain_all_or_none(given: &GivenRange, context: &Context) -> bool {
    given.versions.scheme().is_none() && context.options.scheme.is_none()
}

fn ask_of<S: Set>(command: SetCommand, set: &S, context: &Context) -> Result<Answer, Failure> {
    Ok(match command {
        SetCommand::Empty => verdict(set.content(), false),
        SetCommand::Simplify(target) => result(&set.simplified(), target, context)?,
        SetCommand::Translate(target) => translated(set, target, context),
        SetCommand::Intervals => {
            let rows = set.intervals();
            let object =
                |row: &Vec<String>| Value::from_iter(S::COLUMNS.iter().copied().zip(row.clone()));
            let json =
                JsonObject::default().with_list("intervals", rows.iter().map(object).collect());
            let lines = rows.iter().map(|row| row.join("\t"));
            Answer::lines(!rows.is_empty(), lines, json)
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
    let is_file = pair.other_query_file;
    let second =
        RangeArgument { word: &pair.second, syntax, is_file, is_second: true }.read(context)?;
    let is_first_open = note_what_records_leave_open(&first, context)?;
    let is_second_open = note_what_records_leave_open(&second, context)?;

    let are_plain = is_plain_all_or_none(&first, context) && is_plain_all_or_none(&second, context);
    let answer = match (spec_to_meet(&first, &second), spec_to_meet(&second, &first)) {
        (Some(first), Some(second)) if !are_plain => on_pair(command, &first, &second, context)?,
        _ if [&first, &second].into_iter().all(can_meet_query) => {
            on_pair(command, &first.to_query(context)?, &second.to_query(context)?, context)?
        }
        _ => {
            let [first, second] =
                [&first, &second].map(|given| given.versions.scheme().unwrap_or(Scheme::Semver));
            return Err(Failure::new(format_args!(
                "a range of {first} versions cannot meet a range of {second} versions"
            )));
        }
    };
    let asks_for_shared =
        matches!(command, PairCommand::Intersects(_) | PairCommand::Intersection(_));
    if asks_for_shared && answer.status == NO && (is_first_open || is_second_open) {
        return Err(Failure::new(
            "cannot tell: they share no known version, and the records leave others open",
        ));
    }
    Ok(answer)
}

/// The spec of `given`, if it is one, or is a NuGet query that is to meet NuGet's advisories.
fn spec_to_meet(given: &GivenRange, other: &GivenRange) -> Option<Spec> {
    if let VersionSet::Spec(spec) = &given.versions {
        return Some(spec.clone());
    }
    let is_nugets = given.syntax == Some(QueryFormat::Dialect(Dialect::Nuget));
    if is_nugets && other.versions.scheme() == Some(Scheme::Nuget) {
        return Spec::parse(Scheme::Nuget, &given.text).ok();
    }
    None
}

/// Whether its versions are SemVer's, or nearly so.
fn can_meet_query(given: &GivenRange) -> bool {
    match given.versions.scheme() {
        None => true,
        Some(scheme) => {
            scheme.is_written_as_semver() || scheme == Scheme::Nuget && given.records.is_some()
        }
    }
}

fn on_pair<S: Set>(
    command: &PairCommand,
    first: &S,
    second: &S,
    context: &Context,
) -> Result<Answer, Failure> {
    match command {
        PairCommand::Intersection(pair) => result(&first.intersection(second)?, pair.to, context),
        PairCommand::Union(pair) => result(&first.union(second)?, pair.to, context),
        PairCommand::Difference(pair) => {
            match first.difference(second)? {
                Some(rest) => result(&rest, pair.to, context),
                None => {
                    context.warn("no query says this exactly: it is pre-releases without their stable versions");
                    Ok(Answer::value("query", None::<Query>))
                }
            }
        }
        PairCommand::Intersects(_) => Ok(verdict(first.intersection(second)?.content(), true)),
        PairCommand::Conflict(_) => {
            let sentence = first.conflict(second)?.map(|conflict| conflict.to_string());
            let json = json!({ "conflict": sentence.is_some(), "sentence": sentence });
            Ok(Answer::lines(sentence.is_some(), sentence, json))
        }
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
        if let Some(problem) = entry.problem() {
            context.warn(PackageRecords::describe(entry.id(), problem, context));
        }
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
    let text = set.to_text_in(Some(target), context);
    context.warn_if(text.as_ref().err());
    Answer::value("query", text.ok())
}

fn result(set: &impl Set, target: Option<Target>, context: &Context) -> Result<Answer, Failure> {
    let text = set.to_text_in(target, context).map_err(Failure::new)?;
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
