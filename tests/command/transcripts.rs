//! Each file in `transcripts/` is commands after `$ `, each with all that it prints, and its exit
//! status in square brackets unless that is 0. They run in `files/`. A `#` starts a comment line.

use std::process::Command;

use support::data::{project_file, project_root};

const FUNCTIONS: &str = r#"svql() { "$0" "$@" 2>&1; }
scratch() { all=$PWD/records.jsonl; cd "$(mktemp -d)"; trap 'rm -r "$PWD"' EXIT; }"#;

fn check(name: &str) {
    let text = project_file(&format!("tests/command/transcripts/{name}.txt"));
    let text: String = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .flat_map(|line| ["\n", line])
        .collect();
    assert!(text.starts_with("\n$ "));
    for example in text.split("\n$ ").skip(1) {
        let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
        let script = format!("{FUNCTIONS}\n{line} || echo \"[$?]\"");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_svql")]);
        let output =
            shell.current_dir(project_root().join("tests/command/files")).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), expected, "{line}");
    }
}

#[test]
fn schemes() {
    check("schemes");
}

#[test]
fn advisories() {
    check("advisories");
}

#[test]
fn guesses() {
    check("guesses");
}

#[test]
fn tables() {
    check("tables");
}

#[test]
fn hints() {
    check("hints");
}

#[test]
fn export() {
    check("export");
}

#[test]
fn audit() {
    check("audit");
}

#[test]
fn updates() {
    check("updates");
}

#[test]
fn input() {
    check("input");
}

#[test]
fn layouts() {
    check("layouts");
}

#[test]
fn packages() {
    check("packages");
}

#[test]
fn inventories() {
    check("inventories");
}

#[test]
fn databases() {
    check("databases");
}
