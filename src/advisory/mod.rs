//! Is this package affected? The one place that reads OSV and CVE records and gives a verdict.
//!
//! "Not affected" needs three grounds, each of which has its place: [`coverage`], [`identity`] and
//! [`reading`]. [`judge`] gives the records' findings, and [`ask`] puts all four together.

mod answer;
mod ask;
mod coverage;
mod entry;
mod identity;
mod in_order;
mod judge;
mod pages;
mod reading;
mod store;
mod texts;
mod tree;
mod upgrade;
mod url;
mod verdict;
mod view;

pub use ask::AffectedVersions;
pub use coverage::LoadedRecords;
pub use entry::AdvisoryEntry;
pub use identity::{is_purl, package_key};
pub use url::{PackageUrl, is_distribution};
pub use verdict::{Cause, Finding, Judgement, Problem, Verdict};

use alloc::vec::Vec;

use crate::memory::OutOfMemory;
use crate::{ErrorKind, Flags, ParseError, Scheme};
use coverage::Coverage;
use identity::Ecosystem;
use reading::{DefaultPackage, Fill};
use store::Store;
use texts::TextId;

/// A step of adding records.
type Step<T> = Result<T, ErrorKind>;

/// The most bytes of JSON in one record.
pub const MAX_RECORD_LENGTH: usize = 1 << 28;
/// The most bytes of JSON that are added at once.
pub const MAX_RECORDS_LENGTH: u64 = 1 << 34;
/// The most arrays and objects that may stand within each other.
pub const MAX_RECORD_NESTING: usize = 128;

/// Reading stops after this many faulty records in a row, so that an endless stream of them ends.
pub const MAX_FAULTY_RECORDS: usize = 1_000_000;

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
    coverage: Coverage,
    /// The ids of the records that give no finding, rising.
    ignored: Vec<TextId>,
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
    /// The records that are no fault, and yet leave the set incomplete: those that have only an id and
    /// a date, as in the OSV API's batches, and objects of another format, such as NVD's.
    pub not_understood: usize,
    /// Whether an answer of the OSV API had a `next_page_token`, and its page has not been added. Until
    /// it is, the set does not say "not affected".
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
    /// Whether the rest was left unread, after [`MAX_FAULTY_RECORDS`] in a row.
    pub has_given_up: bool,
}

impl RecordsError {
    fn new(line: usize, error: ParseError) -> Self {
        Self { line, error, has_given_up: false }
    }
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
            coverage: Coverage::new(),
            ignored: Vec::new(),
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
        self.coverage.is_incomplete |= failure.is_some();
        failure.map_or(Ok(outcome), Err)
    }

    fn add_bytes(
        &mut self,
        mut json: &[u8],
        default_package: DefaultPackage<'_>,
    ) -> Result<(), RecordsError> {
        if json.len() as u64 > MAX_RECORDS_LENGTH {
            self.mark_incomplete();
            return Err(RecordsError::new(1, ParseError::new(ErrorKind::TooLong, 0)));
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
        let was_incomplete = core::mem::replace(&mut self.coverage.is_incomplete, true);
        reading::read_into(self, fill, default_package)?;
        self.coverage.is_incomplete = was_incomplete || self.counts.not_understood > 0;
        Ok(())
    }

    /// Notes that some records could not be had, so that the set never again says "not affected".
    pub fn mark_incomplete(&mut self) {
        self.coverage.is_incomplete = true;
    }

    /// Vouches that the records of an ecosystem, with or without a release, are all there. The set then
    /// says "not affected" in it, even if it has no record for it or names it only in passing.
    pub fn cover(&mut self, ecosystem: &str) -> Result<(), ErrorKind> {
        let ecosystem = Ecosystem::new(ecosystem.as_bytes()).ok_or(ErrorKind::TooLong)?;
        if ecosystem.family().is_empty() {
            return Err(ErrorKind::InvalidArgument);
        }
        self.coverage.vouch_for(&ecosystem, self.scheme_of(&ecosystem))
    }

    /// Makes the records with exactly this id give no finding, whether they are added before or after.
    /// They still count for coverage and for names.
    pub fn ignore(&mut self, id: &str) -> Result<(), ErrorKind> {
        if id.is_empty() {
            return Err(ErrorKind::InvalidArgument);
        }
        let id = self.store.add_shared_text(id.as_bytes())?;
        if let Err(place) = self.ignored.binary_search(&id) {
            self.ignored.try_reserve(1).map_err(OutOfMemory::from)?;
            self.ignored.insert(place, id);
        }
        Ok(())
    }

    fn is_ignored(&self, id: TextId) -> bool {
        self.ignored.binary_search(&id).is_ok()
    }

    fn scheme_of(&self, ecosystem: &Ecosystem) -> Option<Scheme> {
        self.scheme.or_else(|| Scheme::from_name(ecosystem.family()))
    }

    /// Whether the set holds the records of this ecosystem and release, or was told so.
    pub fn covers(&self, ecosystem: &str) -> bool {
        Ecosystem::new(ecosystem.as_bytes())
            .is_some_and(|asked| self.coverage.of(&asked).is_covered)
    }

    /// What it has read.
    pub fn counts(&self) -> AdvisoryCounts {
        AdvisoryCounts { promises_more_pages: self.coverage.pages.is_one_missing(), ..self.counts }
    }

    /// How many records it has for each ecosystem and release. Nothing can tell a whole database from
    /// a part of one, so show these beside a verdict.
    pub fn loaded(&self) -> impl Iterator<Item = LoadedRecords<'_>> {
        self.coverage.loaded()
    }

    /// Whether records are known to be missing, for good or until a promised page comes.
    pub fn lacks_records(&self) -> bool {
        self.coverage.lacks_records()
    }

    /// Each entry that names a package, withdrawn ones too, in the order of their records.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = AdvisoryEntry<'_>> + Clone {
        self.store.entries.iter().map(|entry| AdvisoryEntry { store: &self.store, entry })
    }
}
