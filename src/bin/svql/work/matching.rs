//! `match`, for a query, a spec or records.

use std::cmp::Ordering;
use std::collections::HashSet;

use semver::{Cause, Flags, Query, Release, Verdict, Version, VersionList};
use serde_json::{Value, json};

use super::listing::listing;
use super::reading::for_list;
use crate::args::{Match, Syntax};
use crate::context::Context;
use crate::hints::guesses::{self, AsWritten};
use crate::hints::{LENIENT, labels};
use crate::input::{
    GivenRange, Kind, List, PackageRecords, RangeArgument, Reading, Subject, Versions, read_list,
};
use crate::output::{Answer, Failure, shown};

/// A range, and the list that it is asked of.
struct Matching<'a> {
    command: &'a Match,
    range: &'a GivenRange,
    list: &'a List,
    reading: Reading<'a>,
    context: &'a Context,
}

pub fn run(command: &Match, context: &Context) -> Result<Answer, Failure> {
    let source = &command.source;
    let has_piped_list =
        source.has_piped_versions() || source.file.iter().any(|path| path.as_os_str() == "-");
    if command.query == "-" && has_piped_list {
        return Err(Failure::new(
            "standard input cannot hold both the query and the versions; give one as an argument or a file",
        ));
    }
    if command.advisories && context.options.dialect != Some(Syntax::Osv) {
        return Err(Failure::new("--advisories needs OSV records, which --dialect osv reads"));
    }
    if command.with_build && !command.highest && !command.lowest {
        context.warn("--with-build has no effect on `match` without --highest or --lowest");
    }
    let range = RangeArgument::first(&command.query, context).read(context)?;
    let mut reading =
        for_list(kind_of(&range, command, context)?, source, command.with_build, context)?;
    if range.is_advisory() || context.options.scheme.is_some() {
        reading.flags |= LENIENT;
    }
    let mut subject = Subject::default();
    for entry in range.records.iter().flat_map(PackageRecords::entries) {
        subject.literals.extend(entry.listed_texts().map(str::as_bytes));
        subject.package = subject.package.or((!entry.is_for_every_package()).then_some(entry));
    }
    let list = read_list(source, reading, &subject)?;
    Matching { command, range: &range, list: &list, reading, context }.answer()
}

fn kind_of(range: &GivenRange, command: &Match, context: &Context) -> Result<Kind, Failure> {
    let Versions::Spec(spec) = &range.versions else { return Ok(Kind::Classic) };
    if let Some(scheme) = spec.scheme().or(context.options.scheme()) {
        return Ok(Kind::Scheme(scheme));
    }
    let source = &command.source;
    let needs_order = command.highest
        || command.lowest
        || command.stable_only
        || context.options.finds()
        || source.coerce
        || source.normalize;
    if !needs_order {
        return Ok(Kind::AnyText);
    }
    if range.records.iter().flat_map(PackageRecords::entries).next().is_some() {
        return Err(Failure::new(
            "the order of this ecosystem's versions is not known; --scheme names one",
        ));
    }
    Ok(Kind::Classic)
}

/// Whether `query` matches each version. A list finds that without trying each range on each.
fn matches_each(query: &Query, versions: &[Version]) -> Vec<bool> {
    struct Placed<'a>(usize, &'a Version);

    impl AsRef<Version> for Placed<'_> {
        fn as_ref(&self) -> &Version {
            self.1
        }
    }
    if query.ranges().len() == 1 {
        return versions.iter().map(|version| query.matches(version)).collect();
    }
    let placed: VersionList<_> =
        versions.iter().enumerate().map(|(index, version)| Placed(index, version)).collect();
    let mut is_match = vec![false; versions.len()];
    for &Placed(index, _) in placed.matching(query) {
        is_match[index] = true;
    }
    is_match
}

impl Matching<'_> {
    fn answer(&self) -> Result<Answer, Failure> {
        let Self { command, list, reading, context, .. } = *self;
        let answers = self.answers();
        let mut taken: Vec<_> =
            (0..list.len()).filter(|&index| answers[index] == Some(!command.invert)).collect();
        if command.stable_only {
            taken.retain(|&index| !self.is_prerelease(index));
        }
        let mut literals: Vec<_> = list.literals.iter().filter(|_| !command.invert).collect();
        let winner = self.winner(&taken);
        if let Some(winner) = winner {
            self.doubt_winner(winner, &taken);
            taken = vec![winner];
            if let Some(literal) = std::mem::take(&mut literals).first() {
                context.warn(format_args!(
                    "`{}` is listed as affected, and has no place in the order; leave out --highest and --lowest to see it",
                    shown(&literal.text)
                ));
            }
        }
        let is_found = !taken.is_empty() || !literals.is_empty();
        let has_noted_labels = context.warn_if(self.doubt_labels(&answers));
        let is_plain_list = command.source.field.is_none() && !reading.finds() && !command.invert;
        if !(is_found && is_plain_list || command.stable_only || has_noted_labels) {
            self.note_prereleases(&answers, winner);
        }
        if let (Versions::Query(query), true) = (&self.range.versions, reading.finds()) {
            let found = list
                .versions
                .iter()
                .enumerate()
                .map(|(index, version)| (version, list.written(index)));
            context.warn_if(guesses::matches(query, found));
        }
        if !is_found && self.range.is_advisory() {
            self.check_that_all_was_judged(&answers)?;
        }
        // A literal stands before the version that has its index.
        let mut printed: Vec<_> = literals
            .iter()
            .map(|literal| (literal.index, &literal.printed[..], Some(&literal.text[..])))
            .collect();
        printed.extend(taken.iter().map(|&index| (index, list.printed(index), None)));
        printed.sort_by_key(|(index, ..)| *index);
        let answer = listing(
            printed.iter().map(|(_, text, _)| *text),
            list,
            &command.source,
            &context.options,
        );
        match &self.range.records {
            Some(records) if command.advisories => {
                Ok(self.with_advisories(answer, records, &printed))
            }
            _ => Ok(answer),
        }
    }

    /// Whether each version matches. `None` where records cannot tell.
    fn answers(&self) -> Vec<Option<bool>> {
        let Some(records) = &self.range.records else {
            return self
                .matches(&self.range.versions, self.reading.flags)
                .into_iter()
                .map(Some)
                .collect();
        };
        let mut told = HashSet::new();
        let mut answer = |index| {
            let Some(judgement) = records.judge(&self.list.version_text(index)) else {
                return Some(false);
            };
            for finding in &judgement.findings {
                match (finding.id, finding.problem, finding.cause) {
                    (id, _, Some(cause)) if !told.insert((id, cause)) => {}
                    (Some(id), Some(problem), _) => {
                        self.context.warn(PackageRecords::describe(id, problem, self.context))
                    }
                    (.., None | Some(Cause::NotLoaded)) => {}
                    (.., Some(cause)) => {
                        self.context.warn(format_args!("the records cannot tell: {cause}"))
                    }
                }
            }
            match judgement.verdict {
                Verdict::Unknown => None,
                verdict => Some(verdict == Verdict::Affected),
            }
        };
        (0..self.list.len()).map(&mut answer).collect()
    }

    fn matches(&self, versions: &Versions, flags: Flags) -> Vec<bool> {
        match versions {
            Versions::Query(query) => matches_each(query, &self.list.versions),
            Versions::Spec(spec) => (0..self.list.len())
                .map(|index| spec.admits(self.list.version_text(index), flags) == Ok(true))
                .collect(),
        }
    }

    /// With an advisory, "nothing matched" reads as "safe".
    fn check_that_all_was_judged(&self, answers: &[Option<bool>]) -> Result<(), Failure> {
        let unread = self.list.invalid_count + self.list.only_prefix_count;
        let unknown = answers.iter().filter(|answer| answer.is_none()).count();
        let mut failure = match (unread, unknown) {
            (0, 0) => return Ok(()),
            (0, _) => Failure::new(format_args!(
                "cannot tell: nothing matched, and the records leave {unknown} of the entries open"
            )),
            _ => Failure::new(format_args!(
                "cannot tell: nothing matched, and {unread} of the entries could not be read"
            )),
        };
        failure.json["invalid"] = self.list.invalid.clone().into();
        Err(failure)
    }

    fn is_prerelease(&self, index: usize) -> bool {
        match self.list.kind.scheme() {
            Some(scheme) => scheme.is_prerelease(self.list.version_text(index)) == Ok(true),
            None => self.list.versions[index].is_prerelease(),
        }
    }

    /// Counts what `--include-prerelease` would make a match, unless none of it could beat `winner`.
    fn note_prereleases(&self, answers: &[Option<bool>], winner: Option<usize>) {
        let flags = self.reading.flags | Flags::INCLUDE_PRERELEASE;
        let wider = match (&self.range.versions, self.range.query_with(flags)) {
            _ if self.range.is_advisory() => return,
            (_, Some(query)) => self.matches(&Versions::Query(query), flags),
            (versions, None) => self.matches(versions, flags),
        };
        let is_left_out = |&index: &usize| {
            wider[index] && answers[index] == Some(false) && self.is_prerelease(index)
        };
        let left_out: Vec<_> = (0..self.list.len()).filter(is_left_out).collect();
        let could_win = |&index: &usize| {
            winner.is_none_or(|winner| self.command.invert || self.rank(index, winner).is_gt())
        };
        if left_out.iter().any(could_win) {
            let has_vendor_suffix = left_out.iter().any(|&index| self.has_vendor_suffix(index));
            self.context.warn(guesses::left_out(left_out.len(), has_vendor_suffix));
        }
    }

    /// A warning if a version would match otherwise as its tag, or with its counters split.
    fn doubt_labels(&self, answers: &[Option<bool>]) -> Option<String> {
        let Versions::Query(query) = &self.range.versions else { return None };
        let doubtful = self
            .list
            .versions
            .iter()
            .zip(answers)
            .filter(|(version, _)| labels::has_glued_counter(version));
        let (versions, answers): (Vec<_>, Vec<Option<bool>>) = doubtful.unzip();
        let first_that_differs = |query: &Query, change: &dyn Fn(&Version) -> Option<Version>| {
            let changed: Vec<_> = versions
                .iter()
                .map(|&version| change(version).unwrap_or_else(|| version.clone()))
                .collect();
            let differs = |(is_match, answer): (bool, &Option<bool>)| *answer == Some(!is_match);
            matches_each(query, &changed)
                .into_iter()
                .zip(&answers)
                .position(differs)
                .map(|place| versions[place])
        };
        let tag = |version: &Version| {
            labels::is_described(version).then(|| version.truncate(Release::Patch))
        };
        if let Some(version) =
            first_that_differs(query, &tag).filter(|version| labels::is_described(version))
        {
            return Some(labels::described(version));
        }
        let version = first_that_differs(
            &self.range.query_with(self.reading.flags | Flags::SPLIT_COUNTERS)?,
            &labels::split,
        )?;
        Some(format!(
            "SemVer compares the label of {version} as text, and --split-counters would change whether it matches"
        ))
    }

    fn has_vendor_suffix(&self, index: usize) -> bool {
        match self.list.kind {
            Kind::Classic if self.reading.finds() => self.list.written(index).has_vendor_suffix(),
            Kind::Classic => AsWritten::at(&self.list.version_text(index), 0).has_vendor_suffix(),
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
        let candidates = if self.command.highest || self.command.lowest { matches } else { &[] };
        candidates.iter().rev().copied().max_by(|&left, &right| self.rank(left, right))
    }

    fn doubt_winner(&self, winner: usize, matches: &[usize]) {
        let Self { list, reading, context, .. } = *self;
        context.warn_if(
            matches.iter().find_map(|&other| list.doubt_order(winner, other, reading.finds())),
        );
        if reading.guesses_place() && self.command.source.field.is_none() {
            let prefixes = (0..list.len()).map(|index| list.prefix(index));
            context.warn_if(guesses::prefix(list.printed(winner), list.prefix(winner), prefixes));
        }
    }

    /// A line for each record that affects each match.
    fn with_advisories(
        &self,
        mut answer: Answer,
        records: &PackageRecords,
        matches: &[Matched],
    ) -> Answer {
        let (mut lines, mut objects) = (Vec::new(), Vec::new());
        for &(index, printed, literal) in matches {
            let version = literal.map_or_else(|| self.list.version_text(index), Into::into);
            let findings =
                records.judge(&version).map_or(Vec::new(), |judgement| judgement.findings);
            for finding in findings.iter().filter(|finding| finding.verdict() == Verdict::Affected)
            {
                let [id, fixed] =
                    [finding.id, finding.fixed].map(|text| shown(text.unwrap_or("").as_bytes()));
                lines.push([printed, id.as_bytes(), fixed.as_bytes()].join(&b'\t'));
                objects.push(json!({ "version": String::from_utf8_lossy(printed), "id": finding.id, "fixed": finding.fixed }));
            }
        }
        answer.json["advisories"] = Value::from(objects);
        Answer::lines(!matches.is_empty(), lines, answer.json)
    }
}

/// An index into the list, the text to print, and any literal that it was given as.
type Matched<'a> = (usize, &'a [u8], Option<&'a [u8]>);
