//! The names that `--ignore` gives, and which of them have matched.

use std::collections::BTreeMap;

use semver::{Advisories, package_key};

use super::question::Question;

/// Whether each name has matched a record or a row.
pub struct Ignored<'a>(BTreeMap<&'a [u8], bool>);

impl<'a> Ignored<'a> {
    /// `set` has been told of them.
    pub fn new(names: &'a [String], set: &Advisories) -> Self {
        let mut ignored = Self(names.iter().map(|name| (name.as_bytes(), false)).collect());
        if !names.is_empty() {
            set.entries().for_each(|entry| _ = ignored.note(entry.id().as_bytes()));
        }
        ignored
    }

    /// A URL may be named whole, without its qualifiers, or without its version too.
    pub fn has_row(&mut self, question: &Question<'_>) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let (row, text) = (question.row, String::from_utf8_lossy);
        let key =
            package_key(&text(question.ecosystem()), &text(question.name())).unwrap_or_default();
        let mut names =
            vec![row.package, question.name(), key.as_bytes(), row.beside_url.name.as_bytes()];
        if semver::is_purl(row.package) {
            let plain = row.package.split(|byte| b"?#".contains(byte)).next().unwrap_or_default();
            let starts_version = |&at: &usize| plain[at] == b'@' && plain[at - 1] != b'/';
            names.extend([plain, &plain[..(1..plain.len()).rfind(starts_version).unwrap_or(0)]]);
        }
        names.into_iter().filter(|name| self.note(name)).count() > 0
    }

    pub fn unmatched(&self) -> impl Iterator<Item = &[u8]> {
        self.0.iter().filter(|(_, has_matched)| !**has_matched).map(|(name, _)| *name)
    }

    /// Returns whether it is one of the names.
    fn note(&mut self, name: &[u8]) -> bool {
        let Some(has_matched) = self.0.get_mut(name) else { return false };
        *has_matched = true;
        true
    }
}
