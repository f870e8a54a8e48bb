//! Verdicts on packages.

use std::collections::HashMap;

use semver::{Advisories, Cause, ErrorKind, Judgement, MAX_RECORD_NESTING, Verdict};
use serde_json::{Value, json};
use support::advisories::{check_records, ids, verdict_name};
use support::data::{project_file, rows, shared_file};
use support::for_seeds;
use support::generate::{damaged, pick};

pub fn set_of(json: impl AsRef<[u8]>) -> Advisories {
    let mut set = Advisories::new();
    set.add(json).unwrap();
    set
}

#[test]
fn real_records_give_the_expected_verdicts() {
    let Some(table) = shared_file("audit/expected.tsv") else { return };
    let mut sets = HashMap::new();
    let mut surprises = Vec::new();
    for [file, ecosystem, package, version, verdict, affected_by, unknown_by] in rows(&table) {
        let set = sets
            .entry(file)
            .or_insert_with(|| set_of(shared_file(&format!("audit/{file}")).unwrap()));
        let judgement = set.judge(ecosystem, package, version);
        let actual = [
            verdict_name(judgement.verdict),
            &ids(&judgement, Verdict::Affected),
            &ids(&judgement, Verdict::Unknown),
        ];
        if actual != [verdict, affected_by, unknown_by] {
            surprises.push(format!("{ecosystem} {package} {version}: {actual:?}, not {verdict} {affected_by} / {unknown_by}"));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// Such as `A-1>1.2 B-1?epoch ?version`, for a fix, a record that cannot tell and a faulty question.
pub fn summary(judgement: &Judgement<'_>) -> String {
    let findings = judgement.findings.iter().map(|finding| {
        let fix = finding.fixed.map_or(String::new(), |fix| format!(">{fix}"));
        let cause = finding.cause.map_or(String::new(), |cause| format!("?{}", cause.name()));
        format!("{}{fix}{cause}", finding.id.unwrap_or(""))
    });
    Vec::from_iter(findings).join(" ")
}

#[test]
fn each_rule_gives_the_findings_that_the_table_has() {
    let mut set = set_of(project_file("tests/cases/records.jsonl"));
    // The records name these only beside other ecosystems.
    for ecosystem in ["Pub", "Bitnami", "NuGet", "Go"] {
        assert!(!set.covers(ecosystem));
        set.cover(ecosystem).unwrap();
    }
    let mut surprises = Vec::new();
    for [ecosystem, package, version, expected] in rows(&project_file("tests/cases/verdicts.tsv")) {
        let actual = summary(&set.judge(ecosystem, package, version));
        if actual != expected {
            surprises
                .push(format!("{ecosystem} {package} {version}: `{actual}`, not `{expected}`"));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

pub fn record(id: &str, package: &str, events: Value) -> Value {
    let range = json!({ "type": "SEMVER", "events": events });
    json!({ "id": id, "affected": [{ "package": { "ecosystem": "npm", "name": package }, "ranges": [range] }] })
}

pub fn below(id: &str, fixed: &str) -> Value {
    record(id, "a", json!([{ "introduced": "0" }, { "fixed": fixed }]))
}

#[test]
fn records_are_read_in_each_form_and_count_once() {
    let (first, second) = (below("A", "2.0.0"), below("B", "3.0.0"));
    for json in [
        format!("{first}\r\n\u{feff}{second}{first}"),
        format!("{:#}", json!([[first], { "vulns": [second] }, {}, []])),
        format!(
            "{} {{\"next_page_token\": \"x\"}} {}",
            json!({ "vulns": [first] }),
            json!({ "vulns": [second] })
        ),
        format!("{first}{second}")
            .replace("\"name\":\"a\"", r#""n\u0061me":"\u0061","x":[1e3,"\ud800",{"y":null}]"#),
    ] {
        let set = set_of(&json);
        assert_eq!(summary(&set.judge("npm", "a", "1.0.0")), "A>2.0.0 B>3.0.0", "{json}");
        assert_eq!(set.judge("npm", "a", "3.0.0").verdict, Verdict::NotAffected, "{json}");
        assert!(!set.counts().promises_more_pages);
    }
}

#[test]
fn nothing_is_safe_until_a_promised_page_comes() {
    let mut set =
        set_of(json!({ "vulns": [below("A", "2.0.0")], "next_page_token": "x" }).to_string());
    assert!(set.counts().promises_more_pages);
    assert_eq!(summary(&set.judge("npm", "a", "1.0.0")), "A>2.0.0");
    assert_eq!(summary(&set.judge("npm", "a", "2.0.0")), "?not_loaded");
    assert_eq!(summary(&set.judge_purl("pkg:npm/b@2.0.0")), "?not_loaded");
    assert_eq!(set.affected_versions("npm", "a").cause, Some(Cause::NotLoaded));

    // A record that stands alone is not the page.
    set.add(below("B", "1.5.0").to_string()).unwrap();
    assert_eq!(summary(&set.judge("npm", "a", "2.0.0")), "?not_loaded");

    set.add(r#"{"vulns": [], "next_page_token": ""}"#).unwrap();
    assert_eq!(set.judge("npm", "a", "2.0.0").verdict, Verdict::NotAffected);
    assert_eq!(set.affected_versions("npm", "a").cause, None);
}

#[test]
fn after_a_failure_the_rest_still_counts_and_nothing_is_safe() {
    let too_deep =
        format!("{}{}", "[".repeat(MAX_RECORD_NESTING + 1), "]".repeat(MAX_RECORD_NESTING + 1));
    for (json, kind, is_rest_read) in [
        (r#"{"code": 3}"#, ErrorKind::NotARecord, true),
        (r#"{"results": [{"vulns": []}]}"#, ErrorKind::NotARecord, true),
        (r#"{"vulns": [{}]}"#, ErrorKind::NotARecord, true),
        (r#"{"vulns": 1}"#, ErrorKind::NotARecord, true),
        (r#"{"id": 1}"#, ErrorKind::NotARecord, true),
        (r#"{"id": "X", "affected": "all"}"#, ErrorKind::NotARecord, true),
        (r#"{"id": "X", "affected": [{"package": "a"}]}"#, ErrorKind::NotARecord, true),
        ("null", ErrorKind::NotARecord, true),
        (r#"{"id": "X",}"#, ErrorKind::InvalidJson, false),
        (r#"{"id": "X", "x": [1,]}"#, ErrorKind::InvalidJson, false),
        (r#"{"id": "X", "x": [1}}"#, ErrorKind::InvalidJson, false),
        (&too_deep, ErrorKind::TooLong, false),
    ] {
        let mut set = Advisories::new();
        let fault = set
            .add(format!("{}\n{json}\n{}", below("A", "2.0.0"), below("B", "3.0.0")))
            .unwrap_err();
        assert_eq!((fault.line, fault.error.kind()), (2, kind), "{json}");
        set.add("{}").unwrap();
        assert_eq!(
            set.judge("npm", "a", "1.0.0").findings.len(),
            1 + usize::from(is_rest_read),
            "{json}"
        );
        assert_eq!(summary(&set.judge("npm", "a", "3.0.0")), "?not_loaded", "{json}");
        assert_eq!(set.affected_versions("npm", "a").cause, Some(Cause::NotLoaded));
    }
    assert!(Advisories::new().add(" ").is_err());
    assert!(Advisories::new().add(b"{\"id\": \"\xff\"}").is_err());
}

#[test]
fn an_endless_record_is_refused_at_its_limit() {
    use std::io::Read;
    let endless = br#"{"id": "X", "details": ""#.chain(std::io::repeat(b'x'));
    let fault = Advisories::new().add_from(endless, "", "").unwrap().unwrap_err();
    assert_eq!(fault.error.kind(), ErrorKind::TooLong);
}

#[test]
fn entries_with_no_package_are_counted_or_named() {
    let json = r#"{"id": "CURL-1", "affected": [{"ranges": [{"type": "SEMVER", "events": [{"introduced": "7.0.0"}]}]}]}
        {"id": "GONE", "withdrawn": "2024-01-01"}"#;
    let counts = set_of(json).counts();
    assert_eq!((counts.records, counts.withdrawn, counts.entries_without_package), (2, 1, 1));
    let mut set = Advisories::new();
    set.add_for(json, "curl", "curl").unwrap();
    assert_eq!(summary(&set.judge("curl", "curl", "8.1.0")), "CURL-1");
    assert!(
        set.judge("curl", "curl", "6.0.0").is_named && !set.judge("curl", "wget", "6.0.0").is_named
    );
}

#[test]
fn a_packages_affected_versions_are_a_spec() {
    let set = set_of(project_file("tests/cases/records.jsonl"));
    for (ecosystem, package, text, cause) in [
        ("Debian:12", "shell", "<< 5.1-1 || >= 5.2, <= 5.2.15-2 || = 6.0-1", None),
        ("PyPI", "half", "<=1.5, !=1.5", Some(Cause::Record)),
        ("CVE", "lone", "~1.2 || >=1.3, <2~ || =3.0", Some(Cause::Unstated)),
    ] {
        let affected = set.affected_versions(ecosystem, package);
        assert_eq!((affected.spec.to_text().as_deref(), affected.cause), (Some(text), cause));
    }
    let kernel =
        semver::Spec::parse(semver::Scheme::Generic, ">=5.10, <5.10.7 || >5.10.*, <6.1").unwrap();
    assert_eq!(set.affected_versions("CVE:acme", "kernel").spec.is_equivalent(&kernel), Ok(true));
    assert_eq!(set.affected_versions("Hackage", "text").cause, Some(Cause::Ecosystem));
}

#[test]
fn the_index_finds_what_a_plain_loop_does() {
    for_seeds(30, |rng| {
        // Enough for several batches, with ids that come back.
        let ranges: Vec<_> = (0..rng.usize(1..1500))
            .map(|_| (rng.u32(..900), rng.u32(..40), rng.u32(1..60)))
            .collect();
        let mut set = Advisories::new();
        for (id, start, len) in &ranges {
            let events = json!([{ "introduced": format!("1.{start}") }, { "fixed": format!("1.{}", start + len) }]);
            set.add(record(&format!("{id:03}"), pick(rng, &["a", "a", "*"]), events).to_string())
                .unwrap();
        }
        for minor in (0..100).step_by(7) {
            let holding =
                ranges.iter().filter(|(_, start, len)| (*start..start + len).contains(&minor));
            let mut expected: Vec<_> = holding.map(|(id, ..)| format!("{id:03}")).collect();
            expected.sort();
            expected.dedup();
            assert_eq!(
                ids(&set.judge("npm", "a", format!("1.{minor}")), Verdict::Affected),
                expected.join(" ")
            );
        }
    });
}

#[test]
fn damaged_records_give_a_fault_or_sound_verdicts() {
    let records = project_file("tests/cases/records.jsonl");
    let lines: Vec<_> = records.lines().collect();
    for_seeds(5000, |rng| {
        let line = pick(rng, &lines);
        check_records(&damaged(rng, line));
    });
}

#[test]
fn an_entry_gives_the_texts_that_it_lists_and_no_scheme_reads() {
    let package = json!({ "ecosystem": "PyPI", "name": "a" });
    let record = json!({ "id": "A", "affected": [{ "package": package, "versions": ["1.0", "0.8-final"] }] });
    let set = set_of(record.to_string());
    assert_eq!(Vec::from_iter(set.entries().flat_map(|entry| entry.listed_texts())), ["0.8-final"]);
}

#[test]
fn a_malformed_entry_with_half_a_name_leaves_nothing_safe() {
    for package in [json!({ "ecosystem": "npm" }), json!({ "name": "b" })] {
        let malformed = json!({ "id": "B", "affected": [{ "package": package, "ranges": 7 }] });
        let mut set = set_of(below("A", "2.0.0").to_string());
        _ = set.add(malformed.to_string());
        assert_eq!(set.judge("npm", "b", "1.0.0").verdict, Verdict::Unknown);
    }
}

#[test]
fn a_lone_surrogate_leaves_the_text_after_it() {
    for (written, id) in [
        (r"A\ud800\u0042", "A\u{fffd}B"),
        (r#"A\ud800\"B"#, "A\u{fffd}\"B"),
        (r"A\ud800B", "A\u{fffd}B"),
        (r"\udc00\ud83d\ude00\ud800", "\u{fffd}\u{1f600}\u{fffd}"),
    ] {
        let set = set_of(below("ID", "2.0.0").to_string().replace("ID", written));
        assert_eq!(set.judge("npm", "a", "1.0.0").findings[0].id, Some(id));
    }
}

#[test]
fn a_key_that_is_read_may_not_be_repeated() {
    let sound = below("A", "2.0.0").to_string();
    let answer = format!(r#"{{"next_page_token":"","vulns":[{sound}]}}"#);
    for key in
        ["id", "affected", "package", "name", "ranges", "type", "fixed", "vulns", "next_page_token"]
    {
        let json = answer.replace(&format!("\"{key}\":"), &format!("\"{key}\":null,\"{key}\":"));
        let mut set = Advisories::new();
        assert_eq!(set.add(&json).unwrap_err().error.kind(), ErrorKind::NotARecord, "{json}");
        assert_eq!(summary(&set.judge("npm", "a", "3.0.0")), "?not_loaded", "{json}");
    }
    set_of(sound.replacen('{', r#"{"summary":"","summary":"","#, 1));
}

#[test]
fn blank_entries_are_all_counted() {
    let json = r#"{"id": "A", "affected": [{}, {}, {}]}
        {"cveMetadata": {"cveId": "B"}, "containers": {"cna": {"affected": [{}, {}]}}}"#;
    assert_eq!(set_of(json).counts().entries_without_package, 5);
}
