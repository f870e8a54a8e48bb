//! Generates `semver.h` in Cargo's output directory. `tests/header.rs` compares it with the
//! committed copy.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The C suite needs the triple to find a compiler, and Cargo tells only build scripts.
    println!("cargo::rustc-env=SEMVER_TARGET={}", variable("TARGET"));
    #[cfg(feature = "header")]
    generate_header();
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
    match cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate() {
        Ok(header) => drop(header.write_to_file(format!("{}/semver.h", variable("OUT_DIR")))),
        // The compiler is about to report the same syntax error, and better.
        Err(error) => println!("cargo::warning=semver.h was not generated: {error}"),
    }
}
