//! Sorting and searching, against a plain sort and a plain scan.

use std::cell::Cell;
use std::cmp::Reverse;

use fastrand::Rng;
use semver::{ErrorKind, Flags, Order, Query, Version, VersionList};
use support::c_api::{AS_GIVEN, ASCENDING, CQuery, CVersion, CVersions, DESCENDING};
use support::generate::{self, pick};
use support::{for_seeds, query, version};

fn texts<'a>(versions: impl IntoIterator<Item = &'a Version>) -> Vec<String> {
    versions.into_iter().map(Version::to_string).collect()
}

/// Versions of one of the shapes that the sort treats apart.
fn versions(rng: &mut Rng, count: usize) -> Vec<Version> {
    let (shape, spread) = (rng.u8(..4), 1 << rng.u32(1..28));
    let prefix = "shared.".repeat(rng.usize(..5));
    let one = |_| match shape {
        0 => Version::new(
            rng.u64(..spread),
            rng.u64(..9),
            rng.u64(..spread),
            "",
            &rng.u8(..).to_string(),
        )
        .unwrap(),
        1 => version(&format!(
            "1.0.0-{prefix}{}.nightly-{}+{}",
            rng.u8(..3),
            rng.u64(..spread),
            rng.u8(..)
        )),
        _ => generate::version(rng),
    };
    (0..count).map(one).collect()
}

#[test]
fn sorting_equals_a_plain_stable_sort() {
    for_seeds(300, |rng| {
        let count = pick(rng, &[0, 1, 2, 7, 30, 100, 300, 1500]);
        let given = versions(rng, count);
        for (order, with_build) in
            [Order::Ascending, Order::Descending].into_iter().flat_map(|o| [(o, false), (o, true)])
        {
            let compare = if with_build { Version::cmp_with_build } else { Version::cmp };
            let mut expected = given.clone();
            expected.sort_by(
                |a, b| if order == Order::Ascending { compare(a, b) } else { compare(b, a) },
            );
            let mut list = VersionList::from(given.clone());
            if with_build {
                list.sort_with_build(order)
            } else {
                list.sort(order)
            }
            assert!(list.iter().zip(&expected).all(|(a, b)| a.cmp_with_build(b).is_eq()));
        }
    });
}

/// The matches, the lowest and the highest, each the first among equals.
fn scan<'a>(versions: impl IntoIterator<Item = &'a Version>, query: &Query) -> [Vec<String>; 3] {
    let matches: Vec<_> = versions.into_iter().filter(|v| query.matches(v)).collect();
    let (lowest, highest) = (matches.iter().min(), matches.iter().min_by_key(|v| Reverse(*v)));
    [texts(matches.clone()), texts(lowest.copied()), texts(highest.copied())]
}

/// What `scan` gives, through the C API.
fn search(array: &CVersions, query: &str) -> [Vec<String>; 3] {
    let (query, _) = CQuery::parse(query);
    [
        array.matching(&query),
        Vec::from_iter(array.lowest(&query)),
        Vec::from_iter(array.highest(&query)),
    ]
}

#[test]
fn bisection_equals_a_scan() {
    for_seeds(1500, |rng| {
        let count = pick(rng, &[0, 1, 2, 5, 17, 60, 250]);
        let mut list: VersionList = (0..count).map(|_| generate::version(rng)).collect();
        match rng.u8(..5) {
            0 => {}
            choice => list.sort(if choice % 2 == 0 { Order::Ascending } else { Order::Descending }),
        }
        for _ in 0..3 {
            let most_ranges = pick(rng, &[1, 1, 3, 30]);
            let query = generate::query(rng, most_ranges);
            let found = [
                texts(list.matching(&query)),
                texts(list.min_satisfying(&query)),
                texts(list.max_satisfying(&query)),
            ];
            assert_eq!(found, scan(&list, &query), "{query}");
            if rng.u8(..3) == 0 {
                list.push(generate::version(rng));
            }
        }
    });
}

#[test]
fn bisection_equals_a_scan_after_edits_through_handles() {
    for_seeds(500, |rng| {
        let count = pick(rng, &[1, 3, 17, 80]);
        let entry = |rng: &mut Rng| {
            if rng.u8(..12) == 0 { "bad".into() } else { generate::version(rng).to_string() }
        };
        let text = (0..count).map(|_| entry(rng)).collect::<Vec<_>>().join(",");
        let order = pick(rng, &[AS_GIVEN, ASCENDING, DESCENDING]);
        let mut array = CVersions::parse(text.as_bytes(), ",", order, Flags::empty());
        for _ in 0..4 {
            let text = generate::query(rng, 3).to_string();

            let valid: Vec<_> = array.texts().iter().filter_map(|text| text.parse().ok()).collect();
            assert_eq!(search(&array, &text), scan(&valid, &query(&text)), "{text}");
            // A copy of a neighbour keeps the order, and anything else most likely breaks it.
            let index = rng.usize(..count);
            let new = if rng.bool() {
                entry(rng)
            } else {
                array.texts()[index.saturating_sub(1)].clone()
            };
            array.reparse_element(index, &new);
        }
    });
}

#[test]
fn rare_prereleases_in_a_long_list_are_noticed_as_it_grows() {
    for_seeds(40, |rng| {
        let entry = |minor: usize, is_stable| {
            version(&format!("1.{minor}.0{}", if is_stable { "" } else { "-rc" }))
        };
        let count = rng.usize(60..400);
        let mut entries: Vec<_> = (0..count).map(|minor| entry(minor, rng.u8(..64) > 0)).collect();
        let text = texts(&entries).join(",");
        let array = CVersions::parse(text.as_bytes(), ",", ASCENDING, Flags::empty());
        for next in count..count + 3 {
            for from in (0..20).map(|_| rng.usize(..next)).chain([next - 2]) {
                let text = format!(">=1.{from} <1.{}", from + 1 + from % 23);
                assert_eq!(search(&array, &text), scan(&entries, &query(&text)), "{text}");
            }
            entries.push(entry(next, rng.bool()));
            let (appended, _) = CVersion::parse(entries[next].to_string());
            // SAFETY: both handles are live.
            assert!(!unsafe { semver::ffi::semver_versions_append(array.0, appended.0) }.is_null());
            assert_eq!(search(&array, "*"), scan(&entries, &query("*")));
        }
    });
}

#[test]
fn a_sort_moves_what_is_known_of_prereleases_along_with_them() {
    let mut array = CVersions::parse(b"1.0.0,1.2.0,1.1.0-rc", ",", AS_GIVEN, Flags::empty());
    let sorted_matches = |array: &CVersions| {
        // SAFETY: the array is live.
        assert_eq!(unsafe { semver::ffi::semver_versions_sort(array.0, ASCENDING) }, 0);
        search(array, "<1.2.0")[0].clone()
    };
    assert_eq!(sorted_matches(&array), ["1.0.0"]);
    array.reparse_element(0, "1.0.0-rc");
    array.reparse_element(1, "1.1.0");
    assert_eq!(sorted_matches(&array), ["1.1.0"]);
}

/// Random ranges seldom end among a list's own labels and duplicates, so this tries every way to.
#[test]
fn every_range_between_a_lists_own_versions_equals_a_scan() {
    let numbers = ["0.0.0", "1.0.0", "1.0.1", "1.0.1024"];
    let junctures: Vec<_> = numbers
        .iter()
        .flat_map(|core| ["-0", "-a", "-b", ""].map(|label| format!("{core}{label}")))
        .collect();
    let entries = junctures.iter().enumerate().flat_map(|(index, text)| {
        (0..[1, 2, 0][index % 3]).map(move |copy| version(&format!("{text}+{copy}")))
    });
    let entries: Vec<_> = entries.collect();
    let array = CVersions::parse(
        (texts(&entries).join(",") + ",bad").as_bytes(),
        ",",
        ASCENDING,
        Flags::empty(),
    );
    for (index, lower) in junctures.iter().enumerate() {
        for upper in &junctures[index..] {
            for (from, to, label) in
                [("", "", ""), ("=", "", ""), ("", "=", ""), ("=", "=", ""), ("=", "", " @b")]
            {
                let text = format!(">{from}{lower} <{to}{upper}{label}");
                assert_eq!(search(&array, &text), scan(&entries, &query(&text)), "{text}");
            }
        }
    }
}

#[test]
fn a_list_names_its_first_fault() {
    let error = VersionList::parse("\u{feff}1.0.0,, 1.x.0,oops", ",", Flags::empty()).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::MinorWildcard, 13));
}

/// A version that counts how often it is looked at.
struct Watched<'a>(Version, &'a Cell<usize>);

impl AsRef<Version> for Watched<'_> {
    fn as_ref(&self) -> &Version {
        self.1.set(self.1.get() + 1);
        &self.0
    }
}

#[test]
fn an_append_that_keeps_either_order_keeps_the_index() {
    for days in [Vec::from_iter(0..2000), Vec::from_iter((0..2000).rev())] {
        let (looks, mut list, query) = (Cell::new(0), VersionList::default(), query("* @0"));
        for &day in &days {
            looks.set(0);
            list.push(Watched(version(&format!("1.0.0-nightly.{day}")), &looks));
            let highest = &list.max_satisfying(&query).unwrap().0;
            assert_eq!(highest.prerelease(), format!("nightly.{}", day.max(days[0])));
            assert!(looks.get() < 50, "{} looks at {day}", looks.get());
        }
    }
}

#[test]
fn a_search_of_an_ordered_list_looks_at_few_versions() {
    let looks = Cell::new(0);
    let nightlies = (0..5000).map(|day| version(&format!("5.0.1-nightly.{day}")));
    let stable = |major| (0..1000).map(move |minor| Version::new(major, minor, 0, "", "").unwrap());
    let versions = stable(4).chain([version("5.0.0")]).chain(nightlies).chain(stable(6));
    let mut list: VersionList<_> = versions.map(|version| Watched(version, &looks)).collect();
    for order in [None, Some(Order::Descending)] {
        order.into_iter().for_each(|order| list.sort(order));
        for (text, count) in
            [("4.7", 1), ("5", 1), (">5.0.0 <6.1", 1), ("4.7 || 5", 2), ("5.0.1-nightly.4321", 1)]
        {
            let query = query(text);
            looks.set(0);
            assert_eq!(list.matching(&query).len(), count, "{text}");
            assert!(list.min_satisfying(&query).and(list.max_satisfying(&query)).is_some());
            assert!(looks.get() < 500, "{text}: {} looks", looks.get());
        }
    }
}

#[test]
fn long_labels_that_share_their_start_sort_as_they_compare() {
    for_seeds(300, |rng| {
        let pieces = ["a", "b", "-", "1", "2", "10", ".a", ".1", ".9"];
        let mut random = |len| (0..len).map(|_| pick(rng, &pieces)).collect::<String>();
        let stem = format!("1{}", random(60));
        let endings: Vec<_> = (0..200).map(|index| random(index % 4 * index % 50)).collect();
        let mut given = Vec::new();
        for (index, ending) in endings.iter().enumerate() {
            let kept = if rng.bool() { stem.len() } else { rng.usize(1..stem.len()) };
            given.extend(Version::parse(format!("1.0.0-{}{ending}+{index}", &stem[..kept])));
        }
        for order in [Order::Ascending, Order::Descending] {
            let (mut list, mut expected) = (VersionList::from(given.clone()), given.clone());
            list.sort(order);
            expected.sort_by(|a, b| if order == Order::Ascending { a.cmp(b) } else { b.cmp(a) });
            assert_eq!(texts(&list), texts(&expected));
        }
    });
}
