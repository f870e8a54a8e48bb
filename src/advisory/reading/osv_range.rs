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

pub(super) const AFFECTS: Effect = Effect::Decides(Status::Affected);

/// As they were written.
type Events<'a> = [(EventKind, &'a [u8])];

/// Higher than the number of any real rebuild.
pub(crate) const LAST_REBUILD: &[u8] = b"999999999";

/// Each range stands in one of the first three sets, so that a large one is not kept several times.
pub(crate) struct RangeSets {
    scheme: Scheme,
    /// What the ranges hold by order alone, but for the next two, which only `deb` and `rpm` have.
    plain: Spec,
    /// Ranges with no epoch and no upper end. They hold every version that has an epoch.
    unbounded: Spec,
    with_epoch: Spec,
    /// What the ranges with an epoch would hold without it.
    without_epoch: Spec,
    /// What they hold both with it and without.
    both_ways: Spec,
    /// Where the events as written say otherwise than OSV's sorted reading.
    contradicted: Spec,
}

impl RangeSets {
    pub fn new(scheme: Scheme) -> Self {
        let nothing = || Spec::nothing(scheme);
        Self {
            scheme,
            plain: nothing(),
            unbounded: nothing(),
            with_epoch: nothing(),
            both_ways: nothing(),
            without_epoch: nothing(),
            contradicted: nothing(),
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
        self.add_contradictions(events, &held)?;
        if self.has_epochs() {
            self.add_by_epochs(events, held)?;
        } else {
            self.plain.absorb(held)?;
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
        self.contradicted.absorb(beyond)
    }

    /// Epochs get lost on the way to a record or an inventory. Where only one side has one, a range
    /// decides only if it would say the same without.
    fn add_by_epochs(&mut self, events: &Events<'_>, held: Spec) -> Fallible<()> {
        if events.iter().any(|(_, version)| after_epoch(version).is_some()) {
            let drop_epoch = |version| after_epoch(version).unwrap_or(version);
            let mut dropped = events.iter().map(|&(kind, version)| (kind, drop_epoch(version)));
            let without = self.read_again(&mut dropped)?.unwrap_or(Spec::nothing(self.scheme));
            self.both_ways
                .absorb(held.combine_in_one_scheme(&without, Operation::Intersection)?)?;
            self.without_epoch.absorb(without)?;
            self.with_epoch.absorb(held)
        } else if held.intervals().last().is_some_and(|last| last.upper_version.is_none()) {
            self.unbounded.absorb(held)
        } else {
            self.plain.absorb(held)
        }
    }

    /// The questions below may be asked only after this.
    pub fn add_rules(&mut self, store: &mut Store) -> Step<()> {
        let Self { plain, unbounded, with_epoch, both_ways, without_epoch, contradicted, .. } =
            self;
        for set in [plain, unbounded, with_epoch, both_ways, without_epoch, contradicted] {
            set.merge();
        }
        let by_order = View::Key(self.scheme);
        if self.has_epochs() {
            self.add_rules_by_epochs(store)?;
        } else {
            store.add_intervals(by_order, AFFECTS, &self.plain)?;
        }
        for held in [&self.plain, &self.unbounded, &self.with_epoch] {
            self.contradicted =
                self.contradicted.combine_in_one_scheme(held, Operation::Difference)?;
        }
        store.add_intervals(by_order, Effect::Doubts(Doubt::Contradiction), &self.contradicted)
    }

    fn add_rules_by_epochs(&self, store: &mut Store) -> Step<()> {
        let (scheme, doubts) = (self.scheme, Effect::Doubts(Doubt::Epoch));
        let (with, without) = (View::WithEpoch(scheme), View::WithoutEpoch(scheme));
        // A version with an epoch is above every bound that has none, so only an open end holds it.
        let dropped = View::EpochDropped(scheme);
        let rules = [
            (View::Key(scheme), Effect::Describes, &self.plain),
            (without, AFFECTS, &self.plain),
            (dropped, doubts, &self.plain),
            (View::Key(scheme), Effect::Describes, &self.unbounded),
            (without, AFFECTS, &self.unbounded),
            (dropped, AFFECTS, &self.unbounded),
            (View::Key(scheme), Effect::Describes, &self.with_epoch),
            (with, AFFECTS, &self.with_epoch),
            (without, doubts, &self.with_epoch),
            (without, doubts, &self.without_epoch),
            (without, AFFECTS, &self.both_ways),
        ];
        for (view, effect, set) in rules {
            store.add_intervals(view, effect, set)?;
        }
        if !self.unbounded.is_empty() {
            store.add_intervals(dropped, doubts, &Spec::everything(scheme)?)?;
        }
        Ok(())
    }

    pub fn holds_by_order(&self, key: &[u8]) -> bool {
        [&self.plain, &self.unbounded, &self.with_epoch].iter().any(|set| set.contains_key(key))
    }

    /// Whether the ranges surely affect `version` and all its rebuilds.
    pub fn holds_with_rebuilds(&self, version: &[u8]) -> Fallible<bool> {
        let holds = |version: &[u8]| {
            let is_in = |set: &Spec, version| !set.is_empty() && set.contains(version) == Ok(true);
            match after_epoch(version) {
                _ if !self.has_epochs() => is_in(&self.plain, version),
                Some(rest) => is_in(&self.with_epoch, version) || is_in(&self.unbounded, rest),
                None => [&self.plain, &self.unbounded, &self.both_ways]
                    .iter()
                    .any(|set| is_in(set, version)),
            }
        };
        Ok(match rebuild_mark(self.scheme) {
            Some(mark) => holds(version) && holds(&memory::concat(&[version, mark, LAST_REBUILD])?),
            None => holds(version),
        })
    }
}
