//! Where a version has its epoch, its numbers and its flavour, and which channel its words name.
//!
//! ```text
//! v8.4.0RC1-fpm-alpine3.20      numbers 8, 4 and 0; channel rc; flavour fpm-alpine3.20
//! ```

use super::pieces::{digit_runs, is_separator, pieces};
use super::{Channel, flavour, pattern};
use crate::scheme::Stability;
use crate::scheme::key::Number;
use crate::version::scan::Input;
use crate::{Release, Scheme};

/// Offsets in a version's text.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Layout {
    pub epoch_start: usize,
    pub epoch_end: usize,
    pub numbers_start: usize,
    pub numbers_end: usize,
    /// The length of the text, if it has no flavour.
    pub flavour_start: usize,
}

/// A version with no whitespace around it. In `generic` its hashes have been cut out.
#[derive(Clone, Copy)]
pub(super) struct Anatomy<'a> {
    pub scheme: Scheme,
    pub text: &'a [u8],
    pub layout: Layout,
}

impl Scheme {
    /// Whether its versions can name a variant, such as a board or a base image.
    pub fn has_flavours(self) -> bool {
        matches!(self, Self::Semver | Self::Generic | Self::Maven)
    }
}

impl<'a> Anatomy<'a> {
    /// It does not check `text`.
    pub fn of(scheme: Scheme, text: &'a [u8]) -> Self {
        let mut input = Input::new(text);
        input.eat_before_digit(b"vV");
        let epoch_start = input.offset();
        let epoch = match scheme {
            Scheme::Deb | Scheme::Rpm | Scheme::Alpm => input.epoch(b':'),
            Scheme::Pypi => input.epoch(b'!'),
            _ => None,
        };
        let epoch_end = epoch_start + epoch.map_or(0, |epoch| epoch.digits.len());
        let numbers_start = input.offset();
        while input.sees_digit() {
            input.digits();
            input.eat_before_digit(if scheme == Scheme::Generic { b"._" } else { b"." });
        }
        let numbers_end = input.offset();
        let layout = Layout {
            epoch_start,
            epoch_end,
            numbers_start,
            numbers_end,
            flavour_start: text.len(),
        };
        let mut anatomy = Self { scheme, text, layout };
        if numbers_end < text.len() && anatomy.may_have_flavour() {
            if let Some(start) = flavour::start_in(anatomy.suffix()) {
                anatomy.layout.flavour_start = numbers_end + start;
            }
        }
        anatomy
    }

    /// Maven takes a version with no numbers, of which a flavour could leave nothing.
    fn may_have_flavour(&self) -> bool {
        self.scheme.has_flavours() && self.layout.numbers_start < self.layout.numbers_end
    }

    /// Makes the ending that `pattern` matches its flavour, and gives whether there is one.
    pub fn take_flavour_from(&mut self, pattern: &[u8]) -> bool {
        let start = if self.may_have_flavour() { self.layout.numbers_end } else { self.text.len() };
        let ending = pattern::shortest_ending(
            pattern,
            &self.text[start..],
            self.layout.flavour_start - start,
        );
        if let Some(ending) = ending {
            self.layout.flavour_start = start + ending;
        }
        ending.is_some()
    }

    /// What follows its numbers.
    pub fn suffix(&self) -> &'a [u8] {
        &self.text[self.layout.numbers_end..]
    }

    pub fn flavour(&self) -> &'a [u8] {
        &self.text[self.layout.flavour_start..]
    }

    /// The version without its flavour and the separators before that.
    pub fn bare(&self) -> &'a [u8] {
        let mut bare = &self.text[..self.layout.flavour_start];
        while let [rest @ .., last] = bare {
            if self.flavour().is_empty() || !is_separator(*last) {
                break;
            }
            bare = rest;
        }
        bare
    }

    pub fn numbers(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        digit_runs(&self.text[self.layout.numbers_start..self.layout.numbers_end])
    }

    /// The first place at which its numbers and `other`'s differ, from 0. The epoch counts as the first
    /// number does, and a missing number is 0.
    fn first_difference(&self, other: &Self) -> Option<usize> {
        let [our_epoch, their_epoch] = [self, other].map(|each| {
            Number::at_start_of(&each.text[each.layout.epoch_start..each.layout.epoch_end])
        });
        if our_epoch.compare(their_epoch).is_ne() {
            return Some(0);
        }
        let [mut ours, mut theirs] = [self, other]
            .map(|each| &each.text[each.layout.numbers_start..each.layout.numbers_end]);
        let mut place = 0;
        while !ours.is_empty() || !theirs.is_empty() {
            if take_number(&mut ours).compare(take_number(&mut theirs)).is_ne() {
                return Some(place);
            }
            place += 1;
        }
        None
    }

    pub fn has_numbers_of(&self, other: &Self) -> bool {
        self.first_difference(other).is_none()
    }

    /// The kind of step to a version that differs.
    pub fn step_to(&self, other: &Self) -> Release {
        match self.first_difference(other) {
            Some(0) => Release::Major,
            Some(1) => Release::Minor,
            _ => Release::Patch,
        }
    }

    /// The numbers that tell two builds of one version apart: SemVer's build metadata, then the flavour.
    pub fn build_numbers(&self) -> impl Iterator<Item = Number<'a>> + Clone + use<'a> {
        let plus = self
            .text
            .iter()
            .position(|&byte| byte == b'+')
            .filter(|_| self.scheme == Scheme::Semver);
        let (before, metadata) = self.text.split_at(plus.unwrap_or(self.text.len()));
        let flavour = before.get(self.layout.flavour_start..).unwrap_or_default();
        let counted =
            pieces(metadata).chain(pieces(flavour)).filter(|piece| !piece.is_hash_with_letter());
        counted.flat_map(|piece| digit_runs(piece.text)).map(Number::at_start_of)
    }

    /// `stability` is the scheme's word on the version without its flavour.
    pub fn channel(&self, stability: Stability) -> Channel {
        let is_prerelease = stability == Stability::Prerelease;
        let unnamed = if is_prerelease { Channel::Nightly } else { Channel::Stable };
        if self.suffix().is_empty() {
            return unnamed;
        }
        let (mut named, mut is_first_word, mut is_in_metadata) = (None, true, false);
        for piece in pieces(self.words()) {
            is_in_metadata |= piece.separator == Some(b'+');
            if piece.is_hash() {
                continue;
            }
            let mut rest = Input::new(piece.text);
            loop {
                rest.take_while(|byte| !byte.is_ascii_alphabetic());
                let word = rest.take_while(u8::is_ascii_alphabetic);
                if word.is_empty() {
                    break;
                }
                // A lone letter is as often a patch, as in OpenSSL's `1.1.1a`.
                if word.len() > 1 || is_first_word && is_prerelease && !is_in_metadata {
                    named = named.max(Channel::of_word(word, rest.sees_digit()));
                }
                is_first_word = false;
            }
        }
        named.unwrap_or(unnamed)
    }

    /// The part of the suffix whose words can name a channel.
    fn words(&self) -> &'a [u8] {
        let suffix = self.suffix();
        let first_of = |signs: &[u8]| suffix.iter().position(|byte| signs.contains(byte));
        let end = match self.scheme {
            // A distribution's revision does not count.
            Scheme::Deb | Scheme::Rpm | Scheme::Alpm => {
                suffix.iter().rposition(|&byte| byte == b'-')
            }
            Scheme::Apk => first_of(b"~-"),
            // Composer drops an `@stability`.
            Scheme::Composer => first_of(b"+@"),
            // Build metadata counts before the flavour, as in `+rc42.ee.0`, and unlike in `+esp32dev`.
            _ if self.scheme.has_flavours() => first_of(b"+")
                .map(|plus| plus.max(self.layout.flavour_start - self.layout.numbers_end)),
            _ => first_of(b"+"),
        };
        &suffix[..end.unwrap_or(suffix.len())]
    }
}

/// Takes the number that `numbers` starts with, and the separator after it.
fn take_number<'a>(numbers: &mut &'a [u8]) -> Number<'a> {
    let number = Number::at_start_of(numbers);
    *numbers = numbers.get(number.digits.len() + 1..).unwrap_or_default();
    number
}
