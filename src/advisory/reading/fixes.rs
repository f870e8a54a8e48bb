//! A record's fixes for one package: the versions that end a range, and that it does not affect again.

use alloc::vec::Vec;

use super::keyed::KeyedVersions;
use super::load::Filed;
use crate::advisory::Step;
use crate::advisory::entry::affected_by;
use crate::advisory::store::{Effect, Store};
use crate::advisory::view::View;
use crate::{Scheme, Spec, memory};

/// Adds a rule with those of `fixes` that `scheme` reads.
pub(super) fn add_rule(store: &mut Store, fixes: &[&[u8]], scheme: Scheme) -> Step<()> {
    KeyedVersions::of(scheme, fixes)?.add_rule(store, View::Key(scheme), Effect::Fixes)
}

/// Where a record has several entries for one package, one's fix may lie in another's range. So each
/// gets the fixes of all that none affects.
pub(super) fn share(store: &mut Store, filed: &mut [Filed]) -> Step<()> {
    filed.sort_unstable();
    for group in filed.chunk_by(|a, b| a.package == b.package).filter(|group| group.len() > 1) {
        share_among(store, group)?;
    }
    Ok(())
}

#[inline(never)]
fn share_among(store: &mut Store, group: &[Filed]) -> Step<()> {
    // The texts are copied, since the store grows while they are in use.
    let (mut texts, mut orders) = (Vec::new(), Vec::new());
    for filed in group {
        let entry = &store.entries[filed.entry as usize];
        for point in store.fixes_of(entry) {
            memory::push(&mut texts, memory::concat(&[store.version_at(point).as_bytes()])?)?;
        }
        for rule in store.rules_of(entry.rules.clone()) {
            match (rule.effect, rule.view) {
                (Effect::Fixes, View::Key(order)) if !orders.contains(&order) => {
                    memory::push(&mut orders, order)?;
                }
                _ => {}
            }
        }
    }
    // The first order that reads a version gives its fix, so `generic` is the last.
    orders.sort_unstable_by_key(|&order| order == Scheme::Generic);
    let mut fixes = memory::collect(texts.iter().map(Vec::as_slice))?;
    for &order in &orders {
        let mut affected = Spec::nothing(order);
        for filed in group {
            let entry = &store.entries[filed.entry as usize];
            if entry.scheme == Some(order) {
                affected.append(&affected_by(store, entry.rules.clone(), entry.default, order)?)?;
            }
        }
        affected.merge();
        fixes.retain(|fix| affected.contains(fix) != Ok(true));
    }
    let start = store.rule_count()?;
    for order in orders {
        if order == Scheme::Generic || fixes.iter().all(|fix| order.check(fix).is_ok()) {
            add_rule(store, &fixes, order)?;
        }
    }
    let shared = start..store.rule_count()?;
    for filed in group.iter().filter(|_| !texts.is_empty()) {
        store.replace_fixes(filed.entry, shared.clone())?;
    }
    Ok(())
}
