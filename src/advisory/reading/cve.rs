//! A CVE record's entries as rules. See <https://cveproject.github.io/cve-schema/schema/docs/>.
//!
//! The first item that holds a version gives its status.

use alloc::vec::Vec;
use core::ops::Range;

use super::cve_item::Item;
use super::cve_text::is_one_version;
use super::fixes;
use super::load::Filed;
use super::record::{CveEntry, Record, Span};
use crate::advisory::Step;
use crate::advisory::entry::affected_by;
use crate::advisory::identity::{Ecosystem, is_no_name};
use crate::advisory::store::{Entry, Orders, Role, Store};
use crate::advisory::texts::TextId;
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::View;
use crate::memory::{self, Fallible};
use crate::{ErrorKind, Scheme};

/// The vendors whose entries have a distribution for a `product`, and what it ships for a `packageName`.
const DISTRIBUTORS: [&[u8]; 3] = [b"red hat", b"redhat", b"fedora"];

/// An entry under one of its names.
struct Listing {
    /// The packages of that name among all vendors', and among its own vendor's.
    product: u32,
    of_vendor: u32,
    entry: u32,
    is_by_package_name: bool,
    is_of_adp: bool,
    is_of_build: bool,
    has_only_commits: bool,
}

/// An entry's rules, which serve both its names.
#[derive(Clone)]
struct Rules {
    places: Range<u32>,
    /// The status of a version that no rule decides.
    default: Status,
    orders: Orders,
}

/// Adds the entries that count, and gives how many name no product.
pub(crate) fn add_entries(
    store: &mut Store,
    id: TextId,
    record: &Record,
    filed: &mut Vec<Filed>,
) -> Step<usize> {
    let mut listings = list_by_name(store, record)?;
    listings.sort_unstable_by_key(|listing| {
        (listing.product, listing.is_of_adp, listing.of_vendor, listing.entry)
    });
    let mut rules = memory::collect(record.cve_entries.iter().map(|_| None))?;
    for of_product in listings.chunk_by(|a, b| a.product == b.product) {
        // An `adp` counts only for a name that the `cna` does not have.
        let count =
            of_product.partition_point(|listing| listing.is_of_adp == of_product[0].is_of_adp);
        let counted = &of_product[..count];
        let has_only_builds = counted.iter().all(|listing| listing.is_of_build);
        let has_any_vendor = counted.iter().any(|listing| listing.of_vendor == listing.product);
        for of_vendor in counted.chunk_by(|a, b| a.of_vendor == b.of_vendor) {
            // Beside an entry of versions for its product, one of commits adds nothing.
            let has_versions = of_vendor.iter().any(|listing| !listing.has_only_commits);
            for listing in
                of_vendor.iter().filter(|listing| !has_versions || !listing.has_only_commits)
            {
                let role = match (listing.is_of_build, has_only_builds) {
                    (false, _) => Role::Counts,
                    (true, false) => Role::Build,
                    (true, true) => Role::LoneBuild,
                };
                let rules = &mut rules[listing.entry as usize];
                let entry = add_listing(store, id, record, listing, role, rules)?;
                // Two vendors' products of one name share no fixes, unless an entry is for both.
                let is_apart = listing.is_of_build || !has_any_vendor;
                let package = if is_apart { listing.of_vendor } else { listing.product };
                memory::push(filed, Filed { package, in_family: listing.product, entry })?;
            }
        }
    }
    Ok(record.cve_entries.iter().filter(|entry| names(record, entry).next().is_none()).count())
}

#[inline(never)]
fn list_by_name(store: &mut Store, record: &Record) -> Step<Vec<Listing>> {
    let mut listings = Vec::new();
    for (index, entry) in record.cve_entries.iter().enumerate() {
        let ecosystem =
            Ecosystem::new(&spelled_ecosystem(record, entry)?).ok_or(ErrorKind::TooLong)?;
        let is_of_distributor =
            DISTRIBUTORS.iter().any(|name| ecosystem.release().starts_with(name));
        for name in names(record, entry) {
            let spelled = ecosystem.spellings.names.spell(record.get(name));
            let is_by_package_name = name.places() == entry.package_name.places();
            let listing = Listing {
                product: store.add_package(ecosystem.family(), spelled.clone())?,
                of_vendor: store.add_package(ecosystem.as_bytes(), spelled)?,
                entry: index as u32,
                is_by_package_name,
                is_of_adp: entry.is_of_adp,
                is_of_build: is_of_distributor && is_by_package_name,
                has_only_commits: has_only_commits(record, entry),
            };
            memory::push(&mut listings, listing)?;
        }
    }
    Ok(listings)
}

/// Gives the entry's index. `known_rules` holds the entry's rules once they are in the store.
fn add_listing(
    store: &mut Store,
    id: TextId,
    record: &Record,
    listing: &Listing,
    role: Role,
    known_rules: &mut Option<Rules>,
) -> Step<u32> {
    let written = &record.cve_entries[listing.entry as usize];
    let rules = match known_rules {
        Some(rules) => rules.clone(),
        None => known_rules.insert(add_rules(store, record, written)?).clone(),
    };
    let name = if listing.is_by_package_name { written.package_name } else { written.product };
    let entry = Entry {
        id,
        ecosystem: store.add_shared_text(&spelled_ecosystem(record, written)?)?,
        name: store.add_spelled_name(listing.product, record.get(name).trim_ascii())?,
        rules: rules.places,
        default: rules.default,
        scheme: Some(Scheme::Generic),
        role,
    };
    // All vendors' entries are filed together, since a question need not name one.
    let entry = store.add_entry(entry, listing.product)?;
    store.package_mut(listing.of_vendor).is_named = true;
    for order in rules.orders.iter() {
        store.package_mut(listing.product).item_orders.insert(order);
    }
    Ok(entry)
}

pub(crate) fn spelled_ecosystem(record: &Record, entry: &CveEntry) -> Fallible<Vec<u8>> {
    match record.get(entry.vendor).trim_ascii() {
        [] => memory::concat(&[b"CVE"]),
        vendor => memory::concat(&[b"CVE:", vendor]),
    }
}

/// Its `product` and its `packageName`.
pub(crate) fn names(record: &Record, entry: &CveEntry) -> impl Iterator<Item = Span> {
    let [product, package] =
        [entry.product, entry.package_name].map(|name| record.get(name).trim_ascii());
    let other_name = (!package.eq_ignore_ascii_case(product)).then_some(entry.package_name);
    [entry.product].into_iter().chain(other_name).filter(|&name| !is_no_name(record.get(name)))
}

fn items<'a>(record: &'a Record, entry: &CveEntry) -> impl Iterator<Item = Item<'a>> + Clone {
    record.items[entry.items.places()].iter().map(|item| Item::new(record, item))
}

fn has_only_commits(record: &Record, entry: &CveEntry) -> bool {
    !entry.items.is_empty()
        && !entry.is_malformed
        && items(record, entry).all(|item| item.is_of_commits())
}

fn add_rules(store: &mut Store, record: &Record, entry: &CveEntry) -> Step<Rules> {
    let start = store.rule_count()?;
    let mut rules =
        Rules { places: start..start, default: entry.default_status, orders: Orders::default() };
    let of_versions = items(record, entry).filter(|item| !item.is_of_commits());
    let do_only_commits_affect = entry.default_status != Status::Affected
        && items(record, entry).any(|item| item.says_affected())
        && !of_versions.clone().any(|item| item.says_affected());
    if do_only_commits_affect || has_only_commits(record, entry) {
        store.add_problem(View::Any, Doubt::OnlyCommits, b"")?;
        rules.default = Status::Unaffected;
    }

    let mut fixes = Vec::new();
    let mut is_readable = !entry.is_malformed;
    if entry.is_malformed {
        store.add_problem(View::Any, Doubt::WrongShape, b"")?;
    }
    for item in of_versions {
        if let Some(order) = item.add_rules(store)? {
            rules.orders.insert(order);
            item.note_fixes(&mut fixes)?;
        } else if is_readable {
            is_readable = false;
            store.add_problem(View::Any, Doubt::UnreadableItem, item.version())?;
        }
    }
    if !is_readable {
        rules.default = Status::Unaffected;
    }
    // Another entry's order may read a version that an item of this one cannot.
    for order in rules.orders.iter() {
        store.add_problem(View::UnreadableEvenAsGeneric(order), Doubt::UnreadableVersion, b"")?;
    }
    rules.places.end = store.rule_count()?;
    if !fixes.is_empty() {
        add_fixes(store, &rules, fixes)?;
        rules.places.end = store.rule_count()?;
    }
    Ok(rules)
}

/// Adds them in an order that the items name, if that reads them all, and then as `generic`.
#[inline(never)]
fn add_fixes(store: &mut Store, rules: &Rules, mut fixes: Vec<&[u8]>) -> Step<()> {
    let affected_in =
        |store: &Store, order| affected_by(store, rules.places.clone(), rules.default, order);
    let affected = affected_in(store, Scheme::Generic)?;
    fixes.retain(|fix| is_one_version(fix) && affected.contains(fix) != Ok(true));
    if let Some(order) = rules.orders.iter().find(|&order| order != Scheme::Generic) {
        let is_generic = |fix: &&[u8]| Scheme::Generic.check(fix).is_ok();
        if fixes.iter().all(|fix| order.check(fix).is_ok() || !is_generic(fix)) {
            // Only this order can tell of a fix that `generic` cannot read, such as one with an epoch.
            if !fixes.iter().all(is_generic) {
                let affected = affected_in(store, order)?;
                fixes.retain(|fix| is_generic(fix) || affected.contains(fix) == Ok(false));
            }
            fixes::add_rule(store, &fixes, order)?;
        }
    }
    fixes::add_rule(store, &fixes, Scheme::Generic)
}
