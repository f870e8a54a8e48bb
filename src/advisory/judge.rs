//! The verdict on one version of one package.

use super::entry::{AdvisoryEntry, problem_of};
use super::names::{ANY_PACKAGE, Ecosystem};
use super::store::{Effect, Entry, Package, Rule, Store};
use super::texts::TextId;
use super::verdict::{Cause, Doubt, Finding, Problem, Status};
use crate::Scheme;
use crate::scheme::check_in_any_scheme;
use crate::sorting::sort_compactly;

/// A package in one ecosystem and release.
pub(super) struct Question<'a, 'q> {
    pub store: &'a Store,
    pub ecosystem: &'q Ecosystem,
    /// Its name, and perhaps that of its source package.
    pub names: &'q [&'q [u8]],
}

/// What one record says, from the worst to the best.
enum Answer<'a> {
    /// With the point of its fix, if it has one.
    Affected(Option<TextId>),
    Unknown(Problem<'a>),
    NotAffected,
}

impl<'a> Question<'a, '_> {
    fn package(&self, place: &[u8], name: &[u8]) -> Option<&'a Package> {
        self.store.find_package(place, self.ecosystem.spell(name))
    }

    /// Whether any entry that applies names the package.
    pub fn is_named(&self) -> bool {
        let is_named_in = |place| {
            self.names
                .iter()
                .any(|name| self.package(place, name).is_some_and(|package| package.is_named))
        };
        if self.ecosystem.is_cve() {
            return is_named_in(self.ecosystem.as_bytes());
        }
        self.ecosystem.applying().rev().any(is_named_in)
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
        if lacks_release
            && (self.names.iter().copied().any(needs_release) || needs_release(ANY_PACKAGE))
        {
            return Err(Cause::Ecosystem);
        }
        let is_only_binary = |package: &Package| {
            package.is_listed_as_binary && !package.is_named && !package.is_named_in_a_release
        };
        let name = self.names[0];
        let is_binary = ecosystem.has_binary_packages()
            && !self.is_named()
            && in_family(name).is_some_and(is_only_binary);
        // A product's name is free text, so one that no record has is as likely misspelled as safe.
        if ecosystem.refuses_name(name) || is_binary || ecosystem.is_cve() && !self.is_named() {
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

    /// Shows `visit` each entry that may concern `version`, or any version. It may show one several times.
    pub fn search(&self, version: Option<&[u8]>, visit: &mut dyn FnMut(u32)) {
        let store = self.store;
        if self.ecosystem.is_cve() {
            let Some(package) = self.package(self.ecosystem.family(), self.names[0]) else {
                return;
            };
            return store.search(package, version, &mut |index| {
                if (AdvisoryEntry { store, entry: &store.entries[index as usize] })
                    .applies_in(self.ecosystem)
                {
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
        let mut batch = Batch::new();
        let mut record: Option<(TextId, Answer<'a>)> = None;
        loop {
            self.search(Some(version), &mut |index| {
                batch.add(store.entries[index as usize].id, index)
            });
            for index in batch.sorted() {
                let entry = &store.entries[index as usize];
                let mut answer = self.ask(entry, version);
                match record.take() {
                    Some((id, earlier)) if id == entry.id => answer = self.worse(earlier, answer),
                    Some((id, earlier)) => self.report(id, earlier, report),
                    None => {}
                }
                record = Some((entry.id, answer));
            }
            if !batch.start_next() {
                break;
            }
        }
        if let Some((id, answer)) = record {
            self.report(id, answer, report);
        }
    }

    fn ask(&self, entry: &Entry, version: &[u8]) -> Answer<'a> {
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
            return Answer::Affected(self.fix(entry, version));
        }
        for rule in rules {
            match rule.effect {
                Effect::Doubts(doubt) if holds(rule) => {
                    return Answer::Unknown(problem_of(store, rule, doubt));
                }
                _ => {}
            }
        }
        match status {
            Status::Unstated => Answer::Unknown(Problem { doubt: Doubt::Unstated, text: "" }),
            _ => Answer::NotAffected,
        }
    }

    /// The lowest fix above `version`.
    fn fix(&self, entry: &Entry, version: &[u8]) -> Option<TextId> {
        let store = self.store;
        for rule in
            store.rules_of(entry.rules.clone()).iter().filter(|rule| rule.effect == Effect::Fixes)
        {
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
    fn worse(&self, first: Answer<'a>, second: Answer<'a>) -> Answer<'a> {
        match (first, second) {
            (Answer::Affected(ours), Answer::Affected(theirs)) => Answer::Affected(
                ours.into_iter().chain(theirs).min_by_key(|&fix| self.store.texts.get(fix)),
            ),
            (_, affected @ Answer::Affected(_)) => affected,
            (Answer::NotAffected, second) => second,
            (first, _) => first,
        }
    }

    fn report(&self, id: TextId, answer: Answer<'a>, report: &mut dyn FnMut(Finding<'a>)) {
        let id = Some(self.store.texts.get_str(id));
        match answer {
            Answer::Affected(fix) => report(Finding {
                id,
                fixed: fix.map(|fix| self.store.version_at(fix)),
                cause: None,
                problem: None,
            }),
            Answer::Unknown(problem) => report(Finding {
                id,
                fixed: None,
                cause: Some(problem.cause()),
                problem: Some(problem),
            }),
            Answer::NotAffected => {}
        }
    }
}

/// The first entries that a search shows, in the order of their records.
///
/// A record must give one finding however many of its entries are shown, and judging may not
/// allocate. So where more are shown than fit here, the search is repeated for the later ones.
struct Batch {
    /// Each is a record's id, and below that an entry's index.
    items: [u64; Self::CAPACITY],
    len: usize,
    /// Only items from `start` up to but not including `end` belong to this batch.
    start: u64,
    end: u64,
}

impl Batch {
    const CAPACITY: usize = 256;

    fn new() -> Self {
        Self { items: [0; Self::CAPACITY], len: 0, start: 0, end: u64::MAX }
    }

    fn add(&mut self, id: TextId, entry: u32) {
        if self.len == Self::CAPACITY {
            sort_compactly(&mut self.items, u64::cmp);
            self.len = Self::CAPACITY * 3 / 4;
            // The item at the cut stays, so that a batch of equal items still moves the start on.
            self.end = self.items[self.len - 1] + 1;
        }
        let item = u64::from(id.0) << 32 | u64::from(entry);
        if (self.start..self.end).contains(&item) {
            self.items[self.len] = item;
            self.len += 1;
        }
    }

    /// The index of each entry, once.
    fn sorted(&mut self) -> impl Iterator<Item = u32> {
        sort_compactly(&mut self.items[..self.len], u64::cmp);
        self.items[..self.len].chunk_by(u64::eq).map(|equal| equal[0] as u32)
    }

    /// False if nothing was left out.
    fn start_next(&mut self) -> bool {
        (self.len, self.start, self.end) = (0, self.end, u64::MAX);
        self.start != u64::MAX
    }
}
