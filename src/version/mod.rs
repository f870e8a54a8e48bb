//! A SemVer 2.0.0 version: the value, its order and its text.

mod coerce;
pub(crate) mod fault;
pub(crate) mod find;
pub(crate) mod identifiers;
pub(crate) mod key;
mod label;
pub(crate) mod parse;
pub(crate) mod parts;
pub(crate) mod print;
pub(crate) mod reader;
mod release;
pub(crate) mod scan;
pub(crate) mod sort_key;
mod storage;
pub(crate) mod triple;

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

pub use identifiers::Identifier;
pub use label::Label;
pub use release::{IncrementError, PrereleaseBase, Release};
pub use triple::MAX_NUMBER;
pub(crate) use triple::Triple;

use crate::memory::{self, Fallible};
use key::{Key, Stage};
use storage::Storage;

/// The two parts of a version that follow the three numbers.
pub(crate) const PRERELEASE: usize = 3;
pub(crate) const BUILD: usize = 4;

/// The most bytes in the text of a version, and in a label given on its own or in a query.
pub const MAX_VERSION_LENGTH: usize = 1024;

/// A valid SemVer 2.0.0 version.
///
/// `Eq`, `Ord` and `Hash` follow SemVer precedence, so they ignore build metadata. See
/// [`Version::cmp_with_build`].
///
/// ```
/// use semver::Version;
///
/// let candidate = Version::parse("1.4.0-rc.2+linux")?;
/// assert_eq!((candidate.minor(), candidate.prerelease()), (4, "rc.2"));
/// assert!(candidate < "1.4.0-rc.10".parse()? && candidate == "1.4.0-rc.2".parse()?);
/// # Ok::<(), semver::ParseError>(())
/// ```
pub struct Version(Storage);

impl Version {
    /// `0.0.0-0`, the lowest version.
    pub const MIN: Self = Self::from_exact_key(Key::new(Triple::ZERO, Stage::LowestPrerelease));
    /// The highest version, with [`MAX_NUMBER`] three times.
    pub const MAX: Self = Self(Storage::MAX);
    pub(crate) const ZERO: Self = Self::from_exact_key(Key::new(Triple::ZERO, Stage::Stable));

    pub(crate) const fn from_exact_key(key: Key) -> Self {
        Self(Storage::bare(key))
    }

    /// Becomes the version that `key` stands for by itself, writing no more than it must.
    pub(crate) fn set_bare(&mut self, key: Key) {
        self.0.set_bare(key);
    }

    /// Every part must be valid, and spelled as it is stored.
    pub(crate) fn assemble(triple: Triple, prerelease: &[u8], build: &[u8]) -> Fallible<Self> {
        Storage::new(triple, prerelease, build).map(Self)
    }

    pub(crate) fn try_clone(&self) -> Fallible<Self> {
        self.0.try_clone().map(Self)
    }

    /// The first number.
    pub fn major(&self) -> u64 {
        self.triple().0[triple::MAJOR]
    }

    /// The second number.
    pub fn minor(&self) -> u64 {
        self.triple().0[triple::MINOR]
    }

    /// The third number.
    pub fn patch(&self) -> u64 {
        self.triple().0[triple::PATCH]
    }

    /// The pre-release label, or `""`.
    pub fn prerelease(&self) -> &str {
        ascii(self.prerelease_bytes())
    }

    /// The build metadata, or `""`.
    pub fn build(&self) -> &str {
        ascii(self.build_bytes())
    }

    /// The identifiers of the pre-release label, from the left.
    pub fn prerelease_identifiers(&self) -> impl Iterator<Item = Identifier<'_>> {
        identifiers::walk(self.prerelease())
    }

    /// The identifiers of the build metadata, from the left.
    pub fn build_identifiers(&self) -> impl Iterator<Item = Identifier<'_>> {
        identifiers::walk(self.build())
    }

    /// Whether the version has a pre-release label.
    #[inline]
    pub fn is_prerelease(&self) -> bool {
        !self.key().is_at(Stage::Stable)
            && (self.key().holds_numbers() || !self.prerelease_bytes().is_empty())
    }

    /// Precedence, with ties broken by build metadata: none first, then ordered like labels.
    pub fn cmp_with_build(&self, other: &Self) -> Ordering {
        self.cmp(other)
            .then_with(|| identifiers::compare_builds(self.build_bytes(), other.build_bytes()))
    }

    pub(crate) fn key(&self) -> Key {
        self.0.key()
    }

    pub(crate) fn triple(&self) -> Triple {
        self.0.triple()
    }

    pub(crate) fn shares_triple(&self, other: &Self) -> bool {
        self.key().shares_numbers(other.key())
            && (self.key().holds_numbers() || self.triple() == other.triple())
    }

    pub(crate) fn terminated_labels(&self) -> (&[u8], &[u8]) {
        self.0.terminated_labels()
    }

    pub(crate) fn prerelease_bytes(&self) -> &[u8] {
        unterminated(self.terminated_labels().0)
    }

    pub(crate) fn build_bytes(&self) -> &[u8] {
        unterminated(self.terminated_labels().1)
    }

    pub(crate) fn try_without_build(&self) -> Fallible<Self> {
        Self::assemble(self.triple(), self.prerelease_bytes(), b"")
    }

    /// The two keys must be equal.
    fn cmp_in_full(&self, other: &Self) -> Ordering {
        let by_numbers = if self.key().holds_numbers() {
            Ordering::Equal
        } else {
            self.triple().cmp(&other.triple())
        };
        by_numbers
            .then_with(|| identifiers::compare(self.prerelease_bytes(), other.prerelease_bytes()))
    }
}

impl Clone for Version {
    fn clone(&self) -> Self {
        memory::or_panic(self.try_clone())
    }
}

fn ascii(label: &[u8]) -> &str {
    core::str::from_utf8(label).expect("a checked label is ASCII")
}

fn unterminated(label: &[u8]) -> &[u8] {
    &label[..label.len() - 1]
}

impl Ord for Version {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if !self.key().is_exact() && self.key() == other.key() {
            return self.cmp_in_full(other);
        }
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Version {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Version {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Version {}

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.triple(), self.prerelease_bytes()).hash(state);
    }
}

impl AsRef<Version> for Version {
    fn as_ref(&self) -> &Version {
        self
    }
}
