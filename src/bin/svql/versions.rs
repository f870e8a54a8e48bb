//! The commands on one or two versions.

use semver::{ErrorKind, Version};
use serde_json::json;

use crate::answer::{Answer, Failure, warn};
use crate::args::{Options, RELEASES, VersionCommand};
use crate::diagnose;

pub fn run(command: &VersionCommand, options: &Options) -> Result<Answer, Failure> {
    let parse = |text| diagnose::version(text, options);
    Ok(match command {
        VersionCommand::Compare { first, second, with_build } => {
            let compare = if *with_build { Version::cmp_with_build } else { Version::cmp };
            let order = compare(&parse(first)?, &parse(second)?) as i8;
            Answer { json: json!({ "order": order }), ..Answer::value("order", Some(order)) }
        }
        VersionCommand::Coerce { text, keep_prerelease } => {
            let text = text.as_encoded_bytes();
            let found = match Version::coerce(text, *keep_prerelease) {
                Ok(version) => Some(version),
                Err(error) if error.kind() == ErrorKind::NoVersionFound => {
                    warn(error.kind());
                    None
                }
                Err(error) => return Err(diagnose::failure("version", text, error, None)),
            };
            Answer::value("version", found)
        }
        VersionCommand::Increment { kind, version, identifier, base } => {
            let next = parse(version)?.increment(*kind, identifier.as_ref(), *base);
            Answer::value("version", Some(next.map_err(Failure::new)?))
        }
        VersionCommand::Truncate { kind, version } => {
            Answer::value("version", Some(parse(version)?.truncate(*kind)))
        }
        VersionCommand::Diff { first, second } => {
            let difference = parse(first)?.diff(&parse(second)?);
            let named = RELEASES.iter().find(|(_, kind)| Some(*kind) == difference);
            Answer::value("difference", named.map(|(name, _)| name))
        }
    })
}
