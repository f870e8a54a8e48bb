//! Records that stand for a query: those of the one package that the options choose.

use semver::{Advisories, AdvisoryEntry, AffectedVersions, ErrorKind, Flags, Judgement, Problem};
use serde_json::{Value, json};

use super::records::{Progress, Records, note_gaps};
use crate::context::Context;
use crate::hints::versions::Refused;
use crate::output::{Failure, listed, printable, shown};

/// What stands in for the names that a mere part of a record lacks.
const ANY_ECOSYSTEM: &str = "semver";
const ANY_PACKAGE: &str = "*";

pub struct PackageRecords {
    set: Advisories,
    /// The ecosystem and the name. `None` if the records rightly say nothing at all.
    package: Option<[String; 2]>,
}

fn refusal(reason: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("invalid osv query: {reason}"))
}

impl PackageRecords {
    pub fn read(records: Records, context: &Context) -> Result<Self, Failure> {
        let set = load(records, context)?;
        let is_partial = set.counts().promises_more_pages;
        note_gaps(&set, context);
        let package = choose(&set, context)?;
        if package.is_none() && is_partial {
            return Err(Failure::new("cannot tell: the answer is not complete"));
        }
        Ok(Self { set, package })
    }

    /// Those that apply to the package.
    pub fn entries(&self) -> impl Iterator<Item = AdvisoryEntry<'_>> {
        self.set.entries().filter(|entry| {
            let Some([ecosystem, name]) = &self.package else { return false };
            !entry.is_withdrawn()
                && (entry.is_for_every_package() || entry.names(name))
                && entry.applies_to(ecosystem)
        })
    }

    /// `None` if there is no package.
    pub fn judge(&self, version: &[u8]) -> Option<Judgement<'_>> {
        self.package.as_ref().map(|[ecosystem, name]| self.set.judge(ecosystem, name, version))
    }

    /// `None` if there is no package.
    pub fn affected(&self) -> Option<AffectedVersions> {
        self.package.as_ref().map(|[ecosystem, name]| self.set.affected_versions(ecosystem, name))
    }

    /// What keeps a record from telling, and the way out.
    pub fn describe(id: &str, problem: Problem<'_>, context: &Context) -> String {
        let name = if id.is_empty() { "the record".into() } else { shown(id.as_bytes()) };
        let works_with = &|arguments: &[&str]| {
            arguments[0] == "--scheme" || arguments.len() == 1 && !context.options.finds()
        };
        let hint = match problem.unreadable_bound() {
            Some(bound) => Refused {
                text: bound.as_bytes(),
                scheme: context.options.scheme(),
                flags: Flags::FIND,
                works_with,
            }
            .hint(),
            None => problem.is_unknown_order().then(|| "--scheme names one".into()),
        };
        let advice = hint.map_or(String::new(), |hint| format!(" ({hint})"));
        format!("{name} cannot tell: {}{advice}", printable(&problem.to_string()))
    }
}

fn load(records: Records, context: &Context) -> Result<Advisories, Failure> {
    let options = &context.options;
    let new_set = || Advisories::with_reading(options.scheme(), options.flags());
    let text = if let Records::Text(text) = &records { Some(text.clone()) } else { None };
    let mut set = new_set();
    let mut outcome = records.add_to(&mut set, ["", ""], &mut Progress::new(context))?;

    // Events, a range or an entry may stand alone, and entries need not name their package.
    let is_json = !outcome.is_err_and(|fault| fault.error.kind() != ErrorKind::NotARecord);
    if let Some(text) = text.filter(|_| {
        is_json
            && set.entries().all(|entry| entry.package().is_empty() || entry.ecosystem().is_empty())
    }) {
        let values = serde_json::Deserializer::from_slice(&text).into_iter::<Value>().flatten();
        let records: String = values.map(|value| as_record(value).to_string()).collect();
        set = new_set();
        outcome = set.add_for(
            records,
            options.ecosystem.as_deref().unwrap_or(ANY_ECOSYSTEM),
            ANY_PACKAGE,
        );
    }
    match outcome {
        Err(fault) if set.entries().len() == 0 => return Err(refusal(fault)),
        Err(fault) => context.warn(format_args!("some records could not be read: {fault}")),
        Ok(()) => {}
    }
    Ok(set)
}

/// Wraps a part of a record into a whole one.
fn as_record(value: Value) -> Value {
    let has = |value: &Value, names: &[&str]| names.iter().any(|name| value.get(name).is_some());
    let is_event = |item: &Value| has(item, &["introduced", "fixed", "last_affected", "limit"]);
    match value {
        Value::Array(items) if items.is_empty() || items.iter().any(is_event) => {
            as_record(json!({ "events": items }))
        }
        Value::Array(items) => items.into_iter().map(as_record).collect(),
        _ if has(&value, &["id", "cveMetadata"]) => value,
        _ if has(&value, &["affected", "withdrawn"]) => {
            json!({ "id": "", "affected": value["affected"], "withdrawn": value["withdrawn"] })
        }
        _ if value["events"] == json!([]) => as_record(json!({ "versions": [] })),
        _ if has(&value, &["events"]) => as_record(json!({ "ranges": [value] })),
        _ if has(&value, &["ranges", "versions"]) => as_record(json!({ "affected": [value] })),
        _ => value,
    }
}

/// The one package that `--ecosystem` and `--package` leave.
fn choose(set: &Advisories, context: &Context) -> Result<Option<[String; 2]>, Failure> {
    let (ecosystem, name) =
        (context.options.ecosystem.as_deref(), context.options.package.as_deref());
    let has_name = |entry: &AdvisoryEntry<'_>| name.is_none_or(|name| entry.names(name));
    let applies =
        |entry: &AdvisoryEntry<'_>| ecosystem.is_none_or(|ecosystem| entry.applies_to(ecosystem));
    let (for_any, named): (Vec<_>, Vec<_>) =
        set.entries().partition(AdvisoryEntry::is_for_every_package);

    let mut chosen: Vec<_> = named.iter().copied().filter(has_name).filter(applies).collect();
    // With no ecosystem to go by, an entry for every package of some other one says nothing.
    if chosen.is_empty() && (ecosystem.is_some() || named.is_empty()) {
        chosen.extend(for_any.into_iter().filter(applies));
        if let (Some(name), [_, ..], [_, ..]) = (name, &chosen[..], &named[..]) {
            context.warn(format_args!(
                "no entry names `{}`, so only those for every package count",
                shown(name.as_bytes())
            ));
        }
    }
    let (withdrawn, live): (Vec<_>, Vec<_>) =
        chosen.into_iter().partition(AdvisoryEntry::is_withdrawn);
    for entry in &withdrawn {
        let id =
            if entry.id().is_empty() { "the record".into() } else { shown(entry.id().as_bytes()) };
        context.warn(format_args!("{id} is withdrawn, and affects nothing"));
    }

    let Some(first) = live.first() else {
        let counts = set.counts();
        if withdrawn.is_empty() && set.entries().len() > 0 {
            let is_known = named.iter().any(has_name);
            let nearest = set.entries().filter(|entry| !is_known || has_name(entry));
            let failure = format!(
                "no entry has that package and ecosystem; there are entries for {}",
                describe(nearest)
            );
            return Err(Failure::new(failure));
        } else if withdrawn.is_empty() && counts.records > counts.withdrawn {
            return Err(refusal("it names no affected version"));
        } else if withdrawn.is_empty() && !counts.promises_more_pages {
            let what = if counts.records == 0 {
                "the answer holds no record"
            } else {
                "every record is withdrawn"
            };
            context.warn(format_args!("{what}, so nothing is affected"));
        }
        return Ok(None);
    };
    let is_in_same_ecosystem = |entry: &AdvisoryEntry<'_>| {
        entry.applies_to(first.ecosystem()) && first.applies_to(entry.ecosystem())
    };
    if !live.iter().all(|entry| {
        entry.names(first.package()) && (ecosystem.is_some() || is_in_same_ecosystem(entry))
    }) {
        let all = describe(live.into_iter());
        return Err(refusal(format_args!(
            "it covers {all}; choose one with --package and --ecosystem"
        )));
    }
    Ok(Some(
        [ecosystem.unwrap_or(first.ecosystem()), name.unwrap_or(first.package())].map(String::from),
    ))
}

fn describe<'a>(entries: impl Iterator<Item = AdvisoryEntry<'a>>) -> String {
    let packages = std::collections::BTreeSet::from_iter(
        entries.map(|entry| (entry.ecosystem(), entry.package())),
    );
    let describe = |(ecosystem, name): (&str, &str)| match ecosystem {
        ANY_ECOSYSTEM => format!("`{}`", shown(name.as_bytes())),
        _ => format!("`{}` ({})", shown(name.as_bytes()), shown(ecosystem.as_bytes())),
    };
    listed(packages.into_iter().map(describe), "and")
}
