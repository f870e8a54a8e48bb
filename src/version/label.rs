//! A pre-release label on its own, as in `@beta`.

use core::fmt;
use core::str::FromStr;

use super::identifiers::{self, Role};
use super::parts::Parts;
use super::{Triple, Version};
use crate::memory::Fallible;
use crate::{Flags, ParseError, Parsed};

/// A valid, non-empty pre-release label, ordered by SemVer precedence.
// Held as the version `0.0.0-label`, which brings the order and the inline storage.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(Version);

impl Label {
    /// `0`, the lowest label. As a minimum it admits every pre-release.
    pub const LOWEST: Self = Self(Version::MIN);

    pub(crate) fn read(text: &[u8]) -> Parsed<Self> {
        identifiers::check(text, Role::Prerelease, Flags::empty())?;
        Ok(Self::from_scanned(text, Flags::empty())?)
    }

    pub(crate) fn from_scanned(text: &[u8], flags: Flags) -> Fallible<Self> {
        Parts::full(Triple::ZERO, text).to_version(flags).map(Self)
    }

    pub(crate) fn try_clone(&self) -> Fallible<Self> {
        self.0.try_clone().map(Self)
    }

    /// The label's text.
    pub fn as_str(&self) -> &str {
        self.0.prerelease()
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.0.prerelease_bytes()
    }

    pub(crate) fn terminated(&self) -> &[u8] {
        self.0.terminated_labels().0
    }

    /// Whether `version` is stable or has a label at or above this one.
    pub(crate) fn admits(&self, version: &Version) -> bool {
        *self == Self::LOWEST
            || identifiers::compare(version.prerelease_bytes(), self.as_bytes()).is_ge()
    }
}

impl FromStr for Label {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(text.as_bytes())
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Label({self})")
    }
}
