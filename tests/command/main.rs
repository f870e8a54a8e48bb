//! The `svql` command, run as a user runs it. `tests/manual.rs` runs the manual's examples too.

#![cfg(feature = "cli")]

mod advisories;
mod sboms;
#[cfg(unix)]
mod transcripts;

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use support::data::{ELECTRON_ANSWERS, shared_path};
use support::for_seeds;

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

fn svql_into(out: Stdio, arguments: &[impl AsRef<OsStr>], input: &[u8]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_svql"));
    command.args(arguments).stdin(Stdio::piped()).stdout(out).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that does not read its input may be gone already.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), out, err }
}

fn svql(arguments: &[impl AsRef<OsStr>], input: impl AsRef<[u8]>) -> Outcome {
    svql_into(Stdio::piped(), arguments, input.as_ref())
}

/// Runs a command line whose arguments are separated by spaces, with `_` for a space within one.
fn run(line: &str) -> Outcome {
    svql(&line.split(' ').map(|word| word.replace('_', " ")).collect::<Vec<_>>(), "")
}

fn json_of(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.out).unwrap_or_else(|error| panic!("{error}: {}", outcome.out))
}

#[test]
fn it_picks_from_electron_releases() {
    let Some(list) = shared_path("corpus/electron-versions.txt") else { return };
    for (query, count, highest) in ELECTRON_ANSWERS {
        let all = svql(&["match", query, "--file", list.to_str().unwrap()], "");
        assert_eq!((all.status, all.out.lines().count(), all.err.as_str()), (0, count, ""));
        let best = svql(&["match", "--highest", query], std::fs::read(&list).unwrap());
        assert_eq!(best.out.trim_end(), highest);
    }
}

#[test]
fn each_command_answers_with_greps_statuses() {
    for (line, status, out) in [
        ("match ^1 1.5.0 2.0.0 1.2.0", 0, "1.5.0\n1.2.0"),
        ("match --lowest ^1 1.5.0 2.0.0 1.2.0", 0, "1.2.0"),
        ("match --include-prerelease ^1 1.5.0-a", 0, "1.5.0-a"),
        ("match ^3 1.5.0", 1, ""),
        ("match ^^3 1.5.0", 2, ""),
        ("match --strict ^1 1.5.0 oops", 2, ""),
        ("match --highest --lowest ^1 1.5.0", 2, ""),
        ("sort 1.0.0+b 1.0.0+a 0.9.0", 0, "0.9.0\n1.0.0+b\n1.0.0+a"),
        ("sort --with-build 1.0.0+b 1.0.0+a", 0, "1.0.0+a\n1.0.0+b"),
        ("sort -r --loose --normalize v1.2 =01.10.0beta", 0, "1.10.0-beta\n1.2.0"),
        ("sort --coerce tool-2.1 tool-2.0-rc.1", 0, "tool-2.0-rc.1\ntool-2.1"),
        ("sort", 1, ""),
        ("check 1.0.0", 0, ""),
        ("check 1.0.0 1.0", 1, ""),
        ("key 1.0.0", 0, "1.0.0\t0101000003\t03"),
        ("compare 1.0.0 1.0.0-rc", 0, "1"),
        ("compare --with-build 1.0.0 1.0.0+b", 0, "-1"),
        ("compare 1.0.0 1.0", 2, ""),
        ("coerce --keep-prerelease tool-1.0.0-alpha.1ab", 0, "1.0.0-alpha.1ab"),
        ("coerce latest", 1, ""),
        ("increment prerelease 1.2.3 --identifier rc --base 1", 0, "1.2.4-rc.1"),
        ("increment major 9007199254740991.0.0", 2, ""),
        ("truncate minor 1.2.3-rc", 0, "1.2.0"),
        ("diff 1.2.3 1.3.0-rc", 0, "preminor"),
        ("diff 1.2.3 1.2.3+b", 1, ""),
        ("bounds -d cargo 1.2.3", 0, ">=1.2.3 <2.0.0-0"),
        ("position 1||3 2.0.0", 0, "between"),
        ("position <* 2.0.0", 1, ""),
        ("lowest >1.2.3", 0, "1.2.4"),
        ("empty >1.2.3_<1.2.4", 0, "yes"),
        ("empty >1.2.3", 1, "no: 1.2.4"),
        ("simplify 1||2", 0, ">=1.0.0 <3.0.0-0"),
        ("translate --to cargo 1||3", 1, ""),
        ("intervals <*", 1, ""),
        ("intersection 1 2", 1, "<0.0.0-0"),
        ("union 1.2 1", 0, ">=1.0.0 <2.0.0-0"),
        ("intersects ^1.2 <1.3", 0, "yes: 1.2.0"),
        ("subset 1 1.2", 1, "no: 1.0.0"),
        ("equivalent ^1.2.0 1.2.0 --other-dialect cargo", 0, "yes"),
        ("equivalent 1.2 1", 1, "no: 1.0.0"),
        ("unknown", 2, ""),
    ] {
        let outcome = run(line);
        assert_eq!((outcome.status, outcome.out.trim_end()), (status, out), "{line}");
        assert!(status != 2 || !outcome.err.is_empty(), "{line}");
        let outcome = run(&format!("--json {line}"));
        assert_eq!(outcome.status, status, "{line}");
        assert_eq!(json_of(&outcome).get("error").is_some(), status == 2, "{line}");
    }
}

#[test]
fn json_has_the_documented_fields() {
    let fault = "the minor number is missing";
    let hint = "it is valid with --find --scheme generic, deb, rpm or maven";
    for (line, expected) in [
        (
            "match 1 1.0.0 1..0",
            json!({ "versions": ["1.0.0"], "invalid": [{ "source": "argument", "line": 2,
                "text": "1..0", "offset": 2, "message": fault, "hint": hint }] }),
        ),
        (
            "bounds 1..0",
            json!({ "error": { "message": fault, "text": "1..0", "offset": 2, "hint": null } }),
        ),
        (
            "bounds 1_@rc",
            json!({ "query": ">=1.0.0 <2.0.0-0 @rc", "ranges": [{
                "lower": { "version": "1.0.0", "inclusive": true },
                "upper": { "version": "2.0.0-0", "inclusive": false },
                "min_prerelease": "rc" }] }),
        ),
        ("compare 1.0.0 2.0.0", json!({ "order": -1 })),
        ("subset 1 1.2", json!({ "answer": false, "witness": "1.0.0" })),
        ("conflict 1 1.2", json!({ "conflict": false, "sentence": null })),
        ("lowest <*", json!({ "version": null })),
    ] {
        assert_eq!(json_of(&run(&format!("--json {line}"))), expected, "{line}");
    }
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let clean = "1.10.0\n1.2.0-rc.1\n1.2.0\n";
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 12] = [
        clean.trim_end().into(),
        clean.replace('\n', "\r").into(),
        clean.replace('\n', " \u{a0}\n\n\t ").into(),
        clean.replace('\n', ", ").into(),
        clean.replace('\n', ";\n").into(),
        clean.replace('\n', " ").into(),
        "\"1.10.0\",\"1.2.0-rc.1\"\n\"1.2.0\",\n".into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in saved {
        let outcome = svql(&["sort"], &bytes);
        assert_eq!(
            (&*outcome.out, &*outcome.err),
            ("1.2.0-rc.1\n1.2.0\n1.10.0\n", ""),
            "{bytes:?}"
        );
    }
}

#[test]
fn an_entry_that_is_no_version_is_named_with_its_line() {
    let outcome = svql(&["sort"], "2.0.0\r\n\r\nv1.0.0\r\n1.0.0\r\n");
    assert_eq!((outcome.status, &*outcome.out), (0, "1.0.0\n2.0.0\n"));
    assert_eq!(
        outcome.err,
        "svql: standard input:3: `v1.0.0` is not a version: the major number has a character \
         that is not a digit (it is valid with --allow-v or --find)\n"
    );
    assert!(svql(&["sort", ""], "").err.contains("argument:1: `` is not a version"));
    assert_eq!(svql(&["check"], "\n").err, "svql: the list is empty\n");
    assert!(run("sort Cargo.toml").err.ends_with("(to read that file, use --file)\n"));
}

#[test]
fn tags_are_found_and_printed_as_given() {
    for (line, status, out) in [
        ("sort --find v2.7.1.12 v2.7.1.3 v2.7", 0, "v2.7\nv2.7.1.3\nv2.7.1.12"),
        ("match --find --highest * v2.7.1.3 v2.7.1.12 v2.0rc1", 0, "v2.7.1.12"),
        ("match --with-build --highest * 1.0.0+1 1.0.0+2", 0, "1.0.0+2"),
        ("match --with-build --lowest * 1.0.0+2 1.0.0+1", 0, "1.0.0+1"),
        (
            "sort --prefix tokio- tokio-util-0.7.1 tokio-v1.2 tokio-1.1.0",
            0,
            "tokio-1.1.0\ntokio-v1.2",
        ),
        ("sort --split-counters 1.0.0-rc10 1.0.0-rc9", 0, "1.0.0-rc9\n1.0.0-rc10"),
        ("sort --quiet 1.0.0 junk", 0, "1.0.0"),
        ("increment minor --find web-v1.4.2", 0, "web-v1.5.0"),
        ("parse --format {major}.{minor} 1.2.3-rc", 0, "1.2"),
    ] {
        let outcome = run(line);
        assert_eq!(
            (outcome.status, outcome.out.trim_end(), &*outcome.err),
            (status, out, ""),
            "{line}"
        );
    }
    assert_eq!(svql(&["increment", "patch", "--find", "-"], "v1.2.3\n").out, "v1.2.4\n");
    assert_eq!(svql(&["increment", "patch", "-"], "1.2.3\n1.2.4\n").status, 2);
    assert_eq!(run("parse 1.2.3_1.2.4").status, 2);
}

#[test]
fn lists_are_read_as_other_tools_print_them() {
    let hash = "0123456789abcdef0123456789abcdef01234567";
    let remote =
        format!("{hash}\trefs/tags/2.0.0\n{hash}\trefs/tags/2.0.0^{{}}\n{hash}\trefs/tags/1.0.0\n");
    for list in [
        r#"["2.0.0","1.0.0"]"#,
        "[\n \"2.0.0\",\n \"1.0.0\"\n]\n",
        "[\n  '2.0.0',\n  '1.0.0'\n]\n",
        &remote,
    ] {
        let outcome = svql(&["sort"], list);
        assert_eq!((&*outcome.out, &*outcome.err), ("1.0.0\n2.0.0\n", ""), "{list}");
    }
}

#[test]
fn a_table_gives_whole_rows_under_its_header() {
    for delimiter in [",", ";", "\t", "|"] {
        let rows =
            "name,Version\n\"a, b\",2.0.0\n\nc,1.0.0\n".replace(",V", "#V").replace("\",", "\"#");
        let rows = rows.replace("c,", "c#").replace('#', delimiter);
        let expected = format!("name{delimiter}Version\n\"a, b\"{delimiter}2.0.0\n");
        for (field, title) in [("version", ""), ("2", ""), ("VERSION", "Inventory 2026\n\n")] {
            let outcome = svql(&["match", "^2", "--field", field], format!("{title}{rows}"));
            assert_eq!((&outcome.out, &*outcome.err), (&expected, ""), "{field} {delimiter}");
        }
    }
    let unknown = svql(&["sort", "--field", "release"], "name,version\na,1.0.0\n");
    assert!(unknown.status == 2 && unknown.err.contains("version"), "{}", unknown.err);
}

#[test]
fn a_broken_list_or_table_is_named_with_its_line() {
    for (arguments, text) in [
        (&["sort", "--field", "2"][..], "n,v\na,1.0.0\n\"b,2.0.0\nc,3.0.0\n"),
        (&["sort", "--field", "2"], "n,v\na,1.0.0\nb\nc,3.0.0\n"),
        (&["sort"], "[\n\"1.0.0\",\n\"2.0"),
    ] {
        let err = svql(arguments, text).err;
        assert!(err.contains("standard input:3"), "{text}: {err}");
    }
}

#[test]
fn a_likely_surprise_gets_a_warning() {
    for (line, warning) in [
        ("increment prerelease 1.2.3-rc.1 --identifier beta", "not higher"),
        ("bounds -d npm --loose ^1.2_junk", "drops `junk`"),
        ("sort --coerce curl-8.1.0 log4j-2.17.1", "--find reads it as 2.17.1"),
        ("sort 1.0.0 web-1.2.0", "--find"),
        ("bounds ~>_1.0", "they differ"),
        ("bounds -d vers vers:pypi/1.0", "`pypi`"),
        ("difference *_@0 *", "no query says this exactly"),
    ] {
        let err = run(line).err;
        assert!(err.contains(warning), "{line}: {err}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_stream_or_a_full_heap_is_an_error() {
    for script in
        ["$0 sort 1.0.0 >&-", "$0 sort <&-", "yes 1.2.3-rc.1 | (ulimit -v 40000; $0 sort)"]
    {
        let mut shell = Command::new("sh");
        let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_svql")]).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{script}");
        assert!(output.stderr.starts_with(b"svql: "), "{script}");
    }
}

#[test]
fn a_faulty_query_gets_a_caret_and_a_way_out() {
    for (line, ending) in [
        ("bounds 01.2", "  01.2\n  ^\nhint: it is valid with --allow-leading-zeros\n"),
        ("bounds latest", "hint: this is a tag, a path or a URL, not a version range\n"),
        ("bounds -d npm workspace:*", "not a version range\n  workspace:*\n  ^\n"),
    ] {
        let err = run(line).err;
        assert!(err.ends_with(ending), "{line}: {err}");
    }
}

#[test]
fn any_input_gives_valid_json_and_cannot_steer_the_terminal() {
    let pieces =
        ["1.2.3", "-", ".", "\x1b[2J", "\x07", "\r", "\n", "\"", "\\", "\u{202e}", "\u{9b}"];
    let is_steering = |c: char| c != '\n' && c.is_control() || c == '\u{202e}';
    for_seeds(30, |rng| {
        let text: String = (0..rng.usize(1..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        let bytes: Vec<_> = text.bytes().chain((0..rng.usize(..4)).map(|_| rng.u8(..))).collect();
        for arguments in [
            &["sort"][..],
            &["sort", "--coerce"],
            &["sort", "--file", &text],
            &["bounds", "--", &text],
            &["compare", "--", &text, "1.0.0"],
            &["increment", "major", "1.0.0", "--identifier", &text],
            &["sort", "--dialect", &text],
            &[&text],
        ] {
            let outcome = svql(&[&["--json"], arguments].concat(), &bytes);
            assert!(outcome.status <= 2 && json_of(&outcome).is_object(), "{arguments:?}");
            assert!(!outcome.err.contains(is_steering), "{:?}", outcome.err);
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_no_control_characters_from_an_entry() {
    let line = format!("{} sort --find \"$ENTRY\"", env!("CARGO_BIN_EXE_svql"));
    let mut on_terminal = Command::new("script");
    on_terminal.args(["--quiet", "--command", &line, "/dev/null"]).env("ENTRY", "\x1b[Hé 1.0.0");
    let Ok(output) = on_terminal.output() else { return support::data::skip("`script`") };
    assert_eq!(String::from_utf8_lossy(&output.stdout), "\\u{1b}[Hé 1.0.0\r\n");
    assert_eq!(svql(&["sort", "--find", "\x1b[Hé 1.0.0"], "").out, "\x1b[Hé 1.0.0\n");
}

#[cfg(unix)]
#[test]
fn an_argument_need_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let arguments = [&b"--json"[..], b"bounds", b"1.\xff"].map(OsStr::from_bytes);
    assert_eq!(json_of(&svql(&arguments, ""))["error"]["text"], "1.\u{fffd}");
}

#[test]
fn an_unreadable_file_is_an_error_with_its_cause() {
    for path in ["no-such-file", env!("CARGO_MANIFEST_DIR")] {
        let cause = std::fs::read(path).unwrap_err();
        let outcome = svql(&["sort", "1.0.0", "--file", path], "");
        assert_eq!((outcome.status, &*outcome.out), (2, ""));
        assert!(outcome.err.starts_with("svql: cannot read "));
        assert!(outcome.err.ends_with(&format!(": {cause}\n")));
    }
}

const PRINTING: [&[&str]; 4] =
    [&["sort", "1.0.0"], &["--json", "sort", "1.0.0"], &["--help"], &["generate", "bash"]];

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for arguments in PRINTING {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = svql_into(writer.into(), arguments, b"");
        assert_eq!((outcome.status, &*outcome.err), (0, ""), "{arguments:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_with_its_cause() {
    for arguments in PRINTING {
        let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        let outcome = svql_into(full.into(), arguments, b"");
        assert_eq!(outcome.status, 2, "{arguments:?}");
        assert!(outcome.err.contains("No space left on device"), "{}", outcome.err);
    }
}

#[test]
fn help_the_manual_page_and_completions_cover_every_command() {
    let help = run("--help").out;
    assert!(help.contains("\nExamples:\n  svql match"));
    let listed = help.lines().take_while(|line| !line.starts_with("Options:"));
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names = names.filter(|name| !name.is_empty());
    let names: Vec<_> = names.filter(|name| *name != "help").collect();
    assert!(names.contains(&"match") && names.contains(&"generate"));
    let page = support::data::project_file("docs/command.md");
    assert!(names.iter().all(|name| page.contains(&format!("| `{name} "))));
    for kind in ["man", "bash", "zsh", "fish", "powershell"] {
        let text = run(&format!("generate {kind}")).out;
        assert!(names.iter().all(|name| text.contains(name)), "{kind}");
    }
}
