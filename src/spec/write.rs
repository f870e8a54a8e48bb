//! Printing a spec in its scheme's own syntax.
//!
//! What a clause means stands only in the syntax's reader. So for each end of an interval this tries
//! the syntax's clauses on the versions that the cut remembers, reads each back, and takes the first
//! that gives that cut.

use alloc::string::String;

use super::cut::{Cut, Interval};
use super::{Prereleases, Spec};
use crate::memory::{self, Fallible};
use crate::{MAX_QUERY_LENGTH, Scheme};

/// How a syntax is spelled. In a clause, `V` stands for a version. The most usual come first.
struct Spelling {
    /// Clauses that may give both ends of an interval.
    wholes: &'static [&'static str],
    lowers: &'static [&'static str],
    uppers: &'static [&'static str],
    /// Clauses that leave something out of an interval.
    holes: &'static [&'static str],
    or: Option<&'static str>,
    everything: &'static str,
    nothing: &'static str,
    /// An ending that asks for pre-releases and changes no bound.
    asks_for_prereleases: &'static str,
}

const AND: &str = ", ";

const COMPARATORS: Spelling = Spelling {
    wholes: &["=V", "^V", "~V", "V.*"],
    lowers: &[">=V", ">V", ">V.*", ">~V", ">=V, !=V"],
    uppers: &["<V", "<=V", "<=V.*", "<~V", "^V", "~V"],
    holes: &["!=V", "!=V.*"],
    or: Some(" || "),
    everything: "*",
    nothing: ">1, <1",
    asks_for_prereleases: "",
};

const DEB: Spelling = Spelling {
    wholes: &["= V"],
    lowers: &[">= V", ">> V"],
    uppers: &["<< V", "<= V"],
    holes: &["!= V"],
    nothing: ">> 1, << 1",
    ..COMPARATORS
};

const PYPI: Spelling = Spelling {
    wholes: &["==V", "~=V", "==V.*"],
    lowers: &[">=V", ">V", "==V.*", ">=V, !=V", ">=V, !=V.*"],
    uppers: &["<V", "<=V", "~=V", "==V.*", "<=V, !=V"],
    holes: &["!=V.*", "!=V"],
    or: None,
    everything: "",
    nothing: ">1, <1",
    asks_for_prereleases: ", >=0.dev0",
};

const GEM: Spelling = Spelling {
    wholes: &["= V", "~> V"],
    lowers: &[">= V", "> V"],
    uppers: &["< V", "<= V", "~> V"],
    holes: &["!= V"],
    or: None,
    everything: "",
    nothing: "> 1, < 1",
    asks_for_prereleases: ", != 0.a",
};

const COMPOSER: Spelling = Spelling {
    wholes: &["V", "^V", "~V", "V.*"],
    lowers: &[">=V", ">V", ">=V-stable", "^V", "~V"],
    uppers: &["<V", "<=V", "<V-stable", "<=V, !=V"],
    holes: &["!=V"],
    asks_for_prereleases: ", *@dev",
    ..COMPARATORS
};

impl Spec {
    /// The same versions in the scheme's own syntax. `None` if that cannot say them exactly within
    /// [`MAX_QUERY_LENGTH`], as PEP 440 cannot say "or", and for a spec with no scheme.
    ///
    /// ```
    /// use semver::{Scheme, Spec};
    ///
    /// let both = Spec::parse(Scheme::Gem, "~> 1.2")?.intersection(&Spec::parse(Scheme::Gem, ">= 1.4")?)?;
    /// assert_eq!(both.to_text().unwrap(), "~> 1.4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_text(&self) -> Option<String> {
        memory::or_panic(self.try_to_text())
    }

    pub(crate) fn try_to_text(&self) -> Fallible<Option<String>> {
        let Some(scheme) = self.scheme else { return Ok(None) };
        let spelling = match scheme {
            Scheme::Deb => &DEB,
            Scheme::Pypi => &PYPI,
            Scheme::Gem => &GEM,
            Scheme::Composer => &COMPOSER,
            _ => &COMPARATORS,
        };
        let writer = Writer { spec: self, scheme, spelling };
        let draft = match scheme {
            Scheme::Maven | Scheme::Nuget => Some(super::brackets::write(self)?),
            _ => writer.groups()?,
        };
        let Some(text) = draft else { return Ok(None) };
        let Some(read_back) = writer.read_exactly(&text)? else { return Ok(None) };
        if self.prereleases == Prereleases::Named && !read_back.admits_prereleases() {
            let asking = memory::format(format_args!("{text}{}", spelling.asks_for_prereleases))?;
            if writer.read_exactly(&asking)?.is_some() {
                return Ok(Some(asking));
            }
        }
        Ok(Some(text))
    }
}

struct Writer<'a> {
    spec: &'a Spec,
    scheme: Scheme,
    spelling: &'a Spelling,
}

/// A clause, and what it was read back as.
struct Clause {
    text: String,
    meaning: Spec,
}

impl Writer<'_> {
    fn read(&self, text: &str) -> Fallible<Option<Spec>> {
        memory::unless_faulty(Spec::parse(self.scheme, text))
    }

    fn read_exactly(&self, text: &str) -> Fallible<Option<Spec>> {
        Ok(self.read(text)?.filter(|read| read.is_equivalent(self.spec) == Ok(true)))
    }

    /// Intervals share a group for as long as clauses can leave out the gaps between them.
    fn groups(&self) -> Fallible<Option<String>> {
        let mut text = String::new();
        let mut rest = &self.spec.intervals[..];
        if rest.is_empty() {
            memory::push_str(&mut text, self.spelling.nothing)?;
        }
        while let [first, later @ ..] = rest {
            let (mut hull, mut holes) = (*first, String::new());
            rest = later;
            while let [next, later @ ..] = rest {
                let Some(more) = self.holes(Interval { lower: hull.upper, upper: next.lower })?
                else {
                    break;
                };
                memory::push_str(&mut holes, &more)?;
                (hull.upper, rest) = (next.upper, later);
            }
            let Some(group) = self.group(hull, &holes)? else { return Ok(None) };
            memory::push_str(&mut text, &group)?;
            if !rest.is_empty() {
                let Some(or) = self.spelling.or else { return Ok(None) };
                memory::push_str(&mut text, or)?;
            }
        }
        Ok(Some(text))
    }

    /// Each of `holes` has [`AND`] before it.
    fn group(&self, hull: Interval, holes: &str) -> Fallible<Option<String>> {
        let group = match self.bounds(hull)? {
            Some(bounds) if !bounds.is_empty() => memory::format(format_args!("{bounds}{holes}")),
            Some(_) => {
                let only_holes = holes.strip_prefix(AND).unwrap_or(self.spelling.everything);
                memory::format(format_args!("{only_holes}"))
            }
            // Composer has no clause that starts at a release candidate, so that one stands alone.
            None if self.scheme == Scheme::Composer
                && self.spec.store.version(hull.lower).is_some() =>
            {
                let only = self.bounds(Interval::only(hull.lower))?;
                let above = self.bounds(Interval { lower: hull.lower.after(), ..hull })?;
                let (Some(only), Some(above)) = (only, above) else { return Ok(None) };
                memory::format(format_args!("{only} || {above}{holes}"))
            }
            None => return Ok(None),
        };
        group.map(Some)
    }

    /// The clauses that give the two ends of `hull`. An open end needs none.
    fn bounds(&self, hull: Interval) -> Fallible<Option<String>> {
        let store = &self.spec.store;
        let (lower, upper) = (store.key(hull.lower), store.key(hull.upper));
        let find = |clauses, cut, test: &dyn Fn(&[u8], &[u8]) -> bool| {
            self.find(clauses, &self.versions_for(cut), &|meaning| {
                let mut intervals = meaning.intervals();
                intervals.len() == 1 && intervals.all(|only| test(only.lower, only.upper))
            })
        };
        let is_whole = |from: &[u8], to: &[u8]| from == lower && to == upper;
        for (clauses, cut) in
            [(self.spelling.wholes, hull.lower), (self.spelling.uppers, hull.upper)]
        {
            if let Some(whole) = find(clauses, cut, &is_whole)? {
                return Ok(Some(whole.text));
            }
        }
        let mut text = String::new();
        if !hull.lower.is_open() {
            let starts_there = |from: &[u8], to: &[u8]| from == lower && to >= upper;
            let Some(clause) = find(self.spelling.lowers, hull.lower, &starts_there)? else {
                return Ok(None);
            };
            text = clause.text;
        }
        if !hull.upper.is_open() {
            let ends_there = |from: &[u8], to: &[u8]| from <= lower && to == upper;
            let Some(clause) = find(self.spelling.uppers, hull.upper, &ends_there)? else {
                return Ok(None);
            };
            if !text.is_empty() {
                memory::push_str(&mut text, AND)?;
            }
            memory::push_str(&mut text, &clause.text)?;
        }
        Ok(Some(text))
    }

    /// The clauses that leave out `gap`, each with [`AND`] before it. PEP 440 may need several, as
    /// in `!=3.0.*, !=3.1.*`.
    fn holes(&self, gap: Interval) -> Fallible<Option<String>> {
        let store = &self.spec.store;
        let mut text = String::new();
        let mut last: Option<Spec> = None;
        while text.len() < MAX_QUERY_LENGTH {
            // What is left of the gap starts at this cut.
            let (owner, start) = match &last {
                Some(clause) => (clause, clause.intervals[clause.intervals.len() - 1].lower),
                None => (self.spec, gap.lower),
            };
            if owner.store.key(start) == store.key(gap.upper) {
                return Ok(Some(text));
            }
            if last.is_some() && self.spelling.or.is_some() {
                break;
            }
            let fits = |meaning: &Spec| {
                let [below, above] = meaning.intervals[..] else { return false };
                meaning.store.key(below.upper) == owner.store.key(start)
                    && meaning.store.key(above.lower) <= store.key(gap.upper)
            };
            let version = self.without_lowest_label(owner.store.nearest_version(start));
            let Some(clause) =
                self.widest_hole(version, store.nearest_version(gap.upper), &fits)?
            else {
                break;
            };
            memory::push_str(&mut text, AND)?;
            memory::push_str(&mut text, &clause.text)?;
            last = Some(clause.meaning);
        }
        Ok(None)
    }

    /// `3`, `3.0` and `3.0.0` are one version, but each names a narrower series than the one before.
    fn widest_hole(
        &self,
        [whole, mut stem]: [&[u8]; 2],
        gap_end: &[u8],
        fits: &dyn Fn(&Spec) -> bool,
    ) -> Fallible<Option<Clause>> {
        let mut padded = memory::concat(&[stem])?;
        if stem.len() < whole.len() {
            while let Some(shorter) = stem.strip_suffix(b".0") {
                stem = shorter;
            }
            padded.truncate(stem.len());
        }
        for _ in gap_end.split(|&byte| byte == b'.') {
            if let Some(clause) = self.find(self.spelling.holes, &[&padded], fits)? {
                return Ok(Some(clause));
            }
            memory::extend(&mut padded, b".0")?;
        }
        self.find(self.spelling.holes, &[whole], fits)
    }

    /// What a clause for `cut` may name. A stable version comes first, since a pre-release would
    /// ask for all of them.
    fn versions_for(&self, cut: Cut) -> [&[u8]; 4] {
        let [whole, stem] = self.without_lowest_label(self.spec.store.nearest_version(cut));
        // The series that ends at the cut, such as the `1` of `^1.2`, which ends below `2`.
        let operand = self.spec.store.operand(cut);
        let is_separator = |byte: &u8| matches!(byte, b'.' | b'_');
        let numbers = operand.split_inclusive(is_separator).take(stem.split(is_separator).count());
        let series = &operand[..numbers.map(<[u8]>::len).sum()];
        let series_len =
            series.iter().position(|byte| !b"v0123456789._".contains(byte)).unwrap_or(series.len());
        let last_digit = series[..series_len].iter().rposition(u8::is_ascii_digit);
        [stem, operand, whole, &series[..last_digit.map_or(0, |last| last + 1)]]
    }

    /// `version`, and that without the label that makes the lowest of its pre-releases.
    fn without_lowest_label<'v>(&self, version: &'v [u8]) -> [&'v [u8]; 2] {
        let stem = super::words::before_lowest_label(version, self.scheme).unwrap_or(version);
        [version, stem]
    }

    fn find(
        &self,
        clauses: &[&str],
        versions: &[&[u8]],
        is_wanted: &dyn Fn(&Spec) -> bool,
    ) -> Fallible<Option<Clause>> {
        let mut second_choice = None;
        for version in versions.iter().filter(|version| !version.is_empty()) {
            for clause in clauses {
                let text = filled(clause, core::str::from_utf8(version).unwrap_or_default())?;
                let Some(meaning) = self.read(&text)?.filter(is_wanted) else { continue };
                if meaning.prereleases <= self.spec.prereleases.max(Prereleases::PassedOver) {
                    return Ok(Some(Clause { text, meaning }));
                }
                second_choice = second_choice.or(Some(Clause { text, meaning }));
            }
        }
        Ok(second_choice)
    }
}

fn filled(clause: &str, version: &str) -> Fallible<String> {
    let mut text = String::new();
    for (index, piece) in clause.split('V').enumerate() {
        if index > 0 {
            memory::push_str(&mut text, version)?;
        }
        memory::push_str(&mut text, piece)?;
    }
    Ok(text)
}
