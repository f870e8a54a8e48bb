//! An OSV record's entries as rules. See <https://ossf.github.io/osv-schema/#evaluation>.

use alloc::vec::Vec;

use super::load::Filed;
use super::osv_range::RangeSets;
use super::record::{OsvEntry, OsvRange, Record};
use crate::advisory::Step;
use crate::advisory::identity::Ecosystem;
use crate::advisory::store::{Effect, Entry, Shape, Store};
use crate::advisory::texts::TextId;
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::{View, rebuild_mark};
use crate::memory::{self, Fallible};
use crate::{EventKind, Scheme};

const AFFECTS: Effect = Effect::Decides(Status::Affected);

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
        is_withdrawn: false,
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

/// A version and its key.
struct Keyed<'a> {
    key: Vec<u8>,
    version: &'a [u8],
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
            let mut fixes = keyed(order, &self.fixes)?;
            let is_listed =
                |fix: &Keyed<'_>| listed.binary_search_by(|other| other.key.cmp(&fix.key)).is_ok();
            fixes.retain(|fix| !own.holds_by_order(&fix.key) && !is_listed(fix));
            add_keys(store, View::Key(order), Effect::Fixes, &fixes)?;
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
    ) -> Step<Vec<Keyed<'a>>> {
        let (mut versions, mut texts) = (Vec::new(), Vec::new());
        let spans_of = |entry: &OsvEntry| &self.record.versions[entry.versions.places()];
        for &span in self.entries.iter().flat_map(spans_of) {
            let text = self.record.get(span).trim_ascii();
            match order {
                // Most records list the versions that their ranges hold, and those need no room.
                Some(_) if ranges.holds_with_rebuilds(text)? => {}
                Some(order) if order.check(text).is_ok() => memory::push(&mut versions, text)?,
                _ if text.is_empty() => {}
                _ => {
                    let key = memory::concat(&[text])?;
                    memory::push(&mut texts, Keyed { key, version: text })?;
                }
            }
        }
        put_in_order(&mut texts);
        add_keys(store, View::Text, AFFECTS, &texts)?;
        let Some(order) = order else { return Ok(Vec::new()) };
        let listed = keyed(order, &versions)?;
        add_keys(store, View::Key(order), AFFECTS, &listed)?;
        if rebuild_mark(order).is_some() {
            add_keys(store, View::Rebuilt(order), AFFECTS, &listed)?;
            let mut lasts = keyed(order, &self.last_affected)?;
            lasts.retain(|last| ranges.holds_by_order(&last.key));
            add_keys(store, View::Rebuilt(order), AFFECTS, &lasts)?;
        }
        Ok(listed)
    }
}

/// Those of `versions` that `scheme` reads, rising and each once.
fn keyed<'a>(scheme: Scheme, versions: &[&'a [u8]]) -> Fallible<Vec<Keyed<'a>>> {
    let mut all = memory::with_capacity(versions.len())?;
    for &version in versions {
        if let Some(key) = memory::unless_faulty(scheme.key(version))? {
            all.push(Keyed { key, version });
        }
    }
    put_in_order(&mut all);
    Ok(all)
}

fn put_in_order(versions: &mut Vec<Keyed<'_>>) {
    versions.sort_unstable_by(|a, b| a.key.cmp(&b.key));
    versions.dedup_by(|a, b| a.key == b.key);
}

fn add_keys(store: &mut Store, view: View, effect: Effect, versions: &[Keyed<'_>]) -> Step<()> {
    let mut points = versions.iter().map(|keyed| (&keyed.key[..], keyed.version));
    store.add_rule(view, effect, Shape::Keys, &mut points)
}

/// Adds the rule for the fixes of a CVE entry.
pub(crate) fn add_fixes(store: &mut Store, scheme: Scheme, fixes: &[&[u8]]) -> Step<()> {
    add_keys(store, View::Key(scheme), Effect::Fixes, &keyed(scheme, fixes)?)
}
