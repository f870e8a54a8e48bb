//! A version of a scheme as a value.

use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Scheme, Stability};
use crate::{ParseError, memory};

/// A valid version of one scheme. It compares and hashes by its key, and prints as it was written.
///
/// Versions of different schemes are never equal, and are ordered by scheme.
///
/// ```
/// use semver::Scheme;
///
/// let (beta, release) = (Scheme::Pypi.parse("1.0B2")?, Scheme::Pypi.parse("1.0")?);
/// assert!(beta < release && release == Scheme::Pypi.parse("1.0.0")?);
/// assert_eq!((beta.to_string().as_str(), beta.is_prerelease()), ("1.0B2", true));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone)]
pub struct SchemeVersion {
    scheme: Scheme,
    stability: Stability,
    /// The key, then the text.
    bytes: Box<[u8]>,
    key_len: usize,
}

impl Scheme {
    /// Reads a version. Whitespace around it is skipped.
    pub fn parse(self, text: impl AsRef<[u8]>) -> Result<SchemeVersion, ParseError> {
        let text = text.as_ref();
        self.with_key(text, |key, stability| {
            let bytes = memory::concat(&[key, super::trimmed(text).0])?.into();
            Ok(SchemeVersion { scheme: self, stability, bytes, key_len: key.len() })
        })?
    }
}

impl SchemeVersion {
    /// The scheme that it was read in.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The text as it was written, without the whitespace around it.
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[self.key_len..]).expect("a valid version is ASCII")
    }

    /// What [`Scheme::key`] gives.
    pub fn key(&self) -> &[u8] {
        &self.bytes[..self.key_len]
    }

    /// What [`Scheme::is_prerelease`] gives.
    pub fn is_prerelease(&self) -> bool {
        self.stability == Stability::Prerelease
    }

    fn identity(&self) -> (u8, &[u8]) {
        (self.scheme as u8, self.key())
    }
}

impl AsRef<[u8]> for SchemeVersion {
    /// The text.
    fn as_ref(&self) -> &[u8] {
        self.as_str().as_bytes()
    }
}

impl Ord for SchemeVersion {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl PartialOrd for SchemeVersion {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for SchemeVersion {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for SchemeVersion {}

impl Hash for SchemeVersion {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Display for SchemeVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for SchemeVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SchemeVersion({} {self})", self.scheme)
    }
}
