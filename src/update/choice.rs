//! The choice: the highest patch, minor and major update of the same flavour, on a channel that the
//! user accepts.

use core::cmp::Ordering;

use super::{Channel, VersionParts};
use crate::scheme::Stability;
use crate::{ErrorKind, ParseError, Parsed, Release, Scheme, Spec};

/// Which newer versions count as updates.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct UpdatePolicy<'a> {
    /// An update is on this channel or a more stable one.
    pub least_stable: Channel,
    /// An update is within this spec, by order alone and without its flavour.
    pub within: Option<&'a Spec>,
    /// An update has as many numbers as the current version: 3.12 leads to 3.13, and not to 3.13.1.
    pub same_precision: bool,
}

impl UpdatePolicy<'_> {
    /// Any newer version on this channel or a more stable one.
    pub fn new(least_stable: Channel) -> Self {
        Self { least_stable, within: None, same_precision: false }
    }
}

/// The updates from one version, as places in the list that was given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Updates {
    /// The highest with the same epoch and first two numbers.
    pub patch: Option<usize>,
    /// The highest with another second number.
    pub minor: Option<usize>,
    /// The highest with another epoch or first number.
    pub major: Option<usize>,
    /// How many newer versions have another flavour.
    pub other_flavour: usize,
    /// How many newer versions have the same flavour, and are on a less stable channel.
    pub less_stable: usize,
    /// How many texts are no version.
    pub invalid: usize,
}

/// A version that would have been an update but for its flavour or its channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PassedOver {
    /// The version at this place has another flavour.
    OtherFlavour(usize),
    /// The version at this place is on a less stable channel.
    LessStable(usize),
}

impl Scheme {
    /// The updates from `current` among `texts`, found without allocating. An invalid `current` is an
    /// error, and so is a spec of another scheme.
    ///
    /// ```
    /// use semver::{Channel, Scheme, UpdatePolicy};
    ///
    /// let releases = ["1.2.4+esp8266", "1.2.4+esp32", "1.3.0-rc.1+esp32"];
    /// let updates = Scheme::Semver.updates("1.2.3+esp32", &releases, UpdatePolicy::new(Channel::Stable))?;
    /// assert_eq!((updates.patch, updates.minor, updates.less_stable), (Some(1), None, 1));
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn updates<'t, T: AsRef<[u8]> + ?Sized + 't>(
        self,
        current: impl AsRef<[u8]>,
        texts: impl IntoIterator<Item = &'t T>,
        policy: UpdatePolicy<'_>,
    ) -> Result<Updates, ParseError> {
        let mut chooser = Chooser::new(self, current.as_ref(), policy)?;
        let mut winners = Winners::default();
        let mut updates = Updates::default();
        for (place, text) in texts.into_iter().enumerate() {
            match chooser.consider(text.as_ref()) {
                Outcome::Invalid => updates.invalid += 1,
                Outcome::NotNewer => {}
                Outcome::OtherFlavour => updates.other_flavour += 1,
                Outcome::LessStable => updates.less_stable += 1,
                Outcome::Acceptable(parts) => chooser.offer(place, &parts, &mut winners),
            }
        }
        [updates.patch, updates.minor, updates.major] = winners.map(|winner| Some(winner?.place));
        Ok(updates)
    }

    /// The highest of `texts` that [`Scheme::updates`] passes over for its flavour or its channel,
    /// though it is above the update of its kind. With it, "up to date" need hide nothing.
    pub fn passed_over<'t, T: AsRef<[u8]> + ?Sized + 't>(
        self,
        current: impl AsRef<[u8]>,
        texts: impl IntoIterator<Item = &'t T>,
        policy: UpdatePolicy<'_>,
    ) -> Result<Option<PassedOver>, ParseError> {
        let mut chooser = Chooser::new(self, current.as_ref(), policy)?;
        let (mut winners, mut refused) = (Winners::default(), Winners::default());
        for (place, text) in texts.into_iter().enumerate() {
            match chooser.consider(text.as_ref()) {
                Outcome::Invalid | Outcome::NotNewer => {}
                Outcome::Acceptable(parts) => chooser.offer(place, &parts, &mut winners),
                _ => chooser.offer(place, &VersionParts::of(self, text.as_ref()), &mut refused),
            }
        }
        for (winner, refused) in winners.iter().zip(&refused).rev() {
            let Some(refused) = refused else { continue };
            let is_below = |winner: &Winner<'_>| {
                winner.compare(self, &refused.key, refused.parts.bare()).is_lt()
            };
            if winner.as_ref().is_none_or(is_below) {
                return Ok(Some(if chooser.has_flavour(&refused.parts) {
                    PassedOver::LessStable(refused.place)
                } else {
                    PassedOver::OtherFlavour(refused.place)
                }));
            }
        }
        Ok(None)
    }
}

/// The start of a key, which nearly always is all of it. Holding whole ones would take too much stack.
#[derive(Clone, Copy)]
struct KeyStart {
    bytes: [u8; Self::CAPACITY],
    /// Of the whole key.
    len: usize,
}

impl KeyStart {
    const CAPACITY: usize = 64;
    const EMPTY: Self = Self { bytes: [0; Self::CAPACITY], len: 0 };

    fn write(&mut self, scheme: Scheme, text: &[u8]) -> Parsed<Stability> {
        let stability;
        (self.len, stability) = scheme.write_key(text, &mut self.bytes)?;
        Ok(stability)
    }

    fn whole(&self) -> Option<&[u8]> {
        self.bytes.get(..self.len)
    }
}

/// The best version of one kind so far, or the current one.
struct Winner<'t> {
    place: usize,
    parts: VersionParts<'t>,
    key: KeyStart,
}

impl Winner<'_> {
    /// How it compares with the valid version that has this key and this text.
    #[inline]
    fn compare(&self, scheme: Scheme, key: &KeyStart, text: &[u8]) -> Ordering {
        match (self.key.whole(), key.whole()) {
            // Keys mostly differ within a few bytes, where a loop beats a call to `memcmp`.
            (Some(ours), Some(theirs)) => ours.iter().cmp(theirs),
            _ => scheme.compare(self.parts.bare(), text).unwrap_or(Ordering::Equal),
        }
    }
}

/// The patch, the minor and the major one.
type Winners<'t> = [Option<Winner<'t>>; 3];

enum Outcome<'t> {
    Invalid,
    NotNewer,
    OtherFlavour,
    LessStable,
    Acceptable(VersionParts<'t>),
}

struct Chooser<'a> {
    scheme: Scheme,
    policy: UpdatePolicy<'a>,
    current: Winner<'a>,
    number_count: usize,
    /// Of the version that was last considered.
    key: KeyStart,
}

impl<'a> Chooser<'a> {
    fn new(scheme: Scheme, current: &'a [u8], policy: UpdatePolicy<'a>) -> Parsed<Self> {
        if policy.within.and_then(Spec::scheme).is_some_and(|own| own != scheme) {
            return Err(ParseError::new(ErrorKind::InvalidArgument, 0));
        }
        let parts = scheme.parts(current)?;
        let mut key = KeyStart::EMPTY;
        key.write(scheme, parts.bare())?;
        let number_count = parts.number_count();
        Ok(Self { scheme, policy, current: Winner { place: 0, parts, key }, number_count, key })
    }

    fn has_flavour(&self, parts: &VersionParts<'_>) -> bool {
        parts.flavour_bytes().eq_ignore_ascii_case(self.current.parts.flavour_bytes())
    }

    #[inline]
    fn consider<'t>(&mut self, text: &'t [u8]) -> Outcome<'t> {
        let parts = VersionParts::of(self.scheme, text);
        // Writing the key checks only what it is written from.
        if parts.bare().len() < text.len() && self.scheme.check(text).is_err() {
            return Outcome::Invalid;
        }
        let Ok(stability) = self.key.write(self.scheme, parts.bare()) else {
            return Outcome::Invalid;
        };
        if self.current.compare(self.scheme, &self.key, parts.bare()).is_ge() {
            Outcome::NotNewer
        } else if !self.has_flavour(&parts) {
            Outcome::OtherFlavour
        } else if parts.channel_given(stability) > self.policy.least_stable {
            Outcome::LessStable
        } else {
            Outcome::Acceptable(parts)
        }
    }

    /// Makes the version that was last considered the winner of its kind, if it beats the one so far.
    #[inline]
    fn offer<'t>(&self, place: usize, parts: &VersionParts<'t>, winners: &mut Winners<'t>) {
        let winner = match self.current.parts.step_to(parts) {
            Release::Major => &mut winners[2],
            Release::Minor => &mut winners[1],
            _ => &mut winners[0],
        };
        let has_precision = |parts: &VersionParts<'_>| parts.number_count() == self.number_count;
        if let Some(rival) = winner {
            let wins = match rival.compare(self.scheme, &self.key, parts.bare()) {
                Ordering::Less => true,
                Ordering::Equal => has_precision(parts) && !has_precision(&rival.parts),
                Ordering::Greater => false,
            };
            if !wins {
                return;
            }
        }
        let is_within = self.policy.within.is_none_or(|spec| match self.key.whole() {
            Some(key) => spec.contains_key(key),
            None => spec.contains(parts.bare()) == Ok(true),
        });
        if is_within && (!self.policy.same_precision || has_precision(parts)) {
            *winner = Some(Winner { place, parts: parts.clone(), key: self.key });
        }
    }
}
