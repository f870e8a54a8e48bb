//! The spellings of a release, which follows the first colon of an ecosystem.

use super::name::is_no_name;
use super::{split_once, strip_prefix_in_any_case};
use crate::scheme::meaning_of;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Releases {
    /// Parts between colons, such as `Pro:18.04:LTS`.
    Parts,
    /// The same, where a code name stands for its number.
    CodeNames(&'static [(&'static str, &'static str)]),
    /// `enterprise_linux:8::baseos` and `8.6` are 8.
    RedHat,
    /// `Linux Enterprise Server 15 SP5-LTSS` is 15.5.
    Suse,
    /// `Leap 15.5 NonFree` is 15.5.
    Leap,
    /// A CVE record's vendor, whole.
    Vendor,
}

#[rustfmt::skip]
pub(super) const DEBIAN_CODE_NAMES: &[(&str, &str)] = &[
    ("woody", "3.0"), ("sarge", "3.1"), ("etch", "4.0"), ("lenny", "5.0"), ("squeeze", "6.0"),
    ("wheezy", "7"), ("jessie", "8"), ("stretch", "9"), ("buster", "10"), ("bullseye", "11"),
    ("bookworm", "12"), ("trixie", "13"), ("forky", "14"), ("duke", "15"),
];

#[rustfmt::skip]
pub(super) const UBUNTU_CODE_NAMES: &[(&str, &str)] = &[
    ("precise", "12.04"), ("quantal", "12.10"), ("raring", "13.04"), ("saucy", "13.10"),
    ("trusty", "14.04"), ("utopic", "14.10"), ("vivid", "15.04"), ("wily", "15.10"),
    ("xenial", "16.04"), ("yakkety", "16.10"), ("zesty", "17.04"), ("artful", "17.10"),
    ("bionic", "18.04"), ("cosmic", "18.10"), ("disco", "19.04"), ("eoan", "19.10"),
    ("focal", "20.04"), ("groovy", "20.10"), ("hirsute", "21.04"), ("impish", "21.10"),
    ("jammy", "22.04"), ("kinetic", "22.10"), ("lunar", "23.04"), ("mantic", "23.10"),
    ("noble", "24.04"), ("oracular", "24.10"), ("plucky", "25.04"), ("questing", "25.10"),
    ("resolute", "26.04"),
];

impl Releases {
    /// Gives `write` the pieces of the one spelling of `release`, with a colon before each part.
    pub fn spell(self, release: &[u8], write: &mut dyn FnMut(&[u8]) -> Option<()>) -> Option<()> {
        let numbers = match self {
            Self::Vendor if is_no_name(release) => return Some(()),
            Self::Vendor => Some((release, None)),
            Self::RedHat => red_hat_number(release).map(|number| (number, None)),
            Self::Suse => suse_numbers(release).map(|(number, pack)| (number, Some(pack))),
            Self::Leap => leap_number(release).map(|number| (number, None)),
            Self::Parts | Self::CodeNames(_) => None,
        };
        if let Some((first, second)) = numbers {
            write(b":")?;
            write(first)?;
            if let Some(second) = second {
                write(b".")?;
                write(second)?;
            }
            return Some(());
        }
        let code_names = if let Self::CodeNames(table) = self { table } else { &[] };
        for part in parts(release) {
            write(b":")?;
            write(meaning_of(part, code_names).map_or(part, str::as_bytes))?;
        }
        Some(())
    }
}

/// Whether `release` has `wider` as one of its parts, or as a part's start up to a dot. Both are in
/// the one spelling.
pub(super) fn is_narrower(release: &[u8], wider: &[u8]) -> bool {
    let starts_with_wider = |part: &[u8]| matches!(part.strip_prefix(wider), Some([] | [b'.', ..]));
    release != wider && release.split(|&byte| byte == b':').any(starts_with_wider)
}

/// The parts of a release that count.
fn parts(release: &[u8]) -> impl Iterator<Item = &[u8]> {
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

fn red_hat_number(release: &[u8]) -> Option<&[u8]> {
    let mut parts = parts(release);
    let mut number = parts.next()?;
    if number.eq_ignore_ascii_case(b"enterprise_linux") {
        number = parts.next()?;
    } else if parts.next().is_some() {
        return None;
    }
    is_dotted_number(number).then(|| split_once(number, b'.').0)
}

/// The release and its service pack. A module's name may hold a number, as `Python 3 15 SP5` does.
fn suse_numbers(release: &[u8]) -> Option<(&[u8], &[u8])> {
    let product = strip_prefix_in_any_case(release, "linux enterprise")?;
    let mut number = None;
    for word in product.split(|byte| b" -:".contains(byte)) {
        let pack = strip_prefix_in_any_case(word, "sp").filter(|digits| is_number(digits));
        if let Some(pack) = pack {
            return Some((number?, pack));
        }
        if is_number(word) {
            number = Some(word);
        }
    }
    Some((number?, b"0"))
}

fn leap_number(release: &[u8]) -> Option<&[u8]> {
    let (number, _) = split_once(strip_prefix_in_any_case(release, "leap ")?, b' ');
    is_dotted_number(number).then_some(number)
}

fn is_number(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

fn is_dotted_number(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'.').all(is_number)
}
