//! The ends of an interval in a user's words: "below 2.0.0", and not `<2.0.0-0`.

use core::fmt;

use super::Spec;
use super::cut::{Cut, Interval, Place};
use crate::Scheme;

/// `version` without its label, if that label makes the lowest of all its pre-releases.
pub(super) fn before_lowest_label(version: &[u8], scheme: Scheme) -> Option<&[u8]> {
    let label: &[u8] = match scheme {
        Scheme::Semver | Scheme::Pub => b"-0",
        Scheme::Bitnami => b"-0.0",
        Scheme::Pypi => b".dev0",
        Scheme::Composer => b"-dev",
        _ => return None,
    };
    version.strip_suffix(label).filter(|stem| scheme.is_prerelease(stem) == Ok(false))
}

/// One end of an interval. It displays as what a version must be to pass it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Requirement<'a> {
    Exactly(&'a str),
    AtLeast(&'a str),
    /// From the first of its pre-releases.
    AtLeastPrerelease(&'a str),
    Above(&'a str),
    AtMost(&'a str),
    Below(&'a str),
    /// Below the first of its pre-releases.
    BelowPrereleases(&'a str),
}

impl Spec {
    pub(super) fn lower_in_words(&self, interval: Interval) -> Requirement<'_> {
        match self.plain_place(interval.lower) {
            (Place::At, version) if self.is_one_version(interval) => Requirement::Exactly(version),
            (Place::At, version) => Requirement::AtLeast(version),
            (Place::BelowForms, version) => Requirement::AtLeastPrerelease(version),
            (_, version) => Requirement::Above(version),
        }
    }

    pub(super) fn upper_in_words(&self, interval: Interval) -> Requirement<'_> {
        match self.plain_place(interval.upper) {
            (Place::At, version) => Requirement::Below(version),
            (Place::BelowForms, version) => Requirement::BelowPrereleases(version),
            (_, version) if self.is_one_version(interval) => Requirement::Exactly(version),
            (_, version) => Requirement::AtMost(version),
        }
    }

    fn is_one_version(&self, Interval { lower, upper }: Interval) -> bool {
        lower.place == Place::At && self.store.compare(lower.after(), upper).is_eq()
    }

    /// Where `cut` stands beside a version that a user would name.
    fn plain_place(&self, cut: Cut) -> (Place, &str) {
        let text = self.store.nearest_text(cut);
        let (Place::At, Some(scheme)) = (cut.place, self.scheme) else { return (cut.place, text) };
        if let (Scheme::Pypi, Some(version)) = (scheme, text.strip_suffix(".post0.dev0")) {
            return (Place::AboveForms, version);
        }
        match before_lowest_label(text.as_bytes(), scheme) {
            Some(stem) => (Place::BelowForms, &text[..stem.len()]),
            None => (Place::At, text),
        }
    }
}

impl Requirement<'_> {
    /// The same, but silent on pre-releases unless the `other` version is one, which makes them matter.
    pub fn beside(self, other: &str, scheme: Option<Scheme>) -> Self {
        let is_prerelease = scheme.is_some_and(|scheme| scheme.is_prerelease(other) == Ok(true));
        match self {
            Self::BelowPrereleases(version) if !is_prerelease => Self::Below(version),
            Self::AtLeastPrerelease(version) if !is_prerelease => Self::AtLeast(version),
            _ => self,
        }
    }

    pub fn version(&self) -> &str {
        let (Self::Exactly(version)
        | Self::AtLeast(version)
        | Self::AtLeastPrerelease(version)
        | Self::Above(version)
        | Self::AtMost(version)
        | Self::Below(version)
        | Self::BelowPrereleases(version)) = self;
        version
    }
}

impl fmt::Display for Requirement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = match self {
            Self::Exactly(_) => ("exactly ", ""),
            Self::AtLeast(_) => ("", " or higher"),
            Self::AtLeastPrerelease(_) => ("a pre-release of ", " or higher"),
            Self::Above(_) => ("a version above ", ""),
            Self::AtMost(_) => ("", " or lower"),
            Self::Below(_) => ("a version below ", ""),
            Self::BelowPrereleases(_) => ("a version below ", " and its pre-releases"),
        };
        write!(f, "{before}{}{after}", self.version())
    }
}
