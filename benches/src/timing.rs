//! Timing, and the tables that show it.

use std::time::Instant;

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

pub fn best_of(rounds: usize, mut work: impl FnMut()) -> f64 {
    (0..rounds).map(|_| seconds(&mut work)).fold(f64::INFINITY, f64::min)
}

/// Starts a Markdown table.
pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

/// Ten times the input may take this many times as long.
const MOST_GROWTH: f64 = 15.0;

/// Prints a row for the seconds taken at one size and at ten times that size.
pub fn growth_row(name: &str, [small, large]: [f64; 2]) -> bool {
    let growth = large / small;
    println!(
        "| {name} | {:.3} | {:.3} | {growth:.1} | {} |",
        small * 1e3,
        large * 1e3,
        verdict(growth <= MOST_GROWTH)
    );
    growth <= MOST_GROWTH
}
