//! The commands on one or two versions.

use std::ffi::OsStr;

use semver::{ErrorKind, Flags, Label, PrereleaseBase, Release, Scheme, Version};
use serde_json::{Value, json};

use super::semver_options::checked;
use crate::args::{OrderTest, RELATIONS, RELEASES, VersionCommand};
use crate::context::Context;
use crate::hints::{guesses, labels};
use crate::input::{Argument, Kind, Reading, text_of};
use crate::output::{Answer, Failure, shown, yes_if};

pub fn run(command: &VersionCommand, context: &Context) -> Result<Answer, Failure> {
    let reading = checked(Kind::of(&context.options), None, context)?;
    let doubt = |given: &Argument| {
        if reading.finds() && reading.kind == Kind::Classic {
            context.warn_if(guesses::reading(given.written(), given.version()));
        }
    };
    let read = |word| Argument::read(word, reading).inspect(doubt);
    Ok(match command {
        VersionCommand::Parse { version, format } => {
            let given = read(version)?;
            let parts = match reading.kind.scheme() {
                Some(scheme) => parts_in(scheme, &given)?,
                None => semver_parts(&given),
            };
            print_parts(parts, format.as_deref())?
        }
        VersionCommand::Compare { first, second, third: None, with_build } => {
            compare([first, second], None, *with_build, context)?
        }
        VersionCommand::Compare { first, second, third: Some(third), with_build } => {
            compare([first, third], Some(second), *with_build, context)?
        }
        VersionCommand::Coerce { .. } if reading.finds() => {
            return Err(Failure::new(
                "to find a version, use: svql parse --find --format '{version}'",
            ));
        }
        VersionCommand::Coerce { text, keep_prerelease } => {
            coerce(&text_of(text)?, *keep_prerelease, context)?
        }
        VersionCommand::Increment { kind, version, identifier, base } => {
            increment(&read(version)?, *kind, identifier.as_ref(), *base, reading)?
        }
        VersionCommand::Truncate { kind, version } => {
            let given = read(version)?;
            rewritten(&given, &given.version().truncate(*kind), reading)
        }
        VersionCommand::Diff { first, second } => {
            let [first, second] = Argument::read_two(first, second, reading)?;
            [&first, &second].into_iter().for_each(doubt);
            let difference = match reading.kind.scheme() {
                Some(scheme) => step(scheme, [&first, &second], context)?,
                None => first.version().diff(second.version()),
            };
            let named = RELEASES.iter().find(|(_, kind)| Some(*kind) == difference);
            Answer::value("difference", named.map(|(name, _)| name))
        }
    })
}

fn increment(
    given: &Argument,
    kind: Release,
    identifier: Option<&Label>,
    base: Option<PrereleaseBase>,
    reading: Reading<'_>,
) -> Result<Answer, Failure> {
    let (version, context) = (given.version(), reading.context);
    let next =
        version.increment(kind, identifier, base.unwrap_or_default()).map_err(Failure::new)?;
    for (is_given, name) in [(identifier.is_some(), "--identifier"), (base.is_some(), "--base")] {
        if is_given && !next.is_prerelease() {
            context.warn(format_args!(
                "{name} has no effect on a release; premajor, preminor, prepatch and prerelease take it"
            ));
        }
    }
    if next <= *version {
        context.warn(format_args!("{next} is not higher than {version}"));
    }
    Ok(rewritten(given, &next, reading))
}

fn relation_named(word: &OsStr) -> Option<OrderTest> {
    let (_, holds) = RELATIONS.iter().find(|(names, _)| names.iter().any(|name| word == *name))?;
    Some(*holds)
}

fn compare(
    [first, second]: [&OsStr; 2],
    relation: Option<&OsStr>,
    with_build: bool,
    context: &Context,
) -> Result<Answer, Failure> {
    let holds = relation.and_then(relation_named);
    if let (Some(word), None) = (relation, holds) {
        let word = shown(word.as_encoded_bytes());
        return Err(Failure::new(format_args!(
            "`{word}` is no relation; between two versions stands lt, le, eq, ne, ge or gt"
        )));
    }
    // Some schemes would take the word for a version.
    if relation.is_none() && relation_named(first).or(relation_named(second)).is_some() {
        return Err(Failure::new("a relation stands between two versions, and one is missing"));
    }
    let reading =
        checked(Kind::of(&context.options), with_build.then_some("--with-build"), context)?;
    let [first, second] = Argument::read_two(first, second, reading)?;
    let order = match reading.kind.scheme() {
        Some(scheme) => {
            scheme.compare(first.version_text(), second.version_text()).map_err(Failure::new)?
        }
        None if with_build || reading.finds() => first.version().cmp_with_build(second.version()),
        None => first.version().cmp(second.version()),
    };
    if let Some(doubt) = doubt_labels([&first, &second], reading.kind) {
        context.warn(doubt);
    } else if reading.kind == Kind::Classic && reading.finds() {
        context.warn_if(guesses::order(first.written(), second.written(), || order));
    }
    let sign = order as i8;
    let Some(holds) = holds else {
        return Ok(Answer::lines(true, [sign.to_string()], json!({ "order": sign })));
    };
    let json = json!({ "order": sign, "answer": holds(order) });
    Ok(Answer { status: yes_if(holds(order)), text: Vec::new(), json: json.into() })
}

fn doubt_labels([first, second]: [&Argument; 2], kind: Kind) -> Option<String> {
    match kind {
        Kind::Classic => labels::order(first.version(), second.version(), false),
        Kind::Scheme(Scheme::Semver) => {
            let [first, second] = [first, second]
                .map(|given| Version::parse_with(given.version_text(), Flags::LENIENT).ok());
            labels::order(&first?, &second?, true)
        }
        _ => None,
    }
}

fn step(
    scheme: Scheme,
    given: [&Argument; 2],
    context: &Context,
) -> Result<Option<Release>, Failure> {
    let [first, second] = given.map(Argument::version_text);
    let [ours, theirs] =
        [first, second].map(|text| scheme.parts(text).map_or("", |parts| parts.flavour()));
    if !ours.eq_ignore_ascii_case(theirs) {
        context
            .warn(format_args!("their flavours differ, `{ours}` and `{theirs}`, and do not count"));
    }
    scheme.step(first, second).map_err(Failure::new)
}

fn coerce(text: &[u8], keep_prerelease: bool, context: &Context) -> Result<Answer, Failure> {
    let found = Version::coerce(text, keep_prerelease);
    match &found {
        Ok(version) => context.warn_if(guesses::coercion(text, version, keep_prerelease)),
        Err(error) if error.kind() == ErrorKind::NoVersionFound => context.warn(error.kind()),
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
        reading.context.warn(format_args!(
            "the suffix `{label}` was taken for a pre-release; if it is a vendor's, give the version without it"
        ));
    }
    Answer::value("version", Some(given.replaced_by(version, reading.finds())))
}

fn semver_parts(given: &Argument) -> Value {
    let (version, [prefix, suffix]) = (given.version(), given.surroundings());
    json!({
        "version": version.to_string(),
        "major": version.major(),
        "minor": version.minor(),
        "patch": version.patch(),
        "prerelease": version.prerelease(),
        "build": version.build(),
        "prefix": prefix,
        "suffix": suffix,
    })
}

fn parts_in(scheme: Scheme, given: &Argument) -> Result<Value, Failure> {
    let (text, [prefix, suffix]) = (given.version_text().trim_ascii(), given.surroundings());
    let parts = scheme.parts(text).map_err(Failure::new)?;
    // A number that is too large for JSON's readers stays text.
    let number = |digits: &str| match digits.parse::<u64>() {
        Ok(value) if value <= semver::MAX_NUMBER => json!(value),
        _ if digits.is_empty() => json!(0),
        _ => json!(digits),
    };
    let [major, minor, patch] =
        [0, 1, 2].map(|place| number(parts.numbers().nth(place).unwrap_or("")));
    Ok(json!({
        "version": String::from_utf8_lossy(text),
        "epoch": number(parts.epoch()),
        "numbers": Vec::from_iter(parts.numbers().map(number)),
        "major": major,
        "minor": minor,
        "patch": patch,
        "flavour": parts.flavour(),
        "channel": parts.channel().name(),
        "prefix": prefix,
        "suffix": suffix,
    }))
}

fn plain_text(part: &Value) -> String {
    match part {
        Value::String(text) => text.clone(),
        Value::Array(numbers) => Vec::from_iter(numbers.iter().map(plain_text)).join("."),
        number => number.to_string(),
    }
}

fn print_parts(mut parts: Value, format: Option<&str>) -> Result<Answer, Failure> {
    let fields = parts.as_object().into_iter().flatten();
    let fields: Vec<_> = fields.map(|(name, part)| (name.clone(), plain_text(part))).collect();
    let Some(format) = format else {
        let filled = fields.iter().filter(|(_, text)| !text.is_empty());
        return Ok(Answer::lines(
            true,
            filled.map(|(name, text)| format!("{name}: {text}")),
            parts,
        ));
    };
    let text = formatted(format, &fields)?;
    parts["text"] = text.clone().into();
    Ok(Answer::lines(true, [text], parts))
}

/// `format` with each `{name}` filled in. A doubled brace stands for one.
fn formatted(mut format: &str, fields: &[(String, String)]) -> Result<String, Failure> {
    let mut text = String::new();
    while let Some(at) = format.find(['{', '}']) {
        let (before, rest) = format.split_at(at);
        text += before;
        if rest.starts_with("{{") || rest.starts_with("}}") {
            text += &rest[..1];
            format = &rest[2..];
            continue;
        }
        let written = rest.split_inclusive('}').next().unwrap_or(rest);
        let Some((_, value)) = fields.iter().find(|(name, _)| written == format!("{{{name}}}"))
        else {
            let names: Vec<_> = fields.iter().map(|(name, _)| format!("{{{name}}}")).collect();
            let (written, names) = (shown(written.as_bytes()), names.join(", "));
            return Err(Failure::new(format_args!("--format has `{written}`; it takes {names}")));
        };
        text += value;
        format = &rest[written.len()..];
    }
    Ok(text + format)
}
