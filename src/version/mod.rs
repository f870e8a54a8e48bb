//! A SemVer 2.0.0 version: the value, its order and its text.

mod coerce;
pub(crate) mod identifiers;
pub(crate) mod key;
mod label;
pub(crate) mod parse;
pub(crate) mod quick;
mod release;
mod short_label;
pub(crate) mod sort_key;
mod storage;
pub(crate) mod triple;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::hint::black_box;

pub use identifiers::Identifier;
pub use label::Label;
pub use release::{IncrementError, PrereleaseBase, Release};
pub use triple::MAX_NUMBER;
pub(crate) use triple::Triple;

use crate::Flags;
use crate::memory::{self, OutOfMemory};
use key::{Key, Stage};
use storage::Storage;

/// The most bytes in the text of a version, and in a label given on its own or in a query.
pub const MAX_VERSION_LENGTH: usize = 1024;

/// A valid SemVer 2.0.0 version.
///
/// `Eq`, `Ord` and `Hash` follow SemVer precedence, so they ignore build metadata. See
/// [`Version::cmp_with_build`].
#[derive(Clone)]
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

    /// Every part must be valid.
    #[inline]
    pub(crate) fn assemble(
        triple: Triple,
        prerelease: &[u8],
        build: &[u8],
    ) -> Result<Self, OutOfMemory> {
        Storage::new(triple, prerelease, build).map(Self)
    }

    /// Like `assemble`, for a label that was checked under `flags` and may be zero-padded.
    pub(crate) fn from_checked(
        triple: Triple,
        prerelease: &[u8],
        build: &[u8],
        flags: Flags,
    ) -> Result<Self, OutOfMemory> {
        let may_be_padded = flags.allows(Flags::ALLOW_LEADING_ZEROS);
        let unpadded = may_be_padded.then(|| identifiers::unpadded(prerelease)).flatten();
        Self::assemble(triple, unpadded.as_deref().unwrap_or(prerelease), build)
    }

    #[inline(never)]
    pub(crate) fn stable(triple: Triple) -> Self {
        memory::or_unwind(Self::assemble(triple, b"", b""))
    }

    /// `triple` with the label `0`.
    #[inline(never)]
    pub(crate) fn lowest_of(triple: Triple) -> Self {
        memory::or_unwind(Self::assemble(triple, b"0", b""))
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

    #[inline]
    pub(crate) fn key(&self) -> Key {
        self.0.key()
    }

    #[inline(never)]
    pub(crate) fn triple(&self) -> Triple {
        self.0.triple()
    }

    #[inline]
    pub(crate) fn owns_memory(&self) -> bool {
        self.0.owns_memory()
    }

    #[inline]
    pub(crate) fn shares_triple(&self, other: &Self) -> bool {
        self.key().shares_numbers(other.key())
            && (self.key().holds_numbers() || self.triple() == other.triple())
    }

    #[inline]
    pub(crate) fn terminated_labels(&self) -> (&[u8], &[u8]) {
        self.0.terminated_labels()
    }

    #[inline(never)]
    pub(crate) fn prerelease_bytes(&self) -> &[u8] {
        unterminated(self.terminated_labels().0)
    }

    pub(crate) fn build_bytes(&self) -> &[u8] {
        unterminated(self.terminated_labels().1)
    }

    pub(crate) fn text_len(&self) -> usize {
        let digits =
            self.triple().0.map(|number| number.checked_ilog10().unwrap_or(0) as usize + 1);
        let labels = [self.prerelease_bytes(), self.build_bytes()]
            .map(|label| label.len() + usize::from(!label.is_empty()));
        digits.into_iter().chain(labels).sum::<usize>() + 2
    }

    pub(crate) fn without_build(self) -> Self {
        match self.build_bytes() {
            b"" => self,
            _ => memory::or_unwind(Self::assemble(self.triple(), self.prerelease_bytes(), b"")),
        }
    }

    /// The version just above this one: `1.2.4-0` after `1.2.3`, `1.2.3-rc.0` after `1.2.3-rc`.
    pub(crate) fn successor(&self) -> Option<Self> {
        if !self.is_prerelease() {
            return self.triple().next().map(Self::lowest_of);
        }
        let label = memory::concat(&[self.prerelease_bytes(), b".0"]);
        Some(memory::or_unwind(Self::assemble(self.triple(), &label, b"")))
    }

    /// The version just below this one, if it has the same major and minor.
    pub(crate) fn predecessor(&self) -> Option<Self> {
        match self.prerelease_bytes() {
            b"0" => self.triple().previous_patch().map(Self::stable),
            label => label
                .strip_suffix(b".0")
                .map(|shorter| memory::or_unwind(Self::assemble(self.triple(), shorter, b""))),
        }
    }

    /// Starts to bring the version into the cache. Its two ends may lie in different lines.
    #[inline(always)]
    pub(crate) fn fetch(&self) {
        black_box(self.key().0 ^ u64::from(self.owns_memory()));
    }

    /// The two keys must be equal.
    #[inline(never)]
    fn cmp_in_full(&self, other: &Self) -> Ordering {
        match (self.0.short_label(), other.0.short_label()) {
            (Some(ours), Some(theirs)) => ours.compare(theirs),
            _ => self.cmp_by_parts(other),
        }
    }

    #[inline(never)]
    fn cmp_by_parts(&self, other: &Self) -> Ordering {
        let by_numbers = match self.key().holds_numbers() {
            true => Ordering::Equal,
            false => self.triple().cmp(&other.triple()),
        };
        by_numbers.then_with(|| {
            let label = |version| unterminated(Self::terminated_labels(version).0);
            identifiers::compare_prereleases(label(self), label(other))
        })
    }
}

fn ascii(label: &[u8]) -> &str {
    std::str::from_utf8(label).expect("a checked label is ASCII")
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

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = fmt::from_fn(|f| {
            write!(f, "{}", self.triple())?;
            [('-', self.prerelease()), ('+', self.build())]
                .into_iter()
                .filter(|(_, label)| !label.is_empty())
                .try_for_each(|(sign, label)| write!(f, "{sign}{label}"))
        });
        if f.width().is_some() { f.pad(&text.to_string()) } else { text.fmt(f) }
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version({self})")
    }
}
