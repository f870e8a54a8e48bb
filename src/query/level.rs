//! How much a stretch of versions admits.

use crate::version::Triple;
use crate::{Label, Version};

/// The least that a version must be to match. A lower level admits more.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// Stable versions, and pre-releases from this label up.
    From(Label),
    Stable,
    Nothing,
}

impl Level {
    pub const EVERYTHING: Self = Self::From(Label::LOWEST);

    pub fn from_label(label: Option<Label>) -> Self {
        label.map_or(Self::Stable, Self::From)
    }

    /// The highest level that admits `version`.
    pub fn of(version: &Version) -> Self {
        Self::from_label(Label::of(version))
    }

    pub fn label(&self) -> Option<&Label> {
        match self {
            Self::From(label) => Some(label),
            Self::Stable | Self::Nothing => None,
        }
    }

    pub fn admits(&self, version: &Version) -> bool {
        match self {
            Self::From(label) => label.admits(version),
            Self::Stable => !version.is_prerelease(),
            Self::Nothing => false,
        }
    }

    /// The lowest version of `triple` that the level admits, unless it is `Nothing`.
    pub fn first_of(&self, triple: Triple) -> Version {
        self.label().map_or_else(|| Version::stable(triple), |label| label.on(triple))
    }
}
