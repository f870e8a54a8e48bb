//! What allocates, and what happens when an allocation fails.

// Every block calls the C API with live handles, or forwards to the system allocator.
#![allow(clippy::undocumented_unsafe_blocks)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ffi::CStr;
use std::ptr::null_mut;

use semver::ffi::*;
use semver::{Dialect, Flags, Scheme};
use support::c_api::{ASCENDING, CQuery, CVersion, CVersions, DESCENDING, terminated};

const OUT_OF_MEMORY: u8 = SemverParseResult::SEMVER_PARSE_OUT_OF_MEMORY as u8;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static FAILING: Cell<usize> = const { Cell::new(usize::MAX) };
    static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
}

/// Counts this thread's allocations, and fails every one from number `FAILING` on.
struct Rationed;

fn grants_another() -> bool {
    ALLOCATIONS.replace(ALLOCATIONS.get() + 1) < FAILING.get()
}

unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !grants_another() {
            return null_mut();
        }
        LIVE_BYTES.set(LIVE_BYTES.get() + layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !grants_another() {
            return null_mut();
        }
        LIVE_BYTES.set(LIVE_BYTES.get() + size as isize - layout.size() as isize);
        unsafe { System.realloc(memory, layout, size) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        LIVE_BYTES.set(LIVE_BYTES.get() - layout.size() as isize);
        unsafe { System.dealloc(memory, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

/// The result of `call` when its allocations fail from number `failing` on, and how many it asked for.
fn rationed<T>(failing: usize, call: impl FnOnce() -> T) -> (T, usize) {
    ALLOCATIONS.set(0);
    FAILING.set(failing);
    let result = call();
    FAILING.set(usize::MAX);
    (result, ALLOCATIONS.get())
}

const LONG: &CStr = c"1.2.3-a.label.that.is.not.kept.inline.9+and.build.metadata";

#[test]
fn checking_and_comparing_text_allocates_nothing() {
    let (version, query) = (CVersion::parse("1.0.0").0, CQuery::parse("1.0.0").0);
    let list = CVersions::parse(b"1.0.0,1.2.3,2.0.0", ",", ASCENDING, Flags::empty());
    let (mut order, mut buffer) = (0, [0; 64]);
    // The array keeps the room of its first view for the next.
    assert_eq!(list.matching(&query), ["1.0.0"]);
    let (codes, allocations) = rationed(usize::MAX, || unsafe {
        semver_versions_dispose(semver_query_match_versions(query.0, list.0));
        semver_query_max_satisfying(query.0, list.0);
        semver_query_format(query.0, buffer.as_mut_ptr(), buffer.len());
        [
            semver_check_version_string(LONG.as_ptr()),
            semver_compare_strings(
                LONG.as_ptr(),
                c"v1.02.3-a.01".as_ptr(),
                SEMVER_LOOSE,
                &mut order,
            ),
            semver_version_parse(version.0, c"1.2.3-nineteen.bytes.long".as_ptr()),
            semver_query_parse(query.0, c"^1.2.3-rc.1".as_ptr()),
            semver_match_strings(c">=1 <2".as_ptr(), c"1.2.3".as_ptr(), 0, 0, null_mut()),
        ]
    });
    assert_eq!((codes, order, allocations), ([0; 5], 1, 0));
}

/// Objects with long labels, so that nearly every step allocates.
struct Objects {
    version: CVersion,
    query: CQuery,
    other: CQuery,
    list: CVersions,
    range: HSemverRange,
    juncture: HSemverVersion,
}

impl Objects {
    fn new() -> Self {
        let label = "label.that.is.not.kept.inline";
        let query =
            CQuery::parse(format!(">1.0.0-{label} <3.0.0 @{label} || ~3.1.0-{label}.1 || 5.x")).0;
        let range = unsafe { semver_query_get_range_at_index(query.0, 0) };
        Self {
            version: CVersion::parse(LONG.to_bytes()).0,
            other: CQuery::parse(format!("2.0.0 - 2.0.3 @{label}.2 || >=3.0.0 <=5.1.0-{label}")).0,
            list: CVersions::parse(list_text().as_bytes(), ",", ASCENDING, Flags::empty()),
            juncture: unsafe { semver_bound_get_juncture(semver_range_get_lower_bound(range)) },
            query,
            range,
        }
    }

    fn state(&self) -> String {
        let juncture = CVersion(unsafe { semver_version_clone(self.juncture) }).text();
        let label = unsafe { CStr::from_ptr(semver_range_get_min_prerelease(self.range)) };
        let matches = self.list.matching(&self.query);
        format!(
            "{:?}",
            (self.version.text(), self.query.text(), self.list.texts(), matches, juncture, label)
        )
    }
}

fn list_text() -> String {
    let entry = |index| match index % 200 {
        0 => "2.0.0-nightly.that.is.not.kept.inline+b".to_owned(),
        1..60 => format!("2.1.0-rc.{}", index % 97),
        _ => format!("{}.{}.0", index % 7, index % 11),
    };
    (0..450).map(entry).collect::<Vec<_>>().join(",")
}

/// Fails the allocations of `call` from each in turn. It must say so, by returning false, leave the objects
/// as they were, and leak nothing.
fn starve(name: &str, call: impl Fn(&Objects) -> bool) {
    for failing in 0.. {
        let before = LIVE_BYTES.get();
        {
            let objects = Objects::new();
            let state = objects.state();
            let (has_succeeded, allocations) = rationed(failing, || call(&objects));
            if allocations <= failing {
                return assert!(has_succeeded && failing > 0, "{name}");
            }
            assert!(!has_succeeded, "{name}: allocation {failing}");
            assert_eq!(objects.state(), state, "{name}: allocation {failing}");
        }
        assert_eq!(LIVE_BYTES.get(), before, "{name}: allocation {failing}");
    }
}

fn made<T>(handle: *mut T, dispose: unsafe extern "C" fn(*mut T)) -> bool {
    unsafe { dispose(handle) };
    !handle.is_null()
}

fn succeeded(code: u8) -> bool {
    assert!(code == 0 || code == OUT_OF_MEMORY);
    code == 0
}

#[test]
fn versions_survive_a_failed_allocation() {
    let label = c"another.label.that.is.not.kept.inline".as_ptr();
    unsafe {
        starve("create", |_| made(semver_version_create(), semver_version_dispose));
        starve("defined", |_| {
            made(semver_version_create_defined(1, 2, 3, label, label), semver_version_dispose)
        });
        starve("clone", |o| made(semver_version_clone(o.version.0), semver_version_dispose));
        starve("set", |o| succeeded(semver_set_version_build(o.version.0, label)));
        starve("increment", |o| succeeded(semver_version_increment(o.version.0, 7, label, 0)));
        starve("truncate", |o| succeeded(semver_version_truncate(o.version.0, 7)));
        let text = c"v1.2.3-a.padded.label.that.is.not.kept.inline.01";
        starve("parse and coerce", |_| {
            let version = CVersion(semver_version_create());
            let (start, length) = (text.as_ptr(), text.count_bytes());
            let is_told = |code| {
                succeeded(code) || {
                    assert_eq!(version.result(), OUT_OF_MEMORY);
                    false
                }
            };
            !version.0.is_null()
                && is_told(semver_version_parse_with(
                    version.0,
                    start,
                    length,
                    SEMVER_LOOSE,
                    null_mut(),
                ))
                && is_told(semver_version_coerce(version.0, start, length, 1))
        });
    }
}

#[test]
fn an_array_is_three_blocks_with_no_room_for_blank_entries() {
    for entry in ["100.100.100\n", "100.100.100\n\n", "1.0.0\n \n\n"] {
        let (text, before) = (entry.repeat(1000), LIVE_BYTES.get());
        let list = CVersions::parse(text.as_bytes(), "\n", DESCENDING, Flags::empty());
        assert_eq!(unsafe { semver_versions_sort(list.0, ASCENDING) }, 0);
        assert!(LIVE_BYTES.get() - before < 57_000, "{entry:?}");
        assert_eq!(list.texts().len(), 1000);
    }
    let text = terminated("1.0.0-rc.1\n2.0.0\n".repeat(50));
    let read = || unsafe { semver_versions_from_string(text.as_ptr().cast(), c"\n".as_ptr(), 0) };
    let (list, allocations) = rationed(usize::MAX, read);
    assert_eq!((CVersions(list).texts().len(), allocations), (100, 3));
}

#[test]
fn memory_that_is_no_longer_needed_is_given_back() {
    let nightlies: Vec<_> = (0..500).map(|day| format!("1.5.0-nightly.{day}")).collect();
    let list = CVersions::parse(nightlies.join(" ").as_bytes(), " ", ASCENDING, Flags::empty());
    let [query, all] = ["^1", "* @0"].map(|text| CQuery::parse(text).0);
    let held_by = |work: &dyn Fn()| {
        let before = LIVE_BYTES.get();
        work();
        LIVE_BYTES.get() - before
    };
    let view = |query: &CQuery| unsafe { semver_query_match_versions(query.0, list.0) };
    let many_views = || drop((0..1000).map(|_| CVersions(view(&all))).collect::<Vec<_>>());
    assert_eq!(held_by(&many_views), 0);
    assert!(held_by(&|| (0..100).for_each(|_| _ = view(&query))) < 100 * 100);

    let (bars, last) = (terminated("|".repeat(1 << 20)), 1 << 19);
    let parse = |text: &CStr| assert_eq!(unsafe { semver_query_parse(query.0, text.as_ptr()) }, 0);
    for next in [c"1.2.3", c"1.x"] {
        let reparse = || {
            parse(&bars);
            assert!(!unsafe { semver_query_get_range_at_index(query.0, last) }.is_null());
            parse(next);
        };
        assert_eq!(held_by(&reparse), 0);
    }
    let erase = || {
        parse(&bars);
        (2..=last)
            .rev()
            .for_each(|index| unsafe { semver_query_erase_range_at_index(query.0, index) });
    };
    assert!(held_by(&erase) < 5000);
}

#[test]
fn what_has_no_way_to_fail_answers_without_memory() {
    let o = Objects::new();
    let ask = || unsafe {
        (
            semver_query_max_satisfying(o.query.0, o.list.0),
            semver_query_min_satisfying(o.query.0, o.list.0),
            semver_query_position(o.query.0, o.version.0),
            semver_query_is_empty(o.query.0),
        )
    };
    assert!(!ask().0.is_null());
    assert_eq!(rationed(0, ask).0, ask());
}

#[test]
fn arrays_survive_a_failed_allocation() {
    let text = terminated(list_text());
    unsafe {
        starve("create", |_| made(semver_versions_create(1000), semver_versions_dispose));
        starve("from text", |_| {
            made(
                semver_versions_from_string(text.as_ptr(), c",".as_ptr(), DESCENDING),
                semver_versions_dispose,
            )
        });
        starve("from tags", |_| {
            let tags = [c"v1.2-a.label.that.is.not.kept.inline".as_ptr(), c"junk".as_ptr()];
            let flags = SEMVER_FIND | SEMVER_KEEP_TEXT;
            made(
                semver_versions_from_strings(tags.as_ptr(), 2, DESCENDING, flags),
                semver_versions_dispose,
            )
        });
        starve("sort", |o| succeeded(semver_versions_sort(o.list.0, DESCENDING)));
        starve("append", |o| !semver_versions_append(o.list.0, o.version.0).is_null());
        starve("views", |o| {
            (0..3).all(|_| !semver_query_match_versions(o.query.0, o.list.0).is_null())
        });
    }
}

#[test]
fn a_translation_that_cannot_fit_is_refused_before_it_is_built() {
    let translate = |patches: u64, label: &str| {
        let query = support::query(&format!("<=0.0.{patches} @{label}"));
        rationed(usize::MAX, || query.to_dialect(Dialect::Npm))
    };
    let long = "a".repeat(1000);
    for (patches, label) in [(1100, &*long), (190_511, &long[..20]), (1 << 52, &long)] {
        let (text, allocations) = translate(patches, label);
        assert!(text.is_err() && allocations < 100, "{patches}: {allocations}");
    }
    assert!(translate(1000, &long).0.is_ok_and(|text| text.len() > 1_000_000));
}

#[test]
fn queries_survive_a_failed_allocation() {
    let everything = CQuery::parse("^1.0.0-a.label.that.is.not.kept.inline @0 || 3.0.0").0;
    let label = c"another.label.that.is.not.kept.inline".as_ptr();
    unsafe {
        starve("clone", |o| made(semver_query_clone(o.query.0), semver_query_dispose));
        starve("add a range", |o| !semver_query_add_range(o.query.0).is_null());
        starve("get a range", |o| !semver_query_get_range_at_index(o.query.0, 1).is_null());
        starve("set a label", |o| succeeded(semver_range_set_min_prerelease(o.range, label)));
        starve("set a juncture", |o| succeeded(semver_set_version_build(o.juncture, label)));
        starve("union", |o| made(semver_query_union(o.query.0, o.other.0), semver_query_dispose));
        starve("intersection", |o| {
            made(semver_query_intersection(o.query.0, o.other.0), semver_query_dispose)
        });
        starve("difference", |o| {
            made(semver_query_difference(o.query.0, o.query.0), semver_query_dispose)
        });
        starve("events", |_| {
            let event = |kind, version: &CStr| SemverEvent { kind, version: version.as_ptr() };
            let events =
                [event(0, c"1.0.0-a.label.that.is.not.kept.inline+b"), event(1, c"2.0.0+b")];
            let query = CQuery(semver_query_create());
            !query.0.is_null()
                && succeeded(semver_query_parse_events(query.0, events.as_ptr(), 2, 0, null_mut()))
        });
        starve("translate and read back", |_| {
            made(semver_query_to_dialect(everything.0, Dialect::Vers as u8), semver_free_string)
        });
        starve("simplify", |o| made(semver_query_simplify(o.query.0), semver_query_dispose));
        starve("counterexample", |o| {
            made(semver_query_counterexample(o.query.0, o.other.0), semver_version_dispose)
        });
        starve("intersects", |o| semver_query_intersects(o.query.0, o.other.0) != 0);
        for decide in [
            semver_query_try_intersects,
            semver_query_try_is_subset,
            semver_query_try_is_equivalent,
        ] {
            starve("decide", |o| {
                let mut answer = -1;
                let code = decide(o.query.0, o.query.0, &mut answer);
                assert_eq!(answer, (code == 0).into());
                succeeded(code)
            });
        }
        starve("translate", |o| {
            made(semver_query_to_dialect(o.other.0, Dialect::Npm as u8), semver_free_string)
        });
        starve("none or no memory", |o| {
            let (mut version, mut rest, mut text) = (null_mut(), null_mut(), null_mut());
            let codes = [
                semver_query_try_counterexample(o.query.0, o.query.0, &mut version),
                semver_query_try_lowest_version(o.query.0, &mut version),
                semver_query_try_difference(o.query.0, o.query.0, &mut rest),
                semver_query_try_to_dialect(o.query.0, Dialect::Cargo as u8, &mut text),
            ];
            drop((CVersion(version), CQuery(rest)));
            text.is_null() && codes.into_iter().all(succeeded)
        });
        starve("intervals", |o| {
            made(semver_query_key_intervals(o.query.0), semver_key_intervals_dispose)
        });
    }
}

#[test]
fn a_starved_parse_leaves_a_query_that_matches_nothing() {
    let label = "label.that.is.not.kept.inline.01";
    for (dialect, text) in [
        (Dialect::Svql, format!("1 || 2 || 3 || 4 || ^5.0.0-{label} @{label}")),
        (Dialect::Npm, format!("1 ||\u{a0}2 || 3.0.0-{label} - 4.0.0-{label} || ^5.0.0-{label}")),
        (Dialect::Cargo, format!(">1, >2, >3, >4, ^5.0.0-{label}")),
        (Dialect::Dotnet, format!("1.* || 2.* || 5.0.0-{label}.*")),
        (Dialect::CommaList, format!(">1.0.0,>2.0.0,!=5.0.0-{label},<7.0.0")),
        (Dialect::Helm, format!("1 || >2 !=3 !=4.1 !=5.0.0-{label} !=6.0.0")),
        (Dialect::Terraform, format!("!= 1, != 2, != 3, != 5.0.0-{label}")),
        (Dialect::TerraformProvider, format!("!= 1, != 2, != 3, != 5.0.0-{label}")),
        (Dialect::Nuget, format!("5.0.0-{label}.*")),
        (Dialect::Conan, format!("[>1 || <2 || ^5.0.0-{label}, include_prerelease]")),
        (Dialect::Vers, format!("vers:npm/1.0.0|2.0.0|>3.0.0|!=4.0.0|<5.0.0-{label}")),
    ] {
        for failing in 0.. {
            let query = CQuery::parse("*").0;
            let (code, allocations) = rationed(failing, || unsafe {
                semver_query_parse_with(
                    query.0,
                    text.as_ptr().cast(),
                    text.len(),
                    dialect as u8,
                    SEMVER_LOOSE,
                    null_mut(),
                )
            });
            if allocations <= failing {
                assert!(code == 0 && failing > 0, "{dialect}");
                break;
            }
            assert_eq!(
                (code, query.text().as_str()),
                (OUT_OF_MEMORY, "<0.0.0-0"),
                "{dialect}: allocation {failing}"
            );
        }
    }
}

#[test]
fn a_new_query_has_room_for_what_a_failed_parse_leaves() {
    let query = CQuery(semver_query_create());
    let (code, allocations) =
        rationed(0, || unsafe { semver_query_parse(query.0, c"1.y".as_ptr()) });
    assert_eq!((code, allocations), (semver::ErrorKind::MinorNotNumeric as u8, 0));
}

/// Sizes on both sides of each at which a query or an array changes course.
const SIZES: [usize; 14] = [1, 2, 3, 8, 9, 16, 17, 32, 33, 40, 128, 129, 399, 400];

fn alternatives(count: usize) -> String {
    (1..=count).map(|major| format!("{major}.0.0")).collect::<Vec<_>>().join(" || ")
}

#[test]
fn erasing_ranges_needs_no_memory() {
    for count in SIZES {
        let query = CQuery::parse(alternatives(count)).0;
        let first = unsafe { semver_query_get_range_at_index(query.0, 0) };
        for last in (1..count).rev() {
            rationed(0, || unsafe { semver_query_erase_range_at_index(query.0, last) });
            assert_eq!(query.text(), alternatives(last));
        }
        unsafe { semver_range_set_to_none(first) };
        assert_eq!(query.text(), "<0.0.0-0");
    }
}

#[test]
fn objects_of_every_size_survive_a_failed_allocation() {
    let calls: [fn(&CQuery, &CVersions) -> bool; 6] = [
        |query, _| !unsafe { semver_query_add_range(query.0) }.is_null(),
        |query, _| made(unsafe { semver_query_simplify(query.0) }, semver_query_dispose),
        |query, list| !unsafe { semver_query_match_versions(query.0, list.0) }.is_null(),
        |_, list| succeeded(unsafe { semver_versions_sort(list.0, ASCENDING) }),
        |_, list| succeeded(unsafe { semver_versions_sort_with_build(list.0, ASCENDING) }),
        |_, list| unsafe {
            let first = semver_versions_get_version_at_index(list.0, 0);
            !semver_versions_append(list.0, first).is_null()
        },
    ];
    for (count, call) in SIZES.into_iter().flat_map(|count| calls.map(|call| (count, call))) {
        for label in ["rc".to_owned(), "long.".repeat(20) + "rc"] {
            let entries: Vec<_> = (0..count).map(|it| format!("1.0.0-{label}.{it}")).collect();
            let entries = entries.join(",");
            for failing in 0.. {
                let query = CQuery::parse(format!("<1.0.0 @0 || {}", alternatives(count))).0;
                let list = CVersions::parse(entries.as_bytes(), ",", DESCENDING, Flags::empty());
                let before = (query.text(), list.texts());
                let (has_succeeded, allocations) = rationed(failing, || call(&query, &list));
                assert_eq!(has_succeeded, allocations <= failing, "{count}");
                if has_succeeded {
                    break;
                }
                assert_eq!((query.text(), list.texts()), before, "{count}");
            }
        }
    }
}

#[test]
fn a_schemes_versions_are_read_without_memory() {
    let spec = semver::Spec::parse(Scheme::Deb, ">= 1").unwrap();
    let long = "1.".repeat(500) + "1";
    let (answers, allocations) = rationed(0, || unsafe {
        let (mut key, mut size) = ([0; 8], 0);
        semver_scheme_key(
            Scheme::Deb as u8,
            long.as_ptr().cast(),
            long.len(),
            key.as_mut_ptr(),
            8,
            &mut size,
        );
        let are_ordered =
            Scheme::ALL.iter().all(|it| it.compare("1.2.3", "1.10").is_ok_and(|it| it.is_lt()));
        [
            size > 1000,
            are_ordered,
            Scheme::Gem.compare(&long, &long).is_ok(),
            spec.contains(&long).is_ok(),
        ]
    });
    assert_eq!((answers, allocations), ([true; 4], 0));
}

#[test]
fn schemes_and_specs_survive_a_failed_allocation() {
    let texts: Vec<_> = (0..450)
        .map(|it| terminated(format!("1.2.3.4.5.{}", it % 200).replace(".77", "$")))
        .collect();
    let texts: Vec<_> = texts.iter().map(|text| text.as_ptr()).collect();
    starve("sort", |_| unsafe {
        let mut indexes = [0; 450];
        succeeded(semver_scheme_sort(
            Scheme::Rpm as u8,
            texts.as_ptr(),
            450,
            ASCENDING,
            indexes.as_mut_ptr(),
            null_mut(),
        ))
    });
    let with_spec = |name, parse: &dyn Fn(HSemverSpec) -> u8| {
        starve(name, |_| unsafe {
            let (spec, mut text) = (semver_spec_create(), null_mut());
            let is_read = !spec.is_null() && succeeded(parse(spec));
            assert_eq!(semver_spec_is_empty(spec, null_mut()) == 0, is_read);
            let is_done = is_read
                && made(semver_spec_clone(spec), semver_spec_dispose)
                && made(semver_spec_union(spec, spec), semver_spec_dispose)
                && made(semver_spec_key_intervals(spec), semver_key_intervals_dispose)
                && succeeded(semver_spec_try_to_vers(spec, &mut text));
            semver_free_string(text);
            semver_spec_dispose(spec);
            is_done
        });
    };
    for (scheme, text) in [
        (Scheme::Pypi, c"~=1.9, !=1.9.1, !=1.9.2, !=1.9.3.*, !=1.9.4, !=1.9.5, >1.9"),
        (Scheme::Composer, c"^1.9 || next-dev || 2.* || 3 - 4 || >=5@beta"),
        (Scheme::Gem, c"~> 1.9"),
        (Scheme::Maven, c"[1],[2],[3],[4],[5,6)"),
        (Scheme::Apk, c"~1 || 2"),
    ] {
        with_spec("parse", &|spec| unsafe {
            semver_spec_parse(spec, scheme as u8, text.as_ptr(), usize::MAX, null_mut())
        });
    }
    // Some length ends a key or a text on each side of the room that a spec starts with.
    for len in 1..130 {
        let digits = "1".repeat(len);
        for (scheme, text) in [
            (Scheme::Pypi, format!("<{digits}")),
            (Scheme::Pypi, format!("==1!{digits}+a")),
            (Scheme::Pypi, format!("==1+{digits}a,<2")),
            (Scheme::Gem, format!(">1.a{}, ~>2", "a".repeat(len))),
        ] {
            with_spec("parse", &|spec| unsafe {
                semver_spec_parse(spec, scheme as u8, text.as_ptr().cast(), text.len(), null_mut())
            });
        }
    }
    // Escapes make the second three times as long as its version.
    for text in [c"vers:deb/1|2|3|4|5%2B1", c"vers:deb/1%2B%2B%2B%2B%2B%2B%2B%2B%2B%2B%2B%2B"] {
        with_spec("vers", &|spec| unsafe {
            semver_spec_parse_vers(spec, text.as_ptr(), usize::MAX, null_mut())
        });
    }
    let events: Vec<_> = texts[..20]
        .iter()
        .zip([0, 1].into_iter().cycle())
        .map(|(&version, kind)| SemverEvent { kind, version })
        .collect();
    with_spec("events", &|spec| unsafe {
        semver_spec_parse_events(spec, Scheme::Deb as u8, events.as_ptr(), 20, null_mut())
    });
}

#[test]
fn the_texts_and_conflicts_of_sets_survive_a_failed_allocation() {
    for (scheme, text) in [(Scheme::Pypi, c"~=1.9, !=1.9.3.*"), (Scheme::Semver, c"^1.2 || 3.x")] {
        starve("spec", |_| unsafe {
            let (spec, other) = (semver_spec_create(), semver_spec_create());
            let (mut written, mut sentence) = (null_mut(), null_mut());
            let parse = |spec, text: &CStr| {
                succeeded(semver_spec_parse(
                    spec,
                    scheme as u8,
                    text.as_ptr(),
                    usize::MAX,
                    null_mut(),
                ))
            };
            let is_done = !spec.is_null()
                && !other.is_null()
                && parse(spec, text)
                && parse(other, c">=7")
                && succeeded(semver_spec_to_text(spec, &mut written))
                && succeeded(semver_spec_conflict(spec, other, null_mut(), &mut sentence))
                && made(semver_spec_union_of([spec, other].as_ptr(), 2), semver_spec_dispose)
                && (scheme != Scheme::Semver
                    || made(semver_spec_to_query(spec), semver_query_dispose));
            semver_free_string(written);
            semver_free_string(sentence);
            semver_spec_dispose(spec);
            semver_spec_dispose(other);
            is_done
        });
    }
    starve("query", |objects| unsafe {
        let queries = [objects.query.0, objects.other.0];
        made(semver_query_union_of(queries.as_ptr(), 2), semver_query_dispose)
            && made(semver_query_to_spec(objects.query.0), semver_spec_dispose)
    });
}

#[test]
fn records_that_met_a_failed_allocation_call_nothing_safe() {
    for record in support::data::project_file("tests/cases/records.jsonl").lines() {
        starve(record, |_| unsafe {
            let set = semver_advisories_create();
            let is_added = !set.is_null()
                && succeeded(semver_advisories_add(
                    set,
                    record.as_ptr().cast(),
                    record.len(),
                    null_mut(),
                ));
            let (ecosystem, version) = (c"PyPI".as_ptr(), c"1".as_ptr());
            let verdict = semver_advisories_judge(
                set,
                ecosystem,
                version,
                version,
                null_mut(),
                0,
                null_mut(),
            );
            assert!(is_added || verdict as u8 != semver::Verdict::NotAffected as u8);
            semver_advisories_dispose(set);
            is_added
        });
    }
}

#[test]
fn verdicts_and_updates_need_no_memory() {
    let records = terminated(support::data::project_file("examples/records.jsonl"));
    let set = semver_advisories_create();
    assert_eq!(unsafe { semver_advisories_add(set, records.as_ptr(), usize::MAX, null_mut()) }, 0);
    let mut updater = semver::Updater::default();
    let mut options = semver::UpdaterOptions::default();
    (options.find, options.split_counters) = (true, true);
    updater.set_current(Scheme::Semver, "app-1.2.3-rc9", options).unwrap();
    let offer = format!("app-1.2.3-rc10{}", ".1".repeat(400));
    let (answers, allocations) = rationed(0, || unsafe {
        assert_eq!(updater.best([&offer, "app 1.2.3.4-x", &offer]), Some(0));
        let purl = c"pkg:deb/debian/libssl3@3.0.9-1?distro=debian-12&upstream=openssl";
        let verdict = semver_advisories_judge_purl(set, purl.as_ptr(), null_mut(), 0, null_mut());
        let policy = semver::UpdatePolicy::new(semver::Channel::Stable);
        let updates =
            Scheme::Semver.updates("1.2.3+esp32", ["1.3.0+esp8266", "1.2.4+esp32"], policy);
        (verdict as u8, updates.map(|updates| updates.patch))
    });
    unsafe { semver_advisories_dispose(set) };
    assert_eq!((answers, allocations), ((semver::Verdict::Affected as u8, Ok(Some(1))), 0));
}

#[test]
fn many_findings_are_the_same_without_memory() {
    let set = semver_advisories_create();
    let [npm, name, version] = [c"npm", c"a", c"1.0"].map(CStr::as_ptr);
    for fix in 1..=700 {
        let events = format!(r#"[{{"introduced": "0"}}, {{"fixed": "1.{fix}"}}]"#);
        let (id, entry) = (fix * 7 % 500, format!(r#"{{"ranges": [{{"events": {events}}}]}}"#));
        let record = terminated(format!(r#"{{"id": "{id}", "affected": [{entry}]}}"#));
        unsafe {
            semver_advisories_add_for(set, record.as_ptr(), usize::MAX, npm, name, null_mut())
        };
    }
    for failing in [0, 1, 2, usize::MAX] {
        let mut count = 0;
        let (safe, _) = rationed(failing, || unsafe {
            semver_advisories_judge(set, npm, name, version, null_mut(), 0, &mut count);
            CStr::from_ptr(semver_advisories_lowest_safe(set, npm, name, version))
        });
        assert_eq!((count, safe), (500, c"1.700"));
    }
    unsafe { semver_advisories_dispose(set) };
}
