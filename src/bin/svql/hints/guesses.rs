//! Whether an answer could depend on how a found version was bent into SemVer.
//!
//! There is one test: the version is read again as it was written, in the generic order, and the
//! same question is asked of that. Each function gives a warning, or nothing if all is well.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use semver::{Bound, ErrorKind, Flags, Query, Release, Scheme, Spec, Version};

use super::schemes_that;
use crate::output::{quoted_for_shell, shown};

/// A found version as it was written: from its epoch, if it has one, to the end of its word.
#[derive(Clone, Copy)]
pub struct AsWritten<'a>(&'a [u8]);

impl<'a> AsWritten<'a> {
    /// The version that starts at `start` in `text`.
    pub fn at(text: &'a [u8], start: usize) -> Self {
        let mut rest = &text[start..];
        if let [before @ .., b':' | b'!'] = &text[..start] {
            let word_start = before
                .iter()
                .rposition(|byte| !byte.is_ascii_alphanumeric())
                .map_or(0, |at| at + 1);
            if text[word_start].is_ascii_digit() {
                rest = &text[word_start..];
            }
        }
        let is_in_word =
            |byte: &&u8| byte.is_ascii_graphic() && !b"\"'()[]{}<>,/=|$%".contains(byte);
        let word = &rest[..rest.iter().take_while(is_in_word).count()];
        // RPM's scheme reads any such word.
        Self(Scheme::Rpm.find(word).map_or(word, |place| &word[place]))
    }

    /// Up to three numbers mean the same in every order.
    fn is_plain(self) -> bool {
        let joiners = || self.0.iter().filter(|byte| !byte.is_ascii_digit());
        joiners().count() < 3
            && [b'.', b'_'].iter().any(|joiner| joiners().all(|byte| byte == joiner))
    }

    /// Whether finding dropped, moved or respelled any of it.
    pub fn is_bent(self) -> bool {
        !self.is_plain() && Version::check(self.0, Flags::LENIENT).is_err()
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
}

fn way_to_be_sure(versions: &[AsWritten<'_>]) -> String {
    let reads = |scheme: Scheme| versions.iter().all(|version| scheme.check(version.0).is_ok());
    schemes_that(reads).unwrap_or_else(|| "--scheme".into())
}

/// If the two are not in `order` as they were written.
pub fn order(
    left: AsWritten<'_>,
    right: AsWritten<'_>,
    order: impl FnOnce() -> Ordering,
) -> Option<String> {
    if left.0 == right.0 || left.is_plain() && right.is_plain() {
        return None;
    }
    let order = order();
    if left.compare(right) == Some(order) {
        return None;
    }
    let relation = match order {
        Ordering::Less => "below",
        Ordering::Equal => "equal to",
        Ordering::Greater => "above",
    };
    Some(format!(
        "read as SemVer, `{}` is {relation} `{}`, but it need not be; to be sure, use {}",
        shown(left.0),
        shown(right.0),
        way_to_be_sure(&[left, right])
    ))
}

/// If a version as it was written, and what it was read as, are not on the same side of `query`'s bounds.
pub fn matches<'a>(
    query: &Query,
    found: impl Iterator<Item = (&'a Version, AsWritten<'a>)>,
) -> Option<String> {
    let (as_read, as_written) = (query.to_spec(), in_generic_order(query));
    let is_doubted = |(version, written): &(&Version, AsWritten<'_>)| {
        let [epoch, rest] = written.parts();
        let is_within =
            epoch.iter().all(|&digit| digit == b'0') && as_written.contains(rest) == Ok(true);
        as_read.contains_key(&version.sort_key()) != is_within
    };
    let (version, written) = found.filter(|(_, written)| !written.is_plain()).find(is_doubted)?;
    Some(format!(
        "`{}` was read as SemVer's {version}, which can change whether it matches; to be sure, use {}",
        shown(written.0),
        way_to_be_sure(&[written])
    ))
}

/// The same bounds as a `generic` spec.
fn in_generic_order(query: &Query) -> Spec {
    let comparator = |operator: &str, bound: &Bound| {
        let or_equal = if bound.is_inclusive() { "=" } else { "" };
        match bound.juncture().prerelease() {
            "0" => format!("{operator}{or_equal}{}~", bound.juncture().truncate(Release::Patch)),
            _ => format!("{operator}{or_equal}{}", bound.juncture()),
        }
    };
    let mut specs = Vec::new();
    for range in query.ranges() {
        let text = format!("{} {}", comparator(">", range.lower()), comparator("<", range.upper()));
        specs.extend(Spec::parse_comparators(Scheme::Generic, text));
    }
    Spec::union_of(&specs).expect("they have one scheme")
}

/// If the version was bent, where there is no second answer to compare.
pub fn reading(written: AsWritten<'_>, version: &Version) -> Option<String> {
    if !written.is_bent() {
        return None;
    }
    let way = way_to_be_sure(&[written]);
    Some(format!("`{}` was read as SemVer's {version}; {way} reads it as it is", shown(written.0)))
}

/// If `text` holds another version that is as likely to be meant as the one at `place`, or that one
/// goes on with a number that was left out.
pub fn choice(text: &[u8], place: &Range<usize>) -> Option<String> {
    let (before, taken, after) = (&text[..place.start], &text[place.clone()], &text[place.end..]);
    // What stands in brackets, or in another clause, is about something else.
    let is_break =
        |side: &[u8], at: usize| b"()".contains(&side[at]) || side[at..].starts_with(b", ");
    let clause_start = (0..before.len()).rfind(|&at| is_break(before, at)).map_or(0, |at| at + 1);
    let clause_end = (0..after.len()).find(|&at| is_break(after, at)).unwrap_or(after.len());
    // A number within the version's own word is a part of a name, as in `python3.11-1.2.3`.
    let word_start = before.iter().rposition(|byte| b" \t/".contains(byte)).unwrap_or(0);
    for side in [&after[..clause_end], &before[clause_start.min(word_start)..word_start]] {
        let Ok((_, other_place)) = Version::find(side, Flags::empty()) else { continue };
        let other = &side[other_place];
        if other.contains(&b'.') && other != taken {
            let [text, taken, other] = [text, taken, other].map(shown);
            return Some(format!(
                "`{text}` holds `{taken}`, which was taken, and `{other}`; --after WORD takes the one after a word"
            ));
        }
    }
    // Cisco's `15.2(4)M`.
    let glued = after.split(|byte| b" \t,".contains(byte)).next()?;
    if !matches!(glued, [b'(' | b'[', b'0'..=b'9', ..]) {
        return None;
    }
    let [text, taken, glued] = [text, taken, glued].map(shown);
    Some(format!("`{text}` is read as `{taken}`, so its `{glued}` does not count"))
}

/// If `scheme`, which reads almost any text, took a package's name or architecture for a part of its version.
pub fn whole_name(text: &[u8], scheme: Scheme) -> Option<String> {
    if !matches!(scheme, Scheme::Rpm | Scheme::Alpm | Scheme::Maven) {
        return None;
    }
    let text = text.trim_ascii();
    let place = scheme.find(text).ok()?;
    if place.start <= "v".len() && text.len() - place.end <= ".".len() {
        return None;
    }
    let [text, version] = [text, &text[place]].map(shown);
    Some(format!("all of `{text}` is taken for a version; --find takes `{version}`"))
}

/// Unless more entries have the winner's prefix than any other.
pub fn prefix<'a>(
    winner: &[u8],
    winning: &'a [u8],
    all: impl Iterator<Item = &'a [u8]>,
) -> Option<String> {
    let without_v = |prefix: &'a [u8]| match prefix {
        [rest @ .., b'v' | b'V'] => rest,
        _ => prefix,
    };
    // For each prefix its count, and the first spelling of it.
    let mut counts = HashMap::<_, (usize, &[u8])>::new();
    for prefix in all {
        let (count, _) = counts.entry(without_v(prefix)).or_insert((0, prefix));
        *count += 1;
    }
    let own_count = counts.remove(without_v(winning)).map_or(0, |(count, _)| count);
    let (count, usual) = counts.into_values().max()?;
    if count < own_count {
        return None;
    }
    let quoted = quoted_for_shell(usual);
    let quoted = if quoted.starts_with('\'') { quoted } else { format!("'{quoted}'") };
    let winner = shown(winner);
    Some(format!(
        "`{winner}` does not start as most entries do; to choose among those, use --prefix {quoted}"
    ))
}

/// How many pre-releases within the bounds were not taken.
pub fn left_out(count: usize, has_vendor_suffix: bool) -> String {
    let subject = match count {
        1 => "1 pre-release within the bounds was".into(),
        _ => format!("{count} pre-releases within the bounds were"),
    };
    let vendor = if has_vendor_suffix {
        ", and --scheme generic takes a vendor's suffix for a release"
    } else {
        ""
    };
    format!("{subject} left out; --include-prerelease takes pre-releases{vendor}")
}

/// If `--find` would read `text` otherwise than coercion did.
pub fn coercion(text: &[u8], coerced: &Version, keeps_prerelease: bool) -> Option<String> {
    let other = match Version::find(text, Flags::empty()) {
        Ok((found, place)) => {
            let found = if keeps_prerelease { found } else { found.truncate(Release::Patch) };
            let written = AsWritten::at(text, place.start);
            if written.is_bent() {
                format!("--find {} reads all of `{}`", way_to_be_sure(&[written]), shown(written.0))
            } else if found.cmp_with_build(coerced).is_ne() {
                format!("--find reads it as {found}")
            } else {
                return None;
            }
        }
        Err(error) if error.kind() == ErrorKind::NoVersionFound => {
            "--find sees no version in it".into()
        }
        Err(_) => return None,
    };
    Some(format!("coercion reads `{}` as {coerced}; {other}", shown(text)))
}
