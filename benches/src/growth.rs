//! How the cost of set operations and of awkward input grows with ten times the size.

use std::ffi::CString;
use std::hint::black_box;
use std::ptr;

use crate::library::{ASCENDING, Handle, Library};
use crate::timing::{best_of, growth_row, heading};

const DIALECTS: [&str; 5] = ["SVQL", "npm", "Cargo", ".NET", "comma list"];
const ROUNDS: usize = 25;

/// `count` items in a seeded order.
fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> CString {
    let mut items: Vec<_> = (1..=count).map(item).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut items);
    CString::new(items.join(separator)).expect("no NUL")
}

/// Prints a row for `seconds` at a tenth of `size` and at `size`.
fn row(name: &str, size: usize, seconds: impl Fn(usize) -> f64) -> bool {
    growth_row(name, [size / 10, size].map(seconds))
}

fn parse(c: &Library, dialect: usize, text: &CString) -> f64 {
    best_of(ROUNDS, || unsafe {
        let query = (c.query_create)();
        let code = (c.query_parse_with)(
            query,
            text.as_ptr(),
            text.count_bytes(),
            dialect as u8,
            0,
            ptr::null_mut(),
        );
        assert_eq!(code, 0);
        (c.query_dispose)(query);
    })
}

/// Times `operation` on two queries of `count` ranges each.
fn on_pair(
    c: &Library,
    count: usize,
    ranges: [fn(usize) -> String; 2],
    operation: impl Fn(Handle, Handle),
) -> f64 {
    let [left, right] = ranges.map(|range| c.query(&joined(count, "||", range)));
    let seconds = best_of(ROUNDS, || operation(left, right));
    [left, right].into_iter().for_each(|query| unsafe { (c.query_dispose)(query) });
    seconds
}

pub fn run(c: &Library) -> bool {
    heading(&["milliseconds", "a tenth of the size", "full size", "growth", "at most 15"]);
    let mut results = Vec::new();

    let plain: [fn(usize) -> String; 2] = [|i| format!("~{i}.2.3"), |i| format!("^{i}.1")];
    let labelled: [fn(usize) -> String; 2] = [
        |i| format!("{i} - {} @rc.{}", 20_000 - i, 10_000 - i),
        |i| format!(">={i} @beta.{}", 10_000 - i),
    ];
    for (kind, ranges) in
        [("10,000 ranges", plain), ("10,000 nested ranges, each with its own label", labelled)]
    {
        let mut measure = |name: &str, operation: &dyn Fn(Handle, Handle)| {
            results.push(row(&format!("{name}: {kind}"), 10_000, |count| {
                on_pair(c, count, ranges, operation)
            }));
        };
        measure("intersection", &|a, b| unsafe { (c.query_dispose)((c.query_intersection)(a, b)) });
        measure("subset", &|a, b| assert_eq!(unsafe { (c.query_is_subset)(a, b) }, 1));
        measure("simplify", &|a, _| unsafe { (c.query_dispose)((c.query_simplify)(a)) });
        measure("write as SVQL", &|a, _| unsafe { (c.free_string)((c.query_to_dialect)(a, 0)) });
    }
    results.push(row("match 10,000 such ranges against 10,000 versions", 10_000, |count| {
        let versions = c.versions(&joined(count, "\n", |i| format!("{i}.0.0-rc.{i}")), 0);
        let seconds =
            on_pair(c, count, labelled, |query, _| _ = black_box(c.count_matches(query, versions)));
        unsafe { (c.versions_dispose)(versions) };
        seconds
    }));

    for (dialect, name) in DIALECTS.into_iter().enumerate() {
        let spaces = |count| CString::new(format!(">={}1.0.0", " ".repeat(count))).expect("no NUL");
        results.push(row(&format!("{name}: a megabyte of spaces"), 1_000_000, |n| {
            parse(c, dialect, &spaces(n))
        }));
    }
    for dialect in [0, 1, 3] {
        let name = format!("{}: 100,000 constraints in one range", DIALECTS[dialect]);
        results.push(row(&name, 100_000, |n| {
            parse(c, dialect, &joined(n, " ", |i| format!(">1.{}.0", i % 100)))
        }));
    }
    let unpaired = |n| parse(c, 4, &joined(n, ",", |i| format!(">1.{}.0", i % 100)));
    results.push(row("comma list: 100,000 unpaired bounds", 100_000, unpaired));

    let prefix = "shared.".repeat(140);
    results.push(row("sort 100,000 labels that share 980 bytes", 100_000, |count| {
        let text = joined(count, "\n", |i| format!("1.0.0-{prefix}{i}"));
        best_of(3, || unsafe { (c.versions_dispose)(c.versions(&text, ASCENDING)) })
    }));
    results.into_iter().all(|is_met| is_met)
}
