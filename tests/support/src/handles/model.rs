//! The contract's rules for versions and ranges, written plainly and apart from the library.

use std::cmp::Ordering;

use semver::MAX_NUMBER;
use semver_crate::{Prerelease, Version};

/// A version as C sees it. `None` is a marked part.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub numbers: [Option<u64>; 3],
    /// The pre-release label and the build metadata.
    pub labels: [Option<String>; 2],
    /// The part at which a parse failed, until it is set.
    pub fault: Option<usize>,
}

pub const MIN: &str = "0.0.0-0";
pub const MAX: &str = "9007199254740991.9007199254740991.9007199254740991";

/// Texts to parse, with how many of their five parts are sound.
pub const VERSIONS: [(&str, usize); 16] = [
    ("1.0.0", 5),
    ("1.0.0+b", 5),
    ("1.2.3", 5),
    ("1.2.3-rc.1", 5),
    ("1.2.3-alpha+001", 5),
    ("1.2.4-a.label.too.long.to.be.kept.inline", 5),
    ("2.0.0-0", 5),
    ("2.0.0", 5),
    ("2.70000.1-rc", 5),
    ("0.0.0-a", 5),
    (MIN, 5),
    (MAX, 5),
    ("x", 0),
    ("2.3.01", 2),
    ("1.2.3-01+b", 3),
    ("1.2.3-rc+!", 4),
];

impl Value {
    pub fn unset() -> Self {
        Self { numbers: [None; 3], labels: [Some(String::new()), Some(String::new())], fault: None }
    }

    pub fn parsed(text: &str, sound: usize) -> Self {
        let (rest, build) = text.split_once('+').unwrap_or((text, ""));
        let (core, prerelease) = rest.split_once('-').unwrap_or((rest, ""));
        let number = |place| core.split('.').nth(place).filter(|_| place < sound)?.parse().ok();
        let label = |part, text: &str| (part < sound).then(|| text.to_owned());
        Self {
            numbers: [0, 1, 2].map(number),
            labels: [label(3, prerelease), label(4, build)],
            fault: (sound < 5).then_some(sound),
        }
    }

    /// The version without its build metadata, if it is valid.
    pub fn valid(&self) -> Option<Version> {
        let ([major, minor, patch], [prerelease, build]) = (self.numbers, &self.labels);
        let pre = Prerelease::new(prerelease.as_ref()?).expect("a sound label");
        build.as_ref().and(Some(Version { pre, ..Version::new(major?, minor?, patch?) }))
    }

    /// Returns whether the setter succeeds.
    pub fn set(&mut self, numbers: [Option<u64>; 3], labels: [Option<&str>; 2]) -> bool {
        let is_sound = numbers.iter().flatten().all(|&number| number <= MAX_NUMBER)
            && labels[0].is_none_or(|label| Prerelease::new(label).is_ok())
            && labels[1].is_none_or(|label| semver_crate::BuildMetadata::new(label).is_ok());
        if is_sound {
            self.numbers = [0, 1, 2].map(|place| numbers[place].or(self.numbers[place]));
            self.labels =
                [0, 1].map(|part| labels[part].map(Into::into).or(self.labels[part].take()));
            let is_set = |&part: &usize| {
                numbers.get(part).map_or_else(|| labels[part - 3].is_some(), Option::is_some)
            };
            if self.fault.take_if(|part| is_set(part)).is_some() {
                self.labels.iter_mut().for_each(|label| _ = label.get_or_insert_default());
            }
        }
        is_sound
    }
}

/// Each bound is its juncture and whether it is inclusive.
pub fn range_matches(bounds: [(&Value, bool); 2], min_label: &str, version: &Version) -> bool {
    let [(lower, lower_inclusive), (upper, upper_inclusive)] = bounds;
    let (Some(lower), Some(upper)) = (lower.valid(), upper.valid()) else { return false };
    let passes = |order: Ordering, inclusive| order.is_lt() || inclusive && order.is_eq();
    let opens = |bound: &Version| {
        !bound.pre.is_empty()
            && (bound.major, bound.minor, bound.patch)
                == (version.major, version.minor, version.patch)
    };
    let is_min = lower_inclusive && lower.to_string() == MIN;
    passes(lower.cmp(version), lower_inclusive)
        && passes(version.cmp(&upper), upper_inclusive)
        && (version.pre.is_empty()
            || !min_label.is_empty() && version.pre >= Prerelease::new(min_label).expect("a label")
            || opens(&lower) && !is_min
            || opens(&upper))
}
