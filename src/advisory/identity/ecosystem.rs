//! An ecosystem and its release in one spelling, and which entries apply to it.

use super::buffer::Buffer;
use super::name::small_byte;
use super::release::{Releases, is_narrower};
use super::spellings::{Packages, Spellings};
use super::split_once;

/// Such as `ubuntu:18.04`. Its *family* is the ecosystem without the release.
pub(crate) struct Ecosystem {
    pub spellings: &'static Spellings,
    /// A CVE record's vendor, which stands where a release does, has up to 512 bytes.
    text: Buffer<520>,
    family_len: usize,
}

impl Ecosystem {
    /// `None` if it is too long.
    pub fn new(name: &[u8]) -> Option<Self> {
        let (family, release) = split_once(name, b':');
        let spellings = Spellings::of(family.trim_ascii());
        let family =
            if spellings.is_known() { spellings.name.as_bytes() } else { family.trim_ascii() };
        let mut ecosystem = Self { spellings, text: Buffer::EMPTY, family_len: family.len() };
        let mut write = |piece: &[u8]| {
            (0..piece.len()).try_for_each(|at| ecosystem.text.push(&[small_byte(piece, at)]))
        };
        write(family)?;
        spellings.releases.spell(release.trim_ascii(), &mut write)?;
        Some(ecosystem)
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    pub fn family(&self) -> &[u8] {
        &self.as_bytes()[..self.family_len]
    }

    /// Empty if it has none.
    pub fn release(&self) -> &[u8] {
        self.as_bytes().get(self.family_len + 1..).unwrap_or_default()
    }

    pub fn has_release(&self) -> bool {
        self.text.len() > self.family_len
    }

    /// Whether its release is a code name that is not in the table, such as `sid`.
    pub fn has_unknown_code_name(&self) -> bool {
        matches!(self.spellings.releases, Releases::CodeNames(_))
            && self.has_release()
            && !self.release().iter().any(u8::is_ascii_digit)
    }

    pub fn is_cve(&self) -> bool {
        self.spellings.packages == Packages::Products
    }

    /// The ecosystems whose entries apply to this one: with no release, with each start of this
    /// release up to a dot, and with all of it.
    pub fn applying(&self) -> impl DoubleEndedIterator<Item = &[u8]> {
        let text = self.as_bytes();
        let has_levels = !self.is_cve();
        let is_end = move |&end: &usize| {
            end == self.family_len || end == text.len() || has_levels && text[end] == b'.'
        };
        (self.family_len..=text.len()).filter(is_end).map(|end| &text[..end])
    }

    /// Whether `other`, in the one spelling, is a narrower release of this, as `fips:22.04` is of 22.04.
    pub fn is_wider_than(&self, other: &[u8]) -> bool {
        let Some([b':', release @ ..]) = other.strip_prefix(self.family()) else { return false };
        self.has_release() && !self.is_cve() && is_narrower(release, self.release())
    }
}
