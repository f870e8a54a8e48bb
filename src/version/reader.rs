//! Scanning a whole text as one version.

use super::key::{Key, Stage};
use super::parts::Parts;
use super::scan::{Scanner, Text, Wildcards, is_space};
use super::{MAX_VERSION_LENGTH, Triple, Version};
use crate::Flags;
use crate::codegen::rare;
use crate::memory::Fallible;

/// The whitespace around a version. The values are C's hints.
#[derive(Clone, Copy)]
pub(crate) enum Padding {
    None = 0,
    Leading = 1,
    Trailing = 2,
}

/// Reads text that should be one version in two steps, since most versions end after the first.
///
/// These steps, and the storing in `parts.rs`, `storage.rs` and the export, are forced inline so that a
/// version never passes through memory. Left to the compiler, parsing one takes 56% longer.
pub(crate) struct VersionReader<T> {
    scanner: Scanner<T>,
    triple: Triple,
    given: usize,
    pub padding: Padding,
}

impl<'a, T: Text<'a>> VersionReader<T> {
    /// Reads the padding, any prefix and the numbers.
    #[inline(always)]
    pub fn start(text: T, flags: Flags) -> Option<Self> {
        let (mut scanner, mut padding) = (Scanner::new(text), Padding::None);
        if scanner.digit().is_none() {
            if scanner.peek() <= b' ' {
                rare();
                scanner.skip(is_space);
                padding = Padding::Leading;
            }
            scanner.skip_prefix(flags, is_space);
        }
        let mut parts = Parts::default();
        scanner.places(&mut parts, Wildcards::None, flags)?;
        if !parts.is_full() {
            rare();
            flags.allows(Flags::ALLOW_PARTIAL).then_some(())?;
        }
        if scanner.offset() > MAX_VERSION_LENGTH {
            rare();
            return None;
        }
        Some(Self { scanner, triple: parts.triple, given: parts.given, padding })
    }

    /// The version, if the text ends here and the key holds it all. A caller stores this one apart
    /// from the others, without which parsing takes 26% longer, and 60% with a `v`. It is what
    /// [`VersionReader::version`] would give, since text that has ended has no label.
    #[inline(always)]
    pub fn bare(&self) -> Option<Version> {
        let key = self.scanner.is_done().then(|| Key::small(self.triple, Stage::Stable))?;
        key.map(Version::from_exact_key)
    }

    /// Reads on to the end.
    #[inline(always)]
    pub fn parts(&mut self, flags: Flags) -> Option<Parts<'a>> {
        let (mut scanner, given) = (self.scanner, self.given);
        let mut parts = Parts { triple: self.triple, given, written: given, ..Parts::default() };
        scanner.take_labels(&mut parts, flags)?;
        if !scanner.is_done() {
            rare();
            scanner.skip(is_space);
            scanner.is_done().then_some(())?;
            if let Padding::None = self.padding {
                self.padding = Padding::Trailing;
            }
        }
        (scanner.offset() <= MAX_VERSION_LENGTH).then_some(parts)
    }

    /// Reads on to the end, and stores the version.
    #[inline(always)]
    pub fn version(&mut self, flags: Flags) -> Option<Fallible<Version>> {
        self.parts(flags).map(|parts| parts.to_version(flags))
    }
}
