//! The workloads, on other crates. These are compiled into the benchmark and inlined.

use std::fmt::Display;

use crate::corpus::Corpus;
use crate::race::{Contender, Sink, Workload};

pub trait Peer {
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

pub struct Prepared<P: Peer> {
    carets: Vec<P::Range>,
    releases: Vec<P::Version>,
    sorted_releases: Vec<P::Version>,
}

impl<P: Peer> Prepared<P> {
    pub fn new(corpus: &Corpus) -> Self {
        Self {
            carets: corpus.carets.iter().filter_map(|caret| P::range(caret.rust)).collect(),
            releases: Self::split(corpus.releases.rust),
            sorted_releases: Self::sorted(corpus.releases.rust),
        }
    }

    fn split(lines: &str) -> Vec<P::Version> {
        lines.split('\n').filter_map(P::version).collect()
    }

    /// Stable, as the library's sort is.
    fn sorted(lines: &str) -> Vec<P::Version> {
        let mut versions = Self::split(lines);
        versions.sort();
        versions
    }
}

fn show(version: Option<impl Display>) -> String {
    version.map_or(String::new(), |version| version.to_string())
}

impl<P: Peer> Contender for Prepared<P> {
    const NAME: &'static str = P::NAME;

    fn run(&self, workload: Workload, corpus: &Corpus, sink: &mut impl Sink) {
        match workload {
            Workload::ParseVersions => {
                for text in &corpus.versions {
                    sink.put(P::version(text.rust), show);
                }
            }
            Workload::ParseRanges => {
                for (text, _) in &corpus.ranges {
                    sink.put(P::range(text.rust), |range| range.is_some().to_string());
                }
            }
            Workload::MatchEach => {
                for caret in &self.carets {
                    sink.put_count(self.releases.iter().filter(|v| P::matches(caret, v)).count());
                }
            }
            Workload::LoadSorted => {
                let versions = Self::sorted(corpus.version_lines.rust);
                sink.put(versions, |versions| versions.iter().map(|v| format!("{v} ")).collect());
            }
            Workload::AllMatches => {
                for caret in &self.carets {
                    let matches: Vec<_> =
                        self.sorted_releases.iter().filter(|v| P::matches(caret, v)).collect();
                    sink.put(matches, |matches| matches.len().to_string());
                }
            }
            Workload::HighestMatch => {
                for caret in &self.carets {
                    sink.put(self.sorted_releases.iter().rfind(|v| P::matches(caret, v)), show);
                }
            }
            Workload::Resolve => {
                let packages: Vec<_> =
                    corpus.packages.iter().map(|list| Self::sorted(list.rust)).collect();
                for &(text, package) in &corpus.ranges {
                    let range = P::range(text.rust).expect("every contender reads these");
                    // One scan gives both answers, and no list of matches is built.
                    let matches = packages[package].iter().filter(|v| P::matches(&range, v));
                    let (count, highest) =
                        matches.fold((0, None), |(count, _), v| (count + 1, Some(v)));
                    sink.put_count(count);
                    sink.put(highest, show);
                }
            }
        }
    }
}
