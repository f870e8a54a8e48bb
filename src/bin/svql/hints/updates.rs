//! What `updates` says of the versions that it passed over, and of winners that may be wrong.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use semver::{Channel, Flags, Offer, Scheme, Version};

use super::labels;
use crate::output::{quoted_for_shell, shown};

const YEARS: RangeInclusive<u32> = 1990..=2099;

pub struct Advice<'a> {
    pub scheme: Scheme,
    pub current: &'a [u8],
    /// The least stable one that is taken.
    pub channel: Channel,
    pub flags: Flags,
}

impl Advice<'_> {
    /// Why `entry`, which holds `version`, is no update, and what takes it.
    pub fn passed_over(&self, entry: &[u8], version: &[u8], reason: Offer) -> String {
        let parts = self.scheme.parts(version).ok();
        let channel = parts.as_ref().map_or(Channel::Stable, |parts| parts.channel());
        let flavour = parts.as_ref().map_or("", |parts| parts.flavour());
        let own_flavour = self.scheme.parts(self.current).map_or("", |parts| parts.flavour());
        let is_commit = parts
            .as_ref()
            .is_none_or(|parts| parts.numbers().next().is_some_and(|first| first.len() < 8));
        let (why, mut ways) = match reason {
            // With --find, what stands around the version can differ too.
            Offer::OtherFlavour
                if flavour.eq_ignore_ascii_case(own_flavour)
                    && self.flags.contains(Flags::FIND) =>
            {
                let start = memchr::memmem::find(entry, version).unwrap_or(0);
                (
                    "for the other name before it",
                    vec![format!("--prefix {}", quoted_for_shell(&entry[..start]))],
                )
            }
            Offer::OtherFlavour => (
                "for its other flavour",
                vec![format!("--flavour {}", quoted_for_shell(flavour.as_bytes()))],
            ),
            Offer::Stray if is_commit => ("as a commit", vec![]),
            Offer::Stray => ("as a date", vec!["--within '*'".into()]),
            Offer::Outside => ("as outside the range", vec!["a wider --within".into()]),
            Offer::OtherPrecision => {
                ("for its other precision", vec!["leaving out --same-precision".into()])
            }
            _ => ("as less stable", vec![]),
        };
        if channel > self.channel && (reason == Offer::LessStable || !ways.is_empty()) {
            ways.push(format!("--channel {channel}"));
        }
        let way =
            if ways.is_empty() { String::new() } else { format!("; {} takes it", ways.join(" ")) };
        format!("`{}` is newer, and is passed over {why}{way}", shown(entry))
    }

    /// A warning if SemVer orders `version` and another otherwise than their counters do.
    pub fn doubt_counters(&self, version: &[u8], others: &[Cow<'_, [u8]>]) -> Option<String> {
        let flags = Flags::LENIENT | self.flags & Flags::SPLIT_COUNTERS;
        let read = |text: &[u8]| Version::parse_with(text, flags).ok();
        let ours =
            read(version).filter(|ours| self.scheme == Scheme::Semver && ours.is_prerelease())?;
        others.iter().find_map(|other| labels::order(&ours, &read(other)?, false))
    }

    /// A warning if `winner` may be of an older numbering, by years.
    pub fn doubt_year(&self, winner: &[u8]) -> Option<String> {
        let year_of = |version: &[u8]| {
            let first = self.scheme.parts(version).ok()?.numbers().next()?;
            first.parse().ok().filter(|number| YEARS.contains(number))
        };
        let year: u32 = year_of(winner).filter(|_| year_of(self.current).is_none())?;
        Some(format!(
            "`{}` starts with what looks like a year, and `{}` does not; if it is of another numbering, rule out {year} with --within",
            shown(winner),
            shown(self.current)
        ))
    }
}
