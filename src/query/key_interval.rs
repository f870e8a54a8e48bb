//! A query as intervals of sort keys, for a database to scan.

use super::Query;
use crate::version::sort_key::{PAST_ALL_KEYS, label_key};
use crate::{Label, Version, memory};

/// The versions with `from <= sort_key < to` and `label_key >= min_label`, compared as bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct KeyInterval {
    /// The lowest [`Version::sort_key`] in the interval.
    pub from: Vec<u8>,
    /// The lowest sort key past it.
    pub to: Vec<u8>,
    /// The lowest [`Version::label_key`] that matches.
    pub min_label: Vec<u8>,
}

impl Query {
    /// Disjoint intervals, lowest first, that together hold exactly the matching versions.
    pub fn key_intervals(&self) -> Vec<KeyInterval> {
        let form = self.normal_form();
        memory::collect(form.stretches().filter_map(|stretch| {
            Some(KeyInterval {
                from: stretch.first()?.sort_key(),
                to: stretch.to.map_or_else(|| memory::concat(&[PAST_ALL_KEYS]), Version::sort_key),
                min_label: label_key(stretch.level.label().map_or(b"", Label::as_bytes)),
            })
        }))
    }
}
