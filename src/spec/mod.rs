//! A spec: a set of versions of one scheme, as intervals of keys. Each range syntax is one file, and
//! all that follows the reading knows only keys.

pub(crate) mod algebra;
mod brackets;
mod builder;
mod choose;
mod comparators;
mod composer;
mod conflict;
mod cut;
mod explain;
mod gem;
mod pypi;
mod read;
pub(crate) mod series;
mod vers;
mod words;
mod write;

pub use algebra::SchemeMismatch;
pub(crate) use builder::Builder;
pub use conflict::{Conflict, ConflictKind};
pub use explain::SpecExplanation;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::memory::{self, Fallible};
use crate::{Flags, ParseError, Scheme};
use cut::{Cut, Interval, Store};

/// A set of versions of one [`Scheme`].
///
/// ```
/// use semver::{Scheme, Spec};
///
/// let wanted = Spec::parse(Scheme::Pypi, "~=1.4")?;
/// let safe = wanted.difference(&Spec::parse_vers("vers:pypi/<1.4.2")?)?;
/// assert!(safe.contains("1.5.post1")? && safe.contains("latest").is_err());
/// assert_eq!(safe.to_vers().unwrap(), "vers:pypi/>=1.4.2|<2.dev0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Spec {
    scheme: Option<Scheme>,
    prereleases: Prereleases,
    store: Store,
    /// They rise, and none is empty or touches another.
    intervals: Vec<Interval>,
}

/// What a spec says of pre-releases to whoever chooses a version. Where two specs are joined, the
/// later of these wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prereleases {
    /// Its syntax has no rule for them, so they count.
    Unstated,
    /// Its package manager passes over them, since it names none.
    PassedOver,
    Named,
}

/// The versions with `lower <= key < upper`, compared as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SpecInterval<'a> {
    /// `00` if there is no lower end.
    pub lower: &'a [u8],
    /// `ff` if there is no upper end.
    pub upper: &'a [u8],
    /// The version at the lower end, if one stands there, and whether it is within.
    pub lower_version: Option<(&'a str, bool)>,
    /// The same for the upper end.
    pub upper_version: Option<(&'a str, bool)>,
}

impl Spec {
    pub(crate) fn empty(scheme: Option<Scheme>) -> Self {
        Self {
            scheme,
            prereleases: Prereleases::Unstated,
            store: Store::default(),
            intervals: Vec::new(),
        }
    }

    /// Adds an interval unless it is empty. After one that is out of order, [`Spec::merge`] is due.
    fn push(&mut self, interval: Interval) -> Fallible<()> {
        if self.store.is_below(interval.lower, interval.upper) {
            memory::push(&mut self.intervals, interval)?;
        }
        Ok(())
    }

    pub(crate) fn merge(&mut self) {
        let Self { store, intervals, .. } = self;
        intervals.sort_unstable_by(|a, b| store.compare(a.lower, b.lower));
        intervals.dedup_by(|next, kept| {
            let touches = !store.is_below(kept.upper, next.lower);
            if touches && store.is_below(kept.upper, next.upper) {
                kept.upper = next.upper;
            }
            touches
        });
    }

    /// `None` for `vers:all/*` and `vers:none/*`, which combine with a spec of any scheme.
    pub fn scheme(&self) -> Option<Scheme> {
        self.scheme
    }

    /// Whether it has no interval. One that has may still hold no version.
    pub fn is_empty(&self) -> bool {
        self.intervals.is_empty()
    }

    /// False if its package manager would pass over pre-releases: for a spec in pypi's, gem's,
    /// composer's or nuget's own syntax that names none. An intersection or a union of such specs admits
    /// them if one of those names one, and a difference follows its left side.
    pub fn admits_prereleases(&self) -> bool {
        self.prereleases != Prereleases::PassedOver
    }

    /// Whether `version` is within the spec by order alone, as a scanner needs. An invalid version
    /// is an error, never `false`.
    pub fn contains(&self, version: impl AsRef<[u8]>) -> Result<bool, ParseError> {
        self.admits(version, Flags::INCLUDE_PRERELEASE)
    }

    /// Whether the version with this [`Scheme::key`] is within the spec.
    pub fn contains_key(&self, key: &[u8]) -> bool {
        let leading = cut::leading_of(key);
        let is_passed = |cut: Cut| {
            if cut.leading == leading { self.store.key(cut) <= key } else { cut.leading < leading }
        };
        // Most steps need only integers. The rest are among cuts that start as the key does.
        let lower_count =
            self.intervals.partition_point(|interval| interval.upper.leading < leading);
        let mut rest = &self.intervals[lower_count..];
        if rest.get(1).is_some_and(|second| second.lower.leading == leading) {
            rest = &rest[rest.partition_point(|interval| is_passed(interval.upper))..];
        }
        rest.first().is_some_and(|first| is_passed(first.lower) && !is_passed(first.upper))
    }

    /// Disjoint intervals of keys, lowest first, that hold exactly its versions.
    pub fn intervals(&self) -> impl ExactSizeIterator<Item = SpecInterval<'_>> {
        let version =
            |cut| self.store.version(cut).and_then(|text| core::str::from_utf8(text).ok());
        self.intervals.iter().map(move |&Interval { lower, upper }| SpecInterval {
            lower: self.store.key(lower),
            upper: self.store.key(upper),
            lower_version: version(lower).map(|text| (text, !lower.is_after())),
            upper_version: version(upper).map(|text| (text, upper.is_after())),
        })
    }

    /// The same versions as a `vers:` range. `None` if an end of an interval is no version, as with
    /// RubyGems' `~> 1.2`, or if the text would pass [`MAX_QUERY_LENGTH`](crate::MAX_QUERY_LENGTH).
    pub fn to_vers(&self) -> Option<String> {
        memory::or_panic(self.try_to_vers())
    }

    pub(crate) fn try_to_vers(&self) -> Fallible<Option<String>> {
        vers::write(self)
    }

    pub(crate) fn nothing(scheme: Scheme) -> Self {
        Self::empty(Some(scheme))
    }

    pub(crate) fn everything(scheme: Scheme) -> Fallible<Self> {
        let mut spec = Self::nothing(scheme);
        spec.push(Interval::ALL)?;
        Ok(spec)
    }

    /// Each cut, lowest first, as its key and the version that it stands at or beside.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let cuts = self.intervals.iter().flat_map(|interval| [interval.lower, interval.upper]);
        cuts.map(|cut| (self.store.key(cut), self.store.nearest_version(cut)))
    }

    /// Adds the interval between two of what [`Spec::cuts`] gave. Then [`Spec::merge`] is due.
    pub(crate) fn push_cuts(&mut self, scheme: Scheme, cuts: [(&[u8], &[u8]); 2]) -> Fallible<()> {
        let [lower, upper] = cuts.map(|(key, version)| self.store.restore(scheme, key, version));
        self.push(Interval { lower: lower?, upper: upper? })
    }

    pub(crate) fn try_clone(&self) -> Fallible<Self> {
        let intervals = memory::collect(self.intervals.iter().copied())?;
        Ok(Self { store: self.store.try_clone()?, intervals, ..*self })
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_vers() {
            Some(text) => write!(f, "Spec({text})"),
            None => f
                .debug_tuple("Spec")
                .field(&self.scheme)
                .field(&Vec::from_iter(self.intervals()))
                .finish(),
        }
    }
}
