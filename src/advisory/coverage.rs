//! The first ground for "not affected": the set holds this ecosystem's records, and nothing that was
//! given to it was left unread.

use alloc::vec::Vec;

use hashbrown::HashTable;

use super::Step;
use super::identity::Ecosystem;
use super::pages::Pages;
use super::texts::{TextId, Texts, index_of, insert};
use crate::{Scheme, memory};

/// How many records a set has for one ecosystem and release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadedRecords<'a> {
    /// In one spelling, such as `Debian:12`. `None` stands for the records that name no package.
    pub ecosystem: Option<&'a str>,
    /// Each counts as often as it was added, and a withdrawn one does not count.
    pub records: usize,
}

pub(crate) struct Coverage {
    texts: Texts,
    places: Vec<Place>,
    place_table: HashTable<u32>,
    /// Whether some record is for one ecosystem alone, as those of its own database are.
    has_own_records: bool,
    records_without_package: usize,
    /// Whether something that was given could not be read.
    pub is_incomplete: bool,
    pub pages: Pages,
    /// How many records have ended.
    record_count: usize,
    record_is_for: Families,
}

/// An ecosystem, with a release or with none. The one with none also stands for the family.
struct Place {
    /// In the one spelling.
    name: TextId,
    shown_name: TextId,
    scheme: Option<Scheme>,
    records: usize,
    /// The number of the last of those, from 1.
    last_record: usize,
    is_vouched_for: bool,
    /// Kept in the family.
    has_own_records: bool,
}

/// The ecosystems that the record which is being added has named.
#[derive(Clone, Copy, PartialEq)]
enum Families {
    None,
    One(u32),
    Several,
}

/// What a set has for an ecosystem and release.
pub(crate) struct Covered {
    pub is_covered: bool,
    /// The ecosystem's, if it is known.
    pub scheme: Option<Scheme>,
}

impl Coverage {
    pub fn new() -> Self {
        Self {
            texts: Texts::new(),
            places: Vec::new(),
            place_table: HashTable::new(),
            has_own_records: false,
            records_without_package: 0,
            is_incomplete: false,
            pages: Pages::new(),
            record_count: 0,
            record_is_for: Families::None,
        }
    }

    /// Whether records are known to be missing, for good or until a promised page comes.
    pub fn lacks_records(&self) -> bool {
        self.is_incomplete || self.pages.is_one_missing()
    }

    pub fn of(&self, ecosystem: &Ecosystem) -> Covered {
        let mut applying = ecosystem.applying().filter_map(|name| self.find(name));
        // A release is never there without its family, which comes first.
        let Some(family) = applying.next() else {
            return Covered { is_covered: false, scheme: None };
        };
        let family = &self.places[family as usize];
        // One ecosystem's database names others in passing.
        let is_only_in_passing = self.has_own_records && !family.has_own_records;
        let covers =
            |place: &Place| place.is_vouched_for || place.records > 0 && !is_only_in_passing;
        let is_covered =
            covers(family) || applying.any(|index| covers(&self.places[index as usize]));
        Covered { is_covered, scheme: family.scheme }
    }

    /// In the order in which records first named them.
    pub fn loaded(&self) -> impl Iterator<Item = LoadedRecords<'_>> {
        let named = self.places.iter().map(|place| LoadedRecords {
            ecosystem: Some(self.texts.get_str(place.shown_name)),
            records: place.records,
        });
        let nameless = LoadedRecords { ecosystem: None, records: self.records_without_package };
        named.chain([nameless]).filter(|loaded| loaded.records > 0)
    }

    pub fn vouch_for(&mut self, ecosystem: &Ecosystem, scheme: Option<Scheme>) -> Step<()> {
        self.add_place(ecosystem, ecosystem.family(), scheme)?;
        let place = self.add_place(ecosystem, ecosystem.as_bytes(), scheme)?;
        self.places[place as usize].is_vouched_for = true;
        Ok(())
    }

    /// Notes an entry of the record that is being added.
    pub fn note_entry(&mut self, ecosystem: &Ecosystem, scheme: Option<Scheme>) -> Step<()> {
        let family = self.add_place(ecosystem, ecosystem.family(), scheme)?;
        self.record_is_for = match self.record_is_for {
            Families::None => Families::One(family),
            Families::One(earlier) if earlier == family => Families::One(family),
            _ => Families::Several,
        };
        // A vendor is no release.
        let own = if ecosystem.is_cve() {
            family
        } else {
            self.add_place(ecosystem, ecosystem.as_bytes(), scheme)?
        };
        let place = &mut self.places[own as usize];
        if place.last_record <= self.record_count {
            place.last_record = self.record_count + 1;
            place.records += 1;
        }
        Ok(())
    }

    pub fn end_record(&mut self) {
        self.record_count += 1;
        match core::mem::replace(&mut self.record_is_for, Families::None) {
            Families::None => self.records_without_package += 1,
            Families::One(family) => {
                self.places[family as usize].has_own_records = true;
                self.has_own_records = true;
            }
            Families::Several => {}
        }
    }

    fn find(&self, name: &[u8]) -> Option<u32> {
        let has_name = |&index: &u32| self.texts.get(self.places[index as usize].name) == name;
        self.place_table.find(self.texts.hash(name.iter().copied()), has_name).copied()
    }

    /// Finds or adds the place `name`, which is `ecosystem` with or without its release.
    fn add_place(
        &mut self,
        ecosystem: &Ecosystem,
        name: &[u8],
        scheme: Option<Scheme>,
    ) -> Step<u32> {
        if let Some(index) = self.find(name) {
            return Ok(index);
        }
        let index = index_of(self.places.len())?;
        let with_capitals = ecosystem.spellings.name.as_bytes();
        let shown_name = with_capitals.iter().chain(&name[with_capitals.len()..]).copied();
        let place = Place {
            name: self.texts.add_bytes(name)?,
            shown_name: self.texts.add(shown_name)?,
            scheme,
            records: 0,
            last_record: 0,
            is_vouched_for: false,
            has_own_records: false,
        };
        memory::push(&mut self.places, place)?;
        let Self { texts, places, place_table, .. } = self;
        insert(place_table, index, &|&index| {
            texts.hash(texts.get(places[index as usize].name).iter().copied())
        })?;
        Ok(index)
    }
}
