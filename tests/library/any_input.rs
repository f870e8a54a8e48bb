//! The fuzz targets' checks, on seeded input.

use semver::Dialect;
use support::generate::{self, damaged, pick};
use support::{for_seeds, handles, invariants};

fn version_text(rng: &mut fastrand::Rng) -> String {
    let digits = |rng: &mut fastrand::Rng| rng.u64(..10).pow(rng.u32(..5)) + rng.u64(..10);
    match rng.u8(..3) {
        0 => generate::version(rng).to_string(),
        1 => format!("{}.{}.{}", digits(rng), digits(rng), digits(rng)),
        _ => format!(
            "{}.{}.{}-{}",
            digits(rng),
            digits(rng),
            digits(rng),
            pick(rng, &generate::LABELS)
        ),
    }
}

#[test]
fn versions() {
    for_seeds(40_000, |rng| {
        let text = version_text(rng);
        let text = damaged(rng, &text);
        invariants::check_version(&text, generate::flags(rng));
        invariants::check_coercion(&text, rng.bool());
        invariants::check_finding(&text, generate::flags(rng));
    });
}

/// The scanner chooses without branches, so every short shape is tried, not a sample.
#[test]
fn every_short_text_of_digits_and_dots() {
    for length in 0..=9 {
        for index in 0..3_usize.pow(length) {
            let text: Vec<_> =
                (0..length).map(|place| b"07."[index / 3_usize.pow(place) % 3]).collect();
            invariants::check_version(&text, semver::Flags::empty());
        }
    }
}

#[test]
fn every_byte_in_every_place_of_a_version() {
    for valid in ["1.2.3", "10.2.34", "10.20.30", "1.20.3456", "1.2.3-rc.1", "10.0.0-nightly.2024"]
    {
        for (place, byte) in
            (0..valid.len()).flat_map(|place| (0..=255).map(move |byte| (place, byte)))
        {
            let mut text = valid.as_bytes().to_vec();
            text[place] = byte;
            invariants::check_version(&text, semver::Flags::empty());
        }
    }
}

#[test]
fn lists() {
    for_seeds(1500, |rng| {
        let separator = pick(rng, &[",", "\n", " ", "", ", ", "||", ".", "1"]);
        let count = pick(rng, &[0, 1, 2, 5, 12, 40]);
        let entries: Vec<_> = (0..count).map(|_| version_text(rng)).collect();
        let text = entries.join(if separator.is_empty() { "\0" } else { separator });
        let text = format!("{}{text}", pick(rng, &["", "", "\u{feff}", " "]));
        invariants::check_list(&damaged(rng, &text), separator, generate::flags(rng));
    });
}

#[test]
fn queries() {
    for_seeds(8000, |rng| {
        let dialect = pick(rng, Dialect::ALL);
        let text = match rng.u8(..4) {
            0 => format!("{}{}", pick(rng, &["", "=", "^", "~"]), version_text(rng)),
            _ => generate::query_text(rng, dialect),
        };
        let text = if rng.bool() { damaged(rng, &text) } else { text.into() };
        invariants::check_query(&text, dialect, generate::flags(rng));
    });
}

#[test]
fn sequences_of_calls_on_handles() {
    for_seeds(150, |rng| handles::run(&(0..6000).map(|_| rng.u8(..)).collect::<Vec<_>>()));
}
