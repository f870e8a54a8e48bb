//! A version as an updater reads it: found in its text, without its hashes, and with its key.

use core::cmp::Ordering;
use core::fmt::Write;

use smallvec::SmallVec;

use super::Channel;
use super::anatomy::{Anatomy, Layout};
use super::pieces::{may_hold_hash, pieces};
use crate::scheme::{Stability, semver, trimmed};
use crate::version::find::{Found, without_archive_ending};
use crate::{ErrorKind, Flags, MAX_VERSION_LENGTH, ParseError, Parsed, Scheme, Version};

fn too_long() -> ParseError {
    ParseError::new(ErrorKind::TooLong, MAX_VERSION_LENGTH)
}

/// How the texts of one updater are read.
#[derive(Clone, Copy)]
pub(super) struct Manner<'a> {
    pub scheme: Scheme,
    pub finds: bool,
    /// Only in `semver`.
    pub splits_counters: bool,
    pub pattern: Option<&'a [u8]>,
}

impl Manner<'_> {
    pub fn plain(scheme: Scheme) -> Self {
        Self { scheme, finds: false, splits_counters: false, pattern: None }
    }
}

/// Text on the stack. A found version can be a little longer than it was written, as `1.4.0` is.
#[derive(Clone, Default)]
struct Text(SmallVec<[u8; MAX_VERSION_LENGTH + 64]>);

impl Text {
    fn push(&mut self, bytes: &[u8]) -> Parsed<()> {
        if self.0.len() + bytes.len() > self.0.inline_size() {
            return Err(too_long());
        }
        self.0.extend_from_slice(bytes);
        Ok(())
    }
}

impl Write for Text {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.push(text.as_bytes()).map_err(|_| core::fmt::Error)
    }
}

/// The start of a key, which nearly always is all of it. Holding whole ones would take too much stack.
#[derive(Clone, Copy)]
pub(super) struct KeyStart {
    bytes: [u8; 64],
    /// Of the whole key.
    len: usize,
}

impl KeyStart {
    pub fn whole(&self) -> Option<&[u8]> {
        self.bytes.get(..self.len)
    }

    /// `None` unless both are whole.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        Some(self.whole()?.cmp(other.whole()?))
    }
}

/// It is filled again for each text, and needs no memory.
#[derive(Clone)]
pub(super) struct Candidate {
    scheme: Scheme,
    splits_counters: bool,
    /// The version, then the text that stood before it, then the rest of its word.
    text: Text,
    version_len: usize,
    prefix_len: usize,
    layout: Layout,
    /// Of the version without its flavour.
    pub key: KeyStart,
    stability: Stability,
    /// `None` if there is no pattern.
    pub fits_pattern: Option<bool>,
}

impl Candidate {
    pub fn new() -> Self {
        Self {
            scheme: Scheme::Semver,
            splits_counters: false,
            text: Text::default(),
            version_len: 0,
            prefix_len: 0,
            layout: Layout::default(),
            key: KeyStart { bytes: [0; 64], len: 0 },
            stability: Stability::Stable,
            fits_pattern: None,
        }
    }

    /// After a failure it may only be filled again.
    pub fn read(&mut self, given: &[u8], manner: Manner<'_>) -> Parsed<()> {
        if given.len() > MAX_VERSION_LENGTH {
            return Err(too_long());
        }
        let Manner { scheme, splits_counters, .. } = manner;
        (self.scheme, self.splits_counters, self.prefix_len) = (scheme, splits_counters, 0);
        self.text.0.clear();
        if manner.finds {
            self.find_in(trimmed(given).0)?;
        } else {
            self.take_version(trimmed(given).0)?;
        }

        let mut anatomy = Anatomy::of(scheme, &self.text.0[..self.version_len]);
        self.fits_pattern = manner.pattern.map(|pattern| anatomy.take_flavour_from(pattern));
        // Writing the key checks only what it is written from.
        if !anatomy.flavour().is_empty() {
            scheme.check(anatomy.text)?;
        }
        (self.key.len, self.stability) = if splits_counters {
            semver::write_key_with_split_counters(anatomy.bare(), &mut self.key.bytes)?
        } else {
            scheme.write_key(anatomy.bare(), &mut self.key.bytes)?
        };
        self.layout = anatomy.layout;
        Ok(())
    }

    fn take_version(&mut self, version: &[u8]) -> Parsed<()> {
        // Only a hash after a number and a separator is cut, and most versions have none. This test and
        // the late `channel` together take a quarter off judging image tags.
        if self.scheme == Scheme::Generic && version.get(2..).is_some_and(may_hold_hash) {
            for piece in pieces(version).filter(|piece| !piece.is_cut_in_generic()) {
                self.text.push(piece.separator.as_slice())?;
                self.text.push(piece.text)?;
            }
        } else {
            self.text.push(version)?;
        }
        self.version_len = self.text.0.len();
        Ok(())
    }

    // Apart, so that only a caller who finds has its buffers on the stack.
    #[inline(never)]
    fn find_in(&mut self, given: &[u8]) -> Parsed<()> {
        if self.scheme != Scheme::Semver || self.scheme.check(given).is_ok() {
            let place = self.scheme.find(given)?;
            self.take_version(&given[place.clone()])?;
            self.prefix_len = place.start;
            return self.text.push(&given[..place.start]);
        }
        // SemVer's own finding respells a version, and makes build metadata of a fourth number.
        let mut found = Found::new();
        let place = found.read(given, Flags::empty())?;
        let parts = found.parts();
        write!(self.text, "{}", parts.triple).map_err(|_| too_long())?;
        for (sign, label) in [(b"-", parts.prerelease), (b"+", parts.build)] {
            if !label.is_empty() {
                self.text.push(sign)?;
                self.text.push(label)?;
            }
        }
        (self.version_len, self.prefix_len) = (self.text.0.len(), place.start);
        self.text.push(&given[..place.start])?;
        match given[place.end..].split(u8::is_ascii_whitespace).next() {
            Some([b'_', rest @ ..]) => self.text.push(without_archive_ending(rest)),
            _ => Ok(()),
        }
    }

    pub fn anatomy(&self) -> Anatomy<'_> {
        Anatomy { scheme: self.scheme, text: &self.text.0[..self.version_len], layout: self.layout }
    }

    /// It is worked out when asked, since most offers are settled without it.
    pub fn channel(&self) -> Channel {
        self.anatomy().channel(self.stability)
    }

    /// What stood before a found version.
    pub fn prefix(&self) -> &[u8] {
        &self.text.0[self.version_len..][..self.prefix_len]
    }

    /// The `esp32.bin` of `fw_1.2.3_esp32.bin`, which SemVer has no place for.
    pub fn rest_of_word(&self) -> &[u8] {
        &self.text.0[self.version_len + self.prefix_len..]
    }

    /// The scheme's order, without flavours.
    pub fn compare_versions(&self, other: &Self) -> Ordering {
        self.key.compare(&other.key).unwrap_or_else(|| self.compare_long_versions(other))
    }

    #[cold]
    fn compare_long_versions(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.anatomy().bare(), other.anatomy().bare());
        let order = if self.splits_counters {
            Version::compare_texts(ours, theirs, Flags::LENIENT | Flags::SPLIT_COUNTERS)
        } else {
            self.scheme.compare(ours, theirs)
        };
        order.unwrap_or(Ordering::Equal)
    }

    /// The order of offers: by version, then by stability, then by the numbers of their builds.
    pub fn rank(&self, other: &Self) -> Ordering {
        let by_version = self.compare_versions(other);
        by_version
            .then_with(|| other.channel().cmp(&self.channel()))
            .then_with(|| self.compare_builds(other))
    }

    fn compare_builds(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.anatomy().build_numbers(), other.anatomy().build_numbers());
        let mut orders =
            ours.clone().zip(theirs.clone()).map(|(ours, theirs)| ours.compare(theirs));
        orders.find(|order| order.is_ne()).unwrap_or_else(|| ours.count().cmp(&theirs.count()))
    }

    /// Only with as many numbers can a build be told to be the later: `+12` follows `+9`, and not nothing.
    pub fn is_later_build_than(&self, other: &Self) -> bool {
        let count = |each: &Self| each.anatomy().build_numbers().count();
        count(self) == count(other) && self.compare_builds(other).is_gt()
    }

    /// For an equal version of the same flavour.
    pub fn supersedes(&self, other: &Self) -> bool {
        match self.channel().cmp(&other.channel()) {
            Ordering::Equal => self.is_later_build_than(other),
            order => order.is_lt(),
        }
    }
}
