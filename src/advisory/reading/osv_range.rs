//! The ranges of an OSV entry in one order: what they hold, and where they cannot tell.

use crate::advisory::Step;
use crate::advisory::store::{Effect, Store};
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::{View, after_epoch, rebuild_mark};
use crate::memory::{self, Fallible, OutOfMemory};
use crate::notation::End;
use crate::spec::Builder;
use crate::spec::algebra::Operation;
use crate::{ErrorKind, EventError, EventKind, Scheme, Spec};

/// As they were written.
type Events<'a> = [(EventKind, &'a [u8])];

/// Higher than the number of any real rebuild.
pub(crate) const LAST_REBUILD: &[u8] = b"999999999";

pub(crate) struct RangeSets {
    scheme: Scheme,
    /// What the ranges hold by order alone.
    held: Spec,
    /// Where the events as written say otherwise than OSV's sorted reading.
    contradicted: Spec,
    // In `deb` and `rpm` these decide. Each is for the versions that have a key in the view of its name.
    with_epoch: Spec,
    without_epoch: EpochSets,
    epoch_dropped: EpochSets,
}

/// What ranges say where only they or only the version have an epoch.
struct EpochSets {
    /// Held both with epochs and without.
    affected: Spec,
    /// Held at least one way.
    doubted: Spec,
}

impl EpochSets {
    fn add_rules(&mut self, view: View, store: &mut Store) -> Step<()> {
        self.affected.merge();
        self.doubted.merge();
        let only_doubted =
            self.doubted.combine_in_one_scheme(&self.affected, Operation::Difference)?;
        store.add_intervals(view, Effect::Decides(Status::Affected), &self.affected)?;
        store.add_intervals(view, Effect::Doubts(Doubt::Epoch), &only_doubted)
    }
}

impl RangeSets {
    pub fn new(scheme: Scheme) -> Self {
        let nothing = || Spec::nothing(scheme);
        let epoch_sets = || EpochSets { affected: nothing(), doubted: nothing() };
        Self {
            scheme,
            held: nothing(),
            contradicted: nothing(),
            with_epoch: nothing(),
            without_epoch: epoch_sets(),
            epoch_dropped: epoch_sets(),
        }
    }

    fn has_epochs(&self) -> bool {
        matches!(self.scheme, Scheme::Deb | Scheme::Rpm)
    }

    /// Adds a range, or gives the fault and the text of a bound that cannot be read.
    pub fn add<'a>(&mut self, events: &Events<'a>) -> Fallible<Option<(ErrorKind, &'a [u8])>> {
        let held = match self.read(&mut events.iter().copied()) {
            Ok(held) => held,
            Err(fault) if fault.error.kind() == ErrorKind::OutOfMemory => return Err(OutOfMemory),
            Err(fault) => {
                let (_, bound) = events[fault.index];
                return Ok(Some((fault.error.kind(), bound)));
            }
        };
        self.held.append(&held)?;
        self.add_contradictions(events, &held)?;
        if self.has_epochs() {
            self.add_by_epochs(events, &held)?;
        }
        Ok(None)
    }

    fn read(
        &self,
        events: &mut dyn Iterator<Item = (EventKind, &[u8])>,
    ) -> Result<Spec, EventError> {
        let is_no_limit =
            |kind, version: &[u8]| kind == EventKind::Limit && version.contains(&b'*');
        let mut events = events.map(|(kind, version)| {
            Ok((kind, if is_no_limit(kind, version) { b"*" } else { version }))
        });
        Spec::read_events(self.scheme, &mut events)
    }

    /// For events that are known to be versions.
    fn read_again(
        &self,
        events: &mut dyn Iterator<Item = (EventKind, &[u8])>,
    ) -> Fallible<Option<Spec>> {
        memory::unless_faulty(self.read(events).map_err(|fault| fault.error))
    }

    /// Publishers write events as pairs, and mean each pair, whatever sorting makes of them.
    fn add_contradictions(&mut self, events: &Events<'_>, held: &Spec) -> Fallible<()> {
        let is_limit = |&(kind, _): &(EventKind, &[u8])| kind == EventKind::Limit;
        let mut bounds = events.iter().copied().filter(|event| !is_limit(event));
        for (index, (kind, _)) in bounds.clone().enumerate() {
            let starts_pair = index % 2 == 0;
            if starts_pair != (kind == EventKind::Introduced) {
                return Ok(());
            }
        }
        let is_only_pair = bounds.clone().count() == 2;
        let mut meant = Builder::new(self.scheme);
        while let Some((_, start)) = bounds.next() {
            let mut lower = if start == b"0" { End::Open } else { End::Including(start) };
            let mut upper = End::Open;
            if let Some((kind, end)) = bounds.next() {
                upper = End::at(end, kind == EventKind::LastAffected);
                // Beside other pairs, an empty one stands for a branch that was fixed before its release.
                let is_faulty = match self.scheme.compare(start, end) {
                    Ok(order) => {
                        order.is_gt() || order.is_eq() && kind == EventKind::Fixed && is_only_pair
                    }
                    Err(_) => false,
                };
                // One of its bounds is wrong, most likely the start.
                if is_faulty && start != b"0" {
                    (lower, upper) = (End::Open, End::Excluding(start));
                }
            }
            memory::unless_faulty(meant.add_between(lower, upper))?;
        }
        let mut beyond = meant.finish().combine_in_one_scheme(held, Operation::Difference)?;
        if !beyond.is_empty() {
            let start = [(EventKind::Introduced, &b"0"[..])];
            let mut limits = events.iter().copied().filter(is_limit).chain(start);
            if let Some(below_limit) = self.read_again(&mut limits)? {
                beyond = beyond.combine_in_one_scheme(&below_limit, Operation::Intersection)?;
            }
        }
        self.contradicted.append(&beyond)
    }

    /// Epochs get lost on the way to a record or an inventory. Where only one side has one, a range
    /// decides only if it would say the same without.
    fn add_by_epochs(&mut self, events: &Events<'_>, held: &Spec) -> Fallible<()> {
        if events.iter().any(|(_, version)| after_epoch(version).is_some()) {
            let drop_epoch = |version| after_epoch(version).unwrap_or(version);
            let mut dropped = events.iter().map(|&(kind, version)| (kind, drop_epoch(version)));
            let without = self.read_again(&mut dropped)?.unwrap_or(Spec::nothing(self.scheme));
            let both_ways = held.combine_in_one_scheme(&without, Operation::Intersection)?;
            self.with_epoch.append(held)?;
            self.without_epoch.affected.append(&both_ways)?;
            self.without_epoch.doubted.append(held)?;
            return self.without_epoch.doubted.append(&without);
        }
        self.without_epoch.affected.append(held)?;
        // A version with an epoch is above every bound of this range, so only an open end holds it.
        if held.intervals().last().is_some_and(|last| last.upper_version.is_none()) {
            self.epoch_dropped.affected.append(held)?;
            self.epoch_dropped.doubted.append(&Spec::everything(self.scheme)?)
        } else {
            self.epoch_dropped.doubted.append(held)
        }
    }

    /// The questions below may be asked only after this.
    pub fn add_rules(&mut self, store: &mut Store) -> Step<()> {
        let (scheme, affects) = (self.scheme, Effect::Decides(Status::Affected));
        self.held.merge();
        self.contradicted.merge();
        if self.has_epochs() {
            store.add_intervals(View::Key(scheme), Effect::Describes, &self.held)?;
            self.with_epoch.merge();
            store.add_intervals(View::WithEpoch(scheme), affects, &self.with_epoch)?;
            self.without_epoch.add_rules(View::WithoutEpoch(scheme), store)?;
            self.epoch_dropped.add_rules(View::EpochDropped(scheme), store)?;
        } else {
            store.add_intervals(View::Key(scheme), affects, &self.held)?;
        }
        let contradicted =
            self.contradicted.combine_in_one_scheme(&self.held, Operation::Difference)?;
        store.add_intervals(View::Key(scheme), Effect::Doubts(Doubt::Contradiction), &contradicted)
    }

    pub fn holds_by_order(&self, key: &[u8]) -> bool {
        self.held.contains_key(key)
    }

    /// Whether the ranges surely affect `version` and all its rebuilds.
    pub fn holds_with_rebuilds(&self, version: &[u8]) -> Fallible<bool> {
        let holds = |version: &[u8]| {
            let is_in = |spec: &Spec, version| spec.contains(version) == Ok(true);
            match after_epoch(version) {
                _ if !self.has_epochs() => is_in(&self.held, version),
                Some(rest) => {
                    is_in(&self.with_epoch, version) || is_in(&self.epoch_dropped.affected, rest)
                }
                None => is_in(&self.without_epoch.affected, version),
            }
        };
        Ok(match rebuild_mark(self.scheme) {
            Some(mark) => holds(version) && holds(&memory::concat(&[version, mark, LAST_REBUILD])?),
            None => holds(version),
        })
    }
}
