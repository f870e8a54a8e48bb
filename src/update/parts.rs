//! What a version says of itself: its epoch, numbers, flavour and channel.
//!
//! ```text
//! v8.4.0RC1-fpm-alpine3.20      numbers 8, 4 and 0; channel rc; flavour fpm-alpine3.20
//! ```

use core::ops::Range;

use super::Channel;
use crate::scheme::key::Number;
use crate::scheme::{Stability, meaning_of, trimmed};
use crate::version::scan::Input;
use crate::{ParseError, Release, Scheme};

/// Words that say something of a release, and so are no flavour. Digits may follow them.
const PLAIN_WORDS: [(&str, ()); 16] = [
    ("final", ()),
    ("ga", ()),
    ("release", ()),
    ("stable", ()),
    ("build", ()),
    ("rev", ()),
    ("patch", ()),
    ("post", ()),
    ("sp", ()),
    ("update", ()),
    ("git", ()),
    ("sha", ()),
    ("p", ()),
    ("r", ()),
    ("u", ()),
    ("v", ()),
];
const LEAST_HASH_DIGITS: usize = 7;

/// The parts of a valid version of any scheme. It borrows the text.
///
/// ```
/// use semver::{Channel, Scheme};
///
/// let parts = Scheme::Generic.parts("8.4.0RC1-fpm-alpine3.20")?;
/// assert_eq!(Vec::from_iter(parts.numbers()), ["8", "4", "0"]);
/// assert_eq!((parts.channel(), parts.flavour()), (Channel::Rc, "fpm-alpine3.20"));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct VersionParts<'a> {
    scheme: Scheme,
    text: &'a [u8],
    epoch: Range<usize>,
    numbers: Range<usize>,
    /// Where the version ends without its flavour and the separator before that.
    bare_len: usize,
    flavour_start: usize,
}

impl Scheme {
    /// The parts of a version, found without allocating.
    pub fn parts(self, text: &(impl AsRef<[u8]> + ?Sized)) -> Result<VersionParts<'_>, ParseError> {
        self.check(text)?;
        Ok(VersionParts::of(self, text.as_ref()))
    }

    /// What [`VersionParts::channel`] gives.
    pub fn channel(self, text: impl AsRef<[u8]>) -> Result<Channel, ParseError> {
        Ok(self.parts(text.as_ref())?.channel())
    }

    /// The kind of step between two versions, in either direction: [`Release::Major`] if their epoch
    /// or first number differs, [`Release::Minor`] if their second does, and otherwise
    /// [`Release::Patch`]. `None` if they are equal without their flavours.
    pub fn step(
        self,
        from: impl AsRef<[u8]>,
        to: impl AsRef<[u8]>,
    ) -> Result<Option<Release>, ParseError> {
        let (from, to) = (self.parts(from.as_ref())?, self.parts(to.as_ref())?);
        let is_equal = self.compare(from.bare(), to.bare())?.is_eq();
        Ok(if is_equal { None } else { Some(from.step_to(&to)) })
    }
}

impl<'a> VersionParts<'a> {
    /// It does not check `text`.
    #[inline]
    pub(super) fn of(scheme: Scheme, text: &'a [u8]) -> Self {
        let text = trimmed(text).0;
        let mut input = Input::new(text);
        input.eat_before_digit(b"vV");
        let epoch_start = input.offset();
        let epoch = match scheme {
            Scheme::Deb | Scheme::Rpm | Scheme::Alpm => input.epoch(b':'),
            Scheme::Pypi => input.epoch(b'!'),
            _ => None,
        };
        let epoch = epoch_start..epoch_start + epoch.map_or(0, |epoch| epoch.digits.len());

        let numbers_start = input.offset();
        if input.sees_digit() {
            input.advance(len_of_numbers(input.rest(), scheme));
        }
        let numbers = numbers_start..input.offset();

        // Maven takes a version with no numbers, of which a flavour could leave nothing.
        let has_flavours = matches!(scheme, Scheme::Semver | Scheme::Generic | Scheme::Maven)
            && !numbers.is_empty();
        let (bare_len, flavour_start) = if has_flavours && !input.is_done() {
            find_flavour(input)
        } else {
            (text.len(), text.len())
        };
        Self { scheme, text, epoch, numbers, bare_len, flavour_start }
    }

    /// The digits of its epoch. Empty if none is written, which means 0.
    pub fn epoch(&self) -> &'a str {
        as_str(&self.text[self.epoch.clone()])
    }

    /// The digits of each number that it starts with. They may be too many for any integer.
    pub fn numbers(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.number_texts().map(as_str)
    }

    /// What it was built for, such as `alpine` or `esp32`; empty if it says nothing of that. Only
    /// `semver`, `generic` and `maven` have flavours, and their letter case does not count.
    pub fn flavour(&self) -> &'a str {
        as_str(self.flavour_bytes())
    }

    /// The least stable channel that a word after its numbers names.
    pub fn channel(&self) -> Channel {
        let is_prerelease = self.scheme.is_prerelease(self.bare()) == Ok(true);
        self.channel_given(Stability::prerelease_if(is_prerelease))
    }

    /// `stability` is the scheme's word on the version without its flavour.
    pub(super) fn channel_given(&self, stability: Stability) -> Channel {
        let is_prerelease = stability == Stability::Prerelease;
        let unnamed = if is_prerelease { Channel::Nightly } else { Channel::Stable };
        if self.numbers.end == self.text.len() {
            return unnamed;
        }
        let mut named = None;
        let mut is_first_word = true;
        for part in self.suffix().split(|&byte| is_separator(byte)).filter(|part| !is_hash(part)) {
            for word in
                part.split(|byte| !byte.is_ascii_alphabetic()).filter(|word| !word.is_empty())
            {
                // A lone letter is as often a patch, as in OpenSSL's `1.1.1a`.
                if word.len() > 1 || is_first_word && is_prerelease {
                    named = named.max(Channel::of_word(word));
                }
                is_first_word = false;
            }
        }
        named.unwrap_or(unnamed)
    }

    /// What follows the numbers, short of build metadata and a distribution's revision.
    fn suffix(&self) -> &'a [u8] {
        let rest = &self.text[self.numbers.end..];
        let end = match self.scheme {
            Scheme::Deb | Scheme::Rpm | Scheme::Alpm => rest.iter().rposition(|&byte| byte == b'-'),
            Scheme::Apk => rest.iter().position(|byte| b"~-".contains(byte)),
            // Composer drops an `@stability`.
            Scheme::Composer => rest.iter().position(|byte| b"+@".contains(byte)),
            _ => rest.iter().position(|&byte| byte == b'+'),
        };
        &rest[..end.unwrap_or(rest.len())]
    }

    /// The version without its flavour.
    pub(super) fn bare(&self) -> &'a [u8] {
        &self.text[..self.bare_len]
    }

    pub(crate) fn flavour_bytes(&self) -> &'a [u8] {
        &self.text[self.flavour_start..]
    }

    pub(super) fn number_count(&self) -> usize {
        self.number_texts().count()
    }

    fn number_texts(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let numbers = self.text[self.numbers.clone()].split(|byte| !byte.is_ascii_digit());
        numbers.filter(|digits| !digits.is_empty())
    }

    /// The kind of step to a version that differs.
    #[inline]
    pub(super) fn step_to(&self, other: &Self) -> Release {
        let number_at = |parts: &Self, start: usize| Number::at_start_of(&parts.text[start..]);
        let has_epoch = !self.epoch.is_empty() || !other.epoch.is_empty();
        let epoch = |parts: &Self| Number::at_start_of(&parts.text[parts.epoch.clone()]);
        if has_epoch && epoch(self).compare(epoch(other)).is_ne() {
            return Release::Major;
        }
        if number_at(self, self.numbers.start)
            .compare(number_at(other, other.numbers.start))
            .is_ne()
        {
            return Release::Major;
        }
        let second =
            |parts: &Self| Number::at_start_of(parts.number_texts().nth(1).unwrap_or_default());
        if second(self).compare(second(other)).is_ne() { Release::Minor } else { Release::Patch }
    }
}

/// The length of the numbers that `text` starts with, and of the separators between them.
fn len_of_numbers(text: &[u8], scheme: Scheme) -> usize {
    let other_separator = if scheme == Scheme::Generic { b'_' } else { b'.' };
    // One loop with no branch inside, since where each number ends is hard to predict.
    let mut follows_digit = false;
    let mut len = 0;
    for &byte in text {
        let is_digit = byte.is_ascii_digit();
        let is_separator = (byte == b'.') | (byte == other_separator);
        if !(is_digit | (is_separator & follows_digit)) {
            break;
        }
        follows_digit = is_digit;
        len += 1;
    }
    if follows_digit { len } else { len - 1 }
}

fn as_str(text: &[u8]) -> &str {
    core::str::from_utf8(text).expect("a valid version is ASCII")
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b'-' | b'+' | b'_' | b'.' | b'~' | b'#')
}

/// From just after the numbers: where the version ends without its flavour, and where that starts.
fn find_flavour(mut input: Input<'_>) -> (usize, usize) {
    // A part that is glued to the numbers is never a flavour.
    input.skip(|byte| !is_separator(byte));
    loop {
        let end = input.offset();
        input.skip(is_separator);
        let start = input.offset();
        match input.take_while(|&byte| !is_separator(byte)) {
            [] => return (start, start),
            part if is_flavour(part) => return (end, start),
            _ => {}
        }
    }
}

fn is_flavour(part: &[u8]) -> bool {
    let word_len = part.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1);
    let word = &part[..word_len];
    let is_plain = || meaning_of(word, &PLAIN_WORDS).is_some();
    !(word.is_empty() || Channel::of_word(word).is_some() || is_plain() || is_hash(part))
}

/// A commit, perhaps with the `g` that `git describe` puts before it.
fn is_hash(part: &[u8]) -> bool {
    let digits = match part {
        [b'g' | b'G', digits @ ..] => digits,
        _ => part,
    };
    digits.len() >= LEAST_HASH_DIGITS && digits.iter().all(u8::is_ascii_hexdigit)
}
