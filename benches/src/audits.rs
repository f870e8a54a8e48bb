//! Audits of large inventories, by each route. This part needs the `sqlite3` shell and GNU time.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::library::{Library, project_root};
use crate::programs::{PACKAGES, build, execute, record, sqlite_in, svql_in, write_lines};
use crate::release::released_build;
use crate::scheme_scale::debian_version;
use crate::timing::{best_of, growth_row, heading, verdict};

const HEADER: &str = "ecosystem,package,version\n";
const AUDIT: [&str; 4] = ["audit", "--records", "records.jsonl", "inventory.csv"];

fn range(introduced: &str, fixed: &str) -> String {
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
    std::fs::write(folder.join("join.sql"), statements.concat()).expect("the folder takes a file");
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
    let Some(release) = released_build() else { return true };
    let before = through_extension(folder, &release, &release.join("source")) * 1e3;
    let command = through_command(folder) * 1e3;
    let extension = through_extension(folder, folder, project_root()) * 1e3;
    let is_met = 3.0 * command <= before;
    heading(&[
        "a million rows and 10,000 records",
        "milliseconds",
        "of the release's `audit.sql`",
        "at most",
    ]);
    println!(
        "| `svql audit` | {command:.0} | {:.2} | 0.33, {} |",
        command / before,
        verdict(is_met)
    );
    println!("| `audit.sql` | {extension:.0} | {:.2} | |", extension / before);
    is_met
}

/// The records hold only what judging needs, so none of their size is prose that could be dropped.
fn peak_of_loading(folder: &Path) -> bool {
    heading(&["loading 300 MB of records", "peak, in times their size", "at most"]);
    let records = (0..1_750_000).map(|id| record(id, &range("0", &format!("{}.{id}-1", id % 30))));
    let records: Vec<_> = records.collect();
    std::fs::write(folder.join("inventory.csv"), format!("{HEADER}Debian:12,p1,99\n"))
        .expect("it takes a file");
    let mut are_all_met = true;
    for (name, text) in
        [("as lines", records.join("\n")), ("as one array", format!("[{}]", records.join(",")))]
    {
        std::fs::write(folder.join("records.jsonl"), &text).expect("the folder takes a file");
        let mut time = Command::new("time");
        time.args(["-f", "%M", "-o", "peak", "installed/bin/svql", "--quiet"]).args(AUDIT);
        execute(time.current_dir(folder).stderr(Stdio::null()));
        let peak = std::fs::read_to_string(folder.join("peak")).expect("time wrote it");
        let ratio =
            peak.trim().parse::<f64>().expect("it is kilobytes") * 1024.0 / text.len() as f64;
        println!("| {name} | {ratio:.2} | 1.5, {} |", verdict(ratio < 1.5));
        are_all_met &= ratio < 1.5;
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
    let results = [a_million_rows(&folder), peak_of_loading(&folder), patched_hosts(&folder)];
    results.into_iter().all(|is_met| is_met)
}
