//! How stable a version is, by the words in it.

use core::fmt;
use core::str::FromStr;

use crate::scheme::meaning_of;

/// How stable a version is. A greater channel is less stable. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Channel {
    /// A release.
    #[default]
    Stable = 0,
    /// A release candidate.
    Rc = 1,
    /// A beta or a preview.
    Beta = 2,
    /// An alpha, a milestone or an early access.
    Alpha = 3,
    /// A nightly, a snapshot, or a pre-release that names no channel.
    Nightly = 4,
}

/// Text is not the name of a [`Channel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the channels are stable, rc, beta, alpha and nightly")]
#[non_exhaustive]
pub struct UnknownChannel;

const WORDS: [(&str, Channel); 24] = [
    ("rc", Channel::Rc),
    ("cr", Channel::Rc),
    ("c", Channel::Rc),
    ("beta", Channel::Beta),
    ("pre", Channel::Beta),
    ("preview", Channel::Beta),
    ("prerelease", Channel::Beta),
    ("eap", Channel::Beta),
    ("b", Channel::Beta),
    ("alpha", Channel::Alpha),
    ("milestone", Channel::Alpha),
    ("ea", Channel::Alpha),
    ("a", Channel::Alpha),
    ("m", Channel::Alpha),
    ("dev", Channel::Nightly),
    ("devel", Channel::Nightly),
    ("snapshot", Channel::Nightly),
    ("nightly", Channel::Nightly),
    ("canary", Channel::Nightly),
    ("next", Channel::Nightly),
    ("insiders", Channel::Nightly),
    ("experimental", Channel::Nightly),
    ("unstable", Channel::Nightly),
    ("wip", Channel::Nightly),
];

impl Channel {
    /// Every channel, the most stable first.
    pub const ALL: &[Self] = &[Self::Stable, Self::Rc, Self::Beta, Self::Alpha, Self::Nightly];

    /// The lower-case name, such as `beta`.
    pub fn name(self) -> &'static str {
        self.terminated_name().trim_end_matches('\0')
    }

    pub(crate) fn terminated_name(self) -> &'static str {
        match self {
            Self::Stable => "stable\0",
            Self::Rc => "rc\0",
            Self::Beta => "beta\0",
            Self::Alpha => "alpha\0",
            Self::Nightly => "nightly\0",
        }
    }

    /// The channel that a word in a version names, in any letter case.
    pub(super) fn of_word(word: &[u8], is_before_digit: bool) -> Option<Self> {
        // A pull request's build, as in `pr123`.
        if is_before_digit && word.eq_ignore_ascii_case(b"pr") {
            return Some(Self::Beta);
        }
        meaning_of(word, &WORDS)
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads what [`Channel::name`] gives, in any letter case.
impl FromStr for Channel {
    type Err = UnknownChannel;

    fn from_str(name: &str) -> Result<Self, UnknownChannel> {
        let known = Self::ALL.iter().find(|channel| channel.name().eq_ignore_ascii_case(name));
        known.copied().ok_or(UnknownChannel)
    }
}
