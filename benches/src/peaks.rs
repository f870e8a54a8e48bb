//! The command's peak of memory on large records, inventories and answers. This part needs GNU time.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::audits::{AUDIT, HEADER, range};
use crate::library::Library;
use crate::programs::{build, cve_record, record, save};
use crate::timing::{heading, verdict};

/// The bytes at the peak of one run, and those that it printed.
fn peak_and_output(folder: &Path, arguments: &[&str]) -> (f64, f64) {
    let output = File::create(folder.join("output")).expect("the folder takes a file");
    let mut time = Command::new("time");
    time.args(["-f", "%M", "-o", "peak", "installed/bin/svql", "--quiet"]).args(arguments);
    let status = time.current_dir(folder).stdout(output).stderr(Stdio::null()).status();
    assert!(status.is_ok_and(|status| matches!(status.code(), Some(0..=2))), "{time:?} failed");
    let printed = std::fs::metadata(folder.join("output")).expect("it is there").len();
    let report = std::fs::read_to_string(folder.join("peak")).expect("time wrote it");
    let kilobytes: f64 =
        report.lines().last().and_then(|line| line.parse().ok()).expect("a number");
    (kilobytes * 1024.0, printed as f64)
}

fn each(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

fn row(name: &str, ratio: f64, most: f64) -> bool {
    println!("| {name} | {ratio:.2} | {most}, {} |", verdict(ratio < most));
    ratio < most
}

/// The records hold only what judging needs, so none of their size is prose that could be dropped.
fn loading(folder: &Path) -> Vec<bool> {
    heading(&["loading", "what it adds, in times its size", "below"]);
    save(folder, "inventory.csv", &format!("{HEADER}Debian:12,p1,99\n"));
    save(folder, "records.jsonl", "{}");
    let (base, _) = peak_and_output(folder, &AUDIT);
    let added = |text: &str| {
        let size = save(folder, "records.jsonl", text);
        (peak_and_output(folder, &AUDIT).0 - base) / size
    };
    let many = |separator| {
        each(1_750_000, separator, |id| record(id, &range("0", &format!("{}.{id}-1", id % 30))))
    };
    let mut results = vec![
        row("300 MB of records as lines", added(&many("\n")), 1.5),
        row("the same as one array", added(&format!("[{}]", many(","))), 1.5),
    ];

    let osv = |entries: String| format!(r#"{{"id":"A","affected":[{entries}]}}"#);
    let items =
        |items: String| cve_record(1, &format!(r#"{{"product":"p","versions":[{items}]}}"#));
    let exclusions = each(25_000, ",", |number| format!("!={number}"));
    let changes = each(25_000, ",", |number| format!(r#"{{"at":"{number}","status":"affected"}}"#));
    let events = |epoch: &str| {
        let pair = |at| format!(r#"{{"introduced":"{epoch}{at}.0"}},{{"fixed":"{epoch}{at}.1"}}"#);
        record(0, &format!(r#""ranges":[{{"events":[{}]}}]"#, each(50_000, ",", pair)))
    };
    let lone_records = [
        ("empty OSV entries", osv(each(1_000_000, ",", |_| "{}".into()))),
        ("empty CVE entries", cve_record(1, &each(1_000_000, ",", |_| "{}".into()))),
        (
            "empty ranges",
            record(0, &format!(r#""ranges":[{}]"#, each(500_000, ",", |_| "{}".into()))),
        ),
        ("empty items", items(each(500_000, ",", |_| "{}".into()))),
        (
            "listed versions",
            record(
                0,
                &format!(
                    r#""versions":[{}]"#,
                    each(200_000, ",", |number| format!(r#""{number}""#))
                ),
            ),
        ),
        ("events", events("")),
        ("events with epochs", events("1:")),
        (
            "products",
            cve_record(1, &each(100_000, ",", |number| format!(r#"{{"product":"{number}"}}"#))),
        ),
        (
            "comparators",
            items(format!(
                r#"{{"version":"{}","status":"affected"}}"#,
                each(130_000, ",", |number| format!("!={number}"))
            )),
        ),
        (
            "comparators and changes",
            items(format!(r#"{{"version":"{exclusions}","changes":[{changes}]}}"#)),
        ),
    ];
    for (kind, text) in lone_records {
        results.push(row(&format!("one record of {kind}"), added(&text), 10.0));
    }
    results
}

fn inventories(folder: &Path) -> Vec<bool> {
    heading(&["`svql audit`", "peak", "below"]);
    save(folder, "records.jsonl", &record(1, &range("0", "99")));
    save(
        folder,
        "inventory.csv",
        &(HEADER.to_owned() + &each(1_000_000, "\n", |number| format!("Debian:12,p1,1.{number}"))),
    );
    let (peak, printed) = peak_and_output(folder, &[&AUDIT[..], &["--json"]].concat());
    let mut results =
        vec![row("a million findings with `--json`, in times the output", peak / printed, 2.0)];

    let url = |number| format!("pkg:deb/debian/p1@1.{number}?distro=debian-12");
    let list = |item: &dyn Fn(usize) -> String| each(500_000, ",", item);
    let components =
        list(&|number| format!(r#"{{"type":"library","name":"p1","purl":"{}"}}"#, url(number)));
    let packages = list(&|number| {
        format!(r#"{{"name":"p1","externalRefs":[{{"referenceLocator":"{}"}}]}}"#, url(number))
    });
    let elements = list(&|number| {
        format!(r#"{{"type":"software_Package","software_packageUrl":"{}"}}"#, url(number))
    });
    for (schema, text) in [
        ("CycloneDX", format!(r#"{{"bomFormat":"CycloneDX","components":[{components}]}}"#)),
        ("SPDX 2", format!(r#"{{"spdxVersion":"SPDX-2.3","packages":[{packages}]}}"#)),
        ("SPDX 3", format!(r#"{{"@graph":[{elements}]}}"#)),
    ] {
        let size = save(folder, "inventory.csv", &text);
        let name = format!("{schema} with 500,000 affected packages, in times its size");
        results.push(row(&name, peak_and_output(folder, &AUDIT).0 / size, 3.0));
    }
    results
}

fn answers(folder: &Path) -> Vec<bool> {
    heading(&["`--json`", "what it adds, in times its output", "below"]);
    save(folder, "list", &each(1_500_000, "\n", |number| format!("1.{number}.0")));
    save(folder, "invalid", &each(200_000, "\n", |number| format!("x{number}")));
    save(folder, "query", &each(120_000, "||", |number| (2 * number).to_string()));
    save(
        folder,
        "table",
        &(HEADER.to_owned() + &each(500_000, "\n", |number| format!("npm,a,1.{number}.0"))),
    );
    let commands = [
        "sort --file list",
        "match * --file list",
        "key --file list",
        "check --file list",
        "check --file invalid",
        "bounds --query-file query",
        "export keys table",
    ];
    let measure = |command: &str| {
        let words = Vec::from_iter(command.split(' '));
        let (plain, _) = peak_and_output(folder, &words);
        let (peak, printed) = peak_and_output(folder, &[&words[..], &["--json"]].concat());
        row(&format!("`{command}`"), (peak - plain) / printed, 2.0)
    };
    commands.map(measure).into()
}

pub fn run(_: &Library) -> bool {
    let folder = build();
    [loading(&folder), inventories(&folder), answers(&folder)]
        .concat()
        .into_iter()
        .all(|is_met| is_met)
}
