//! Why a version does or does not match.

use core::cmp::Ordering;
use core::fmt;

use super::{Query, Range};
use crate::{Label, Version};

/// The rule that decided a match or a miss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// A stable version within the bounds: a match.
    WithinBounds,
    /// A pre-release within the bounds, at or above the minimum label: a match.
    AdmittedByLabel,
    /// A pre-release within the bounds, with the numbers of a pre-release bound: a match.
    AdmittedByBound,
    /// It fails the lower bound.
    BelowLowerBound,
    /// It fails the upper bound.
    AboveUpperBound,
    /// A pre-release within the bounds of a range with no minimum label.
    PrereleaseNotAdmitted,
    /// A pre-release within the bounds, below the minimum label.
    LabelBelowMinimum,
    /// The bounds of every range cross.
    EmptyRange,
}

impl Reason {
    /// Whether this is a reason for a match.
    pub fn is_match(self) -> bool {
        matches!(self, Self::WithinBounds | Self::AdmittedByLabel | Self::AdmittedByBound)
    }

    fn of(range: &Range, version: &Version) -> Self {
        if range.bounds_cross() {
            Self::EmptyRange
        } else if range.lower().is_above(version) {
            Self::BelowLowerBound
        } else if range.upper().is_below(version) {
            Self::AboveUpperBound
        } else if !version.is_prerelease() {
            Self::WithinBounds
        } else if range.label_admits(version) {
            Self::AdmittedByLabel
        } else if range.bound_admits(version) {
            Self::AdmittedByBound
        } else if range.min_prerelease().is_some() {
            Self::LabelBelowMinimum
        } else {
            Self::PrereleaseNotAdmitted
        }
    }

    /// How far from a match the reason is.
    fn distance(self) -> u8 {
        match self {
            Self::WithinBounds | Self::AdmittedByLabel | Self::AdmittedByBound => 0,
            Self::LabelBelowMinimum => 1,
            Self::PrereleaseNotAdmitted => 2,
            Self::BelowLowerBound => 3,
            Self::AboveUpperBound => 4,
            Self::EmptyRange => 5,
        }
    }
}

/// A [`Reason`] and the range that it is about. It displays as a sentence.
#[derive(Clone, Copy, Debug)]
pub struct Explanation<'a> {
    reason: Reason,
    range_index: usize,
    range: &'a Range,
    version: &'a Version,
}

impl Query {
    /// Explains the first range that matches `version`. For a miss it explains the closest range:
    /// one whose bounds hold the version, else the next one up, else the next one down.
    pub fn explain<'a>(&'a self, version: &'a Version) -> Explanation<'a> {
        let ranges = self.effective_ranges().iter().enumerate();
        let explanations = ranges.map(|(range_index, range)| Explanation {
            reason: Reason::of(range, version),
            range_index,
            range,
            version,
        });
        explanations.min_by(Explanation::closeness).expect("a query has an effective range")
    }
}

impl Explanation<'_> {
    /// The rule that decided.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// The index of the range that is explained; 0 for a query with no ranges.
    pub fn range_index(&self) -> usize {
        self.range_index
    }

    fn closeness(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.range, other.range);
        self.reason.distance().cmp(&other.reason.distance()).then_with(|| match self.reason {
            Reason::BelowLowerBound => ours.lower().juncture().cmp(theirs.lower().juncture()),
            Reason::AboveUpperBound => theirs.upper().juncture().cmp(ours.upper().juncture()),
            _ => Ordering::Equal,
        })
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { reason, range, version, .. } = *self;
        let (label, minimum) =
            (version.prerelease(), range.min_prerelease().map_or("", Label::as_str));
        let triple = version.triple();
        if !matches!(reason, Reason::BelowLowerBound | Reason::AboveUpperBound | Reason::EmptyRange)
        {
            write!(f, "{version} is within the bounds of `{range}`")?;
        }
        match reason {
            Reason::WithinBounds => Ok(()),
            Reason::AdmittedByLabel => {
                write!(f, ", and its label `{label}` is at or above `{minimum}`")
            }
            Reason::AdmittedByBound => {
                write!(f, ", and a bound is a pre-release of {triple} too")
            }
            Reason::BelowLowerBound => {
                let bound = range.lower().comparator('>');
                write!(f, "{version} is too low for the bound `{bound}` of `{range}`")
            }
            Reason::AboveUpperBound => {
                let bound = range.upper().comparator('<');
                write!(f, "{version} is too high for the bound `{bound}` of `{range}`")
            }
            Reason::PrereleaseNotAdmitted => {
                write!(f, ", but the range admits no pre-release of {triple}")
            }
            Reason::LabelBelowMinimum => {
                write!(f, ", but its label `{label}` is below `{minimum}`")
            }
            Reason::EmptyRange => write!(f, "{version} cannot match `{range}`, which is empty"),
        }
    }
}
