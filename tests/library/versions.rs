//! Versions: order, leniencies, coercion and limits.

use std::cmp::Ordering;
use std::collections::HashSet;

use semver::ErrorKind::{self, *};
use semver::{Flags, Identifier, Label, MAX_NUMBER, MAX_VERSION_LENGTH, Version};
use support::{for_seeds, generate, version};

fn peer(version: &Version) -> semver_crate::Version {
    version.to_string().parse().unwrap()
}

#[test]
fn order_is_total_and_is_semver_precedence() {
    for_seeds(30_000, |rng| {
        let [a, b, c] = [(); 3].map(|()| generate::version(rng));
        assert_eq!(a.cmp(&b), peer(&a).cmp_precedence(&peer(&b)), "{a} {b}");
        assert_eq!(
            Version::compare_texts(a.to_string(), b.to_string(), Flags::empty()),
            Ok(a.cmp(&b))
        );
        assert_eq!(HashSet::from([&a, &b]).len() == 1, a == b, "{a} {b}");
        for compare in [Version::cmp, Version::cmp_with_build] {
            assert_eq!(compare(&a, &b), compare(&b, &a).reverse(), "{a} {b}");
            assert!(compare(&a, &b) != compare(&b, &c) || compare(&a, &c) == compare(&a, &b));
        }
        assert_eq!(a.cmp_with_build(&b).is_eq(), a.to_string() == b.to_string());
        assert!(Version::MIN <= a && a <= Version::MAX);
    });
}

#[test]
fn labels_and_builds_order_as_documented() {
    let ascending = "1.0.0-0 1.0.0-0.0 1.0.0-9 1.0.0-10 1.0.0-99999999999999999999999 1.0.0-- 1.0.0-0a \
        1.0.0-A 1.0.0-a 1.0.0-a.9 1.0.0-a.10 1.0.0-a.10a 1.0.0-a.9a 1.0.0-a- 1.0.0-a10 1.0.0-a9 1.0.0 \
        1.0.0+0 1.0.0+01 1.0.0+1 1.0.0+01.a 1.0.0+2 1.0.0+010 1.0.0+a";
    let versions: Vec<_> = ascending.split(' ').map(version).collect();
    for (i, a) in versions.iter().enumerate() {
        for (j, b) in versions.iter().enumerate() {
            assert_eq!(a.cmp_with_build(b), i.cmp(&j), "{a} {b}");
        }
    }
}

#[test]
fn parts_survive_every_kind_of_storage() {
    for number in generate::EDGE_NUMBERS {
        for (place, length) in (0..3).flat_map(|place| (0..24).map(move |length| (place, length))) {
            let mut numbers = [1, 2, 3];
            numbers[place] = number;
            for (label, build) in [("a".repeat(length), ""), ("a".repeat(length), "b.1")] {
                let made = Version::new(numbers[0], numbers[1], numbers[2], &label, build).unwrap();
                for v in [version(&made.to_string()), made] {
                    assert_eq!(
                        ([v.major(), v.minor(), v.patch()], v.prerelease(), v.build()),
                        (numbers, &*label, build)
                    );
                    assert_eq!(v.is_prerelease(), length > 0);
                }
            }
        }
    }
}

#[test]
fn each_leniency_accepts_its_own_text_and_no_other() {
    for (text, needed, strict_form) in [
        ("v1.2.3", Flags::ALLOW_V, "1.2.3"),
        ("V1.2.3", Flags::ALLOW_V, "1.2.3"),
        ("01.02.003-rc.01.00.0a+007", Flags::ALLOW_LEADING_ZEROS, "1.2.3-rc.1.0.0a+007"),
        ("1.2", Flags::ALLOW_PARTIAL, "1.2.0"),
        ("1-rc+b", Flags::ALLOW_PARTIAL, "1.0.0-rc+b"),
        ("v01", Flags::ALLOW_V | Flags::ALLOW_LEADING_ZEROS | Flags::ALLOW_PARTIAL, "1.0.0"),
        ("=1.2.3", Flags::LOOSE, "1.2.3"),
        ("= v 1.2.3", Flags::LOOSE, "1.2.3"),
        ("1.2.3beta", Flags::LOOSE, "1.2.3-beta"),
        ("1.2.30rc-1.2+b", Flags::LOOSE, "1.2.30-rc-1.2+b"),
        ("1.2-a.3b", Flags::ALLOW_PARTIAL, "1.2.0-a.3b"),
    ] {
        for flags in (0..32).map(Flags::from_bits_truncate) {
            let is_allowed = flags.contains(needed) || flags.contains(Flags::LOOSE);
            let parsed = Version::parse_with(text, flags).ok().map(|v| v.to_string());
            assert_eq!(parsed.as_deref(), is_allowed.then_some(strict_form), "{text} {flags:?}");
        }
    }
}

#[test]
fn faults_point_at_their_byte() {
    for (text, flags, kind, offset) in [
        ("", 0, EmptyVersionString, 0),
        ("  1.2x.3", 0, MinorNotNumeric, 5),
        ("1.2", 0, TooFewParts, 3),
        ("1.2-rc", 0, TooFewParts, 3),
        ("1.2.3.4", 0, TooManyParts, 5),
        ("1..3", 0, MinorEmpty, 2),
        ("1.2.03", 0, PatchLeadingZero, 4),
        ("1.x.3", 0, MinorWildcard, 2),
        ("1.9007199254740992.0", 0, MinorTooLarge, 2),
        ("1.2.3-a..b", 0, PrereleaseEmptyIdentifier, 8),
        ("1.2.3-a.01", 0, PrereleaseLeadingZeroOnNumericIdentifier, 8),
        ("1.2.3-a_b", 0, PrereleaseUnsupportedCharacter, 7),
        ("1.2.3+a+b", 0, BuildUnsupportedCharacter, 7),
        ("1.2.3+", 0, BuildEmptyIdentifier, 6),
        ("vv1.2.3", 1, MajorNotNumeric, 0),
        ("v1.2.y", 1, PatchNotNumeric, 5),
        (" 1.2.beta", 8, PatchNotNumeric, 5),
        (" 1.2.3b_", 8, PrereleaseUnsupportedCharacter, 7),
        ("1.2.xbeta", 8, PatchWildcard, 4),
    ] {
        let error = Version::parse_with(text, Flags::from_bits_truncate(flags)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{text}");
    }
    assert_eq!(
        Version::parse("1.2").unwrap_err().to_string(),
        "a version needs three numbers: major.minor.patch (at byte 3)"
    );
}

#[test]
fn the_length_limit_is_exact() {
    let text = |length: usize| format!("1.2.3-{}", "a".repeat(length - 6));
    let fault = |error: semver::ParseError| (error.kind(), error.offset());
    for parse in
        [|text| Version::parse(text), |text| Version::coerce(text, true)] as [fn(String) -> _; 2]
    {
        assert_eq!(parse(text(MAX_VERSION_LENGTH)).unwrap().to_string(), text(MAX_VERSION_LENGTH));
        assert_eq!(parse(text(MAX_VERSION_LENGTH + 1)).unwrap_err().kind(), TooLong);
    }
    assert!(Version::check(text(MAX_VERSION_LENGTH), Flags::empty()).is_ok());
    assert_eq!(Version::parse(text(5000)).map_err(fault), Err((TooLong, MAX_VERSION_LENGTH)));
    let label = |length| {
        "a".repeat(length).parse::<Label>().map_err(fault).map(|label| label.as_str().len())
    };
    assert_eq!((label(1024), label(1025)), (Ok(1024), Err((TooLong, 1024))));
}

#[test]
fn parts_are_checked() {
    let fault = |[a, b, c]: [u64; 3], label, build| Version::new(a, b, c, label, build).err();
    assert_eq!(fault([MAX_NUMBER; 3], "0", "00"), None);
    assert_eq!(fault([0, 0, MAX_NUMBER + 1], "", ""), Some(PatchTooLarge));
    assert_eq!(fault([0; 3], "01", ""), Some(PrereleaseLeadingZeroOnNumericIdentifier));
    assert_eq!(fault([0; 3], "", "é"), Some(BuildUnsupportedCharacter));
    assert_eq!(Version::compare_texts("v1.02", "1.2.0-rc.01", Flags::LOOSE), Ok(Ordering::Greater));
    assert_eq!(Version::compare_texts("1.2.0-01", "1.2.0-1", Flags::LOOSE), Ok(Ordering::Equal));
}

#[test]
fn coercion_finds_the_first_version() {
    for (text, bare, with_labels) in [
        ("release-v2.1", "2.1.0", "2.1.0"),
        ("tool-1.0.0-alpha.1ab", "1.0.0", "1.0.0-alpha.1ab"),
        ("nginx/1.25.3 (Ubuntu)", "1.25.3", "1.25.3"),
        ("v3.4 replaces v3.3.1", "3.4.0", "3.4.0"),
        ("1.2.3.4-rc", "1.2.3", "1.2.3"),
        ("app-7-rc.1+b.2.", "7.0.0", "7.0.0-rc.1+b.2"),
        ("1.2.3-rc..1", "1.2.3", "1.2.3-rc"),
        ("1.2.3-.1", "1.2.3", "1.2.3"),
        ("2024.01.05-rc.01", "2024.1.5", "2024.1.5-rc.1"),
        ("12345678901234567 is 4.5", "4.5.0", "4.5.0"),
        ("1.12345678901234567.3", "1.0.0", "1.0.0"),
    ] {
        let found = [false, true].map(|keep| Version::coerce(text, keep).unwrap().to_string());
        assert_eq!(found, [bare, with_labels], "{text}");
    }
    let fault = |text| Version::coerce(text, false).err().map(|error| error.kind());
    assert_eq!(
        [fault(""), fault("latest"), fault("12345678901234567")],
        [Some(ErrorKind::NoVersionFound); 3]
    );
    assert_eq!(fault("v1.9999999999999999"), Some(MinorTooLarge));
}

#[test]
fn versions_and_labels_show_their_parts() {
    let parsed: Version = "1.2.3-rc.10+007".parse().unwrap();
    let identifiers: Vec<_> =
        parsed.prerelease_identifiers().chain(parsed.build_identifiers()).collect();
    assert_eq!(
        identifiers,
        [Identifier::Alphanumeric("rc"), Identifier::Numeric("10"), Identifier::Numeric("007")]
    );
    assert_eq!(version("1.2.3").prerelease_identifiers().count(), 0);
    assert_eq!(
        format!("{:>7}|{:?}|{:?}", version("1.2.3"), version("1.2.3"), Label::LOWEST),
        "  1.2.3|Version(1.2.3)|Label(0)"
    );
}

/// `:` follows `9` in ASCII.
#[test]
fn the_byte_after_a_number_is_no_part_of_it() {
    for byte in (b' '..=b'~').filter(u8::is_ascii_punctuation).map(char::from) {
        assert_eq!(Version::coerce(format!("1.2.3{byte}"), false), Ok(version("1.2.3")));
        let found = Version::parse_with(format!("1.2.3{byte}"), Flags::FIND);
        assert_eq!(found, Ok(version("1.2.3")), "{byte}");
    }
}
