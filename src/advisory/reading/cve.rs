//! A CVE record's entries as rules. See <https://cveproject.github.io/cve-schema/schema/docs/>.
//!
//! The first item that holds a version gives its status.

use alloc::vec::Vec;

use super::cve_item::Item;
use super::osv::add_fixes;
use super::record::{CveEntry, CveItem, Record};
use crate::advisory::Step;
use crate::advisory::entry::affected_by;
use crate::advisory::identity::{Ecosystem, is_no_name};
use crate::advisory::store::{Entry, Store};
use crate::advisory::texts::TextId;
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::View;
use crate::memory::{self, Fallible};
use crate::{ErrorKind, Scheme};

/// Adds the entries, and gives how many name no product.
pub(crate) fn add_entries(store: &mut Store, id: TextId, record: &Record) -> Step<usize> {
    let mut with_versions = Vec::new();
    for entry in record.cve_entries.iter().filter(|entry| !has_only_commits(record, entry)) {
        for product in add_entry(store, id, record, entry, &[])?.into_iter().flatten() {
            memory::push(&mut with_versions, product)?;
        }
    }
    // Beside an entry of versions for its product, one of commits adds nothing.
    with_versions.sort_unstable();
    for entry in record.cve_entries.iter().filter(|entry| has_only_commits(record, entry)) {
        add_entry(store, id, record, entry, &with_versions)?;
    }
    Ok(record.cve_entries.iter().filter(|entry| names(record, entry).next().is_none()).count())
}

/// Adds an entry under each of its names, unless that product is `passed_over`. Gives the products.
fn add_entry(
    store: &mut Store,
    id: TextId,
    record: &Record,
    entry: &CveEntry,
    passed_over: &[u32],
) -> Step<[Option<u32>; 2]> {
    let spelled_ecosystem = spelled_ecosystem(record, entry)?;
    let ecosystem = Ecosystem::new(&spelled_ecosystem).ok_or(ErrorKind::TooLong)?;
    let first_rule = store.rule_count()?;
    let default = add_rules(store, record, entry)?;
    let rules = first_rule..store.rule_count()?;
    let mut products = [None; 2];
    for (name, product) in names(record, entry).zip(&mut products) {
        let of_vendor =
            store.add_package(ecosystem.as_bytes(), ecosystem.spellings.names.spell(name))?;
        if passed_over.binary_search(&of_vendor).is_ok() {
            continue;
        }
        // All vendors' entries are filed together, since a question need not name one.
        let package =
            store.add_package(ecosystem.family(), ecosystem.spellings.names.spell(name))?;
        for item in &record.items[entry.items.places()] {
            if let Some(order) = Item::new(record, item).named_order() {
                store.package_mut(package).item_orders.insert(order);
            }
        }
        let entry = Entry {
            id,
            ecosystem: store.add_shared_text(&spelled_ecosystem)?,
            name: store.add_spelled_name(package, name)?,
            rules: rules.clone(),
            default,
            scheme: Some(Scheme::Generic),
            is_withdrawn: false,
        };
        store.add_entry(entry, package)?;
        store.package_mut(of_vendor).is_named = true;
        *product = Some(of_vendor);
    }
    Ok(products)
}

pub(crate) fn spelled_ecosystem(record: &Record, entry: &CveEntry) -> Fallible<Vec<u8>> {
    match record.get(entry.vendor).trim_ascii() {
        [] => memory::concat(&[b"CVE"]),
        vendor => memory::concat(&[b"CVE:", vendor]),
    }
}

/// Its `product` and its `packageName`.
pub(crate) fn names<'a>(
    record: &'a Record,
    entry: &CveEntry,
) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let product = record.get(entry.product).trim_ascii();
    let package = record.get(entry.package_name).trim_ascii();
    let other_name = if package.eq_ignore_ascii_case(product) { b"" } else { package };
    [product, other_name].into_iter().filter(|name| !is_no_name(name))
}

fn is_of_commits(record: &Record, item: &CveItem) -> bool {
    record.get(item.version_type).eq_ignore_ascii_case(b"git")
}

fn has_only_commits(record: &Record, entry: &CveEntry) -> bool {
    !entry.items.is_empty()
        && record.items[entry.items.places()].iter().all(|item| is_of_commits(record, item))
}

/// Gives the status of a version that no rule decides.
fn add_rules(store: &mut Store, record: &Record, entry: &CveEntry) -> Step<Status> {
    if has_only_commits(record, entry) {
        store.add_problem(View::Any, Doubt::OnlyCommits, b"")?;
        return Ok(Status::Unaffected);
    }
    let first_rule = store.rule_count()?;
    let mut fixes = Vec::new();
    let mut is_readable = !entry.is_malformed;
    if entry.is_malformed {
        store.add_problem(View::Any, Doubt::WrongShape, b"")?;
    }
    let written = record.items[entry.items.places()].iter();
    let items =
        written.filter(|item| !is_of_commits(record, item)).map(|item| Item::new(record, item));
    for item in items.clone() {
        if item.add_rules(store)? {
            item.note_fixes(&mut fixes)?;
        } else if is_readable {
            is_readable = false;
            store.add_problem(View::Any, Doubt::UnreadableItem, item.version())?;
        }
    }
    // The item that cannot be read may be the one that says otherwise.
    let default = if is_readable { entry.default_status } else { Status::Unaffected };
    if !fixes.is_empty() {
        let rules = first_rule..store.rule_count()?;
        let affected = affected_by(store, rules, default, Scheme::Generic)?;
        fixes.retain(|fix| affected.contains(fix) == Ok(false));
        if let Some(scheme) = items.clone().find_map(|item| item.named_order()) {
            if fixes.iter().all(|fix| scheme.check(fix).is_ok()) {
                add_fixes(store, scheme, &fixes)?;
            }
        }
        add_fixes(store, Scheme::Generic, &fixes)?;
    }
    Ok(default)
}
