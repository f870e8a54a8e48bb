//! Real version lists and ranges, through the C API.

use std::collections::HashMap;

use semver::{Dialect, Flags};
use support::c_api::{AS_GIVEN, ASCENDING, CQuery, CVersions, DESCENDING};
use support::data::{rows, shared_file};

#[test]
fn npm_ranges_resolve_as_node_semver_resolved_them() {
    let Some(packages) = shared_file("corpus/npm-packages.tsv") else { return };
    let Some(resolutions) = shared_file("corpus/npm-resolutions.tsv") else { return };
    let resolutions = rows(&resolutions);
    assert_eq!(resolutions.len(), 27_197);
    for order in [AS_GIVEN, ASCENDING, DESCENDING] {
        let load = |[name, list]: [_; 2]| {
            (name, CVersions::parse(str::as_bytes(list), " ", order, Flags::empty()))
        };
        let lists: HashMap<_, _> = rows(&packages).into_iter().map(load).collect();
        for &[package, range, count, highest] in &resolutions {
            let (query, code, _) =
                CQuery::parse_with(range.as_bytes(), Dialect::Npm, Flags::empty());
            let list = &lists[package];
            let found =
                if code == 0 { list.matching(&query).len().to_string() } else { "invalid".into() };
            let actual = [found, list.highest(&query).unwrap_or("-".into())];
            assert_eq!(actual, [count, highest], "{package} {range}");
        }
    }
}

#[test]
fn electron_releases_give_the_known_answers() {
    let Some(text) = shared_file("corpus/electron-versions.txt") else { return };
    for order in [AS_GIVEN, ASCENDING, DESCENDING] {
        let list = CVersions::parse(text.as_bytes(), "\n", order, Flags::empty());
        for (query, count, highest) in support::data::ELECTRON_ANSWERS {
            let (query, _) = CQuery::parse(query);
            assert_eq!(
                (list.matching(&query).len(), list.highest(&query)),
                (count, Some(highest.into()))
            );
        }
    }
}
