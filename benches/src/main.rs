//! Builds the release shared library, loads it and measures it. See `docs/performance.md`.
//!
//! Every `unsafe` block calls the C API with live handles and terminated text.

mod audits;
mod corpus;
mod growth;
mod library;
mod ours;
mod peaks;
mod peers;
mod programs;
mod race;
mod readers;
mod refusals;
mod release;
mod scale;
mod scheme_scale;
mod schemes;
mod timing;
mod workloads;

use std::process::ExitCode;

use library::Library;

/// A part of the benchmark, which returns whether its targets were met.
type Part = fn(&Library) -> bool;

const PARTS: [(&str, Part); 10] = [
    ("peers", race::run),
    ("readers", readers::run),
    ("schemes", schemes::run),
    ("scheme-scale", scheme_scale::run),
    ("programs", programs::run),
    ("audits", audits::run),
    ("peaks", peaks::run),
    ("scale", scale::run),
    ("growth", growth::run),
    ("refusals", refusals::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if wanted.iter().any(|word| PARTS.iter().all(|(name, _)| name != word)) {
        eprintln!("the parts are {}", PARTS.map(|(name, _)| name).join(", "));
        return ExitCode::from(2);
    }
    let library = Library::build_and_load();
    let chosen = PARTS
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name));
    let misses = chosen.filter(|(_, run)| !run(&library)).count();
    ExitCode::from(u8::from(misses > 0))
}
