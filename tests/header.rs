//! The committed header is the one that the sources generate.

#![cfg(feature = "header")]

use support::data::{c_suite, project_file, project_root};

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/semver.h"));

#[test]
fn the_committed_header_is_fresh() {
    if std::env::var_os("SEMVER_UPDATE_HEADER").is_some() {
        std::fs::write(project_root().join("include/semver.h"), GENERATED).unwrap();
    }
    assert!(
        project_file("include/semver.h").lines().eq(GENERATED.lines()),
        "include/semver.h is stale; run: SEMVER_UPDATE_HEADER=1 cargo test --test header"
    );
}

fn exports() -> Vec<String> {
    support::header::exports(GENERATED).into_iter().map(|export| export.name).collect()
}

#[test]
fn the_c_suite_calls_every_export() {
    // A call with bad arguments alone does not count.
    let topics = c_suite(&["c", "h"]).into_iter().filter(|path| !path.ends_with("bad_arguments.c"));
    let suite: String = topics.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    for name in exports() {
        assert!(suite.contains(&format!("{name}(")), "{name}");
    }
}

#[test]
fn the_abi_baseline_has_every_export_and_constant() {
    let baseline = project_file("ctests/abi.cpp");
    let constants = GENERATED.lines().filter(|line| !line.starts_with(" *")).filter_map(|line| {
        let mut words = line.trim_start_matches("#define").split_whitespace();
        words.next().filter(|name| name.starts_with("SEMVER_") && words.next().is_some())
    });
    let constants =
        constants.filter(|name| *name != "SEMVER_API" && !name.starts_with("SEMVER_LIBRARY_"));
    for name in constants.map(String::from).chain(exports()) {
        assert!(baseline.contains(&format!("({name},")), "add {name} to ctests/abi.cpp");
    }
}

#[test]
fn every_name_has_our_prefix() {
    let code: String =
        GENERATED.split("/*").filter_map(|it| Some(it.split_once("*/")?.1)).collect();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut names = Vec::new();
    for line in code.lines().map(|line| line.split("//").next().unwrap().trim()) {
        let words: Vec<_> = line.split(|c| !is_in_name(c)).filter(|it| !it.is_empty()).collect();
        let before_parameters = || line.split('(').next().unwrap().rsplit([' ', '*']).next();
        names.extend(match words[..] {
            ["typedef", "struct" | "enum", tag, .., name] => vec![tag, name],
            ["define" | "enum" | "struct", name, ..] if !line.ends_with([',', ';']) => vec![name],
            ["typedef", "struct", name] | ["typedef", .., name] => vec![name],
            ["SEMVER_API" | "static", ..] => before_parameters().into_iter().collect(),
            [name, ..] if line.contains(" = ") => vec![name],
            [name] if line.starts_with('}') => vec![name],
            _ => Vec::new(),
        });
    }
    assert!(names.contains(&"HSemverQuery") && names.contains(&"SEMVER_ORDER_ASC"));
    let prefixes = ["semver_", "Semver", "HSemver", "SEMVER_", "LIBSEMVER_"];
    names.retain(|name| !prefixes.iter().any(|prefix| name.starts_with(prefix)));
    assert_eq!(names, ["BOOL"]);
}
