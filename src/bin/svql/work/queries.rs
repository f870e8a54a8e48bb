//! The commands on one query.

use std::ffi::OsStr;

use semver::{Bound, Flags, Label, Position, Query, Range, Reason, Spec, Version};
use serde_json::{Value, json};

use super::semver_options::checked;
use super::sets::{SetCommand, ask, note_what_records_leave_open};
use crate::args::QueryCommand;
use crate::context::Context;
use crate::hints::guesses;
use crate::input::{Argument, GivenRange, Kind, RangeArgument, Reading};
use crate::output::{Answer, Failure, JsonList, JsonObject};
use crate::syntax::VersionSet;

pub fn run(command: &QueryCommand, context: &Context) -> Result<Answer, Failure> {
    let read = |word| RangeArgument::first(word, context).read(context);
    let read_noting = |word| {
        let given = read(word)?;
        note_what_records_leave_open(&given, context)?;
        Ok::<_, Failure>(given)
    };
    match command {
        QueryCommand::Empty { query } => ask(SetCommand::Empty, &read(query)?, context),
        QueryCommand::Simplify { query, to } => {
            ask(SetCommand::Simplify(*to), &read(query)?, context)
        }
        QueryCommand::Translate { query, to } => {
            ask(SetCommand::Translate(*to), &read(query)?, context)
        }
        QueryCommand::Intervals { query } => ask(SetCommand::Intervals, &read(query)?, context),
        QueryCommand::Bounds { query } => {
            let given = read_noting(query)?;
            match &given.versions {
                VersionSet::Spec(spec) if context.options.scheme.is_some() => bounds_of_spec(spec),
                _ => Ok(bounds(&given.to_query(context)?)),
            }
        }
        QueryCommand::Lowest { query } => {
            Ok(Answer::value("version", read_noting(query)?.to_query(context)?.lowest_version()))
        }
        QueryCommand::Explain { query, version, stable_only } => {
            explain(&read_noting(query)?, version, *stable_only, context)
        }
        QueryCommand::Position { query, version } => {
            let query = read_noting(query)?.to_query(context)?;
            let position = query.position(&version_for(&query, version, context)?);
            Ok(Answer::value("position", position.map(position_name)))
        }
    }
}

fn version_for(query: &Query, word: &OsStr, context: &Context) -> Result<Version, Failure> {
    let mut reading = Reading::new(Kind::Classic, context);
    if context.options.dialect.is_some_and(|syntax| syntax.is_advisory())
        || context.options.scheme.is_some()
    {
        reading.flags |= Flags::LENIENT;
    }
    let given = Argument::read(word, reading)?;
    if reading.finds() {
        context.warn_if(guesses::matches(query, [(given.version(), given.written())].into_iter()));
    }
    Ok(given.version().clone())
}

fn explain(
    given: &GivenRange,
    word: &OsStr,
    stable_only: bool,
    context: &Context,
) -> Result<Answer, Failure> {
    let (reason, range, sentence) = match (&given.versions, given.versions.scheme()) {
        (VersionSet::Spec(spec), Some(scheme)) => {
            let reading = checked(Kind::Scheme(scheme), None, context)?;
            let version = Argument::read(word, reading)?;
            let flags = if stable_only { Flags::STABLE_ONLY } else { reading.flags };
            let explanation = spec.explain(version.version_text(), flags).map_err(Failure::new)?;
            (explanation.reason(), None, explanation.to_string())
        }
        _ => {
            let mut query = given.to_query(context)?;
            if stable_only {
                query = query.intersection(&Query::new());
            }
            let version = version_for(&query, word, context)?;
            let explanation = query.explain(&version);
            (explanation.reason(), Some(explanation.range_index()), explanation.to_string())
        }
    };
    let json = json!({ "matches": reason.is_match(), "reason": reason_name(reason), "range": range, "sentence": sentence });
    Ok(Answer::lines(reason.is_match(), [sentence], json))
}

/// A line of plain comparators for each interval, or else the spec in its own syntax.
fn bounds_of_spec(spec: &Spec) -> Result<Answer, Failure> {
    let (mut lines, mut ranges) = (Vec::new(), JsonList::default());
    for interval in spec.intervals() {
        let (lower, upper) = (interval.lower_version, interval.upper_version);
        let comparators = [comparator(">", lower), comparator("<", upper)];
        let line = Vec::from_iter(comparators.into_iter().flatten()).join(" ");
        lines.push(if line.is_empty() { "*".into() } else { line });
        ranges.push(json!({ "lower": lower.map(bound_object), "upper": upper.map(bound_object) }));
    }
    let (vers, own) = (spec.to_vers(), spec.to_text());
    if vers.is_none() {
        let text = own.ok_or(Failure::new(
            "an end of this range stands between versions; `intervals` prints its keys",
        ))?;
        return Ok(Answer::value("query", Some(text)));
    }
    Ok(Answer::lines(
        true,
        lines,
        JsonObject::default().with("query", own.or(vers)).with_list("ranges", ranges),
    ))
}

fn comparator(operator: &str, end: Option<(&str, bool)>) -> Option<String> {
    let (version, is_within) = end?;
    let or_equal = if is_within { "=" } else { "" };
    Some(format!("{operator}{or_equal}{version}"))
}

fn bound_object((version, is_within): (&str, bool)) -> Value {
    json!({ "version": version, "inclusive": is_within })
}

fn bounds(query: &Query) -> Answer {
    let bound = |bound: &Bound| bound_object((&bound.juncture().to_string(), bound.is_inclusive()));
    let range = |range: &Range| {
        json!({
            "lower": bound(range.lower()),
            "upper": bound(range.upper()),
            "min_prerelease": range.min_prerelease().map(Label::as_str),
        })
    };
    let json = JsonObject::default()
        .with("query", query.to_string())
        .with_list("ranges", query.ranges().iter().map(range).collect());
    let lines = query.ranges().iter().map(Range::to_string);
    Answer::lines(true, lines, json)
}

fn reason_name(reason: Reason) -> &'static str {
    match reason {
        Reason::WithinBounds => "within_bounds",
        Reason::AdmittedByLabel => "admitted_by_label",
        Reason::AdmittedByBound => "admitted_by_bound",
        Reason::BelowLowerBound => "below_lower_bound",
        Reason::AboveUpperBound => "above_upper_bound",
        Reason::PrereleaseNotAdmitted => "prerelease_not_admitted",
        Reason::LabelBelowMinimum => "label_below_minimum",
        Reason::EmptyRange => "empty_range",
        _ => "other",
    }
}

fn position_name(position: Position) -> &'static str {
    match position {
        Position::Inside => "inside",
        Position::Below => "below",
        Position::Between => "between",
        Position::Above => "above",
    }
}
