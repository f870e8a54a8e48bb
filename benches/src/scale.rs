//! Time and memory at one million and ten million versions.

use std::ffi::CString;
use std::fmt::Write;
use std::hint::black_box;
use std::ptr;

use fastrand::Rng;

use crate::library::{ASCENDING, Library};
use crate::timing::{best_of, growth_row, heading, seconds, verdict};

const SIZES: [usize; 2] = [1_000_000, 10_000_000];
const WORKS: [&str; 3] = ["load, sort, free", "the first 1,000 searches", "the same again"];
const LOADS: usize = 5;
const SEARCHES: usize = 1000;
/// The processor's caches take a dozen passes or so to settle on the larger list.
const REPEATS: usize = 50;
const MOST_BYTES_A_VERSION: f64 = 64.0;

/// Writes one version of a list.
type Shape = fn(&mut String, &mut Rng) -> std::fmt::Result;

const STABLE: Shape =
    |text, rng| write!(text, "{}.{}.{}", rng.u32(..1000), rng.u32(..100), rng.u32(..1000));
const NIGHTLIES: Shape = |text, rng| match rng.u8(..100) {
    0 => STABLE(text, rng),
    _ => write!(text, "500.0.0-nightly.{}", rng.u32(10_000_000..100_000_000)),
};

fn lines(shape: Shape, count: usize) -> CString {
    let (mut text, mut rng) = (String::new(), Rng::with_seed(count as u64));
    for _ in 0..count {
        shape(&mut text, &mut rng).expect("a string takes any text");
        text.push('\n');
    }
    CString::new(text).expect("no NUL")
}

/// One of Linux's figures for the process's memory, in bytes.
pub fn memory(figure: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("this part needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix(figure)?.strip_suffix("kB"));
    line.and_then(|kilobytes| kilobytes.trim().parse::<f64>().ok()).expect("a size") * 1024.0
}

pub fn run(c: &Library) -> bool {
    let mut are_all_met = check_memory(c);
    heading(&["milliseconds", "1 million", "10 million", "growth", "at most 15"]);
    for (name, shape) in [("stable versions", STABLE), ("99% nightlies of one release", NIGHTLIES)]
    {
        let [small, large] = SIZES.map(|count| measure(c, shape, count));
        for (index, work) in WORKS.into_iter().enumerate() {
            are_all_met &= growth_row(&format!("{name}: {work}"), [small[index], large[index]]);
        }
    }
    are_all_met
}

/// The seconds for each of `WORKS`. A search finds a query's matches and its highest match.
fn measure(c: &Library, shape: Shape, count: usize) -> [f64; 3] {
    let text = lines(shape, count);
    let query = |index| {
        c.query(&CString::new(format!(">={}.99.0 <{index}.1.0", index - 1)).expect("no NUL"))
    };
    let queries: Vec<_> = (1..=SEARCHES).map(query).collect();
    let mut bests = [f64::INFINITY; 3];
    for _ in 0..LOADS {
        let mut versions = ptr::null_mut();
        let load = seconds(|| versions = c.versions(&text, ASCENDING));
        let search = || {
            for &query in &queries {
                black_box((c.count_matches(query, versions), unsafe {
                    (c.query_max_satisfying)(query, versions)
                }));
            }
        };
        let (first, repeated) = (seconds(search), best_of(REPEATS, search));
        let free = seconds(|| unsafe { (c.versions_dispose)(versions) });
        for (best, taken) in bests.iter_mut().zip([load + free, first, repeated]) {
            *best = best.min(taken);
        }
    }
    queries.into_iter().for_each(|query| unsafe { (c.query_dispose)(query) });
    bests
}

fn check_memory(c: &Library) -> bool {
    let (text, query) = (lines(STABLE, SIZES[1]), c.query(c"~500.50.900"));
    let before = memory("VmRSS:");
    let versions = c.versions(&text, ASCENDING);
    let per_version = (memory("VmRSS:") - before) / SIZES[1] as f64;
    assert!(c.count_matches(query, versions) > 0);
    let before = memory("VmRSS:");
    (0..1_000_000).for_each(|_| _ = black_box(c.count_matches(query, versions)));
    let gained = memory("VmRSS:") - before;
    unsafe {
        (c.query_dispose)(query);
        (c.versions_dispose)(versions);
    }
    // A leak of one byte a round would show as a megabyte.
    let (is_small, is_flat) = (per_version <= MOST_BYTES_A_VERSION, gained < 1e5);
    heading(&["resident memory", "bytes", "target"]);
    println!(
        "| a stable version in an array of 10 million | {per_version:.1} | 64, {} |",
        verdict(is_small)
    );
    println!(
        "| gained in a million rounds of match and dispose | {gained} | flat, {} |",
        verdict(is_flat)
    );
    is_small && is_flat
}
