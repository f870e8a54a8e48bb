//! A package of any schema, and whether it is a row.

use semver::{PackageUrl, is_distribution};

use super::super::row::{BesideUrl, Row, Visit, visit_url};
use super::shape::Field;

/// What tools write where they know no version.
const NO_VERSIONS: [&str; 4] = ["NOASSERTION", "NONE", "UNKNOWN", "(devel)"];

#[derive(Default)]
pub struct Package {
    pub name: String,
    pub version: Version,
    pub urls: Vec<String>,
    pub kind: Kind,
    /// The name and the version of its source package, or nothing.
    pub source: (String, String),
    /// Whether it is the one thing that the document is about.
    pub is_subject: bool,
}

#[derive(Default)]
pub struct Version {
    text: String,
    /// As a number, 1.10 may already have become 1.1.
    is_exact: bool,
}

#[derive(Default, PartialEq)]
pub enum Kind {
    File,
    OperatingSystem,
    /// With no version, it stands for the lock file, the folder or the image that holds packages.
    Group,
    #[default]
    Other,
}

impl Version {
    pub fn of(field: Field<'_>) -> Self {
        let text = field.text();
        if NO_VERSIONS.iter().any(|word| word.eq_ignore_ascii_case(&text)) {
            return Self::default();
        }
        Self { text, is_exact: field.is_string() }
    }
}

impl Kind {
    /// The three schemas differ only in spelling.
    pub fn named(name: &str) -> Self {
        match &*name.replace(['-', '_'], "").to_ascii_lowercase() {
            "file" => Self::File,
            "operatingsystem" => Self::OperatingSystem,
            "application" | "source" | "container" => Self::Group,
            _ => Self::Other,
        }
    }
}

/// The source package in SPDX's `sourceInfo`, as Trivy writes it.
pub fn source_in(source_info: &str) -> (String, String) {
    let mut words =
        source_info.strip_prefix("built package from:").unwrap_or("").split_whitespace();
    (words.next().unwrap_or("").into(), words.next().unwrap_or("").into())
}

impl Package {
    /// Whether it is something that no record could be about.
    fn is_no_row(&self) -> bool {
        let is_no_package = match self.kind {
            Kind::File => true,
            Kind::OperatingSystem => is_distribution(&self.name),
            Kind::Group => self.version.text.is_empty(),
            Kind::Other => false,
        };
        let is_mapped = |url: &String| PackageUrl::parse(url).is_ok_and(|url| url.is_mapped());
        (is_no_package || self.is_subject) && !self.urls.iter().any(is_mapped)
    }

    /// Shows `visit` a row for each of its URLs, or one that says that it has none.
    pub fn visit_rows(&self, visit: Visit<'_>) {
        if self.is_no_row() {
            return;
        }
        let (source_name, source_version) = &self.source;
        let version = if self.version.is_exact { &self.version.text } else { "" };
        let beside_url = BesideUrl { name: &self.name, version, source_name, source_version };
        for url in &self.urls {
            visit_url(url, beside_url, visit);
        }
        if self.urls.is_empty() {
            let text = format!("{} {}", self.name, self.version.text);
            visit(
                Row { cells: &[text.trim().into()], beside_url, ..Row::default() }
                    .with_fault("it has no package URL"),
            );
        }
    }
}
