//! Between the two halves: a query as a spec of the `semver` scheme and back, and what needs both.

use crate::memory::{self, Fallible, or_panic};
use crate::notation::End;
use crate::notation::vers::is_vers;
use crate::spec::Builder;
use crate::spec::algebra::Operation;
use crate::{
    Bound, Conflict, ConflictKind, Dialect, ErrorKind, Flags, Label, ParseError, Parsed, Query,
    Range, Scheme, Spec, Version,
};

impl Query {
    /// The `semver` spec of its bounds. That holds every pre-release within them, which the query
    /// may not.
    pub fn to_spec(&self) -> Spec {
        or_panic(self.try_to_spec())
    }

    pub(crate) fn try_to_spec(&self) -> Fallible<Spec> {
        self.to_spec_open_at(&Bound::MIN)
    }

    /// A lower bound at `bottom` becomes no bound at all.
    fn to_spec_open_at(&self, bottom: &Bound) -> Fallible<Spec> {
        let mut spec = Builder::new(Scheme::Semver);
        for range in self.effective_ranges().iter().filter(|range| !range.bounds_cross()) {
            let (lower, upper) = (range.lower(), range.upper());
            let lower_text = memory::format(format_args!("{}", lower.juncture()))?;
            let upper_text = memory::format(format_args!("{}", upper.juncture()))?;
            let mut ends = [
                End::at(lower_text.as_bytes(), lower.is_inclusive()),
                End::at(upper_text.as_bytes(), upper.is_inclusive()),
            ];
            if *lower == Bound::MIN || lower == bottom {
                ends[0] = End::Open;
            }
            if *upper == Bound::MAX {
                ends[1] = End::Open;
            }
            memory::unless_faulty(spec.add_between(ends[0], ends[1]))?;
        }
        Ok(spec.finish())
    }

    /// Why the queries share no version, or `None` if they do share one.
    ///
    /// ```
    /// use semver::Query;
    ///
    /// let conflict = Query::parse("^1.2")?.conflict(&Query::parse(">=2.1")?).unwrap();
    /// let sentence = "the first needs a version below 2.0.0, and the second needs 2.1.0 or higher";
    /// assert_eq!(conflict.to_string(), sentence);
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn conflict(&self, other: &Self) -> Option<Conflict> {
        or_panic(self.try_conflict(other))
    }

    pub(crate) fn try_conflict(&self, other: &Self) -> Fallible<Option<Conflict>> {
        if self.try_intersects(other)? {
            return Ok(None);
        }
        let bounds_of = |query: &Self| {
            if query.is_empty() { Ok(Spec::nothing(Scheme::Semver)) } else { query.try_to_spec() }
        };
        let (ours, theirs) = (bounds_of(self)?, bounds_of(other)?);
        let overlap = ours.combine_in_one_scheme(&theirs, Operation::Intersection)?;
        let Some(shared) = overlap.try_to_query()?.filter(|shared| !shared.is_empty()) else {
            // Bounds can overlap where no version lies.
            let ours = ours.combine_in_one_scheme(&overlap, Operation::Difference)?;
            return ours.conflict_with_disjoint(&theirs).map(Some);
        };
        let verdict = match (self.try_intersects(&shared)?, other.try_intersects(&shared)?) {
            (false, false) => "neither admits them",
            (false, true) => "the first does not admit them",
            (true, false) => "the second does not admit them",
            (true, true) => "each admits other ones",
        };
        let numbers = shared.effective_ranges()[0].upper().juncture().triple();
        let conflict = Conflict::new(
            ConflictKind::Prereleases,
            format_args!(
                "their bounds share only pre-releases, such as those of {numbers}, and {verdict}"
            ),
        );
        conflict.map(Some)
    }
}

impl Spec {
    /// The query that matches exactly what it contains. `None` if its scheme is not `semver`.
    pub fn to_query(&self) -> Option<Query> {
        or_panic(self.try_to_query())
    }

    pub(crate) fn try_to_query(&self) -> Fallible<Option<Query>> {
        if self.scheme().is_some_and(|scheme| scheme != Scheme::Semver) {
            return Ok(None);
        }
        let bound = |end: Option<(&str, bool)>, open: Bound| -> Parsed<Bound> {
            let Some((text, is_included)) = end else { return Ok(open) };
            Ok(Bound::at(
                Version::parse_with(text, Flags::LENIENT)?.try_without_build()?,
                is_included,
            ))
        };
        let mut query = Query::new();
        for interval in self.intervals() {
            let lower = memory::unless_faulty(bound(interval.lower_version, Bound::MIN))?;
            let upper = memory::unless_faulty(bound(interval.upper_version, Bound::MAX))?;
            let (Some(lower), Some(upper)) = (lower, upper) else { return Ok(None) };
            query.try_push(Range::new(lower, upper, Some(Label::LOWEST)))?;
        }
        if self.is_empty() {
            query.fail();
        }
        Ok(Some(query))
    }

    /// Reads a range as the users of an ecosystem write it: in its scheme's own syntax, or as `vers:`.
    ///
    /// For `npm`, `cargo` and `crates.io`, that tool's reading wins where it differs on stable
    /// versions. An unknown name, and a `vers:` range of another scheme, are
    /// [`ErrorKind::UnsupportedScheme`].
    ///
    /// ```
    /// use semver::Spec;
    ///
    /// assert!(Spec::parse_for("cargo", "1.2")?.contains("1.3.0")?);
    /// assert!(!Spec::parse_for("semver", "1.2")?.contains("1.3.0")?);
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn parse_for(
        ecosystem: impl AsRef<[u8]>,
        text: impl AsRef<[u8]>,
    ) -> Result<Self, ParseError> {
        Self::read_for(ecosystem.as_ref(), text.as_ref())
    }

    fn read_for(ecosystem: &[u8], text: &[u8]) -> Parsed<Self> {
        let unsupported = ParseError::new(ErrorKind::UnsupportedScheme, 0);
        let scheme = Scheme::from_name(ecosystem).ok_or(unsupported)?;
        if is_vers(text) {
            let spec = Self::parse_vers(text)?;
            let is_of_scheme = spec.scheme().is_none_or(|own| own == scheme);
            return if is_of_scheme { Ok(spec) } else { Err(unsupported) };
        }
        let own = Self::parse(scheme, text);
        let Some(dialect) = dialect_of(ecosystem) else { return own };
        let Some(tools) = memory::unless_faulty(Query::parse_with(text, dialect, Flags::empty()))?
        else {
            return own;
        };
        if let Some(own) = memory::unless_faulty(own)? {
            if agree_on_stable_versions(&own, &tools)? {
                return Ok(own);
            }
        }
        // These tools start at 0.0.0 where no lower bound is written.
        Ok(tools.to_spec_open_at(&Bound::ZERO)?)
    }
}

fn dialect_of(ecosystem: &[u8]) -> Option<Dialect> {
    let name = ecosystem.split(|&byte| byte == b':').next()?;
    if name.eq_ignore_ascii_case(b"npm") {
        Some(Dialect::Npm)
    } else if name.eq_ignore_ascii_case(b"cargo") || name.eq_ignore_ascii_case(b"crates.io") {
        Some(Dialect::Cargo)
    } else {
        None
    }
}

fn agree_on_stable_versions(spec: &Spec, query: &Query) -> Fallible<bool> {
    let Some(of_spec) = spec.try_to_query()? else { return Ok(false) };
    let stable = Query::new();
    of_spec.try_intersection(&stable)?.try_is_equivalent(&query.try_intersection(&stable)?)
}
