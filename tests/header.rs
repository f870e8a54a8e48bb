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

/// The name and the comment of each export.
fn exports() -> Vec<(&'static str, &'static str)> {
    let declarations =
        GENERATED.split("/**").filter_map(|block| block.split_once("*/\nSEMVER_API"));
    let named = |(comment, declaration): (_, &'static str)| {
        (declaration.split('(').next().unwrap().rsplit([' ', '*', '\n']).next().unwrap(), comment)
    };
    let exports: Vec<_> = declarations.map(named).collect();
    assert_eq!(exports.len(), GENERATED.matches("\nSEMVER_API").count());
    exports
}

#[test]
fn every_export_says_what_null_does() {
    for (name, comment) in exports() {
        assert!(comment.contains("NULL"), "{name}");
    }
}

#[test]
fn the_c_suite_calls_every_export() {
    // A call with bad arguments alone does not count.
    let topics = c_suite(&["c", "h"]).into_iter().filter(|path| !path.ends_with("bad_arguments.c"));
    let suite: String = topics.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    for (name, _) in exports() {
        assert!(suite.contains(&format!("{name}(")), "{name}");
    }
}

#[test]
fn the_abi_baseline_has_every_export_and_constant() {
    let baseline = project_file("ctests/abi.cpp");
    let constants = GENERATED.lines().filter_map(|line| {
        let mut words = line.trim_start_matches("#define").split_whitespace();
        words.next().filter(|name| name.starts_with("SEMVER_") && words.next().is_some())
    });
    let constants =
        constants.filter(|name| *name != "SEMVER_API" && !name.starts_with("SEMVER_LIBRARY_"));
    for name in constants.chain(exports().into_iter().map(|(name, _)| name)) {
        assert!(baseline.contains(&format!("({name},")), "add {name} to ctests/abi.cpp");
    }
}
