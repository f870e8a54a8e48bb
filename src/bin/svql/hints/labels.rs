//! Whether SemVer orders a label otherwise than its author is likely to have meant.

use semver::{Flags, Version};

/// If `beta9` is above `beta11`, or what `git describe` printed is below its tag.
pub fn order(left: &Version, right: &Version, has_scheme: bool) -> Option<String> {
    let numbers = |version: &Version| (version.major(), version.minor(), version.patch());
    if numbers(left) != numbers(right) {
        return None;
    }
    match (is_described(left), is_described(right)) {
        (true, false) => return Some(described(left)),
        (false, true) => return Some(described(right)),
        _ => {}
    }
    if !differ_in_a_counters_length(left.prerelease().as_bytes(), right.prerelease().as_bytes()) {
        return None;
    }
    let (low, high) = if left < right { (left, right) } else { (right, left) };
    if split(low)? <= split(high)? {
        return None;
    }
    let way = if has_scheme { "--scheme generic" } else { "--split-counters" };
    Some(format!(
        "SemVer puts {low} below {high}, since it compares their labels as text; {way} compares the numbers in them"
    ))
}

/// The version with its counters split.
pub fn split(version: &Version) -> Option<Version> {
    Version::parse_with(version.to_string(), Flags::LENIENT | Flags::SPLIT_COUNTERS).ok()
}

/// Whether its label is a count of commits and a hash, as in `v2.1.0-14-gabc1234`.
pub fn is_described(version: &Version) -> bool {
    let label = version.prerelease();
    let after_count = label.trim_start_matches(|c: char| c.is_ascii_digit());
    // Split counters have made dots of the hyphens.
    let hash = after_count.strip_prefix("-g").or(after_count.strip_prefix(".g."));
    after_count.len() < label.len()
        && hash.is_some_and(|hash| hash.starts_with(|c: char| c.is_ascii_hexdigit()))
}

pub fn described(version: &Version) -> String {
    format!(
        "{version} looks like a commit after its tag, from `git describe`, and SemVer puts it below that tag; \
         --scheme generic puts it above"
    )
}

/// Only then can text and numbers be ordered differently. It is quick, since a sort asks it of every pair.
fn differ_in_a_counters_length(left: &[u8], right: &[u8]) -> bool {
    let shared = left.iter().zip(right).take_while(|(ours, theirs)| ours == theirs).count();
    let digits =
        |label: &[u8]| label[shared..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits(left) != digits(right)
}

/// Whether an identifier of its label has both digits and other characters.
pub fn has_glued_counter(version: &Version) -> bool {
    let is_glued =
        |pair: &[u8]| pair[0].is_ascii_digit() != pair[1].is_ascii_digit() && !pair.contains(&b'.');
    version.prerelease().as_bytes().windows(2).any(is_glued) || is_described(version)
}
