//! Test data: the project's own, and outside data that stays in the shared folder.

use std::io::Write;
use std::path::{Path, PathBuf};

pub fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is tests/support")
}

pub fn project_file(path: &str) -> String {
    std::fs::read_to_string(project_root().join(path)).unwrap_or_else(|e| panic!("{path}: {e}"))
}

/// Says that a test was skipped, or fails if `SEMVER_REQUIRE_ALL` is set.
pub fn skip(missing: &str) {
    assert!(std::env::var_os("SEMVER_REQUIRE_ALL").is_none(), "{missing} is missing");
    // Written directly, since the test runner hides what `eprintln!` prints.
    writeln!(std::io::stderr(), "skipped: {missing} is missing").expect("standard error is open");
}

pub fn shared_path(path: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("SEMVER_SHARED_DIR");
    let full = folder.map_or_else(|| project_root().join("../shared"), PathBuf::from).join(path);
    if !full.exists() {
        skip(&format!("the outside data {path}"));
        return None;
    }
    Some(full)
}

pub fn shared_file(path: &str) -> Option<String> {
    Some(std::fs::read_to_string(shared_path(path)?).expect("readable text"))
}

/// The rows of a tab-separated table, without its header.
pub fn rows<const N: usize>(table: &str) -> Vec<[&str; N]> {
    let cells = |line| str::split(line, '\t').collect::<Vec<_>>().try_into().expect("a full row");
    let rows: Vec<_> = table.lines().skip(1).map(cells).collect();
    assert!(!rows.is_empty());
    rows
}

/// Queries over `corpus/electron-versions.txt`, with their match count and highest match.
pub const ELECTRON_ANSWERS: [(&str, usize, &str); 4] = [
    ("^28.1", 20, "28.3.3"),
    (">=27.3.0 <29.0.0 @beta", 56, "29.0.0-beta.12"),
    ("*", 1156, "43.4.1"),
    ("* @0", 1860, "44.0.0-beta.6"),
];

/// The files of `ctests/` that have one of `extensions`.
pub fn c_suite(extensions: &[&str]) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(project_root().join("ctests")).expect("ctests/ is there");
    let mut files: Vec<_> = entries.map(|entry| entry.expect("a readable entry").path()).collect();
    files.retain(|path| extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref())));
    assert!(!files.is_empty());
    files
}

/// The path and the text of each page of the manual.
pub fn manual_pages() -> Vec<(String, String)> {
    let docs = std::fs::read_dir(project_root().join("docs")).unwrap();
    let paths = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().to_string_lossy()));
    paths.chain(["README.md".into()]).map(|path| (path.clone(), project_file(&path))).collect()
}
