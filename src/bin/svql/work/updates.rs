//! `updates`: the highest patch, minor and major update from a version.

use semver::{PassedOver, Scheme, Spec, UpdatePolicy};
use serde_json::json;

use super::semver_options::for_list;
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
    let current = read_current(text_of(&command.current, context)?, scheme, reading)?;
    let within = match &command.within {
        Some(text) => Some(read_within(text.as_encoded_bytes(), context)?),
        None => None,
    };
    let own_channel = scheme.channel(&current).map_err(Failure::new)?;
    let mut policy = UpdatePolicy::new(command.channel.unwrap_or(own_channel));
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
        json[kind] = index.map(|index| String::from_utf8_lossy(list.printed(index))).into();
        let Some(winner) = index else { continue };
        lines.push([kind.as_bytes(), list.printed(winner)].join(&b'\t'));
        if scheme.is_prerelease(&texts[winner]) == Ok(true) {
            let doubt = |other| list.doubt_order(winner, other, false);
            context.warn_if((0..list.len()).find_map(doubt));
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
        // With no scheme, the hints would be about queries, which this is not.
        let attempt = Attempt { text, syntax: None, is_second: false, context };
        let hint = if context.options.scheme.is_some() { attempt.hint(error) } else { None };
        Failure::at(&format!("{name} range"), text, error, hint)
    })
}
