//! An OSV record's entries as rules. See <https://ossf.github.io/osv-schema/#evaluation>.

use alloc::vec::Vec;

use super::keyed::KeyedVersions;
use super::load::Filed;
use super::osv_range::{AFFECTS, RangeSets};
use super::record::{OsvEntry, OsvRange, Record};
use crate::advisory::Step;
use crate::advisory::identity::Ecosystem;
use crate::advisory::store::{Effect, Entry, Role, Store};
use crate::advisory::texts::TextId;
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::{View, rebuild_mark};
use crate::memory::{self, Fallible};
use crate::{EventKind, Scheme};

/// Adds what `entries`, which spell their package alike, say together. `scheme` is their ecosystem's.
pub(crate) fn add_entries(
    store: &mut Store,
    id: TextId,
    record: &Record,
    entries: &[OsvEntry],
    ecosystem: &Ecosystem,
    scheme: Option<Scheme>,
) -> Step<Filed> {
    let (spelled_ecosystem, name) = record.package_of(&entries[0]);
    let first_rule = store.rule_count()?;
    let order = Translator::new(record, entries, scheme).add_rules(store)?;

    let [package, in_family] = store.add_name(ecosystem, name)?;
    let entry = Entry {
        id,
        ecosystem: store.add_shared_text(spelled_ecosystem)?,
        name: store.add_spelled_name(package, name)?,
        rules: first_rule..store.rule_count()?,
        default: Status::Unaffected,
        scheme: order,
        role: Role::Counts,
    };
    let filed = Filed { package, in_family, entry: store.add_entry(entry, package)? };
    if ecosystem.spellings.is_distribution() {
        for &binary in entries.iter().flat_map(|entry| &record.binaries[entry.binaries.places()]) {
            let in_family = store.add_package(
                ecosystem.family(),
                ecosystem.spellings.names.spell(record.get(binary)),
            )?;
            store.package_mut(in_family).is_listed_as_binary = true;
        }
    }
    Ok(filed)
}

/// Turns one package's entries into rules.
struct Translator<'a> {
    record: &'a Record,
    entries: &'a [OsvEntry],
    /// The ecosystem's, if it is known.
    scheme: Option<Scheme>,
    /// Each is about the versions that have a key in its view.
    problems: Vec<(View, Doubt, &'a [u8])>,
    fixes: Vec<&'a [u8]>,
    last_affected: Vec<&'a [u8]>,
}

impl<'a> Translator<'a> {
    fn new(record: &'a Record, entries: &'a [OsvEntry], scheme: Option<Scheme>) -> Self {
        Self {
            record,
            entries,
            scheme,
            problems: Vec::new(),
            fixes: Vec::new(),
            last_affected: Vec::new(),
        }
    }

    /// Gives the order that the entries' versions were read in, if any.
    fn add_rules(mut self, store: &mut Store) -> Step<Option<Scheme>> {
        let record = self.record;
        let mut own = RangeSets::new(self.scheme.unwrap_or(Scheme::Semver));
        let mut as_semver = RangeSets::new(Scheme::Semver);
        let mut has_semver_range = false;
        for entry in self.entries {
            let ranges = &record.ranges[entry.ranges.places()];
            let is_of_commits = |range: &OsvRange| record.get(range.kind) == b"GIT";
            for range in ranges.iter().filter(|range| !is_of_commits(range)) {
                has_semver_range |= record.get(range.kind) == b"SEMVER";
                self.read_range(range, &mut own, &mut as_semver)?;
            }
            if entry.is_malformed {
                self.note(Doubt::WrongShape, b"")?;
            } else if ranges.is_empty() && entry.versions.is_empty() {
                self.note(Doubt::NoVersion, b"")?;
            } else if !ranges.is_empty() && ranges.iter().all(is_of_commits) {
                self.note(Doubt::OnlyCommits, b"")?;
            }
        }
        let order = self.scheme.or(has_semver_range.then_some(Scheme::Semver));
        own.add_rules(store)?;
        as_semver.add_rules(store)?;
        let listed = self.add_listed(store, order, &own)?;
        if let Some(order) = order {
            let mut fixes = KeyedVersions::of(order, &self.fixes)?;
            fixes.retain_keys(|key| !own.holds_by_order(key) && !listed.has_key(key));
            fixes.add_rule(store, View::Key(order), Effect::Fixes)?;
        }
        for (view, doubt, text) in self.problems {
            store.add_problem(view, doubt, text)?;
        }
        Ok(order)
    }

    fn note(&mut self, doubt: Doubt, text: &'a [u8]) -> Fallible<()> {
        self.note_in(View::Any, doubt, text)
    }

    /// One problem of a kind is enough to say why the entry cannot tell.
    fn note_in(&mut self, view: View, doubt: Doubt, text: &'a [u8]) -> Fallible<()> {
        if self.problems.iter().any(|&(known_view, known, _)| known_view == view && known == doubt)
        {
            return Ok(());
        }
        memory::push(&mut self.problems, (view, doubt, text))
    }

    fn read_range(
        &mut self,
        range: &OsvRange,
        own: &mut RangeSets,
        as_semver: &mut RangeSets,
    ) -> Fallible<()> {
        let record = self.record;
        let kind = record.get(range.kind);
        let spans = record.events[range.events.places()].iter();
        let events =
            memory::collect(spans.map(|&(kind, span)| (kind, record.get(span).trim_ascii())))?;
        if !matches!(kind, b"" | b"ECOSYSTEM" | b"SEMVER") {
            return self.note(Doubt::UnknownType, kind);
        }
        if range.is_malformed {
            return self.note(Doubt::WrongShape, b"");
        }
        if !events.iter().any(|&(kind, _)| kind == EventKind::Introduced) {
            return self.note(Doubt::NoIntroduced, b"");
        }
        if self.scheme.is_none() && kind != b"SEMVER" {
            return self.note(Doubt::UnknownOrder, record.get(self.entries[0].ecosystem));
        }

        let own_fault = own.add(&events)?;
        let has_second_order =
            kind == b"SEMVER" && self.scheme.is_some_and(|scheme| !scheme.is_written_as_semver());
        let is_read_as_semver = has_second_order && as_semver.add(&events)?.is_none();
        if let Some((fault, bound)) = own_fault {
            if !is_read_as_semver {
                return self.note(Doubt::UnreadableBound(fault), bound);
            }
        }
        // Where SemVer's order alone could read the range, it says nothing of other versions.
        if own_fault.is_some() || self.scheme.is_none() {
            self.note_in(View::UnreadableIn(Scheme::Semver), Doubt::UnreadableVersion, b"")?;
        }
        for (kind, version) in events {
            match kind {
                EventKind::Fixed => memory::push(&mut self.fixes, version)?,
                EventKind::LastAffected => memory::push(&mut self.last_affected, version)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Adds the rules for listed versions and for rebuilds. Gives the listed ones that no range holds.
    fn add_listed(
        &self,
        store: &mut Store,
        order: Option<Scheme>,
        ranges: &RangeSets,
    ) -> Step<KeyedVersions<'a>> {
        let (mut listed, mut texts) = (KeyedVersions::default(), KeyedVersions::default());
        let spans_of = |entry: &OsvEntry| &self.record.versions[entry.versions.places()];
        for &span in self.entries.iter().flat_map(spans_of) {
            let text = self.record.get(span).trim_ascii();
            let is_version = match order {
                // Most records list the versions that their ranges hold, and those need no room.
                Some(order) => {
                    ranges.holds_with_rebuilds(text)? || listed.push_if_read(order, text)?
                }
                None => false,
            };
            if !is_version && !text.is_empty() {
                texts.push(text, text)?;
            }
        }
        texts.put_in_order();
        texts.add_rule(store, View::Text, AFFECTS)?;
        let Some(order) = order else { return Ok(listed) };
        listed.put_in_order();
        listed.add_rule(store, View::Key(order), AFFECTS)?;
        if rebuild_mark(order).is_some() {
            listed.add_rule(store, View::Rebuilt(order), AFFECTS)?;
            let mut lasts = KeyedVersions::of(order, &self.last_affected)?;
            lasts.retain_keys(|key| ranges.holds_by_order(key));
            lasts.add_rule(store, View::Rebuilt(order), AFFECTS)?;
        }
        Ok(listed)
    }
}
