//! The commands on one or two queries.

use semver::{Bound, Explanation, Label, Position, Query, Range, Reason, Version};
use serde_json::{Value, json};

use crate::answer::{Answer, Failure, hex, warn};
use crate::args::{Options, Pair, PairCommand, QueryCommand};
use crate::{diagnose, reading};

pub fn run(command: &QueryCommand, options: &Options) -> Result<Answer, Failure> {
    let parse = |text| diagnose::query(text, options.dialect, options);
    match command {
        QueryCommand::Bounds { query } => Ok(bounds(&parse(query)?)),
        QueryCommand::Explain { query, version } => {
            Ok(explanation(parse(query)?.explain(&reading::version(version, options)?)))
        }
        QueryCommand::Position { query, version } => {
            let position = parse(query)?.position(&reading::version(version, options)?);
            Ok(Answer::value("position", position.map(position_name)))
        }
        QueryCommand::Lowest { query } => {
            Ok(Answer::value("version", parse(query)?.lowest_version()))
        }
        QueryCommand::Empty { query } => Ok(yes_unless(parse(query)?.lowest_version())),
        QueryCommand::Simplify { query } => Ok(result(&parse(query)?.simplify())),
        QueryCommand::Translate { query, to } => {
            let text = parse(query)?.to_dialect(*to).inspect_err(|error| warn(error));
            Ok(Answer::value("query", text.ok()))
        }
        QueryCommand::Intervals { query } => Ok(intervals(&parse(query)?)),
    }
}

pub fn run_on_pair(command: &PairCommand, options: &Options) -> Result<Answer, Failure> {
    let on_pair = |pair: &Pair, answer: fn(&Query, &Query) -> Answer| {
        let first = diagnose::query(&pair.first, options.dialect, options)?;
        let dialect = pair.other_dialect.unwrap_or(options.dialect);
        Ok(answer(&first, &diagnose::query(&pair.second, dialect, options)?))
    };
    match command {
        PairCommand::Intersection(pair) => on_pair(pair, |a, b| result(&a.intersection(b))),
        PairCommand::Union(pair) => on_pair(pair, |a, b| result(&a.union(b))),
        PairCommand::Difference(pair) => {
            on_pair(pair, |a, b| {
                a.difference(b).as_ref().map(result).unwrap_or_else(|| {
                warn("no query says this exactly: it is pre-releases without their stable versions");
                Answer::value("query", None::<Query>)
            })
            })
        }
        PairCommand::Intersects(pair) => on_pair(pair, |a, b| {
            let shared = a.intersection(b).lowest_version();
            verdict(shared.is_some(), shared)
        }),
        PairCommand::Subset(pair) => on_pair(pair, |a, b| yes_unless(a.counterexample(b))),
        PairCommand::Equivalent(pair) => {
            on_pair(pair, |a, b| yes_unless(a.counterexample(b).or_else(|| b.counterexample(a))))
        }
    }
}

fn result(query: &Query) -> Answer {
    Answer { is_found: !query.is_empty(), ..Answer::value("query", Some(query)) }
}

fn yes_unless(counterexample: Option<Version>) -> Answer {
    verdict(counterexample.is_none(), counterexample)
}

/// A yes or a no, with the version that proves it if there is one.
fn verdict(is_yes: bool, witness: Option<Version>) -> Answer {
    let (word, witness) = (if is_yes { "yes" } else { "no" }, witness.map(|v| v.to_string()));
    let line = witness.as_ref().map_or(word.to_owned(), |version| format!("{word}: {version}"));
    Answer::lines(is_yes, [line], json!({ "answer": is_yes, "witness": witness }))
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

fn intervals(query: &Query) -> Answer {
    let intervals = query.key_intervals();
    let rows =
        intervals.iter().map(|keys| [&keys.from, &keys.to, &keys.min_label].map(|key| hex(key)));
    let to_json = |[from, to, min_label]: [String; 3]| json!({ "from": from, "to": to, "min_label": min_label });
    let json = json!({ "intervals": rows.clone().map(to_json).collect::<Value>() });
    Answer::lines(!intervals.is_empty(), rows.map(|row| row.join("\t")), json)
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
