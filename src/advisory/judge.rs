//! What the records say of one package: which entries are about it, and one finding for each record.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::answer::Answer;
use super::entry::AdvisoryEntry;
use super::identity::{ANY_PACKAGE, Subject};
use super::in_order::visit_in_order;
use super::store::{Entry, Role, Store};
use super::texts::TextId;
use super::verdict::{Doubt, Finding, Problem};
use crate::memory::{self, Fallible};

/// The records, as far as they are about one package.
pub(crate) struct Judge<'a, 'q> {
    pub store: &'a Store,
    pub subject: Subject<'q>,
}

/// An entry that a search found. Those of one record sort together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Hit {
    id: TextId,
    index: u32,
    /// Whether it has the subject's other name, and so is about the version under that.
    is_by_other_name: bool,
}

/// Which entries a search shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// Those that may say more than "not affected" of the subject's version.
    Version,
    All,
}

/// What one record says, from the worst to the best.
#[derive(Clone, Copy)]
enum RecordVerdict<'a> {
    /// With the point of its fix, if it has one.
    Affected(Hit, Option<TextId>),
    Unknown(Problem<'a>),
    NotAffected,
}

impl<'a, 'q> Judge<'a, 'q> {
    /// The index of each entry for the package, rising.
    pub fn all_entries(&self) -> Fallible<Vec<u32>> {
        let mut count = 0;
        self.search(Reach::All, &mut |_| count += 1);
        let mut indexes = memory::with_capacity(count)?;
        self.search(Reach::All, &mut |hit| indexes.push(hit.index));
        indexes.sort_unstable();
        indexes.dedup();
        Ok(indexes)
    }

    /// Shows `visit` the entries that apply under any of the names. It may show one several times.
    pub fn search(&self, reach: Reach, visit: &mut dyn FnMut(Hit)) {
        let any_package = self.store.has_any_package.then_some(ANY_PACKAGE);
        for name in self.subject.own_names().chain(any_package) {
            self.search_by_name(name, false, reach, visit);
        }
        if let Some(other) = self.subject.other {
            self.search_by_name(other.name, true, reach, visit);
        }
    }

    fn search_by_name(
        &self,
        name: &[u8],
        is_by_other_name: bool,
        reach: Reach,
        visit: &mut dyn FnMut(Hit),
    ) {
        let (store, ecosystem) = (self.store, self.subject.ecosystem);
        let version = (reach == Reach::Version).then(|| self.version(is_by_other_name));
        // All vendors' entries are filed together, since a question need not name one.
        let place_count = if ecosystem.is_cve() { 1 } else { usize::MAX };
        let names_vendor = ecosystem.is_cve() && ecosystem.has_release();
        for place in ecosystem.applying().take(place_count) {
            let Some(package) = self.subject.package(store, place, name) else { continue };
            store.search(package, version, &mut |index| {
                let entry = AdvisoryEntry::at(store, index);
                let applies = if names_vendor {
                    entry.applies_in(ecosystem)
                } else {
                    entry.entry.role != Role::Build
                };
                if applies {
                    visit(Hit { id: entry.entry.id, index, is_by_other_name });
                }
            });
        }
    }

    fn version(&self, is_by_other_name: bool) -> &'q [u8] {
        self.subject.other.filter(|_| is_by_other_name).unwrap_or(self.subject.own).version
    }

    pub fn entry(&self, hit: Hit) -> &'a Entry {
        &self.store.entries[hit.index as usize]
    }

    pub fn answer(&self, hit: Hit) -> Answer<'a> {
        self.answer_at(hit, self.version(hit.is_by_other_name))
    }

    fn answer_at(&self, hit: Hit, version: &[u8]) -> Answer<'a> {
        let (entry, ecosystem) = (self.entry(hit), self.subject.ecosystem);
        if self.is_of_unasked_build(entry) {
            Answer::unknown(Doubt::OnlyBuild)
        } else if ecosystem.is_cve() {
            self.store.answer_for_product(entry, version)
        } else {
            self.store.answer(entry, version)
        }
    }

    pub fn is_of_unasked_build(&self, entry: &Entry) -> bool {
        entry.role == Role::LoneBuild && !self.subject.ecosystem.has_release()
    }

    pub fn fix(&self, hit: Hit) -> Option<TextId> {
        self.store.fix(self.entry(hit), self.version(hit.is_by_other_name))
    }

    /// Gives `report` the id and the finding of each record that affects the version or cannot tell.
    pub fn find(&self, report: &mut dyn FnMut(TextId, Finding<'a>)) {
        let mut record: Option<(TextId, RecordVerdict<'a>)> = None;
        let search = |found: &mut dyn FnMut(Hit)| self.search(Reach::Version, found);
        visit_in_order(search, Hit::cmp, |hit| {
            let mut verdict = match self.answer(hit) {
                Answer::Affected => RecordVerdict::Affected(hit, self.fix(hit)),
                Answer::Unknown(problem) => RecordVerdict::Unknown(problem),
                Answer::NotAffected => RecordVerdict::NotAffected,
            };
            match record {
                Some((id, earlier)) if id == hit.id => verdict = self.worse(earlier, verdict),
                Some((id, earlier)) => self.report(id, earlier, report),
                None => {}
            }
            record = Some((hit.id, verdict));
            ControlFlow::Continue(())
        });
        if let Some((id, verdict)) = record {
            self.report(id, verdict, report);
        }
    }

    /// What two entries of one record say together.
    fn worse(&self, first: RecordVerdict<'a>, second: RecordVerdict<'a>) -> RecordVerdict<'a> {
        use RecordVerdict::{Affected, NotAffected};
        match (first, second) {
            (Affected(ours, our_fix), Affected(theirs, their_fix)) => {
                let is_left_by = |other: Hit, fix: TextId| {
                    let version = self.store.version_at(fix).as_bytes();
                    !matches!(self.answer_at(other, version), Answer::Affected)
                };
                match (our_fix, their_fix) {
                    _ if our_fix == their_fix => first,
                    (Some(fix), _) if is_left_by(theirs, fix) => first,
                    (_, Some(fix)) if is_left_by(ours, fix) => second,
                    (None, _) => first,
                    _ => Affected(theirs, None),
                }
            }
            (_, Affected(..)) | (NotAffected, _) => second,
            _ => first,
        }
    }

    fn report(
        &self,
        record: TextId,
        verdict: RecordVerdict<'a>,
        report: &mut dyn FnMut(TextId, Finding<'a>),
    ) {
        let id = Some(self.store.texts.get_str(record));
        match verdict {
            RecordVerdict::Affected(_, fix) => {
                let fixed = fix.map(|fix| self.store.version_at(fix));
                report(record, Finding { id, fixed, cause: None, problem: None });
            }
            RecordVerdict::Unknown(problem) => {
                let cause = Some(problem.cause());
                report(record, Finding { id, fixed: None, cause, problem: Some(problem) });
            }
            RecordVerdict::NotAffected => {}
        }
    }
}
