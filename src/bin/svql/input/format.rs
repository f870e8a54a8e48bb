//! The one place that names the format of a file.

use semver::is_purl;

use super::split::{self, unquoted};
use super::wrapping::JsonPlace;
use crate::output::Failure;

/// Lines are judged by this many that are neither blank nor a comment.
const SAMPLE_LEN: usize = 20;
/// The lengths of git's SHA-1 and SHA-256 hashes.
const HASH_LENS: [usize; 2] = [40, 64];

pub enum Format {
    Zip,
    Gzip,
    Tar,
    Json(JsonPlace),
    /// What `git ls-remote` prints.
    References,
    /// One on each line.
    PackageUrls,
    Foreign(Foreign),
    /// Lines, or a table.
    Text,
}

/// Text that is only known well enough to be named.
#[derive(Clone, Copy)]
pub enum Foreign {
    Xml,
    Yaml,
    SpdxTags,
    LockFile,
    PipFreeze,
}

impl Format {
    /// `text` is decoded, or else the start of a file that need not be.
    pub fn of(text: &[u8]) -> Self {
        match text {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Self::Zip,
            [0x1f, 0x8b, ..] => return Self::Gzip,
            _ if matches!(text.get(257..263), Some(b"ustar\0" | b"ustar "))
                && text[..257].contains(&0) =>
            {
                return Self::Tar;
            }
            _ => {}
        }
        if let Some(place) = JsonPlace::find(text) {
            return Self::Json(place);
        }
        if split::lines(text).next().and_then(reference).is_some() {
            return Self::References;
        }
        let sample: Vec<_> = split::entries(text).take(SAMPLE_LEN).map(|(line, _)| line).collect();
        match sample.first() {
            None => Self::Text,
            Some(first) if first.eq_ignore_ascii_case(b"purl") => Self::Text,
            Some(_) if 2 * count(&sample, is_one_purl) >= sample.len() => Self::PackageUrls,
            Some(_) => Foreign::of(&sample).map_or(Self::Text, Self::Foreign),
        }
    }

    /// What to call it where it is not read. `None` for JSON and for plain text.
    pub fn name(&self) -> Option<&'static str> {
        match self {
            Self::Zip => Some("a zip archive"),
            Self::Gzip => Some("a gzip file"),
            Self::Tar => Some("a tar archive"),
            Self::Foreign(foreign) => Some(foreign.name()),
            Self::Json(_) | Self::References | Self::PackageUrls | Self::Text => None,
        }
    }

    /// Only records are unpacked. `name` is the file's.
    pub fn refuse_archive(&self, name: &str) -> Result<(), Failure> {
        match (self, self.name()) {
            (Self::Zip | Self::Gzip | Self::Tar, Some(archive)) => {
                Err(Failure::new(format_args!("{name} is {archive}; unpack it first")))
            }
            _ => Ok(()),
        }
    }
}

impl Foreign {
    fn of(sample: &[&[u8]]) -> Option<Self> {
        let has_line = |start: &str| sample.iter().any(|line| line.starts_with(start.as_bytes()));
        let is_mostly = |test| 4 * count(sample, test) >= 3 * sample.len();
        let is_go_module = sample[0].starts_with(b"module ") && has_line("go 1.");
        if sample[0].starts_with(b"<?xml")
            || is_mostly(|line| line.starts_with(b"<") && line.ends_with(b">"))
        {
            Some(Self::Xml)
        } else if has_line("SPDXVersion:") {
            Some(Self::SpdxTags)
        } else if LOCK_FILE_LINES.into_iter().any(has_line)
            || is_go_module
            || is_mostly(is_locked_module)
        {
            Some(Self::LockFile)
        } else if is_mostly(is_requirement) {
            Some(Self::PipFreeze)
        } else if is_mostly(is_yaml) {
            Some(Self::Yaml)
        } else {
            None
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Xml => "XML",
            Self::Yaml => "YAML",
            Self::SpdxTags => "SPDX in tags and values",
            Self::LockFile => "a lock file",
            Self::PipFreeze => "a list of requirements, as from `pip freeze`",
        }
    }
}

/// Those of Cargo, Poetry and uv; of pnpm; of both Yarns; and of Bundler.
const LOCK_FILE_LINES: [&str; 5] =
    ["[[package]]", "lockfileVersion:", "resolved \"", "__metadata:", "remote: http"];

fn count(sample: &[&[u8]], test: fn(&[u8]) -> bool) -> usize {
    sample.iter().filter(|line| test(line)).count()
}

fn is_one_purl(line: &[u8]) -> bool {
    is_purl(line) && !line.iter().any(|byte| b" \t,;|".contains(byte))
}

/// What follows the name that `line` starts with. Empty if it starts with none.
fn after_name(line: &[u8]) -> &[u8] {
    let len = line
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"._-$".contains(byte))
        .count();
    if len == 0 { b"" } else { &line[len..] }
}

/// A line of `go.sum`, or of Gradle's `group:name:version=classpath`.
fn is_locked_module(line: &[u8]) -> bool {
    let is_gradles =
        line.ends_with(b"lasspath") && line.contains(&b'=') && after_name(line).starts_with(b":");
    is_gradles || memchr::memmem::find(line, b" h1:").is_some()
}

fn is_requirement(line: &[u8]) -> bool {
    matches!(after_name(line), [b'=' | b'>' | b'~', b'=', ..] | [b' ', b'@', b' ', ..])
        || line.starts_with(b"-e ")
        || line.starts_with(b"--hash=")
}

fn is_yaml(line: &[u8]) -> bool {
    matches!(after_name(line), [b':'] | [b':', b' ', ..])
        || line.starts_with(b"- ")
        || line == b"---"
}

/// The name on a line of `git ls-remote` or `git show-ref`, which starts with a hash.
pub fn reference(line: &[u8]) -> Option<&[u8]> {
    // This spares a long list of plain versions the rest.
    if line.len() <= HASH_LENS[0] {
        return None;
    }
    let line = unquoted(line);
    let hash_len = line.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
    if !HASH_LENS.contains(&hash_len) || !line.get(hash_len)?.is_ascii_whitespace() {
        return None;
    }
    let name = line[hash_len..].trim_ascii_start();
    (name == b"HEAD" || name.starts_with(b"refs/")).then_some(name)
}
