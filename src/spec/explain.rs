//! Why a spec does or does not admit a version.

use core::fmt;

use super::Spec;
use super::words::Requirement;
use crate::scheme::{Stability, trimmed};
use crate::{Flags, ParseError, Reason};

/// A [`Reason`] and the bound that it is about. It displays as a sentence.
#[derive(Clone, Copy, Debug)]
pub struct SpecExplanation<'a> {
    reason: Reason,
    version: &'a str,
    /// The bound that the version fails, if it does.
    bound: Option<Requirement<'a>>,
}

impl Spec {
    /// Why [`Spec::admits`] answers as it does. For a version in a gap, it names the next interval up.
    pub fn explain<'a>(
        &'a self,
        version: &'a (impl AsRef<[u8]> + ?Sized),
        flags: Flags,
    ) -> Result<SpecExplanation<'a>, ParseError> {
        let is_admitted = self.admits(version, flags)?;
        let text = trimmed(version.as_ref()).0;
        let version = core::str::from_utf8(text).expect("a valid version is ASCII");
        let (reason, bound) = match self.scheme {
            _ if is_admitted => (Reason::WithinBounds, None),
            Some(scheme) if !self.is_empty() => {
                scheme.with_key(text, |key, stability| self.miss(key, stability))?
            }
            _ => (Reason::EmptyRange, None),
        };
        let bound = bound.map(|bound| bound.beside(version, self.scheme));
        Ok(SpecExplanation { reason, version, bound })
    }

    fn miss(&self, key: &[u8], stability: Stability) -> (Reason, Option<Requirement<'_>>) {
        if stability == Stability::Prerelease && self.contains_key(key) {
            return (Reason::PrereleaseNotAdmitted, None);
        }
        let count_below =
            self.intervals.partition_point(|interval| self.store.key(interval.lower) <= key);
        match self.intervals.get(count_below) {
            Some(&above) => (Reason::BelowLowerBound, Some(self.lower_in_words(above))),
            None => (
                Reason::AboveUpperBound,
                Some(self.upper_in_words(self.intervals[count_below - 1])),
            ),
        }
    }
}

impl SpecExplanation<'_> {
    /// The rule that decided.
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

impl fmt::Display for SpecExplanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let version = self.version;
        match (self.reason, self.bound) {
            (Reason::BelowLowerBound, Some(bound)) => {
                write!(f, "{version} is too low: the range needs {bound}")
            }
            (_, Some(bound)) => write!(f, "{version} is too high: the range needs {bound}"),
            (Reason::WithinBounds, None) => write!(f, "{version} is within the range"),
            (Reason::PrereleaseNotAdmitted, None) => {
                write!(
                    f,
                    "{version} is within the bounds, but it is a pre-release, and those are not asked for"
                )
            }
            (_, None) => write!(f, "{version} cannot match, since the range is empty"),
        }
    }
}
