//! Reading queries: the faults of each dialect, its quirks, and editing the result.

use semver::Dialect::{self, *};
use semver::ErrorKind::*;
use semver::{Bound, Flags, MAX_NUMBER, MAX_QUERY_LENGTH, Query, Range};
use support::grid::assert_same_versions;
use support::{for_seeds, generate, query, version};

const STRICT: Flags = Flags::empty();
const LOOSE: Flags = Flags::LOOSE;
const PRERELEASES: Flags = Flags::INCLUDE_PRERELEASE;

fn with_max(text: &str) -> String {
    text.replace("MAX", &MAX_NUMBER.to_string())
}

#[test]
fn faults_point_at_their_byte() {
    let too_many = ">1, ".repeat(32) + ">1";
    for (dialect, flags, text, kind, offset) in [
        (Svql, STRICT, "1.2 || >=1.y || z", MinorNotNumeric, 11),
        (Svql, STRICT, ">= <1", MajorEmpty, 3),
        (Svql, STRICT, "1.2.3.4", TooManyParts, 5),
        (Svql, STRICT, "1.x.3", MinorWildcard, 2),
        (Svql, STRICT, "1.2+b", TooFewParts, 3),
        (Svql, STRICT, ">1 - 2", UnexpectedToken, 3),
        (Svql, STRICT, "1 2 - 3", UnexpectedToken, 4),
        (Svql, STRICT, "1 - 2 3", UnexpectedToken, 6),
        (Svql, STRICT, "1 @rc 2", UnexpectedToken, 6),
        (Svql, STRICT, "1 @ rc", MinPrereleaseEmptyIdentifier, 3),
        (Svql, STRICT, "1.2.3- z", PrereleaseEmptyIdentifier, 6),
        (Npm, STRICT, " latest", NotARange, 1),
        (Npm, STRICT, "workspace:*", NotARange, 0),
        (Npm, STRICT, "https://example.org/a.tgz", NotARange, 0),
        (Npm, STRICT, "./lib", NotARange, 0),
        (Npm, LOOSE, "latest", NotARange, 0),
        (Npm, STRICT, "v1.y", MinorNotNumeric, 3),
        (Npm, STRICT, "1 @rc", MajorNotNumeric, 2),
        (Npm, STRICT, ">1 >=v=1.2.3", UnexpectedToken, 5),
        (Npm, STRICT, "V1.2.3", MajorNotNumeric, 0),
        (Npm, STRICT, "1.2-rc", TooFewParts, 3),
        (Npm, STRICT, "^", MajorEmpty, 1),
        (Npm, STRICT, "^v 1.2", MajorEmpty, 2),
        (Npm, STRICT, "1 - vv2.0.0", UnexpectedToken, 4),
        (Npm, STRICT, "1.2.3+a..b", BuildEmptyIdentifier, 8),
        (Npm, STRICT, "\u{a0}1.y", MinorNotNumeric, 4),
        (Npm, STRICT, "1\u{85}2", MajorNotNumeric, 1),
        (Npm, STRICT, "^MAX.0.0", MajorTooLarge, 1),
        (Npm, LOOSE, "1 ~1.MAX", MinorTooLarge, 3),
        (Npm, LOOSE, "1 MAX0", MajorTooLarge, 2),
        (Npm, PRERELEASES, "1 - 1.0.MAX", PatchTooLarge, 4),
        (Cargo, STRICT, "", MajorEmpty, 0),
        (Cargo, STRICT, ">=1  <2", UnexpectedToken, 5),
        (Cargo, STRICT, "1, *", MajorWildcard, 3),
        (Cargo, STRICT, &too_many, TooLong, 127),
        (Dotnet, STRICT, "1.2", TooFewParts, 3),
        (Dotnet, STRICT, "1.x", MinorWildcard, 2),
        (Dotnet, STRICT, ">1.*", UnexpectedToken, 3),
        (Dotnet, STRICT, ">1.2.3-*", UnexpectedToken, 7),
        (Dotnet, STRICT, "1.*-rc", UnexpectedToken, 4),
        (Dotnet, STRICT, "1.2.3+b", UnexpectedToken, 5),
        (CommaList, STRICT, "1.0.0, 1.2", TooFewParts, 10),
        (CommaList, STRICT, ">1.0.0 - 2.0.0", UnexpectedToken, 7),
        (CommaList, STRICT, "1.0.0 -2.0.0", UnexpectedToken, 6),
    ] {
        let error = Query::parse_with(with_max(text), dialect, flags).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{dialect} {text}");
    }
}

#[test]
fn each_dialect_keeps_its_quirks() {
    for (dialect, flags, text, same_as) in [
        (Svql, PRERELEASES, "^1.2.3 @rc", "^1.2.3 @0"),
        (Svql, LOOSE, ">=01.2.3beta @rc.01", ">=1.2.3-beta @rc.1"),
        (Svql, LOOSE, "1.2.3b- 2", ">=1.2.3-b <=2.0.0"),
        (Svql, STRICT, "1.2.3- v2", ">=1.2.3 <=2.0.0"),
        (Svql, Flags::ALLOW_V, "v1.2", "1.2.x"),
        (Svql, STRICT, "1.2.x-2", ">=1.2.0 <=2.0.0"),
        (Npm, STRICT, "\u{feff}>=1\u{2003}<2", "1.x"),
        (Npm, STRICT, "~> 1.2", "1.2.x"),
        (Npm, STRICT, "~ >1.2", "1.2.x"),
        (Npm, STRICT, "^ 1.2", "^1.2"),
        (Npm, STRICT, "^= 1.2", "^1.2"),
        (Npm, STRICT, "> =1.2.3 < =2.0.0", ">=1.2.3 <=2.0.0"),
        (Npm, STRICT, "1.2+a+b +c", "1.2.x"),
        (Npm, STRICT, "^1.x.3", "1.x"),
        (Npm, STRICT, "<0.0.0-b >=0.0.0", "* <0.0.0-b"),
        (Npm, STRICT, "<0.0.0-b >=v0.0.0", "<*"),
        (Npm, STRICT, ">=MAX <MAX.1", "MAX.0"),
        (Npm, STRICT, "1.0.0 - 1.0.MAX", "1.0"),
        (Npm, Flags::ALLOW_V, "V1.2.3 || > V3", "1.2.3 || >=4"),
        (Npm, STRICT, "vv1.2", "1.2.x"),
        (Npm, STRICT, "1 - vv2.0.0-a", ">=1.0.0 <=2.0.0-a"),
        (Npm, LOOSE, "vv1.2.3", "1.2.3"),
        (Npm, LOOSE, "> <2", "<2"),
        (Npm, LOOSE, "1.2.3-", "1.2.3--"),
        (Npm, LOOSE, "junk || 1.x junk", "1.x"),
        (Npm, LOOSE, "junk * junk || 1.x", "1.x"),
        (Npm, LOOSE, "junk * || 1.x", "*"),
        (Npm, LOOSE, "* junk || 1.x", "*"),
        (Npm, LOOSE, "junk +b || 1.x", "*"),
        (Npm, LOOSE, "junk <* junk", "<*"),
        (Cargo, STRICT, &(">1, ".repeat(31) + "<3"), "2.x"),
        (Cargo, PRERELEASES, "^1.2", ">=1.2.0 <2.0.0-0 @0"),
        (Cargo, PRERELEASES, ">=1.2", ">=1.2.0 @0"),
        (Cargo, PRERELEASES, ">=1.2, >=1.2.0-b", ">=1.2.0 @0"),
        (Cargo, PRERELEASES, ">=1.2.0-b, <=1.2", ">=1.2.0-b <1.3.0-0 @0"),
        (Cargo, LOOSE, "v01.2", "^1.2"),
        (Cargo, STRICT, "1.2.*", "1.2.x"),
        (Cargo, PRERELEASES, "<1.2", "* <1.2.0-0 @0"),
        (Cargo, STRICT, "^1.2, <=1.2.0-b", ">=1.2.0-0 <=1.2.0-b"),
        (Cargo, STRICT, ">=1.2, <=1.2.5-b", ">=1.2.0 <1.2.5"),
        (Cargo, STRICT, ">=1.2, <=1.3.5-b", ">=1.2.0 <=1.3.5-b"),
        (Dotnet, STRICT, ">=1.0.0<2.0.0", "1.x"),
        (Dotnet, STRICT, "1.2.3-alpha.*", ">1.2.3-alpha <1.2.3-alpha-"),
        (Dotnet, STRICT, "1.2.3-rc.9.*", ">1.2.3-rc.9 <1.2.3-rc.10"),
        (Dotnet, STRICT, "1.*-*", ">=1.0.0-0 <2.0.0-0 @0"),
        (Dotnet, STRICT, "*-* ^1.2.3 || 3.*", "^1.2.3 @0 || 3.x"),
        (Dotnet, LOOSE, "v1.2+b", "1.2.0"),
        (CommaList, LOOSE, "v1.2 - v2", "1.2.0 - 2.0.0 @0"),
    ] {
        let parsed = Query::parse_with(with_max(text), dialect, flags);
        let parsed = parsed.unwrap_or_else(|error| panic!("{dialect} {text}: {error}"));
        assert_same_versions(&parsed, &query(&with_max(same_as)), (dialect, text));
    }
}

#[test]
fn the_length_limit_is_exact() {
    for &dialect in Dialect::ALL {
        let text = support::query("1.0.0").to_dialect(dialect).unwrap();
        let parse = |length: usize| {
            Query::parse_with(" ".repeat(length - text.len()) + &text, dialect, STRICT)
        };
        assert!(parse(MAX_QUERY_LENGTH).unwrap().matches(&version("1.0.0")));
        let error = parse(MAX_QUERY_LENGTH + 1).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (TooLong, 1 << 20));
    }
}

#[test]
fn a_query_string_past_the_limit_reads_back_with_its_flag() {
    let stored = query(&"1||".repeat(100_000)).to_string();
    assert_eq!(Query::parse(&stored).unwrap_err().kind(), TooLong);
    assert_eq!(Query::parse_with(&stored, Svql, Flags::ALLOW_LONG).unwrap().to_string(), stored);
}

#[test]
fn a_lone_comparator_means_what_its_dialect_says() {
    let numbers =
        ["0.0.0", "0.0.1", "0.1.0", "1.0.0", "9.99.0", "65535.0.0", "0.65535.1", "0.0.65536"];
    for (&dialect, numbers) in Dialect::ALL.iter().flat_map(|d| numbers.map(|it| (d, it))) {
        for operator in ["", " ", "=", "^", "~", ">", ">=", "<", "<=", "> ", "^ ", "= "] {
            for flags in [STRICT, LOOSE, PRERELEASES] {
                let parse = |text| {
                    Query::parse_with(text, dialect, flags).map(|it| it.ranges().to_vec()).ok()
                };
                let text = format!("{operator}{numbers}");
                assert_eq!(parse(format!("{text:20}")), parse(text.clone()), "{dialect} {text}");
            }
        }
    }
}

#[test]
fn dialects_are_found_by_name() {
    for &dialect in Dialect::ALL {
        assert_eq!(dialect.to_string().to_uppercase().parse(), Ok(dialect));
    }
    assert!("pip".parse::<Dialect>().is_err());
}

#[cfg(feature = "serde")]
#[test]
fn versions_and_queries_are_strings_to_serde() {
    let json = serde_json::to_string(&(version("1.2.3-rc+b"), query("^1 @rc"))).unwrap();
    assert_eq!(json, r#"["1.2.3-rc+b",">=1.0.0 <2.0.0-0 @rc"]"#);
    let read: (semver::Version, Query) = serde_json::from_reader(json.as_bytes()).unwrap();
    assert_eq!(serde_json::to_string(&read).unwrap(), json);
    let long = serde_json::to_value(query(&"1||".repeat(100_000))).unwrap();
    assert_eq!(serde_json::from_value::<Query>(long).unwrap().ranges().len(), 100_001);
    let error = serde_json::from_str::<semver::Version>(r#""1.2""#).unwrap_err();
    assert!(error.to_string().starts_with("a version needs three numbers"));
}

#[test]
fn an_edited_query_matches_what_its_ranges_do() {
    for_seeds(3000, |rng| {
        let mut edited = generate::query(rng, 3);
        for _ in 0..4 {
            match (rng.u8(..3), edited.ranges().len()) {
                (0, _) | (_, 0) => edited.push(generate::range(rng)),
                (1, count) => edited.replace(rng.usize(..count), generate::range(rng)),
                (_, count) => drop(edited.remove(rng.usize(..count))),
            }
            let ranges = if edited.ranges().is_empty() { &[Range::ALL] } else { edited.ranges() };
            for candidate in (0..8).map(|_| generate::version(rng)) {
                assert_eq!(
                    edited.matches(&candidate),
                    ranges.iter().any(|range| range.matches(&candidate))
                );
            }
        }
    });
}

#[test]
fn queries_and_bounds_show_their_parts() {
    let parsed: Query = "^1.2 @rc".parse().unwrap();
    assert_eq!(
        format!("{parsed:?} {:?} {CommaList}", Query::default()),
        "Query(>=1.2.0 <2.0.0-0 @rc) Query(*) comma-list"
    );
    assert_eq!(query(">1.0.0 <=1.0.0").ranges(), [Range::NONE]);
    assert_eq!(Bound::new(version("1.2.3-rc+b"), false).juncture().to_string(), "1.2.3-rc");
}
