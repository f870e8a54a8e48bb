//! Records that stand for a query: those of the one package that the options choose.

use std::collections::BTreeSet;

use semver::{Advisories, AdvisoryEntry, AffectedVersions, ErrorKind, Flags, Judgement, Problem};

use super::parts::as_record;
use super::{Gap, Loader, lacks};
use crate::context::Context;
use crate::hints::versions::{Place, Refused};
use crate::input::format::Format;
use crate::input::wrapping::documents;
use crate::output::{Failure, in_brackets, listed, printable, shown};

/// What stands in for the names that a mere part of a record lacks.
const ANY_ECOSYSTEM: &str = "semver";
const ANY_PACKAGE: &str = "*";

pub struct PackageRecords {
    set: Advisories,
    /// `None` if the records rightly say nothing at all.
    package: Option<Package>,
}

struct Package {
    ecosystem: String,
    name: String,
}

fn refusal(reason: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("invalid osv query: {reason}"))
}

impl PackageRecords {
    /// `loaded` has had the one file or text that holds them.
    pub fn read(loaded: Loader<'_>, context: &Context) -> Result<Self, Failure> {
        let (mut set, gaps) = with_parts_wrapped(loaded, context).finish();
        note_gaps(&set, gaps, context)?;
        let package = choose(&set, context)?;
        if package.is_none() && set.counts().promises_more_pages {
            return Err(Failure::new("cannot tell: the answer is not complete"));
        }
        // These records are the query, whatever other ecosystems they are for.
        if let Some(Package { ecosystem, .. }) = &package {
            set.cover(ecosystem).map_err(refusal)?;
        }
        Ok(Self { set, package })
    }

    /// Those that apply to the package.
    pub fn entries(&self) -> impl Iterator<Item = AdvisoryEntry<'_>> {
        self.set.entries().filter(|entry| {
            let Some(Package { ecosystem, name }) = &self.package else { return false };
            let is_about_package = entry.is_for_every_package() || entry.names(name);
            is_about_package && !entry.is_withdrawn() && entry.applies_to(ecosystem)
        })
    }

    /// `None` if there is no package.
    pub fn judge(&self, version: &[u8]) -> Option<Judgement<'_>> {
        let Package { ecosystem, name } = self.package.as_ref()?;
        Some(self.set.judge(ecosystem, name, version))
    }

    /// `None` if there is no package.
    pub fn affected(&self) -> Option<AffectedVersions> {
        let Package { ecosystem, name } = self.package.as_ref()?;
        Some(self.set.affected_versions(ecosystem, name))
    }

    /// What keeps a record from telling, and the way out.
    pub fn describe(id: &str, problem: Problem<'_>, context: &Context) -> String {
        let scheme = context.options.scheme();
        let hint = match problem.unreadable_bound().map(str::as_bytes) {
            Some(text) => {
                Refused { text, scheme, flags: Flags::FIND, place: Place::Bound, context }.hint()
            }
            None if problem.is_unknown_order() => Some("--scheme names one".into()),
            None => None,
        };
        let problem = printable(&problem.to_string());
        format!("{} cannot tell: {problem}{}", record_name(id), in_brackets(&hint))
    }
}

/// Events, a range or an entry may stand alone, and entries need not name their package.
fn with_parts_wrapped<'a>(loaded: Loader<'a>, context: &'a Context) -> Loader<'a> {
    let is_bad_json = |gap: &Gap| matches!(gap, Gap::Fault(_, fault) if fault.error.kind() != ErrorKind::NotARecord);
    let is_nameless =
        |entry: AdvisoryEntry<'_>| entry.package().is_empty() || entry.ecosystem().is_empty();
    let may_be_parts =
        !loaded.gaps.iter().any(is_bad_json) && loaded.set.entries().all(is_nameless);
    let Some(text) = loaded.held_text.as_deref().filter(|_| may_be_parts) else { return loaded };
    let Format::Json(place) = Format::of(text) else { return loaded };
    let Ok(records) =
        documents(&place.json(text)).map(|part| part.map(as_record)).collect::<Result<String, _>>()
    else {
        return loaded;
    };
    let ecosystem = context.options.ecosystem.as_deref().unwrap_or(ANY_ECOSYSTEM);
    let mut wrapped = Loader::new(context.options.flags(), [ecosystem, ANY_PACKAGE], context);
    wrapped.add_text("", records.into());
    for gap in loaded.gaps.into_iter().filter(|gap| matches!(gap, Gap::Unread(_))) {
        wrapped.note_gap(gap);
    }
    wrapped
}

/// A gap is an error if nothing else was read.
fn note_gaps(set: &Advisories, gaps: Vec<Gap>, context: &Context) -> Result<(), Failure> {
    for gap in gaps {
        let reason = match gap {
            Gap::Fault(_, fault) if !fault.has_given_up => fault.to_string(),
            other => other.to_string(),
        };
        if set.entries().len() == 0 {
            return Err(refusal(reason));
        }
        context.warn(format_args!("some records could not be read: {reason}"));
    }
    lacks(set).for_each(|lack| context.warn(lack));
    let count = set.counts().entries_without_package;
    if count > 0 {
        context.warn(format_args!(
            "{count} of the records' entries name no package, and are passed over"
        ));
    }
    Ok(())
}

/// A record's id for a message. A part of a record that stands alone has none.
fn record_name(id: &str) -> String {
    if id.is_empty() { "the record".into() } else { shown(id.as_bytes()) }
}

/// The one package that `--ecosystem` and `--package` leave.
fn choose(set: &Advisories, context: &Context) -> Result<Option<Package>, Failure> {
    let options = &context.options;
    let chosen = chosen_entries(set, context);
    if chosen.is_empty() {
        explain_lack_of_entries(set, context)?;
    }
    let (withdrawn, live): (Vec<_>, Vec<_>) =
        chosen.into_iter().partition(AdvisoryEntry::is_withdrawn);
    for entry in withdrawn {
        context.warn(format_args!("{} is withdrawn, and affects nothing", record_name(entry.id())));
    }
    let Some(&first) = live.first() else { return Ok(None) };
    let is_like_first = |entry: &AdvisoryEntry<'_>| {
        let has_same_ecosystem =
            entry.applies_to(first.ecosystem()) && first.applies_to(entry.ecosystem());
        entry.names(first.package()) && (has_same_ecosystem || options.ecosystem.is_some())
    };
    if !live.iter().all(is_like_first) {
        let all = list_packages(live);
        return Err(refusal(format_args!(
            "it covers {all}; choose one with --package and --ecosystem"
        )));
    }
    Ok(Some(Package {
        ecosystem: options.ecosystem.as_deref().unwrap_or(first.ecosystem()).into(),
        name: options.package.as_deref().unwrap_or(first.package()).into(),
    }))
}

/// The entries that name the package, or else those for every package.
fn chosen_entries<'a>(set: &'a Advisories, context: &Context) -> Vec<AdvisoryEntry<'a>> {
    let options = &context.options;
    let applies = |entry: &AdvisoryEntry<'_>| {
        options.ecosystem.as_ref().is_none_or(|ecosystem| entry.applies_to(ecosystem))
    };
    let (for_every_package, mut for_one): (Vec<_>, Vec<_>) =
        set.entries().partition(AdvisoryEntry::is_for_every_package);
    let names_packages = !for_one.is_empty();
    for_one.retain(|entry| has_chosen_name(entry, context) && applies(entry));
    // With no ecosystem to go by, an entry for every package of some other one says nothing.
    if !for_one.is_empty() || names_packages && options.ecosystem.is_none() {
        return for_one;
    }
    let chosen: Vec<_> = for_every_package.into_iter().filter(applies).collect();
    if let Some(name) = options.package.as_ref().filter(|_| names_packages && !chosen.is_empty()) {
        let name = shown(name.as_bytes());
        context
            .warn(format_args!("no entry names `{name}`, so only those for every package count"));
    }
    chosen
}

fn has_chosen_name(entry: &AdvisoryEntry<'_>, context: &Context) -> bool {
    context.options.package.as_ref().is_none_or(|name| entry.names(name))
}

/// It is an error unless the records rightly say nothing at all.
fn explain_lack_of_entries(set: &Advisories, context: &Context) -> Result<(), Failure> {
    if set.entries().len() > 0 {
        let mut nearest: Vec<_> =
            set.entries().filter(|entry| has_chosen_name(entry, context)).collect();
        if nearest.iter().all(AdvisoryEntry::is_for_every_package) {
            nearest = set.entries().collect();
        }
        let packages = list_packages(nearest);
        return Err(Failure::new(format_args!(
            "no entry has that package and ecosystem; there are entries for {packages}"
        )));
    }
    let counts = set.counts();
    if counts.records > counts.withdrawn {
        return Err(refusal("it names no affected version"));
    }
    if !counts.promises_more_pages {
        let what = if counts.records == 0 {
            "the answer holds no record"
        } else {
            "every record is withdrawn"
        };
        context.warn(format_args!("{what}, so nothing is affected"));
    }
    Ok(())
}

fn list_packages(entries: Vec<AdvisoryEntry<'_>>) -> String {
    let packages: BTreeSet<_> =
        entries.iter().map(|entry| (entry.ecosystem(), entry.package())).collect();
    let describe = |(ecosystem, name): (&str, &str)| match ecosystem {
        ANY_ECOSYSTEM => format!("`{}`", shown(name.as_bytes())),
        _ => format!("`{}` ({})", shown(name.as_bytes()), shown(ecosystem.as_bytes())),
    };
    listed(packages.into_iter().map(describe), "and")
}
