//! How long it takes to refuse input that is past a limit, with memory capped at 2 GiB.

use std::ffi::CString;

use crate::library::{ASCENDING, Library};
use crate::timing::{heading, seconds, verdict};

const TOO_LONG: u8 = 65;
const TOO_MANY: usize = 51_000_000;

fn repeated(unit: &str, count: usize) -> CString {
    CString::new(unit.repeat(count)).expect("no NUL")
}

fn row(name: &str, is_refused: impl FnOnce() -> bool) -> bool {
    let taken = seconds(|| assert!(is_refused(), "accepted: {name}"));
    println!("| {name} | {:.3} | {} |", taken * 1e3, verdict(taken < 1.0));
    taken < 1.0
}

/// The cap cannot be lifted, so this part runs last.
pub fn run(c: &Library) -> bool {
    let cap = libc::rlimit { rlim_cur: 2 << 30, rlim_max: 2 << 30 };
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_AS, &cap) }, 0);
    heading(&["refused, in one try", "milliseconds", "under a second"]);
    let (text, version, query) =
        (repeated("1", 100 << 20), unsafe { (c.version_create)() }, c.query(c"*"));
    let mut results = vec![
        row(
            "a version of 100 MiB",
            || unsafe { (c.version_parse)(version, text.as_ptr()) } == TOO_LONG,
        ),
        row("a query of 100 MiB", || unsafe { (c.query_parse)(query, text.as_ptr()) } == TOO_LONG),
        row("an empty array of 51 million", || unsafe { (c.versions_create)(TOO_MANY) }.is_null()),
    ];
    for (separator, name) in [(c"\n", "on lines"), (c", ", "between `, `")] {
        let text = repeated(&format!("1.0.0{}", separator.to_string_lossy()), TOO_MANY);
        results.push(row(&format!("51 million versions {name}"), || {
            unsafe { (c.versions_from_string)(text.as_ptr(), separator.as_ptr(), ASCENDING) }
                .is_null()
        }));
    }
    let huge = c.query(c">=1.0.0 <1.0.9000000000 @beta");
    results.push(row("nine billion pre-release ranges as npm text", || {
        unsafe { (c.query_to_dialect)(huge, 1) }.is_null()
    }));
    results.into_iter().all(|is_met| is_met)
}
