//! The verdict on one version of one package.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::entry::{AdvisoryEntry, problem_of};
use super::in_order::visit_in_order;
use super::names::{ANY_PACKAGE, Ecosystem};
use super::store::{Effect, Entry, Package, Rule, Store};
use super::texts::TextId;
use super::verdict::{Cause, Doubt, Finding, Problem, Status};
use crate::Scheme;
use crate::memory::{self, Fallible};
use crate::scheme::check_in_any_scheme;

/// A package in one ecosystem and release.
pub(crate) struct Question<'a, 'q> {
    store: &'a Store,
    ecosystem: &'q Ecosystem,
    /// Its name, and perhaps that of its source package.
    names: &'q [&'q [u8]],
    /// Whether any entry that applies names the package.
    pub is_named: bool,
}

/// What one record says, from the worst to the best.
enum RecordVerdict<'a> {
    /// With the point of its fix, if it has one.
    Affected(Option<TextId>),
    Unknown(Problem<'a>),
    NotAffected,
}

impl<'a, 'q> Question<'a, 'q> {
    pub fn new(store: &'a Store, ecosystem: &'q Ecosystem, names: &'q [&'q [u8]]) -> Self {
        let is_named_in = |place| {
            let mut packages =
                names.iter().filter_map(|name| store.find_package(place, ecosystem.spell(name)));
            packages.any(|package| package.is_named)
        };
        // Under `CVE:vendor`, another vendor's product of that name does not count.
        let is_named = if ecosystem.is_cve() {
            is_named_in(ecosystem.as_bytes())
        } else {
            ecosystem.applying().rev().any(is_named_in)
        };
        Self { store, ecosystem, names, is_named }
    }

    fn package(&self, place: &[u8], name: &[u8]) -> Option<&'a Package> {
        self.store.find_package(place, self.ecosystem.spell(name))
    }

    /// The order of the ecosystem if that is known, or what is wrong with the question.
    pub fn check(&self) -> Result<Option<Scheme>, Cause> {
        let ecosystem = self.ecosystem;
        let known = ecosystem.applying().find_map(|place| self.store.find_ecosystem(place));
        let &(_, scheme) = known.ok_or(Cause::Ecosystem)?;
        let in_family = |name: &[u8]| self.package(ecosystem.family(), name);
        let needs_release =
            |name: &[u8]| in_family(name).is_some_and(|package| package.is_named_in_a_release);
        let lacks_release = !ecosystem.has_release() || ecosystem.has_code_name();
        if lacks_release && self.names.iter().copied().chain([ANY_PACKAGE]).any(needs_release) {
            return Err(Cause::Ecosystem);
        }
        let is_only_binary =
            |package: &Package| package.is_listed_as_binary && !package.is_named_in_a_release;
        let name = self.names[0];
        let is_binary = ecosystem.has_binary_packages()
            && !self.is_named
            && in_family(name).is_some_and(is_only_binary);
        // A product's name is free text, so one that no record has is as likely misspelled as safe.
        if ecosystem.refuses_name(name) || is_binary || ecosystem.is_cve() && !self.is_named {
            return Err(Cause::Package);
        }
        Ok(scheme)
    }

    /// The same, for a question that has a version.
    pub fn check_with(&self, version: &[u8]) -> Result<(), Cause> {
        let checked = match self.check()? {
            Some(scheme) => scheme.check(version),
            None => check_in_any_scheme(version),
        };
        checked.map_err(|_| Cause::Version)
    }

    /// The index of each entry for the package, rising.
    pub fn all_entries(&self) -> Fallible<Vec<u32>> {
        let mut count = 0;
        self.search(None, &mut |_| count += 1);
        let mut indexes = memory::with_capacity(count)?;
        self.search(None, &mut |index| indexes.push(index));
        indexes.sort_unstable();
        indexes.dedup();
        Ok(indexes)
    }

    /// Shows `visit` each entry that may concern `version`, or any version. It may show one several times.
    fn search(&self, version: Option<&[u8]>, visit: &mut dyn FnMut(u32)) {
        let store = self.store;
        if self.ecosystem.is_cve() {
            let Some(package) = self.package(self.ecosystem.family(), self.names[0]) else {
                return;
            };
            return store.search(package, version, &mut |index| {
                if AdvisoryEntry::at(store, index).applies_in(self.ecosystem) {
                    visit(index);
                }
            });
        }
        let any_package = store.has_any_package.then_some(ANY_PACKAGE);
        let has_entries = |place: &&[u8]| store.find_ecosystem(place).is_some();
        for place in self.ecosystem.applying().filter(has_entries) {
            for name in self.names.iter().copied().chain(any_package) {
                if let Some(package) = self.package(place, name) {
                    store.search(package, version, visit);
                }
            }
        }
    }

    /// Gives `report` one finding for each record that affects `version` or cannot tell.
    pub fn judge(&self, version: &[u8], report: &mut dyn FnMut(Finding<'a>)) {
        let store = self.store;
        let mut record: Option<(TextId, RecordVerdict<'a>)> = None;
        let search = |found: &mut dyn FnMut((TextId, u32))| {
            self.search(Some(version), &mut |index| {
                found((store.entries[index as usize].id, index))
            });
        };
        visit_in_order(search, Ord::cmp, |(_, index)| {
            let entry = &store.entries[index as usize];
            let mut answer = self.ask(entry, version);
            match record.take() {
                Some((id, earlier)) if id == entry.id => answer = self.worse(earlier, answer),
                Some((id, earlier)) => self.report(id, earlier, report),
                None => {}
            }
            record = Some((entry.id, answer));
            ControlFlow::Continue(())
        });
        if let Some((id, answer)) = record {
            self.report(id, answer, report);
        }
    }

    fn ask(&self, entry: &Entry, version: &[u8]) -> RecordVerdict<'a> {
        let store = self.store;
        let rules = store.rules_of(entry.rules.clone());
        let holds = |rule: &Rule| {
            let mut is_held = false;
            rule.view.with_key(version, &mut |key| is_held = store.holds(rule, key));
            is_held
        };
        let decided = rules.iter().find_map(|rule| match rule.effect {
            Effect::Decides(status) if holds(rule) => Some(status),
            _ => None,
        });
        let status = decided.unwrap_or(entry.default);
        if status == Status::Affected {
            return RecordVerdict::Affected(self.fix(entry, version));
        }
        for rule in rules {
            match rule.effect {
                Effect::Doubts(doubt) if holds(rule) => {
                    return RecordVerdict::Unknown(problem_of(store, rule, doubt));
                }
                _ => {}
            }
        }
        match status {
            Status::Unstated => {
                RecordVerdict::Unknown(Problem { doubt: Doubt::Unstated, text: "" })
            }
            _ => RecordVerdict::NotAffected,
        }
    }

    /// The lowest fix above `version`.
    fn fix(&self, entry: &Entry, version: &[u8]) -> Option<TextId> {
        let store = self.store;
        let rules = store.rules_of(entry.rules.clone());
        for rule in rules.iter().filter(|rule| rule.effect == Effect::Fixes) {
            let fixes = store.points_of(rule);
            let mut passed = None;
            rule.view.with_key(version, &mut |key| {
                passed = Some(fixes.partition_point(|&fix| store.texts.get(fix) <= key));
            });
            if let Some(passed) = passed {
                return fixes.get(passed).copied();
            }
        }
        None
    }

    /// What two entries of one record say together.
    fn worse(&self, first: RecordVerdict<'a>, second: RecordVerdict<'a>) -> RecordVerdict<'a> {
        match (first, second) {
            (RecordVerdict::Affected(ours), RecordVerdict::Affected(theirs)) => {
                RecordVerdict::Affected(
                    ours.into_iter().chain(theirs).min_by_key(|&fix| self.store.texts.get(fix)),
                )
            }
            (_, affected @ RecordVerdict::Affected(_)) => affected,
            (RecordVerdict::NotAffected, second) => second,
            (first, _) => first,
        }
    }

    fn report(&self, id: TextId, answer: RecordVerdict<'a>, report: &mut dyn FnMut(Finding<'a>)) {
        let id = Some(self.store.texts.get_str(id));
        match answer {
            RecordVerdict::Affected(fix) => {
                let fixed = fix.map(|fix| self.store.version_at(fix));
                report(Finding { id, fixed, cause: None, problem: None });
            }
            RecordVerdict::Unknown(problem) => {
                let cause = Some(problem.cause());
                report(Finding { id, fixed: None, cause, problem: Some(problem) });
            }
            RecordVerdict::NotAffected => {}
        }
    }
}
