//! Versions with their keys, rising and each once, as a rule of single versions needs them.

use alloc::vec::Vec;

use super::record::Span;
use crate::Scheme;
use crate::advisory::Step;
use crate::advisory::store::{Effect, Shape, Store};
use crate::advisory::texts::index_of;
use crate::advisory::view::View;
use crate::memory;

/// The keys stand in one block, since a record can list many thousands of versions.
#[derive(Default)]
pub(super) struct KeyedVersions<'a> {
    keys: Vec<u8>,
    versions: Vec<(Span, &'a [u8])>,
}

impl<'a> KeyedVersions<'a> {
    /// Those of `versions` that `scheme` reads.
    pub fn of(scheme: Scheme, versions: &[&'a [u8]]) -> Step<Self> {
        let mut all = Self::default();
        for version in versions {
            all.push_if_read(scheme, version)?;
        }
        all.put_in_order();
        Ok(all)
    }

    /// Gives whether `scheme` reads it.
    pub fn push_if_read(&mut self, scheme: Scheme, version: &'a [u8]) -> Step<bool> {
        match scheme.with_key(version, |key, _| self.push(key, version)) {
            Ok(pushed) => pushed.map(|()| true),
            Err(_) => Ok(false),
        }
    }

    pub fn push(&mut self, key: &[u8], version: &'a [u8]) -> Step<()> {
        let start = index_of(self.keys.len())?;
        memory::extend(&mut self.keys, key)?;
        Ok(memory::push(
            &mut self.versions,
            (Span::between(start as usize, self.keys.len()), version),
        )?)
    }

    /// This is due after pushing.
    pub fn put_in_order(&mut self) {
        let keys = &self.keys;
        self.versions.sort_unstable_by_key(|(key, _)| &keys[key.places()]);
        self.versions.dedup_by_key(|(key, _)| &keys[key.places()]);
    }

    pub fn has_key(&self, wanted: &[u8]) -> bool {
        self.versions.binary_search_by_key(&wanted, |(key, _)| &self.keys[key.places()]).is_ok()
    }

    pub fn retain_keys(&mut self, is_kept: impl Fn(&[u8]) -> bool) {
        self.versions.retain(|(key, _)| is_kept(&self.keys[key.places()]));
    }

    pub fn add_rule(&self, store: &mut Store, view: View, effect: Effect) -> Step<()> {
        let mut points =
            self.versions.iter().map(|&(key, version)| (&self.keys[key.places()], version));
        store.add_rule(view, effect, Shape::Keys, &mut points)
    }
}
