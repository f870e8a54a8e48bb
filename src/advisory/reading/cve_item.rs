//! One item of a CVE entry's `versions` as rules.
//! See <https://cveproject.github.io/cve-schema/schema/docs/>.
//!
//! An item is read in the order that it names if that reads the version and all its bounds, and
//! otherwise as `generic`.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::cve_text::{
    ends_of_hyphen_range, has_x_for_digits, is_commit, is_comparators, is_one_version, is_series,
};
use super::record::{CveItem, Record, Span};
use crate::advisory::Step;
use crate::advisory::store::{Effect, Store};
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::View;
use crate::memory::{self, Fallible};
use crate::notation::End;
use crate::scheme::meaning_of;
use crate::spec::Builder;
use crate::spec::algebra::Operation;
use crate::spec::series::before_wildcard;
use crate::version::scan::Input;
use crate::{Scheme, Spec};

const ORDERS: [(&str, Scheme); 4] = [
    ("semver", Scheme::Semver),
    ("maven", Scheme::Maven),
    ("python", Scheme::Pypi),
    ("rpm", Scheme::Rpm),
];
const REPOSITORIES: [(&str, ()); 3] = [("git", ()), ("hg", ()), ("svn", ())];
const OPEN_STARTS: [(&str, ()); 5] =
    [("", ()), ("0", ()), ("*", ()), ("n/a", ()), ("unspecified", ())];

pub(crate) struct Item<'a> {
    record: &'a Record,
    item: &'a CveItem,
}

/// From this version on, the item has another status.
struct Change<'a> {
    at: &'a [u8],
    status: Status,
    /// Among the item's changes.
    place: usize,
}

impl<'a> Item<'a> {
    pub fn new(record: &'a Record, item: &'a CveItem) -> Self {
        Self { record, item }
    }

    fn text(&self, span: Span) -> &'a [u8] {
        self.record.get(span).trim_ascii()
    }

    pub fn version(&self) -> &'a [u8] {
        self.text(self.item.version)
    }

    /// The order that its `versionType` names, if that is a known one.
    fn named_order(&self) -> Option<Scheme> {
        meaning_of(self.text(self.item.version_type), &ORDERS)
    }

    fn changes(&self) -> impl ExactSizeIterator<Item = Change<'a>> {
        let written = self.record.changes[self.item.changes.places()].iter().enumerate();
        written.map(|(place, &(at, status))| Change { at: self.text(at), status, place })
    }

    /// Its version, its end and the versions of its changes.
    fn bounds(&self) -> impl Iterator<Item = &'a [u8]> {
        let ends = self.item.less_than.into_iter().chain(self.item.less_than_or_equal);
        let own = [self.item.version].into_iter().chain(ends).map(|span| self.text(span));
        own.chain(self.changes().map(|change| change.at))
    }

    pub fn is_of_commits(&self) -> bool {
        let is_typed_so = meaning_of(self.text(self.item.version_type), &REPOSITORIES).is_some();
        let has_dot = || self.bounds().any(|bound| bound.contains(&b'.'));
        !self.item.is_malformed && (self.bounds().any(is_commit) || is_typed_so && !has_dot())
    }

    pub fn says_affected(&self) -> bool {
        self.item.status == Status::Affected
            || self.changes().any(|change| change.status == Status::Affected)
    }

    /// Gives the order that reads the item, if one does.
    pub fn add_rules(&self, store: &mut Store) -> Step<Option<Scheme>> {
        let lone_version = if self.end().is_none() { self.version() } else { b"" };
        if let Some([first, last]) = ends_of_hyphen_range(lone_version) {
            let Some(between) =
                range(Scheme::Generic, End::Including(first), End::Including(last))?
            else {
                return Ok(None);
            };
            store.add_intervals(
                View::Key(Scheme::Generic),
                Effect::Doubts(Doubt::HyphenRange),
                &between,
            )?;
            return Ok(Some(Scheme::Generic));
        }
        let generic = self.held_in(Scheme::Generic)?;
        if let Some(scheme) = self.named_order() {
            if let Some(typed) = self.held_in(scheme)? {
                self.add_rules_in(store, View::Key(scheme), scheme, &typed)?;
                match &generic {
                    Some(held) => self.add_rules_in(
                        store,
                        View::GenericInPlaceOf(scheme),
                        Scheme::Generic,
                        held,
                    )?,
                    None => store.add_problem(
                        View::UnreadableIn(scheme),
                        Doubt::UnreadableItem,
                        self.version(),
                    )?,
                }
                return Ok(Some(scheme));
            }
        }
        let Some(held) = generic else { return Ok(None) };
        self.add_rules_in(store, View::Key(Scheme::Generic), Scheme::Generic, &held)?;
        Ok(Some(Scheme::Generic))
    }

    /// Adds each version at which the item ends what is affected, or starts what is not.
    pub fn note_fixes(&self, fixes: &mut Vec<&'a [u8]>) -> Fallible<()> {
        match (self.item.status, self.item.less_than) {
            (Status::Affected, Some(end)) => memory::push(fixes, self.text(end))?,
            (Status::Unaffected, _) => memory::push(fixes, self.version())?,
            _ => {}
        }
        for change in self.changes().filter(|change| change.status == Status::Unaffected) {
            memory::push(fixes, change.at)?;
        }
        Ok(())
    }

    /// The versions that it is about. `None` if `scheme` cannot read all of the item.
    fn held_in(&self, scheme: Scheme) -> Fallible<Option<Spec>> {
        let is_read =
            |change: Change<'_>| is_one_version(change.at) && scheme.check(change.at).is_ok();
        if self.item.is_malformed || !self.changes().all(is_read) {
            return Ok(None);
        }
        match self.end() {
            Some(end) => range(scheme, self.start(), end),
            // Nothing says which of the comparators' intervals a change is for.
            None if is_comparators(self.version()) && !self.item.changes.is_empty() => Ok(None),
            None => lone_version(scheme, self.version()),
        }
    }

    /// Adds what it says of the versions that it `held`. The first rule that holds a version counts.
    fn add_rules_in(&self, store: &mut Store, view: View, scheme: Scheme, held: &Spec) -> Step<()> {
        // A range that is empty or inverted most likely has a wrong start.
        match self.start() {
            End::Including(start) if held.is_empty() => {
                if let Some(below) = range(scheme, End::Open, End::Excluding(start))? {
                    store.add_intervals(view, Effect::Doubts(Doubt::Contradiction), &below)?;
                }
            }
            _ => {}
        }
        // The highest change at or below a version is the one that counts, and of equals the last.
        let mut changes = memory::collect(self.changes())?;
        changes.sort_unstable_by(|a, b| {
            let by_version = scheme.compare(b.at, a.at).unwrap_or(Ordering::Equal);
            by_version.then(b.place.cmp(&a.place))
        });
        changes.dedup_by_key(|change| change.at);
        for Change { at, status, .. } in changes {
            if let Some(from) = range(scheme, End::Including(at), End::Open)? {
                let changed = from.combine_in_one_scheme(held, Operation::Intersection)?;
                store.add_intervals(view, Effect::Decides(status), &changed)?;
            }
        }
        store.add_intervals(view, Effect::Decides(self.item.status), held)
    }

    /// Where it starts as a range. A start such as `1.2.x` is 1.2.
    fn start(&self) -> End<&'a [u8]> {
        let start = self.version();
        if meaning_of(start, &OPEN_STARTS).is_some() {
            return End::Open;
        }
        End::Including(before_wildcard(Input::new(start)).map_or(start, |numbers| numbers.rest()))
    }

    /// `None` if the item is no range.
    fn end(&self) -> Option<End<&'a [u8]>> {
        let span = self.item.less_than.or(self.item.less_than_or_equal)?;
        let is_included = self.item.less_than.is_none();
        Some(match self.text(span) {
            b"*" => End::Open,
            text => End::at(text, is_included),
        })
    }
}

/// `None` if `scheme` cannot read an end. An upper end such as `6.6.*` takes in its whole series.
fn range(scheme: Scheme, lower: End<&[u8]>, upper: End<&[u8]>) -> Fallible<Option<Spec>> {
    if let Some((series, _)) = upper.version().filter(|(text, _)| is_series(text)) {
        let from = range(scheme, lower, End::Open)?;
        let through = series_clause(scheme, b"<=", series)?;
        let (Some(from), Some(through)) = (from, through) else { return Ok(None) };
        return from.combine_in_one_scheme(&through, Operation::Intersection).map(Some);
    }
    if [lower, upper].iter().filter_map(|end| end.version()).any(|(text, _)| !is_one_version(text))
    {
        return Ok(None);
    }
    let mut spec = Builder::new(scheme);
    let is_read = memory::unless_faulty(spec.add_between(lower, upper))?.is_some();
    Ok(is_read.then(|| spec.finish()))
}

/// One version, a series or comparators.
fn lone_version(scheme: Scheme, text: &[u8]) -> Fallible<Option<Spec>> {
    match text {
        b"*" => Spec::everything(scheme).map(Some),
        // The start of a range that has lost its end.
        b"0" => Ok(None),
        _ if is_comparators(text) && has_x_for_digits(text) => Ok(None),
        _ if is_comparators(text) => {
            let spec = memory::unless_faulty(Spec::parse_comparators(scheme, text))?;
            // Comparators that hold nothing have lost an operator, as `>= 1.0, 1.4` has.
            Ok(spec.filter(|spec| !spec.is_empty()))
        }
        _ if is_series(text) => series_clause(scheme, b"", text),
        _ => range(scheme, End::Including(text), End::Including(text)),
    }
}

/// An item with a series is read as `generic`, in which one may have any count of numbers.
fn series_clause(scheme: Scheme, operator: &[u8], series: &[u8]) -> Fallible<Option<Spec>> {
    if scheme != Scheme::Generic {
        return Ok(None);
    }
    memory::unless_faulty(Spec::parse(scheme, memory::concat(&[operator, series])?))
}
