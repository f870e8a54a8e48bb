//! The choice of updates as a plain loop, which the library must equal.

use semver::{Scheme, UpdatePolicy, Updates, VersionParts};

/// The text without its flavour.
fn bare<'a>(text: &'a [u8], parts: &VersionParts<'_>) -> &'a str {
    let text = std::str::from_utf8(text).unwrap().trim();
    match parts.flavour() {
        "" => text,
        flavour => {
            text.strip_suffix(flavour).unwrap().trim_end_matches(['-', '+', '_', '.', '~', '#'])
        }
    }
}

fn leading_numbers<'a>(parts: &VersionParts<'a>) -> [&'a str; 3] {
    let number = |place| parts.numbers().nth(place).unwrap_or("");
    [parts.epoch(), number(0), number(1)].map(|digits| digits.trim_start_matches('0'))
}

pub fn check_updates(scheme: Scheme, current: &[u8], texts: &[Vec<u8>], policy: UpdatePolicy<'_>) {
    let actual = scheme.updates(current, texts, policy);
    let Ok(own) = scheme.parts(current) else { return assert!(actual.is_err()) };
    let mut expected = Updates::default();
    let mut candidates = [Vec::new(), Vec::new(), Vec::new()];
    for (place, text) in texts.iter().enumerate() {
        let Ok(parts) = scheme.parts(text) else {
            expected.invalid += 1;
            continue;
        };
        let key = scheme.key(bare(text, &parts)).unwrap();
        let has_precision = parts.numbers().count() == own.numbers().count();
        if key <= scheme.key(bare(current, &own)).unwrap() {
            continue;
        } else if !parts.flavour().eq_ignore_ascii_case(own.flavour()) {
            expected.other_flavour += 1;
        } else if parts.channel() > policy.least_stable {
            expected.less_stable += 1;
        } else if policy.within.is_none_or(|spec| spec.contains_key(&key))
            && (has_precision || !policy.same_precision)
        {
            let (ours, theirs) = (leading_numbers(&own), leading_numbers(&parts));
            let kind = if ours[..2] != theirs[..2] { 2 } else { usize::from(ours != theirs) };
            candidates[kind].push((key, has_precision, std::cmp::Reverse(place)));
        }
    }
    [expected.patch, expected.minor, expected.major] =
        candidates.map(|of_kind| of_kind.into_iter().max().map(|(_, _, place)| place.0));
    assert_eq!(actual, Ok(expected), "{scheme} `{}`", current.escape_ascii());
}
