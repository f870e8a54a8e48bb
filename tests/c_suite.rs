//! Compiles the C and C++ programs against the library that Cargo has just built, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

use support::data::{
    ELECTRON_ANSWERS, c_suite, manual_pages, project_file, project_root, rows, shared_file,
    shared_path,
};

/// Cargo puts the shared library beside this test's own program.
fn library_dir() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[track_caller]
fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout.replace("\r\n", "\n")
}

/// Builds `source` in a language standard such as `c99` or `c++17`, and returns a way to run it.
fn build(source: &Path, standard: &str, extra_flags: &[&str]) -> impl Fn() -> Command + use<> {
    let (is_cpp, target, library) = (standard.contains("++"), env!("SEMVER_TARGET"), library_dir());
    let mut settings = cc::Build::new();
    settings.cpp(is_cpp).target(target).host(target).opt_level(0).debug(true).cargo_metadata(false);
    let compiler = settings.include(project_root().join("include")).get_compiler();
    assert!(!compiler.is_like_msvc(), "with MSVC, run the C suite through CMake");
    let stem = source.file_stem().unwrap().to_string_lossy();
    let program = scratch(&format!("{stem}-{standard}{}", extra_flags.concat()));
    output_of(
        compiler
            .to_command()
            .args([
                "-Wall",
                "-Wextra",
                "-pedantic",
                "-Werror",
                "-pthread",
                &format!("-std={standard}"),
            ])
            .args(extra_flags)
            .args(["-x", if is_cpp { "c++" } else { "c" }])
            .arg(source)
            .args([format!("-L{}", library.display()), format!("-Wl,-rpath,{}", library.display())])
            .args(["-lsemver", "-o"])
            .arg(&program),
    );
    move || {
        let mut command = Command::new(&program);
        // Cargo's search path may lead to an older copy of the library.
        command.env_remove("LD_LIBRARY_PATH");
        command
    }
}

fn run_test(source: &Path, standard: &str, extra_flags: &[&str]) {
    assert!(output_of(&mut build(source, standard, extra_flags)()).ends_with(" 0 wrong\n"));
}

#[test]
fn the_c_programs_pass() {
    c_suite(&["c"]).iter().for_each(|source| run_test(source, "c99", &[]));
}

#[test]
fn the_cpp_programs_pass() {
    c_suite(&["cpp"]).iter().for_each(|source| run_test(source, "c++17", &[]));
}

#[test]
fn the_header_is_clean_in_every_language_mode() {
    for standard in ["c99", "c11", "c17", "c++11", "c++20"] {
        run_test(&project_root().join("ctests/header.c"), standard, &["-Wundef"]);
    }
}

#[test]
fn the_cpp_header_works_in_cpp20_without_exceptions() {
    run_test(&project_root().join("ctests/wrapper.cpp"), "c++20", &["-fno-exceptions"]);
}

#[test]
fn the_cpp_header_can_be_strict_about_const() {
    let source = project_root().join("ctests/wrapper_lifetimes.cpp");
    run_test(&source, "c++20", &["-DSEMVER_STRICT_CONST"]);
}

#[test]
fn a_wrong_claim_fails_under_ndebug() {
    let source = program_of("wrong.c", "CHECK(0);");
    assert_eq!(build(&source, "c99", &["-DNDEBUG"])().output().unwrap().status.code(), Some(1));
}

#[test]
fn the_example_picks_from_electron_releases() {
    let pick = build(&project_root().join("examples/pick.c"), "c99", &[]);
    let Some(list) = shared_path("corpus/electron-versions.txt") else { return };
    for (query, count, highest) in ELECTRON_ANSWERS {
        let output = output_of(pick().arg(query).arg(&list));
        assert_eq!(output.lines().count(), count + 1);
        assert!(output.ends_with(&format!("\n{count} of 1860 match; the highest is {highest}\n")));
    }
}

#[test]
fn the_example_updater_gives_a_reason_for_each_line() {
    let updater = build(&project_root().join("examples/updater.c"), "c99", &[]);
    let feed = project_root().join("examples/offers.txt");
    for (current, status, first_line) in [
        ("1.2.3+esp32", 0, Some("take v1.2.4+esp32: it is a patch")),
        ("1.2.3", 1, Some("skip v1.2.4+esp32: it is of another flavour")),
        ("x", 2, None),
    ] {
        let feed = std::fs::File::open(&feed).unwrap();
        let output = updater().args(["semver", current]).stdin(feed).output().unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!((output.status.code(), printed.lines().next()), (Some(status), first_line));
        assert_eq!(printed.lines().count(), if status == 2 { 0 } else { 4 });
    }
}

#[test]
fn the_example_scanner_gives_the_expected_verdicts() {
    let scanner = build(&project_root().join("examples/advisory.c"), "c99", &["-O1"]);
    let missing = scanner().args(["no-such-file", "pkg:npm/a@1"]).output().unwrap();
    assert!(missing.status.code() == Some(2) && missing.stdout.starts_with(b"unknown\t"));
    let Some(table) = shared_file("audit/expected.tsv") else { return };
    for [file, ecosystem, package, version, verdict, affected_by, unknown_by] in rows(&table) {
        let question: &[&str] =
            if ecosystem.is_empty() { &[package] } else { &[ecosystem, package, version] };
        let output = scanner()
            .arg(shared_path(&format!("audit/{file}")).unwrap())
            .args(question)
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        let ids = |word: &str| {
            let findings =
                printed.lines().filter_map(|line| line.strip_prefix(word)?.split('\t').nth(1));
            let mut ids: Vec<_> = findings.filter(|id| !id.is_empty()).collect();
            ids.sort_unstable();
            ids.join(" ")
        };
        let own_verdict =
            ["not-affected", "affected", "unknown"][output.status.code().unwrap() as usize];
        assert_eq!(
            [own_verdict, &ids("affected"), &ids("unknown")],
            [verdict, affected_by, unknown_by],
            "{question:?}"
        );
    }
}

/// A whole program in the manual is followed by a block with what it prints.
#[test]
fn the_programs_in_the_manual_print_what_it_says() {
    let mut count = 0;
    for (path, text) in manual_pages() {
        for (language, standard) in [("c", "c99"), ("cpp", "c++17")] {
            for rest in text.split(&format!("```{language}\n")).skip(1) {
                let blocks: Vec<_> = rest.split("```").collect();
                let source = scratch(&format!("manual-{count}.{language}"));
                std::fs::write(&source, blocks[0]).unwrap();
                let output = output_of(&mut build(&source, standard, &[])());
                assert_eq!(format!("text\n{output}"), blocks[2], "{path}");
                count += 1;
            }
        }
    }
    assert!(count >= 6);
}

/// The header says once what NULL does. These are the functions that answer otherwise.
const ANSWERS_TO_NULL: [(&str, &str); 15] = [
    ("semver_get_version_m", "== SEMVER_UNSET_NUMBER"),
    ("semver_get_version_patch", "== SEMVER_UNSET_NUMBER"),
    ("semver_get_version_prerelease", "[0] == '?'"),
    ("semver_get_version_build", "[0] == '?'"),
    ("semver_range_get_min_prerelease", "[0] == '?'"),
    ("semver_versions_original_index", "== SIZE_MAX"),
    ("semver_updater_best", "== SIZE_MAX"),
    ("semver_updater_highest", "== SIZE_MAX"),
    ("semver_query_format_explanation", "> 0"),
    ("semver_advisories_judge", "== SEMVER_VERDICT_UNKNOWN"),
    ("semver_check_version_string", "== SEMVER_PARSE_EMPTY_VERSION_STRING"),
    ("semver_compare_strings", "== SEMVER_PARSE_EMPTY_VERSION_STRING"),
    ("semver_match_strings", "== SEMVER_QUERY_PARSE_EMPTY_VERSION_STRING"),
    ("semver_scheme_sort", "== SEMVER_PARSE_SUCCESS"),
    ("semver_scheme_find", "== SEMVER_PARSE_NO_VERSION_FOUND"),
];

#[test]
fn every_export_answers_null_as_the_header_says() {
    let mut checks = String::new();
    for export in support::header::exports(&project_file("include/semver.h")) {
        let (name, result_type) = (&export.name, &*export.result_type);
        let call = format!("{name}({})", vec!["0"; export.parameter_count].join(", "));
        let listed = ANSWERS_TO_NULL.iter().find(|(start, _)| name.starts_with(start));
        let makes_from_nothing = ["_create", "_union_of", "_from_buffer", "_from_strings"]
            .iter()
            .any(|word| name.contains(word));
        let is_static_text =
            ["_message", "_name", "_library_version"].iter().any(|word| name.ends_with(word));
        let claim = match (listed, result_type) {
            (Some((_, claim)), _) => claim,
            (_, "void") => ", 1",
            (_, "const char *") if is_static_text => "!= NULL",
            _ if makes_from_nothing => "!= NULL",
            (_, "SemverParseResult") if name.starts_with("semver_scheme_") => {
                "== SEMVER_PARSE_EMPTY_VERSION_STRING"
            }
            (_, "SemverParseResult") => "== SEMVER_PARSE_INVALID_ARGUMENT",
            (_, "SemverQueryParseResult") => "== SEMVER_QUERY_PARSE_INVALID_ARGUMENT",
            _ => "== 0",
        };
        checks += &format!("CHECK(({call} {claim}));\n");
    }
    run_test(&program_of("null.c", &checks), "c99", &[]);
}

/// A test program with these statements.
fn program_of(name: &str, statements: &str) -> PathBuf {
    let (source, check) = (scratch(name), project_root().join("ctests/check.h"));
    std::fs::write(
        &source,
        format!("#include {check:?}\nint main(void) {{\n{statements}return finish();\n}}\n"),
    )
    .unwrap();
    source
}

#[test]
fn the_example_of_each_section_of_the_header_runs() {
    let mut examples = String::new();
    for section in project_file("include/semver.h").split("\n/* ====").skip(1) {
        let opening = section.split_once("\n */").unwrap().0;
        let example: Vec<_> =
            opening.lines().filter_map(|line| line.strip_prefix(" *   ")).collect();
        assert!(!example.is_empty(), "{opening}");
        examples += &format!("{{\n{}\n}}\n", example.join("\n"));
    }
    let output = output_of(&mut build(
        &program_of("sections.c", &format!("{examples}CHECK(1);")),
        "c99",
        &[],
    )());
    let printed = "rc.1\n1\nyes\nsuccess\nthe first needs a version below 2.0.0, and the second needs 2.1.0 or higher\n\
        7\nit is of another flavour\naffected, or it cannot be told\n";
    assert!(output.starts_with(printed), "{output}");
}
