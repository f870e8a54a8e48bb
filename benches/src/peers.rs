//! The workloads, on other crates. These are compiled into the benchmark and inlined.

use std::fmt::{Display, Write};

use crate::corpus::{Text, Texts};
use crate::library::{AS_GIVEN, ASCENDING, DESCENDING};
use crate::race::{Job, Sink};
use crate::workloads::Workload;

pub trait Peer: 'static {
    const NAME: &str;
    type Version: Ord + Display;
    type Range;

    fn version(text: &str) -> Option<Self::Version>;
    fn range(text: &str) -> Option<Self::Range>;
    fn matches(range: &Self::Range, version: &Self::Version) -> bool;
}

macro_rules! peer {
    ($peer:ident, $name:literal, $version:ty: $parse_version:ident, $range:ty: $parse_range:ident, $matches:ident) => {
        pub struct $peer;

        impl Peer for $peer {
            const NAME: &str = $name;
            type Version = $version;
            type Range = $range;

            #[inline(always)]
            fn version(text: &str) -> Option<$version> {
                <$version>::$parse_version(text).ok()
            }

            #[inline(always)]
            fn range(text: &str) -> Option<$range> {
                <$range>::$parse_range(text).ok()
            }

            #[inline(always)]
            fn matches(range: &$range, version: &$version) -> bool {
                range.$matches(version)
            }
        }
    };
}

peer!(Cargo, "semver", semver::Version: parse, semver::VersionReq: parse, matches);
peer!(Js, "js-semver", js_semver::Version: parse, js_semver::Range: parse, satisfies);
peer!(Nodejs, "nodejs-semver", nodejs_semver::Version: parse, nodejs_semver::Range: parse, satisfies);
peer!(Deno, "deno_semver", deno_semver::Version: parse_standard, deno_semver::VersionReq: parse_from_npm, matches);

/// The sort is stable, as the library's is.
fn load<P: Peer>(lines: Text, order: u8) -> Vec<P::Version> {
    let mut versions: Vec<_> = lines.rust.split('\n').filter_map(P::version).collect();
    match order {
        ASCENDING => versions.sort(),
        DESCENDING => versions.sort_by(|a, b| b.cmp(a)),
        _ => {}
    }
    versions
}

fn show(version: Option<impl Display>) -> String {
    version.map_or(String::new(), |version| version.to_string())
}

pub fn job<P: Peer, S: Sink>(workload: Workload) -> Job<'static, S> {
    let parsed = |texts: Texts| texts.iter().filter_map(|it| P::range(it.rust)).collect::<Vec<_>>();
    match workload {
        Workload::ParseVersions(texts)
        | Workload::ParseVersionsWith { bare: texts, .. }
        | Workload::ParseIntoNewHandles(texts) => Box::new(move |sink| {
            texts.iter().for_each(|text| sink.put(P::version(text.rust), show));
        }),
        Workload::ParseRanges(ranges) | Workload::ParseRangesWith { ranges, .. } => {
            Box::new(move |sink| {
                for text in ranges {
                    sink.put(P::range(text.rust), |range| range.is_some().to_string());
                }
            })
        }
        Workload::MatchStrings { ranges, versions } => Box::new(move |sink| {
            for (range, version) in ranges.iter().zip(versions) {
                let both = P::range(range.rust).zip(P::version(version.rust));
                sink.put_count(both.is_some_and(|(range, it)| P::matches(&range, &it)).into());
            }
        }),
        Workload::Print(texts) => {
            let versions = load::<P>(Text::lines(texts), AS_GIVEN);
            Box::new(move |sink| {
                let mut buffer = String::with_capacity(256);
                for version in &versions {
                    buffer.clear();
                    write!(buffer, "{version}").expect("a string takes any text");
                    sink.put(&buffer, String::clone);
                }
            })
        }
        Workload::MatchEach { ranges, versions } => {
            let (ranges, versions) = (parsed(ranges), load::<P>(Text::lines(versions), AS_GIVEN));
            Box::new(move |sink| {
                for range in &ranges {
                    sink.put_count(versions.iter().filter(|v| P::matches(range, v)).count());
                }
            })
        }
        Workload::LoadSorted(lines) => Box::new(move |sink| {
            let versions = load::<P>(lines, ASCENDING);
            sink.put(versions, |versions| versions.iter().map(|v| format!("{v} ")).collect());
        }),
        Workload::AllMatches { ranges, lines, order } => {
            let (ranges, versions) = (parsed(ranges), load::<P>(lines, order));
            Box::new(move |sink| {
                for range in &ranges {
                    let found: Vec<_> = versions.iter().filter(|v| P::matches(range, v)).collect();
                    sink.put(found, |found| found.len().to_string());
                }
            })
        }
        Workload::HighestMatch { ranges, lines, order } => {
            let (ranges, versions) = (parsed(ranges), load::<P>(lines, order));
            Box::new(move |sink| {
                for range in &ranges {
                    let mut found = versions.iter().filter(|v| P::matches(range, v));
                    sink.put(
                        if order == ASCENDING { found.next_back() } else { found.next() },
                        show,
                    );
                }
            })
        }
        Workload::Resolve { packages, ranges } => Box::new(move |sink| {
            let packages: Vec<_> = packages.iter().map(|&it| load::<P>(it, ASCENDING)).collect();
            for &(text, package) in ranges {
                let range = P::range(text.rust).expect("every contender reads these");
                // One scan gives both answers, and no list of matches is built.
                let matches = packages[package].iter().filter(|v| P::matches(&range, v));
                let (count, highest) =
                    matches.fold((0, None), |(count, _), v| (count + 1, Some(v)));
                sink.put_count(count);
                sink.put(highest, show);
            }
        }),
    }
}
