//! A query as intervals of sort keys, for a database to scan.

use alloc::vec::Vec;

use super::Query;
use super::point::Point;
use crate::memory::{self, Fallible};
use crate::version::sort_key::{PAST_ALL_KEYS, label_key};

/// The versions with `from <= sort_key < to` and `label_key >= min_label`, compared as bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct KeyInterval {
    /// The lowest [`Version::sort_key`](crate::Version::sort_key) in the interval.
    pub from: Vec<u8>,
    /// The lowest sort key past it.
    pub to: Vec<u8>,
    /// The lowest [`Version::label_key`](crate::Version::label_key) that matches.
    pub min_label: Vec<u8>,
}

impl Query {
    /// Disjoint intervals, lowest first, that together hold exactly the matching versions.
    pub fn key_intervals(&self) -> Vec<KeyInterval> {
        memory::or_panic(self.try_key_intervals())
    }

    pub(crate) fn try_key_intervals(&self) -> Fallible<Vec<KeyInterval>> {
        let (form, mut intervals) = (self.normal_form()?, Vec::new());
        let key = |point: Point<'_>| point.to_version()?.try_sort_key();
        for stretch in form.stretches() {
            let Some(first) = stretch.first() else { continue };
            let to = stretch.to.map_or_else(|| memory::concat(&[PAST_ALL_KEYS]), key)?;
            let min_label = stretch.level.with_text(label_key)?;
            memory::push(&mut intervals, KeyInterval { from: key(first)?, to, min_label })?;
        }
        Ok(intervals)
    }
}
