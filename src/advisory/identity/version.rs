//! What tools write around a version, and the texts that stand for no one version.

use super::name::is_any_of;
use super::split_once;

/// What a gem's platform starts with: a processor, or a platform that has none.
#[rustfmt::skip]
const GEM_PLATFORMS: [&str; 26] = [
    "java", "jruby", "dalvik", "dotnet", "universal", "x86_64", "x86", "x64", "amd64", "i386", "i486",
    "i586", "i686", "aarch64", "arm64", "arm", "armv7l", "powerpc", "powerpc64le", "ppc64le", "s390x",
    "riscv64", "sparc", "mswin32", "mswin64", "mingw32",
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Versions {
    Plain,
    /// A platform may follow, as in `1.15.4-x86_64-linux`.
    Gem,
    /// Go's own are written as `go1.21.0 X:rangefunc`.
    Go,
    /// One with fewer than three numbers is a tag that moves.
    Action,
    /// `1.+` and `latest.release` float.
    Gradle,
    /// `dev-main` is a branch.
    Composer,
}

impl Versions {
    /// The version within `text`.
    pub fn bare(self, text: &[u8]) -> &[u8] {
        let text = text.trim_ascii();
        match self {
            Self::Gem => cut_at(text, |rest| match rest {
                [b'-', platform @ ..] => is_any_of(split_once(platform, b'-').0, &GEM_PLATFORMS),
                _ => false,
            }),
            Self::Go => {
                let text = if let [b'g', b'o', b'0'..=b'9', ..] = text { &text[2..] } else { text };
                cut_at(text, |rest| matches!(rest, [b' ' | b'-', b'X', b':', ..]))
            }
            _ => text,
        }
    }

    /// Whether `version` stands for whichever is newest.
    pub fn floats(self, version: &[u8]) -> bool {
        match self {
            Self::Action => {
                let numbers = cut_at(version, |rest| matches!(rest, [b'-' | b'+', ..]));
                numbers.split(|&byte| byte == b'.').count() < 3
            }
            Self::Gradle => version.ends_with(b"+") || version.starts_with(b"latest."),
            Self::Composer => super::strip_prefix_in_any_case(version, "dev-").is_some(),
            Self::Plain | Self::Gem | Self::Go => false,
        }
    }
}

/// `text` up to the first place where the rest `is_ending`.
fn cut_at(text: &[u8], is_ending: impl Fn(&[u8]) -> bool) -> &[u8] {
    &text[..(0..text.len()).find(|&at| is_ending(&text[at..])).unwrap_or(text.len())]
}
