//! What a set keeps of its records.
//!
//! An *entry* is what one record says of one package, as a list of *rules*. A rule is a set of keys
//! in one [`View`], and what holding a version means. Each package has a tree for each view, which
//! leads from a key to the entries that may have something to say.

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use hashbrown::HashTable;

use super::Step;
use super::identity::{ANY_PACKAGE, Ecosystem};
use super::texts::{TextId, Texts, index_of, insert};
use super::tree::{Forest, NONE};
use super::verdict::{Doubt, Status};
use super::view::View;
use crate::memory;
use crate::{Scheme, Spec};

pub(crate) struct Store {
    pub texts: Texts,
    /// Records' ids, and ecosystems as records spell them, each kept once.
    shared_texts: HashTable<TextId>,
    packages: Vec<Package>,
    package_table: HashTable<u32>,
    /// Whether some entry is for the package `*`. Few sets have one, and looking for it takes time.
    pub has_any_package: bool,
    pub entries: Vec<Entry>,
    rules: Vec<Rule>,
    /// Each is a key, and the text after it in `texts` is its version.
    points: Vec<TextId>,
    trees: Vec<Tree>,
    forest: Forest,
    /// The points below and above all keys.
    open_ends: Option<[TextId; 2]>,
}

pub(crate) struct Package {
    /// Both in the one spelling.
    ecosystem: TextId,
    name: TextId,
    first_tree: u32,
    /// From the package in the family, through each release whose entries name it.
    next_release: u32,
    pub is_named: bool,
    // These are kept in the family.
    /// For a name in small letters, where case counts.
    pub is_named_in_some_case: bool,
    pub is_listed_as_binary: bool,
    /// Those that a CVE product's items name.
    pub item_orders: Orders,
}

/// A set of schemes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Orders(u16);

impl Orders {
    pub fn insert(&mut self, scheme: Scheme) {
        self.0 |= 1 << scheme as u8;
    }

    pub fn iter(self) -> impl Iterator<Item = Scheme> {
        Scheme::ALL.iter().copied().filter(move |&scheme| self.0 & 1 << scheme as u8 != 0)
    }
}

pub(crate) struct Entry {
    pub id: TextId,
    /// Both as the record spells them.
    pub ecosystem: TextId,
    pub name: TextId,
    pub rules: Range<u32>,
    /// What it says of a version that no rule decides.
    pub default: Status,
    /// The order of its affected versions, if any is known.
    pub scheme: Option<Scheme>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Counts,
    Withdrawn,
    /// It speaks of a distribution's build of a product, and counts only under that vendor.
    Build,
    /// The same, in a record that has no other entry for the name, and so cannot tell without a vendor.
    LoneBuild,
}

#[derive(Clone)]
pub(crate) struct Rule {
    pub view: View,
    pub effect: Effect,
    pub shape: Shape,
    points: Range<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    /// The first such rule that holds a version gives its status.
    Decides(Status),
    /// Unless the version is affected, the entry cannot tell.
    Doubts(Doubt),
    /// These are the fixes.
    Fixes,
    /// These are affected by order alone. Other rules, which mind epochs, decide.
    Describes,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// Its points rise, and are lower and upper ends in turn.
    Intervals,
    /// Its points rise, and each is one key.
    Keys,
    /// It holds every key. Its one point has the text that a problem is about.
    Everything,
}

struct Tree {
    view: View,
    root: u32,
    next: u32,
}

impl Store {
    pub fn new() -> Self {
        Self {
            has_any_package: false,
            texts: Texts::new(),
            shared_texts: HashTable::new(),
            packages: Vec::new(),
            package_table: HashTable::new(),
            entries: Vec::new(),
            rules: Vec::new(),
            points: Vec::new(),
            trees: Vec::new(),
            forest: Forest::new(),
            open_ends: None,
        }
    }

    pub fn find_package(
        &self,
        ecosystem: &[u8],
        name: impl Iterator<Item = u8> + Clone,
    ) -> Option<&Package> {
        Some(&self.packages[self.package_index(ecosystem, name)? as usize])
    }

    fn package_index(
        &self,
        ecosystem: &[u8],
        name: impl Iterator<Item = u8> + Clone,
    ) -> Option<u32> {
        let is_wanted = |&index: &u32| {
            let package = &self.packages[index as usize];
            self.texts.get(package.ecosystem) == ecosystem
                && self.texts.get(package.name).iter().copied().eq(name.clone())
        };
        self.package_table
            .find(self.texts.hash(ecosystem.iter().copied().chain(name.clone())), is_wanted)
            .copied()
    }

    /// The ecosystems with a release in which entries name this package of a family.
    pub fn releases_naming(&self, in_family: &Package) -> impl Iterator<Item = &[u8]> + use<'_> {
        let at = |index: u32| self.packages.get(index as usize);
        iter::successors(at(in_family.next_release), move |package| at(package.next_release))
            .map(|package| self.texts.get(package.ecosystem))
    }

    pub fn rules_of(&self, rules: Range<u32>) -> &[Rule] {
        &self.rules[rules.start as usize..rules.end as usize]
    }

    pub fn points_of(&self, rule: &Rule) -> &[TextId] {
        &self.points[rule.points.start as usize..rule.points.end as usize]
    }

    /// The points of an entry's fixes. One may come twice, in two orders.
    pub fn fixes_of(&self, entry: &Entry) -> impl Iterator<Item = TextId> + use<'_> {
        let rules = self.rules_of(entry.rules.clone()).iter();
        rules
            .filter(|rule| rule.effect == Effect::Fixes)
            .flat_map(|rule| self.points_of(rule))
            .copied()
    }

    pub fn version_at(&self, point: TextId) -> &str {
        self.texts.get_str(self.texts.after(point))
    }

    pub fn holds(&self, rule: &Rule, key: &[u8]) -> bool {
        let points = self.points_of(rule);
        let passed = || points.partition_point(|&point| self.texts.get(point) <= key);
        match rule.shape {
            Shape::Everything => true,
            Shape::Intervals => passed() % 2 == 1,
            Shape::Keys => {
                points[..passed()].last().is_some_and(|&point| self.texts.get(point) == key)
            }
        }
    }

    /// Shows `visit` each entry of `package` that may say more than "not affected" of `version`, or
    /// of any if there is none. It may show one several times.
    pub fn search(&self, package: &Package, version: Option<&[u8]>, visit: &mut dyn FnMut(u32)) {
        let mut next = package.first_tree;
        while let Some(tree) = self.trees.get(next as usize) {
            let mut search =
                |key: Option<&[u8]>| self.forest.search(tree.root, key, &self.texts, visit);
            match version {
                Some(version) => {
                    tree.view.for_search(version).with_key(version, &mut |key| search(Some(key)))
                }
                None => search(None),
            }
            next = tree.next;
        }
    }
}

/// Adding. After a failure the store is sound, and only lacks what was being added.
impl Store {
    pub fn add_shared_text(&mut self, text: &[u8]) -> Step<TextId> {
        let Self { texts, shared_texts, .. } = self;
        let text_hash = texts.hash(text.iter().copied());
        if let Some(&known) = shared_texts.find(text_hash, |&known| texts.get(known) == text) {
            return Ok(known);
        }
        let id = texts.add_bytes(text)?;
        insert(shared_texts, id, &|&id| texts.hash(texts.get(id).iter().copied()))?;
        Ok(id)
    }

    /// Notes that an OSV entry has this name. Gives its package, and that of the family.
    pub fn add_name(&mut self, ecosystem: &Ecosystem, name: &[u8]) -> Step<[u32; 2]> {
        let (family, names) = (ecosystem.family(), ecosystem.spellings.names);
        self.has_any_package |= name.trim_ascii() == ANY_PACKAGE;
        let in_family = self.add_package(family, names.spell(name))?;
        if names.minds_case() {
            let in_small_letters = self.add_package(family, names.spell_in_small_letters(name))?;
            self.package_mut(in_small_letters).is_named_in_some_case = true;
        }
        let own = self.add_package(ecosystem.as_bytes(), names.spell(name))?;
        if own != in_family && !self.package_mut(own).is_named {
            self.package_mut(own).next_release = self.package_mut(in_family).next_release;
            self.package_mut(in_family).next_release = own;
        }
        self.package_mut(own).is_named = true;
        Ok([own, in_family])
    }

    /// Finds or adds a package. Both its ecosystem and its name are in the one spelling.
    pub fn add_package(
        &mut self,
        place: &[u8],
        name: impl Iterator<Item = u8> + Clone,
    ) -> Step<u32> {
        if let Some(index) = self.package_index(place, name.clone()) {
            return Ok(index);
        }
        let index = index_of(self.packages.len())?;
        let package = Package {
            ecosystem: self.add_shared_text(place)?,
            name: self.texts.add(name)?,
            first_tree: NONE,
            is_named: false,
            next_release: NONE,
            is_named_in_some_case: false,
            is_listed_as_binary: false,
            item_orders: Orders::default(),
        };
        memory::push(&mut self.packages, package)?;
        let Self { texts, packages, package_table, .. } = self;
        insert(package_table, index, &|&index| {
            let Package { ecosystem, name, .. } = packages[index as usize];
            texts.hash(texts.get(ecosystem).iter().chain(texts.get(name)).copied())
        })?;
        Ok(index)
    }

    pub fn package_mut(&mut self, index: u32) -> &mut Package {
        &mut self.packages[index as usize]
    }

    /// The name of a package as a record spells it, which is mostly the one spelling.
    pub fn add_spelled_name(&mut self, package: u32, name: &[u8]) -> Step<TextId> {
        let known = self.packages[package as usize].name;
        if self.texts.get(known) == name { Ok(known) } else { self.texts.add_bytes(name) }
    }

    /// Where the rules of the next entry start, or those of the last end.
    pub fn rule_count(&self) -> Step<u32> {
        index_of(self.rules.len())
    }

    /// Adds a rule for the versions of `spec`, unless there are none.
    pub fn add_intervals(&mut self, view: View, effect: Effect, spec: &Spec) -> Step<()> {
        self.add_rule(view, effect, Shape::Intervals, &mut spec.cuts())
    }

    pub fn add_problem(&mut self, view: View, doubt: Doubt, text: &[u8]) -> Step<()> {
        const MOST_SHOWN: usize = 200;
        let start = &text[..text.len().min(MOST_SHOWN)];
        // The cut may fall within a character.
        let shown = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let mut point = iter::once((&b""[..], shown.as_bytes()));
        self.add_rule(view, Effect::Doubts(doubt), Shape::Everything, &mut point)
    }

    /// Adds a rule from rising points, each a key and its version, unless there are none.
    pub fn add_rule(
        &mut self,
        view: View,
        effect: Effect,
        shape: Shape,
        points: &mut dyn Iterator<Item = (&[u8], &[u8])>,
    ) -> Step<()> {
        let start = index_of(self.points.len())?;
        // An entry's rules often have the same points, as those of one range do in several views.
        let previous = self.rules.last().map_or(0..0, |rule| rule.points.clone());
        let mut previous = previous.start as usize..previous.end as usize;
        for (key, version) in points {
            let twin = previous.next().map(|index| self.points[index]);
            let is_same = |&twin: &TextId| {
                self.texts.get(twin) == key && self.version_at(twin).as_bytes() == version
            };
            let point = match (twin.filter(is_same), key) {
                (Some(twin), _) => twin,
                (_, [0]) if version.is_empty() => self.open_ends()?[0],
                (_, [0xff]) if version.is_empty() => self.open_ends()?[1],
                _ => self.add_point(key, version)?,
            };
            memory::push(&mut self.points, point)?;
        }
        let points = start..index_of(self.points.len())?;
        if !points.is_empty() {
            memory::push(&mut self.rules, Rule { view, effect, shape, points })?;
        }
        Ok(())
    }

    fn add_point(&mut self, key: &[u8], version: &[u8]) -> Step<TextId> {
        let point = self.texts.add_bytes(key)?;
        self.texts.add_bytes(version)?;
        Ok(point)
    }

    fn open_ends(&mut self) -> Step<[TextId; 2]> {
        let ends = match self.open_ends {
            Some(ends) => ends,
            None => [self.add_point(&[0], b"")?, self.add_point(&[0xff], b"")?],
        };
        self.open_ends = Some(ends);
        Ok(ends)
    }

    /// Adds an entry whose rules are in place, and files it in the trees of `package`. Gives its index.
    pub fn add_entry(&mut self, entry: Entry, package: u32) -> Step<u32> {
        let index = index_of(self.entries.len())?;
        let rules = entry.rules.clone();
        let concerns_every_version =
            entry.default != Status::Unaffected || entry.role == Role::LoneBuild;
        memory::push(&mut self.entries, entry)?;
        self.package_mut(package).is_named = true;
        let everything = self.open_ends()?;
        if concerns_every_version {
            self.file(package, View::Any, everything, index)?;
            return Ok(index);
        }
        for rule in rules {
            let Rule { view, effect, shape, ref points } = self.rules[rule as usize];
            let points = points.start as usize..points.end as usize;
            match (effect, shape) {
                (Effect::Decides(Status::Unaffected) | Effect::Fixes | Effect::Describes, _) => {}
                (_, Shape::Everything) => self.file(package, view, everything, index)?,
                (_, Shape::Intervals) => {
                    for at in points.step_by(2) {
                        self.file(package, view, [self.points[at], self.points[at + 1]], index)?;
                    }
                }
                // One interval around all the keys takes far less room than one for each.
                (_, Shape::Keys) => {
                    let after_last =
                        memory::concat(&[self.texts.get(self.points[points.end - 1]), &[0]])?;
                    let around = [self.points[points.start], self.texts.add_bytes(&after_last)?];
                    self.file(package, view, around, index)?;
                }
            }
        }
        Ok(index)
    }

    /// Gives an entry these rules for its fixes, in place of its own.
    pub fn replace_fixes(&mut self, entry: u32, fixes: Range<u32>) -> Step<()> {
        let start = self.rule_count()?;
        for index in self.entries[entry as usize].rules.clone().chain(fixes.clone()) {
            let rule = self.rules[index as usize].clone();
            if rule.effect != Effect::Fixes || fixes.contains(&index) {
                memory::push(&mut self.rules, rule)?;
            }
        }
        self.entries[entry as usize].rules = start..self.rule_count()?;
        Ok(())
    }

    fn file(&mut self, package: u32, view: View, interval: [TextId; 2], entry: u32) -> Step<()> {
        let first = self.package_mut(package).first_tree;
        let mut tree = first;
        while tree != NONE && self.trees[tree as usize].view != view {
            tree = self.trees[tree as usize].next;
        }
        if tree == NONE {
            tree = index_of(self.trees.len())?;
            memory::push(&mut self.trees, Tree { view, root: NONE, next: first })?;
            self.package_mut(package).first_tree = tree;
        }
        let root = &mut self.trees[tree as usize].root;
        *root = self.forest.insert(*root, interval, entry, &self.texts)?;
        Ok(())
    }
}

// A set's memory is mostly texts, so few may be kept twice.
#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::Advisories;

    fn texts_len(store: &mut Store) -> u32 {
        store.texts.add_bytes(b"").unwrap().0
    }

    #[test]
    fn rules_share_open_ends_and_the_points_of_the_rule_before() {
        let mut store = Store::new();
        let mut add = |text: &str| {
            let spec = Spec::parse(Scheme::Deb, text).unwrap();
            store.add_intervals(View::Any, Effect::Describes, &spec).unwrap();
            store.points_of(store.rules.last().unwrap()).to_vec()
        };
        let (everything, bounded) = (add("*"), add(">= 1, < 2"));
        assert!(add(">= 1, < 2") == bounded && add("*") == everything);
    }

    #[test]
    fn listed_versions_that_a_range_holds_take_no_room() {
        for (ecosystem, fixed, listed) in
            [("PyPI", "2", "1.5"), ("Debian", "2", "1.5"), ("Debian", "1:2", "1:1.5")]
        {
            let len_with = |versions: &str| {
                let mut set = Advisories::new();
                let events = format!(r#"[{{"introduced": "0"}}, {{"fixed": "{fixed}"}}]"#);
                let entry =
                    format!(r#"{{"ranges": [{{"events": {events}}}], "versions": [{versions}]}}"#);
                set.add_for(format!(r#"{{"id": "A", "affected": [{entry}]}}"#), ecosystem, "a")
                    .unwrap();
                texts_len(&mut set.store)
            };
            assert_eq!(len_with(&format!("{listed:?}")), len_with(""), "{ecosystem} {listed}");
        }
    }
}
