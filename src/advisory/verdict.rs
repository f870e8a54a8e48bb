//! The answers: a verdict, the findings behind it, and why one can be unknown.

use alloc::vec::Vec;
use core::fmt;

use crate::ErrorKind;
use crate::codegen::terminated;

/// Whether a package is affected. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Verdict {
    /// The records give grounds to say so.
    NotAffected = 0,
    /// At least one record says so.
    Affected = 1,
    /// None says that it is affected, and something stands in the way of saying that it is not.
    Unknown = 2,
}

/// Why a verdict is unknown. The discriminants are the C API's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Cause {
    /// The set does not cover this ecosystem and release, or the release is needed and missing.
    Ecosystem = 1,
    /// The name cannot be one that records use.
    Package = 2,
    /// The version cannot be read, or floats, as `1.+` does.
    Version = 3,
    /// A part of the record cannot be read, or contradicts another.
    Record = 4,
    /// The answer hangs on an epoch that only one side has.
    Epoch = 5,
    /// The record does not say.
    Unstated = 6,
    /// Some records could not be loaded, or a promised page of them has not been added.
    NotLoaded = 7,
}

impl Cause {
    pub(crate) const ALL: [Self; 7] = [
        Self::Ecosystem,
        Self::Package,
        Self::Version,
        Self::Record,
        Self::Epoch,
        Self::Unstated,
        Self::NotLoaded,
    ];

    /// One lower-case word, such as `epoch`.
    pub fn name(self) -> &'static str {
        self.terminated_texts().0.trim_end_matches('\0')
    }

    /// Its name and its sentence.
    pub(crate) fn terminated_texts(self) -> (&'static str, &'static str) {
        match self {
            Self::Ecosystem => (
                "ecosystem\0",
                terminated!(
                    "the records do not cover this ecosystem and release, or the release is missing"
                ),
            ),
            Self::Package => (
                "package\0",
                terminated!(
                    "records do not use this name: it holds more or less than a name, has another case, or is a binary package's or an unlisted product's"
                ),
            ),
            Self::Version => (
                "version\0",
                terminated!(
                    "the version cannot be read as one version in the order of its ecosystem"
                ),
            ),
            Self::Record => (
                "record\0",
                terminated!("a part of the record cannot be read, or contradicts another"),
            ),
            Self::Epoch => (
                "epoch\0",
                terminated!(
                    "the answer depends on an epoch that only the version or only the record has"
                ),
            ),
            Self::Unstated => (
                "unstated\0",
                terminated!("the record does not say whether this version is affected"),
            ),
            Self::NotLoaded => ("not_loaded\0", terminated!("some records could not be loaded")),
        }
    }
}

/// A sentence.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.terminated_texts().1.trim_end_matches('\0'))
    }
}

/// One record that affects a version or cannot tell, or a fault in the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding<'a> {
    /// The record's. `None` if the cause lies in the question or in the whole set.
    pub id: Option<&'a str>,
    /// The record's lowest fix above the version that it does not affect again.
    pub fixed: Option<&'a str>,
    /// `None` if the record affects the version.
    pub cause: Option<Cause>,
    /// What keeps the record from telling.
    pub problem: Option<Problem<'a>>,
}

impl Finding<'_> {
    pub(crate) fn of_question(cause: Cause) -> Self {
        Self { id: None, fixed: None, cause: Some(cause), problem: None }
    }

    /// Affected or unknown.
    pub fn verdict(&self) -> Verdict {
        if self.cause.is_none() { Verdict::Affected } else { Verdict::Unknown }
    }
}

/// A verdict and its findings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Judgement<'a> {
    /// Affected if any finding is, else unknown if there is any finding.
    pub verdict: Verdict,
    /// Those of records come first, in the order in which the records were added.
    pub findings: Vec<Finding<'a>>,
    /// Whether any record names the package. If none does, its name may be misspelled.
    pub is_named: bool,
    /// How many findings were left out, since their records are ignored.
    pub ignored: usize,
}

/// What keeps a record from telling. It displays as a clause about the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem<'a> {
    pub(crate) doubt: Doubt,
    pub(crate) text: &'a str,
}

/// What a part of a record says of a version.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Status {
    Affected,
    Unaffected,
    #[default]
    Unstated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    UnreadableBound(ErrorKind),
    UnreadableItem,
    HyphenRange,
    /// The asked version, in the only order that the range can be read in.
    UnreadableVersion,
    /// The asked version has one, and reading it as a pre-release decides the answer.
    Hyphen,
    WrongShape,
    UnknownType,
    UnknownOrder,
    NoIntroduced,
    NoVersion,
    Contradiction,
    Epoch,
    OnlyCommits,
    OnlyBuild,
    Unstated,
}

impl<'a> Problem<'a> {
    /// Its kind.
    pub fn cause(&self) -> Cause {
        match self.doubt {
            Doubt::UnreadableVersion | Doubt::Hyphen => Cause::Version,
            Doubt::Epoch => Cause::Epoch,
            Doubt::OnlyCommits | Doubt::OnlyBuild | Doubt::Unstated => Cause::Unstated,
            _ => Cause::Record,
        }
    }

    /// The bound that is no version, if that is the problem.
    pub fn unreadable_bound(&self) -> Option<&'a str> {
        matches!(self.doubt, Doubt::UnreadableBound(_)).then_some(self.text)
    }

    /// Whether the problem is that no scheme is known for the ecosystem.
    pub fn is_unknown_order(&self) -> bool {
        self.doubt == Doubt::UnknownOrder
    }
}

impl fmt::Display for Problem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.text;
        match self.doubt {
            Doubt::UnreadableBound(kind) => write!(f, "its bound `{text}` cannot be read: {kind}"),
            Doubt::UnreadableItem => write!(f, "its item `{text}` cannot be read as versions"),
            Doubt::UnreadableVersion => f.write_str("the version cannot be read in the order of its range"),
            Doubt::Hyphen => f.write_str("the answer depends on whether the hyphen starts a pre-release"),
            Doubt::OnlyBuild => f.write_str("it speaks only of a distribution's build of this product"),
            Doubt::HyphenRange => f.write_str("an item with a hyphen may be a range or one version"),
            Doubt::WrongShape => f.write_str("a part of it is not an event, a range or a version"),
            Doubt::UnknownType => write!(f, "a range of type `{text}` is not one of versions"),
            Doubt::UnknownOrder => write!(f, "the order of `{text}` versions is not known"),
            Doubt::NoIntroduced => f.write_str("a range has no `introduced` event"),
            Doubt::NoVersion => f.write_str("it names no affected version"),
            Doubt::Contradiction => f.write_str("its intervals overlap, or one ends before it starts"),
            Doubt::OnlyCommits => {
                f.write_str("it has `GIT` ranges of commits only, so it can tell only of versions that it lists")
            }
            Doubt::Epoch | Doubt::Unstated => self.cause().fmt(f),
        }
    }
}
