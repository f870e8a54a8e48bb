//! The orders that are not SemVer's.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use semver::{ErrorKind, Flags, MAX_VERSION_LENGTH, Order, Scheme, Version};
use support::data::{project_file, rows, shared_file};
use support::for_seeds;
use support::generate::{damaged, pick};
use support::schemes::{check_versions, version, version_text};

#[test]
fn real_versions_rank_as_their_authorities_rank_them() {
    let mut surprises = Vec::new();
    // SemVer's order and the two that are built on it have no table.
    for &scheme in &Scheme::ALL[1..=Scheme::Alpm as usize] {
        let Some(table) = shared_file(&format!("schemes/{scheme}-versions.tsv")) else { return };
        let mut ranked = Vec::new();
        for [text, rank, origin] in rows(&table) {
            match (scheme.parse(text), rank.parse::<u32>()) {
                (Ok(version), Ok(rank)) => ranked.push((rank, version)),
                (Err(_), Err(_)) => {}
                (read, _) => surprises.push(format!("{scheme} {origin} `{text}` {rank}: {read:?}")),
            }
        }
        ranked.sort();
        for pair in ranked.windows(2) {
            if pair[0].0.cmp(&pair[1].0) != pair[0].1.cmp(&pair[1].1) {
                surprises.push(format!("{pair:?}"));
            }
        }
        let total = |len: fn(&semver::SchemeVersion) -> usize| {
            ranked.iter().map(|it| len(&it.1)).sum::<usize>()
        };
        let (keys, texts) = (total(|it| it.key().len()), total(|it| it.as_str().len()));
        assert!(keys * 10 <= texts * 12, "{scheme}: {keys} bytes of key for {texts} of text");
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// In the table, a `*` marks a pre-release.
#[test]
fn each_schemes_own_rules_hold() {
    for [scheme, chain] in rows(&project_file("tests/cases/schemes.tsv")) {
        let scheme: Scheme = scheme.parse().unwrap();
        let read = |text: &str| {
            let version = scheme.parse(text.trim_end_matches('*')).expect(text);
            assert_eq!(version.is_prerelease(), text.ends_with('*'), "{version:?}");
            assert_eq!(scheme.is_prerelease(version.to_string()), Ok(version.is_prerelease()));
            version
        };
        let ranks: Vec<Vec<_>> =
            chain.split(" < ").map(|it| it.split(" = ").map(read).collect()).collect();
        for (index, equals) in ranks.iter().enumerate() {
            assert_eq!(HashSet::<_>::from_iter(equals).len(), 1, "{equals:?}");
            assert!(index == 0 || ranks[index - 1][0] < equals[0], "{equals:?}");
        }
    }
}

#[test]
fn a_fault_has_a_kind_and_an_offset() {
    for [scheme, text, kind, offset] in rows(&project_file("tests/cases/scheme-faults.tsv")) {
        let fault = scheme.parse::<Scheme>().unwrap().check(text).expect_err(text);
        assert_eq!(
            format!("{:?} {}", fault.kind(), fault.offset()),
            format!("{kind} {offset}"),
            "{text}"
        );
    }
}

#[test]
fn no_scheme_takes_a_byte_of_a_range_or_a_placeholder() {
    let foreign = b"$%{}[](),<>=| \0\x7f\x80";
    for (&scheme, &byte) in Scheme::ALL.iter().flat_map(|it| foreign.iter().map(move |b| (it, b))) {
        for text in ["1.2.3-rc.1+b5", "1:2a_p1-r0", "dev-main"].map(str::as_bytes) {
            for at in 1..text.len() {
                let fault = scheme.check([&text[..at], &[byte], &text[at..]].concat()).unwrap_err();
                let expected = (semver::ErrorKind::UnexpectedCharacter, at);
                assert_eq!((fault.kind(), fault.offset()), expected, "{scheme} {byte}");
            }
        }
    }
}

/// Users store keys, so a row of this table never changes.
#[test]
fn keys_keep_their_format() {
    for [scheme, text, expected] in rows(&project_file("tests/cases/scheme-keys.tsv")) {
        let key = scheme.parse::<Scheme>().unwrap().key(text).unwrap();
        assert_eq!(
            key.iter().map(|it| format!("{it:02x}")).collect::<String>(),
            expected,
            "{scheme} {text}"
        );
    }
}

#[test]
fn the_semver_scheme_has_the_sort_key() {
    let flags = Flags::ALLOW_V | Flags::ALLOW_PARTIAL | Flags::ALLOW_LEADING_ZEROS;
    for_seeds(3000, |rng| {
        let text = version_text(rng, Scheme::Semver);
        assert_eq!(
            Scheme::Semver.key(&text),
            Version::parse_with(&text, flags).map(|it| it.sort_key())
        );
    });
}

#[test]
fn any_text_gets_a_key_or_a_fault() {
    for_seeds(20_000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let [left, right] = [(); 2].map(|()| version_text(rng, scheme));
        check_versions(scheme, &damaged(rng, &left), right.as_bytes());
    });
}

#[test]
fn the_longest_versions_have_keys() {
    for &scheme in Scheme::ALL {
        let mut valid_count = 0;
        for start in ["1-a", "1_p", "1.2.3-a", "1-a1"] {
            for filler in ["-", "1", ".1", "a1", ".a", "-a", "~", "_p", ".0"] {
                let text = format!("{start}{}", filler.repeat(MAX_VERSION_LENGTH));
                let [shorter, longest] =
                    [2, 0].map(|less| &text.as_bytes()[..MAX_VERSION_LENGTH - less]);
                check_versions(scheme, shorter, longest);
                valid_count += usize::from(scheme.check(longest).is_ok());
                let fault = scheme.check(&text[..=MAX_VERSION_LENGTH]).unwrap_err();
                assert_eq!(fault.kind(), ErrorKind::TooLong);
            }
        }
        assert!(valid_count > 0, "{scheme}");
    }
    assert!(Scheme::Gem.check(format!("1{}", "-".repeat(MAX_VERSION_LENGTH - 1))).is_ok());
}

#[test]
fn sorting_equals_a_plain_stable_sort() {
    for_seeds(200, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let stem = |rng: &mut fastrand::Rng| "1.".repeat(rng.usize(..2) * rng.usize(..40));
        let texts: Vec<_> = (0..pick(rng, &[0, 1, 2, 30, 900]))
            .map(|_| stem(rng) + &version_text(rng, scheme))
            .collect();
        let (mut valid, invalid): (Vec<_>, _) =
            (0..texts.len()).partition(|&it| scheme.check(&texts[it]).is_ok());
        valid.sort_by_cached_key(|&it| scheme.parse(&texts[it]).unwrap());
        assert_eq!(scheme.sorted_indexes(&texts, Order::Ascending), (valid.clone(), invalid));
        valid.sort_by_cached_key(|&it| std::cmp::Reverse(scheme.parse(&texts[it]).unwrap()));
        assert_eq!(scheme.sorted_indexes(&texts, Order::Descending).0, valid);
    });
}

#[test]
fn a_value_prints_as_it_was_written_and_keeps_to_its_scheme() {
    for_seeds(200, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        let text = version(rng, scheme);
        let read = scheme.parse(format!(" {text}\n")).unwrap();
        assert_eq!((read.to_string(), read.scheme()), (text.clone(), scheme));
        assert_eq!(format!("{read:?}"), format!("SchemeVersion({scheme} {text})"));
    });
    assert!(Scheme::Pypi.parse("1").unwrap() != Scheme::Gem.parse("1").unwrap());
    let hasher = RandomState::new();
    let hash = |text| hasher.hash_one(Scheme::Pypi.parse(text).unwrap());
    assert!(hash("1") == hash("1.0") && hash("1") != hash("2"));
}

#[test]
fn names_lead_to_schemes_and_no_other_name_does() {
    use Scheme::*;
    for (name, scheme) in [
        ("Debian:12", Deb),
        ("crates.io", Semver),
        ("kubernetes", Semver),
        ("Photon OS", Rpm),
        ("PACKAGIST", Composer),
    ] {
        assert_eq!(name.parse(), Ok(scheme));
    }
    assert!(Scheme::ALL.iter().all(|&scheme| scheme.to_string().parse() == Ok(scheme)));
    assert!(
        ["", ":", "CRAN", "Hackage", "deb ", "pip,"]
            .iter()
            .all(|it| Scheme::from_name(it).is_none())
    );
}

#[test]
fn finding_takes_the_whole_word_from_where_the_version_starts() {
    use Scheme::*;
    for (scheme, text, found) in [
        (Generic, "node-v20.10.0-linux-x64.tar.xz", Ok("20.10.0-linux-x64")),
        (Generic, "java version \"1.8.0_77\"", Ok("1.8.0_77")),
        (Generic, "It is 1.2.3~rc1.", Ok("1.2.3~rc1")),
        (Generic, "app :2.17.1", Ok("2.17.1")),
        (Generic, "log4j:2.17.1", Ok("2.17.1")),
        (Generic, "python3:3.11", Ok("3.11")),
        (Generic, "v20201018-1.2.zip", Ok("20201018-1.2")),
        (Deb, "vim 2:9.0.1378-2 amd64", Ok("2:9.0.1378-2")),
        (Generic, "vim 2:9.0", Err(5)),
        (Rpm, "nightly", Err(0)),
    ] {
        assert_eq!(scheme.find(text).map(|place| &text[place]).map_err(|it| it.offset()), found);
    }
}

#[test]
fn a_version_with_no_build_or_revision_keeps_its_semver_key() {
    for_seeds(5000, |rng| {
        let text = version(rng, Scheme::Semver);
        let label = text.split_once('-').map_or("none", |(_, label)| label);
        let is_revision = label.bytes().all(|byte| byte.is_ascii_digit());
        let is_kept = |scheme: Scheme| scheme.key(&text) == Scheme::Semver.key(&text);
        assert_eq!(is_kept(Scheme::Pub), !text.contains('+'), "{text}");
        assert!(is_kept(Scheme::Bitnami) || is_revision || text.contains('+'), "{text}");
    });
}

/// Texts that share a start are where a comparison without keys can go wrong.
#[test]
fn texts_that_start_alike_compare_as_their_keys() {
    for_seeds(20_000, |rng| {
        let scheme = pick(rng, &[Scheme::Deb, Scheme::Rpm, Scheme::Generic]);
        let left = format!(
            "{}{}",
            pick(rng, &["", "", "", "v", "0:", "1:", ":"]),
            version_text(rng, scheme)
        );
        let other = version_text(rng, scheme);
        let right =
            format!("{}{}", &left[..rng.usize(..=left.len())], &other[rng.usize(..=other.len())..]);
        check_versions(scheme, left.as_bytes(), right.as_bytes());
        check_versions(scheme, right.as_bytes(), left.as_bytes());
    });
}
