//! The spellings of a package's name, and the names that no record would use.

use super::spellings::{Packages, Spellings};
use super::strip_prefix_in_any_case;

/// The name that stands for every package.
pub(crate) const ANY_PACKAGE: &[u8] = b"*";

/// No source package of Debian or Ubuntu has one of these names.
const DEBIAN_BINARIES: [&str; 5] = ["libc6", "zlib1g", "libgcc-s1", "libstdc++6", "libpam0g"];

#[rustfmt::skip]
const ARCHITECTURES: [&str; 29] = [
    "x86_64", "x86_64_v2", "amd64", "x86", "i386", "i486", "i586", "i686", "aarch64", "arm64",
    "armel", "armhf", "armv6hl", "armv7", "armv7l", "armv7hl", "ppc", "ppc64", "ppc64le", "ppc64el",
    "s390", "s390x", "riscv64", "mipsel", "mips64el", "loong64", "loongarch64", "noarch", "src",
];

/// Which names mean one package. Letter case counts only where it is said to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Names {
    AnyCase,
    /// Two packages can differ by case alone.
    CaseCounts,
    /// The same, and `group/artifact` is `group:artifact`.
    Maven,
    /// A run of `-`, `_` and `.` is one `-`.
    Pep503,
    /// `_` is `-`.
    Crate,
    /// A URL's subpath may go on to name the module.
    GoModule,
    /// A repository, without `https://` and all from `.git` on.
    Swift,
}

impl Names {
    pub fn minds_case(self) -> bool {
        matches!(self, Self::CaseCounts | Self::Maven)
    }

    /// The bytes of a name in the one spelling.
    pub fn spell(self, name: &[u8]) -> impl Iterator<Item = u8> + Clone {
        self.spell_with_case(name, self.minds_case())
    }

    /// The same in small letters, even where case counts.
    pub fn spell_in_small_letters(self, name: &[u8]) -> impl Iterator<Item = u8> + Clone {
        self.spell_with_case(name, false)
    }

    fn spell_with_case(self, name: &[u8], keeps_case: bool) -> impl Iterator<Item = u8> + Clone {
        let name = if self == Self::Swift { repository(name) } else { name.trim_ascii() };
        let is_separator = |byte: u8| matches!(byte, b'-' | b'_' | b'.');
        (0..name.len()).filter_map(move |at| match (self, name[at]) {
            (Self::Maven, b'/') => Some(b':'),
            (Self::Crate, b'_') => Some(b'-'),
            (Self::Pep503, byte) if is_separator(byte) => {
                let goes_on = at > 0 && is_separator(name[at - 1]);
                if goes_on { None } else { Some(b'-') }
            }
            (_, byte) if keeps_case => Some(byte),
            _ => Some(small_byte(name, at)),
        })
    }
}

/// The byte at `at` of `text` in small letters.
pub(super) fn small_byte(text: &[u8], at: usize) -> u8 {
    if text[at].is_ascii() {
        text[at].to_ascii_lowercase()
    } else {
        small_byte_beyond_ascii(text, at).unwrap_or(text[at])
    }
}

/// `None` where the text is not UTF-8, and for the few letters whose small form has another length.
#[cold]
fn small_byte_beyond_ascii(text: &[u8], at: usize) -> Option<u8> {
    let is_first_byte = |&start: &usize| text[start] & 0xc0 != 0x80;
    let start = (at.saturating_sub(3)..=at).rev().find(is_first_byte)?;
    let bytes = &text[start..text.len().min(start + 4)];
    let letter = bytes.utf8_chunks().next()?.valid().chars().next()?;
    let small =
        letter.to_lowercase().next().filter(|small| small.len_utf8() == letter.len_utf8())?;
    small.encode_utf8(&mut [0; 4]).as_bytes().get(at - start).copied()
}

pub(super) fn repository(name: &[u8]) -> &[u8] {
    let name = name.trim_ascii();
    let name = strip_prefix_in_any_case(name, "https://").unwrap_or(name);
    // The `.git` of `www.github.com` ends nothing.
    let starts_ending = |&at: &usize| {
        let rest = strip_prefix_in_any_case(&name[at..], ".git");
        rest.is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_alphanumeric))
    };
    &name[..(0..name.len()).find(starts_ending).unwrap_or(name.len())]
}

/// What CVE records write for a vendor or a product that they do not name.
pub(crate) fn is_no_name(name: &[u8]) -> bool {
    is_any_of(name.trim_ascii(), &["", "n/a", "unknown", "unspecified"])
}

/// Whether it holds only what packages' names commonly do, unlike `requests[socks]` or `a@1.0`.
pub(super) fn is_plain(name: &[u8]) -> bool {
    let is_common = |byte: &u8| byte.is_ascii_alphanumeric() || b"._-+~/:".contains(byte);
    let unscoped = name.strip_prefix(b"@").unwrap_or(name);
    !unscoped.is_empty() && unscoped.iter().all(is_common) && !super::is_purl(name)
}

/// Whether no record of this ecosystem could name a package so.
pub(super) fn is_impossible(name: &[u8], spellings: &Spellings) -> bool {
    if spellings.names == Names::Maven && name != ANY_PACKAGE {
        let group_len = name.iter().position(|byte| b":/".contains(byte));
        return group_len.is_none_or(|len| len == 0 || len + 1 == name.len());
    }
    match spellings.packages {
        _ if name.is_empty() => true,
        Packages::DebianSources if name.contains(&b':') => true,
        Packages::Sources | Packages::DebianSources => ends_in_architecture(name),
        Packages::Installed | Packages::Products => false,
    }
}

fn ends_in_architecture(name: &[u8]) -> bool {
    let last_mark = name.iter().rposition(|byte| b":.".contains(byte));
    last_mark.is_some_and(|at| is_any_of(&name[at + 1..], &ARCHITECTURES))
}

pub(super) fn is_debian_binary(name: &[u8]) -> bool {
    is_any_of(name, &DEBIAN_BINARIES)
}

pub(super) fn is_any_of(word: &[u8], words: &[&str]) -> bool {
    words.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word))
}
