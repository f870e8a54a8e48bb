//! Set operations against plain enumeration.

use semver::{Position, Query};
use support::grid::{assert_same_versions, grid};
use support::{for_seeds, generate, query, version};

#[test]
fn operations_on_two_queries_equal_enumeration() {
    for_seeds(3000, |rng| {
        let [a, b] = generate::queries(rng, 4);
        let (both, either) = (a.intersection(&b), a.union(&b));
        let context = format!("`{a}` and `{b}`");
        let versions = grid(&[&a, &b, &both, &either], &[]);
        for v in &versions {
            assert_eq!(both.matches(v), a.matches(v) && b.matches(v), "{context}: {both} on {v}");
            assert_eq!(
                either.matches(v),
                a.matches(v) || b.matches(v),
                "{context}: {either} on {v}"
            );
        }
        let outside = versions.iter().find(|v| a.matches(v) && !b.matches(v));
        assert_eq!(a.counterexample(&b).as_ref(), outside, "{context}");
        assert_eq!(a.is_subset(&b), outside.is_none(), "{context}");
        assert_eq!(a.intersects(&b), versions.iter().any(|v| both.matches(v)), "{context}");
        assert_eq!(a.is_equivalent(&b), versions.iter().all(|v| a.matches(v) == b.matches(v)));
        assert!(
            both.is_subset(&a) && a.is_subset(&either) && both.is_equivalent(&b.intersection(&a))
        );
    });
}

#[test]
fn a_difference_equals_enumeration() {
    for_seeds(2000, |rng| {
        let [a, b] = generate::queries(rng, 4);
        let Some(rest) = a.difference(&b) else {
            return assert!(a.ranges().iter().any(|it| it.min_prerelease().is_some()), "{a}, {b}");
        };
        // A difference that spells out many triples has too large a grid of its own.
        let own = if rest.ranges().len() < 20 { &rest } else { &a };
        for v in grid(&[&a, &b, own], &[]) {
            assert_eq!(rest.matches(&v), a.matches(&v) && !b.matches(&v), "`{a}` - `{b}` on {v}");
        }
    });
}

#[test]
fn a_difference_lets_no_new_prerelease_in() {
    let rest = |a, b| query(a).difference(&query(b));
    assert_same_versions(&rest("^1", "1.5.0-rc").unwrap(), &query("^1"), "no label");
    let spelled = query(">=1.0.1-0 <1.0.1 || >=1.0.2-0 <1.0.2");
    assert_same_versions(&rest("1.0.0 - 1.0.2 @0", "*").unwrap(), &spelled, "a few triples");
    assert!(rest("^1 @0", "*").is_none());
}

#[test]
fn repeating_an_operation_never_grows_a_query() {
    for_seeds(2000, |rng| {
        let [a, b] = generate::queries(rng, 5);
        let size = |query: &Query| query.ranges().len().max(1);
        assert!(size(&a.union(&b)) <= size(&a) + size(&b), "`{a}` and `{b}`");
        for operation in [Query::union, Query::intersection] {
            let once = operation(&a, &b);
            for again in [
                operation(&once, &a),
                operation(&b, &once),
                operation(&once, &once),
                once.simplify(),
            ] {
                assert!(size(&again) <= size(&once), "`{a}` and `{b}`: {once}, then {again}");
            }
        }
    });
}

#[test]
fn extremes_and_positions_equal_enumeration() {
    for_seeds(4000, |rng| {
        let (query, probe) = (generate::query(rng, 3), generate::version(rng));
        let mut matches = grid(&[&query], &[&probe]);
        matches.retain(|v| query.matches(v));
        assert_eq!(query.lowest_version().as_ref(), matches.first(), "{query}");
        assert_eq!(query.is_empty(), matches.is_empty(), "{query}");
        let expected = matches.first().zip(matches.last()).map(|(first, last)| match () {
            _ if query.matches(&probe) => Position::Inside,
            _ if probe < *first => Position::Below,
            _ if probe > *last => Position::Above,
            _ => Position::Between,
        });
        assert_eq!(query.position(&probe), expected, "{query} on {probe}");
    });
}

#[test]
fn a_subset_may_span_several_ranges() {
    assert!(query(">=1.5.0 <2.5.0").is_subset(&query("1.x || 2.x")));
    assert_eq!(query("^1.2 @rc").counterexample(&query("^1.2")), Some(version("1.2.1-rc")));
    assert!(query(">1.2.3 <1.2.4").is_empty() && !query(">1.2.3 <1.2.4 @rc").is_empty());
}

#[test]
fn simplified_queries_read_as_a_person_would_write_them() {
    for (text, simplified) in [
        ("2.x || 1.x || 1.5.0", ">=1.0.0 <3.0.0-0"),
        ("1.0.0 || 1.0.1 || 1.0.2", ">=1.0.0 <=1.0.2"),
        (">1.2.3 <1.2.4", "<0.0.0-0"),
        (">=1.2.3 <1.2.4", "1.2.3"),
        ("<1.0.0 || >=1.0.0", "*"),
        ("* @rc || ^1.0.0 @rc.1", "* @rc"),
        ("* @0", "* @0"),
        (">=1.0.1-rc <1.0.1 || >=1.0.0-rc <1.0.0", ">=1.0.0-rc <1.0.0 || >=1.0.1-rc <1.0.1"),
        (">=0.0.0 @rc", ">=0.0.0 @rc"),
        (">1.0.0-rc.1 <2.0.0", ">1.0.0-rc.1 <2.0.0-0"),
        (">=1.0.0-rc.0 <2.0.0", ">=1.0.0-rc.0 <2.0.0-0"),
        ("^1.0.0 @rc || >=1.0.0", ">=1.0.0 <2.0.0-0 @rc || >=2.0.0"),
        ("1.5.x @beta || 1.x", ">=1.0.0 <2.0.0-0 || >=1.5.0 <1.6.0-0 @beta"),
        (">=1.5.0 <3.0.0-0 @beta || 1.x", ">=1.0.0 <1.5.0-0 || >=1.5.0 <3.0.0-0 @beta"),
        ("1.0.0-rc || 1.0.0-rc.0", ">=1.0.0-rc <=1.0.0-rc.0"),
        ("1.x || >=2.0.0-0 <=2.0.0-beta", ">=1.0.0 <=2.0.0-beta"),
    ] {
        assert_eq!(query(text).simplify().to_string(), simplified, "{text}");
        assert_same_versions(&query(text), &query(simplified), text);
    }
}
