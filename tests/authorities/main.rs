//! Seeded oddities against each scheme's real tool. `.ci/run authorities` installs them and runs this.
//!
//! Each program in `SEMVER_AUTHORITIES` is named for its scheme. It reads lines of a question and two
//! texts between tabs, and prints a line for each: -1, 0 or 1 for `compare`, 0 or 1 for `contains`,
//! and `invalid` if it refuses either text.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use semver::Scheme::{self, *};
use semver::Spec;
use support::for_seeds;
use support::schemes::{range_text, version, version_text};

fn ask(scheme: Scheme, question: &str, pairs: &[[String; 2]]) -> Vec<Option<i8>> {
    let folder = std::env::var("SEMVER_AUTHORITIES").expect("SEMVER_AUTHORITIES names a folder");
    let mut program = Command::new(format!("{folder}/{scheme}"));
    let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let lines: String = pairs.iter().map(|[a, b]| format!("{question}\t{a}\t{b}\n")).collect();
    let mut input = child.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(lines.as_bytes()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), pairs.len(), "{scheme}");
    output.lines().map(|line| line.parse().ok()).collect()
}

type Pair = [String; 2];

/// Fails if `ours` answers any of 30,000 pairs otherwise than the authority, and not on purpose.
fn check(
    schemes: &[Scheme],
    question: &str,
    generate: impl Fn(&mut Rng, Scheme) -> Pair,
    ours: impl Fn(Scheme, &Pair) -> Option<i8>,
    is_departure: impl Fn(Scheme, &Pair) -> bool,
) {
    let mut surprises = Vec::new();
    for &scheme in schemes {
        let mut pairs = Vec::new();
        for_seeds(30_000, |rng| pairs.push(generate(rng, scheme)));
        let answers = pairs.iter().zip(ask(scheme, question, &pairs));
        let (agreeing, mut differing): (Vec<_>, Vec<_>) =
            answers.partition(|it| ours(scheme, it.0) == it.1);
        let (answered, all) =
            (agreeing.iter().filter(|it| it.1.is_some()).count(), differing.len());
        differing.retain(|(pair, _)| !is_departure(scheme, pair));
        println!(
            "{scheme} {question}: {answered} answers agree, {} depart on purpose",
            all - differing.len()
        );
        assert!(answered > pairs.len() / 10, "{scheme}");
        assert!(
            100 * (all - differing.len()) <= most_departures_in_100(scheme) * pairs.len(),
            "{scheme}"
        );
        differing.sort_by_key(|([a, b], _)| a.len() + b.len());
        let show = |(pair, theirs): &(&Pair, _)| {
            format!(
                "{scheme} {pair:?}: {theirs:?} there, {:?} here, one of {}",
                ours(scheme, pair),
                differing.len()
            )
        };
        surprises.extend(differing.iter().take(12).map(show));
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// A little above what the seeds give, so that an excuse cannot hide a new fault.
fn most_departures_in_100(scheme: Scheme) -> usize {
    match scheme {
        Alpm => 15,
        Composer => 1,
        Maven => 2,
        _ => 0,
    }
}

/// The kinds that `docs/schemes.md` lists, told by the texts alone.
fn departs(scheme: Scheme, texts: &[&str]) -> bool {
    let any = |is_kind: &dyn Fn(&str) -> bool| texts.iter().any(|text| is_kind(text));
    match scheme {
        Maven => any(&has_maven_prerelease_word),
        Alpm => any(&has_alpm_part_that_ends_in_separator) || lacks_only_a_release(texts),
        Composer => any(&ends_in_separator) || any(&is_odd_in_composer),
        _ => false,
    }
}

fn ends_in_separator(text: &str) -> bool {
    text.ends_with(|c: char| !c.is_ascii_alphanumeric())
}

fn has_alpm_part_that_ends_in_separator(text: &str) -> bool {
    ends_in_separator(text)
        || text.rsplit_once('-').is_some_and(|(version, _)| ends_in_separator(version))
}

/// One has a release, and their versions have the same words and the same numbers above zero.
fn lacks_only_a_release(texts: &[&str]) -> bool {
    let letters_and_digits = |text: &str| {
        let version = text.rsplit_once('-').map_or(text, |(version, _)| version);
        version.replace(|c: char| c == '0' || !c.is_ascii_alphanumeric(), "")
    };
    texts[0].contains('-') != texts[1].contains('-')
        && letters_and_digits(texts[0]) == letters_and_digits(texts[1])
}

/// A stability inside or before build metadata, a flag after a stability, or a branch of several wildcards.
fn is_odd_in_composer(text: &str) -> bool {
    let has_letter = |text: &str| text.contains(|c: char| c.is_ascii_alphabetic());
    text.split_once('+').is_some_and(|it| it.1.contains(['-', '.', '@']) || it.0.contains("stable"))
        || text.split_once('@').is_some_and(|it| has_letter(it.0))
        || text.contains(".x.")
        || text.contains("xdev")
}

/// Each of Maven's cycles has a version with a word that sorts before the release.
fn has_maven_prerelease_word(text: &str) -> bool {
    let text = text.to_lowercase();
    let has_short_word =
        text.as_bytes().windows(2).any(|pair| matches!(pair, [b'a' | b'b' | b'm', b'0'..=b'9']));
    has_short_word
        || ["alpha", "beta", "milestone", "rc", "cr", "snapshot"]
            .iter()
            .any(|word| text.contains(word))
}

#[test]
#[ignore = "it needs the authorities"]
fn orders_agree() {
    check(
        &[Pypi, Maven, Gem, Composer, Deb, Rpm, Alpm],
        "compare",
        |rng, scheme| [version_text(rng, scheme), version(rng, scheme)],
        |scheme, [a, b]| scheme.compare(a, b).ok().map(|order| order as i8),
        |scheme, [a, b]| departs(scheme, &[a, b]),
    );
}

#[test]
#[ignore = "it needs the authorities"]
fn ranges_agree() {
    check(
        &[Pypi, Maven, Gem, Composer],
        "contains",
        |rng, scheme| [range_text(rng, scheme), version(rng, scheme)],
        |scheme, [range, text]| Spec::parse(scheme, range).ok()?.contains(text).ok().map(i8::from),
        |scheme, [range, text]| {
            let bounds = range.split(|c| "[](), <>=~^!|".contains(c)).filter(|it| !it.is_empty());
            range == "[]" || departs(scheme, &bounds.chain([&**text]).collect::<Vec<_>>())
        },
    );
}
