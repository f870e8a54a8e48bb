//! `updates`: the highest patch, minor and major update from a version.

use semver::{Flags, Scheme, Spec, Updater, UpdaterOptions};

use super::semver_options::for_updates;
use crate::args::Updates;
use crate::context::Context;
use crate::hints::queries::Attempt;
use crate::hints::updates::Advice;
use crate::input::{Argument, Reading, Subject, read_list, text_of};
use crate::output::{Answer, Failure, JsonObject};

pub fn run(command: &Updates, context: &Context) -> Result<Answer, Failure> {
    let scheme = context.options.scheme().unwrap_or(Scheme::Semver);
    if command.current == "-" && command.source.has_piped_versions() {
        return Err(Failure::new(
            "standard input cannot hold both the current version and the list",
        ));
    }
    let reading = for_updates(scheme, &command.source, context)?;
    let given = text_of(&command.current)?;
    let current = read_current(given.clone(), scheme, reading)?;
    let own_channel = scheme.channel(&current).map_err(Failure::new)?;
    let advice = Advice {
        scheme,
        current: &current,
        channel: command.channel.unwrap_or(own_channel),
        flags: reading.flags,
    };

    // The updater finds versions itself, to tell products apart by the text before them.
    let finds = reading.guesses_place();
    let mut updater = updater_for(command, if finds { &given } else { &current }, finds, &advice)?;
    if let Some(text) = &command.within {
        let within = read_within(text.as_encoded_bytes(), context)?;
        updater.set_within(Some(&within)).map_err(Failure::new)?;
    }
    let list = read_list(&command.source, reading, &Subject::default())?;
    let versions: Vec<_> = (0..list.len()).map(|index| list.version_text(index)).collect();
    let texts =
        || (0..list.len()).map(|index| if finds { list.entry(index) } else { &*versions[index] });
    let updates = updater.updates(texts());
    for (reason, index) in updater.passed_over(texts()) {
        context.warn(advice.passed_over(list.printed(index), &versions[index], reason));
    }

    let (mut lines, mut json) = (Vec::new(), JsonObject::default());
    context.warn_if(advice.doubt_counters(&current, &versions));
    for (kind, index) in
        [("patch", updates.patch), ("minor", updates.minor), ("major", updates.major)]
    {
        json.set(kind, index.map(|index| String::from_utf8_lossy(list.printed(index))));
        let Some(winner) = index else { continue };
        lines.push([kind.as_bytes(), list.printed(winner)].join(&b'\t'));
        context.warn_if(advice.doubt_counters(&versions[winner], &versions));
        context.warn_if(advice.doubt_year(&versions[winner]));
    }
    let json = json
        .with("other_flavour", updates.other_flavour)
        .with("less_stable", updates.less_stable)
        .with_list("invalid", list.invalid.take());
    Ok(Answer::lines(!lines.is_empty(), lines, json))
}

fn updater_for(
    command: &Updates,
    current: &[u8],
    finds: bool,
    advice: &Advice<'_>,
) -> Result<Updater, Failure> {
    let scheme = advice.scheme;
    if command.flavour.is_some() && !scheme.has_flavours() {
        return Err(Failure::new(format_args!(
            "{scheme} versions have no flavours, so --flavour has no meaning"
        )));
    }
    let mut options = UpdaterOptions::default();
    options.same_precision = command.same_precision;
    options.find = finds;
    options.split_counters = advice.flags.contains(Flags::SPLIT_COUNTERS);
    let mut updater = Updater::default();
    updater.set_channel(advice.channel);
    updater
        .set_flavour(command.flavour.as_deref())
        .map_err(|fault| Failure::new(format_args!("invalid --flavour: {}", fault.kind())))?;
    updater.set_current(scheme, current, options).map_err(Failure::new)?;
    Ok(updater)
}

/// It may be given as the entries are, with their prefix, or as the version alone.
fn read_current(text: Vec<u8>, scheme: Scheme, reading: Reading<'_>) -> Result<Vec<u8>, Failure> {
    let is_bare = reading.finds()
        && reading.read(&text).is_err()
        && reading.without_finding().is_version(&text);
    if is_bare && scheme.check(&text).is_ok() {
        return Ok(text);
    }
    Ok(Argument::of_text(text, reading)?.version_text().into())
}

fn read_within(text: &[u8], context: &Context) -> Result<Spec, Failure> {
    let name = context.options.scheme.as_ref().map_or("semver", |named| &named.name);
    Spec::parse_for(name, text).map_err(|error| {
        // With no scheme, the hints would be about queries, which this is not.
        let attempt = Attempt { text, syntax: None, is_second: false, context };
        let hint = if context.options.scheme.is_some() { attempt.hint(error) } else { None };
        Failure::at(&format!("{name} range"), text, error, hint)
    })
}
