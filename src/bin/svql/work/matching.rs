//! `match`, for a query of any kind.

use std::cmp::Ordering;

use semver::{Flags, Version};
use serde_json::{Value, json};

use super::listing::listing;
use super::reading::for_list;
use crate::args::{Match, Options, Syntax};
use crate::hints::LENIENT;
use crate::hints::guesses::{Written, doubt_matches, doubt_prefix, doubts_order, note_left_out};
use crate::input::advisories::{Advisory, Forms};
use crate::input::{GivenQuery, Kind, List, QueryArgument, Reading, read_list};
use crate::output::{Answer, Failure, shown, warn};

/// A query, and the list that it is asked of.
struct Matching<'a> {
    command: &'a Match,
    query: &'a GivenQuery,
    list: &'a List,
    reading: Reading<'a>,
}

pub fn run(command: &Match, options: &Options) -> Result<Answer, Failure> {
    let source = &command.source;
    if command.query == "-"
        && (source.has_piped_versions() || source.file.iter().any(|it| it.as_os_str() == "-"))
    {
        return Err(Failure::new(
            "standard input cannot hold both the query and the versions; give one as an argument or a file",
        ));
    }
    if command.advisories && options.dialect != Some(Syntax::Osv) {
        return Err(Failure::new("--advisories needs OSV records, which --dialect osv reads"));
    }
    let query = QueryArgument::first(&command.query, options).read(options)?;
    let mut reading =
        for_list(kind_of(&query, command, options)?, source, command.with_build, options)?;
    if query.is_advisory() || options.scheme.is_some() {
        reading.flags |= LENIENT;
    }
    let list = read_list(source, reading, &query.forms.literals)?;
    Matching { command, query: &query, list: &list, reading }.answer()
}

fn kind_of(query: &GivenQuery, command: &Match, options: &Options) -> Result<Kind, Failure> {
    let has_no_order = query.forms.spec.as_ref().is_some_and(|spec| spec.scheme().is_none());
    let needs_order = command.highest
        || command.lowest
        || options.finds()
        || command.source.coerce
        || command.source.normalize;
    match query.chosen_spec(options).and_then(|spec| spec.scheme().or(options.scheme)) {
        Some(scheme) => Ok(Kind::Scheme(scheme)),
        None if has_no_order && !needs_order => Ok(Kind::AnyText),
        None if query.forms.query.is_some() => Ok(Kind::Classic),
        None => Err(Failure::new(
            "the order of this ecosystem's versions is not known; --scheme names one",
        )),
    }
}

impl Matching<'_> {
    fn answer(&self) -> Result<Answer, Failure> {
        let Self { command, list, reading, .. } = *self;
        let mut taken: Vec<_> =
            (0..list.len()).filter(|&index| self.matches(index) != command.invert).collect();
        let winner = self.winner(&taken);
        let mut literals: Vec<_> = list.literals.iter().filter(|_| !command.invert).collect();
        if let Some(winner) = winner {
            self.doubt_winner(winner, &taken);
            taken = vec![winner];
            if let Some(literal) = std::mem::take(&mut literals).first() {
                warn(format_args!(
                    "`{}` is listed as affected, and has no place in the order; leave out --highest and --lowest to see it",
                    shown(&literal.text)
                ));
            }
        }
        let is_found = !taken.is_empty() || !literals.is_empty();
        if !is_found || command.source.field.is_some() || reading.finds() || command.invert {
            self.note_prereleases(winner);
        }
        if let Some(query) = self.query.forms.query.as_ref().filter(|_| reading.finds()) {
            doubt_matches(
                query,
                list.versions
                    .iter()
                    .enumerate()
                    .map(|(index, version)| (version, list.written(index))),
            );
        }
        let unread = list.invalid_count + list.only_prefix_count;
        if self.query.is_advisory() && !is_found && unread > 0 {
            let mut failure = Failure::new(format_args!(
                "cannot tell: nothing matched, and {unread} of the entries could not be read"
            ));
            failure.json["invalid"] = list.invalid.clone().into();
            return Err(failure);
        }
        // A literal stands before the version that has its index.
        let mut printed: Vec<_> =
            literals.iter().map(|it| (it.index, &it.printed[..], Some(&it.text[..]))).collect();
        printed.extend(taken.iter().map(|&index| (index, list.printed(index), None)));
        printed.sort_by_key(|it| it.0);
        let answer = listing(printed.iter().map(|it| it.1), list, &command.source, reading.options);
        if !command.advisories {
            return Ok(answer);
        }
        let versions = printed.iter().map(|&(index, printed, literal)| {
            (printed, literal.map_or_else(|| list.version_text(index), Into::into))
        });
        Ok(self.with_advisories(answer, versions))
    }

    fn matches(&self, index: usize) -> bool {
        match (self.list.versions.get(index), &self.query.forms.query) {
            (Some(version), Some(query)) => query.matches(version),
            _ => self.holds(&self.query.forms, &self.list.version_text(index), self.reading.flags),
        }
    }

    fn holds(&self, forms: &Forms, version: &[u8], flags: Flags) -> bool {
        forms.literals.contains(version)
            || match (self.list.kind, &forms.query, &forms.spec) {
                (Kind::Classic, Some(query), _) => {
                    Version::parse_with(version, flags).is_ok_and(|it| query.matches(&it))
                }
                (_, _, spec) => {
                    spec.as_ref().is_some_and(|spec| spec.admits(version, flags) == Ok(true))
                }
            }
    }

    /// Counts what `--include-prerelease` would make a match, unless none of it could beat `winner`.
    fn note_prereleases(&self, winner: Option<usize>) {
        let flags = self.reading.flags | Flags::INCLUDE_PRERELEASE;
        let wider = self.query.with_prereleases(flags);
        let would_match = |&index: &usize| match self.list.versions.get(index) {
            Some(version) => {
                version.is_prerelease()
                    && wider.as_ref().is_some_and(|query| query.matches(version))
            }
            None => self.holds(&self.query.forms, &self.list.version_text(index), flags),
        };
        let left_out: Vec<_> = (0..self.list.len())
            .filter(would_match)
            .filter(|&index| !self.matches(index))
            .collect();
        let could_win = |&index: &usize| {
            winner.is_none_or(|winner| self.command.invert || self.rank(index, winner).is_gt())
        };
        if left_out.iter().any(could_win) {
            note_left_out(
                left_out.len(),
                left_out.iter().any(|&index| self.has_vendor_suffix(index)),
            );
        }
    }

    fn has_vendor_suffix(&self, index: usize) -> bool {
        match self.list.kind {
            Kind::Classic if self.reading.finds() => self.list.written(index).has_vendor_suffix(),
            Kind::Classic => Written::at(&self.list.version_text(index), 0).has_vendor_suffix(),
            _ => false,
        }
    }

    /// Greater for the one that `--highest` or `--lowest` prefers.
    fn rank(&self, left: usize, right: usize) -> Ordering {
        let order = self.list.compare(left, right, self.command.with_build || self.reading.finds());
        if self.command.lowest { order.reverse() } else { order }
    }

    /// The highest or the lowest if one is asked for, and the first among equals.
    fn winner(&self, matches: &[usize]) -> Option<usize> {
        let Match { highest, lowest, with_build, .. } = *self.command;
        if with_build && !highest && !lowest {
            warn("--with-build has no effect on `match` without --highest or --lowest");
        }
        let candidates = if highest || lowest { matches } else { &[] };
        candidates.iter().rev().copied().max_by(|&left, &right| self.rank(left, right))
    }

    fn doubt_winner(&self, winner: usize, matches: &[usize]) {
        let list = self.list;
        if self.reading.finds() && list.kind == Kind::Classic {
            _ = matches.iter().any(|&other| {
                doubts_order(list.written(winner), list.written(other), || {
                    list.compare(winner, other, true)
                })
            });
        }
        if self.reading.guesses_place() && self.command.source.field.is_none() {
            doubt_prefix(
                list.printed(winner),
                list.prefix(winner),
                (0..list.len()).map(|index| list.prefix(index)),
            );
        }
    }

    /// A line for each record that affects each match, which is given as it is printed and as a version.
    fn with_advisories<'m>(
        &self,
        mut answer: Answer,
        matches: impl Iterator<Item = (&'m [u8], impl AsRef<[u8]>)>,
    ) -> Answer {
        let (mut lines, mut objects) = (Vec::new(), Vec::new());
        for (printed, version) in matches {
            let version = version.as_ref();
            for advisory in self
                .query
                .advisories
                .iter()
                .filter(|it| self.holds(&it.affected, version, self.reading.flags))
            {
                let fix = self.fix(advisory, version);
                let [id, fixed] =
                    [&*advisory.id, fix.unwrap_or("")].map(|text| shown(text.as_bytes()));
                lines.push([printed, id.as_bytes(), fixed.as_bytes()].join(&b'\t'));
                objects.push(json!({ "version": String::from_utf8_lossy(printed), "id": advisory.id, "fixed": fix }));
            }
        }
        answer.json["advisories"] = Value::from(objects);
        Answer::lines(answer.is_found, lines, answer.json)
    }

    /// The lowest fix above `version` that the record does not affect again.
    fn fix<'f>(&self, advisory: &'f Advisory, version: &[u8]) -> Option<&'f str> {
        let compare = |left: &str, right: &[u8]| self.reading.compare(left.as_bytes(), right);
        let is_way_out = |fix: &&str| {
            compare(fix, version) == Some(Ordering::Greater)
                && !self.holds(&advisory.affected, fix.as_bytes(), self.reading.flags)
        };
        let fixes = advisory.fixes.iter().map(String::as_str).filter(is_way_out);
        fixes.min_by(|left, right| compare(left, right.as_bytes()).unwrap_or(Ordering::Equal))
    }
}
