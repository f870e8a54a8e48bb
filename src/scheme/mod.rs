//! Orders other than SemVer's. Each is one file that turns text into a key, and all that follows
//! here knows only keys.

mod alpm;
mod apk;
mod bitnami;
pub(crate) mod composer;
mod deb;
mod direct;
mod find;
mod gem;
mod generic;
pub(crate) mod key;
mod maven;
mod names;
mod nuget;
mod pub_dev;
pub(crate) mod pypi;
pub(crate) mod rpm;
pub(crate) mod semver;
mod text;
mod value;

pub use names::UnknownScheme;
pub(crate) use text::meaning_of;
pub use value::SchemeVersion;

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::memory::{self, Fallible};
use crate::sorting::{Keys, Order, Slot};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, MAX_LIST_LENGTH, MAX_VERSION_LENGTH, ParseError, Parsed};
use key::{KeyWriter, MOST_KEY_LEN};

/// Nearly every key fits in this, which is quick to clear.
const ORDINARY_KEY_LEN: usize = 64;

/// One ecosystem's way to write and order versions. The discriminants are the C API's.
///
/// ```
/// use semver::Scheme;
///
/// let scheme: Scheme = "Debian:12".parse()?;
/// assert!(scheme.compare("1:2.3", "9.9")?.is_gt() && scheme.key("1.0~rc1")? < scheme.key("1.0")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Scheme {
    /// SemVer's order, also of `v1.2` and `01.2.3`.
    Semver = 0,
    /// For software that follows no standard, such as OpenSSL's `1.1.1w` and Java's `1.8.0_77`.
    Generic = 1,
    /// Python's, PEP 440.
    Pypi = 2,
    /// Maven's.
    Maven = 3,
    /// RubyGems'.
    Gem = 4,
    /// Composer's.
    Composer = 5,
    /// NuGet's.
    Nuget = 6,
    /// Debian's and Ubuntu's.
    Deb = 7,
    /// RPM's.
    Rpm = 8,
    /// Alpine's.
    Apk = 9,
    /// Arch Linux's.
    Alpm = 10,
    /// Dart's and Julia's, in which build metadata counts.
    Pub = 11,
    /// Bitnami's, in which `1.2.3-1` is a revision above `1.2.3`.
    Bitnami = 12,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stability {
    Stable,
    Prerelease,
}

impl Stability {
    pub fn prerelease_if(is_prerelease: bool) -> Self {
        if is_prerelease { Self::Prerelease } else { Self::Stable }
    }
}

impl Scheme {
    /// Every scheme.
    pub const ALL: &[Self] = &[
        Self::Semver,
        Self::Generic,
        Self::Pypi,
        Self::Maven,
        Self::Gem,
        Self::Composer,
        Self::Nuget,
        Self::Deb,
        Self::Rpm,
        Self::Apk,
        Self::Alpm,
        Self::Pub,
        Self::Bitnami,
    ];

    /// Whether its versions are written as SemVer's are. Pub and Bitnami order a few of them
    /// otherwise, since build metadata and revisions count there.
    pub fn is_written_as_semver(self) -> bool {
        matches!(self, Self::Semver | Self::Pub | Self::Bitnami)
    }

    /// Writes as much of the key as fits, and gives its whole length.
    #[inline]
    pub(crate) fn write_key(self, text: &[u8], buffer: &mut [u8]) -> Parsed<(usize, Stability)> {
        let write = match self {
            Self::Semver => semver::write_key,
            Self::Generic => generic::write_key,
            Self::Pypi => pypi::write_key,
            Self::Maven => maven::write_key,
            Self::Gem => gem::write_key,
            Self::Composer => composer::write_key,
            Self::Nuget => nuget::write_key,
            Self::Deb => deb::write_key,
            Self::Rpm => rpm::write_key,
            Self::Apk => apk::write_key,
            Self::Alpm => alpm::write_key,
            Self::Pub => pub_dev::write_key,
            Self::Bitnami => bitnami::write_key,
        };
        let (version, start) = within_limits(text)?;
        let mut key = KeyWriter::new(buffer);
        // The others name each byte that they take, so for them a pass of its own finds nothing.
        if matches!(self, Self::Composer | Self::Alpm) {
            check_bytes(version).map_err(|fault| fault.shifted(start))?;
        }
        let stability = write(Input::new(version), &mut key)
            .map_err(|fault| check_bytes(version).err().unwrap_or(fault).shifted(start))?;
        Ok((key.len(), stability))
    }

    /// Shows `visit` the key of `text`, which takes no allocation.
    #[inline]
    pub(crate) fn with_key<T>(
        self,
        text: &[u8],
        visit: impl FnOnce(&[u8], Stability) -> T,
    ) -> Parsed<T> {
        #[cold]
        #[inline(never)]
        fn with_long_key<T>(
            scheme: Scheme,
            text: &[u8],
            visit: impl FnOnce(&[u8]) -> T,
        ) -> Parsed<T> {
            let mut buffer = [0; MOST_KEY_LEN];
            let (len, _) = scheme.write_key(text, &mut buffer)?;
            Ok(visit(&buffer[..len]))
        }
        let mut buffer = [0; ORDINARY_KEY_LEN];
        let (len, stability) = self.write_key(text, &mut buffer)?;
        match buffer.get(..len) {
            Some(key) => Ok(visit(key, stability)),
            None => with_long_key(self, text, |key| visit(key, stability)),
        }
    }

    /// Checks that `text` is a version of this scheme, without allocating.
    pub fn check(self, text: impl AsRef<[u8]>) -> Result<(), ParseError> {
        self.is_prerelease(text).map(drop)
    }

    /// Whether the version comes before a release, as `1.0~rc1` does in Debian.
    pub fn is_prerelease(self, text: impl AsRef<[u8]>) -> Result<bool, ParseError> {
        Ok(self.stability(text.as_ref())? == Stability::Prerelease)
    }

    // Dozens of places check a version, and a copy in each would add kilobytes.
    #[inline(never)]
    fn stability(self, text: &[u8]) -> Parsed<Stability> {
        let (_, stability) = self.write_key(text, &mut [])?;
        Ok(stability)
    }

    /// Bytes that order like the version. No key is the start of another, none starts with `ff`, and
    /// the format never changes.
    pub fn key(self, text: impl AsRef<[u8]>) -> Result<Vec<u8>, ParseError> {
        Ok(self.with_key(text.as_ref(), |key, _| memory::concat(&[key]))??)
    }

    /// The order of two versions, without allocating. A fault in `left` is reported first.
    pub fn compare(
        self,
        left: impl AsRef<[u8]>,
        right: impl AsRef<[u8]>,
    ) -> Result<Ordering, ParseError> {
        let (left, right) = (left.as_ref(), right.as_ref());
        let order = match self {
            Self::Deb => deb::compare(left, right),
            Self::Rpm => rpm::compare(left, right),
            Self::Generic => generic::compare(left, right),
            _ => None,
        };
        order.map_or_else(|| self.compare_keys(left, right), Ok)
    }

    fn compare_keys(self, left: &[u8], right: &[u8]) -> Parsed<Ordering> {
        self.with_key(left, |left, _| self.with_key(right, |right, _| left.cmp(right)))?
    }

    /// The places of the valid `texts` in `order`, and those of the invalid ones. Equal versions keep
    /// their order. Panics past [`MAX_LIST_LENGTH`] texts.
    pub fn sorted_indexes(
        self,
        texts: impl IntoIterator<Item: AsRef<[u8]>, IntoIter: ExactSizeIterator>,
        order: Order,
    ) -> (Vec<usize>, Vec<usize>) {
        let texts = texts.into_iter();
        assert!(texts.len() <= MAX_LIST_LENGTH, "too many versions for one list");
        let (valid, invalid) = memory::or_panic(self.sort(texts, Some(order)));
        (valid.into_iter().map(Slot::id).collect(), invalid)
    }

    pub(crate) fn sort(
        self,
        texts: impl ExactSizeIterator<Item: AsRef<[u8]>>,
        order: Option<Order>,
    ) -> Fallible<(Vec<Slot>, Vec<usize>)> {
        let mut keys = Keys::with_capacity(texts.len())?;
        let (mut valid, mut invalid) = (memory::with_capacity(texts.len())?, Vec::new());
        for (id, text) in texts.enumerate() {
            let mut push = |key: &[u8]| keys.push(key.len(), |keys| keys.extend_from_slice(key));
            match self.with_key(text.as_ref(), |key, _| push(key)) {
                Ok(pushed) => {
                    pushed?;
                    valid.push(Slot::new(0, id));
                }
                Err(_) => {
                    push(b"")?;
                    memory::push(&mut invalid, id)?;
                }
            }
        }
        if let Some(order) = order {
            keys.sort(&mut valid, order)?;
        }
        Ok((valid, invalid))
    }
}

/// `text` without the whitespace around it, and where that starts.
#[inline]
pub(crate) fn trimmed(text: &[u8]) -> (&[u8], usize) {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(|&byte| byte > b' ');
    if is_visible(text.first()) && is_visible(text.last()) { (text, 0) } else { trim(text) }
}

#[cold]
fn trim(text: &[u8]) -> (&[u8], usize) {
    let start = text.iter().take_while(|&&byte| is_space(byte)).count();
    let end = text.iter().rposition(|&byte| !is_space(byte)).map_or(start, |last| last + 1);
    (&text[start..end], start)
}

/// Whether `text` starts with a number, perhaps after a `v`. Some schemes read any word as a version,
/// and this tells what was meant as one.
pub fn starts_like_version(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', ..] | [b'v' | b'V', b'0'..=b'9', ..])
}

/// Checks that some scheme could read `text`.
pub(crate) fn check_in_any_scheme(text: &[u8]) -> Parsed<()> {
    let (version, start) = within_limits(text)?;
    check_bytes(version).map_err(|fault| fault.shifted(start))
}

/// Whether `byte` can stand in a version of some scheme. The others make ranges and placeholders,
/// such as `${project.version}`, which some authorities would order as if they were versions.
pub(crate) fn is_version_byte(byte: u8) -> bool {
    static IS_ALLOWED: [bool; 256] = {
        let (mut is_allowed, mut byte) = ([false; 256], b'!');
        while byte <= b'~' {
            is_allowed[byte as usize] = !matches!(
                byte,
                b'$' | b'%'
                    | b'{'
                    | b'}'
                    | b'['
                    | b']'
                    | b'('
                    | b')'
                    | b','
                    | b'<'
                    | b'>'
                    | b'='
                    | b'|'
            );
            byte += 1;
        }
        is_allowed
    };
    IS_ALLOWED[usize::from(byte)]
}

/// What [`trimmed`] gives, unless that is too long or empty.
fn within_limits(text: &[u8]) -> Parsed<(&[u8], usize)> {
    if text.len() > MAX_VERSION_LENGTH {
        return Err(ParseError::new(ErrorKind::TooLong, MAX_VERSION_LENGTH));
    }
    match trimmed(text) {
        ([], _) => Err(ParseError::new(ErrorKind::EmptyVersionString, 0)),
        trimmed => Ok(trimmed),
    }
}

fn check_bytes(version: &[u8]) -> Parsed<()> {
    let foreign = version.iter().position(|&byte| !is_version_byte(byte));
    foreign.map_or(Ok(()), |at| Err(ParseError::new(ErrorKind::UnexpectedCharacter, at)))
}
