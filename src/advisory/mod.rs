//! Is this package affected? The one place that reads OSV and CVE records and gives a verdict.
//!
//! ```text
//! JSON ──json, read──> record ──load, osv, cve──> rules in the store ──judge──> findings
//! ```

mod answer;
mod ask;
mod entry;
mod identity;
mod in_order;
mod judge;
mod reading;
mod store;
mod texts;
mod tree;
mod verdict;
mod view;

pub use ask::AffectedVersions;
pub use entry::AdvisoryEntry;
pub use identity::package_key;
pub use verdict::{Cause, Finding, Judgement, Problem, Verdict};

use crate::{ErrorKind, Flags, ParseError, Scheme};
use reading::{DefaultPackage, Fill};
use store::Store;

/// A step of adding records.
type Step<T> = Result<T, ErrorKind>;

/// The most bytes of JSON in one record.
pub const MAX_RECORD_LENGTH: usize = 1 << 28;
/// The most bytes of JSON that are added at once.
pub const MAX_RECORDS_LENGTH: u64 = 1 << 34;
/// The most arrays and objects that may stand within each other.
pub const MAX_RECORD_NESTING: usize = 128;

/// A set of OSV and CVE records, which says whether a package is affected.
///
/// ```
/// use semver::{Advisories, Verdict};
///
/// let mut advisories = Advisories::new();
/// advisories.add(r#"{"id": "X-1", "affected": [{"package": {"ecosystem": "PyPI", "name": "my-tool"},
///     "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": "1.4.2"}]}]}]}"#)?;
///
/// let judgement = advisories.judge("pypi", "My_Tool", "1.4");
/// assert_eq!((judgement.verdict, judgement.findings[0].fixed), (Verdict::Affected, Some("1.4.2")));
/// assert_eq!(advisories.judge_purl("pkg:pypi/my-tool@1.5").verdict, Verdict::NotAffected);
/// assert_eq!(advisories.judge("npm", "left-pad", "1.0.0").verdict, Verdict::Unknown);
/// # Ok::<(), semver::RecordsError>(())
/// ```
pub struct Advisories {
    store: Store,
    counts: AdvisoryCounts,
    is_incomplete: bool,
    /// In place of each ecosystem's own.
    scheme: Option<Scheme>,
    /// How versions in SemVer's order are read.
    flags: Flags,
}

/// What a set has read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdvisoryCounts {
    /// All records, each as often as it was added.
    pub records: usize,
    /// Those that were passed over as withdrawn or rejected.
    pub withdrawn: usize,
    /// The entries that were passed over since they name no package.
    pub entries_without_package: usize,
    /// Whether the last answer of the OSV API had a `next_page_token`. Until the last page is added,
    /// the set does not say "not affected".
    pub promises_more_pages: bool,
}

/// Some of the JSON could not be read as records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {}", error.kind())]
#[non_exhaustive]
pub struct RecordsError {
    /// From 1. For a long record that is refused whole, it is one of that record's lines.
    pub line: usize,
    /// The first fault.
    pub error: ParseError,
}

impl Default for Advisories {
    fn default() -> Self {
        Self::new()
    }
}

impl Advisories {
    /// A set with no records, to which every question is unknown.
    pub fn new() -> Self {
        Self::with_reading(None, Flags::empty())
    }

    /// A set that reads OSV's versions in `scheme`, whatever their ecosystem, if one is given. Those
    /// in SemVer's order are read with `flags` too.
    pub fn with_reading(scheme: Option<Scheme>, flags: Flags) -> Self {
        Self {
            store: Store::new(),
            counts: AdvisoryCounts::default(),
            is_incomplete: false,
            scheme,
            flags,
        }
    }

    /// Adds a record, an array of records, an answer of the OSV API, or any number of those in a row.
    ///
    /// After an error the set keeps all that could be read, but never again says "not affected".
    pub fn add(&mut self, json: impl AsRef<[u8]>) -> Result<(), RecordsError> {
        self.add_for(json, "", "")
    }

    /// Like [`Advisories::add`], and names the package for OSV entries that have none, as curl's do.
    pub fn add_for(
        &mut self,
        json: impl AsRef<[u8]>,
        ecosystem: &str,
        package: &str,
    ) -> Result<(), RecordsError> {
        self.add_bytes(json.as_ref(), [ecosystem, package])
    }

    /// Like [`Advisories::add_for`], holding only one record of `reader` at a time. The package's
    /// names may be empty.
    #[cfg(not(semver_small))]
    pub fn add_from(
        &mut self,
        mut reader: impl std::io::Read,
        ecosystem: &str,
        package: &str,
    ) -> std::io::Result<Result<(), RecordsError>> {
        let mut failure = None;
        let mut fill = |buffer: &mut [u8]| loop {
            match reader.read(buffer) {
                Ok(count) => return count,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => {
                    failure = Some(error);
                    return 0;
                }
            }
        };
        let outcome = self.load(&mut fill, [ecosystem, package]);
        self.is_incomplete |= failure.is_some();
        failure.map_or(Ok(outcome), Err)
    }

    fn add_bytes(
        &mut self,
        mut json: &[u8],
        default_package: DefaultPackage<'_>,
    ) -> Result<(), RecordsError> {
        if json.len() as u64 > MAX_RECORDS_LENGTH {
            self.mark_incomplete();
            return Err(RecordsError { line: 1, error: ParseError::new(ErrorKind::TooLong, 0) });
        }
        let mut fill = |buffer: &mut [u8]| {
            let (piece, rest) = json.split_at(json.len().min(buffer.len()));
            buffer[..piece.len()].copy_from_slice(piece);
            json = rest;
            piece.len()
        };
        self.load(&mut fill, default_package)
    }

    fn load(
        &mut self,
        fill: Fill<'_>,
        default_package: DefaultPackage<'_>,
    ) -> Result<(), RecordsError> {
        // It counts as incomplete meanwhile, so that even a panic cannot leave it looking whole.
        let was_incomplete = core::mem::replace(&mut self.is_incomplete, true);
        reading::read_into(self, fill, default_package)?;
        self.is_incomplete = was_incomplete;
        Ok(())
    }

    /// Notes that some records could not be had, so that the set never again says "not affected".
    pub fn mark_incomplete(&mut self) {
        self.is_incomplete = true;
    }

    /// Whether records are known to be missing, for good or until a promised page comes.
    fn lacks_records(&self) -> bool {
        self.is_incomplete || self.counts.promises_more_pages
    }

    /// What it has read.
    pub fn counts(&self) -> AdvisoryCounts {
        self.counts
    }

    /// Each entry that names a package, withdrawn ones too, in the order of their records.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = AdvisoryEntry<'_>> + Clone {
        self.store.entries.iter().map(|entry| AdvisoryEntry { store: &self.store, entry })
    }
}
