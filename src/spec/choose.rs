//! Choosing versions as a package manager does.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Spec;
use crate::scheme::{Stability, check_in_any_scheme};
use crate::{Flags, ParseError, Parsed};

#[derive(Default)]
pub(crate) struct Best {
    pub place: Option<usize>,
    pub invalid_count: usize,
}

impl Spec {
    /// Whether a package manager may choose `version`: it is contained, and is stable unless the spec
    /// admits pre-releases or `flags` include them. With [`Flags::STABLE_ONLY`] it must be stable.
    pub fn admits(&self, version: impl AsRef<[u8]>, flags: Flags) -> Result<bool, ParseError> {
        self.admits_text(version.as_ref(), flags)
    }

    fn admits_text(&self, version: &[u8], flags: Flags) -> Parsed<bool> {
        let Some(scheme) = self.scheme else {
            // "All" holds any text, but a "no" for what is no version would read as safe.
            if self.is_empty() {
                check_in_any_scheme(version)?;
            }
            return Ok(!self.is_empty());
        };
        let takes_prereleases = !flags.contains(Flags::STABLE_ONLY)
            && (self.admits_prereleases() || flags.contains(Flags::INCLUDE_PRERELEASE));
        scheme.with_key(version, |key, stability| {
            (takes_prereleases || stability == Stability::Stable) && self.contains_key(key)
        })
    }

    /// The places of the `versions` that it [admits](Spec::admits). Invalid ones are passed over.
    pub fn matching(
        &self,
        versions: impl IntoIterator<Item: AsRef<[u8]>>,
        flags: Flags,
    ) -> Vec<usize> {
        let mut places = Vec::new();
        for (place, version) in versions.into_iter().enumerate() {
            if self.admits(version, flags) == Ok(true) {
                places.push(place);
            }
        }
        places
    }

    /// The place of the highest of `versions` that it [admits](Spec::admits), the first among equals.
    /// Invalid ones are passed over. A spec with no scheme has no order, and gives `None`.
    pub fn max_satisfying(
        &self,
        versions: impl IntoIterator<Item: AsRef<[u8]>>,
        flags: Flags,
    ) -> Option<usize> {
        self.best_of(versions, flags, Ordering::Greater).place
    }

    /// Like [`Spec::max_satisfying`], for the lowest.
    pub fn min_satisfying(
        &self,
        versions: impl IntoIterator<Item: AsRef<[u8]>>,
        flags: Flags,
    ) -> Option<usize> {
        self.best_of(versions, flags, Ordering::Less).place
    }

    /// `better` is how a version compares with one that it beats.
    pub(crate) fn best_of<T: AsRef<[u8]>>(
        &self,
        versions: impl IntoIterator<Item = T>,
        flags: Flags,
        better: Ordering,
    ) -> Best {
        let mut best = Best::default();
        let Some(scheme) = self.scheme else { return best };
        let mut rival: Option<T> = None;
        for (place, version) in versions.into_iter().enumerate() {
            let beats = |rival: &T| scheme.compare(&version, rival) == Ok(better);
            match self.admits(&version, flags) {
                Ok(true) if rival.as_ref().is_none_or(beats) => {
                    best.place = Some(place);
                    rival = Some(version);
                }
                Ok(_) => {}
                Err(_) => best.invalid_count += 1,
            }
        }
        best
    }
}
