//! Audits of large inventories, by each route. This part needs the `sqlite3` shell.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::library::{Library, project_root};
use crate::programs::{
    PACKAGES, build, cve_record, execute, record, save, sqlite_in, svql_in, write_lines,
};
use crate::release::{RELEASE_1_3, released_build};
use crate::scheme_scale::debian_version;
use crate::timing::{best_of, growth_row, heading, verdict};

pub const HEADER: &str = "ecosystem,package,version\n";
pub const AUDIT: [&str; 4] = ["audit", "--records", "records.jsonl", "inventory.csv"];

pub fn range(introduced: &str, fixed: &str) -> String {
    format!(
        r#""ranges":[{{"type":"ECOSYSTEM","events":[{{"introduced":"{introduced}"}},{{"fixed":"{fixed}"}}]}}]"#
    )
}

fn open(path: &Path) -> File {
    File::open(path).expect("it is there")
}

fn through_command(folder: &Path) -> f64 {
    best_of(3, || execute(svql_in(folder).args(AUDIT).stderr(Stdio::null())))
}

/// Runs `examples/audit.sql` of `source`, with the extension of `build`.
fn through_extension(folder: &Path, build: &Path, source: &Path) -> f64 {
    best_of(3, || execute(sqlite_in(folder, build).stdin(open(&source.join("examples/audit.sql")))))
}

/// Exports both files, and runs the manual's statements for SQLite on them.
fn through_join(folder: &Path) -> f64 {
    let page = std::fs::read_to_string(project_root().join("docs/sql.md")).expect("it is there");
    let block =
        |heading: &str| page.split(heading).nth(1)?.split("```").nth(1)?.strip_prefix("sql");
    let statements =
        ["# Loading into SQLite", "# The join"].map(|heading| block(heading).expect(heading));
    save(folder, "join.sql", &statements.concat());
    let script = "installed/bin/svql export keys inventory.csv > keys.csv &&
        installed/bin/svql export intervals records.jsonl > intervals.csv && sqlite3 -bail < join.sql";
    best_of(3, || execute(Command::new("sh").args(["-c", script]).current_dir(folder)))
}

fn a_million_rows(folder: &Path) -> bool {
    let mut packages = 0..;
    write_lines(&folder.join("records.jsonl"), "", 2 * PACKAGES, |rng| {
        let major = rng.u8(..30);
        record(
            packages.next().unwrap_or(0),
            &range(&format!("{major}.1"), &format!("{major}.30-1")),
        )
    });
    write_lines(&folder.join("inventory.csv"), HEADER, 1_000_000, |rng| {
        format!("Debian:12,p{},{}", rng.usize(..PACKAGES), debian_version(rng))
    });
    let Some(release) = released_build(RELEASE_1_3) else { return true };
    let of_release =
        || execute(svql_in(&release).current_dir(folder).args(AUDIT).stderr(Stdio::null()));
    let routes = [
        ("`svql audit`", through_command(folder), best_of(3, of_release)),
        (
            "`audit.sql`",
            through_extension(folder, folder, project_root()),
            through_extension(folder, &release, &release.join("source")),
        ),
    ];
    heading(&["a million rows and 10,000 records", "milliseconds", "of 1.3's", "at most"]);
    let mut are_all_met = true;
    for (route, now, before) in routes {
        let is_met = now <= 1.25 * before;
        println!(
            "| {route} | {:.0} | {:.2} | 1.25, {} |",
            now * 1e3,
            now / before,
            verdict(is_met)
        );
        are_all_met &= is_met;
    }
    are_all_met
}

/// Each record affects every row, as the kernel's do that default to "affected".
fn records_that_all_affect(folder: &Path) -> bool {
    let osv = |id: usize| record(id * PACKAGES, &range("0", &format!("7.{id}-1")));
    let cve = |id: usize| {
        let fixed = format!(r#"{{"version":"7.{id}","lessThan":"*","status":"unaffected"}}"#);
        let entry =
            format!(r#"{{"product":"p0","defaultStatus":"affected","versions":[{fixed}]}}"#);
        cve_record(id, &entry)
    };
    let kinds = [("OSV", "Debian:12", osv as fn(usize) -> String), ("CVE", "CVE", cve)];
    let mut are_all_met = true;
    for (kind, ecosystem, record) in kinds {
        write_lines(&folder.join("inventory.csv"), HEADER, 100, |rng| {
            format!("{ecosystem},p0,6.{}", rng.u8(..))
        });
        for (option, answer) in [(None, "findings"), (Some("--upgrades"), "upgrades")] {
            let times = [1000, 10_000].map(|count| {
                let records = Vec::from_iter((0..count).map(record)).join("\n");
                save(folder, "records.jsonl", &records);
                best_of(5, || execute(svql_in(folder).args(AUDIT).args(option)))
            });
            are_all_met &= growth_row(
                &format!("the {answer} of 100 rows that 10,000 {kind} records affect"),
                times,
            );
        }
    }
    are_all_met
}

fn patched_hosts(folder: &Path) -> bool {
    heading(&["milliseconds", "a tenth of the size", "full size", "growth", "at most 15"]);
    let [small, large] = [5000, 50_000].map(|count| {
        let mut ids = 0..;
        write_lines(&folder.join("records.jsonl"), "", count, |_| {
            let id = ids.next().unwrap_or(0);
            record(id * PACKAGES, &range("0", &format!("1.{id}-1")))
        });
        write_lines(&folder.join("inventory.csv"), HEADER, count, |rng| {
            format!("Debian:12,p0,2.{}-1", rng.u32(..))
        });
        [
            through_command(folder),
            through_extension(folder, folder, project_root()),
            through_join(folder),
        ]
    });
    let mut are_all_met = true;
    for (index, route) in ["`svql audit`", "`audit.sql`", "the join"].into_iter().enumerate() {
        let name = format!("50,000 records of one package and as many patched hosts, by {route}");
        are_all_met &= growth_row(&name, [small[index], large[index]]);
    }
    are_all_met
}

pub fn run(_: &Library) -> bool {
    let folder = build();
    let results =
        [a_million_rows(&folder), patched_hosts(&folder), records_that_all_affect(&folder)];
    results.into_iter().all(|is_met| is_met)
}
