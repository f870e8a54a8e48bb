//! A CVE record's entries as rules. See <https://cveproject.github.io/cve-schema/schema/docs/>.
//!
//! The first item that holds a version gives its status. An item is read in the order that it names
//! if that reads the version and all its bounds, and otherwise as `generic`.

use alloc::vec::Vec;

use super::entry::affected_by;
use super::json::Step;
use super::names::Ecosystem;
use super::osv::add_fixes;
use super::record::{CveEntry, CveItem, Record, Span};
use super::store::{Effect, Entry, Store};
use super::texts::TextId;
use super::verdict::{Doubt, Status};
use super::view::View;
use crate::memory::{self, Fallible};
use crate::notation::End;
use crate::scheme::{meaning_of, starts_like_version};
use crate::sorting::sort_compactly;
use crate::spec::Builder;
use crate::spec::algebra::Operation;
use crate::spec::series::before_wildcard;
use crate::version::scan::Input;
use crate::{ErrorKind, Scheme, Spec};

const ORDERS: [(&str, Scheme); 4] = [
    ("semver", Scheme::Semver),
    ("maven", Scheme::Maven),
    ("python", Scheme::Pypi),
    ("rpm", Scheme::Rpm),
];
const OPEN_STARTS: [(&str, ()); 5] =
    [("", ()), ("0", ()), ("*", ()), ("n/a", ()), ("unspecified", ())];

/// Adds the entries, and gives how many name no product.
pub(super) fn add_entries(store: &mut Store, id: TextId, record: &Record) -> Step<usize> {
    let mut with_versions = Vec::new();
    for entry in record.cve_entries.iter().filter(|entry| !has_only_commits(record, entry)) {
        for product in add_entry(store, id, record, entry, &[])?.into_iter().flatten() {
            memory::push(&mut with_versions, product)?;
        }
    }
    // Beside an entry of versions for its product, one of commits adds nothing.
    sort_compactly(&mut with_versions, u32::cmp);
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
        let of_vendor = store.add_package(&ecosystem, ecosystem.as_bytes(), name)?;
        if passed_over.binary_search(&of_vendor).is_ok() {
            continue;
        }
        // All vendors' entries are filed together, since a question need not name one.
        let package = store.add_package(&ecosystem, ecosystem.family(), name)?;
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
        store.add_ecosystem(ecosystem.family(), Some(Scheme::Generic))?;
        *product = Some(of_vendor);
    }
    Ok(products)
}

pub(super) fn spelled_ecosystem(record: &Record, entry: &CveEntry) -> Fallible<Vec<u8>> {
    match record.get(entry.vendor).trim_ascii() {
        [] => memory::concat(&[b"CVE"]),
        vendor => memory::concat(&[b"CVE:", vendor]),
    }
}

/// Its `product` and its `packageName`.
pub(super) fn names<'a>(
    record: &'a Record,
    entry: &CveEntry,
) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let product = record.get(entry.product).trim_ascii();
    let package = record.get(entry.package_name).trim_ascii();
    let other_name = if package.eq_ignore_ascii_case(product) { b"" } else { package };
    [product, other_name].into_iter().filter(|name| !name.is_empty())
}

fn is_of_commits(record: &Record, item: &CveItem) -> bool {
    record.get(item.version_type).eq_ignore_ascii_case(b"git")
}

fn has_only_commits(record: &Record, entry: &CveEntry) -> bool {
    !entry.items.is_empty()
        && record.items[entry.items.clone()].iter().all(|item| is_of_commits(record, item))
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
    for item in record.items[entry.items.clone()].iter().filter(|item| !is_of_commits(record, item))
    {
        let item = Item { record, item };
        if item.add_rules(store)? {
            item.note_fixes(&mut fixes)?;
        } else if is_readable {
            is_readable = false;
            store.add_problem(View::Any, Doubt::UnreadableItem, item.text(item.item.version))?;
        }
    }
    // The item that cannot be read may be the one that says otherwise.
    let default = if is_readable { entry.default_status } else { Status::Unaffected };
    if !fixes.is_empty() {
        let affected =
            affected_by(store, first_rule..store.rule_count()?, default, Scheme::Generic)?;
        fixes.retain(|fix| affected.contains(fix) == Ok(false));
        let mut items = record.items[entry.items.clone()].iter();
        let typed = items.find_map(|item| meaning_of(record.get(item.version_type), &ORDERS));
        if let Some(scheme) =
            typed.filter(|scheme| fixes.iter().all(|fix| scheme.check(fix).is_ok()))
        {
            add_fixes(store, scheme, &fixes)?;
        }
        add_fixes(store, Scheme::Generic, &fixes)?;
    }
    Ok(default)
}

struct Item<'a> {
    record: &'a Record,
    item: &'a CveItem,
}

/// An item in one order, as sets of which the first that holds a version counts.
type Reading = Vec<(Effect, Spec)>;

impl<'a> Item<'a> {
    fn text(&self, span: Span) -> &'a [u8] {
        self.record.get(span).trim_ascii()
    }

    fn changes(&self) -> impl ExactSizeIterator<Item = (&'a [u8], Status)> {
        self.record.changes[self.item.changes.clone()]
            .iter()
            .map(|&(at, status)| (self.text(at), status))
    }

    /// Gives whether the item can be read.
    fn add_rules(&self, store: &mut Store) -> Step<bool> {
        let mut add = |view, reading: Reading| {
            reading.iter().try_for_each(|(effect, spec)| store.add_intervals(view, *effect, spec))
        };
        let generic = self.read(Scheme::Generic)?;
        let mut typed = None;
        if let Some(scheme) = meaning_of(self.text(self.item.version_type), &ORDERS) {
            typed = self.read(scheme)?.map(|reading| (scheme, reading));
        }
        match (typed, generic) {
            (None, None) => return Ok(false),
            (None, Some(generic)) => add(View::Key(Scheme::Generic), generic)?,
            (Some((scheme, typed)), Some(generic)) => {
                add(View::Key(scheme), typed)?;
                add(View::GenericInPlaceOf(scheme), generic)?;
            }
            (Some((scheme, typed)), None) => {
                add(View::Key(scheme), typed)?;
                store.add_problem(
                    View::UnreadableIn(scheme),
                    Doubt::UnreadableItem,
                    self.text(self.item.version),
                )?;
            }
        }
        Ok(true)
    }

    fn note_fixes(&self, fixes: &mut Vec<&'a [u8]>) -> Fallible<()> {
        let fix = match self.item.status {
            Status::Affected => self.item.less_than,
            Status::Unaffected => Some(self.item.version),
            Status::Unstated => None,
        };
        let changes =
            self.changes().filter(|change| change.1 == Status::Unaffected).map(|change| change.0);
        fix.map(|span| self.text(span))
            .into_iter()
            .chain(changes)
            .try_for_each(|fix| memory::push(fixes, fix))
    }

    /// `None` if `scheme` cannot read it.
    fn read(&self, scheme: Scheme) -> Fallible<Option<Reading>> {
        if self.item.is_malformed {
            return Ok(None);
        }
        let start = self.text(self.item.version);
        let mut reading = Reading::new();
        let held = match self.end() {
            None => lone_version(scheme, start)?,
            Some(end) => {
                let start = match meaning_of(start, &OPEN_STARTS) {
                    Some(()) => End::Open,
                    None => End::Including(
                        before_wildcard(Input::new(start)).map_or(start, |numbers| numbers.rest()),
                    ),
                };
                let held = range(scheme, start, end)?;
                if let (Some(true), End::Including(start)) =
                    (held.as_ref().map(Spec::is_empty), start)
                {
                    let below = range(scheme, End::Open, End::Excluding(start))?
                        .unwrap_or(Spec::nothing(scheme));
                    memory::push(&mut reading, (Effect::Doubts(Doubt::Contradiction), below))?;
                }
                held
            }
        };
        let Some(held) = held else { return Ok(None) };

        let mut changes = memory::collect(self.changes().enumerate())?;
        if changes.iter().any(|(_, (at, _))| !starts_like_version(at) || scheme.check(at).is_err())
        {
            return Ok(None);
        }
        // The highest change at or below a version is the one that counts, and of equals the last.
        sort_compactly(&mut changes, |(a_place, (a, _)), (b_place, (b, _))| {
            scheme.compare(b, a).unwrap_or(core::cmp::Ordering::Equal).then(b_place.cmp(a_place))
        });
        for (_, (at, status)) in changes {
            let Some(from) = range(scheme, End::Including(at), End::Open)? else { return Ok(None) };
            let changed = from.combine_in_one_scheme(&held, Operation::Intersection)?;
            memory::push(&mut reading, (Effect::Decides(status), changed))?;
        }
        memory::push(&mut reading, (Effect::Decides(self.item.status), held))?;
        Ok(Some(reading))
    }

    /// `None` if the item is no range.
    fn end(&self) -> Option<End<&'a [u8]>> {
        let (span, is_included) = match (self.item.less_than, self.item.less_than_or_equal) {
            (Some(span), _) => (span, false),
            (None, span) => (span?, true),
        };
        Some(match self.text(span) {
            b"*" => End::Open,
            text => End::at(text, is_included),
        })
    }
}

/// `None` if `scheme` cannot read an end. An upper end such as `6.6.*` takes in its whole series.
fn range(scheme: Scheme, lower: End<&[u8]>, upper: End<&[u8]>) -> Fallible<Option<Spec>> {
    // Some schemes would take `unspecified` for a version.
    let is_word =
        |end: End<&[u8]>| end.version().is_some_and(|(text, _)| !starts_like_version(text));
    if is_word(lower) || is_word(upper) {
        return Ok(None);
    }
    if let Some((series, _)) = upper.version().filter(|(text, _)| is_series(text)) {
        let from = range(scheme, lower, End::Open)?;
        let through = series_clause(scheme, b"<=", series)?;
        let (Some(from), Some(through)) = (from, through) else { return Ok(None) };
        return from.combine_in_one_scheme(&through, Operation::Intersection).map(Some);
    }
    let mut spec = Builder::new(scheme);
    Ok(memory::unless_faulty(spec.add_between(lower, upper))?.map(|()| spec.finish()))
}

/// One version, a series or comparators.
fn lone_version(scheme: Scheme, text: &[u8]) -> Fallible<Option<Spec>> {
    match text {
        b"*" => Spec::everything(scheme).map(Some),
        [b'<' | b'>' | b'=', ..] => {
            let spec = memory::unless_faulty(Spec::parse_comparators(scheme, text))?;
            // Comparators that hold nothing have lost an operator, as `>= 1.0, 1.4` has.
            Ok(spec.filter(|spec| !spec.is_empty()))
        }
        _ if is_series(text) => series_clause(scheme, b"", text),
        _ => range(scheme, End::Including(text), End::Including(text)),
    }
}

fn is_series(text: &[u8]) -> bool {
    before_wildcard(Input::new(text)).is_some()
}

/// An item with a series is read as `generic`, in which one may have any count of numbers.
fn series_clause(scheme: Scheme, operator: &[u8], series: &[u8]) -> Fallible<Option<Spec>> {
    if scheme != Scheme::Generic {
        return Ok(None);
    }
    memory::unless_faulty(Spec::parse(scheme, memory::concat(&[operator, series])?))
}
