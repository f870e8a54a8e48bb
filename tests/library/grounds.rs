//! What "not affected" rests on, and the version to upgrade to.

// Every block calls the C API with a live set and terminated text.
#![allow(clippy::undocumented_unsafe_blocks)]

use std::ffi::{CStr, c_char};
use std::mem::zeroed;
use std::ptr::null_mut;

use semver::ffi::*;
use semver::{Advisories, Verdict};
use serde_json::{Value, json};
use support::c_api::terminated;
use support::data::{project_file, rows, shared_file};
use support::for_seeds;
use support::generate::pick;

use crate::audit::{below, record, set_of, summary};

unsafe fn text_of(text: *const c_char) -> Value {
    if text.is_null() {
        Value::Null
    } else {
        unsafe { CStr::from_ptr(text) }.to_str().unwrap().into()
    }
}

fn check_through_c(cases: &str) {
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let word = |value: &Value| terminated(value.as_str().unwrap_or_default());
        let [ecosystem, package, version] = [0, 1, 2].map(|place| word(&case["ask"][place]));
        let set = semver_advisories_create();
        unsafe {
            for json in case["add"].as_array().unwrap() {
                let json = terminated(json.as_str().map_or(json.to_string(), String::from));
                assert_eq!(
                    semver_advisories_add(set, json.as_ptr(), usize::MAX, null_mut()),
                    0,
                    "{line}"
                );
            }
            semver_advisories_cover(set, word(&case["cover"]).as_ptr());
            semver_advisories_ignore(set, word(&case["ignore"]).as_ptr());
            let mut first: SemverFinding = zeroed();
            let (ecosystem, package, version) =
                (ecosystem.as_ptr(), package.as_ptr(), version.as_ptr());
            let verdict = if case["ask"].is_string() {
                semver_advisories_judge_purl(
                    set,
                    word(&case["ask"]).as_ptr(),
                    &mut first,
                    1,
                    null_mut(),
                )
            } else {
                semver_advisories_judge(set, ecosystem, package, version, &mut first, 1, null_mut())
            };
            for (name, actual) in [
                ("verdict", ["not-affected", "affected", "unknown"][usize::from(verdict)].into()),
                ("fixed", text_of(first.fixed)),
                (
                    "lowest_safe",
                    text_of(semver_advisories_lowest_safe(set, ecosystem, package, version)),
                ),
            ] {
                assert_eq!(case.get(name).unwrap_or(&actual), &actual, "{}: {name}", case["rule"]);
            }
            semver_advisories_dispose(set);
        }
    }
}

#[test]
fn each_rule_gives_its_verdict_through_c() {
    check_through_c(&project_file("tests/cases/grounds.jsonl"));
    check_through_c(&shared_file("cases/verdicts.jsonl").unwrap_or_default());
}

fn affecting_all(id: &str, ecosystem: &str, name: &str) -> Value {
    let range = json!({ "type": "ECOSYSTEM", "events": [{ "introduced": "0" }] });
    json!({ "id": id, "affected": [{ "package": { "ecosystem": ecosystem, "name": name }, "ranges": [range] }] })
}

/// Another way to write `name`, which the ecosystem takes for the same package or at least doubts.
fn respelled(rng: &mut fastrand::Rng, ecosystem: &str, name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        match (ecosystem, character) {
            ("PyPI", '-' | '_' | '.') => text += pick(rng, &["-", "_", ".", "-_", ".."]),
            ("crates.io", '-' | '_') => text += pick(rng, &["-", "_"]),
            ("Maven", ':') => text += pick(rng, &[":", "/"]),
            _ if rng.u8(..4) == 0 => text.extend(character.to_uppercase()),
            _ if rng.u8(..4) == 0 => text.extend(character.to_lowercase()),
            _ => text.push(character),
        }
    }
    if ecosystem == "SwiftURL" {
        text = [pick(rng, &["", "https://"]), &text, pick(rng, &["", ".git", ".git/kit"])].concat();
    }
    [pick(rng, &["", "", " ", "\t"]), &text, pick(rng, &["", "", " ", "\r\n"])].concat()
}

#[test]
fn no_spelling_of_an_affected_package_is_safe() {
    let packages = [
        ("npm", "@Acme/json-Thing"),
        ("PyPI", "My_web.kit"),
        ("Go", "example.org/Acme/tool"),
        ("Maven", "org.Acme:kit-Core"),
        ("crates.io", "fast_map-rs"),
        ("RubyGems", "RedCloth"),
        ("Packagist", "acme/Lib"),
        ("NuGet", "Some.Json"),
        ("SwiftURL", "example.org/Acme/kit"),
        ("GitHub Actions", "Acme/act"),
        ("Debian:12", "libc++-tools"),
        ("Rocky Linux:9", "NetworkManager"),
        ("Alpine:v3.20", "py3-Web"),
        ("CVE", "Éclair Server"),
    ];
    for_seeds(5000, |rng| {
        let (ecosystem, name) = pick(rng, &packages);
        let written = respelled(rng, ecosystem, name);
        let set = set_of(match ecosystem {
            "CVE" => {
                let entry = |product: &str, status| json!({ "product": product, "defaultStatus": status });
                let entries = [entry(&written, "affected"), entry(name, "unaffected")];
                json!({ "cveMetadata": { "cveId": "A" }, "containers": { "cna": { "affected": entries } } })
            }
            _ => affecting_all("A", ecosystem, &written),
        }.to_string());
        let debris = pick(
            rng,
            &["", "", "", "\u{a0}", "\u{200b}", "@1.0.0", "[extra]", "==1", ",", "\"", " (2)"],
        );
        let asked = respelled(rng, ecosystem, name) + debris;
        let verdict = set.judge(respelled(rng, "", ecosystem), &asked, "1.0.0").verdict;
        assert_ne!(verdict, Verdict::NotAffected, "{ecosystem} {written:?} {asked:?}");
        if debris.is_empty() && !["npm", "Maven", "RubyGems"].contains(&ecosystem) {
            assert_eq!(verdict, Verdict::Affected, "{ecosystem} {written:?} {asked:?}");
        }
    });
}

#[test]
fn each_spelling_of_a_release_is_counted_as_one() {
    let mut set = set_of(r#"{"id": "NAMELESS"} {"id": "GONE", "withdrawn": "2024-01-01"}"#);
    for ecosystem in [
        "debian:Bookworm",
        "Debian:12",
        "Ubuntu:Pro:jammy:LTS",
        "Red Hat:enterprise_linux:8.6::baseos",
        "rhel:8",
        "Red Hat:rhel_eus:9.2::appstream",
        "SUSE:Linux Enterprise Module for Python 3 15 SP5",
        "SUSE:Linux Enterprise Server 15-LTSS",
        "SUSE:Linux Enterprise Micro 5.5",
        "openSUSE:Leap 15.5 NonFree",
        "Packagist:https://packages.example.org/8",
    ] {
        set.add(affecting_all("A", ecosystem, "a").to_string()).unwrap();
    }
    let loaded =
        set.loaded().map(|each| format!("{} {}", each.records, each.ecosystem.unwrap_or("none")));
    assert_eq!(
        Vec::from_iter(loaded).join(", "),
        "2 Debian:12, 1 Ubuntu:22.04, 2 Red Hat:8, 1 Red Hat:rhel_eus:9.2:appstream, 1 SUSE:15.5, \
         1 SUSE:15.0, 1 SUSE:linux enterprise micro 5.5, 1 openSUSE:15.5, 1 Packagist, 1 none"
    );
    set.cover("Red Hat:9").unwrap();
    assert_eq!(summary(&set.judge("Red Hat:9.4", "a", "1-1")), "?ecosystem");
    assert_eq!(summary(&set.judge("Red Hat:9.4", "b", "1-1")), "");
    assert_eq!(summary(&set.judge("Red Hat:10", "b", "1-1")), "?ecosystem");
}

#[test]
fn a_page_that_was_passed_over_is_known_only_by_its_package() {
    let answer = |package: &str, token: &str| {
        let record = record("A", package, json!([{ "introduced": "0" }, { "fixed": "1.0.0" }]));
        json!({ "vulns": [record], "next_page_token": token }).to_string()
    };
    let mut set = set_of(answer("a", "more"));
    for (next, is_missing) in [
        (answer("b", "more"), true),
        (answer("b", ""), true),
        ("{}".into(), true),
        (answer("a", ""), false),
    ] {
        set.add(&next).unwrap();
        assert_eq!(set.lacks_records(), is_missing, "{next}");
    }
}

#[test]
fn a_record_may_be_ignored_before_it_is_added() {
    let mut set = Advisories::new();
    set.ignore("A").unwrap();
    set.add(format!("{}{}", below("A", "3.0.0"), below("B", "2.0.0"))).unwrap();
    let judgement = set.judge("npm", "a", "1.0.0");
    assert_eq!((summary(&judgement).as_str(), judgement.ignored), ("B>2.0.0", 1));
    assert_eq!(set.lowest_safe("npm", "a", "1.0.0"), Some("2.0.0"));
    assert_eq!(set.affected_versions("npm", "a").spec.contains("2.5.0"), Ok(false));
}

#[test]
fn a_fix_is_none_that_another_entry_of_its_record_affects() {
    let entry = |ecosystem: &str, introduced: &str, fixed: &str| {
        let events = json!([{ "introduced": introduced }, { "fixed": fixed }]);
        json!({ "package": { "ecosystem": ecosystem, "name": "a" }, "ranges": [{ "events": events }] })
    };
    let entries = [entry("Ubuntu:22.04", "0", "1.5"), entry("Ubuntu:Pro:22.04", "1.4", "2.0")];
    let set = set_of(json!({ "id": "A", "affected": entries }).to_string());
    assert_eq!(summary(&set.judge("Ubuntu:22.04", "a", "1.2")), "A>2.0");
    let twins = set_of(format!("{}{}", below("A", "2.0.0"), below("A", "3.0.0")));
    assert_eq!(summary(&twins.judge("npm", "a", "1.0.0")), "A>3.0.0");
}

#[test]
fn the_lowest_safe_version_equals_a_plain_loop() {
    for_seeds(300, |rng| {
        let (mut set, mut fixes) = (Advisories::new(), Vec::new());
        for id in 0..rng.usize(1..150) {
            let (start, end) = (rng.u32(..400), rng.u32(1..12));
            let kind = pick(rng, &["fixed", "fixed", "fixed", "last_affected"]);
            let events = json!([{ "introduced": format!("1.{start}") }, { kind: format!("1.{}", start + end) }]);
            set.add(record(&id.to_string(), "a", events).to_string()).unwrap();
            fixes.extend((kind == "fixed").then_some(start + end));
        }
        fixes.sort();
        let current = rng.u32(..400);
        let above = fixes.iter().filter(|&&fix| fix > current).map(|fix| format!("1.{fix}"));
        let mut safe =
            above.filter(|fix| set.judge("npm", "a", fix).verdict == Verdict::NotAffected);
        assert_eq!(set.lowest_safe("npm", "a", format!("1.{current}")), safe.next().as_deref());
    });
}

#[test]
fn a_real_upgrade_is_above_the_version_and_not_affected() {
    let (Some(records), Some(table)) =
        (shared_file("advisories/pypi.jsonl"), shared_file("advisories/expected.tsv"))
    else {
        return;
    };
    let (set, mut upgrades) = (set_of(records), 0);
    for [_, _, ecosystem, package, affected, _] in
        rows(&table).into_iter().filter(|row| row[0] == "pypi.jsonl")
    {
        for version in affected.split_whitespace() {
            let Some(safe) = set.lowest_safe(ecosystem, package, version) else { continue };
            assert_eq!(set.judge(ecosystem, package, safe).verdict, Verdict::NotAffected);
            assert!(semver::Scheme::Pypi.compare(safe, version).unwrap().is_gt());
            upgrades += 1;
        }
    }
    assert!(upgrades > 100, "{upgrades}");
}
