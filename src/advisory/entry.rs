//! What one record says of one package, for those who want sets of versions and not verdicts.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::identity::{ANY_PACKAGE, Ecosystem};
use super::reading::LAST_REBUILD;
use super::store::{Effect, Entry, Role, Rule, Shape, Store};
use super::verdict::{Doubt, Problem, Status};
use super::view::{View, rebuild_mark};
use crate::memory::{self, Fallible, or_panic};
use crate::notation::End;
use crate::spec::Builder;
use crate::spec::algebra::Operation;
use crate::{Scheme, Spec};

/// What one record says of one package.
#[derive(Clone, Copy)]
pub struct AdvisoryEntry<'a> {
    pub(crate) store: &'a Store,
    pub(crate) entry: &'a Entry,
}

impl<'a> AdvisoryEntry<'a> {
    pub(crate) fn at(store: &'a Store, index: u32) -> Self {
        Self { store, entry: &store.entries[index as usize] }
    }

    /// The record's id.
    pub fn id(&self) -> &'a str {
        self.store.texts.get_str(self.entry.id)
    }

    /// As the record spells it. A CVE record's is `CVE:` and its vendor.
    pub fn ecosystem(&self) -> &'a str {
        self.store.texts.get_str(self.entry.ecosystem)
    }

    /// As the record spells it. `*` stands for every package.
    pub fn package(&self) -> &'a str {
        self.store.texts.get_str(self.entry.name)
    }

    /// Whether its record is withdrawn or rejected, and so counts for nothing.
    pub fn is_withdrawn(&self) -> bool {
        self.entry.role == Role::Withdrawn
    }

    /// Whether it counts for this ecosystem and release, as one for `AlmaLinux:8` does for `almalinux:8.5`.
    pub fn applies_to(&self, ecosystem: &str) -> bool {
        Ecosystem::new(ecosystem.as_bytes()).is_some_and(|asked| self.applies_in(&asked))
    }

    pub(crate) fn applies_in(&self, asked: &Ecosystem) -> bool {
        let Some(own) = Ecosystem::new(self.ecosystem().as_bytes()) else { return false };
        let is_for_any_vendor = asked.is_cve() && own.is_cve() && !asked.has_release();
        is_for_any_vendor || asked.applying().any(|applying| applying == own.as_bytes())
    }

    /// Whether it is for a narrower release than this, as one for `Ubuntu:FIPS:22.04` is than
    /// `Ubuntu:22.04`. A package that only such entries name is unknown in the wider release.
    pub fn is_narrower_than(&self, ecosystem: &str) -> bool {
        let [own, asked] =
            [self.ecosystem(), ecosystem].map(|name| Ecosystem::new(name.as_bytes()));
        own.zip(asked).is_some_and(|(own, asked)| asked.is_wider_than(own.as_bytes()))
    }

    /// Whether `name` is its package's, in any spelling that its ecosystem allows.
    pub fn names(&self, name: &str) -> bool {
        let Some(ecosystem) = Ecosystem::new(self.ecosystem().as_bytes()) else { return false };
        let names = ecosystem.spellings.names;
        names.spell(self.package().as_bytes()).eq(names.spell(name.as_bytes()))
    }

    /// Its package's name in the one spelling that a verdict goes by, which is mostly in small letters.
    pub fn package_in_one_spelling(&self) -> String {
        let Some(ecosystem) = Ecosystem::new(self.ecosystem().as_bytes()) else {
            return self.package().into();
        };
        let name = Vec::from_iter(ecosystem.spellings.names.spell(self.package().as_bytes()));
        String::from_utf8_lossy(&name).into()
    }

    /// Whether it is for the package `*`.
    pub fn is_for_every_package(&self) -> bool {
        self.package().as_bytes() == ANY_PACKAGE
    }

    /// The order that its versions are read in, if one is known.
    pub fn scheme(&self) -> Option<Scheme> {
        self.entry.scheme
    }

    /// The versions that it lists or that its ranges hold, by that order alone.
    pub fn affected(&self) -> Spec {
        or_panic(self.try_affected())
    }

    pub(crate) fn try_affected(&self) -> Fallible<Spec> {
        match self.entry.scheme {
            Some(scheme) => {
                affected_by(self.store, self.entry.rules.clone(), self.entry.default, scheme)
            }
            None => Ok(Spec::empty(None)),
        }
    }

    /// The rebuilds that it affects besides, such as Debian's `+b1` of a listed version.
    pub fn affected_rebuilds(&self) -> Spec {
        let Some(scheme) = self.entry.scheme else { return Spec::empty(None) };
        let mut spec = Builder::new(scheme);
        let mark = rebuild_mark(scheme).unwrap_or_default();
        for version in self.versions_in(View::Rebuilt(scheme)) {
            let rebuild = |number| [version.as_bytes(), mark, number].concat();
            let (first, last) = (rebuild(b"0"), rebuild(LAST_REBUILD));
            let added = spec.add_between(End::Including(&first), End::Including(&last));
            or_panic(memory::unless_faulty(added));
        }
        or_panic(spec.finish().combine_in_one_scheme(&self.affected(), Operation::Difference))
    }

    /// The texts that it lists and that are no version, each of which matches only itself.
    pub fn listed_texts(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.versions_in(View::Text)
    }

    fn versions_in(&self, view: View) -> impl Iterator<Item = &'a str> + use<'a> {
        let store = self.store;
        let rules =
            store.rules_of(self.entry.rules.clone()).iter().filter(move |rule| rule.view == view);
        rules.flat_map(|rule| store.points_of(rule)).map(|&point| store.version_at(point))
    }

    /// What keeps it from telling of some versions outside [`AdvisoryEntry::affected`], if anything
    /// in the record itself does.
    pub fn problem(&self) -> Option<Problem<'a>> {
        let rules = self.store.rules_of(self.entry.rules.clone());
        let scheme = self.entry.scheme;
        for rule in rules {
            match rule.effect {
                Effect::Doubts(Doubt::Epoch) => {}
                Effect::Doubts(_) if matches!(rule.view, View::UnreadableEvenAsGeneric(_)) => {}
                // Versions of the entry's own order are all readable in that.
                Effect::Doubts(_)
                    if scheme.is_some_and(|scheme| rule.view == View::UnreadableIn(scheme)) => {}
                Effect::Doubts(doubt) => return Some(problem_of(self.store, rule, doubt)),
                _ => {}
            }
        }
        let is_unstated = |rule: &Rule| rule.effect == Effect::Decides(Status::Unstated);
        let is_silent = self.entry.default == Status::Unstated || rules.iter().any(is_unstated);
        is_silent.then_some(Problem { doubt: Doubt::Unstated, text: "" })
    }
}

pub(crate) fn problem_of<'a>(store: &'a Store, rule: &Rule, doubt: Doubt) -> Problem<'a> {
    let text = if rule.shape == Shape::Everything {
        store.version_at(store.points_of(rule)[0])
    } else {
        ""
    };
    Problem { doubt, text }
}

/// The versions that `rules` and `default` say are affected, in the order of `scheme`.
pub(crate) fn affected_by(
    store: &Store,
    rules: Range<u32>,
    default: Status,
    scheme: Scheme,
) -> Fallible<Spec> {
    let mut deciding = Vec::new();
    for rule in store.rules_of(rules) {
        let is_in_order = rule.view == View::Key(scheme)
            || scheme == Scheme::Generic && matches!(rule.view, View::GenericInPlaceOf(_));
        if is_in_order && matches!(rule.effect, Effect::Decides(_) | Effect::Describes) {
            memory::push(&mut deciding, rule)?;
        }
    }
    let Decided { affected, all } = decided_by(store, &deciding, scheme)?;
    if default != Status::Affected {
        return Ok(affected);
    }
    let others = all.combine_in_one_scheme(&affected, Operation::Difference)?;
    Spec::everything(scheme)?.combine_in_one_scheme(&others, Operation::Difference)
}

/// The versions that some rules give a status, and those of them that are affected.
struct Decided {
    all: Spec,
    affected: Spec,
}

/// An earlier rule wins. Taking halves keeps thousands of rules from taking quadratic time.
fn decided_by(store: &Store, rules: &[&Rule], scheme: Scheme) -> Fallible<Decided> {
    if rules.len() > 1 {
        let (earlier, later) = rules.split_at(rules.len() / 2);
        let mut earlier = decided_by(store, earlier, scheme)?;
        earlier.add_later(&decided_by(store, later, scheme)?)?;
        return Ok(earlier);
    }
    let mut decided = Decided { all: Spec::nothing(scheme), affected: Spec::nothing(scheme) };
    if let Some(rule) = rules.first() {
        decided.add_only_rule(store, rule, scheme)?;
    }
    Ok(decided)
}

// These stand apart from the recursion, so that its frames stay small.
impl Decided {
    #[inline(never)]
    fn add_later(&mut self, later: &Self) -> Fallible<()> {
        let newly_affected =
            later.affected.combine_in_one_scheme(&self.all, Operation::Difference)?;
        self.affected.append(&newly_affected)?;
        self.affected.merge();
        self.all.append(&later.all)?;
        self.all.merge();
        Ok(())
    }

    #[inline(never)]
    fn add_only_rule(&mut self, store: &Store, rule: &Rule, scheme: Scheme) -> Fallible<()> {
        let cut = |&point| (store.texts.get(point), store.version_at(point).as_bytes());
        if rule.shape == Shape::Keys {
            for (key, version) in store.points_of(rule).iter().map(cut) {
                let after = memory::concat(&[key, &[0]])?;
                self.all.push_cuts(scheme, [(key, version), (&after, version)])?;
            }
        } else {
            for ends in store.points_of(rule).chunks_exact(2) {
                self.all.push_cuts(scheme, [cut(&ends[0]), cut(&ends[1])])?;
            }
        }
        if matches!(rule.effect, Effect::Decides(Status::Affected) | Effect::Describes) {
            self.affected.append(&self.all)?;
        }
        Ok(())
    }
}
