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
    pub fn new(text: impl AsRef<str>) -> Self {
        let c = Box::leak(CString::new(text.as_ref()).expect("no NUL").into_boxed_c_str());
        Self { rust: c.to_str().expect("UTF-8"), c }
    }

    pub fn lines(texts: &[Text]) -> Self {
        Self::new(texts.iter().map(|text| text.rust).collect::<Vec<_>>().join("\n"))
    }
}

pub type Texts = &'static [Text];

pub fn texts(items: impl IntoIterator<Item = impl AsRef<str>>) -> Texts {
    items.into_iter().map(Text::new).collect::<Vec<_>>().leak()
}

pub fn shared_file(path: &str) -> Option<String> {
    let folder = std::env::var_os("SEMVER_SHARED_DIR");
    let folder = folder.map_or(project_root().join("../shared"), PathBuf::from);
    std::fs::read_to_string(folder.join(path)).ok()
}

/// The cells of each row of a tab-separated table, without its header.
pub fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

pub struct Corpus {
    pub npm_versions: Texts,
    pub releases: Texts,
    /// Each package's versions, one a line.
    pub packages: Texts,
    /// A caret, tilde or exact range, and the index of the package that it was written for.
    pub simple_ranges: &'static [(Text, usize)],
    /// The other valid npm ranges.
    pub other_ranges: Texts,
    pub requirements: Texts,
}

impl Corpus {
    pub fn load() -> Self {
        let names = [
            "npm-packages.tsv",
            "npm-resolutions.tsv",
            "electron-versions.txt",
            "cargo-requirements.txt",
        ];
        match names.map(|name| shared_file(&format!("corpus/{name}"))) {
            [Some(packages), Some(ranges), Some(releases), Some(requirements)] => {
                Self::from_tables(&packages, &ranges, &releases, &requirements)
            }
            _ => {
                println!("The corpus is absent, so these figures are for seeded data.\n");
                Self::seeded()
            }
        }
    }

    fn from_tables(packages: &str, ranges: &str, releases: &str, requirements: &str) -> Self {
        let indexes: HashMap<_, _> = rows(packages).zip(0..).map(|(row, i)| (row[0], i)).collect();
        let (mut simple, mut other) = (Vec::new(), Vec::new());
        for row in rows(ranges).filter(|row| row[2] != "invalid") {
            let version = row[1].strip_prefix(['^', '~']).unwrap_or(row[1]);
            let equals = if version == row[1] { "=" } else { "" };
            match semver::Version::parse(version) {
                Ok(_) => simple.push((Text::new(format!("{equals}{}", row[1])), indexes[row[0]])),
                Err(_) => other.push(row[1]),
            }
        }
        Self {
            npm_versions: texts(rows(packages).flat_map(|row| row[1].split(' '))),
            releases: texts(releases.lines()),
            packages: texts(rows(packages).map(|row| row[1].replace(' ', "\n"))),
            simple_ranges: simple.leak(),
            other_ranges: texts(other),
            requirements: texts(requirements.lines()),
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
            ranges.extend(list.iter().map(|version| format!("\n{package}\t^{version}\t1")));
            ranges.extend((package < 400).then(|| format!("\n{package}\t{}.x\t1", package % 45)));
        }
        let releases: String = (0..1860).map(|_| version(3) + "\n").collect();
        let requirements: String = (0..900).map(|_| format!(">= {}\n", version(30))).collect();
        Self::from_tables(&packages, &ranges, &releases, &requirements)
    }
}
