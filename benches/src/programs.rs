//! The SQLite extension and the command, as CMake builds them. This part needs the `sqlite3` shell.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::growth::joined;
use crate::library::{Library, project_root};
use crate::scheme_scale::debian_version;
use crate::timing::{best_of, growth_row, heading, verdict};

const MILLION: usize = 1_000_000;
pub const PACKAGES: usize = 5000;

pub fn execute(command: &mut Command) {
    let status = command.stdout(Stdio::null()).status();
    // The command's 1 is an answer.
    let most = i32::from(Path::new(command.get_program()).ends_with("svql"));
    let code = status.ok().and_then(|status| status.code());
    assert!(code.is_some_and(|code| code <= most), "{command:?} failed");
}

pub fn write_lines(
    path: &Path,
    header: &str,
    count: usize,
    mut line: impl FnMut(&mut Rng) -> String,
) {
    let (mut text, mut rng) = (header.to_owned(), Rng::with_seed(count as u64));
    (0..count).for_each(|_| _ = writeln!(text, "{}", line(&mut rng)));
    std::fs::write(path, text).expect("the folder takes a file");
}

/// Gives the file's size.
pub fn save(folder: &Path, name: &str, text: &str) -> f64 {
    std::fs::write(folder.join(name), text).expect("the folder takes a file");
    text.len() as f64
}

pub fn cve_record(id: usize, entries: &str) -> String {
    format!(
        r#"{{"cveMetadata":{{"cveId":"CVE-{id}"}},"containers":{{"cna":{{"affected":[{entries}]}}}}}}"#
    )
}

pub fn record(package: usize, ranges_or_versions: &str) -> String {
    format!(
        r#"{{"id":"A-{package}","affected":[{{"package":{{"ecosystem":"Debian:12","name":"p{}"}},{ranges_or_versions}}}]}}"#,
        package % PACKAGES
    )
}

/// The folder of the CMake build, with the command in `installed/bin`.
pub fn build() -> PathBuf {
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
    folder
}

/// The shell in `folder`, with the extension of the CMake `build`.
pub fn sqlite_in(folder: &Path, build: &Path) -> Command {
    let mut command = Command::new("sqlite3");
    let load = format!(".load {}", build.join("out/libsemver_sqlite").display());
    command.current_dir(folder).args(["-bail", "-cmd", &load]);
    command
}

pub fn svql_in(folder: &Path) -> Command {
    let mut command = Command::new(folder.join("installed/bin/svql"));
    command.current_dir(folder).arg("--quiet");
    command
}

pub fn run(_: &Library) -> bool {
    let folder = build();
    let sqlite = || sqlite_in(&folder, &folder);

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
    let listed = |count| {
        let mut rng = Rng::with_seed(1);
        let versions: Vec<_> = (0..count).map(|_| debian_version(&mut rng)).collect();
        save(&folder, "record.json", &record(0, &format!(r#""versions":{versions:?}"#)));
        let arguments = ["match", "-d", "osv", "--query-file", "record.json", &versions[0]];
        best_of(5, || execute(svql_in(&folder).args(arguments)))
    };
    results.push(growth_row(
        "`svql match` with a record of 200,000 listed versions",
        [20_000, 200_000].map(listed),
    ));
    let ranges = |count| {
        let query = joined(count, "||", |major| format!("~{major}.2"));
        std::fs::write(folder.join("query"), query.as_bytes()).expect("the folder takes a file");
        write_lines(&folder.join("list"), "", count, |rng| {
            format!("{}.{}.0", rng.usize(..count), rng.u8(..4))
        });
        best_of(5, || {
            execute(svql_in(&folder).args(["match", "--query-file", "query", "--file", "list"]))
        })
    };
    results.push(growth_row(
        "`svql match` with 40,000 ranges and as many versions",
        [4000, 40_000].map(ranges),
    ));
    results.into_iter().all(|is_met| is_met)
}
