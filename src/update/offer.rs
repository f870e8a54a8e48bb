//! What an updater says of a version that it is offered.

use core::fmt;

use crate::codegen::terminated;

/// An update of some size, or why a version is none. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Offer {
    /// The scheme cannot read it.
    Invalid = 0,
    /// It is not above the current version.
    NotNewer = 1,
    /// An update with the same epoch and first two numbers.
    Patch = 2,
    /// An update with another second number.
    Minor = 3,
    /// An update with another epoch or first number.
    Major = 4,
    /// It is newer, but for another board, base image or product.
    OtherFlavour = 5,
    /// It is newer, but on a less stable channel.
    LessStable = 6,
    /// It is newer, but outside the range that was set.
    Outside = 7,
    /// It is newer, but has more or fewer numbers.
    OtherPrecision = 8,
    /// It sorts higher, but is a date or a commit among releases.
    Stray = 9,
}

impl Offer {
    /// Every offer, by its discriminant.
    pub const ALL: &[Self] = &[
        Self::Invalid,
        Self::NotNewer,
        Self::Patch,
        Self::Minor,
        Self::Major,
        Self::OtherFlavour,
        Self::LessStable,
        Self::Outside,
        Self::OtherPrecision,
        Self::Stray,
    ];

    /// Whether it is a patch, a minor or a major update.
    pub fn is_update(self) -> bool {
        matches!(self, Self::Patch | Self::Minor | Self::Major)
    }

    pub(crate) fn terminated_message(self) -> &'static str {
        match self {
            Self::Invalid => terminated!("it is not a version"),
            Self::NotNewer => terminated!("it is not newer"),
            Self::Patch => terminated!("it is a patch"),
            Self::Minor => terminated!("it is a minor update"),
            Self::Major => terminated!("it is a major update"),
            Self::OtherFlavour => terminated!("it is of another flavour"),
            Self::LessStable => terminated!("it is less stable than the channel allows"),
            Self::Outside => terminated!("it is newer, but outside the range"),
            Self::OtherPrecision => terminated!("it is newer, but has more or fewer numbers"),
            Self::Stray => terminated!("it looks like a date or a commit, and not like a release"),
        }
    }
}

/// A sentence that is fit to show to a user.
impl fmt::Display for Offer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.terminated_message().trim_end_matches('\0'))
    }
}
