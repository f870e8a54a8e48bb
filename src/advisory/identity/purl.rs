//! A package URL as a question: `pkg:type/namespace/name@version?qualifiers#subpath`.
//! See <https://github.com/package-url/purl-spec>.

use super::buffer::Buffer;
use super::ecosystem::Ecosystem;
use super::name::{Names, is_any_of, repository};
use super::spellings::{Namespace, Spellings};
use super::{Named, Subject, split_once, strip_prefix_in_any_case};
use crate::notation::vers::escaped_byte;
use crate::{Cause, MAX_VERSION_LENGTH};

/// What the tools that write SBOMs call the source package, and the release.
const SOURCE_QUALIFIERS: [&str; 4] = ["upstream", "source", "origin", "sourcerpm"];
const RELEASE_QUALIFIERS: [&str; 2] = ["distro", "os_version"];

/// Its parts, decoded.
#[derive(Clone)]
pub(crate) struct Purl {
    /// With any release.
    pub ecosystem: Buffer<128>,
    /// The namespace and the name. A Go module's subpath follows them.
    path: Buffer<512>,
    name_len: usize,
    pub version: Buffer<MAX_VERSION_LENGTH>,
    pub source_name: Buffer<128>,
    /// Empty if it is the package's own.
    pub source_version: Buffer<256>,
    is_deb: bool,
}

/// Whether `text` starts as a package URL does.
pub fn is_purl(text: &[u8]) -> bool {
    strip_prefix_in_any_case(text.trim_ascii_start(), "pkg:").is_some()
}

struct Qualifiers<'a>(&'a [u8]);

impl<'a> Qualifiers<'a> {
    /// Empty if it is missing.
    fn get(&self, name: &str) -> &'a [u8] {
        let mut pairs = self.0.split(|&byte| byte == b'&').map(|pair| split_once(pair, b'='));
        let found = pairs.find(|(key, _)| key.eq_ignore_ascii_case(name.as_bytes()));
        found.map_or(b"", |(_, value)| value)
    }
}

impl Purl {
    pub const EMPTY: Self = Self {
        ecosystem: Buffer::EMPTY,
        path: Buffer::EMPTY,
        name_len: 0,
        version: Buffer::EMPTY,
        source_name: Buffer::EMPTY,
        source_version: Buffer::EMPTY,
        is_deb: false,
    };

    pub fn name(&self) -> &[u8] {
        &self.path.as_bytes()[..self.name_len]
    }

    /// The names that it goes by. `ecosystem` must be made from its own.
    pub fn subject<'q>(&'q self, ecosystem: &'q Ecosystem) -> Subject<'q> {
        let version = self.version.as_bytes();
        let mut subject = Subject::new(ecosystem, self.name(), version);
        if !self.source_name.is_empty() {
            let source_version = if self.source_version.is_empty() {
                version
            } else {
                self.source_version.as_bytes()
            };
            let source = Named::new(ecosystem, self.source_name.as_bytes(), source_version);
            if self.is_deb {
                subject.own = source;
            } else {
                subject.other = Some(source);
            }
            subject.has_source = true;
        }
        match ecosystem.spellings.names {
            Names::GoModule => subject.path = self.path.as_bytes().trim_ascii_start(),
            Names::Swift => {
                // SBOMs put a product's name after the host, the owner and the repository.
                let name = repository(self.name());
                let third_slash = (0..name.len()).filter(|&at| name[at] == b'/').nth(2);
                subject.other = third_slash.map(|at| Named::new(ecosystem, &name[..at], version));
            }
            _ => {}
        }
        subject
    }

    /// Fills an empty one, or says what cannot be mapped.
    pub fn read(&mut self, text: &[u8]) -> Result<(), Cause> {
        let text = strip_prefix_in_any_case(text.trim_ascii(), "pkg:").ok_or(Cause::Package)?;
        // Two URLs on one line would pass for one with a long qualifier.
        if text.windows("pkg:".len()).any(is_purl) {
            return Err(Cause::Package);
        }
        let (text, subpath) = split_once(text, b'#');
        let (path, qualifiers) = split_once(text, b'?');
        let (kind, path) = split_once(trim_slashes(path), b'/');
        let (path, version) = split_version(trim_slashes(path));
        if is_any_of(kind, &["deb", "rpm", "apk"]) {
            self.is_deb = kind.eq_ignore_ascii_case(b"deb");
            return self.read_in_distribution(path, version, &Qualifiers(qualifiers));
        }

        let spellings = self.write_ecosystem(kind).ok_or(Cause::Ecosystem)?;
        self.write_name(path).ok_or(Cause::Package)?;
        match (spellings.namespace, self.name().contains(&b'/')) {
            (Namespace::Forbidden, true) | (Namespace::Required, false) => {
                return Err(Cause::Package);
            }
            _ => {}
        }
        let subpath = trim_slashes(subpath);
        if spellings.names == Names::GoModule && !subpath.is_empty() {
            self.path.push(b"/").ok_or(Cause::Package)?;
            decode(subpath, &mut self.path).ok_or(Cause::Package)?;
        }
        decode(version, &mut self.version).ok_or(Cause::Version)
    }

    fn read_in_distribution(
        &mut self,
        path: &[u8],
        version: &[u8],
        qualifiers: &Qualifiers<'_>,
    ) -> Result<(), Cause> {
        let (distribution, name) = split_once(path, b'/');
        self.write_ecosystem(distribution).ok_or(Cause::Ecosystem)?;
        let releases = RELEASE_QUALIFIERS.map(|key| release_in(qualifiers.get(key), distribution));
        if let Some(release) = releases.into_iter().find(|release| !release.is_empty()) {
            self.ecosystem.push(b":").ok_or(Cause::Ecosystem)?;
            decode(release, &mut self.ecosystem).ok_or(Cause::Ecosystem)?;
        }
        self.write_name(name).ok_or(Cause::Package)?;
        let epoch = qualifiers.get("epoch");
        decode_with_epoch(epoch, version, &mut self.version).ok_or(Cause::Version)?;

        let sources = SOURCE_QUALIFIERS.map(|key| qualifiers.get(key));
        let source = sources.into_iter().find(|source| !source.is_empty()).unwrap_or_default();
        let (name, epoch, version) = match (split_rpm_file(source), split_upstream(source)) {
            (Some((name, version)), _) => (name, epoch, version),
            (None, (name, [])) => (name, &b""[..], qualifiers.get("sourceversion")),
            (None, (name, version)) => (name, &b""[..], version),
        };
        if name.is_empty() && !source.is_empty() {
            return Err(Cause::Package);
        }
        decode(name, &mut self.source_name).ok_or(Cause::Package)?;
        decode_with_epoch(epoch, version, &mut self.source_version).ok_or(Cause::Version)?;
        // A source's version alone says that it has the package's own name.
        if name.is_empty() && !version.is_empty() {
            self.source_name.push(self.path.as_bytes()).ok_or(Cause::Package)?;
        }
        Ok(())
    }

    fn write_ecosystem(&mut self, name: &[u8]) -> Option<&'static Spellings> {
        decode(name, &mut self.ecosystem)?;
        let spellings = Spellings::of(self.ecosystem.as_bytes());
        if spellings.is_known() {
            self.ecosystem.clear();
            self.ecosystem.push(spellings.name.as_bytes())?;
        }
        Some(spellings)
    }

    fn write_name(&mut self, name: &[u8]) -> Option<()> {
        decode(name, &mut self.path)?;
        self.name_len = self.path.len();
        Some(())
    }
}

/// The release in `debian-12`, `3.18.4`, `ubuntu-jammy` or `bookworm`.
fn release_in<'a>(distro: &'a [u8], distribution: &[u8]) -> &'a [u8] {
    let starts_number = |&at: &usize| {
        (at == 0 || distro[at - 1] == b'-') && crate::scheme::starts_like_version(&distro[at..])
    };
    if let Some(start) = (0..distro.len()).find(starts_number) {
        return &distro[start..];
    }
    let (name, rest) = split_once(distro, b'-');
    if name.eq_ignore_ascii_case(distribution) { rest } else { distro }
}

fn decode_with_epoch<const CAPACITY: usize>(
    epoch: &[u8],
    version: &[u8],
    out: &mut Buffer<CAPACITY>,
) -> Option<()> {
    decode(version, out)?;
    if !epoch.is_empty() && !version.is_empty() && !out.as_bytes().contains(&b':') {
        out.clear();
        decode(epoch, out)?;
        out.push(b":")?;
        decode(version, out)?;
    }
    Some(())
}

/// An `@` at the start is that of an npm scope which was not escaped.
fn split_version(path: &[u8]) -> (&[u8], &[u8]) {
    match path.iter().rposition(|&byte| byte == b'@') {
        Some(at) if at > 0 => (&path[..at], &path[at + 1..]),
        _ => (path, b""),
    }
}

/// `name`, or `name@version` in which the `@` may be escaped.
fn split_upstream(upstream: &[u8]) -> (&[u8], &[u8]) {
    match upstream.windows(3).position(|three| three == b"%40") {
        Some(at) => (&upstream[..at], &upstream[at + 3..]),
        None => split_once(upstream, b'@'),
    }
}

/// The name and the `version-release` of `name-version-release.src.rpm`.
fn split_rpm_file(file: &[u8]) -> Option<(&[u8], &[u8])> {
    let stem = file.strip_suffix(b".rpm")?;
    let stem = &stem[..stem.iter().rposition(|&byte| byte == b'.')?];
    let name = stem.rsplitn(3, |&byte| byte == b'-').nth(2)?;
    Some((name, &stem[name.len() + 1..]))
}

fn trim_slashes(mut text: &[u8]) -> &[u8] {
    while let [b'/', rest @ ..] | [rest @ .., b'/'] = text {
        text = rest;
    }
    text
}

/// `None` for a faulty escape, or text that does not fit.
fn decode<const CAPACITY: usize>(mut text: &[u8], out: &mut Buffer<CAPACITY>) -> Option<()> {
    while let [first, rest @ ..] = text {
        if *first == b'%' {
            out.push(&[escaped_byte(text)?])?;
            text = &rest[2..];
        } else {
            out.push(&[*first])?;
            text = rest;
        }
    }
    Some(())
}
