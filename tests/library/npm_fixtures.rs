//! node-semver's own fixtures.

use semver::{
    Dialect, Flags, Label, ParseError, Position, PrereleaseBase, Query, Release, Version,
};
use serde_json::Value;
use support::data::shared_file;
use support::grid::assert_same_versions;

fn fixtures(name: &str) -> Vec<Value> {
    let Some(text) = shared_file("cases/npm-fixtures.json") else { return Vec::new() };
    let rows = serde_json::from_str::<Value>(&text).unwrap()[name].as_array().unwrap().clone();
    assert!(!rows.is_empty());
    rows
}

fn is_truthy(value: &Value) -> bool {
    !matches!(value, Value::Null | Value::Bool(false)) && *value != 0
}

fn flags(options: &Value) -> Flags {
    let mut flags = Flags::empty();
    flags.set(
        Flags::LOOSE,
        is_truthy(if options.is_object() { &options["loose"] } else { options }),
    );
    flags.set(Flags::INCLUDE_PRERELEASE, is_truthy(&options["includePrerelease"]));
    flags
}

fn range(text: &Value, options: &Value) -> Result<Query, ParseError> {
    Query::parse_with(text.as_str().unwrap(), Dialect::Npm, flags(options))
}

/// node-semver takes a `v` even when it is strict.
fn version(text: &Value, options: &Value) -> Option<Version> {
    Version::parse_with(text.as_str()?, flags(options) | Flags::ALLOW_V).ok()
}

#[test]
fn ranges_include_and_exclude() {
    for (name, expected) in [("range-include", true), ("range-exclude", false)] {
        for row in fixtures(name) {
            let query = range(&row[0], &row[2]).unwrap_or_else(|error| panic!("{row}: {error}"));
            let matches = version(&row[1], &row[2]).is_some_and(|version| query.matches(&version));
            assert_eq!(matches, expected, "{row}");
        }
    }
}

#[test]
fn ranges_parse_to_the_same_versions() {
    for row in fixtures("range-parse") {
        let parsed = range(&row[0], &row[2]);
        assert_eq!(parsed.is_err(), row[1].is_null(), "{row}");
        if let Ok(parsed) = parsed {
            assert_same_versions(&parsed, &range(&row[1], &row[2]).unwrap(), &row);
        }
    }
}

#[test]
fn versions_compare() {
    for (name, expected) in [("comparisons", 1), ("equality", 0)] {
        for row in fixtures(name) {
            let [left, right] = [0, 1].map(|side| version(&row[side], &row[2]).unwrap());
            assert_eq!(
                (left.cmp(&right) as i8, right.cmp(&left) as i8),
                (expected, -expected),
                "{row}"
            );
        }
    }
}

fn release(name: &Value) -> Option<Release> {
    use Release::*;
    let named = |kind: &Release| *name == format!("{kind:?}").to_lowercase();
    let kinds = [Major, Minor, Patch, Premajor, Preminor, Prepatch, Prerelease];
    kinds.into_iter().find(named).or((name == "release").then_some(Stable))
}

#[test]
fn versions_increment() {
    for row in fixtures("increments") {
        // As in `inc`, a string in the place of the options is the identifier.
        let at = if row[3].is_string() { 3 } else { 4 };
        let base = match &row[at + 1] {
            Value::Bool(false) => PrereleaseBase::Omitted,
            base if base == 1 || base == "1" => PrereleaseBase::One,
            _ => PrereleaseBase::Zero,
        };
        let next = || {
            let name = row[at].as_str().filter(|name| !name.is_empty());
            let identifier = name.map(str::parse::<Label>).transpose().ok()?;
            version(&row[0], &row[3])?.increment(release(&row[1])?, identifier.as_ref(), base).ok()
        };
        assert_eq!(next().map(|next| next.to_string()).as_deref(), row[2].as_str(), "{row}");
    }
}

#[test]
fn versions_truncate() {
    for row in fixtures("truncations") {
        let truncated = version(&row[0], &row[3]).zip(release(&row[1]));
        let truncated = truncated.map(|(version, kind)| version.truncate(kind).to_string());
        assert_eq!(truncated.as_deref(), row[2].as_str(), "{row}");
    }
}

/// Fixtures that enumeration contradicts: the set, its first two cells, and a version that the
/// range matches and that proves the fixture wrong.
const CONTRADICTED: [[&str; 4]; 2] = [
    ["version-gt-range", "0.7.x", "0.7.2-beta", "0.7.2"],
    ["version-lt-range", ">1.2.3", "1.3.0-alpha", "1.2.4"],
];

/// The version that disproves a fixture, if it is one of the contradicted.
fn disproof(name: &str, row: &Value) -> Option<Version> {
    let is_row = |[set, a, b, _]: &&[&str; 4]| *set == name && row[0] == *a && row[1] == *b;
    CONTRADICTED.iter().find(is_row).map(|[.., proof]| support::version(proof))
}

#[test]
fn ranges_intersect() {
    for row in fixtures("range-intersection") {
        let [left, right] = [0, 1].map(|side| range(&row[side], &row[3]).unwrap());
        assert_eq!(
            [left.intersects(&right), right.intersects(&left)],
            [row[2] == true; 2],
            "{row}"
        );
    }
}

#[test]
fn versions_lie_above_and_below_ranges() {
    for (name, side, is_there) in [
        ("version-gt-range", Position::Above, true),
        ("version-lt-range", Position::Below, true),
        ("version-not-gt-range", Position::Above, false),
        ("version-not-lt-range", Position::Below, false),
    ] {
        for row in fixtures(name) {
            let (query, version) =
                (range(&row[0], &row[2]).unwrap(), version(&row[1], &row[2]).unwrap());
            let actual = query.position(&version) == Some(side);
            match disproof(name, &row) {
                None => assert_eq!(actual, is_there, "{name} {row}"),
                Some(proof) => {
                    let is_on_wrong_side =
                        if side == Position::Above { proof > version } else { proof < version };
                    assert!(
                        is_there && !actual && query.matches(&proof) && is_on_wrong_side,
                        "{row}"
                    );
                }
            }
        }
    }
}
