//! An updater, which is set up once and then judges one offer at a time.

use alloc::vec::Vec;

use super::candidate::{Candidate, Manner};
use super::choice::REASONS;
use super::judge::Judge;
use super::{Channel, Offer, Updates};
use crate::{ErrorKind, MAX_VERSION_LENGTH, ParseError, Parsed, Scheme, Spec, memory};

/// How an [`Updater`] reads versions, and which it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct UpdaterOptions {
    /// An update has as many numbers as the current version: 3.12 leads to 3.13, and not to 3.13.1.
    pub same_precision: bool,
    /// An update is stable, whatever the channel.
    pub stable_only: bool,
    /// Each version is taken from inside its text, as from a tag or a file name.
    pub find: bool,
    /// `rc10` is above `rc9`. This is for `semver` alone.
    pub split_counters: bool,
}

/// Says of each offered version whether it is an update, or else why not. Only the setters allocate.
///
/// ```
/// use semver::{Offer, Scheme, Updater};
///
/// let updater = Updater::new(Scheme::Semver, "v1.31.4+k3s1")?;
/// assert_eq!(updater.judge("v1.31.4+k3s2"), Offer::Patch);
/// assert_eq!(updater.judge("v1.32.0-rc1+k3s1"), Offer::LessStable);
/// assert_eq!(updater.best(&["v1.32.1+k3s1", "v1.33.0+rke2r1"]), Some(0));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone, Default)]
pub struct Updater {
    /// Without it, every offer is invalid.
    current: Option<Current>,
    channel: Option<Channel>,
    pattern: Option<Vec<u8>>,
    within: Option<Spec>,
}

#[derive(Clone)]
struct Current {
    scheme: Scheme,
    options: UpdaterOptions,
    /// A new pattern reads it again.
    text: Vec<u8>,
    candidate: Candidate,
}

fn invalid_argument() -> ParseError {
    ParseError::new(ErrorKind::InvalidArgument, 0)
}

impl Updater {
    /// An updater for this current version. It keeps the flavour, and takes stable versions and the
    /// current version's own later pre-releases.
    pub fn new(scheme: Scheme, current: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        let mut updater = Self::default();
        updater.set_current(scheme, current, UpdaterOptions::default())?;
        Ok(updater)
    }

    /// Sets the version that is in use. The options, the pattern and the range must fit `scheme`. After a
    /// failure there is no current version, so every offer is invalid.
    pub fn set_current(
        &mut self,
        scheme: Scheme,
        text: impl AsRef<[u8]>,
        options: UpdaterOptions,
    ) -> Result<(), ParseError> {
        self.clear_current();
        check_range(self.within.as_ref(), scheme)?;
        self.current =
            Some(Current::read(scheme, text.as_ref(), options, self.pattern.as_deref())?);
        Ok(())
    }

    pub(crate) fn clear_current(&mut self) {
        self.current = None;
    }

    /// Takes versions on this channel and on more stable ones.
    pub fn set_channel(&mut self, least_stable: Channel) {
        self.channel = Some(least_stable);
    }

    /// Says which flavours to take, in place of the current version's. In `pattern`, `*` stands for any
    /// text and letters have any case. `None` goes back to the default. After a failure nothing changes.
    pub fn set_flavour(&mut self, pattern: Option<&str>) -> Result<(), ParseError> {
        self.set_pattern(pattern.map(str::as_bytes))
    }

    pub(crate) fn set_pattern(&mut self, pattern: Option<&[u8]>) -> Parsed<()> {
        if pattern.is_some_and(|pattern| pattern.len() > MAX_VERSION_LENGTH) {
            return Err(ParseError::new(ErrorKind::TooLong, MAX_VERSION_LENGTH));
        }
        let copy = pattern.map(|pattern| memory::concat(&[pattern])).transpose()?;
        if let Some(current) = &mut self.current {
            *current = Current::read(current.scheme, &current.text, current.options, pattern)?;
        }
        self.pattern = copy;
        Ok(())
    }

    /// Takes only versions within a spec of the current version's scheme, by order alone and without
    /// their flavour. `None` is no limit. After a failure nothing changes.
    pub fn set_within(&mut self, within: Option<&Spec>) -> Result<(), ParseError> {
        if let Some(current) = &self.current {
            check_range(within, current.scheme)?;
        }
        self.within = within.map(Spec::try_clone).transpose()?;
        Ok(())
    }

    /// Whether `text` is an update, or else why not.
    pub fn judge(&self, text: impl AsRef<[u8]>) -> Offer {
        self.as_judge()
            .map_or(Offer::Invalid, |judge| judge.judge(text.as_ref(), &mut Candidate::new()))
    }

    /// The place of the highest update of any size.
    pub fn best<'t, T: AsRef<[u8]> + ?Sized + 't>(
        &self,
        texts: impl IntoIterator<Item = &'t T>,
    ) -> Option<usize> {
        self.as_judge()?.highest(texts.into_iter().map(T::as_ref), Offer::is_update)
    }

    /// The place of the highest text that gets this offer. Of invalid ones that is the first.
    pub fn highest<'t, T: AsRef<[u8]> + ?Sized + 't>(
        &self,
        texts: impl IntoIterator<Item = &'t T>,
        offer: Offer,
    ) -> Option<usize> {
        let mut texts = texts.into_iter().map(T::as_ref);
        match self.as_judge() {
            Some(judge) => judge.highest(texts, |other| other == offer),
            None => (offer == Offer::Invalid && texts.next().is_some()).then_some(0),
        }
    }

    /// The highest update of each size, in one pass.
    pub fn updates<'t, T: AsRef<[u8]> + ?Sized + 't>(
        &self,
        texts: impl IntoIterator<Item = &'t T>,
    ) -> Updates {
        let texts = texts.into_iter().map(T::as_ref);
        match self.as_judge() {
            Some(judge) => judge.updates(texts),
            None => Updates { invalid: texts.count(), ..Updates::default() },
        }
    }

    /// For each reason to refuse a newer version, the place of the highest text that it rules out and that
    /// would have won among updates of its size. With these, "up to date" need hide nothing.
    pub fn passed_over<'t, T: AsRef<[u8]> + ?Sized + 't>(
        &self,
        texts: impl IntoIterator<Item = &'t T>,
    ) -> impl Iterator<Item = (Offer, usize)> {
        let leaders =
            self.as_judge().map(|judge| judge.passed_over(texts.into_iter().map(T::as_ref)));
        let places = leaders.unwrap_or_default().map(|leader| Some(leader?.place));
        REASONS.into_iter().zip(places).filter_map(|(reason, place)| Some((reason, place?)))
    }

    fn as_judge(&self) -> Option<Judge<'_>> {
        let Current { scheme, options, candidate, .. } = self.current.as_ref()?;
        Some(Judge {
            manner: manner(*scheme, *options, self.pattern.as_deref()),
            current: candidate,
            least_stable: if options.stable_only { Some(Channel::Stable) } else { self.channel },
            within: self.within.as_ref(),
            same_precision: options.same_precision,
        })
    }
}

impl Current {
    fn read(
        scheme: Scheme,
        text: &[u8],
        options: UpdaterOptions,
        pattern: Option<&[u8]>,
    ) -> Parsed<Self> {
        if options.split_counters && scheme != Scheme::Semver
            || pattern.is_some() && !scheme.has_flavours()
        {
            return Err(invalid_argument());
        }
        let mut candidate = Candidate::new();
        candidate.read(text, manner(scheme, options, pattern))?;
        Ok(Self { scheme, options, text: memory::concat(&[text])?, candidate })
    }
}

fn manner(scheme: Scheme, options: UpdaterOptions, pattern: Option<&[u8]>) -> Manner<'_> {
    Manner { scheme, finds: options.find, splits_counters: options.split_counters, pattern }
}

fn check_range(within: Option<&Spec>, scheme: Scheme) -> Parsed<()> {
    match within.and_then(Spec::scheme) {
        Some(own) if own != scheme => Err(invalid_argument()),
        _ => Ok(()),
    }
}
