//! The SQLite extension and the command, as CMake builds them. This part needs the `sqlite3` shell.

use std::fmt::Write;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::library::{Library, project_root};
use crate::scheme_scale::debian_version;
use crate::timing::{best_of, growth_row, heading, verdict};

const MILLION: usize = 1_000_000;
const PACKAGES: usize = 5000;

fn execute(command: &mut Command) {
    let status = command.stdout(Stdio::null()).status();
    assert!(status.is_ok_and(|status| status.success()), "{command:?} failed");
}

fn write_lines(path: &Path, header: &str, count: usize, mut line: impl FnMut(&mut Rng) -> String) {
    let (mut text, mut rng) = (header.to_owned(), Rng::with_seed(count as u64));
    (0..count).for_each(|_| _ = writeln!(text, "{}", line(&mut rng)));
    std::fs::write(path, text).expect("the folder takes a file");
}

fn record(package: usize, ranges_or_versions: &str) -> String {
    format!(
        r#"{{"id":"A-{package}","affected":[{{"package":{{"ecosystem":"Debian:12","name":"p{}"}},{ranges_or_versions}}}]}}"#,
        package % PACKAGES
    )
}

pub fn run(_: &Library) -> bool {
    let folder = project_root().join("target/bench-programs");
    execute(
        Command::new("cmake")
            .arg("-S")
            .arg(project_root())
            .arg("-B")
            .arg(&folder)
            .args(["-DBUILD_TESTING=OFF", "-DSEMVER_BUILD_SQLITE=ON"]),
    );
    execute(Command::new("cmake").arg("--build").arg(&folder).stderr(Stdio::null()));
    execute(
        Command::new("cmake")
            .args(["--install", ".", "--prefix", "installed"])
            .current_dir(&folder),
    );
    let sqlite = || {
        let mut command = Command::new("sqlite3");
        command.current_dir(&folder).args(["-bail", "-cmd", ".load out/libsemver_sqlite"]);
        command
    };

    _ = std::fs::remove_file(folder.join("versions.db"));
    write_lines(&folder.join("versions.csv"), "deb,semver\n", MILLION, |rng| {
        let label = ["", "", "", "-rc.1"][rng.usize(..4)];
        format!("{},{}.{}.{}{label}", debian_version(rng), rng.u8(..10), rng.u8(..40), rng.u8(..))
    });
    let index = "CREATE INDEX by_key ON release (version_key('deb', deb), deb)";
    execute(sqlite().args([
        "versions.db",
        ".import --csv versions.csv release",
        "CREATE TABLE plain AS SELECT semver FROM release",
        index,
    ]));
    let time = |statement| best_of(5, || execute(sqlite().args(["versions.db", statement]))) * 1e3;
    let by_key = time("SELECT deb FROM release ORDER BY version_key('deb', deb)");
    let by_collation = time("SELECT deb FROM release ORDER BY deb COLLATE version_deb");
    let satisfies = time("SELECT count(*) FROM plain WHERE semver_satisfies(semver, '^1.2')");
    let like = time("SELECT count(*) FROM plain WHERE semver LIKE '1.%'");
    let mut results = vec![satisfies <= 3.0 * like];
    heading(&["milliseconds for a million rows", "this", "the other", "ratio", "at most"]);
    println!(
        "| sort by an indexed key, against the collation | {by_key:.0} | {by_collation:.0} | {:.2} | |",
        by_key / by_collation
    );
    println!(
        "| `semver_satisfies`, against `LIKE` | {satisfies:.0} | {like:.0} | {:.2} | 3, {} |",
        satisfies / like,
        verdict(results[0])
    );

    heading(&["milliseconds", "a tenth of the size", "full size", "growth", "at most 15"]);
    let mut packages = 0..;
    write_lines(&folder.join("records.jsonl"), "", 2 * PACKAGES, |rng| {
        let (major, package) = (rng.u8(..30), packages.next().unwrap_or(0));
        record(
            package,
            &format!(
                r#""ranges":[{{"type":"ECOSYSTEM","events":[{{"introduced":"{major}.1"}},{{"fixed":"{major}.30-1"}}]}}]"#
            ),
        )
    });
    let audit = |count| {
        write_lines(&folder.join("inventory.csv"), "ecosystem,package,version\n", count, |rng| {
            format!("Debian:12,p{},{}", rng.usize(..PACKAGES), debian_version(rng))
        });
        let script = || File::open(project_root().join("examples/audit.sql")).expect("it is there");
        best_of(3, || execute(sqlite().stdin(script())))
    };
    results.push(growth_row(
        "audit a million rows with 10,000 records",
        [MILLION / 10, MILLION].map(audit),
    ));
    let listed = |count| {
        let mut rng = Rng::with_seed(1);
        let versions: Vec<_> = (0..count).map(|_| debian_version(&mut rng)).collect();
        std::fs::write(
            folder.join("record.json"),
            record(0, &format!(r#""versions":{versions:?}"#)),
        )
        .expect("the folder takes a file");
        let arguments = ["match", "-d", "osv", "--query-file", "record.json", &versions[0]];
        best_of(5, || {
            execute(
                Command::new(folder.join("installed/bin/svql"))
                    .args(arguments)
                    .current_dir(&folder),
            )
        })
    };
    results.push(growth_row(
        "`svql match` with a record of 200,000 listed versions",
        [20_000, 200_000].map(listed),
    ));
    results.into_iter().all(|is_met| is_met)
}
