//! The rows of the race: what each contender does, on which data, and the target.

use fastrand::Rng;

use crate::corpus::{Corpus, Text, Texts, texts};
use crate::library::{ALLOW_V, AS_GIVEN, ASCENDING, CARGO, DESCENDING, NPM, SVQL};

#[derive(Clone, Copy)]
pub enum Workload {
    /// Terminated text, into one handle.
    ParseVersions(Texts),
    /// Text with a length, into one handle. Peers get `bare`.
    ParseVersionsWith {
        given: Texts,
        bare: Texts,
        flags: u32,
    },
    ParseIntoNewHandles(Texts),
    /// Terminated SVQL, into one handle.
    ParseRanges(Texts),
    ParseRangesWith {
        ranges: Texts,
        dialect: u8,
    },
    MatchStrings {
        ranges: Texts,
        versions: Texts,
    },
    Print(Texts),
    MatchEach {
        ranges: Texts,
        versions: Texts,
    },
    LoadSorted(Text),
    AllMatches {
        ranges: Texts,
        lines: Text,
        order: u8,
    },
    HighestMatch {
        ranges: Texts,
        lines: Text,
        order: u8,
    },
    Resolve {
        packages: Texts,
        ranges: &'static [(Text, usize)],
    },
}

impl Workload {
    /// What a time is divided by.
    pub fn items(self) -> usize {
        match self {
            Self::ParseVersions(items)
            | Self::ParseVersionsWith { given: items, .. }
            | Self::ParseIntoNewHandles(items)
            | Self::ParseRanges(items)
            | Self::ParseRangesWith { ranges: items, .. }
            | Self::MatchStrings { ranges: items, .. }
            | Self::Print(items)
            | Self::AllMatches { ranges: items, .. }
            | Self::HighestMatch { ranges: items, .. } => items.len(),
            Self::MatchEach { ranges, versions } => ranges.len() * versions.len(),
            Self::LoadSorted(lines) => lines.rust.lines().count(),
            Self::Resolve { ranges, .. } => ranges.len(),
        }
    }

    /// Whether the row has syntax that some peers lack. Those that answer otherwise sit it out.
    pub fn has_dialect(self) -> bool {
        match self {
            Self::ParseRangesWith { .. } => true,
            Self::MatchEach { ranges, .. } => ranges[0].rust.contains("||"),
            _ => false,
        }
    }
}

/// A name, the work, and how many times faster than the fastest peer it should be.
pub type Row = (&'static str, Workload, Option<f64>);

pub fn rows(corpus: &Corpus) -> Vec<Row> {
    use Workload::*;
    let Corpus { npm_versions: npm, releases, packages, simple_ranges, .. } = *corpus;
    let mut rng = Rng::with_seed(1);
    let all = texts(npm.iter().chain(releases).map(|text| text.rust));
    let with_v = texts(npm.iter().map(|text| format!("v{}", text.rust)));
    let labelled = texts(all.iter().map(|text| text.rust).filter(|text| text.contains('-')));
    let stamped = texts((0..20_000).map(|_| pseudo_version(&mut rng)));
    let built = texts(npm.iter().map(|text| format!("{}+build.{}", text.rust, rng.u16(..))));
    let long =
        texts((0..20_000).map(|_| {
            format!("{}.{}.{}", rng.u32(2015..2027), rng.u32(1..13), rng.u32(100..20_000))
        }));
    let dated = texts((0..20_000).map(|_| {
        let (year, month, day) = (rng.u32(2015..2027), rng.u32(1..13), rng.u32(1..29));
        match rng.bool() {
            true => format!("{year}{month:02}{day:02}.{}.0", rng.u8(..4)),
            false => format!("{year}.{month}.{day}"),
        }
    }));
    let marks = ["k3s1", "k3s2", "rke2r1", "incompatible"];
    let marked =
        texts(npm.iter().map(|text| format!("{}+{}", text.rust, marks[rng.usize(..marks.len())])));
    let sized = |given, flags| ParseVersionsWith { given, bare: given, flags };

    let simple = simple_ranges.iter().map(|(range, _)| *range).collect::<Vec<_>>().leak();
    let real_carets = || simple_ranges.iter().filter(|(range, _)| range.rust.starts_with('^'));
    let first_of = |&(_, package): &(Text, usize)| packages[package].rust.lines().next();
    let pairs = MatchStrings {
        ranges: texts(real_carets().map(|(range, _)| range.rust)),
        versions: texts(real_carets().filter_map(first_of)),
    };
    let shuffled = |rng: &mut Rng| {
        (0..20_000).map(|_| releases[rng.usize(..releases.len())].rust).collect::<Vec<_>>()
    };
    let release_pairs = MatchStrings {
        ranges: texts(shuffled(&mut rng).iter().map(|text| format!("^{text}"))),
        versions: texts(shuffled(&mut rng)),
    };
    let step = real_carets().count() / 20;
    let twenty = texts(real_carets().step_by(step).take(20).map(|(range, _)| range.rust));
    let carets = texts(releases[..200].iter().map(|text| format!("^{}", text.rust)));
    let unions =
        texts((0..200).map(|first| {
            [0, 67, 134].map(|offset| carets[(first + offset) % 200].rust).join(" || ")
        }));
    let bounded = texts(npm.iter().map(|text| format!(">={} <{}.0.0", text.rust, rng.u8(50..99))));
    let ranges_with = |ranges, dialect| ParseRangesWith { ranges, dialect };
    let lines = Text::lines(releases);

    vec![
        ("parse a version", ParseVersions(all), Some(1.3)),
        (
            "parse a version with a `v`",
            ParseVersionsWith { given: with_v, bare: npm, flags: ALLOW_V },
            Some(1.2),
        ),
        ("parse a version with a label", sized(labelled, 0), Some(1.3)),
        ("parse a Go pseudo-version", sized(stamped, 0), Some(1.7)),
        ("parse a version with a build number", sized(built, 0), None),
        ("parse a version with `+k3s1` or `+incompatible`", sized(marked, 0), Some(1.3)),
        ("parse a calendar version", sized(long, 0), None),
        ("parse `20240115.1.0` mixed with `2024.1.15`", sized(dated, 0), Some(0.9)),
        ("parse a version into a new handle", ParseIntoNewHandles(npm), Some(0.5)),
        ("print a version", Print(npm), Some(2.0)),
        ("parse a caret, tilde or exact range", ParseRanges(simple), Some(1.5)),
        ("parse the other npm ranges", ranges_with(corpus.other_ranges, NPM), Some(1.5)),
        ("parse a Cargo requirement", ranges_with(corpus.requirements, CARGO), Some(1.3)),
        ("parse two bounds", ranges_with(bounded, SVQL), None),
        ("match a caret and a version as text", pairs, Some(1.5)),
        ("match them as text, from Electron's releases", release_pairs, Some(1.5)),
        ("match one version", MatchEach { ranges: carets, versions: releases }, Some(1.0)),
        (
            "match one version against three ranges",
            MatchEach { ranges: unions, versions: releases },
            Some(2.0),
        ),
        ("load, sort and free", LoadSorted(Text::lines(all)), Some(3.0)),
        ("load, sort and free pseudo-versions", LoadSorted(Text::lines(stamped)), Some(2.0)),
        (
            "all matches in an unsorted list",
            AllMatches { ranges: twenty, lines: Text::lines(npm), order: AS_GIVEN },
            Some(4.0),
        ),
        (
            "all matches in a sorted list",
            AllMatches { ranges: carets, lines, order: ASCENDING },
            Some(20.0),
        ),
        (
            "highest match in an ascending list",
            HighestMatch { ranges: carets, lines, order: ASCENDING },
            Some(30.0),
        ),
        (
            "highest match in a descending list",
            HighestMatch { ranges: carets, lines, order: DESCENDING },
            Some(15.0),
        ),
        ("load packages, resolve and free", Resolve { packages, ranges: simple_ranges }, Some(1.7)),
    ]
}

fn pseudo_version(rng: &mut Rng) -> String {
    let date = [2015..2027, 1..13, 1..29, 0..24, 0..60, 0..60].map(|range| rng.u32(range));
    let stamp: String = date.iter().map(|part| format!("{part:02}")).collect();
    format!("0.0.0-{stamp}-{:012x}", rng.u64(..1 << 48))
}
