//! How the cost of set operations and of awkward input grows with ten times the size.

use std::ffi::CString;
use std::hint::black_box;
use std::ptr;

use crate::library::{AS_GIVEN, ASCENDING, FIND, Handle, Library};
use crate::timing::{growth_row, heading, seconds, verdict};

const DIALECTS: [&str; 5] = ["SVQL", "npm", "Cargo", ".NET", "comma list"];
const TURNS: usize = 12;

/// `count` items in a seeded order.
pub fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> CString {
    let mut items: Vec<_> = (1..=count).map(item).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut items);
    CString::new(items.join(separator)).expect("no NUL")
}

/// Prints a row for the seconds that `time` gives at a tenth of `size` and at `size`.
///
/// The sizes take turns, and the small one runs ten times a turn. Both are then timed over as long
/// a stretch, so a lull in the machine's other load is as likely to favour either.
pub fn row(name: &str, size: usize, time: impl Fn(usize) -> f64) -> bool {
    let (mut small, mut large) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..TURNS {
        small = small.min((0..10).map(|_| time(size / 10)).sum::<f64>() / 10.0);
        large = large.min(time(size));
    }
    growth_row(name, [small, large])
}

fn parse(c: &Library, dialect: usize, text: &CString) -> f64 {
    seconds(|| unsafe {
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
    let taken = seconds(|| operation(left, right));
    [left, right].into_iter().for_each(|query| unsafe { (c.query_dispose)(query) });
    taken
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
        let taken =
            on_pair(c, count, labelled, |query, _| _ = black_box(c.count_matches(query, versions)));
        unsafe { (c.versions_dispose)(versions) };
        taken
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

    for (dialect, name, and) in [(5, "Helm", " "), (6, "Terraform", ",")] {
        results.push(row(&format!("{name}: 50,000 exclusions"), 50_000, |n| {
            parse(c, dialect, &joined(n, and, |i| format!("!=1.{}.0", i * 7919 % n)))
        }));
    }

    results.push(row("append and search in turn: 40,000 versions", 40_000, |count| unsafe {
        let given =
            c.versions(&joined(count, "\n", |i| format!("1.{}.{}", i / 200, i % 200)), ASCENDING);
        let (versions, query) = ((c.versions_create)(0), c.query(c"^1.2"));
        let taken = seconds(|| {
            for index in 0..count {
                (c.versions_append)(versions, (c.versions_get_version_at_index)(given, index));
                black_box((c.query_max_satisfying)(query, versions));
            }
        });
        [given, versions].into_iter().for_each(|it| (c.versions_dispose)(it));
        (c.query_dispose)(query);
        taken
    }));

    let prefix = "shared.".repeat(140);
    results.push(row("sort 100,000 labels that share 980 bytes", 100_000, |count| {
        let text = joined(count, "\n", |i| format!("1.0.0-{prefix}{i}"));
        seconds(|| unsafe { (c.versions_dispose)(c.versions(&text, ASCENDING)) })
    }));
    results.push(row("find a version behind 400 KB of spaces and digits", 400_000, |count| {
        let text = " ".repeat(count / 2) + &"1 ".repeat(count / 4);
        let version = unsafe { (c.version_create)() };
        let taken = seconds(|| {
            _ = unsafe {
                (c.version_parse_with)(
                    version,
                    text.as_ptr().cast(),
                    text.len(),
                    FIND,
                    ptr::null_mut(),
                )
            }
        });
        unsafe { (c.version_dispose)(version) };
        taken
    }));
    results.push(row(
        "sort 10,000 equal labels of 1,000 bytes and their prefixes",
        10_000,
        |count| sort_times(c, &labels_and_prefixes(count))[0],
    ));
    results.push(awkward_sorts(c));
    results.into_iter().all(|is_met| is_met)
}

fn labels_and_prefixes(count: usize) -> CString {
    let label_len = |i: usize| if i > count { 1 + (i - count) * 19_980 / count } else { 1000 };
    joined(count + count / 20, "\n", |i| format!("1.0.0-{}", "a".repeat(label_len(i))))
}

/// The seconds for the library's sort, and for a stable sort that calls `semver_compare`.
fn sort_times(c: &Library, lines: &CString) -> [f64; 2] {
    let versions = c.versions(lines, AS_GIVEN);
    unsafe {
        let mut handles: Vec<_> = (0..(c.versions_count)(versions))
            .map(|index| (c.versions_get_version_at_index)(versions, index))
            .collect();
        let plain = seconds(|| handles.sort_by(|&left, &right| (c.compare)(left, right).cmp(&0)));
        let ours = seconds(|| assert_eq!((c.versions_sort)(versions, ASCENDING), 0));
        (c.versions_dispose)(versions);
        [ours, plain]
    }
}

fn awkward_sorts(c: &Library) -> bool {
    heading(&["milliseconds to sort", "libsemver", "a plain stable sort", "ratio", "at most 2"]);
    let lists = [
        ("equal labels and their prefixes", labels_and_prefixes(10_000)),
        (
            "equal labels of 500 identifiers",
            joined(10_000, "\n", |_| format!("1.0.0-{}a", "1.".repeat(499))),
        ),
        (
            "labels that part at each length",
            joined(10_000, "\n", |i| format!("1.0.0-{}b", "a".repeat(i % 1000))),
        ),
        (
            "long labels that differ at once",
            joined(10_000, "\n", |i| format!("1.0.0-{i}.{}", "a".repeat(990))),
        ),
    ];
    let rows = lists.map(|(name, lines)| {
        let times = (0..TURNS).map(|_| sort_times(c, &lines));
        let [ours, plain] =
            times.fold([f64::INFINITY; 2], |best, it| [best[0].min(it[0]), best[1].min(it[1])]);
        println!(
            "| {name} | {:.3} | {:.3} | {:.2} | {} |",
            ours * 1e3,
            plain * 1e3,
            ours / plain,
            verdict(ours <= 2.0 * plain)
        );
        ours <= 2.0 * plain
    });
    rows.into_iter().all(|is_met| is_met)
}
