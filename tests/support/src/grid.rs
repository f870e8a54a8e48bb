//! Plain enumeration: a version in every gap that some queries' bounds and labels can leave.
//!
//! A query treats two versions alike if their numbers and their labels fall in the same gaps. The
//! grid holds the lowest version of each such class, so what holds on it holds for every version.

use std::collections::BTreeSet;

use semver::{Label, MAX_NUMBER, Query, Version};

/// The grid of `queries`, lowest first, with gaps around `extra` too.
pub fn grid(queries: &[&Query], extra: &[&Version]) -> Vec<Version> {
    let ranges = || queries.iter().flat_map(|query| query.ranges());
    let bounds = ranges().flat_map(|range| [range.lower(), range.upper()]);
    let junctures: Vec<_> = bounds.map(|bound| bound.juncture()).chain(extra.to_vec()).collect();

    let mut triples = BTreeSet::from([[0; 3], [0, 0, 1]]);
    for juncture in &junctures {
        let triple = [juncture.major(), juncture.minor(), juncture.patch()];
        triples.extend([triple].into_iter().chain(next(triple)));
    }
    let minimums = ranges().filter_map(|range| range.min_prerelease()).map(Label::as_str);
    let mut labels = BTreeSet::from([String::new()]);
    for label in junctures.iter().map(|v| v.prerelease()).chain(minimums).chain(["0"]) {
        labels.extend([label.to_owned(), format!("{label}.0")]);
    }
    let cross = triples.iter().flat_map(|&[major, minor, patch]| {
        labels.iter().filter_map(move |label| Version::new(major, minor, patch, label, "").ok())
    });
    let mut versions: Vec<_> = cross.collect();
    versions.sort();
    versions
}

fn next(triple: [u64; 3]) -> Option<[u64; 3]> {
    match triple {
        [MAX_NUMBER, MAX_NUMBER, MAX_NUMBER] => None,
        [major, MAX_NUMBER, MAX_NUMBER] => Some([major + 1, 0, 0]),
        [major, minor, MAX_NUMBER] => Some([major, minor + 1, 0]),
        [major, minor, patch] => Some([major, minor, patch + 1]),
    }
}

/// The lowest version that only one of the queries matches.
pub fn difference(left: &Query, right: &Query) -> Option<Version> {
    grid(&[left, right], &[]).into_iter().find(|v| left.matches(v) != right.matches(v))
}

#[track_caller]
pub fn assert_same_versions(left: &Query, right: &Query, context: impl std::fmt::Debug) {
    assert_eq!(difference(left, right), None, "{context:?}: `{left}` against `{right}`");
}
