//! The commands on one query.

use std::ffi::OsStr;

use semver::{Bound, Explanation, Label, Position, Query, Range, Reason, Version};
use serde_json::{Value, json};

use super::sets::{Question, ask, note_literals};
use crate::args::{Options, QueryCommand};
use crate::hints::LENIENT;
use crate::hints::guesses::doubt_matches;
use crate::input::{Argument, Kind, QueryArgument, Reading};
use crate::output::{Answer, Failure};

pub fn run(command: &QueryCommand, options: &Options) -> Result<Answer, Failure> {
    let read = |word| QueryArgument::first(word, options).read(options);
    let read_query = |word| read(word).inspect(note_literals)?.to_query();
    match command {
        QueryCommand::Empty { query } => ask(Question::Empty, &read(query)?, options),
        QueryCommand::Simplify { query } => ask(Question::Simplify, &read(query)?, options),
        QueryCommand::Translate { query, to } => {
            ask(Question::Translate(*to), &read(query)?, options)
        }
        QueryCommand::Intervals { query } => ask(Question::Intervals, &read(query)?, options),
        QueryCommand::Bounds { query } => Ok(bounds(&read_query(query)?)),
        QueryCommand::Lowest { query } => {
            Ok(Answer::value("version", read_query(query)?.lowest_version()))
        }
        QueryCommand::Explain { query, version } => {
            let query = read_query(query)?;
            Ok(explanation(query.explain(&version_for(&query, version, options)?)))
        }
        QueryCommand::Position { query, version } => {
            let query = read_query(query)?;
            Ok(Answer::value(
                "position",
                query.position(&version_for(&query, version, options)?).map(position_name),
            ))
        }
    }
}

fn version_for(query: &Query, word: &OsStr, options: &Options) -> Result<Version, Failure> {
    let mut reading = Reading::new(Kind::Classic, options);
    if options.dialect.is_some_and(|it| it.is_advisory()) {
        reading.flags |= LENIENT;
    }
    let given = Argument::read(word, true, reading)?;
    if reading.finds() {
        doubt_matches(query, [(given.version(), given.written())].into_iter());
    }
    Ok(given.version().clone())
}

fn bounds(query: &Query) -> Answer {
    let bound = |bound: &Bound| json!({ "version": bound.juncture().to_string(), "inclusive": bound.is_inclusive() });
    let range = |range: &Range| {
        json!({
            "lower": bound(range.lower()),
            "upper": bound(range.upper()),
            "min_prerelease": range.min_prerelease().map(Label::as_str),
        })
    };
    let ranges: Value = query.ranges().iter().map(range).collect();
    let lines = query.ranges().iter().map(Range::to_string);
    Answer::lines(true, lines, json!({ "query": query.to_string(), "ranges": ranges }))
}

fn explanation(explanation: Explanation<'_>) -> Answer {
    let is_found = explanation.reason().is_match();
    let json = json!({
        "matches": is_found,
        "reason": reason_name(explanation.reason()),
        "range": explanation.range_index(),
        "sentence": explanation.to_string(),
    });
    Answer::lines(is_found, [explanation.to_string()], json)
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
