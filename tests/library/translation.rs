//! Printing a query, in SVQL and in the other dialects.

use semver::Dialect::{self, *};
use semver::{MAX_QUERY_LENGTH, MAX_VERSION_LENGTH, Query};
use support::{for_seeds, generate, invariants, query, query_in};

#[test]
fn printing_and_translating_keep_the_meaning() {
    for_seeds(3000, |rng| invariants::check_printing(&generate::query(rng, 4)));
}

#[test]
fn a_dialect_can_write_whatever_it_read() {
    for_seeds(6000, |rng| {
        let dialect = generate::pick(rng, Dialect::ALL);
        let text = generate::query_text(rng, dialect);
        if let Ok(parsed) = Query::parse_with(&text, dialect, semver::Flags::empty()) {
            assert!(parsed.to_dialect(dialect).is_ok(), "{dialect} `{text}`");
        }
    });
}

#[test]
fn translations_are_short_and_idiomatic() {
    for (svql, dialect, expected) in [
        (">=1.2.3 <2.0.0", Npm, Some("^1.2.3")),
        (">=1.2.3 <2.0.0-0 @rc", Svql, Some("^1.2.3 @rc")),
        ("0.2.x", Npm, Some("^0.2.0")),
        ("1.2.x || 3.0.0", Npm, Some("~1.2.0 || 3.0.0")),
        ("1.2 - 1.9", Npm, Some(">=1.2.0 <=1.9.0")),
        ("<3", Npm, Some("<3.0.0")),
        (">=1.2.3", Npm, Some(">=1.2.3")),
        ("*", Npm, Some("*")),
        ("*", Svql, Some("*")),
        ("* || 1.0.0-rc", Npm, Some("<1.0.0 || >=1.0.0 || 1.0.0-rc")),
        (">=1.0.0 || 0.1.0", Npm, Some("0.1.0 || >=1.0.0")),
        ("<1.0.0 || 2.0.0", Npm, Some("<1.0.0 || 2.0.0")),
        ("^0.9007199254740991", Npm, Some(">=0.9007199254740991.0 <1.0.0")),
        (">2 <1", Npm, Some("<0.0.0-0")),
        ("^1.2.3 @rc", Npm, None),
        (">=1.0.9007199254740980 <3 @rc", Npm, None),
        ("1.0.0 - 1.0.2 @rc", Npm, Some("1.0.0 || >=1.0.1-rc <=1.0.1 || >=1.0.2-rc <=1.0.2")),
        ("1.2.3", Cargo, Some("=1.2.3")),
        ("1.2.0 - 3.0.0", Cargo, Some(">=1.2.0, <=3.0.0")),
        ("1.x || 2.x", Cargo, Some(">=1.0.0, <3.0.0")),
        ("1.x || 3.x", Cargo, None),
        ("* @0", Dotnet, Some("*-*")),
        ("^1.2.3 @0", Dotnet, Some("*-* ^1.2.3")),
        ("* <2.0.0 @0", Dotnet, Some("*-* <2.0.0")),
        ("^1.2.3 @rc", Dotnet, None),
        ("* @0", CommaList, Some("*")),
        ("^1.2.3 @0", CommaList, Some("^1.2.3")),
        ("~1.2.3 @0 || 2.0.0", CommaList, Some("~1.2.3,2.0.0")),
        ("1.0.0 - 1.1.0 @0", CommaList, Some("1.0.0 - 1.1.0")),
        (">=1.0.0 @0", CommaList, Some(">=1.0.0")),
        ("* <1.0.0 @0", CommaList, Some("<1.0.0")),
        (">=1.0.0 <1.5.0 @0", CommaList, Some(">=1.0.0,<1.5.0")),
        ("* <1.2.3 @0 || >1.2.3 @0", CommaList, Some("!=1.2.3")),
        ("^1.2.3", CommaList, None),
        (">0.0.0 <1.0.0-1", Terraform, Some("<1.0.0-1, != 0.0.0")),
        ("^3", TerraformProvider, Some(">= 3.0.0, < 4.0.0")),
        (">=1.0.0-rc", TerraformProvider, None),
    ] {
        assert_eq!(
            query(svql).to_dialect(dialect).ok().as_deref(),
            expected,
            "{svql} in {dialect}"
        );
    }
}

#[test]
fn a_translation_past_the_query_limit_is_refused() {
    let spelled = |last: u32| query(&format!("1.0.0 - 1.0.{last} @rc")).to_dialect(Npm);
    let text = spelled(20_000).unwrap();
    assert!(text.len() <= MAX_QUERY_LENGTH && query_in(Npm, &text).ranges().len() == 20_001);
    let refusal = spelled(100_000).unwrap_err();
    assert_eq!(refusal.to_string(), "no npm range of up to 1 MiB matches exactly these versions");
    assert!(spelled(4_000_000_000).is_err());
}

#[test]
fn a_translation_may_fill_the_length_limit_exactly() {
    let range = |major: usize, size: usize| {
        query(&format!("{major}.0.0-{}", "a".repeat(size - 9))).ranges()[0].clone()
    };
    // With their separators, the first 1,024 ranges take 1,023 bytes each and leave 1,024.
    let translate = |last: usize| {
        (1000..2024)
            .map(|major| range(major, 1019))
            .chain([range(3000, last)])
            .collect::<Query>()
            .to_dialect(Svql)
    };
    assert_eq!(translate(1024).unwrap().len(), MAX_QUERY_LENGTH);
    assert!(translate(1025).is_err());
}

#[test]
fn a_hundred_thousand_versions_fit_the_length_limit() {
    let versions = (0..101_000).map(|n| format!("{}.{}.{}", n / 5000, n / 50 % 100, n % 50 * 2));
    let text = versions.collect::<Vec<_>>().join(",");
    assert!(query_in(CommaList, &text).to_dialect(CommaList) == Ok(text));
}

#[test]
fn labels_at_the_length_limit_survive_printing() {
    let length = MAX_VERSION_LENGTH;
    let longest = format!(">=1.0.0-{}.0", "a".repeat(length - 2));
    assert_eq!(query(&longest).simplify().to_string(), longest);
    for label in [
        "a".repeat(length),
        "9".repeat(length),
        "a".repeat(length - 1),
        "1.".repeat(length / 2 - 1) + "10",
    ] {
        for text in [
            ">1.0.0-L",
            "<=1.0.0-L",
            ">1.0.0-L <2.0.0-L @L",
            "<=1.0.0-L @0 || >1.0.0 @L",
            "1.0.0 || >1.0.1-L <=1.0.1 || >1.0.2-L",
        ] {
            invariants::check_printing(&query(&text.replace('L', &label)));
        }
        invariants::check_query(
            format!("1.0.0-{label}.*").as_bytes(),
            Dotnet,
            semver::Flags::empty(),
        );
        invariants::check_query(
            format!("!=1.0.0-{label}").as_bytes(),
            CommaList,
            semver::Flags::empty(),
        );
    }
}
