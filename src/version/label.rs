//! A pre-release label on its own, as in `@beta`.

use std::fmt;
use std::str::FromStr;

use super::identifiers::{self, Role};
use super::{Triple, Version};
use crate::memory;
use crate::span::Span;
use crate::{Flags, ParseError};

/// A valid, non-empty pre-release label, ordered by SemVer precedence.
// Held as the version `0.0.0-label`, which brings the order and the inline storage.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(Version);

impl Label {
    /// `0`, the lowest label. As a minimum it admits every pre-release.
    pub const LOWEST: Self = Self(Version::MIN);

    pub(crate) fn read(text: Span<'_>, role: Role, flags: Flags) -> Result<Self, ParseError> {
        identifiers::check(text, role, flags)?;
        Ok(Self(memory::or_unwind(Version::from_checked(Triple::ZERO, text.bytes, b"", flags))))
    }

    /// The label of `version`, unless it is stable.
    pub(crate) fn of(version: &Version) -> Option<Self> {
        let carrier = || Version::assemble(Triple::ZERO, version.prerelease_bytes(), b"");
        version.is_prerelease().then(|| Self(memory::or_unwind(carrier())))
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
            || identifiers::compare_prereleases(version.prerelease_bytes(), self.as_bytes()).is_ge()
    }

    /// The pre-release of `triple` with this label.
    pub(crate) fn on(&self, triple: Triple) -> Version {
        memory::or_unwind(Version::assemble(triple, self.as_bytes(), b""))
    }
}

impl FromStr for Label {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(Span::new(text.as_bytes()), Role::Prerelease, Flags::empty())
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
