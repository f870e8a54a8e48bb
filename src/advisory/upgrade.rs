//! The version to upgrade to. A record's own fix is often affected by another record.

use core::cmp::Ordering;
use core::ops::ControlFlow;

use super::answer::Answer;
use super::ask::with_subject;
use super::identity::Subject;
use super::in_order::visit_in_order;
use super::judge::{Hit, Judge, Reach};
use super::texts::TextId;
use super::{Advisories, Verdict};
use crate::Scheme;

impl Advisories {
    /// The lowest fix above the version, in any of the package's records, that is itself not affected.
    /// `None` if there is none, or if nothing gives grounds to call one so. The arguments are those of
    /// [`Advisories::judge`].
    pub fn lowest_safe(
        &self,
        ecosystem: impl AsRef<[u8]>,
        package: impl AsRef<[u8]>,
        version: impl AsRef<[u8]>,
    ) -> Option<&str> {
        let question = [ecosystem.as_ref(), package.as_ref(), version.as_ref()];
        with_subject(question, |subject| self.lowest_safe_for(subject)).ok()?
    }

    pub(super) fn lowest_safe_for(&self, subject: Subject<'_>) -> Option<&str> {
        let store = &self.store;
        let grounds = self.grounds(&subject);
        if grounds.doubt.is_some() || self.lacks_records() || subject.has_floating_version() {
            return None;
        }
        let order = if subject.ecosystem.is_cve() {
            subject.order_of_product(store)?
        } else {
            grounds.scheme.unwrap_or(Scheme::Semver)
        };
        // Fixes are numbered as the package is under the name that records use.
        let current = match subject.other {
            Some(other) if !subject.is_name_known(store, subject.own.name) => other.version,
            _ => subject.own.version,
        };

        let judge = Judge { store, subject };
        let search = |found: &mut dyn FnMut(TextId)| {
            let is_above = |&fix: &TextId| {
                order.compare(store.version_at(fix), current) == Ok(Ordering::Greater)
            };
            visit_in_order(
                |hits| judge.search(Reach::All, hits),
                Hit::cmp,
                |hit| {
                    store.fixes_of(judge.entry(hit)).filter(is_above).for_each(&mut *found);
                    ControlFlow::Continue(())
                },
            );
        };
        let compare = |a: &TextId, b: &TextId| self.compare_fixes(order, *a, *b);
        let (mut safe, mut obstacle) = (None, None);
        visit_in_order(search, compare, |fix| {
            let fix = store.version_at(fix);
            let upgraded = Judge { store, subject: subject.upgraded(current, fix.as_bytes()) };
            // What ruled out one fix mostly rules out the next, which saves asking every record again.
            if !obstacle.is_some_and(|hit| objects(&upgraded, hit)) {
                obstacle = self.longest_obstacle(&upgraded, order);
            }
            if obstacle.is_none()
                && self.conclude(upgraded.subject, &mut |_| {}).verdict == Verdict::NotAffected
            {
                safe = Some(fix);
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        safe
    }

    fn compare_fixes(&self, order: Scheme, left: TextId, right: TextId) -> Ordering {
        let [left, right] = [left, right].map(|fix| self.store.version_at(fix));
        order.compare(left, right).unwrap_or(Ordering::Equal)
    }

    /// Of the entries that do not call the version safe, one with no fix or else with the highest.
    fn longest_obstacle(&self, judge: &Judge<'_, '_>, order: Scheme) -> Option<Hit> {
        let mut longest: Option<(Hit, Option<TextId>)> = None;
        judge.search(Reach::Version, &mut |hit| {
            if self.is_ignored(judge.entry(hit).id) || !objects(judge, hit) {
                return;
            }
            let fix = judge.fix(hit);
            let is_longer = match (longest, fix) {
                (None, _) | (_, None) => true,
                (Some((_, None)), _) => false,
                (Some((_, Some(rival))), Some(fix)) => {
                    self.compare_fixes(order, fix, rival).is_gt()
                }
            };
            if is_longer {
                longest = Some((hit, fix));
            }
        });
        longest.map(|(hit, _)| hit)
    }
}

fn objects(judge: &Judge<'_, '_>, hit: Hit) -> bool {
    !matches!(judge.answer(hit), Answer::NotAffected)
}
