//! The commands on one or two versions.

use semver::{ErrorKind, Flags, Version};
use serde_json::json;

use crate::answer::{Answer, Failure, warn};
use crate::args::{Options, RELEASES, VersionCommand};
use crate::diagnose::{self, shown};
use crate::reading::{self, Argument};

pub fn run(command: &VersionCommand, options: &Options) -> Result<Answer, Failure> {
    let read = |text| Argument::read(text, true, options);
    Ok(match command {
        VersionCommand::Parse { version, format } => parts(&read(version)?, format.as_deref())?,
        VersionCommand::Compare { first, second, with_build } => {
            let with_build = *with_build || options.flags().contains(Flags::FIND);
            let compare = if with_build { Version::cmp_with_build } else { Version::cmp };
            let [first, second] = reading::two_versions(first, second, options)?;
            let order = compare(&first, &second) as i8;
            Answer { json: json!({ "order": order }), ..Answer::value("order", Some(order)) }
        }
        VersionCommand::Coerce { .. } if options.flags().contains(Flags::FIND) => {
            return Err(Failure::new(
                "to find a version, use: svql parse --find --format '{version}'",
            ));
        }
        VersionCommand::Coerce { text, keep_prerelease } => {
            let text = &reading::text_of(text, true)?;
            let found = match Version::coerce(text, *keep_prerelease) {
                Ok(version) => Some(version),
                Err(error) if error.kind() == ErrorKind::NoVersionFound => {
                    warn(error.kind());
                    None
                }
                Err(error) => return Err(diagnose::failure("version", text, error, None)),
            };
            found
                .iter()
                .for_each(|version| _ = reading::points_to_find(text, version, *keep_prerelease));
            Answer::value("version", found)
        }
        VersionCommand::Increment { kind, version, identifier, base } => {
            let given = read(version)?;
            let next =
                given.version.increment(*kind, identifier.as_ref(), *base).map_err(Failure::new)?;
            if next <= given.version {
                warn(format_args!("{next} is not higher than {}", given.version));
            }
            Answer::value("version", Some(given.replaced_by(&next)))
        }
        VersionCommand::Truncate { kind, version } => {
            let given = read(version)?;
            Answer::value("version", Some(given.replaced_by(&given.version.truncate(*kind))))
        }
        VersionCommand::Diff { first, second } => {
            let [first, second] = reading::two_versions(first, second, options)?;
            let named = RELEASES.iter().find(|(_, kind)| Some(*kind) == first.diff(&second));
            Answer::value("difference", named.map(|(name, _)| name))
        }
    })
}

fn parts(given: &Argument, format: Option<&str>) -> Result<Answer, Failure> {
    let (version, [prefix, suffix]) = (&given.version, given.surroundings());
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
