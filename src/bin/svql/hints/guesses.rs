//! Whether an answer could depend on how a found version was bent into SemVer.
//!
//! There is one test: the version is read again as it was written, in the generic order, and the
//! same question is asked of that.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use semver::{Bound, Flags, Query, Scheme, Version};

use super::{LENIENT, schemes_that};
use crate::output::{shown, warn};

/// A found version as it was written: from its epoch, if it has one, to the end of its word.
#[derive(Clone, Copy)]
pub struct Written<'a>(&'a [u8]);

impl<'a> Written<'a> {
    /// The version that starts at `start` in `text`.
    pub fn at(text: &'a [u8], start: usize) -> Self {
        let epoch = match &text[..start] {
            [before @ .., b':' | b'!'] => {
                before.iter().rev().take_while(|it| it.is_ascii_alphanumeric()).count() + 1
            }
            _ => 0,
        };
        let rest = &text[start - if text[start - epoch].is_ascii_digit() { epoch } else { 0 }..];
        let word = rest
            .split(|byte| !byte.is_ascii_graphic() || b"\"'()[]{}<>,/=|$%".contains(byte))
            .next()
            .unwrap_or(rest);
        // RPM's scheme reads any such word.
        Self(Scheme::Rpm.find(word).map_or(word, |place| &word[place]))
    }

    /// Up to three numbers mean the same in every order.
    fn is_plain(self) -> bool {
        let joiners = || self.0.iter().filter(|byte| !byte.is_ascii_digit());
        joiners().count() < 3 && [b'.', b'_'].iter().any(|joiner| joiners().all(|it| it == joiner))
    }

    /// Whether finding dropped, moved or respelled any of it.
    pub fn is_bent(self) -> bool {
        !self.is_plain() && Version::check(self.0, LENIENT).is_err()
    }

    /// Whether SemVer takes for a pre-release what is more likely a vendor's suffix.
    pub fn has_vendor_suffix(self) -> bool {
        Scheme::Generic.is_prerelease(self.0) == Ok(false)
    }

    /// The generic order, after that of the epochs.
    fn compare(self, other: Self) -> Option<Ordering> {
        let ([our_epoch, ours], [their_epoch, theirs]) = (self.parts(), other.parts());
        let epochs = if our_epoch == their_epoch {
            Ordering::Equal
        } else {
            Scheme::Generic.compare(our_epoch, their_epoch).ok()?
        };
        Some(epochs.then(Scheme::Generic.compare(ours, theirs).ok()?))
    }

    fn parts(self) -> [Cow<'a, [u8]>; 2] {
        let (epoch, rest) = match self.0.iter().position(|byte| b":!".contains(byte)) {
            Some(at) => (&self.0[..at], &self.0[at + 1..]),
            None => (&b"0"[..], self.0),
        };
        // RPM's `^` leads to a later version, as `+` does here.
        let respelled =
            || rest.iter().map(|&byte| if byte == b'^' { b'+' } else { byte }).collect();
        [epoch.into(), if rest.contains(&b'^') { respelled() } else { rest.into() }]
    }

    /// The flag that reads it as it is.
    pub fn way_to_be_sure(self) -> String {
        way_to_be_sure(&[self])
    }
}

fn way_to_be_sure(versions: &[Written<'_>]) -> String {
    let reads = |scheme: Scheme| versions.iter().all(|it| scheme.check(it.0).is_ok());
    schemes_that(reads).unwrap_or_else(|| "--scheme".into())
}

/// Warns and returns true if the two are not in `order` as they were written.
pub fn doubts_order(
    left: Written<'_>,
    right: Written<'_>,
    order: impl FnOnce() -> Ordering,
) -> bool {
    if left.0 == right.0 || left.is_plain() && right.is_plain() {
        return false;
    }
    let order = order();
    let is_doubted = left.compare(right) != Some(order);
    if is_doubted {
        let relation = ["below", "equal to", "above"][(order as i8 + 1) as usize];
        warn(format_args!(
            "read as SemVer, `{}` is {relation} `{}`, but it need not be; to be sure, use {}",
            shown(left.0),
            shown(right.0),
            way_to_be_sure(&[left, right])
        ));
    }
    is_doubted
}

/// Warns if `written` and what it was read as are not on the same side of `query`'s bounds.
pub fn doubt_matches<'a>(query: &Query, found: impl Iterator<Item = (&'a Version, Written<'a>)>) {
    let text = |bound: &Bound| match bound.juncture().prerelease() {
        "0" => format!("{}~", bound.juncture().truncate(semver::Release::Patch)),
        _ => bound.juncture().to_string(),
    };
    let texts: Vec<_> =
        query.ranges().iter().map(|it| [text(it.lower()), text(it.upper())]).collect();
    let is_within = |range: &semver::Range, [low, high]: [Ordering; 2]| {
        (low.is_lt() || low.is_eq() && range.lower().is_inclusive())
            && (high.is_gt() || high.is_eq() && range.upper().is_inclusive())
    };
    let is_doubted = |(version, written): &(&Version, Written<'_>)| {
        let order = |bound: &String| {
            Written(bound.as_bytes()).compare(*written).unwrap_or(Ordering::Greater)
        };
        let as_read = query.ranges().iter().any(|it| {
            is_within(it, [it.lower(), it.upper()].map(|bound| bound.juncture().cmp(version)))
        });
        let as_written = query
            .ranges()
            .iter()
            .zip(&texts)
            .any(|(it, texts)| is_within(it, texts.each_ref().map(order)));
        as_read != as_written
    };
    if let Some((version, written)) = found.filter(|it| !it.1.is_plain()).find(is_doubted) {
        warn(format_args!(
            "`{}` was read as SemVer's {version}, which can change whether it matches; to be sure, use {}",
            shown(written.0),
            written.way_to_be_sure()
        ));
    }
}

/// Warns if the version was bent, where there is no second answer to compare.
pub fn doubt_reading(written: Written<'_>, version: &Version) {
    if written.is_bent() {
        warn(format_args!(
            "`{}` was read as SemVer's {version}; {} reads it as it is",
            shown(written.0),
            written.way_to_be_sure()
        ));
    }
}

/// Warns and returns true if another version in `text` is as likely to be the one that is meant.
pub fn doubts_choice(text: &[u8], place: &Range<usize>) -> bool {
    let rest = &text[place.end..];
    let clause_len = rest
        .iter()
        .enumerate()
        .position(|(at, &byte)| byte == b'(' || rest[at..].starts_with(b", "));
    let clause = &rest[..clause_len.unwrap_or(rest.len())];
    let is_run = |(_, other): &(Version, Range<usize>)| clause[other.clone()].contains(&b'.');
    let other = Version::find(clause, Flags::empty()).ok().filter(is_run);
    other.inspect(|(_, other)| {
        warn(format_args!(
            "`{}` holds `{}`, which was taken, and `{}`; --after WORD takes the one after a word",
            shown(text),
            shown(&text[place.clone()]),
            shown(&clause[other.clone()])
        ));
    }).is_some()
}

/// Warns unless more entries have the winner's prefix than any other.
pub fn doubt_prefix<'a>(winner: &[u8], winning: &'a [u8], all: impl Iterator<Item = &'a [u8]>) {
    let bare = |prefix: &'a [u8]| {
        prefix.strip_suffix(b"v").or(prefix.strip_suffix(b"V")).unwrap_or(prefix)
    };
    let mut counts = HashMap::<_, (usize, &[u8])>::new();
    all.for_each(|prefix| counts.entry(bare(prefix)).or_insert((0, prefix)).0 += 1);
    let own = counts.remove(bare(winning)).map_or(0, |it| it.0);
    if let Some((_, usual)) = counts.into_values().max().filter(|it| it.0 >= own) {
        warn(format_args!(
            "`{}` does not start as most entries do; to choose among those, use --prefix '{}'",
            shown(winner),
            shown(usual)
        ));
    }
}

/// Says how many pre-releases within the bounds were not taken.
pub fn note_left_out(count: usize, has_vendor_suffix: bool) {
    let subject = if count == 1 {
        "1 pre-release within the bounds was".into()
    } else {
        format!("{count} pre-releases within the bounds were")
    };
    let vendor = if has_vendor_suffix {
        ", and --scheme generic takes a vendor's suffix for a release"
    } else {
        ""
    };
    warn(format_args!("{subject} left out; --include-prerelease takes pre-releases{vendor}"));
}

/// Warns and returns true if `--find` would read `text` otherwise than coercion did.
pub fn doubts_coercion(text: &[u8], coerced: &Version, keeps_prerelease: bool) -> bool {
    let other = match Version::find(text, Flags::empty()) {
        Ok((found, place)) => {
            let found =
                if keeps_prerelease { found } else { found.truncate(semver::Release::Patch) };
            match Written::at(text, place.start) {
                written if written.is_bent() => format!(
                    "--find {} reads all of `{}`",
                    written.way_to_be_sure(),
                    shown(written.0)
                ),
                _ if found.cmp_with_build(coerced).is_eq() => return false,
                _ => format!("--find reads it as {found}"),
            }
        }
        Err(error) if error.kind() == semver::ErrorKind::NoVersionFound => {
            "--find sees no version in it".into()
        }
        Err(_) => return false,
    };
    warn(format_args!("coercion reads `{}` as {coerced}; {other}", shown(text)));
    true
}
