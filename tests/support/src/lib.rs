//! What the tests, the fuzz targets and the benchmark share.

pub mod advisories;
pub mod c_api;
pub mod data;
pub mod generate;
pub mod grid;
pub mod handles;
pub mod header;
pub mod invariants;
pub mod schemes;
pub mod updates;

use semver::{Dialect, Flags, Query, Version};

#[track_caller]
pub fn version(text: &str) -> Version {
    Version::parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
pub fn query(text: &str) -> Query {
    query_in(Dialect::Svql, text)
}

#[track_caller]
pub fn query_in(dialect: Dialect, text: &str) -> Query {
    Query::parse_with(text, dialect, Flags::empty())
        .unwrap_or_else(|error| panic!("{dialect} {text:?}: {error}"))
}

/// Runs `check` once for each seed below `count`, times `SEMVER_TEST_SCALE` if that is set.
pub fn for_seeds(count: u64, mut check: impl FnMut(&mut fastrand::Rng)) {
    let scale =
        std::env::var("SEMVER_TEST_SCALE").map_or(1.0, |text| text.parse().expect("a number"));
    let count = (count as f64 * scale).ceil() as u64;
    (0..count).for_each(|seed| check(&mut fastrand::Rng::with_seed(seed)));
}
