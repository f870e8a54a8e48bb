//! The versions of one package that OSV records say are affected.

use std::collections::{BTreeMap, HashSet};

use semver::{Bound, EventError, EventKind, Flags, Query, Range, Scheme, Spec, Version};

use super::records::{self, Entry, EventRange, Record, package_key, refusal};
use crate::args::Options;
use crate::hints::LENIENT;
use crate::hints::versions::version_hint;
use crate::output::{Failure, listed, shown, warn};

/// A set of versions, in each form that says it exactly. It has at least one.
#[derive(Default)]
pub struct Forms {
    pub query: Option<Query>,
    pub spec: Option<Spec>,
    /// Listed texts that are no version, and so match only themselves.
    pub literals: HashSet<Vec<u8>>,
}

impl Forms {
    fn union_of<'a>(all: impl Iterator<Item = &'a Self> + Clone) -> Result<Self, Failure> {
        let queries: Option<Vec<_>> = all.clone().map(|it| it.query.as_ref()).collect();
        let specs: Option<Vec<_>> = all.clone().map(|it| it.spec.as_ref()).collect();
        let ranges = |queries: Vec<&Query>| {
            queries.iter().flat_map(|it| it.ranges()).cloned().collect::<Vec<_>>()
        };
        Ok(Self {
            query: queries.map(ranges).map(query_of),
            spec: specs.map(Spec::union_of).transpose().map_err(refusal)?,
            literals: all.flat_map(|it| &it.literals).cloned().collect(),
        })
    }
}

fn query_of(ranges: Vec<Range>) -> Query {
    Query::from_iter(if ranges.is_empty() { vec![Range::NONE] } else { ranges })
}

/// What one record says of one package.
pub struct Advisory {
    pub id: String,
    pub affected: Forms,
    /// The versions of its `fixed` events.
    pub fixes: Vec<String>,
    /// Whether all that it has beside a list of versions is commits.
    pub lacks_ranges: bool,
}

impl Advisory {
    /// `entries` are those of one package in one ecosystem.
    pub fn read(id: &str, entries: &[Entry<'_>], options: &Options) -> Result<Self, Failure> {
        let refuse = |reason: String| {
            refusal(if id.is_empty() {
                reason
            } else {
                format!("{}: {reason}", shown(id.as_bytes()))
            })
        };
        let (mut ranges, mut versions) = (Vec::new(), Vec::new());
        for entry in entries {
            ranges.extend(entry.ranges().map_err(refuse)?);
            versions.extend(entry.versions().map_err(refuse)?);
        }
        let lacks_ranges = ranges.is_empty() && entries.iter().any(|entry| entry.has_git_range());
        if ranges.is_empty() && versions.is_empty() {
            return Err(refuse(match lacks_ranges {
                true => {
                    "a range of type `GIT` is not one of versions, and there is no other".into()
                }
                false => "it names no affected version".into(),
            }));
        }
        let ecosystem = entries.iter().find_map(|entry| entry.ecosystem());
        let scheme =
            match options.scheme.or(ecosystem.map_or(Some(Scheme::Semver), Scheme::from_name)) {
                None if ranges.iter().any(|range| !range.is_semver) => {
                    let name = shown(ecosystem.unwrap_or_default().as_bytes());
                    return Err(refuse(format!(
                        "the order of `{name}` versions is not known; --scheme names one"
                    )));
                }
                None => ranges.first().map(|_| Scheme::Semver),
                known => known,
            };
        let affected = affected(scheme, &ranges, &versions, options.flags() | LENIENT).map_err(
            |(text, error)| {
                let of = if id.is_empty() { "an osv query".into() } else { shown(id.as_bytes()) };
                let hint = version_hint(text.as_bytes(), scheme, Flags::FIND);
                Failure::at(&format!("version in {of}"), text.as_bytes(), error, hint)
            },
        )?;
        let fixes =
            ranges.iter().flat_map(|range| &range.events).filter(|it| it.0 == EventKind::Fixed);
        Ok(Self {
            id: id.into(),
            affected,
            fixes: fixes.map(|it| it.1.into()).collect(),
            lacks_ranges,
        })
    }
}

type Fault<'a> = (&'a str, semver::ParseError);

fn affected<'a>(
    scheme: Option<Scheme>,
    ranges: &[EventRange<'a>],
    versions: &[&str],
    flags: Flags,
) -> Result<Forms, Fault<'a>> {
    let literals = |is_version: &dyn Fn(&str) -> bool| {
        versions.iter().filter(|it| !is_version(it)).map(|it| it.as_bytes().into()).collect()
    };
    let Some(scheme) = scheme else {
        return Ok(Forms {
            query: None,
            spec: Spec::union_of([]).ok(),
            literals: literals(&|_| false),
        });
    };
    let spec = read_each(ranges, |events| Spec::from_events(scheme, events.iter().copied())).map(
        |mut specs| {
            specs.extend(
                versions.iter().filter_map(|text| Some(Spec::from(&scheme.parse(text).ok()?))),
            );
            // This names the scheme even where no version is read.
            specs.extend(Spec::from_events(scheme, [] as [(EventKind, &str); 0]));
            Spec::union_of(&specs).expect("they have one scheme")
        },
    );
    if scheme != Scheme::Semver {
        return Ok(Forms {
            query: None,
            spec: Some(spec?),
            literals: literals(&|text| scheme.check(text).is_ok()),
        });
    }
    // A query can be read with more flags than a spec, and can meet any dialect.
    let queries = read_each(ranges, |events| Query::from_events(events.iter().copied(), flags))?;
    let only = |version: Version| {
        Range::new(Bound::new(version.clone(), true), Bound::new(version, true), None)
    };
    let listed = versions.iter().filter_map(|text| Version::parse_with(text, flags).ok()).map(only);
    let query = query_of(queries.iter().flat_map(Query::ranges).cloned().chain(listed).collect());
    Ok(Forms {
        query: Some(query),
        spec: spec.ok(),
        literals: literals(&|text| Version::check(text, flags).is_ok()),
    })
}

fn read_each<'a, T>(
    ranges: &[EventRange<'a>],
    read: impl Fn(&[(EventKind, &'a str)]) -> Result<T, EventError>,
) -> Result<Vec<T>, Fault<'a>> {
    ranges
        .iter()
        .map(|range| {
            read(&range.events).map_err(|fault| (range.events[fault.index].1, fault.error))
        })
        .collect()
}

/// A record's entries for each ecosystem and package key.
pub fn by_package<'a>(record: &Record<'a>) -> BTreeMap<(&'a str, String), Vec<Entry<'a>>> {
    let mut packages = BTreeMap::<_, Vec<_>>::new();
    for &entry in &record.entries {
        let ecosystem = entry.ecosystem().unwrap_or("");
        packages
            .entry((ecosystem, package_key(ecosystem, entry.name().unwrap_or(""))))
            .or_default()
            .push(entry);
    }
    packages
}

/// Whether `--ecosystem` and `--package` choose a package. An entry that does not say is chosen.
pub fn is_chosen((ecosystem, key): &(&str, String), options: &Options) -> bool {
    (ecosystem.is_empty() || options.ecosystem.as_ref().is_none_or(|wanted| wanted == ecosystem))
        && (key.is_empty()
            || options.package.as_ref().is_none_or(|wanted| package_key(ecosystem, wanted) == *key))
}

pub fn note_withdrawn(record: &Record<'_>) {
    let name = if record.id.is_empty() { "the record".into() } else { shown(record.id.as_bytes()) };
    warn(format_args!("{name} is withdrawn, and affects nothing"));
}

/// Each record that is about the chosen package, and all that they affect.
pub fn read(text: &[u8], options: &Options) -> Result<(Vec<Advisory>, Forms), Failure> {
    // Each package's name for a message, and whether it is chosen.
    let mut packages = BTreeMap::<(String, String), (String, bool)>::new();
    let (mut advisories, mut has_withdrawn) = (Vec::new(), false);
    records::for_each(text, &mut |record| {
        let own = by_package(&record);
        if record.is_withdrawn
            && (own.is_empty() || own.keys().any(|package| is_chosen(package, options)))
        {
            has_withdrawn = true;
            note_withdrawn(&record);
            return Ok(());
        }
        if own.is_empty() {
            advisories.push(Advisory::read(record.id, &[], options));
        }
        for (package, entries) in own {
            let is_chosen = is_chosen(&package, options);
            packages.insert((package.0.into(), package.1), (describe(entries[0]), is_chosen));
            advisories.extend(is_chosen.then(|| Advisory::read(record.id, &entries, options)));
        }
        Ok(())
    })?;
    let chosen: Vec<_> = packages.values().filter(|it| it.1).map(|it| it.0.clone()).collect();
    match chosen.len() {
        0 if has_withdrawn => {}
        0 if !packages.is_empty() => {
            let has_name = |(ecosystem, key): &(String, String)| {
                options.package.as_ref().is_some_and(|it| package_key(ecosystem, it) == *key)
            };
            let is_known = packages.keys().any(has_name);
            let nearest = packages
                .iter()
                .filter(|it| !is_known || has_name(it.0))
                .map(|(_, it)| it.0.clone());
            return Err(Failure::new(format_args!(
                "no entry has that package and ecosystem; there are entries for {}",
                listed(nearest, "and")
            )));
        }
        0 if advisories.is_empty() => warn("the answer holds no record, so nothing is affected"),
        0 | 1 => {}
        _ => {
            return Err(refusal(format_args!(
                "it covers {}; choose one with --package and --ecosystem",
                listed(chosen, "and")
            )));
        }
    }
    let advisories = advisories.into_iter().collect::<Result<Vec<_>, _>>()?;
    for advisory in advisories.iter().filter(|it| it.lacks_ranges) {
        let name =
            if advisory.id.is_empty() { "the entry".into() } else { shown(advisory.id.as_bytes()) };
        warn(format_args!(
            "{name} has ranges of commits only, so just the versions that it lists count; for others, check the commits"
        ));
    }
    let affected = Forms::union_of(advisories.iter().map(|it| &it.affected))?;
    Ok((advisories, affected))
}

fn describe(entry: Entry<'_>) -> String {
    let ecosystem =
        entry.ecosystem().map_or(String::new(), |it| format!(" ({})", shown(it.as_bytes())));
    format!("`{}`{ecosystem}", shown(entry.name().unwrap_or("").as_bytes()))
}
