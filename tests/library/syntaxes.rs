//! The dialects of other tools and of advisories, against their authorities' answers.

use semver::{Dialect, ErrorKind, EventKind, Flags, Query, Version};
use serde_json::Value;
use support::data::{rows, shared_file};
use support::generate::pick;
use support::grid::{assert_same_versions, grid};
use support::{for_seeds, query, version};

/// What differs from a row's answer, if anything does.
fn disagreement(
    parsed: &Result<Query, semver::ParseError>,
    [_, valid, within, outside, _]: [&str; 5],
) -> Option<String> {
    let query = match (parsed, valid) {
        (Ok(query), "1") => query,
        (Ok(_), _) => return Some("accepted".into()),
        (Err(error), _) => return (valid == "1").then(|| format!("{:?}", error.kind())),
    };
    let answers = within
        .split_whitespace()
        .map(|it| (it, true))
        .chain(outside.split_whitespace().map(|it| (it, false)));
    let wrong: Vec<_> = answers
        .filter(|(text, matches)| query.matches(&version(text)) != *matches)
        .map(|it| it.0)
        .collect();
    (!wrong.is_empty()).then(|| wrong.join(" "))
}

#[test]
fn every_row_agrees_or_is_a_known_departure() {
    let mut surprises = Vec::new();
    for (name, dialect, flags) in [
        ("helm", Dialect::Helm, Flags::empty()),
        ("terraform", Dialect::Terraform, Flags::empty()),
        ("terraform-provider", Dialect::TerraformProvider, Flags::empty()),
        ("nuget", Dialect::Nuget, Flags::empty()),
        ("nuget-include-prerelease", Dialect::Nuget, Flags::INCLUDE_PRERELEASE),
        ("conan", Dialect::Conan, Flags::empty()),
        ("vers", Dialect::Vers, Flags::empty()),
        ("github-advisory", Dialect::CommaList, Flags::LOOSE),
    ] {
        let Some(table) = shared_file(&format!("syntaxes/{name}.tsv")) else { return };
        for row in rows::<5>(&table) {
            let text: String = serde_json::from_str(row[0]).unwrap();
            if let Some(how) = disagreement(&Query::parse_with(&text, dialect, flags), row) {
                if !is_departure(dialect, &text, &how, row[4]) {
                    surprises.push(format!("{name} {} `{text}`: {how}", row[4]));
                }
            }
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// The kinds that `docs/dialects.md` lists.
fn is_departure(dialect: Dialect, text: &str, how: &str, origin: &str) -> bool {
    let is_only = |is_kind: fn(&str) -> bool| how.split(' ').all(is_kind);
    let is_test = origin == "tests";
    match dialect {
        Dialect::Helm => is_test && text == "!=4.1-alpha",
        Dialect::Terraform => is_test && is_only(|it| it.ends_with(".x")),
        Dialect::Nuget => is_test && (how == "InexactPattern" || text.contains(" .")),
        Dialect::Conan => {
            how == "ForeignOrder" && text.contains(|c: char| c == '+' || c.is_ascii_lowercase())
                || text.contains("include_prerelease") && is_only(|it| it.ends_with("-0"))
                || is_test && text.contains("pre.0") && how == "2.0.0-pre"
        }
        Dialect::Vers => is_test && text.contains('+') && is_only(|it| !it.contains('-')),
        _ => false,
    }
}

#[test]
fn osv_ranges_agree_in_any_order() {
    let Some(table) = shared_file("syntaxes/osv.jsonl") else { return };
    let mut rng = fastrand::Rng::with_seed(1);
    for line in table.lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let events =
            row["events"].as_array().unwrap().iter().flat_map(|it| it.as_object().unwrap());
        let kind = |name: &str| match name {
            "introduced" => EventKind::Introduced,
            "fixed" => EventKind::Fixed,
            "last_affected" => EventKind::LastAffected,
            _ => EventKind::Limit,
        };
        let mut events: Vec<_> =
            events.map(|(name, it)| (kind(name), it.as_str().unwrap())).collect();
        rng.shuffle(&mut events);
        let affected = Query::from_events(events, Flags::empty())
            .unwrap_or_else(|e| panic!("{e} {}", row["events"]));
        for (field, expected) in [("versions_in", true), ("versions_out", false)] {
            for text in row[field].as_array().unwrap() {
                assert_eq!(
                    affected.matches(&version(text.as_str().unwrap())),
                    expected,
                    "{} {text}",
                    row["events"]
                );
            }
        }
    }
}

#[test]
fn events_at_different_versions_follow_the_schemas_algorithm() {
    use EventKind::*;
    for_seeds(2000, |rng| {
        let mut texts = ["0.0.0-a", "0.0.0", "1.0.0-0", "1.0.0-rc", "1.0.0", "1.0.1", "2.0.0"];
        rng.shuffle(&mut texts);
        let kinds = [Introduced, Introduced, Fixed, LastAffected, Limit];
        let events: Vec<_> =
            texts[..rng.usize(..7)].iter().map(|&it| (pick(rng, &kinds), it)).collect();
        let affected = Query::from_events(events.clone(), Flags::empty()).unwrap();
        let mut sorted: Vec<(Version, _)> = events.iter().map(|it| (version(it.1), it.0)).collect();
        sorted.sort_by(|a, b| a.0.cmp(&b.0));
        for v in grid(&[&affected], &sorted.iter().map(|it| &it.0).collect::<Vec<_>>()) {
            let passed = |(at, kind): &&(Version, _)| {
                *kind != Limit && (v > *at || v == *at && *kind != LastAffected)
            };
            let is_open = sorted.iter().rfind(passed).is_some_and(|it| it.1 == Introduced);
            let is_limited = sorted.iter().rfind(|it| it.1 == Limit).is_some_and(|it| v >= it.0);
            assert_eq!(affected.matches(&v), is_open && !is_limited, "{events:?} on {v}");
        }
    });
}

#[test]
fn events_at_one_version_pair_off() {
    use EventKind::*;
    for (events, expected) in [
        (&[(LastAffected, "1.0.0"), (Introduced, "1.0.0")][..], "1.0.0"),
        (&[(Introduced, "1.0.0"), (Fixed, "1.0.0")], "<0.0.0-0"),
        (&[(Introduced, "2.0.0"), (Fixed, "2.0.0"), (Introduced, "1.0.0")], ">=1.0.0 @0"),
        (&[(Introduced, "1.0.0"), (Fixed, "2.0.0"), (LastAffected, "2.0.0")], ">=1.0.0 <2.0.0 @0"),
        (&[(Introduced, "1.0.0"), (Fixed, "1.0.0"), (LastAffected, "1.0.0")], "1.0.0"),
        (&[(Introduced, "0"), (Limit, "1.0.0"), (Limit, "*")], "* @0"),
    ] {
        let affected = Query::from_events(events.iter().copied(), Flags::empty()).unwrap();
        assert_same_versions(&affected, &query(expected), events);
    }
    let error =
        Query::from_events([(Introduced, "0"), (Fixed, "1.2")], Flags::empty()).unwrap_err();
    assert_eq!((error.index, error.error.kind()), (1, ErrorKind::TooFewParts));
}

#[test]
fn not_equal_is_a_difference() {
    for_seeds(6000, |rng| {
        let dialect = pick(rng, &[Dialect::Helm, Dialect::Terraform]);
        let base = support::generate::query_text(rng, dialect);
        let Ok(mut expected) = Query::parse_with(&base, dialect, Flags::empty()) else { return };
        let mut text = base.clone();
        for _ in 0..rng.usize(1..4) {
            // In Helm, a label would change the rule for the whole group.
            let excluded = match dialect {
                Dialect::Helm => pick(rng, &["0", "1", "0.0", "1.1", "1.0.0", "1.1.2", "2.0.0"]),
                _ => pick(rng, &["0.0.0-0", "0.0.0-a", "1.0.0-a", "1.0.0", "1.1.1-b", "2.0.0"]),
            };
            text += &format!(", != {excluded}");
            let gap = Query::parse_with(excluded, Dialect::Npm, Flags::INCLUDE_PRERELEASE);
            expected = expected.difference(&gap.unwrap()).unwrap();
        }
        if !base.contains("||") {
            assert_same_versions(&support::query_in(dialect, &text), &expected, &text);
        }
    });
}

#[test]
fn a_float_follows_its_label_as_the_flags_respell_it() {
    for (text, expected) in [
        ("1.0.0-0081.*", ">1.0.0-81 <1.0.0-82 || 1.0.0"),
        ("1.0.0-01.a*", ">=1.0.0-1.a <1.0.0-1.b || 1.0.0"),
    ] {
        let parsed = Query::parse_with(text, Dialect::Nuget, Flags::ALLOW_LEADING_ZEROS).unwrap();
        assert_same_versions(&parsed, &query(expected), text);
    }
}

#[test]
fn each_dialects_own_rules_hold() {
    for [dialect, text, expected] in rows(&support::data::project_file("tests/cases/dialects.tsv"))
    {
        match Query::parse_with(text, dialect.parse().unwrap(), Flags::empty()) {
            Ok(parsed) => assert_same_versions(&parsed, &query(expected), text),
            Err(error) => assert_eq!(format!("{:?}", error.kind()), expected, "{text}"),
        }
    }
}

#[test]
fn finding_never_cuts_an_event_short() {
    let fixed_in = |text| {
        Query::from_events([(EventKind::Introduced, "0"), (EventKind::Fixed, text)], Flags::FIND)
    };
    for text in ["2.9.10.3", "1.1.1w", "1.2.3~rc1", "1.8.0_77", "1.2.3.4+b", "1:2.3", "1.2.zip"] {
        assert_eq!(fixed_in(text).unwrap_err().error.kind(), ErrorKind::ForeignOrder, "{text}");
    }
    for (text, end) in [("curl-8_21_0", "8.21.0"), ("v1.2+b", "1.2.0"), ("1.2rc1", "1.2.0-rc.1")] {
        assert_same_versions(&fixed_in(text).unwrap(), &query(&format!("* <{end} @0")), text);
    }
}
