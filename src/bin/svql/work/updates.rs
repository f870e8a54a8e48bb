//! `updates`: the highest patch, minor and major update from a version.

use semver::{PassedOver, Scheme, Spec, UpdatePolicy};
use serde_json::json;

use super::reading::for_list;
use crate::args::Updates;
use crate::context::Context;
use crate::hints::queries::Attempt;
use crate::input::{Argument, Kind, Reading, Subject, read_list, text_of};
use crate::output::{Answer, Failure, shown};

pub fn run(command: &Updates, context: &Context) -> Result<Answer, Failure> {
    let scheme = context.options.scheme().unwrap_or(Scheme::Semver);
    if command.current == "-" && command.source.has_piped_versions() {
        return Err(Failure::new(
            "standard input cannot hold both the current version and the list",
        ));
    }
    let reading = for_list(Kind::Scheme(scheme), &command.source, false, context)?;
    let current = read_current(text_of(&command.current, true, context)?, scheme, reading)?;
    let within = command
        .within
        .as_ref()
        .map(|text| read_within(text.as_encoded_bytes(), context))
        .transpose()?;
    let mut policy = UpdatePolicy::new(
        command.channel.unwrap_or(scheme.channel(&current).map_err(Failure::new)?),
    );
    policy.within = within.as_ref();
    policy.same_precision = command.same_precision;

    let list = read_list(&command.source, reading, &Subject::default())?;
    let texts: Vec<_> = (0..list.len()).map(|index| list.version_text(index)).collect();
    let updates = scheme.updates(&current, &texts, policy).map_err(Failure::new)?;
    match scheme.passed_over(&current, &texts, policy).map_err(Failure::new)? {
        Some(PassedOver::OtherFlavour(index)) => {
            context.warn(format_args!(
                "`{}` is newer, and is passed over for its other flavour",
                shown(list.printed(index))
            ));
        }
        Some(PassedOver::LessStable(index)) => {
            let channel = scheme.channel(&texts[index]).map_err(Failure::new)?;
            let entry = shown(list.printed(index));
            context.warn(format_args!("`{entry}` is newer, and is passed over as less stable; --channel {channel} takes it"));
        }
        _ => {}
    }

    let (mut lines, mut json) = (Vec::new(), json!({}));
    for (kind, index) in
        [("patch", updates.patch), ("minor", updates.minor), ("major", updates.major)]
    {
        let entry = index.map(|index| list.printed(index));
        json[kind] = entry.map(String::from_utf8_lossy).into();
        lines.extend(entry.map(|entry| [kind.as_bytes(), entry].join(&b'\t')));
        if let Some(winner) = index.filter(|&index| scheme.is_prerelease(&texts[index]) == Ok(true))
        {
            context
                .warn_if((0..list.len()).find_map(|other| list.doubt_order(winner, other, false)));
        }
    }
    json["other_flavour"] = updates.other_flavour.into();
    json["less_stable"] = updates.less_stable.into();
    json["invalid"] = list.invalid.into();
    Ok(Answer::lines(!lines.is_empty(), lines, json))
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
        let hint =
            context.options.scheme.as_ref().and_then(|_| {
                Attempt { text, syntax: None, is_second: false, context }.hint(error)
            });
        Failure::at(&format!("{name} range"), text, error, hint)
    })
}
