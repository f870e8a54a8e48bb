//! The data of the race: the shared corpus, or seeded data of a like shape if that is absent.

use std::collections::HashMap;
use std::ffi::{CStr, CString};
use std::path::PathBuf;

use crate::library::project_root;

/// The same bytes for every contender: with their length for Rust, with a terminator for C.
#[derive(Clone, Copy)]
pub struct Text {
    pub rust: &'static str,
    pub c: &'static CStr,
}

impl Text {
    pub fn new(text: &str) -> Self {
        let c = Box::leak(CString::new(text).expect("no NUL").into_boxed_c_str());
        Self { rust: c.to_str().expect("UTF-8"), c }
    }
}

pub struct Corpus {
    pub versions: Vec<Text>,
    /// `versions`, one a line.
    pub version_lines: Text,
    /// Each package's versions, one a line.
    pub packages: Vec<Text>,
    /// A range, and the index of the package that it was written for.
    pub ranges: Vec<(Text, usize)>,
    /// Electron's releases, one a line.
    pub releases: Text,
    pub carets: Vec<Text>,
}

impl Corpus {
    pub fn load() -> Self {
        let folder = std::env::var_os("SEMVER_SHARED_DIR")
            .map_or(project_root().join("../shared"), PathBuf::from);
        let read = |name| std::fs::read_to_string(folder.join("corpus").join(name));
        match ["npm-packages.tsv", "npm-resolutions.tsv", "electron-versions.txt"].map(read) {
            [Ok(packages), Ok(ranges), Ok(releases)] => {
                Self::from_tables(&packages, &ranges, &releases)
            }
            _ => {
                println!("The corpus is absent, so these figures are for seeded data.\n");
                Self::seeded()
            }
        }
    }

    fn from_tables(packages: &str, ranges: &str, releases: &str) -> Self {
        fn pairs(table: &str) -> impl Iterator<Item = (&str, &str)> {
            table
                .lines()
                .skip(1)
                .filter_map(|line| line.split('\t').next().zip(line.split('\t').nth(1)))
        }
        let indexes: HashMap<_, _> =
            pairs(packages).enumerate().map(|(i, (name, _))| (name, i)).collect();
        let all: Vec<_> =
            pairs(packages).flat_map(|(_, list)| list.split(' ')).chain(releases.lines()).collect();
        let simple = |(name, range): (&str, &str)| {
            let version = range.strip_prefix(['^', '~']).unwrap_or(range);
            semver::Version::parse(version).ok()?;
            Some((
                Text::new(&if version == range { format!("={range}") } else { range.into() }),
                indexes[name],
            ))
        };
        Self {
            versions: all.iter().copied().map(Text::new).collect(),
            version_lines: Text::new(&all.join("\n")),
            packages: pairs(packages)
                .map(|(_, list)| Text::new(&list.replace(' ', "\n")))
                .collect(),
            ranges: pairs(ranges).filter_map(simple).collect(),
            releases: Text::new(releases.trim_end()),
            carets: releases.lines().take(200).map(|line| Text::new(&format!("^{line}"))).collect(),
        }
    }

    fn seeded() -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut version = |one_in: u8| {
            let label = if rng.u8(..one_in) == 0 {
                format!("-beta.{}", rng.u8(1..20))
            } else {
                String::new()
            };
            format!("{}.{}.{}{label}", rng.u8(1..45), rng.u8(..12), rng.u8(..12))
        };
        let (mut packages, mut ranges) = (String::from("header"), String::from("header"));
        for package in 0..4200 {
            let list: Vec<_> = (0..=package % 13).map(|_| version(30)).collect();
            packages += &format!("\n{package}\t{}", list.join(" "));
            ranges.extend(list.iter().map(|version| format!("\n{package}\t^{version}")));
        }
        Self::from_tables(
            &packages,
            &ranges,
            &(0..1860).map(|_| version(3) + "\n").collect::<String>(),
        )
    }
}
