//! Compiles the C and C++ programs against the library that Cargo has just built, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

use support::data::{ELECTRON_ANSWERS, c_suite, project_file, project_root, shared_path};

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
    let source = scratch("wrong.c");
    let check = project_root().join("ctests/check.h");
    std::fs::write(
        &source,
        format!("#include {check:?}\nint main(void) {{ CHECK(0); return finish(); }}\n"),
    )
    .unwrap();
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
fn the_example_names_the_newest_tag() {
    let newest = build(&project_root().join("examples/newest_tag.c"), "c99", &[]);
    let tags = ["v2.7.1.3", "repro-5078", "v2.7.1.12", "v3.0rc1", "v2.6"];
    assert_eq!(output_of(newest().args(tags)), "v2.7.1.12\n");
}

#[test]
fn the_example_checks_versions_against_an_advisory() {
    let check = build(&project_root().join("examples/advisory.c"), "c99", &[]);
    for (arguments, status, verdict) in [
        ("Debian:9 5.3.1-4+deb9u1 introduced=0 fixed=5.3.1-4+deb9u5", 1, "affected"),
        ("Go v0.3.8 introduced=0 fixed=0.3.8", 0, "not affected"),
        ("PyPI latest introduced=0", 2, "cannot tell"),
        ("PyPI 1.0 introduced=x", 2, "cannot tell"),
        ("PyPI 1.0 fixed=2.0", 2, "cannot tell"),
        ("CRAN 1.0 introduced=0", 2, "cannot tell"),
    ] {
        let output = check().args(arguments.split(' ')).output().unwrap();
        assert!(output.stdout.starts_with(verdict.as_bytes()), "{arguments}");
        assert_eq!(output.status.code(), Some(status), "{arguments}");
    }
}

/// A whole program in the manual is followed by a block with what it prints.
#[test]
fn the_programs_in_the_manual_print_what_it_says() {
    for (page, language, standard) in [("README.md", "c", "c99"), ("docs/cpp.md", "cpp", "c++17")] {
        let text = project_file(page);
        let programs: Vec<_> = text.split(&format!("```{language}\n")).skip(1).collect();
        assert!(!programs.is_empty(), "{page}");
        for (index, rest) in programs.into_iter().enumerate() {
            let blocks: Vec<_> = rest.split("```").collect();
            let source = scratch(&format!("manual-{index}.{language}"));
            std::fs::write(&source, blocks[0]).unwrap();
            let output = output_of(&mut build(&source, standard, &[])());
            assert_eq!(format!("text\n{output}"), blocks[2]);
        }
    }
}
