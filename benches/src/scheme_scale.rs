//! How the schemes and specs grow with their input, in time and in memory.

use std::ffi::{CString, c_char};
use std::hint::black_box;
use std::ptr::null_mut;

use fastrand::Rng;

use crate::growth::{joined, row};
use crate::library::{ASCENDING, DEB, Event, GENERIC, Handle, Library, PYPI, SEMVER, Schemes};
use crate::scale::memory;
use crate::timing::{best_of, heading, seconds, verdict};

const MILLION: usize = 1_000_000;

pub fn debian_version(rng: &mut Rng) -> String {
    let suffix = ["", "", "", "+dfsg", "~rc1", "+git20240115"][rng.usize(..6)];
    let update = ["", "", "+b1", "+deb12u1"][rng.usize(..4)];
    format!(
        "{}.{}.{}{suffix}-{}{update}",
        rng.u32(..30),
        rng.u32(..40),
        rng.u32(..300),
        rng.u32(1..9)
    )
}

fn sort(c: &Schemes, texts: &[*const c_char]) {
    let mut indexes = vec![0; texts.len()];
    assert_eq!(
        unsafe {
            (c.scheme_sort)(
                DEB,
                texts.as_ptr(),
                texts.len(),
                ASCENDING,
                indexes.as_mut_ptr(),
                null_mut(),
            )
        },
        0
    );
}

fn parse(c: &Schemes, scheme: u8, text: &CString) -> Handle {
    let spec = unsafe { (c.spec_create)() };
    assert_eq!(
        unsafe { (c.spec_parse)(spec, scheme, text.as_ptr(), text.count_bytes(), null_mut()) },
        0
    );
    spec
}

/// The seconds to test versions that are spread over a spec of `count` intervals.
fn containment(c: &Schemes, count: usize) -> f64 {
    let spec = parse(
        c,
        DEB,
        &joined(count, " || ", |i| format!(">= {}.{}-1, < {0}.{1}.5-1", i / 100, i % 100)),
    );
    let mut rng = Rng::with_seed(1);
    let versions: Vec<_> = (0..20_000)
        .map(|_| format!("{}.{}.{}-1", rng.u8(..100), rng.u8(..100), rng.u8(..10)))
        .collect();
    best_of(200, || {
        for text in &versions {
            black_box(unsafe { (c.spec_contains)(spec, text.as_ptr().cast(), text.len(), &mut 0) });
        }
    })
}

/// The times to judge a million offers and to choose among them, in times that of writing their keys.
fn updates_against_keys(
    library: &Library,
    scheme: u8,
    version: fn(&mut Rng) -> String,
) -> [f64; 2] {
    let (c, updaters) = (library.answers(), library.updaters());
    let mut rng = Rng::with_seed(1);
    let versions: Vec<_> =
        (0..MILLION).map(|_| CString::new(version(&mut rng)).expect("no NUL")).collect();
    let texts: Vec<_> = versions.iter().map(|text| text.as_ptr()).collect();
    let write_keys = || {
        let mut key = [0; 128];
        for &text in &texts {
            unsafe {
                (c.scheme_key)(scheme, text, usize::MAX, key.as_mut_ptr(), key.len(), &mut 0)
            };
        }
    };
    let choose = || unsafe {
        let current = c"1.2.3".as_ptr();
        assert_eq!(
            (c.scheme_updates)(
                scheme,
                current,
                texts.as_ptr(),
                MILLION,
                0,
                null_mut(),
                0,
                &mut [0; 6]
            ),
            0
        );
    };
    let judge = || unsafe {
        let updater = (updaters.updater_create)();
        assert_eq!(
            (updaters.updater_set_current)(updater, scheme, c"1.2.3".as_ptr(), usize::MAX, 0),
            0
        );
        for &text in &texts {
            black_box((updaters.updater_judge)(updater, text, usize::MAX));
        }
        (updaters.updater_dispose)(updater);
    };
    // They take turns, so that a slow spell of the machine cannot cover only one.
    let [mut keys, mut offers, mut updates] = [f64::INFINITY; 3];
    for _ in 0..15 {
        keys = keys.min(seconds(write_keys));
        offers = offers.min(seconds(judge));
        updates = updates.min(seconds(choose));
    }
    [offers / keys, updates / keys]
}

fn image_tag(rng: &mut Rng) -> String {
    let suffix = ["", "", "", "-rc.1", "-alpine", "-slim-bookworm"][rng.usize(..6)];
    format!("{}.{}.{}{suffix}", rng.u32(..30), rng.u32(..40), rng.u32(..300))
}

pub fn run(library: &Library) -> bool {
    let (c, mut rng) = (library.schemes(), Rng::with_seed(1));
    let versions: Vec<_> =
        (0..MILLION).map(|_| CString::new(debian_version(&mut rng)).expect("no NUL")).collect();
    let texts: Vec<_> = versions.iter().map(|text| text.as_ptr()).collect();

    // This makes Linux start the peak afresh.
    std::fs::write("/proc/self/clear_refs", "5").expect("this part needs Linux");
    let before = memory("VmRSS:");
    sort(c, &texts);
    let bytes = (memory("VmHWM:") - before) / MILLION as f64;
    let slowdown = containment(c, 10_000) / containment(c, 1);
    let mut results = vec![bytes <= 64.0, slowdown <= 3.0];
    heading(&["schemes", "measured", "at most"]);
    println!(
        "| bytes an item at the peak of sorting a million | {bytes:.1} | 64, {} |",
        verdict(results[0])
    );
    println!(
        "| containment in 10,000 intervals, against one | {slowdown:.2} | 3, {} |",
        verdict(results[1])
    );

    let answers = library.answers();
    type Generator = fn(&mut Rng) -> String;
    let lists: [(&str, u8, Generator); 3] = [
        ("semver", SEMVER, image_tag),
        ("generic", GENERIC, image_tag),
        ("deb", DEB, debian_version),
    ];
    for (name, scheme, version) in lists {
        for (work, ratio) in ["judging", "choosing among"]
            .into_iter()
            .zip(updates_against_keys(library, scheme, version))
        {
            println!(
                "| {work} a million {name} offers, against their keys | {ratio:.2} | 3, {} |",
                verdict(ratio <= 3.0)
            );
            results.push(ratio <= 3.0);
        }
    }

    heading(&["milliseconds", "a tenth of the size", "full size", "growth", "at most 15"]);
    results.push(row("sort a million deb versions", MILLION, |count| {
        seconds(|| sort(c, &texts[..count]))
    }));
    type Clause = fn(usize) -> String;
    let clauses: [(&str, u8, &str, Clause); 2] = [
        ("alternatives", DEB, "||", |i| format!("={i}.1-1")),
        ("exclusions", PYPI, ",", |i| format!("!={i}.1")),
    ];
    for (name, scheme, separator, clause) in clauses {
        results.push(row(&format!("a spec of 50,000 {name}"), 50_000, |count| {
            let text = joined(count, separator, clause);
            seconds(|| unsafe { (c.spec_dispose)(parse(c, scheme, &text)) })
        }));
    }
    results.push(row("a spec of 100,000 events", 100_000, |count| {
        let events: Vec<_> = texts[..count]
            .iter()
            .zip([0, 1].into_iter().cycle())
            .map(|(&version, kind)| Event { kind, version })
            .collect();
        seconds(|| unsafe {
            let spec = (c.spec_create)();
            assert_eq!((c.spec_parse_events)(spec, DEB, events.as_ptr(), count, null_mut()), 0);
            (c.spec_dispose)(spec);
        })
    }));
    let specs: Vec<_> = versions[..10_000].iter().map(|text| parse(c, DEB, text)).collect();
    results.push(row("the union of 10,000 specs", specs.len(), |count| {
        seconds(|| unsafe { (c.spec_dispose)((answers.spec_union_of)(specs.as_ptr(), count)) })
    }));
    results.into_iter().all(|is_met| is_met)
}
