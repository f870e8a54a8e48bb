//! The tables of cases.

use semver::{Dialect, Flags, Position, PrereleaseBase, Query, Release, Version};
use support::c_api::{CQuery, CVersion};
use support::data::{project_file, rows, shared_file};
use support::grid::assert_same_versions;
use support::{query, version};

fn unquoted(json: &str) -> String {
    serde_json::from_str(json).unwrap()
}

/// The value that the header gives an enumerator.
fn header_value(header: &str, name: &str) -> u8 {
    let (_, rest) = header.split_once(&format!(" {name} = ")).unwrap();
    rest.split(',').next().unwrap().parse().unwrap()
}

#[test]
fn versions_give_their_code_and_string() {
    let header = project_file("include/semver.h");
    for [text, result, string] in rows(&project_file("tests/cases/versions.tsv")) {
        let expected = header_value(&header, &format!("SEMVER_PARSE_{result}"));
        let (parsed, code) = CVersion::parse(unquoted(text));
        assert_eq!((code, parsed.text().as_str()), (expected, string), "{text}");
        assert_eq!(CVersion::check(unquoted(text)), expected, "{text}");
    }
}

#[test]
fn svql_queries_give_their_code_and_string() {
    let header = project_file("include/semver.h");
    for [text, result, string] in rows(&project_file("tests/cases/svql-queries.tsv")) {
        let expected = header_value(&header, &format!("SEMVER_QUERY_PARSE_{result}"));
        let (parsed, code) = CQuery::parse(unquoted(text));
        assert_eq!((code, parsed.text().as_str()), (expected, string), "{text}");
    }
}

#[test]
fn svql_queries_match_their_versions() {
    for [text, inside, outside] in rows(&project_file("tests/cases/svql-matches.tsv")) {
        let (parsed, _) = CQuery::parse(text);
        for (list, expected) in [(inside, true), (outside, false)] {
            for candidate in list.split_whitespace() {
                let (candidate_handle, code) = CVersion::parse(candidate);
                assert_eq!(
                    (code, parsed.matches(&candidate_handle)),
                    (0, expected),
                    "{text} on {candidate}"
                );
            }
        }
    }
}

fn check_dialect_table(table: &str, dialect: Dialect) {
    for [text, flags, same_as] in rows(table) {
        let flags = Flags::from_bits(flags.parse().unwrap()).unwrap();
        let (parsed, code, _) = CQuery::parse_with(unquoted(text).as_bytes(), dialect, flags);
        assert_eq!(code != 0, same_as == "invalid", "{text}");
        let expected = if code == 0 { same_as } else { "<0.0.0-0" };
        assert_same_versions(&query(&parsed.text()), &query(expected), text);
    }
}

#[test]
fn comma_lists_match_the_same_versions_as_their_svql() {
    check_dialect_table(&project_file("tests/cases/comma-list.tsv"), Dialect::CommaList);
}

#[test]
fn dotnet_ranges_match_the_same_versions_as_their_svql() {
    let Some(table) = shared_file("cases/dotnet.tsv") else { return };
    check_dialect_table(&table, Dialect::Dotnet);
}

#[test]
fn faults_reported_against_other_libraries_are_absent() {
    for [operation, dialect, a, b, right] in rows(&project_file("tests/cases/reported.tsv")) {
        let (name, flag) = dialect.split_once('+').unwrap_or((dialect, ""));
        let flags = Flags::from_name(&flag.to_uppercase()).unwrap_or_default();
        let dialect = Dialect::ALL.iter().find(|dialect| dialect.name() == name);
        let parse = |text| Query::parse_with(text, *dialect.unwrap(), flags);
        let query = |text| parse(text).unwrap();
        let validity = |is_valid| if is_valid { "valid" } else { "invalid" }.to_owned();
        let actual = match operation {
            "is_subset" => query(a).is_subset(&query(b)).to_string(),
            "intersects" => query(a).intersects(&query(b)).to_string(),
            "lowest_version" => query(a).lowest_version().unwrap().to_string(),
            "position" => {
                format!("{:?}", Option::<Position>::unwrap(query(a).position(&version(b))))
            }
            "matches" => query(a).matches(&version(b)).to_string(),
            "parse_query" => validity(parse(a).is_ok()),
            "parse_version" => validity(Version::parse(a).is_ok()),
            "compare" => format!("{:?}", version(a).cmp(&version(b))),
            "coerce_keeping_prerelease" => Version::coerce(a, true).unwrap().to_string(),
            "diff" => format!("{:?}", version(a).diff(&version(b)).unwrap()),
            "increment_prerelease" => {
                let next = version(a).increment(Release::Prerelease, None, PrereleaseBase::Zero);
                next.unwrap().to_string()
            }
            _ => panic!("unknown operation {operation}"),
        };
        assert_eq!(actual.to_lowercase(), right, "{operation} {a} {b}");
    }
}
