//! The updates from one version in one call, with no updater to set up.

use super::candidate::{Candidate, Manner};
use super::choice::REASONS;
use super::judge::Judge;
use super::{Channel, Offer, Updates};
use crate::{ErrorKind, ParseError, Parsed, Scheme, Spec};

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
    /// Each version is taken from inside its text, as from a tag or a file name.
    pub find: bool,
    /// In `semver`, `rc10` is above `rc9`. The other schemes ignore it.
    pub split_counters: bool,
}

impl UpdatePolicy<'_> {
    /// Any newer version on this channel or a more stable one.
    pub fn new(least_stable: Channel) -> Self {
        Self {
            least_stable,
            within: None,
            same_precision: false,
            find: false,
            split_counters: false,
        }
    }
}

/// A version that would have been an update but for its flavour or its channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PassedOver {
    /// The version at this place has another flavour, or is a stray.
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
        let texts = texts.into_iter().map(T::as_ref);
        self.with_judge(current.as_ref(), policy, |judge| judge.updates(texts))
    }

    /// The highest of `texts` that [`Scheme::updates`] passes over for its flavour or its channel,
    /// though it is above the update of its kind. With it, "up to date" need hide nothing.
    pub fn passed_over<'t, T: AsRef<[u8]> + ?Sized + 't>(
        self,
        current: impl AsRef<[u8]>,
        texts: impl IntoIterator<Item = &'t T>,
        policy: UpdatePolicy<'_>,
    ) -> Result<Option<PassedOver>, ParseError> {
        let texts = texts.into_iter().map(T::as_ref);
        self.with_judge(current.as_ref(), policy, |judge| {
            let named =
                REASONS.into_iter().zip(judge.passed_over(texts)).filter_map(|(reason, leader)| {
                    let leader = leader?;
                    match reason {
                        Offer::OtherFlavour | Offer::Stray => {
                            Some((PassedOver::OtherFlavour(leader.place), leader))
                        }
                        Offer::LessStable => Some((PassedOver::LessStable(leader.place), leader)),
                        _ => None,
                    }
                });
            let highest =
                named.max_by(|(_, a), (_, b)| judge.compare(a, b).then(b.place.cmp(&a.place)));
            highest.map(|(passed_over, _)| passed_over)
        })
    }

    fn with_judge<T>(
        self,
        text: &[u8],
        policy: UpdatePolicy<'_>,
        ask: impl FnOnce(Judge<'_>) -> T,
    ) -> Parsed<T> {
        let UpdatePolicy { least_stable, within, same_precision, find, split_counters } = policy;
        if within.and_then(Spec::scheme).is_some_and(|own| own != self) {
            return Err(ParseError::new(ErrorKind::InvalidArgument, 0));
        }
        let splits_counters = split_counters && self == Self::Semver;
        let manner = Manner { scheme: self, finds: find, splits_counters, pattern: None };
        let mut current = Candidate::new();
        current.read(text, manner)?;
        Ok(ask(Judge {
            manner,
            current: &current,
            least_stable: Some(least_stable),
            within,
            same_precision,
        }))
    }
}
