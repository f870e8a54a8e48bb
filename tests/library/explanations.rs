//! Why a version does or does not match.

use semver::Reason::*;
use support::{for_seeds, generate, query, version};

#[test]
fn each_reason_has_its_sentence() {
    for (text, candidate, reason, sentence) in [
        (">1.0.0", "1.2.3", WithinBounds, "1.2.3 is within the bounds of `>1.0.0`"),
        (
            "* @beta",
            "1.0.0-rc",
            AdmittedByLabel,
            "1.0.0-rc is within the bounds of `* @beta`, and its label `rc` is at or above `beta`",
        ),
        (
            ">=1.0.0-a",
            "1.0.0-b",
            AdmittedByBound,
            "1.0.0-b is within the bounds of `>=1.0.0-a`, and a bound is a pre-release of 1.0.0 too",
        ),
        (">1.0.0", "1.0.0", BelowLowerBound, "1.0.0 is too low for the bound `>1.0.0` of `>1.0.0`"),
        (
            "1.x",
            "2.0.0",
            AboveUpperBound,
            "2.0.0 is too high for the bound `<2.0.0-0` of `>=1.0.0 <2.0.0-0`",
        ),
        (
            "*",
            "1.0.0-rc",
            PrereleaseNotAdmitted,
            "1.0.0-rc is within the bounds of `*`, but the range admits no pre-release of 1.0.0",
        ),
        (
            "^1.2.3 @beta",
            "1.3.0-alpha",
            LabelBelowMinimum,
            "1.3.0-alpha is within the bounds of `>=1.2.3 <2.0.0-0 @beta`, but its label `alpha` is below `beta`",
        ),
        (">2 <1", "1.5.0", EmptyRange, "1.5.0 cannot match `<0.0.0-0`, which is empty"),
    ] {
        let (query, candidate) = (query(text), version(candidate));
        let explanation = query.explain(&candidate);
        assert_eq!((explanation.reason(), explanation.to_string().as_str()), (reason, sentence));
    }
}

#[test]
fn a_miss_is_explained_by_the_closest_range() {
    for (text, candidate, index) in [
        ("1.x || 2.x || >=2", "2.1.0", 1),
        ("1.x || 5.x || 3.x || 4.x", "2.0.0", 2),
        ("1.x || 3.x || 2.x", "9.0.0", 1),
        ("3.x || 2.x || 2.x @rc", "2.1.0-a", 2),
        ("3.x || 2.x", "2.1.0-a", 1),
        ("<* || 1.x", "2.0.0", 1),
    ] {
        assert_eq!(query(text).explain(&version(candidate)).range_index(), index, "{text}");
    }
}

#[test]
fn explanations_agree_with_matching() {
    for_seeds(10_000, |rng| {
        let (query, candidate) = (generate::query(rng, 3), generate::version(rng));
        assert_eq!(query.explain(&candidate).reason().is_match(), query.matches(&candidate));
    });
}
