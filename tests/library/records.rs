//! Loading records, and what a set tells of its entries.

use std::io::{self, Read};

use semver::MAX_RECORD_LENGTH;
use semver::{Advisories, AdvisoryEntry, Cause, ErrorKind, Flags, Scheme, Verdict, package_key};
use serde_json::json;
use support::data::project_file;

use super::audit::{below, record, set_of, summary};

fn cases() -> Advisories {
    set_of(project_file("tests/cases/records.jsonl"))
}

fn entry<'a>(set: &'a Advisories, id: &str, package: &str) -> AdvisoryEntry<'a> {
    set.entries().find(|entry| entry.id() == id && entry.package() == package).unwrap()
}

#[test]
fn an_entry_says_what_it_is_about() {
    let set = cases();
    let named = entry(&set, "NAME", "My.Package");
    assert_eq!((named.ecosystem(), named.scheme()), ("PyPI", Some(Scheme::Pypi)));
    assert!(named.names("my_package") && !named.names("mypackage"));
    assert!(named.applies_to("pip") && !named.applies_to("npm"));
    assert!(!named.is_withdrawn() && entry(&set, "GONE", "gone").is_withdrawn());
    assert!(!named.is_for_every_package() && entry(&set, "ALL", "*").is_for_every_package());
}

#[test]
fn a_problem_is_told_in_words() {
    let set = cases();
    for (id, package, start) in [
        ("BOUND", "half", "its bound `${x}` cannot be read"),
        ("ORDER", "stats", "the order of `CRAN` versions is not known"),
        ("ODD", "dated", "a range of type `DATE` is not one of versions"),
        ("CVE-4", "prose", "its item `before 2.0` cannot be read"),
        ("CVE-3", "lone", "the record does not say"),
    ] {
        let problem = entry(&set, id, package).problem().unwrap();
        assert!(problem.to_string().starts_with(start), "{problem}");
        assert_eq!(problem.unreadable_bound(), (id == "BOUND").then_some("${x}"));
        assert_eq!(problem.is_unknown_order(), id == "ORDER");
    }
    // Its order is SemVer's, in which it can tell of every version.
    assert_eq!(entry(&set, "ORDER", "plots").problem(), None);
}

#[test]
fn a_package_key_is_the_same_for_each_spelling() {
    for (ecosystem, name, key) in [
        ("PyPI", "My_Tool", Some("my-tool")),
        ("PyPI", "_a-._b.", Some("-a-b-")),
        ("NuGet", "Some.Json", Some("some.json")),
        ("npm", "Some.Json", Some("Some.Json")),
        ("Maven", "org/c", Some("org:c")),
        ("Maven", "org:", None),
        ("Debian:12", "libc6:amd64", None),
    ] {
        assert_eq!(package_key(ecosystem, name).as_deref(), key, "{name}");
    }
}

#[test]
fn a_package_with_no_known_order_has_no_spec_that_is_whole() {
    let package = json!({ "ecosystem": "CRAN", "name": "a" });
    let set = set_of(
        json!({ "id": "A", "affected": [{ "package": package, "versions": ["1"] }] }).to_string(),
    );
    assert_eq!(set.affected_versions("CRAN", "a").cause, Some(Cause::Record));
    assert_eq!(set.affected_versions("CRAN", "b").cause, None);
    assert_eq!(
        cases().affected_versions("CRAN", "plots").spec.to_vers().unwrap(),
        "vers:semver/<1.2.0"
    );
}

#[test]
fn flags_bear_only_on_versions_in_semvers_order() {
    let events = json!([{ "introduced": "0" }, { "fixed": "1.0.0-rc10" }]);
    let in_npm = record("A", "a", events).to_string();
    let in_maven =
        in_npm.replace("npm", "Maven").replace(r#""a""#, r#""g:a""#).replace("SEMVER", "ECOSYSTEM");
    for flags in [Flags::SPLIT_COUNTERS, Flags::SPLIT_COUNTERS | Flags::ALLOW_V] {
        let mut set = Advisories::with_reading(None, flags);
        set.add(in_npm.replace("1.0.0", "v1.0.0") + &in_maven).unwrap();
        assert_eq!(summary(&set.judge("npm", "a", "0.0.0-0")), "A>1.0.0-rc.10");
        assert_eq!(summary(&set.judge("Maven", "g:a", "0.1")), "A>1.0.0-rc10");
    }
}

#[test]
fn entries_that_lack_either_name_are_counted() {
    let entry = |package| json!({ "package": package, "versions": ["1"] });
    let osv = json!({ "id": "A", "affected": [entry(json!({ "name": "a" })), entry(json!({ "ecosystem": "npm" }))] });
    let cve = json!({ "cveMetadata": { "cveId": "B" }, "containers": { "cna": { "affected": [{ "vendor": "v" }] } } });
    let set = set_of(format!("{osv}{cve}"));
    assert_eq!((set.counts().entries_without_package, set.entries().len()), (3, 0));
}

#[test]
fn a_malformed_cve_entry_is_a_fault_only_if_it_names_no_product() {
    let add = |entry| {
        let record = json!({ "cveMetadata": { "cveId": "A" }, "containers": { "cna": { "affected": [entry] } } });
        let mut set = Advisories::new();
        (set.add(record.to_string()).is_ok(), summary(&set.judge("CVE", "a", "1")))
    };
    assert_eq!(add(json!({ "product": "a", "versions": 7 })), (true, "A?record".into()));
    assert_eq!(add(json!({ "packageName": "a", "versions": 7 })), (true, "A?record".into()));
    assert_eq!(add(json!({ "versions": 7 })), (false, "?not_loaded".into()));
}

#[test]
fn lists_go_three_deep_and_no_deeper() {
    let record = below("A", "2.0.0");
    let is_valid = |json: serde_json::Value| Advisories::new().add(json.to_string()).is_ok();
    assert!(is_valid(json!([[[record]]])) && is_valid(json!([[{ "vulns": [record] }]])));
    assert!(!is_valid(json!([[[[record]]]])));
    assert!(!is_valid(json!({ "vulns": [{ "vulns": [record] }] })));
}

#[test]
fn a_fault_far_into_the_text_has_its_line() {
    let lines = format!("{}\n", below("A", "2.0.0")).repeat(200);
    let fault = Advisories::new().add(lines + "oops").unwrap_err();
    assert_eq!(fault.to_string(), "line 201: this is not valid JSON");
}

/// Fails once, and then has ended.
struct Failing(Option<io::ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

#[test]
fn a_failed_read_leaves_nothing_safe_and_an_interrupted_one_goes_on() {
    let [first, second] =
        [below("A", "2.0.0"), below("B", "3.0.0")].map(|record| record.to_string());
    for (kind, findings) in
        [(io::ErrorKind::Interrupted, "B>3.0.0"), (io::ErrorKind::Other, "?not_loaded")]
    {
        let mut set = Advisories::new();
        let reader = first.as_bytes().chain(Failing(Some(kind))).chain(second.as_bytes());
        assert_eq!(set.add_from(reader, "", "").is_ok(), kind == io::ErrorKind::Interrupted);
        assert_eq!(summary(&set.judge("npm", "a", "2.0.0")), findings);
    }
}

#[test]
fn a_set_that_is_marked_incomplete_calls_nothing_safe() {
    let mut set = set_of(below("A", "2.0.0").to_string());
    set.mark_incomplete();
    assert_eq!(set.judge("npm", "a", "2.0.0").verdict, Verdict::Unknown);
}

#[test]
fn the_limit_holds_for_each_record_and_not_for_all() {
    let spaces = |count: usize| io::repeat(b' ').take(count as u64);
    let record = below("A", "2.0.0").to_string();
    let padded = || record.as_bytes().chain(spaces(MAX_RECORD_LENGTH * 3 / 5));
    assert_eq!(Advisories::new().add_from(padded().chain(padded()), "", "").unwrap(), Ok(()));

    // What follows the limit was not read, even if all before it is whole.
    let reader =
        record.as_bytes().chain(spaces(MAX_RECORD_LENGTH + 10_000)).chain(record.as_bytes());
    let fault = Advisories::new().add_from(reader, "", "").unwrap().unwrap_err();
    assert_eq!(fault.error.kind(), ErrorKind::TooLong);
}

#[test]
fn an_entry_whose_items_all_hold_a_version_gives_one_finding() {
    let item =
        |end| json!({ "version": "1", "lessThan": format!("2.{end}"), "status": "affected" });
    let items: Vec<_> = (0..600).map(item).collect();
    let entry = json!({ "product": "a", "defaultStatus": "unaffected", "versions": items });
    let record = json!({ "cveMetadata": { "cveId": "A" }, "containers": { "cna": { "affected": [entry] } } });
    assert_eq!(summary(&set_of(record.to_string()).judge("CVE", "a", "1.5")), "A>2.599");
}

#[test]
fn an_endless_stream_of_faulty_records_ends() {
    struct Endless(std::iter::Cycle<std::str::Bytes<'static>>);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            buffer.fill_with(|| self.0.next().unwrap());
            Ok(buffer.len())
        }
    }
    for text in [r#"{"a":1}"#, "1 ", r#"{"id":"A","a":1}"#] {
        let mut set = semver::Advisories::new();
        let fault = set.add_from(Endless(text.bytes().cycle()), "", "").unwrap().unwrap_err();
        assert!(fault.has_given_up && set.lacks_records(), "{text}");
    }
    assert!(!semver::Advisories::new().add(r#"{"a":1}"#).unwrap_err().has_given_up);
}
