//! The names of ecosystems, releases and packages, spelled so that all names of one thing are equal.

use alloc::string::String;
use alloc::vec::Vec;

use crate::scheme::meaning_of;

/// OSV's names for what other tools call otherwise.
const ALIASES: [(&str, &str); 6] = [
    ("golang", "go"),
    ("cargo", "crates.io"),
    ("gem", "rubygems"),
    ("composer", "packagist"),
    ("pip", "pypi"),
    ("dart", "pub"),
];

/// The name that stands for every package.
pub(crate) const ANY_PACKAGE: &[u8] = b"*";

/// Text that is put together on the stack, since judging allocates nothing.
#[derive(Clone)]
pub(crate) struct Buffer<const CAPACITY: usize> {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl<const CAPACITY: usize> Buffer<CAPACITY> {
    pub const EMPTY: Self = Self { bytes: [0; CAPACITY], len: 0 };

    /// `None` if they do not fit.
    pub fn push(&mut self, bytes: &[u8]) -> Option<()> {
        self.bytes.get_mut(self.len..self.len + bytes.len())?.copy_from_slice(bytes);
        self.len += bytes.len();
        Some(())
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}

/// An ecosystem and its release in one spelling, such as `ubuntu:18.04`.
pub(crate) struct Ecosystem {
    /// A CVE record's vendor, which stands where a release does, has up to 512 bytes.
    text: Buffer<520>,
    family_len: usize,
}

impl Ecosystem {
    /// `None` if it is too long.
    pub fn new(name: &[u8]) -> Option<Self> {
        let mut parts = name.splitn(2, |&byte| byte == b':');
        let family = parts.next()?.trim_ascii();
        let release = parts.next().unwrap_or_default().trim_ascii();
        let mut text = Buffer::EMPTY;
        text.push(meaning_of(family, &ALIASES).map_or(family, str::as_bytes))?;
        let family_len = text.len;
        if family.eq_ignore_ascii_case(b"cve") && !release.is_empty() {
            text.push(b":")?;
            text.push(release)?;
        } else {
            for part in release_parts(release) {
                text.push(b":")?;
                text.push(part)?;
            }
        }
        text.bytes[..text.len].make_ascii_lowercase();
        Some(Self { text, family_len })
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    /// The name without the release.
    pub fn family(&self) -> &[u8] {
        &self.as_bytes()[..self.family_len]
    }

    pub fn has_release(&self) -> bool {
        self.text.len > self.family_len
    }

    /// Whether its release is a code name, such as `bookworm`, where records have numbers.
    pub fn has_code_name(&self) -> bool {
        self.has_binary_packages()
            && self.has_release()
            && !self.as_bytes().iter().any(u8::is_ascii_digit)
    }

    pub fn is_cve(&self) -> bool {
        self.family() == b"cve"
    }

    /// Whether its records name source packages, while users see binary ones.
    pub fn has_binary_packages(&self) -> bool {
        matches!(self.family(), b"debian" | b"ubuntu")
    }

    /// The ecosystems whose entries apply to this one: with no release, with each start of this
    /// release up to a dot, and with all of it.
    pub fn applying(&self) -> impl DoubleEndedIterator<Item = &[u8]> {
        let text = self.as_bytes();
        let has_levels = !self.is_cve();
        let is_end = move |&end: &usize| {
            end == self.family_len || end == text.len() || has_levels && text[end] == b'.'
        };
        (self.family_len..=text.len()).filter(is_end).map(|end| &text[..end])
    }

    /// The bytes of a package's name in the one spelling.
    pub fn spell<'n>(&self, name: &'n [u8]) -> impl Iterator<Item = u8> + Clone + use<'n> {
        let rule = match self.family() {
            b"pypi" => NameRule::Pep503,
            b"nuget" | b"cve" => NameRule::AnyCase,
            b"maven" => NameRule::Maven,
            _ => NameRule::Exact,
        };
        let name = name.trim_ascii();
        (0..name.len()).filter_map(move |at| rule.byte_at(name, at))
    }

    /// Whether no record could name a package so.
    pub fn refuses_name(&self, name: &[u8]) -> bool {
        let name = name.trim_ascii();
        if self.family() == b"maven" && name != ANY_PACKAGE {
            let group_len = name.iter().position(|byte| b":/".contains(byte));
            return group_len.is_none_or(|len| len == 0 || len + 1 == name.len());
        }
        name.is_empty() || self.has_binary_packages() && name.contains(&b':')
    }
}

/// The parts of a release that count.
fn release_parts(release: &[u8]) -> impl Iterator<Item = &[u8]> {
    let before_url = match release.windows(3).position(|three| three == b"://") {
        Some(at) => &release[..release[..at].iter().rposition(|&byte| byte == b':').unwrap_or(0)],
        None => release,
    };
    let counts = |part: &&[u8]| {
        !(part.is_empty() || part.eq_ignore_ascii_case(b"lts") || part.eq_ignore_ascii_case(b"pro"))
    };
    before_url.split(|&byte| byte == b':').map(<[u8]>::trim_ascii).filter(counts).map(|part| {
        match part {
            [b'v' | b'V', b'0'..=b'9', ..] => &part[1..],
            _ => part,
        }
    })
}

#[derive(Clone, Copy)]
enum NameRule {
    Exact,
    AnyCase,
    /// `group/artifact` is `group:artifact`.
    Maven,
    /// Any letter case, and a run of `-`, `_` and `.` is one `-`.
    Pep503,
}

impl NameRule {
    fn byte_at(self, name: &[u8], at: usize) -> Option<u8> {
        let is_separator = |byte: u8| matches!(byte, b'-' | b'_' | b'.');
        match (self, name[at]) {
            (Self::Maven, b'/') => Some(b':'),
            (Self::Pep503, byte) if is_separator(byte) && at > 0 && is_separator(name[at - 1]) => {
                None
            }
            (Self::Pep503, byte) if is_separator(byte) => Some(b'-'),
            (Self::Pep503 | Self::AnyCase, byte) => Some(byte.to_ascii_lowercase()),
            (Self::Exact | Self::Maven, byte) => Some(byte),
        }
    }
}

/// A package's name, spelled so that all names of one package are equal. `None` if no record could
/// name a package so, as with a Maven name that has no group.
///
/// ```
/// assert_eq!(semver::package_key("PyPI", "My_Tool").unwrap(), "my-tool");
/// assert_eq!(semver::package_key("Maven", "log4j-core"), None);
/// ```
pub fn package_key(ecosystem: &str, name: &str) -> Option<String> {
    let ecosystem = Ecosystem::new(ecosystem.as_bytes())?;
    if ecosystem.refuses_name(name.as_bytes()) {
        return None;
    }
    String::from_utf8(Vec::from_iter(ecosystem.spell(name.as_bytes()))).ok()
}
