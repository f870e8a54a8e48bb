//! Versions inside tags, file names and banners.

use semver::{Dialect, ErrorKind, Flags, Order, Query, Version, VersionList};
use support::data::{project_file, rows, shared_file};
use support::generate::{self, pick};
use support::{for_seeds, version};

fn json(cell: &str) -> String {
    serde_json::from_str(cell).unwrap()
}

#[test]
fn the_table_of_examples_agrees() {
    for [text, expected, prefix] in rows(&project_file("tests/cases/find.tsv")) {
        let text = json(text);
        match Version::find(&text, Flags::empty()) {
            Ok((found, place)) => {
                assert_eq!((&*found.to_string(), &text[..place.start]), (expected, &*json(prefix)));
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::NoVersionFound, "{text}");
                assert!(Version::parse(expected).is_err(), "{text}");
            }
        }
    }
}

#[test]
fn a_valid_version_in_ordinary_text_is_found() {
    let befores = ["", "v", "release-", "pkg/sub/v", "@scope/a2b@", "x86_64 build ", "log4j-"];
    let afters = ["", ".tar.gz", ".zip", " (2024)", ", 64-bit", "/index", " on 22.04"];
    for_seeds(5000, |rng| {
        let given = generate::version(rng).to_string();
        let (before, after) = (pick(rng, &befores), pick(rng, &afters));
        let text = format!("{before}{given}{after}");
        // `1.2.3-rc.zip` is itself a valid version.
        if Version::parse(&text).is_err() {
            let (found, place) = Version::find(&text, Flags::empty()).unwrap();
            assert_eq!((found.to_string(), &text[place]), (given.clone(), &*given), "{text}");
        }
    });
}

#[test]
fn the_newest_release_of_real_repositories_is_named() {
    let Some(table) = shared_file("corpus/git-tags.tsv") else { return };
    let tags = rows::<2>(&table);
    for (repository, newest) in [
        ("curl/curl", "curl-8_21_0"),
        ("mochajs/mocha", "v11.8.0"),
        ("libexpat/libexpat", "R_2_8_3"),
        ("conan-io/conan", "2.8.1"),
        ("openssh/openssh-portable", "V_10_5_P1"),
        ("tmux/tmux", "3.7c"),
        ("NuGet/NuGet.Client", "6.12.1.1"),
        ("jqlang/jq", "jq-1.8.2"),
    ] {
        let texts = tags.iter().filter(|row| row[0] == repository).map(|row| row[1]);
        let (mut list, _) = VersionList::from_strings(texts, Flags::FIND);
        list.sort_with_build(Order::Descending);
        assert_eq!(list.max_satisfying(&Query::new()).unwrap().text, newest);
    }
}

#[test]
fn counters_are_split_in_versions_and_bounds() {
    let split = |text| Version::parse_with(text, Flags::SPLIT_COUNTERS).unwrap();
    assert_eq!(split("1.0.0-rc10+b07x").to_string(), "1.0.0-rc.10+b.07.x");
    assert!(split("1.0.0-rc9") < split("1.0.0-rc10"));
    assert!(split("1.0.0-beta-5") < split("1.0.0-beta-10"));
    for &dialect in &[Dialect::Svql, Dialect::Npm, Dialect::Cargo, Dialect::CommaList] {
        let query = Query::parse_with(">=1.0.0-rc9", dialect, Flags::SPLIT_COUNTERS).unwrap();
        assert!(query.matches(&split("1.0.0-rc10")) && !query.matches(&split("1.0.0-rc8")));
    }
}

#[test]
fn with_every_prerelease_an_open_range_starts_at_min() {
    let pseudo = version("0.0.0-20190101000000-abcdef123456");
    for &dialect in Dialect::ALL {
        let text = match dialect {
            Dialect::Nuget => "(, 1.2.3)",
            Dialect::Vers => "vers:golang/<1.2.3",
            _ => "<1.2.3",
        };
        let query = Query::parse_with(text, dialect, Flags::INCLUDE_PRERELEASE).unwrap();
        assert!(query.matches(&pseudo), "{dialect} {text}");
    }
}
