//! A version that remembers where it came from.

use alloc::vec::Vec;

use crate::{Flags, ParseError, Version, VersionList};

/// A version with the text that it was read from, and that text's place among those given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry<S> {
    /// What the text was read as.
    pub version: Version,
    /// The place of the text as given, which no sort or search changes.
    pub index: usize,
    /// The text.
    pub text: S,
}

impl<S> AsRef<Version> for Entry<S> {
    fn as_ref(&self) -> &Version {
        &self.version
    }
}

impl<S: AsRef<[u8]>> VersionList<Entry<S>> {
    /// Reads one version from each text. It also gives the index and the fault of each that has
    /// none.
    ///
    /// ```
    /// use semver::{Flags, Query, VersionList};
    ///
    /// let tags = ["curl-8_9_1", "nightly", "curl-8_21_0"];
    /// let (releases, others) = VersionList::from_strings(tags, Flags::FIND);
    /// let newest = releases.max_satisfying(&Query::new()).unwrap();
    /// assert_eq!((newest.text, newest.index, others[0].0), ("curl-8_21_0", 2, 1));
    /// ```
    pub fn from_strings(
        texts: impl IntoIterator<Item = S>,
        flags: Flags,
    ) -> (Self, Vec<(usize, ParseError)>) {
        let (mut list, mut faults) = (Self::default(), Vec::new());
        for (index, text) in texts.into_iter().enumerate() {
            match Version::parse_with(&text, flags) {
                Ok(version) => list.push(Entry { version, index, text }),
                Err(error) => faults.push((index, error)),
            }
        }
        (list, faults)
    }
}
