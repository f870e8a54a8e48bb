//! A package URL as a question: `pkg:type/namespace/name@version?qualifiers#subpath`.
//! See <https://github.com/package-url/purl-spec>.

use super::Cause;
use super::names::Buffer;
use crate::MAX_VERSION_LENGTH;
use crate::notation::vers::escaped_byte;
use crate::scheme::meaning_of;

/// OSV's names for the types and distributions that it calls otherwise.
const ECOSYSTEMS: [(&str, &str); 12] = [
    ("swift", "SwiftURL"),
    ("githubactions", "GitHub Actions"),
    ("alma", "AlmaLinux"),
    ("rocky", "Rocky Linux"),
    ("rockylinux", "Rocky Linux"),
    ("rocky-linux", "Rocky Linux"),
    ("redhat", "Red Hat"),
    ("rhel", "Red Hat"),
    ("azurelinux", "Azure Linux"),
    ("azure-linux", "Azure Linux"),
    ("photon", "Photon OS"),
    ("bellsoft-hardened-containers", "BellSoft Hardened Containers"),
];

pub(crate) struct Purl {
    pub ecosystem: Buffer<128>,
    pub name: Buffer<512>,
    /// The source package of an RPM, which records may name in its place.
    pub source_name: Buffer<128>,
    pub version: Buffer<MAX_VERSION_LENGTH>,
}

pub(crate) fn is_purl(text: &[u8]) -> bool {
    text.trim_ascii_start()
        .first_chunk::<4>()
        .is_some_and(|start| start.eq_ignore_ascii_case(b"pkg:"))
}

impl Purl {
    pub const EMPTY: Self = Self {
        ecosystem: Buffer::EMPTY,
        name: Buffer::EMPTY,
        source_name: Buffer::EMPTY,
        version: Buffer::EMPTY,
    };

    /// Fills an empty one, or says what cannot be mapped.
    pub fn read(&mut self, text: &[u8]) -> Result<(), Cause> {
        if !is_purl(text) {
            return Err(Cause::Package);
        }
        let text = &text.trim_ascii()["pkg:".len()..];
        let (text, _subpath) = split(text, b'#');
        let (path, qualifiers) = split(text, b'?');
        let (kind, path) = split(trim_slashes(path), b'/');
        let (mut path, mut version) = split_version(trim_slashes(path));
        let qualifier = |wanted: &[u8]| {
            let mut pairs = qualifiers.split(|&byte| byte == b'&').map(|pair| split(pair, b'='));
            pairs
                .find(|(key, _)| key.eq_ignore_ascii_case(wanted))
                .map_or(&b""[..], |(_, value)| value)
        };

        let is_distribution = meaning_of(kind, &[("deb", ()), ("rpm", ()), ("apk", ())]).is_some();
        if !is_distribution {
            self.name_ecosystem(kind, b"").ok_or(Cause::Ecosystem)?;
            decode(path, &mut self.name).ok_or(Cause::Package)?;
            return decode(version, &mut self.version).ok_or(Cause::Version);
        }

        let distribution;
        (distribution, path) = split(path, b'/');
        self.name_ecosystem(distribution, qualifier(b"distro")).ok_or(Cause::Ecosystem)?;
        let upstream = qualifier(b"upstream");
        if let Some(source) = source_of_rpm_file(upstream) {
            decode(source, &mut self.source_name).ok_or(Cause::Package)?;
        } else if !upstream.is_empty() {
            let source_version;
            (path, source_version) = split_upstream(upstream);
            version = if source_version.is_empty() { version } else { source_version };
        }
        decode(path, &mut self.name).ok_or(Cause::Package)?;
        self.write_version(qualifier(b"epoch"), version).ok_or(Cause::Version)
    }

    fn name_ecosystem(&mut self, name: &[u8], distro: &[u8]) -> Option<()> {
        decode(meaning_of(name, &ECOSYSTEMS).map_or(name, str::as_bytes), &mut self.ecosystem)?;
        if distro.is_empty() {
            return Some(());
        }
        // `debian-12` or `3.18.4`. A code name such as `jammy` has no number.
        let starts_number = |&at: &usize| {
            (at == 0 || distro[at - 1] == b'-')
                && matches!(distro[at..], [b'0'..=b'9', ..] | [b'v', b'0'..=b'9', ..])
        };
        let start = (0..distro.len()).find(starts_number)?;
        self.ecosystem.push(b":")?;
        decode(&distro[start..], &mut self.ecosystem)
    }

    fn write_version(&mut self, epoch: &[u8], version: &[u8]) -> Option<()> {
        decode(version, &mut self.version)?;
        if !epoch.is_empty() && !version.is_empty() && !self.version.as_bytes().contains(&b':') {
            self.version.clear();
            decode(epoch, &mut self.version)?;
            self.version.push(b":")?;
            decode(version, &mut self.version)?;
        }
        Some(())
    }
}

/// The text before and after the first `separator`. Without one, all of it comes before.
fn split(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    match text.iter().position(|&byte| byte == separator) {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, b""),
    }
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
        None => split(upstream, b'@'),
    }
}

/// The name in `name-version-release.src.rpm`.
fn source_of_rpm_file(file: &[u8]) -> Option<&[u8]> {
    file.strip_suffix(b".rpm")?.rsplitn(3, |&byte| byte == b'-').nth(2)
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
