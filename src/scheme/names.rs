//! The names of schemes, and of the ecosystems that use each.

use core::fmt;
use core::str::FromStr;

use super::Scheme;

/// Text is not the name of a [`Scheme`], or of an ecosystem whose order is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no scheme or known ecosystem has this name")]
#[non_exhaustive]
pub struct UnknownScheme;

impl Scheme {
    /// Its own name with a terminator, and its other names.
    fn names(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Semver => (
                "semver\0",
                &[
                    "npm",
                    "cargo",
                    "crates.io",
                    "go",
                    "golang",
                    "hex",
                    "swifturl",
                    "github actions",
                    "kubernetes",
                    "vscode",
                ],
            ),
            Self::Generic => ("generic\0", &["intdot", "openssl"]),
            Self::Pypi => ("pypi\0", &["pip"]),
            Self::Maven => ("maven\0", &[]),
            Self::Gem => ("gem\0", &["rubygems"]),
            Self::Composer => ("composer\0", &["packagist"]),
            Self::Nuget => ("nuget\0", &[]),
            Self::Deb => ("deb\0", &["debian", "ubuntu", "dpkg"]),
            Self::Rpm => (
                "rpm\0",
                &[
                    "red hat",
                    "almalinux",
                    "rocky linux",
                    "suse",
                    "opensuse",
                    "mageia",
                    "openeuler",
                    "azure linux",
                    "photon os",
                ],
            ),
            Self::Apk => (
                "apk\0",
                &[
                    "alpine",
                    "alpaquita",
                    "bellsoft hardened containers",
                    "chainguard",
                    "wolfi",
                    "minimos",
                    "cleanstart",
                ],
            ),
            Self::Alpm => ("alpm\0", &["arch", "pacman"]),
            Self::Pub => ("pub\0", &["dart", "julia"]),
            Self::Bitnami => ("bitnami\0", &[]),
        }
    }

    /// The lower-case name, such as `deb`.
    pub fn name(self) -> &'static str {
        self.terminated_name().trim_end_matches('\0')
    }

    pub(crate) fn terminated_name(self) -> &'static str {
        self.names().0
    }

    /// The scheme of this name or ecosystem, in any letter case. All from the first `:` is ignored,
    /// so OSV's `Debian:12` is [`Scheme::Deb`].
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        let name = name.as_ref().split(|&byte| byte == b':').next()?;
        Self::ALL.iter().copied().find(|scheme| scheme.has_name(name))
    }

    #[inline]
    pub(crate) fn has_name(self, name: &[u8]) -> bool {
        let (terminated, others) = self.names();
        let own = &terminated.as_bytes()[..terminated.len() - 1];
        own.eq_ignore_ascii_case(name)
            || others.iter().any(|other| other.as_bytes().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// As [`Scheme::from_name`].
impl FromStr for Scheme {
    type Err = UnknownScheme;

    fn from_str(name: &str) -> Result<Self, UnknownScheme> {
        Self::from_name(name).ok_or(UnknownScheme)
    }
}
