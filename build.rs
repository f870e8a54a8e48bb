//! Generates C's result enums and `semver.h` in Cargo's output directory. `tests/header.rs`
//! compares the header with the committed copy.

macro_rules! result_codes {
    ($($name:ident = $code:literal, $scope:ident, $message:literal;)*) => {
        const CODES: &[(&str, u8, &str)] = &[$((stringify!($name), $code, stringify!($scope)),)*];
    };
}

include!("src/error/codes.rs");

#[cfg(feature = "header")]
#[path = "src/ffi/layout.rs"]
mod layout;

const SUCCESSES: [(&str, u8, &str); 3] = [
    ("Success", 0, "Version"),
    ("LeadingWhitespace", 1, "Version"),
    ("TrailingWhitespace", 2, "Version"),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Every version's library has one file name, so going back to an earlier one must rebuild it.
    println!("cargo::rerun-if-changed=Cargo.toml");
    // The C suite needs the triple to find a compiler, and Cargo tells only build scripts.
    println!("cargo::rustc-env=SEMVER_TARGET={}", variable("TARGET"));
    println!(
        "cargo::rustc-check-cfg=cfg(has_select_unpredictable, semver_must_unwind, semver_small)"
    );
    if rust_minor_version().is_some_and(|minor| minor >= 88) {
        println!("cargo::rustc-cfg=has_select_unpredictable");
    }
    std::fs::write(output("codes.rs"), result_enums()).expect("the output directory is writable");
    #[cfg(feature = "header")]
    generate_header();
}

fn output(name: &str) -> String {
    format!("{}/{name}", variable("OUT_DIR"))
}

fn rust_minor_version() -> Option<u32> {
    let printed = std::process::Command::new(variable("RUSTC")).arg("--version").output().ok()?;
    String::from_utf8(printed.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

fn result_enums() -> String {
    let members = |prefix: &str, scopes: &[&str]| -> String {
        let word_start = |c: char| if c.is_uppercase() { format!("_{c}") } else { c.to_string() };
        let member = |(name, code, _): &(&str, u8, &str)| {
            let name: String = name.chars().map(word_start).collect();
            format!("{prefix}{} = {code},\n", name.to_uppercase())
        };
        SUCCESSES.iter().chain(CODES).filter(|row| scopes.contains(&row.2)).map(member).collect()
    };
    format!(
        "/// The outcome of reading or changing a version. `SUCCESS` and the two whitespace hints mean that
        /// the version is valid; every other code is a failure. Compare codes by name.
        #[repr(u8)] pub enum SemverParseResult {{ {} }}
        /// The outcome of reading a query. A code that `SemverParseResult` also has, has the same value.
        #[repr(u8)] pub enum SemverQueryParseResult {{ {} }}",
        members("SEMVER_PARSE", &["Version"]),
        members("SEMVER_QUERY_PARSE", &["Version", "Query"]),
    )
}

fn variable(name: &str) -> String {
    std::env::var(name).expect("Cargo sets this for build scripts")
}

#[cfg(feature = "header")]
fn generate_header() {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rerun-if-changed=src/ffi");
    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("a valid cbindgen.toml");
    let preamble = config.after_includes.get_or_insert_default();
    for part in ["_MAJOR", "_MINOR", "_PATCH", ""] {
        let value = variable(&format!("CARGO_PKG_VERSION{part}"));
        let value = if part.is_empty() { format!("{value:?}") } else { value };
        preamble.push_str(&format!("\n#define SEMVER_LIBRARY_VERSION{part} {value}"));
    }
    preamble.push_str("\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n/* BODY */\n");
    let builder = cbindgen::Builder::new().with_config(config);
    match builder.with_src(output("codes.rs")).with_src("src/ffi/mod.rs").generate() {
        Ok(header) => {
            let mut text = Vec::new();
            header.write(&mut text);
            // cbindgen takes C23's word for it that enums can be sized.
            let text = String::from_utf8_lossy(&text)
                .replace(
                    " defined(__cplusplus) || __STDC_VERSION__ >= 202311L",
                    " SEMVER_SIZED_ENUMS",
                )
                .replace("#if __STDC_VERSION__ >= 202311L", "#if SEMVER_SIZED_ENUMS")
                .replace("// __STDC_VERSION__ >= 202311L", "// SEMVER_SIZED_ENUMS");
            std::fs::write(output("semver.h"), layout::lay_out(&text))
                .expect("the output directory is writable");
        }
        // The compiler is about to report the same syntax error, and better.
        Err(error) => println!("cargo::warning=semver.h was not generated: {error}"),
    }
}
