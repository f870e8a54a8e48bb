//! OSV records, whole and in parts.

use std::collections::HashMap;

use serde_json::{Value, json};
use support::data::{shared_file, shared_path};

use super::{json_of, svql};

#[test]
fn real_records_give_the_expected_answers() {
    let Some(table) = shared_file("advisories/expected.tsv") else { return };
    let mut files = HashMap::<&str, Vec<Value>>::new();
    for row in table.lines().skip(1) {
        let [file, id, ecosystem, package, affected, unaffected] =
            row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let records = files.entry(file).or_insert_with(|| {
            let text = shared_file(&format!("advisories/{file}")).unwrap();
            text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
        });
        let record = records.iter().find(|record| record["id"] == id).unwrap();
        let mut arguments =
            vec!["match", "-d", "osv", "--package", package, "--ecosystem", ecosystem, "-"];
        arguments.extend(affected.split_whitespace().chain(unaffected.split_whitespace()));
        let outcome = svql(&arguments, record.to_string());
        let found = outcome.out.lines().collect::<Vec<_>>().join(" ");
        assert_eq!(
            (outcome.status, &*found),
            (i32::from(affected.is_empty()), affected),
            "{id}: {}",
            outcome.err
        );
    }
}

#[test]
fn an_audit_gives_the_expected_verdicts() {
    let Some(table) = shared_file("audit/expected.tsv") else { return };
    let mut rows_by_file = HashMap::<(&str, bool), Vec<Vec<&str>>>::new();
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        rows_by_file.entry((cells[0], cells[1].is_empty())).or_default().push(cells);
    }
    for ((file, has_urls), rows) in rows_by_file {
        let mut inventory =
            vec![if has_urls { "" } else { "ecosystem\tpackage\tversion" }.to_owned()];
        inventory.extend(
            rows.iter().map(|row| if has_urls { row[2].into() } else { row[1..4].join("\t") }),
        );
        let path = shared_path(&format!("audit/{file}")).unwrap();
        let arguments = ["audit", "--json", "--records", path.to_str().unwrap()];
        let answer = json_of(&svql(&arguments, inventory.join("\n")));
        for (row, line) in rows.iter().zip(2..) {
            let findings = answer["findings"].as_array().unwrap();
            let of = |verdict: &str| -> Vec<_> {
                findings
                    .iter()
                    .filter(|each| each["line"] == line && each["verdict"] == verdict)
                    .collect()
            };
            let ids = |verdict: &str| {
                let mut ids: Vec<_> =
                    of(verdict).iter().filter_map(|each| each["id"].as_str()).collect();
                ids.sort_unstable();
                ids.join(" ")
            };
            let verdict =
                ["affected", "unknown"].into_iter().find(|verdict| !of(verdict).is_empty());
            assert_eq!(
                [verdict.unwrap_or("not-affected"), &ids("affected"), &ids("unknown")],
                row[4..],
                "{row:?}"
            );
        }
    }
}

#[test]
fn an_advisory_is_read_from_any_part_of_its_json() {
    let events = r#"[{"fixed":"1.4.2"},{"introduced":"0"}]"#;
    let range = format!(r#"{{"type":"SEMVER","events":{events}}}"#);
    let entry = format!(r#"{{"package":{{"name":"a"}},"ranges":[{range}],"versions":["3.0.0"]}}"#);
    let advisory = format!(r#"{{"id":"X-1","affected":[{entry}]}}"#);
    let run =
        |json: &str| svql(&["match", "-d", "osv", json, "1.4.2-rc", "1.4.2", "3.0.0"], &advisory);
    for (json, listed) in [(events, ""), (&range, ""), (&entry, "3.0.0\n"), ("-", "3.0.0\n")] {
        assert_eq!(run(json).out, format!("1.4.2-rc\n{listed}"), "{json}");
    }
    for (json, message) in [
        (range.replace("SEMVER", "GIT"), "`GIT`"),
        (range.replace("fixed", "fix"), "is not an event"),
        (range.replace("introduced", "limit"), "no `introduced`"),
        (range.replace("1.4.2", "1.4.2.1"), "--scheme generic"),
        (format!("[{entry},{}]", entry.replace("\"a\"", "\"b\"")), "`a` and `b`"),
        (
            entry
                .replace("name", "ecosystem")
                .replace("SEMVER", "ECOSYSTEM")
                .replace("3.0.0", "4.0.0"),
            "`a` versions is not known",
        ),
        (entry[..20].into(), "line 1"),
        ("[]".into(), "no affected version"),
    ] {
        let outcome = run(&json);
        assert!(outcome.status == 2 && outcome.err.contains(message), "{json}: {}", outcome.err);
    }
}

fn record(id: &str, fixed: &str) -> Value {
    let range =
        json!({ "type": "ECOSYSTEM", "events": [{ "introduced": "0" }, { "fixed": fixed }] });
    json!({ "id": id, "affected": [{ "package": { "ecosystem": "Debian:12", "name": "a" }, "ranges": [range] }] })
}

#[test]
fn several_records_are_read_in_each_form() {
    let records = [record("A", "1.0-2"), record("B", "1.0-10")];
    let pretty = serde_json::to_string_pretty(&records).unwrap();
    let forms = [
        json!({ "vulns": records }).to_string().into_bytes(),
        format!("{}\r\n{}\r\n", records[0], records[1]).into(),
        format!("// saved today\n{pretty}").into(),
        format!("The answer:\n```json\n{pretty}\n```\n").into(),
        format!("\u{feff}{pretty}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        let outcome = svql(
            &["match", "-d", "osv", "-", "--advisories", "--json", "1.0-1", "1.0-9", "1.0-10"],
            form,
        );
        let expected =
            [("1.0-1", "A", "1.0-2"), ("1.0-1", "B", "1.0-10"), ("1.0-9", "B", "1.0-10")];
        let expected = expected
            .map(|(version, id, fixed)| json!({ "version": version, "id": id, "fixed": fixed }));
        assert_eq!((&json_of(&outcome)["advisories"], &*outcome.err), (&json!(expected), ""));
    }
}
