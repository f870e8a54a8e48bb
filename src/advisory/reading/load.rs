//! Putting each record that is read into the store.

use alloc::vec::Vec;

use super::parser::Sink;
use super::record::{OsvEntry, Record, Span};
use super::{cve, fixes, osv};
use crate::advisory::Advisories;
use crate::advisory::Step;
use crate::advisory::identity::{Ecosystem, Purl};
use crate::advisory::store::{Entry, Role};
use crate::advisory::texts::TextId;
use crate::advisory::verdict::Status;
use crate::memory::{self, Fallible};
use crate::notation::events::read_semver_bound;
use crate::{ErrorKind, EventKind, Flags, Scheme};

/// The ecosystem and the name for OSV entries that leave theirs out. Either may be empty.
pub(crate) type DefaultPackage<'a> = [&'a str; 2];

pub(crate) struct Loader<'a> {
    pub set: &'a mut Advisories,
    pub default_package: DefaultPackage<'a>,
}

/// Where an entry was put, as indexes in the store.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Filed {
    /// The entries of one record with the same package here share their fixes.
    pub package: u32,
    pub in_family: u32,
    pub entry: u32,
}

impl Sink for Loader<'_> {
    fn take_record(&mut self, record: &mut Record) -> Step<()> {
        let id = self.set.store.add_shared_text(record.get(record.id.unwrap_or_default()))?;
        self.set.counts.records += 1;
        self.set.counts.not_understood += usize::from(!record.is_understood);
        self.name_packages(record)?;
        if record.is_withdrawn {
            self.set.counts.withdrawn += 1;
            return self.note_withdrawn(id, record);
        }
        let added = self.add_entries(id, record);
        self.set.coverage.end_record();
        added
    }

    fn start_answer(&mut self) {
        self.set.coverage.pages.start_answer();
    }

    fn end_answer(&mut self, promises_more: bool) -> Step<()> {
        Ok(self.set.coverage.pages.end_answer(promises_more)?)
    }
}

impl Loader<'_> {
    fn add_entries(&mut self, id: TextId, record: &mut Record) -> Step<()> {
        // Blank OSV entries are for the default package, if there is one.
        if record.osv_entries.is_empty() || self.default_package.contains(&"") {
            self.set.counts.entries_without_package += record.entries_left_out;
        }
        let mut filed = Vec::new();
        self.set.counts.entries_without_package +=
            cve::add_entries(&mut self.set.store, id, record, &mut filed)?;
        if !filed.is_empty() {
            let cve = Ecosystem::new(b"CVE").ok_or(ErrorKind::TooLong)?;
            self.set.coverage.note_entry(&cve, Some(Scheme::Generic))?;
        }
        self.add_osv_entries(id, record, &mut filed)?;
        for filed in &filed {
            self.set.coverage.pages.note_package(filed.in_family)?;
        }
        fixes::share(&mut self.set.store, &mut filed)
    }

    fn add_osv_entries(
        &mut self,
        id: TextId,
        record: &mut Record,
        filed: &mut Vec<Filed>,
    ) -> Step<()> {
        // The entries for one package are read as one, so that a fix is none that another affects.
        let mut entries = core::mem::take(&mut record.osv_entries);
        entries.sort_unstable_by(|a, b| {
            record
                .package_of(a)
                .cmp(&record.package_of(b))
                .then(a.ranges.start.cmp(&b.ranges.start))
        });
        let mut rest = &entries[..];
        while let [first, ..] = rest {
            let (ecosystem, name) = record.package_of(first);
            let count = rest
                .iter()
                .take_while(|entry| record.package_of(entry) == (ecosystem, name))
                .count();
            let (of_package, later) = rest.split_at(count);
            rest = later;
            if ecosystem.is_empty() || name.is_empty() {
                self.set.counts.entries_without_package += count;
                continue;
            }
            let ecosystem = Ecosystem::new(ecosystem).ok_or(ErrorKind::TooLong)?;
            let scheme = self.set.scheme_of(&ecosystem);
            let bare = |record: &mut Record, span: Span| {
                Ok(record.span_of(ecosystem.spellings.versions.bare(record.get(span))))
            };
            change_versions(record, of_package, &bare)?;
            if scheme == Some(Scheme::Semver) && !self.set.flags.is_empty() {
                self.respell_versions(record, of_package)?;
            }
            let added =
                osv::add_entries(&mut self.set.store, id, record, of_package, &ecosystem, scheme)?;
            memory::push(filed, added)?;
            self.set.coverage.note_entry(&ecosystem, scheme)?;
        }
        record.osv_entries = entries;
        Ok(())
    }

    /// Names the entries that have only a package URL, and then those that have nothing.
    fn name_packages(&self, record: &mut Record) -> Fallible<()> {
        let [ecosystem, name] = self.default_package;
        let defaults = [append(record, ecosystem.as_bytes())?, append(record, name.as_bytes())?];
        for index in 0..record.osv_entries.len() {
            let OsvEntry { ecosystem, name, purl, .. } = record.osv_entries[index];
            if !ecosystem.is_empty() && !name.is_empty() {
                continue;
            }
            let [other_ecosystem, other_name] = self.names_in(record, purl)?.unwrap_or(defaults);
            let entry = &mut record.osv_entries[index];
            if ecosystem.is_empty() {
                entry.ecosystem = other_ecosystem;
            }
            if name.is_empty() {
                entry.name = other_name;
            }
        }
        Ok(())
    }

    /// The ecosystem and the name in a package URL.
    #[inline(never)]
    fn names_in(&self, record: &mut Record, url: Span) -> Fallible<Option<[Span; 2]>> {
        let mut purl = Purl::EMPTY;
        if purl.read(record.get(url)).is_err() {
            return Ok(None);
        }
        let names = [purl.ecosystem.as_bytes(), purl.name()];
        // The caller's own names say more than a type such as `generic`.
        let is_known = Ecosystem::new(names[0]).is_some_and(|named| named.spellings.is_known());
        let has_default = !self.default_package.contains(&"");
        if has_default && !is_known || names.iter().any(|name| core::str::from_utf8(name).is_err())
        {
            return Ok(None);
        }
        Ok(Some([append(record, names[0])?, append(record, names[1])?]))
    }

    /// Keeps what packages a withdrawn record was about, so that a caller can say so.
    fn note_withdrawn(&mut self, id: TextId, record: &Record) -> Step<()> {
        let store = &mut self.set.store;
        let mut note = |ecosystem: &[u8], name: &[u8]| {
            let entry = Entry {
                id,
                ecosystem: store.add_shared_text(ecosystem)?,
                name: store.add_shared_text(name)?,
                rules: 0..0,
                default: Status::Unaffected,
                scheme: None,
                role: Role::Withdrawn,
            };
            Step::Ok(memory::push(&mut store.entries, entry)?)
        };
        for entry in &record.osv_entries {
            note(record.get(entry.ecosystem), record.get(entry.name))?;
        }
        for entry in &record.cve_entries {
            for name in cve::names(record, entry) {
                note(&cve::spelled_ecosystem(record, entry)?, record.get(name))?;
            }
        }
        Ok(())
    }

    /// Puts the strict form in place of each SemVer version that the set's flags can read.
    fn respell_versions(&self, record: &mut Record, entries: &[OsvEntry]) -> Fallible<()> {
        let respelled = |record: &mut Record, span: Span| {
            let read = read_semver_bound(record.get(span), self.set.flags | Flags::LENIENT);
            let Some(version) = memory::unless_faulty(read)? else { return Ok(span) };
            append(record, memory::format(format_args!("{version}"))?.as_bytes())
        };
        change_versions(record, entries, &respelled)
    }
}

/// Puts what `change` gives in place of each version that `entries` list or have as a bound.
fn change_versions(
    record: &mut Record,
    entries: &[OsvEntry],
    change: &dyn Fn(&mut Record, Span) -> Fallible<Span>,
) -> Fallible<()> {
    for entry in entries {
        for index in entry.versions.places() {
            record.versions[index] = change(record, record.versions[index])?;
        }
        for range in entry.ranges.places() {
            for index in record.ranges[range].events.places() {
                let (kind, span) = record.events[index];
                if (kind, record.get(span)) != (EventKind::Introduced, b"0") {
                    record.events[index] = (kind, change(record, span)?);
                }
            }
        }
    }
    Ok(())
}

fn append(record: &mut Record, text: &[u8]) -> Fallible<Span> {
    let start = record.text.len();
    memory::extend(&mut record.text, text)?;
    Ok(Span::between(start, record.text.len()))
}
