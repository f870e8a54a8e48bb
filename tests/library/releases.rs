//! Release arithmetic at its edges. node-semver's fixtures and the oracle cover the rest.

use semver::IncrementError::{AlreadyStable, NeedsIdentifier, Overflow};
use semver::PrereleaseBase::{Omitted, One, Zero};
use semver::Release::*;
use semver::{ErrorKind, MAX_NUMBER};
use support::version;

#[test]
fn increments() {
    let longest = format!("1.0.0-{}.9", "a".repeat(1016));
    let (one_short, at_limit) =
        (longest.replacen('a', "", 1), longest.replacen('a', "", 1).replace(".9", ".10"));
    for (from, kind, identifier, base, expected) in [
        ("1.2.3+b", Major, None, Zero, Ok("2.0.0")),
        ("1.2.0-rc", Minor, None, Zero, Ok("1.2.0")),
        ("1.2.3", Patch, Some("rc"), One, Ok("1.2.4")),
        ("1.2.3", Premajor, Some("rc"), One, Ok("2.0.0-rc.1")),
        ("1.2.3", Preminor, Some("rc"), Omitted, Ok("1.3.0-rc")),
        ("1.2.3-rc", Prepatch, None, Zero, Ok("1.2.4-0")),
        ("1.2.3-rc.1.x", Prerelease, Some("rc"), Zero, Ok("1.2.3-rc.2.x")),
        ("1.2.3-beta.4", Prerelease, Some("rc"), Zero, Ok("1.2.3-rc.0")),
        (
            "1.2.3-1899999999999999999999",
            Prerelease,
            None,
            Zero,
            Ok("1.2.3-1900000000000000000000"),
        ),
        ("1.2.3-rc", Stable, None, Zero, Ok("1.2.3")),
        ("1.2.3", Stable, None, Zero, Err(AlreadyStable)),
        ("1.2.3-rc", Prerelease, Some("rc"), Omitted, Err(NeedsIdentifier)),
        (&format!("{MAX_NUMBER}.1.0"), Major, None, Zero, Err(Overflow(ErrorKind::MajorTooLarge))),
        (
            &format!("1.{MAX_NUMBER}.0"),
            Preminor,
            None,
            Zero,
            Err(Overflow(ErrorKind::MinorTooLarge)),
        ),
        (
            &format!("1.0.{MAX_NUMBER}"),
            Prerelease,
            None,
            Zero,
            Err(Overflow(ErrorKind::PatchTooLarge)),
        ),
        (&one_short, Prerelease, None, Zero, Ok(&at_limit)),
        (&longest, Prerelease, None, Zero, Err(Overflow(ErrorKind::TooLong))),
    ] {
        let identifier = identifier.map(|name| name.parse().unwrap());
        let next = version(from).increment(kind, identifier.as_ref(), base);
        assert_eq!(
            next.map(|next| next.to_string()),
            expected.map(String::from),
            "{from} {kind:?}"
        );
    }
}

#[test]
fn truncations() {
    for (kind, expected) in [
        (Major, "1.0.0"),
        (Minor, "1.2.0"),
        (Patch, "1.2.3"),
        (Stable, "1.2.3"),
        (Preminor, "1.2.3-rc"),
    ] {
        assert_eq!(version("1.2.3-rc+b").truncate(kind).to_string(), expected);
    }
}

#[test]
fn differences() {
    for (low, high, expected) in [
        ("1.2.3", "1.2.3+b", None),
        ("1.2.3", "2.0.0", Some(Major)),
        ("1.2.3", "1.3.0-rc", Some(Preminor)),
        ("1.2.3-a", "1.2.3-b", Some(Prerelease)),
        ("1.0.0-rc", "1.1.1", Some(Major)),
        ("1.2.0-rc", "1.2.0", Some(Minor)),
        ("1.2.0-rc", "1.2.1", Some(Patch)),
        ("1.2.3-rc", "1.2.3", Some(Patch)),
    ] {
        let (low, high) = (version(low), version(high));
        assert_eq!([low.diff(&high), high.diff(&low)], [expected; 2], "{low} {high}");
    }
}
