//! What the manual says is true. `tests/c_suite.rs` runs its C and C++ programs.

use semver::{Dialect, Flags, Query, Scheme, Spec};
use support::c_api::CVersion;
use support::data::{manual_pages, project_file, project_root};

/// The rows of the first table under `heading`, with its header first.
fn table(page: &str, heading: &str) -> Vec<Vec<String>> {
    let text = project_file(page);
    let lines = text.split_once(&format!("\n## {heading}\n")).unwrap().1.lines();
    let lines = lines.skip_while(|line| !line.starts_with('|')).map_while(|l| l.strip_prefix('|'));
    let cells = |line: &str| line.split(" |").map(|cell| cell.trim().replace("\\|", "|")).collect();
    let rows: Vec<_> = lines.filter(|line| !line.starts_with("---")).map(cells).collect();
    assert!(rows.len() > 1, "{heading}");
    rows
}

/// The texts between backticks.
fn quoted(cell: &str) -> impl Iterator<Item = &str> {
    cell.split('`').skip(1).step_by(2)
}

/// A cell of the dialect tables, for the text in another.
fn meaning(text: &str, dialect: &str, flags: Flags) -> String {
    let dialect = *Dialect::ALL.iter().find(|known| known.name() == dialect).unwrap();
    match Query::parse_with(quoted(text).next().unwrap_or(""), dialect, flags) {
        Ok(query) => format!("`{}`", query.to_dialect(Dialect::Svql).unwrap()),
        Err(_) => "error".into(),
    }
}

/// `MINOR_WILDCARD` as `MinorWildcard`, in lower case.
fn kind_named(cell: &str) -> String {
    cell.replace(['_', '`'], "").to_lowercase()
}

#[test]
fn the_dialect_tables_are_true() {
    for heading in ["Side by side", "Helm, Terraform, NuGet and Conan"] {
        let rows = table("docs/dialects.md", heading);
        for row in &rows[1..] {
            for (dialect, cell) in rows[0].iter().zip(row).skip(1).filter(|it| !it.0.is_empty()) {
                assert_eq!(&meaning(&row[0], dialect, Flags::empty()), cell, "{row:?}");
            }
        }
    }
    for row in &table("docs/dialects.md", "Departures")[1..] {
        let dialect = row[0].trim_end_matches(" --loose");
        let flags = if dialect == row[0] { Flags::empty() } else { Flags::LOOSE };
        assert_eq!(meaning(&row[1], dialect, flags), row[2], "{row:?}");
    }
}

#[test]
fn the_query_language_tables_are_true() {
    for row in &table("docs/query-language.md", "Constraints")[1..] {
        quoted(&row[0]).for_each(|text| assert_eq!(format!("`{}`", support::query(text)), row[1]));
    }
    for row in &table("docs/query-language.md", "Errors")[1..] {
        for text in quoted(&row[0]) {
            let kind = Query::parse(text).unwrap_err().kind();
            assert_eq!(format!("{kind:?}").to_lowercase(), kind_named(&row[1]), "{text}");
        }
    }
}

#[test]
fn the_tables_of_schemes_and_specs_are_true() {
    let scheme_of = |row: &[String]| row[0].trim_matches('`').parse::<Scheme>().unwrap();
    for row in &table("docs/schemes.md", "Which one")[1..] {
        quoted(&row[3]).for_each(|name| assert_eq!(name.parse(), Ok(scheme_of(row))));
    }
    for row in &table("docs/schemes.md", "The orders")[1..] {
        let words: Vec<_> = row[1].split('`').skip(1).collect();
        for step in words.windows(3).step_by(2) {
            let order = scheme_of(row).compare(step[0], step[2]).unwrap();
            assert_eq!([" < ", " = ", " > "][(order as i8 + 1) as usize], step[1], "{step:?}");
        }
    }
    for row in &table("docs/specs.md", "Each scheme's own syntax")[1..] {
        let [text, inside, outside] = [1, 2, 3].map(|column| row[column].trim_matches('`'));
        let spec = Spec::parse(scheme_of(row), text).unwrap();
        assert_eq!(
            (spec.contains(inside), spec.contains(outside)),
            (Ok(true), Ok(false)),
            "{text}"
        );
    }
}

#[test]
fn the_table_of_faulty_versions_is_true() {
    for row in &table("docs/c-api.md", "Versions")[1..] {
        let text = row[0].trim_matches('`');
        let kind = semver::Version::parse(text).unwrap_err().kind();
        assert_eq!(format!("{kind:?}").to_lowercase(), kind_named(&row[1]), "{text}");
        let printed = CVersion::parse_with(text.as_bytes(), Flags::empty()).0.text();
        assert_eq!(format!("`{printed}`"), row[2]);
    }
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn the_console_examples_print_what_it_says() {
    let mut count = 0;
    for (path, text) in manual_pages() {
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next());
        for example in blocks.flatten().flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, expected) = example.split_once('\n').unwrap();
            let script = format!("svql() {{ \"$0\" \"$@\" 2>&1; }}; {line}");
            let mut shell = std::process::Command::new("sh");
            let output = shell.args(["-c", &script, env!("CARGO_BIN_EXE_svql")]).output().unwrap();
            assert_eq!(
                String::from_utf8_lossy(&output.stdout).trim_end(),
                expected,
                "{path}: {line}"
            );
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn links_lead_somewhere_and_functions_exist() {
    let header = project_file("include/semver.h") + &project_file("sqlite/matching.c");
    for (path, text) in manual_pages() {
        let in_brackets = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        // The parameters of a C++ lambda have a space.
        for link in in_brackets.filter(|link| !link.contains(' ')) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let page = project_root().join(&path);
            let target = if file.is_empty() { page } else { page.with_file_name(file) };
            assert!(target.exists(), "{path}: {link}");
            let has_heading = || {
                let linked =
                    std::fs::read_to_string(&target).unwrap().to_lowercase().replace('.', "");
                linked.contains(&format!("# {}\n", anchor.replace('-', " ")))
            };
            assert!(anchor.is_empty() || has_heading(), "{path}: {link}");
        }
        let is_in_name = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
        for rest in text.split("`semver_").skip(1) {
            let name: String = rest.chars().take_while(is_in_name).collect();
            let is_file = rest[name.len()..].starts_with('.');
            assert!(is_file || header.contains(&format!("semver_{name}")), "{path}: semver_{name}");
        }
    }
}
