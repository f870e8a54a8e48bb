//! One item of a CVE entry's `versions` as rules.
//! See <https://cveproject.github.io/cve-schema/schema/docs/>.
//!
//! An item is read in the order that it names if that reads the version and all its bounds, and
//! otherwise as `generic`.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::record::{CveItem, Record, Span};
use crate::advisory::Step;
use crate::advisory::store::{Effect, Store};
use crate::advisory::verdict::{Doubt, Status};
use crate::advisory::view::View;
use crate::memory::{self, Fallible};
use crate::notation::End;
use crate::scheme::{meaning_of, starts_like_version};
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
const OPEN_STARTS: [(&str, ()); 5] =
    [("", ()), ("0", ()), ("*", ()), ("n/a", ()), ("unspecified", ())];

pub(crate) struct Item<'a> {
    record: &'a Record,
    item: &'a CveItem,
}

/// What an item says in one order: sets of versions, of which the first that holds one counts.
type Statements = Vec<(Effect, Spec)>;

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
    pub fn named_order(&self) -> Option<Scheme> {
        meaning_of(self.text(self.item.version_type), &ORDERS)
    }

    fn changes(&self) -> impl ExactSizeIterator<Item = Change<'a>> {
        let written = self.record.changes[self.item.changes.places()].iter().enumerate();
        written.map(|(place, &(at, status))| Change { at: self.text(at), status, place })
    }

    /// Gives whether the item can be read.
    pub fn add_rules(&self, store: &mut Store) -> Step<bool> {
        let generic = self.read(Scheme::Generic)?;
        if let Some(scheme) = self.named_order() {
            if let Some(typed) = self.read(scheme)? {
                add_statements(store, View::Key(scheme), &typed)?;
                match &generic {
                    Some(generic) => {
                        add_statements(store, View::GenericInPlaceOf(scheme), generic)?
                    }
                    None => store.add_problem(
                        View::UnreadableIn(scheme),
                        Doubt::UnreadableItem,
                        self.version(),
                    )?,
                }
                return Ok(true);
            }
        }
        let Some(generic) = generic else { return Ok(false) };
        add_statements(store, View::Key(Scheme::Generic), &generic)?;
        Ok(true)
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

    /// `None` if `scheme` cannot read it.
    fn read(&self, scheme: Scheme) -> Fallible<Option<Statements>> {
        if self.item.is_malformed {
            return Ok(None);
        }
        let held = match self.end() {
            Some(end) => range(scheme, self.start(), end)?,
            None => lone_version(scheme, self.version())?,
        };
        let Some(held) = held else { return Ok(None) };
        let mut statements = Statements::new();
        // A range that is empty or inverted most likely has a wrong start.
        match self.start() {
            End::Including(start) if held.is_empty() => {
                if let Some(below) = range(scheme, End::Open, End::Excluding(start))? {
                    memory::push(&mut statements, (Effect::Doubts(Doubt::Contradiction), below))?;
                }
            }
            _ => {}
        }

        let mut changes = memory::collect(self.changes())?;
        if changes.iter().any(|change| scheme.check(change.at).is_err()) {
            return Ok(None);
        }
        // The highest change at or below a version is the one that counts, and of equals the last.
        changes.sort_unstable_by(|a, b| {
            let by_version = scheme.compare(b.at, a.at).unwrap_or(Ordering::Equal);
            by_version.then(b.place.cmp(&a.place))
        });
        for Change { at, status, .. } in changes {
            let Some(from) = range(scheme, End::Including(at), End::Open)? else { return Ok(None) };
            let changed = from.combine_in_one_scheme(&held, Operation::Intersection)?;
            memory::push(&mut statements, (Effect::Decides(status), changed))?;
        }
        memory::push(&mut statements, (Effect::Decides(self.item.status), held))?;
        Ok(Some(statements))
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

fn add_statements(store: &mut Store, view: View, statements: &Statements) -> Step<()> {
    for (effect, spec) in statements {
        store.add_intervals(view, *effect, spec)?;
    }
    Ok(())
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
    let is_read = memory::unless_faulty(spec.add_between(lower, upper))?.is_some();
    Ok(is_read.then(|| spec.finish()))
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
