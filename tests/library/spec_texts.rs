//! Specs as text and as queries, and the sentences about them.

use semver::{ConflictKind, Dialect, Flags, Query, Reason, Scheme, Spec};
use support::data::{rows, shared_file};
use support::generate::{self, pick};
use support::grid::grid;
use support::schemes::{spec, version};
use support::{for_seeds, query};

/// What is wrong with the text of `spec`, if anything.
fn fault_in_text(spec: &Spec) -> Option<String> {
    let scheme = spec.scheme().unwrap();
    let Some(text) = spec.to_text() else {
        let is_unsayable = scheme == Scheme::Maven && spec.is_empty();
        return (!is_unsayable).then(|| format!("{spec:?} has no text"));
    };
    let again = Spec::parse(scheme, &text).unwrap();
    (again.is_equivalent(spec) != Ok(true)).then(|| format!("{spec:?} is not `{text}`"))
}

#[test]
fn real_ranges_print_and_read_back_with_their_rule_for_prereleases() {
    let mut faults = Vec::new();
    for scheme in [Scheme::Pypi, Scheme::Maven, Scheme::Gem, Scheme::Composer, Scheme::Nuget] {
        let Some(table) = shared_file(&format!("schemes/{scheme}-ranges.tsv")) else { return };
        let mut previous: Option<Spec> = None;
        for [text, _, _, _, origin] in rows(&table) {
            let Ok(spec) = Spec::parse(scheme, text) else { continue };
            faults.extend(fault_in_text(&spec));
            let again = spec.to_text().map(|text| Spec::parse(scheme, text).unwrap());
            if origin == "real"
                && again
                    .is_some_and(|again| again.admits_prereleases() != spec.admits_prereleases())
            {
                faults.push(format!("{scheme} `{text}` has another rule as {:?}", spec.to_text()));
            }
            faults.extend(
                previous.and_then(|other| fault_in_text(&other.intersection(&spec).unwrap())),
            );
            previous = Some(spec);
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn whatever_was_read_prints_and_so_does_an_intersection() {
    let mut faults = Vec::new();
    for_seeds(10_000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let (ours, theirs) = (spec(rng, scheme), spec(rng, scheme));
        faults.extend(fault_in_text(&ours));
        faults.extend(fault_in_text(&ours.intersection(&theirs).unwrap()));
        let rest = ours.difference(&theirs).unwrap();
        faults.extend(rest.to_text().and_then(|_| fault_in_text(&rest)));
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_spec_prints_as_its_users_would_write_it() {
    use Scheme::*;
    for (scheme, text, expected) in [
        (Gem, "~>1.2,>=1.2.3", ">= 1.2.3, ~> 1.2"),
        (Gem, ">= 1.a, >= 2", ">= 2, != 0.a"),
        (Pypi, ">=2.7,!=3.0.*,!=3.1.*,<4", ">=2.7, <4, !=3.0.*, !=3.1.*"),
        (Pypi, ">=1.4,<2", "~=1.4"),
        (Pypi, ">1.0.post1", ">1.0.post1"),
        (Pypi, ">=1,!=1", ">=1, !=1"),
        (Maven, "(,1],[2],(3,)", "(,1],[2],(3,)"),
        (Nuget, "1.0", "[1.0,)"),
        (Composer, ">=1.2 <2 | 3.1.*", "^1.2 || 3.1.*"),
        (Deb, ">1, <2 || =3", ">> 1, << 2 || = 3"),
        (Rpm, "1.0 || >2", "=1.0 || >2"),
        (Semver, "~1.2 || 1.3.*", "~1.2 || ~1.3"),
        (Generic, "^1.2, >=1.1", "^1.2"),
    ] {
        assert_eq!(
            Spec::parse(scheme, text).unwrap().to_text().as_deref(),
            Some(expected),
            "{text}"
        );
    }
    for unsayable in ["vers:pypi/<1|>2", "vers:nuget/1|2", "vers:all/*"] {
        assert_eq!(Spec::parse_vers(unsayable).unwrap().to_text(), None, "{unsayable}");
    }
}

#[test]
fn a_named_tool_reads_its_own_ranges() {
    for (ecosystem, text, inside, outside) in [
        ("cargo", "1.2", "1.3.0", "2.0.0-rc"),
        ("crates.io", "=1.2", "1.2.5", "1.3.0"),
        ("npm", "1.2", "1.2.5-rc", "1.3.0"),
        ("npm", ">1.2", "1.3.0", "1.2.5"),
        ("NPM", "<=1.2", "0.0.0-1", "1.3.0"),
        ("npm", "1.2 - 2", "2.9.0", "3.0.0"),
        ("npm", ">=1, <2", "2.0.0-rc", "2.0.0"),
        ("npm", "<2", "2.0.0-rc", "2.0.0"),
        ("go", "1.2", "v1.2.0", "1.2.5"),
        ("Debian:12", " VERS:deb/<1", "1~", "1"),
    ] {
        let spec = Spec::parse_for(ecosystem, text).unwrap();
        assert_eq!(
            [inside, outside].map(|text| spec.contains(text)),
            [Ok(true), Ok(false)],
            "{ecosystem} {text}"
        );
    }
    assert!(Spec::parse_for("CRAN", "1").is_err() && Spec::parse_for("deb", "vers:rpm/1").is_err());
}

#[test]
fn a_query_becomes_a_spec_of_its_bounds_and_back() {
    for_seeds(2000, |rng| {
        let Ok(query) = Query::parse(generate::query_text(rng, Dialect::Svql)) else { return };
        let spec = query.to_spec();
        let wider = spec.to_query().unwrap();
        for version in grid(&[&query], &[]) {
            let is_within = spec.contains(version.to_string()).unwrap();
            assert_eq!(wider.matches(&version), is_within, "{query} {version}");
            assert!(
                query.matches(&version) == is_within || is_within && version.is_prerelease(),
                "{query} {version}"
            );
        }
    });
    assert!(Spec::parse(Scheme::Deb, "1").unwrap().to_query().is_none());
}

#[test]
fn the_lowest_the_highest_and_all_matches_equal_a_plain_loop() {
    for_seeds(2000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let spec = spec(rng, scheme);
        let flags = pick(rng, &[Flags::empty(), Flags::INCLUDE_PRERELEASE, Flags::STABLE_ONLY]);
        let texts: Vec<_> = (0..12).map(|_| version(rng, scheme)).collect();
        let takes_prereleases =
            flags == Flags::INCLUDE_PRERELEASE || flags.is_empty() && spec.admits_prereleases();
        let is_match = |&place: &usize| {
            spec.contains(&texts[place]).unwrap()
                && (takes_prereleases || !scheme.is_prerelease(&texts[place]).unwrap())
        };
        let matches: Vec<_> = (0..texts.len()).filter(is_match).collect();
        let key = |place: &usize| scheme.key(&texts[*place]).unwrap();
        assert_eq!(spec.matching(&texts, flags), matches);
        assert_eq!(spec.min_satisfying(&texts, flags), matches.iter().copied().min_by_key(key));
        assert_eq!(
            spec.max_satisfying(&texts, flags),
            matches.iter().copied().rev().max_by_key(key)
        );
        for (place, text) in texts.iter().enumerate() {
            assert_eq!(spec.explain(text, flags).unwrap().reason().is_match(), is_match(&place));
        }
    });
}

#[test]
fn a_spec_explains_itself() {
    let spec = Spec::parse(Scheme::Pypi, "~=1.4, !=1.5").unwrap();
    for (text, reason, sentence) in [
        (" 1.6", Reason::WithinBounds, "1.6 is within the range"),
        ("1.3", Reason::BelowLowerBound, "1.3 is too low: the range needs 1.4 or higher"),
        ("1.5", Reason::BelowLowerBound, "1.5 is too low: the range needs a version above 1.5"),
        ("2.1", Reason::AboveUpperBound, "2.1 is too high: the range needs a version below 2"),
        (
            "2a1",
            Reason::AboveUpperBound,
            "2a1 is too high: the range needs a version below 2 and its pre-releases",
        ),
        (
            "1.6rc1",
            Reason::PrereleaseNotAdmitted,
            "1.6rc1 is within the bounds, but it is a pre-release, and those are not asked for",
        ),
    ] {
        let explanation = spec.explain(text, Flags::empty()).unwrap();
        assert_eq!((explanation.reason(), &*explanation.to_string()), (reason, sentence));
    }
    assert!(spec.explain("x", Flags::empty()).is_err());
    let nothing = Spec::parse(Scheme::Deb, "1, 2").unwrap();
    assert_eq!(nothing.explain("1", Flags::empty()).unwrap().reason(), Reason::EmptyRange);
}

#[test]
fn a_conflict_names_the_bounds_in_words() {
    use ConflictKind::*;
    for (first, second, kind, sentence) in [
        (
            ">=2.1",
            "^1.2",
            FirstIsAbove,
            "the first needs 2.1.0 or higher, and the second needs a version below 2.0.0",
        ),
        (
            "1.0.0",
            ">1.0.0",
            FirstIsBelow,
            "the first needs exactly 1.0.0, and the second needs a version above 1.0.0",
        ),
        (
            "^1",
            ">=2.0.0-rc",
            FirstIsBelow,
            "the first needs a version below 2.0.0 and its pre-releases, and the second needs 2.0.0-rc or higher",
        ),
        (
            "<=1.0.0",
            ">1.0",
            FirstIsBelow,
            "the first needs 1.0.0 or lower, and the second needs 1.1.0 or higher",
        ),
        (
            "^1 || ^4",
            "^3",
            Gaps,
            "the second has versions only in the gaps of the first: it starts with 3.0.0 or higher, where the first needs a version below 2.0.0, or else 4.0.0 or higher",
        ),
        (
            "<2.0.0",
            ">=2.0.0-rc",
            Prereleases,
            "their bounds share only pre-releases, such as those of 2.0.0, and the first does not admit them",
        ),
        (">2 <1", "*", FirstIsEmpty, "the first holds no version"),
        ("*", ">1.0.0 <1.0.1", SecondIsEmpty, "the second holds no version"),
    ] {
        let conflict = query(first).conflict(&query(second)).unwrap();
        assert_eq!((conflict.kind(), &*conflict.to_string()), (kind, sentence));
    }
}

#[test]
fn there_is_a_conflict_exactly_where_nothing_is_shared() {
    for_seeds(4000, |rng| {
        let texts = [(); 2].map(|()| generate::query_text(rng, Dialect::Svql));
        if let [Ok(first), Ok(second)] = texts.map(Query::parse) {
            assert_eq!(first.conflict(&second).is_none(), first.intersects(&second));
            assert!(Query::union_of([&first, &second]).is_equivalent(&first.union(&second)));
        }
        let scheme = pick(rng, Scheme::ALL);
        let (first, second) = (spec(rng, scheme), spec(rng, scheme));
        assert_eq!(
            first.conflict(&second).map(|conflict| conflict.is_none()),
            first.intersects(&second)
        );
    });
}
