//! `match`, for a query, a spec or records.

use std::cmp::Ordering;
use std::collections::HashSet;

use semver::{Cause, Finding, Flags, Query, Release, Verdict, Version, VersionList};
use serde_json::json;

use super::listing::listing;
use super::semver_options::for_list;
use crate::args::{Match, QueryFormat};
use crate::context::Context;
use crate::hints::guesses::{self, AsWritten};
use crate::hints::labels;
use crate::input::{
    GivenRange, Kind, List, Literal, PackageRecords, RangeArgument, Reading, Subject, read_list,
};
use crate::output::{Answer, Failure, JsonList, shown};
use crate::syntax::VersionSet;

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
    if command.advisories && context.options.dialect != Some(QueryFormat::Osv) {
        return Err(Failure::new("--advisories needs OSV records, which --dialect osv reads"));
    }
    if command.with_build && !command.highest && !command.lowest {
        context.warn("--with-build has no effect on `match` without --highest or --lowest");
    }
    let range = RangeArgument::first(&command.query, context).read(context)?;
    let mut reading =
        for_list(kind_of(&range, command, context)?, source, command.with_build, context)?;
    if range.is_advisory() || context.options.scheme.is_some() {
        reading.flags |= Flags::LENIENT;
    }
    let mut subject = Subject::default();
    for entry in range.entries() {
        subject.literals.extend(entry.listed_texts().map(str::as_bytes));
        if !entry.is_for_every_package() {
            subject.package.get_or_insert(entry);
        }
    }
    let list = read_list(source, reading, &subject)?;
    Matching { command, range: &range, list: &list, reading, context }.answer()
}

fn kind_of(range: &GivenRange, command: &Match, context: &Context) -> Result<Kind, Failure> {
    let VersionSet::Spec(spec) = &range.versions else { return Ok(Kind::Classic) };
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
    if range.entries().next().is_some() {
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

/// An entry that is printed.
struct Taken<'a> {
    /// Into the list. A literal stands before the version that has its index.
    index: usize,
    printed: &'a [u8],
    /// The text that an advisory lists, if it is no version.
    literal: Option<&'a [u8]>,
}

impl Matching<'_> {
    fn answer(&self) -> Result<Answer, Failure> {
        let Self { command, list, context, .. } = *self;
        let answers = self.answers();
        let mut indexes: Vec<_> =
            (0..list.len()).filter(|&index| answers[index] == Some(!command.invert)).collect();
        if command.stable_only {
            indexes.retain(|&index| !self.is_prerelease(index));
        }
        let mut literals = if command.invert { &[] } else { &list.literals[..] };
        let winner = self.winner(&indexes);
        if let Some(winner) = winner {
            self.doubt_winner(winner, &indexes);
            if let Some(literal) = literals.first() {
                context.warn(format_args!(
                    "`{}` is listed as affected, and has no place in the order; leave out --highest and --lowest to see it",
                    shown(&literal.text)
                ));
            }
            (indexes, literals) = (vec![winner], &[]);
        }
        let mut taken = Vec::new();
        for Literal { index, text, printed } in literals {
            taken.push(Taken { index: *index, printed, literal: Some(text) });
        }
        for index in indexes {
            taken.push(Taken { index, printed: list.printed(index), literal: None });
        }
        taken.sort_by_key(|entry| entry.index);

        self.doubt_answers(&answers, winner, !taken.is_empty());
        if taken.is_empty() && self.range.is_advisory() {
            self.check_that_all_was_judged(&answers)?;
        }
        let texts = taken.iter().map(|entry| entry.printed);
        let answer = listing(texts, list, &command.source, &context.options);
        match &self.range.records {
            Some(records) if command.advisories => {
                Ok(self.with_advisories(answer, records, &taken))
            }
            _ => Ok(answer),
        }
    }

    /// Whether each version matches. `None` where records cannot tell.
    fn answers(&self) -> Vec<Option<bool>> {
        let Some(records) = &self.range.records else {
            let matches = self.matches(&self.range.versions, self.reading.flags);
            return matches.into_iter().map(Some).collect();
        };
        let mut told = HashSet::new();
        let mut answers = Vec::new();
        for index in 0..self.list.len() {
            let Some(judgement) = records.judge(&self.list.version_text(index)) else {
                answers.push(Some(false));
                continue;
            };
            for finding in &judgement.findings {
                if told.insert((finding.id, finding.cause)) {
                    self.context.warn_if(self.describe_doubt(finding));
                }
            }
            answers.push(match judgement.verdict {
                Verdict::Affected => Some(true),
                Verdict::NotAffected => Some(false),
                Verdict::Unknown => None,
            });
        }
        answers
    }

    fn describe_doubt(&self, finding: &Finding<'_>) -> Option<String> {
        if let (Some(id), Some(problem)) = (finding.id, finding.problem) {
            return Some(PackageRecords::describe(id, problem, self.context));
        }
        match finding.cause? {
            // That was said when they were loaded.
            Cause::NotLoaded => None,
            cause => Some(format!("the records cannot tell: {cause}")),
        }
    }

    fn matches(&self, versions: &VersionSet, flags: Flags) -> Vec<bool> {
        let list = self.list;
        match versions {
            VersionSet::Query(query) => matches_each(query, &list.versions),
            VersionSet::Spec(spec) => {
                let is_admitted = |index| spec.admits(list.version_text(index), flags) == Ok(true);
                (0..list.len()).map(is_admitted).collect()
            }
        }
    }

    /// With an advisory, "nothing matched" reads as "safe".
    fn check_that_all_was_judged(&self, answers: &[Option<bool>]) -> Result<(), Failure> {
        let unread = self.list.unread_count();
        let unknown = answers.iter().filter(|answer| answer.is_none()).count();
        let reason = if unread > 0 {
            format!("{unread} of the entries could not be read")
        } else if unknown > 0 {
            format!("the records leave {unknown} of the entries open")
        } else {
            return Ok(());
        };
        let mut failure = Failure::new(format_args!("cannot tell: nothing matched, and {reason}"));
        failure.json = failure.json.with_list("invalid", self.list.invalid.take());
        Err(failure)
    }

    /// Warns of what could have made the answers other ones.
    fn doubt_answers(&self, answers: &[Option<bool>], winner: Option<usize>, is_found: bool) {
        let Self { command, list, reading, context, .. } = *self;
        let is_plain_list = command.source.field.is_none() && !reading.finds() && !command.invert;
        let expects_no_prereleases = command.stable_only || is_found && is_plain_list;
        if let Some(doubt) = self.doubt_labels(answers) {
            context.warn(doubt);
        } else if !expects_no_prereleases && !self.range.is_advisory() {
            self.note_prereleases(answers, winner);
        }
        if let VersionSet::Query(query) = &self.range.versions {
            if reading.finds() {
                context.warn_if(guesses::matches(query, list.found_versions()));
            }
        }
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
        let wider = match self.range.query_with(flags) {
            Some(query) => matches_each(&query, &self.list.versions),
            None => self.matches(&self.range.versions, flags),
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
        let VersionSet::Query(query) = &self.range.versions else { return None };
        let mut doubtful = Vec::new();
        for (version, &answer) in self.list.versions.iter().zip(answers) {
            if labels::has_glued_counter(version) {
                doubtful.push((version, answer));
            }
        }
        let as_tag = |version: &Version| {
            labels::is_described(version).then(|| version.truncate(Release::Patch))
        };
        if let Some(version) = first_that_differs(query, &doubtful, as_tag) {
            if labels::is_described(version) {
                return Some(labels::described(version));
            }
        }
        let split_query = self.range.query_with(self.reading.flags | Flags::SPLIT_COUNTERS)?;
        let version = first_that_differs(&split_query, &doubtful, labels::split)?;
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
        if !self.command.highest && !self.command.lowest {
            return None;
        }
        matches.iter().rev().copied().max_by(|&left, &right| self.rank(left, right))
    }

    fn doubt_winner(&self, winner: usize, matches: &[usize]) {
        let Self { list, reading, context, .. } = *self;
        let doubt = |&other: &usize| list.doubt_order(winner, other, reading.finds());
        context.warn_if(matches.iter().find_map(doubt));
        if reading.guesses_place() && self.command.source.field.is_none() {
            let prefixes = (0..list.len()).map(|index| list.prefix(index));
            context.warn_if(guesses::prefix(list.printed(winner), list.prefix(winner), prefixes));
        }
    }

    /// A line for each record that affects each match.
    fn with_advisories(
        &self,
        answer: Answer,
        records: &PackageRecords,
        taken: &[Taken<'_>],
    ) -> Answer {
        let (mut lines, mut objects) = (Vec::new(), JsonList::default());
        for &Taken { index, printed, literal } in taken {
            let version = literal.map_or_else(|| self.list.version_text(index), Into::into);
            let Some(judgement) = records.judge(&version) else { continue };
            for Finding { id, fixed, cause, .. } in judgement.findings {
                if cause.is_some() {
                    continue;
                }
                if self.context.options.json {
                    let version = String::from_utf8_lossy(printed);
                    objects.push(json!({ "version": version, "id": id, "fixed": fixed }));
                } else {
                    let cells = [id, fixed].map(|text| shown(text.unwrap_or("").as_bytes()));
                    lines.push([printed, cells.join("\t").as_bytes()].join(&b'\t'));
                }
            }
        }
        Answer::lines(!taken.is_empty(), lines, answer.json.with_list("advisories", objects))
    }
}

/// The first version whose answer would be the other one if it were changed and then put to `query`.
fn first_that_differs<'a>(
    query: &Query,
    answers: &[(&'a Version, Option<bool>)],
    change: impl Fn(&Version) -> Option<Version>,
) -> Option<&'a Version> {
    let changed =
        |&(version, _): &(&Version, _)| change(version).unwrap_or_else(|| version.clone());
    let matches = matches_each(query, &Vec::from_iter(answers.iter().map(changed)));
    for (&(version, answer), is_match) in answers.iter().zip(matches) {
        if answer == Some(!is_match) {
            return Some(version);
        }
    }
    None
}
