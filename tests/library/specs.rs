//! Sets of versions of a scheme.

use semver::{Dialect, ErrorKind, EventKind, Flags, MAX_QUERY_LENGTH, Query, Scheme, Spec};
use support::data::{project_file, rows, shared_file};
use support::for_seeds;
use support::generate::{self, damaged, pick};
use support::grid::grid;
use support::schemes::{check_range, check_spec, range_text, spec, version};

#[test]
fn real_ranges_hold_what_their_authorities_say() {
    let mut surprises = Vec::new();
    for scheme in [Scheme::Pypi, Scheme::Maven, Scheme::Gem, Scheme::Composer, Scheme::Nuget] {
        let Some(table) = shared_file(&format!("schemes/{scheme}-ranges.tsv")) else { return };
        for [text, valid, inside, outside, origin] in rows(&table) {
            let wrong = match (Spec::parse(scheme, text), valid == "yes") {
                (Ok(spec), true) => {
                    let answers = [(inside, true), (outside, false)].into_iter();
                    let answers = answers
                        .flat_map(|(all, is_in)| all.split_whitespace().map(move |it| (it, is_in)));
                    let wrong = answers.filter(|&(it, is_in)| spec.contains(it) != Ok(is_in));
                    wrong.map(|it| it.0).collect::<Vec<_>>().join(" ")
                }
                (Ok(_), false) => "accepted".into(),
                (Err(error), true) => format!("{:?}", error.kind()),
                (Err(_), false) => String::new(),
            };
            // The kinds that `docs/specs.md` lists.
            let is_departure = ["1,2,3", ".*]", "<1.0.5", "~201903", "  as ", " .1", " .2"]
                .iter()
                .any(|it| text.contains(it));
            if !(wrong.is_empty() || origin == "tests" && is_departure) {
                surprises.push(format!("{scheme} {origin} `{text}`: {wrong}"));
            }
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// A row expects `vers:` constraints, versions inside and outside, or a fault.
#[test]
fn each_syntaxs_own_rules_hold() {
    for [scheme, text, expected] in rows(&project_file("tests/cases/specs.tsv")) {
        match (Spec::parse(scheme.parse().unwrap(), text), expected.split_once(" / ")) {
            (Ok(spec), Some((inside, outside))) => {
                assert!(inside.split(' ').all(|it| spec.contains(it) == Ok(true)), "{text}");
                assert!(outside.split(' ').all(|it| spec.contains(it) == Ok(false)), "{text}");
                assert!(
                    spec.to_vers().is_none() && format!("{spec:?}").contains("upper"),
                    "{text}"
                );
            }
            (Ok(spec), None) if expected == "none" => {
                assert_eq!(spec.to_vers().unwrap(), "vers:none/*")
            }
            (Ok(spec), None) => {
                assert_eq!(format!("{spec:?}"), format!("Spec(vers:{scheme}/{expected})"), "{text}")
            }
            (Err(fault), _) => assert_eq!(format!("{:?}", fault.kind()), expected, "{text}"),
        }
    }
}

#[test]
fn comparators_use_the_plain_order_alone() {
    let holds = |scheme, range, text| {
        Spec::parse_comparators(scheme, range).unwrap().contains(text).unwrap()
    };
    assert!(holds(Scheme::Rpm, "> 1.0", "1.0-5") && holds(Scheme::Pypi, "< 2", "2rc1"));
    assert!(
        Spec::parse_comparators(Scheme::Deb, "<< 1").is_err()
            && Spec::parse_comparators(Scheme::Apk, "~1").is_err()
    );
}

#[test]
fn a_package_manager_passes_over_prereleases_unless_one_is_named() {
    use Scheme::*;
    for (scheme, text, admits) in [
        (Pypi, ">=1, ==1.*, <2", false),
        (Pypi, ">=1, !=2a1", false),
        (Pypi, ">=1a1, !=2", true),
        (Gem, "!= 1.a", true),
        (Gem, "~> 1", false),
        (Composer, "^1 || 2.*, <3@stable", false),
        (Composer, "^1@beta", true),
        (Composer, "next-dev", true),
        (Nuget, "[1,2-0)", true),
        (Nuget, "1", false),
        (Maven, "[1,2)", true),
    ] {
        assert_eq!(Spec::parse(scheme, text).unwrap().admits_prereleases(), admits, "{text}");
    }
    let (wanted, texts) = (Spec::parse(Pypi, ">=1").unwrap(), ["1", "2.0", "x", "2", "3a1", "0"]);
    assert_eq!(wanted.max_satisfying(texts, Flags::empty()), Some(1));
    assert_eq!(wanted.max_satisfying(texts, Flags::INCLUDE_PRERELEASE), Some(4));
}

#[test]
fn set_operations_equal_enumeration() {
    for_seeds(3000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let specs = [(); 4].map(|()| spec(rng, scheme));
        let (ours, theirs) =
            (Spec::union_of(&specs[..2]).unwrap(), specs[2].union(&specs[3]).unwrap());
        let results = [ours.intersection(&theirs), ours.union(&theirs), ours.difference(&theirs)]
            .map(Result::unwrap);
        // Every gap between two cuts starts at one of them.
        let mut keys: Vec<_> = specs
            .iter()
            .flat_map(Spec::intervals)
            .flat_map(|it| [it.lower.to_vec(), it.upper.to_vec()])
            .collect();
        keys.retain(|key| key != &[0xff]);
        keys.extend((0..10).map(|_| scheme.key(version(rng, scheme)).unwrap()));
        let mut seen = [[false; 2]; 2];
        for key in &keys {
            let holds =
                |spec: &Spec| spec.intervals().any(|it| it.lower <= &**key && &**key < it.upper);
            let (a, b) = (specs[..2].iter().any(holds), specs[2..].iter().any(holds));
            seen[usize::from(a)][usize::from(b)] = true;
            assert_eq!(
                results.each_ref().map(|it| it.contains_key(key)),
                [a && b, a || b, a && !b],
                "{specs:?}"
            );
        }
        assert_eq!(ours.intersects(&theirs), Ok(seen[1][1]));
        assert_eq!(ours.is_subset(&theirs), Ok(!seen[1][0]));
        assert_eq!(ours.is_equivalent(&theirs), Ok(!seen[1][0] && !seen[0][1]));
        results.iter().chain([&ours]).for_each(|it| check_spec(it, &format!("{specs:?}")));
    });
}

#[test]
fn many_versions_that_start_alike_are_told_apart() {
    let text = |index: usize| format!("1.2.3.4.5.6.7.8.9.{index}");
    let listed: Vec<_> =
        (0..50).map(|it| Spec::from(&Scheme::Deb.parse(text(2 * it + 1)).unwrap())).collect();
    let all = Spec::union_of(&listed).unwrap();
    assert!((0..102).all(|it| all.contains(text(it)) == Ok(it % 2 == 1 && it < 100)));
}

#[test]
fn any_text_gives_sound_intervals_or_a_fault() {
    for_seeds(20_000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let text = range_text(rng, scheme);
        check_range(scheme, &damaged(rng, &text), generate::flags(rng));
    });
}

#[test]
fn specs_and_queries_read_vers_and_events_alike() {
    use EventKind::*;
    for_seeds(2000, |rng| {
        let text = generate::query_text(rng, Dialect::Vers);
        let kinds = [Introduced, Introduced, Fixed, LastAffected, Limit];
        let events: Vec<_> = (0..rng.usize(..6))
            .map(|_| (pick(rng, &kinds), generate::version(rng).to_string()))
            .collect();
        for (query, spec) in [
            (
                Query::parse_with(&text, Dialect::Vers, Flags::empty()).ok(),
                Spec::parse_vers(&text).ok(),
            ),
            (
                Query::from_events(events.clone(), Flags::empty()).ok(),
                Spec::from_events(Scheme::Semver, events).ok(),
            ),
        ] {
            assert_eq!(query.is_some(), spec.is_some(), "{text}");
            let Some((query, spec)) = query.zip(spec) else { continue };
            assert!(
                grid(&[&query], &[])
                    .iter()
                    .all(|it| spec.contains(it.to_string()) == Ok(query.matches(it)))
            );
        }
    });
}

#[test]
fn vers_is_percent_decoded_and_keeps_to_its_scheme() {
    let vers = |text: &str| Spec::parse_vers(text).map_err(|it| (it.kind(), it.offset()));
    assert_eq!(vers("VERS:Debian/%31%3a2%2Bb").unwrap().to_vers().unwrap(), "vers:deb/1:2%2Bb");
    assert_eq!(vers("vers:rpm/%7E1").unwrap().to_vers().unwrap(), "vers:rpm/%7E1");
    assert_eq!(vers("vers:deb/1%2").unwrap_err(), (ErrorKind::UnexpectedCharacter, 10));
    assert_eq!(vers("vers:rpm/1.*").unwrap_err(), (ErrorKind::UnexpectedToken, 11));
    assert_eq!(vers("vers:deb/~1").unwrap_err(), (ErrorKind::UnexpectedToken, 9));
    assert_eq!(vers("vers:all/>1").unwrap_err(), (ErrorKind::UnexpectedToken, 9));
    assert_eq!(vers("vers:deb/1|!=1").unwrap_err(), (ErrorKind::BoundsOutOfOrder, 11));
    for (text, meaning) in [(">=1|<=1", "1"), ("!=1|!=1", "!=1"), ("!=1|>2", ">2")] {
        let written = vers(&format!("vers:deb/{text}")).unwrap().to_vers().unwrap();
        assert_eq!(written, format!("vers:deb/{meaning}"));
    }
    assert_eq!(vers("vers:deb/>2|<1").unwrap_err(), (ErrorKind::BoundsOutOfOrder, 12));
    assert!(
        Spec::parse_vers_with("vers:deb/> 2 | <1|", Flags::LOOSE)
            .is_ok_and(|it| it.intervals().len() == 2)
    );
    let [all, none, deb, rpm] =
        ["all/*", "none/*", "deb/1", "rpm/1"].map(|it| vers(&format!("vers:{it}")).unwrap());
    assert_eq!(
        (all.contains("latest"), none.contains("1"), all.to_vers().unwrap()),
        (Ok(true), Ok(false), "vers:all/*".into())
    );
    assert!(
        ["${x}", "", "1 2"]
            .iter()
            .all(|text| none.contains(text).is_err() && all.contains(text) == Ok(true))
    );
    assert_eq!(all.intersection(&deb).unwrap().scheme(), Some(Scheme::Deb));
    let mismatch = deb.is_subset(&rpm).unwrap_err().to_string();
    assert_eq!(mismatch, "a range of deb versions cannot meet a range of rpm versions");
}

#[test]
fn an_interval_with_no_ends_runs_from_below_all_keys_to_above_them() {
    let all = Spec::parse(Scheme::Deb, "*").unwrap();
    let ends: Vec<_> = all.intervals().map(|it| (it.lower, it.upper)).collect();
    assert_eq!(ends, [(&[0x00][..], &[0xff][..])]);
}

#[test]
fn a_computed_bound_has_a_version_only_if_that_is_within_the_limit() {
    for (len, has_text) in [(600, true), (1019, true), (1020, false)] {
        let version = "1".repeat(len);
        let below = Spec::parse(Scheme::Pypi, format!("<{version}")).unwrap();
        assert_eq!(below.to_vers(), has_text.then(|| format!("vers:pypi/<{version}.dev0")));
        assert_eq!(below.contains(format!("{version}a1")), Ok(false));
    }
}

#[test]
fn a_specs_text_is_limited_as_a_querys_is() {
    let padded = |len: usize| format!("1{}", " ".repeat(len - 1));
    assert!(Spec::parse(Scheme::Deb, padded(MAX_QUERY_LENGTH)).is_ok());
    assert_eq!(
        Spec::parse(Scheme::Deb, padded(MAX_QUERY_LENGTH + 1)).unwrap_err().kind(),
        ErrorKind::TooLong
    );
    let long: Vec<_> = (0..1100)
        .map(|it| Spec::from(&Scheme::Rpm.parse(format!("{it:01000}")).unwrap()))
        .collect();
    assert!(
        Spec::union_of(&long[..1000]).unwrap().to_vers().is_some()
            && Spec::union_of(&long).unwrap().to_vers().is_none()
    );
}

#[test]
fn overlapping_intervals_that_end_where_another_starts_leave_no_hole() {
    use EventKind::*;
    for (starts, fixes) in
        [(&["1", "1.5", "2"], &["2", "2", "3"]), (&["0", "1.5", "2"], &["1.7", "2", "3"])]
    {
        let pairs = starts.iter().zip(fixes);
        let events: Vec<_> =
            pairs.flat_map(|(start, fix)| [(Introduced, start), (Fixed, fix)]).collect();
        let spec = Spec::from_events(Scheme::Semver, events.clone()).unwrap();
        assert_eq!(["2", "2.5", "3"].map(|text| spec.contains(text).unwrap()), [true, true, false]);
        let query = Query::from_events(events, Flags::ALLOW_PARTIAL).unwrap();
        assert!(query.matches(&support::version("2.5.0")));
    }
}

#[test]
fn a_vers_interval_that_holds_nothing_is_refused() {
    for text in [">1.0|<1", ">=1|<1", ">1|<=1", "<0.5|>1|1|<1"] {
        let fault = Spec::parse_vers(format!("vers:pypi/{text}")).unwrap_err();
        assert_eq!(fault.kind(), ErrorKind::BoundsOutOfOrder, "{text}");
    }
    assert!(Query::parse_with("vers:npm/>1.0.0|<1.0.0", Dialect::Vers, Flags::empty()).is_err());
}

#[test]
fn set_operations_keep_the_rule_for_prereleases() {
    let stable = Spec::parse(Scheme::Pypi, "~=1.4").unwrap();
    let named = Spec::parse(Scheme::Pypi, ">=1.4rc1").unwrap();
    let plain = Spec::parse_vers("vers:pypi/<1.4.2").unwrap();
    for (left, right, when_joined) in [
        (&stable, &stable, false),
        (&stable, &plain, false),
        (&plain, &stable, false),
        (&stable, &named, true),
        (&named, &plain, true),
        (&plain, &plain, true),
    ] {
        for joined in [left.intersection(right), left.union(right), Spec::union_of([left, right])] {
            assert_eq!(joined.unwrap().admits_prereleases(), when_joined, "{left:?} {right:?}");
        }
        assert_eq!(left.difference(right).unwrap().admits_prereleases(), left.admits_prereleases());
    }
    let safe = stable.difference(&plain).unwrap();
    assert_eq!(safe.max_satisfying(["1.5", "1.6rc1"], Flags::empty()), Some(0));
}

#[test]
fn a_series_holds_what_it_does_in_svql() {
    for_seeds(2000, |rng| {
        let numbers: Vec<_> =
            (0..rng.usize(1..4)).map(|_| pick(rng, &["0", "0", "1", "9"])).collect();
        let (before, after) = pick(rng, &[("^", ""), ("~", ""), ("", ".*")]);
        let text = format!("{before}{}{after}", numbers.join("."));
        let Ok(query) = Query::parse(format!("{text} @0")) else { return };
        let spec = Spec::parse(Scheme::Semver, &text).unwrap();
        for version in grid(&[&query], &[]) {
            assert_eq!(
                spec.contains(version.to_string()),
                Ok(query.matches(&version)),
                "{text} {version}"
            );
        }
    });
}
