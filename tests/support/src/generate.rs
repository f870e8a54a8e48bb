//! Seeded versions and queries, drawn from few values so that they often meet.

use fastrand::Rng;
use semver::{Bound, Dialect, Flags, MAX_NUMBER, Query, Range, Version};

/// Numbers on both sides of every width that the packed key and the scanner have.
pub const EDGE_NUMBERS: [u64; 18] = [
    9,
    10,
    99,
    100,
    999,
    1000,
    9999,
    10_000,
    (1 << 16) - 1,
    1 << 16,
    (1 << 20) - 1,
    1 << 20,
    (1 << 26) - 1,
    1 << 26,
    999_999_999_999_999,
    1_000_000_000_000_000,
    MAX_NUMBER - 1,
    MAX_NUMBER,
];

pub const LABELS: [&str; 12] = [
    "0",
    "0.0",
    "1",
    "-",
    "a",
    "a.0",
    "a.1",
    "b",
    "rc.9",
    "rc.10",
    "nineteen.bytes.long",
    "twenty.bytes.long.20",
];

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn flags(rng: &mut Rng) -> Flags {
    let bits = if rng.bool() { 0 } else { rng.u32(..) & rng.u32(..) };
    // C refuses that flag for a version or a query.
    Flags::from_bits_truncate(bits).difference(Flags::STABLE_ONLY)
}

pub fn number(rng: &mut Rng) -> u64 {
    match rng.u8(..24) {
        0 => pick(rng, &EDGE_NUMBERS),
        1 => MAX_NUMBER,
        2..12 => 0,
        _ => rng.u64(1..3),
    }
}

pub fn version(rng: &mut Rng) -> Version {
    let label = if rng.bool() { "" } else { pick(rng, &LABELS) };
    let build = pick(rng, &["", "", "", "", "", "1", "01", "b.2"]);
    Version::new(number(rng), number(rng), number(rng), label, build).expect("valid parts")
}

/// One of a few neighbouring versions, where ranges touch and overlap in every way.
fn crowded_version(rng: &mut Rng, first: [u64; 3]) -> Version {
    let [major, minor, patch] = match (first, first[2] + rng.u64(..4)) {
        ([major, minor, _], patch) if patch > MAX_NUMBER => {
            [major, minor + 1, patch - MAX_NUMBER - 1]
        }
        ([major, minor, _], patch) => [major, minor, patch],
    };
    let label = pick(rng, &["", "", "", "0", "a", "a.0", "b"]);
    Version::new(major, minor, patch, label, "").expect("valid parts")
}

fn range_between(rng: &mut Rng, mut ends: [Version; 2], labels: &[&str]) -> Range {
    if rng.u8(..16) > 0 {
        ends.sort();
    }
    let [lower, upper] = ends.map(|juncture| Bound::new(juncture, rng.bool()));
    let lower = if rng.u8(..12) == 0 { Bound::MIN } else { lower };
    let upper = if rng.u8(..12) == 0 { Bound::MAX } else { upper };
    let label = match rng.u8(..6) {
        0 => Some("0"),
        1 | 2 => Some(pick(rng, labels)),
        _ => None,
    };
    Range::new(lower, upper, label.map(|label| label.parse().expect("a valid label")))
}

pub fn range(rng: &mut Rng) -> Range {
    let ends = [version(rng), version(rng)];
    range_between(rng, ends, &LABELS)
}

/// Queries that are either all spread out or all crowded in one place.
pub fn queries<const N: usize>(rng: &mut Rng, most_ranges: usize) -> [Query; N] {
    let crowd =
        pick(rng, &[None, None, Some([0, 0, 0]), Some([1, 0, 0]), Some([1, 0, MAX_NUMBER - 1])]);
    let range = |rng: &mut Rng| match crowd {
        Some(first) => {
            let ends = [(); 2].map(|()| crowded_version(rng, first));
            range_between(rng, ends, &["a", "a.0", "b"])
        }
        None => range(rng),
    };
    [(); N].map(|()| {
        let count = if rng.u8(..50) == 0 { 0 } else { rng.usize(1..=most_ranges) };
        (0..count).map(|_| range(rng)).collect()
    })
}

pub fn query(rng: &mut Rng, most_ranges: usize) -> Query {
    let [query] = queries(rng, most_ranges);
    query
}

/// A full, partial or wildcard version with small numbers.
fn pattern(rng: &mut Rng, dialect: Dialect) -> String {
    let is_full = rng.bool() || dialect == Dialect::CommaList && rng.u8(..20) > 0;
    let count = if is_full { 3 } else { rng.usize(1..=3) };
    let is_numbered = matches!(dialect, Dialect::Terraform | Dialect::Nuget | Dialect::Conan);
    let (count, is_full) =
        (count + usize::from(is_numbered && rng.u8(..12) == 0), is_full || is_numbered);
    let wildcards: &[&str] = if dialect == Dialect::Dotnet { &["*"] } else { &["*", "x", "X"] };
    let mut part = || {
        if !is_full && rng.u8(..4) == 0 {
            pick(rng, wildcards)
        } else {
            pick(rng, &["0", "0", "1", "2"])
        }
    };
    let mut text = (0..count).map(|_| part()).collect::<Vec<_>>().join(".");
    if rng.u8(..if is_full { 3 } else { 30 }) == 0 {
        text += pick(rng, &["-0", "-0", "-1", "-a", "-a.0", "-b", "-rc.10"]);
    }
    if dialect == Dialect::Dotnet && rng.u8(..6) == 0 {
        text += if text.contains('-') { ".*" } else { "-*" };
    }
    if rng.u8(..20) == 0 {
        text += "+b.1";
    }
    if rng.u8(..25) == 0 { format!("{}{text}", pick(rng, &["v", "=", "v=", "V"])) } else { text }
}

/// Text that is mostly valid in `dialect`.
pub fn query_text(rng: &mut Rng, dialect: Dialect) -> String {
    match dialect {
        Dialect::Nuget => return interval(rng),
        Dialect::Vers => return vers(rng),
        Dialect::TerraformProvider => return query_text(rng, Dialect::Terraform),
        _ => {}
    }
    let (and, or, extra_operators): (_, _, &[&str]) = match dialect {
        Dialect::Npm => (" ", "||", &["~>"]),
        Dialect::Cargo => (",", ",", &[]),
        Dialect::CommaList => (",", ",", &["!=", "=="]),
        Dialect::Helm => (pick(rng, &[" ", ","]), "||", &["!=", "!=", "~>", "=>", "=<"]),
        Dialect::Terraform => (",", ",", &["!=", "!=", "~>", "~>"]),
        _ => (" ", "||", &[]),
    };
    let operators = [&["", "", "=", ">", ">=", "<", "<=", "~", "^"], extra_operators].concat();
    let space = |rng: &mut Rng| if rng.u8(..6) == 0 { " " } else { "" };
    let mut text = String::new();
    for alternative in 0..pick(rng, &[1, 1, 1, 2, 3]) {
        if alternative > 0 {
            text += &format!("{}{or}{}", space(rng), space(rng));
        }
        if rng.u8(..8) == 0
            && !matches!(
                dialect,
                Dialect::Cargo | Dialect::Dotnet | Dialect::Terraform | Dialect::Conan
            )
        {
            text += &format!("{} - {}", pattern(rng, dialect), pattern(rng, dialect));
        } else {
            for constraint in 0..pick(rng, &[1, 1, 2, 2, 3]) {
                text += if constraint > 0 { and } else { "" };
                let operator = pick(rng, &operators);
                text += &format!("{operator}{}{}", space(rng), pattern(rng, dialect));
            }
        }
        if dialect == Dialect::Svql && rng.u8(..4) == 0 {
            text += &format!(" @{}", pick(rng, &LABELS));
        }
    }
    match dialect {
        Dialect::Conan => format!("[{text}{}]", pick(rng, &["", ", include_prerelease"])),
        _ => text,
    }
}

fn interval(rng: &mut Rng) -> String {
    let mut end = |endings: &[&str]| pattern(rng, Dialect::Nuget) + pick(rng, endings);
    let (min, max) = (end(&["", "", "", ".*", "-*", "-a*", ".*-*"]), end(&[""]));
    match rng.u8(..6) {
        0 => min,
        1 => format!("[{min}]"),
        2 => format!("(, {max}]"),
        _ => format!("{}{min}, {max}{}", pick(rng, &["[", "("]), pick(rng, &["]", ")"])),
    }
}

fn vers(rng: &mut Rng) -> String {
    let mut versions: Vec<_> = (0..rng.usize(1..6)).map(|_| version(rng)).collect();
    versions.sort();
    let mut is_open = rng.bool();
    let mut constraint = |version| {
        let bounds = if is_open { ["<", "<="] } else { [">", ">="] };
        let operator = pick(rng, &["", "!=", bounds[0], bounds[1], bounds[1]]);
        is_open ^= bounds.contains(&operator);
        format!("{operator}{version}")
    };
    format!("vers:npm/{}", versions.iter().map(&mut constraint).collect::<Vec<_>>().join("|"))
}

/// `text` with a few bytes inserted, removed or replaced.
pub fn damaged(rng: &mut Rng, text: &str) -> Vec<u8> {
    const BYTES: &[u8] = b"0019..--++  \t\nxX*vV=<>~^|@,!a/:[]()%\0\x7f\xae\xb0\xff";
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..rng.u8(..3) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..2));
        bytes.splice(start..end, (rng.u8(..4) > 0).then(|| pick(rng, BYTES)));
    }
    bytes
}
