//! The commands on one or two versions.

use std::ffi::OsStr;

use semver::{ErrorKind, Version};
use serde_json::json;

use super::reading::checked;
use crate::args::{Options, RELATIONS, RELEASES, VersionCommand};
use crate::hints::guesses::{doubt_reading, doubts_coercion, doubts_order};
use crate::input::{Argument, Kind, Reading, text_of};
use crate::output::{Answer, Failure, shown, warn};

pub fn run(command: &VersionCommand, options: &Options) -> Result<Answer, Failure> {
    let reading = Reading::new(Kind::Classic, options);
    let doubt = |given: &Argument| {
        if reading.finds() {
            doubt_reading(given.written(), given.version());
        }
    };
    let read = |word| Argument::read(word, true, reading).inspect(doubt);
    Ok(match command {
        VersionCommand::Parse { version, format } => parts(&read(version)?, format.as_deref())?,
        VersionCommand::Compare { first, second, third: None, with_build } => {
            compare([first, second], None, *with_build, options)?
        }
        VersionCommand::Compare { first, second, third: Some(third), with_build } => {
            compare([first, third], Some(second), *with_build, options)?
        }
        VersionCommand::Coerce { .. } if reading.finds() => {
            return Err(Failure::new(
                "to find a version, use: svql parse --find --format '{version}'",
            ));
        }
        VersionCommand::Coerce { text, keep_prerelease } => {
            coerce(&text_of(text, true)?, *keep_prerelease)?
        }
        VersionCommand::Increment { kind, version, identifier, base } => {
            let given = read(version)?;
            let next = given
                .version()
                .increment(*kind, identifier.as_ref(), base.unwrap_or_default())
                .map_err(Failure::new)?;
            for (is_given, name) in
                [(identifier.is_some(), "--identifier"), (base.is_some(), "--base")]
            {
                if is_given && !next.is_prerelease() {
                    warn(format_args!(
                        "{name} has no effect on a release; premajor, preminor, prepatch and prerelease take it"
                    ));
                }
            }
            if next <= *given.version() {
                warn(format_args!("{next} is not higher than {}", given.version()));
            }
            rewritten(&given, &next, reading)
        }
        VersionCommand::Truncate { kind, version } => {
            let given = read(version)?;
            rewritten(&given, &given.version().truncate(*kind), reading)
        }
        VersionCommand::Diff { first, second } => {
            let [first, second] = Argument::read_two(first, second, reading)?;
            [&first, &second].into_iter().for_each(doubt);
            let difference = first.version().diff(second.version());
            let named = RELEASES.iter().find(|(_, kind)| Some(*kind) == difference);
            Answer::value("difference", named.map(|(name, _)| name))
        }
    })
}

fn compare(
    [first, second]: [&OsStr; 2],
    relation: Option<&OsStr>,
    with_build: bool,
    options: &Options,
) -> Result<Answer, Failure> {
    let named = |word: &OsStr| {
        RELATIONS.iter().find(|(names, _)| names.iter().any(|name| word == *name)).map(|it| it.1)
    };
    let unknown = |word: &OsStr| {
        Failure::new(format_args!(
            "`{}` is no relation; between two versions stands lt, le, eq, ne, ge or gt",
            shown(word.as_encoded_bytes())
        ))
    };
    let relation = relation.map(|word| named(word).ok_or_else(|| unknown(word))).transpose()?;
    // Some schemes would take the word for a version.
    if relation.is_none() && [first, second].into_iter().any(|word| named(word).is_some()) {
        return Err(Failure::new("a relation stands between two versions, and one is missing"));
    }
    let reading = checked(Kind::of(options), options, &[(with_build, "--with-build")])?;
    let [first, second] = Argument::read_two(first, second, reading)?;
    let order = match reading.kind.scheme() {
        Some(scheme) => {
            scheme.compare(first.version_text(), second.version_text()).map_err(Failure::new)?
        }
        None if with_build || reading.finds() => first.version().cmp_with_build(second.version()),
        None => first.version().cmp(second.version()),
    };
    if reading.kind == Kind::Classic && reading.finds() {
        doubts_order(first.written(), second.written(), || order);
    }
    Ok(match relation.map(|holds| holds(order)) {
        Some(is_found) => Answer {
            is_found,
            text: Vec::new(),
            json: json!({ "order": order as i8, "answer": is_found }),
        },
        None => Answer::lines(true, [(order as i8).to_string()], json!({ "order": order as i8 })),
    })
}

fn coerce(text: &[u8], keep_prerelease: bool) -> Result<Answer, Failure> {
    let found = Version::coerce(text, keep_prerelease);
    match &found {
        Ok(version) => _ = doubts_coercion(text, version, keep_prerelease),
        Err(error) if error.kind() == ErrorKind::NoVersionFound => warn(error.kind()),
        Err(error) => return Err(Failure::at("version", text, *error, None)),
    }
    Ok(Answer::value("version", found.ok()))
}

/// What was given, with `version` in place of its own.
fn rewritten(given: &Argument, version: &Version, reading: Reading<'_>) -> Answer {
    let label = given.version().prerelease();
    if reading.finds()
        && !label.is_empty()
        && label != version.prerelease()
        && given.written().has_vendor_suffix()
    {
        warn(format_args!(
            "the suffix `{label}` was taken for a pre-release; if it is a vendor's, give the version without it"
        ));
    }
    Answer::value("version", Some(given.replaced_by(version, reading.finds())))
}

fn parts(given: &Argument, format: Option<&str>) -> Result<Answer, Failure> {
    let (version, [prefix, suffix]) = (given.version(), given.surroundings());
    let mut json = json!({
        "version": version.to_string(),
        "major": version.major(),
        "minor": version.minor(),
        "patch": version.patch(),
        "prerelease": version.prerelease(),
        "build": version.build(),
        "prefix": prefix,
        "suffix": suffix,
    });
    let fields = json.as_object().into_iter().flatten();
    let fields: Vec<_> = fields
        .map(|(name, it)| (name.clone(), it.as_str().map_or(it.to_string(), String::from)))
        .collect();
    let lines = match format {
        Some(format) => {
            let text = formatted(format, &fields)?;
            json["text"] = text.clone().into();
            vec![text]
        }
        None => fields
            .iter()
            .filter(|(_, it)| !it.is_empty())
            .map(|(name, it)| format!("{name}: {it}"))
            .collect(),
    };
    Ok(Answer::lines(true, lines, json))
}

/// `format` with each `{name}` filled in. A doubled brace stands for one.
fn formatted(mut format: &str, fields: &[(String, String)]) -> Result<String, Failure> {
    let mut text = String::new();
    while let Some(at) = format.find(['{', '}']) {
        let (before, rest) = format.split_at(at);
        let braces = [("{{", "{"), ("}}", "}")].map(|(written, meant)| (written.to_owned(), meant));
        let mut known =
            fields.iter().map(|(name, value)| (format!("{{{name}}}"), &**value)).chain(braces);
        let Some((written, meant)) = known.find(|(written, _)| rest.starts_with(written)) else {
            let names: Vec<_> = fields.iter().map(|(name, _)| format!("{{{name}}}")).collect();
            let unknown = shown(rest.split_inclusive('}').next().unwrap_or(rest).as_bytes());
            return Err(Failure::new(format_args!(
                "--format has `{unknown}`; it takes {}",
                names.join(", ")
            )));
        };
        text.extend([before, meant]);
        format = &rest[written.len()..];
    }
    Ok(text + format)
}
